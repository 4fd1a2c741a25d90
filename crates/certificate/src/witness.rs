//! Turns the paths of a witness into optimal vectors.
//!
//! With M = A/λ ⊕ C, a positive y has error at most λ and keeps the bounds exactly when My ≤ y.
//! Multiplying along a path from i to j, of weight w in M, then gives y_i ≥ w·y_j.

use crate::{Result, exact::product, require};
use maxtimes_core::{Limits, Logs, Matrix, Radical, Semifield};

/// The matrix M, with the logarithms of its entries.
pub(crate) struct Constraints<'a> {
    matrix: Matrix,
    logs: Logs,
    limits: &'a Limits,
}

impl<'a> Constraints<'a> {
    pub(crate) fn new(matrix: Matrix, limits: &'a Limits) -> Self {
        Self { logs: Logs::of(matrix.entries()), matrix, limits }
    }

    /// The roots of the forest, and the vector x of the inverse weights of its paths from them.
    ///
    /// An optimal y with top score 1 has y_j ≤ x_j·y_root ≤ x_j. So if x is optimal and has top
    /// score 1, it is the greatest such vector.
    pub(crate) fn greatest(&self, predecessors: &[usize]) -> Result<(Vec<usize>, Vec<Radical>)> {
        let place = "witness.predecessors";
        let (roots, x) = self.follow(place, predecessors, |j, i| self.matrix[(i, j)].conj())?;
        let one = Radical::one();
        require!(x.iter().all(|score| *score <= one), "{place}: the paths give a score above 1");
        self.check_optimal(place, &x)?;
        Ok((roots, x))
    }

    /// The vector g of the weights of a tree's paths to its root.
    ///
    /// An optimal y has y ≥ g·y_root. So if g is optimal, it is the least optimal vector that scores
    /// the root 1, which is the root's column of the star M*.
    pub(crate) fn column(&self, root: usize, successors: &[usize]) -> Result<Vec<Radical>> {
        let place = &format!("witness.successors, the tree of alternative {}", root + 1);
        let (roots, g) = self.follow(place, successors, |i, j| self.matrix[(i, j)].clone())?;
        require!(roots == [root], "{place}: not every path ends there");
        self.check_optimal(place, &g)?;
        Ok(g)
    }

    /// The roots, which link to themselves and have the value 1, and the positive values
    /// v_i = factor(i, link of i)·v_link of all alternatives. Links count from 1.
    fn follow(
        &self,
        place: &str,
        links: &[usize],
        factor: impl Fn(usize, usize) -> Radical,
    ) -> Result<(Vec<usize>, Vec<Radical>)> {
        let n = self.matrix.shape().0;
        require!(links.len() == n, "{place}: {} entries for {n} alternatives", links.len());
        let mut values = vec![Radical::zero(); n];
        let mut followers = vec![Vec::new(); n];
        let mut roots = Vec::new();
        for (i, &link) in links.iter().enumerate() {
            require!((1..=n).contains(&link), "{place}: there is no alternative {link}");
            if link - 1 == i {
                values[i] = Radical::one();
                roots.push(i);
            } else {
                followers[link - 1].push(i);
            }
        }
        let mut pending = roots.clone();
        while let Some(link) = pending.pop() {
            for &i in &followers[link] {
                values[i] = product(place, &factor(i, link), &values[link], self.limits)?;
                pending.push(i);
            }
        }
        for (i, value) in values.iter().enumerate() {
            let number = i + 1;
            require!(!value.is_zero(), "{place}: no path links alternative {number} to a root");
        }
        Ok((roots, values))
    }

    /// Checks m_ij·x_j ≤ x_i for all i and j. `Logs` proves it wherever it holds by more than the
    /// errors of the three logarithms; the rest is exact.
    fn check_optimal(&self, place: &str, x: &[Radical]) -> Result<()> {
        let logs = Logs::of(x);
        let margin = self.logs.error() + 2.0 * logs.error();
        for (i, row_logs) in self.logs.values().chunks(x.len()).enumerate() {
            let (row, safe) = (self.matrix.row(i), logs.values()[i] - margin);
            // Ties tend to repeat the same two factors.
            let mut proved = None;
            for (j, (m_log, x_log)) in row_logs.iter().zip(logs.values()).enumerate() {
                if m_log + x_log < safe || proved == Some((&row[j], &x[j])) {
                    continue;
                }
                require!(
                    product(place, &row[j], &x[j], self.limits)? <= x[i],
                    "{place}: the scores along these paths pass the error lambda, or break a \
                     bound, in row {}, column {}",
                    i + 1,
                    j + 1
                );
                proved = Some((&row[j], &x[j]));
            }
        }
        Ok(())
    }
}

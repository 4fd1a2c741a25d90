//! Turns the paths of a witness into optimal vectors.
//!
//! With M = A/λ ⊕ C, a positive y has error at most λ and keeps the bounds exactly when My ≤ y.
//! Multiplying along a path from i to j, of weight w in M, then gives y_i ≥ w·y_j.

use crate::{Result, exact::product, require};
use maxtimes_core::{Limits, Logs, Matrix, Radical, Semifield, Vector};
use std::cell::LazyCell;

/// The demands My ≤ y, as Ay ≤ λy and Cy ≤ y.
pub(crate) struct Constraints<'a> {
    demands: Vec<Demand<'a>>,
    /// A positive d, in whose frame the logarithms are taken: a_ij·d_j/d_i and y_i/d_i. Any d
    /// gives the same inequalities. A column of a nearly consistent A brings all these near 1,
    /// where logarithms keep enough digits to tell them apart.
    frame: Option<Vector>,
    limits: &'a Limits,
}

/// matrix·y ≤ slack·y.
struct Demand<'a> {
    matrix: &'a Matrix,
    logs: Logs,
    slack: Radical,
}

/// In a frame, a number's logarithm is that of a fraction within a relative 2^-FRAME_BITS of it.
const FRAME_BITS: u32 = 160;
/// More than three such errors.
const FRAME_ERROR: f64 = 1e-45;

impl<'a> Constraints<'a> {
    pub(crate) fn new(
        a: &'a Matrix,
        lambda: &Radical,
        c: Option<&'a Matrix>,
        limits: &'a Limits,
    ) -> Self {
        let is_nearly_consistent = !lambda.is_one() && lambda.to_f64() < 1.0 + 1e-9;
        let frame = Some(a.column(0)).filter(|d| is_nearly_consistent && d.is_regular());
        let demand = |(matrix, slack): (&'a Matrix, Radical)| {
            let logs = frame.as_ref().map_or_else(
                || Logs::of(matrix.entries()),
                |d| {
                    let (n, inverse) = (d.len(), d.conj());
                    Logs::near_one(
                        (0..n * n).map(|k| [&matrix.entries()[k], &d[k % n], &inverse[k / n]]),
                    )
                },
            );
            Demand { matrix, logs, slack }
        };
        let demands = [(a, lambda.clone())].into_iter().chain(c.map(|c| (c, Radical::one())));
        Self { demands: demands.map(demand).collect(), frame, limits }
    }

    /// m_ij.
    fn entry(&self, i: usize, j: usize) -> Radical {
        let entries = self.demands.iter().map(|demand| demand.matrix[(i, j)].over(&demand.slack));
        entries.fold(Radical::zero(), Ord::max)
    }

    /// The logarithms of x in the frame, and then that of the slack.
    fn logs(&self, x: &[Radical], slack: &Radical) -> Logs {
        let Some(d) = &self.frame else { return Logs::of(x.iter().chain([slack])) };
        let (one, unit) = (Radical::one(), d[0].over(&x[0]));
        let framed = x.iter().zip(d).map(|(x, d)| x.over(d).times(&unit)).chain([slack.clone()]);
        let near = |value: Radical| {
            let fraction =
                value.enclosure(FRAME_BITS).and_then(|(low, _)| Radical::from_rational(&low));
            fraction.unwrap_or(value)
        };
        Logs::near_one(framed.map(near).collect::<Vec<_>>().iter().map(|value| [value, &one, &one]))
    }

    /// The roots of the forest, and the vector x of the inverse weights of its paths from them.
    ///
    /// An optimal y with top score 1 has y_j ≤ x_j·y_root ≤ x_j. So if x is optimal and has top
    /// score 1, it is the greatest such vector.
    pub(crate) fn greatest(&self, predecessors: &[usize]) -> Result<(Vec<usize>, Vec<Radical>)> {
        let place = "witness.predecessors";
        let (roots, x) = self.follow(place, predecessors, |j, i| self.entry(i, j).conj())?;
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
        let (roots, g) = self.follow(place, successors, |i, j| self.entry(i, j))?;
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
        let n = self.demands[0].matrix.shape().0;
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

    /// Checks each demand for all i and j. `Logs` proves it wherever it holds by more than the
    /// errors of the four logarithms; the rest is exact.
    fn check_optimal(&self, place: &str, x: &[Radical]) -> Result<()> {
        for Demand { matrix, logs: entry_logs, slack } in &self.demands {
            let logs = self.logs(x, slack);
            let margin = entry_logs.error() + 3.0 * logs.error() + FRAME_ERROR;
            let room = logs.values()[x.len()] - margin;
            for (i, row_logs) in entry_logs.values().chunks(x.len()).enumerate() {
                let (row, safe) = (matrix.row(i), logs.values()[i] + room);
                let most = LazyCell::new(|| slack.times(&x[i]));
                // Ties tend to repeat the same two factors.
                let mut proved = None;
                for (j, (entry_log, x_log)) in row_logs.iter().zip(logs.values()).enumerate() {
                    if entry_log + x_log < safe || proved == Some((&row[j], &x[j])) {
                        continue;
                    }
                    require!(
                        product(place, &row[j], &x[j], self.limits)? <= *most,
                        "{place}: the scores along these paths pass the error lambda, or break a \
                         bound, in row {}, column {}",
                        i + 1,
                        j + 1
                    );
                    proved = Some((&row[j], &x[j]));
                }
            }
        }
        Ok(())
    }
}

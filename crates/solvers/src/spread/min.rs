//! Lemma 2.

use super::covers::{Covers, NEVER};
use crate::{SolveError, error::Result};
use maxtimes_core::{BigUint, Cone, Limits, Matrix, Radical, Semifield, Vector};

/// Lemma 2: the least q⁻x(Ax)⁻p is Δ = (Aq)⁻p.
///
/// Â keeps the entries with a_ij ≥ p_i/(Δ·q_j), and the family 𝒜 holds every matrix that keeps
/// one non-zero entry of Â in each row. The solutions are the regular vectors in the spans of
/// I ⊕ Δ⁻¹A₁⁻pq⁻ over all A₁ in 𝒜. For an m×n matrix, Δ and Â take O(mn) exact operations.
///
/// # Errors
/// If p and q do not fit A, a row of A or all of p is zero, or q holds a zero.
///
/// ```
/// use maxtimes_core::{Limits, Matrix, Vector};
///
/// let a: Matrix = "1/3, 1/6; 1, 1; 1/2, 1/2; 1/2, 1/2".parse()?;
/// let spread = maxtimes_solvers::min_spread(&a, &Vector::ones(4), &Vector::ones(2))?;
/// assert_eq!(spread.value().to_string(), "3");
/// assert_eq!(spread.family_size(), 8u8.into());
/// assert_eq!(spread.cone(&Limits::default())?.generators().len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn min_spread<S: Semifield>(
    a: &Matrix<S>,
    p: &Vector<S>,
    q: &Vector<S>,
) -> Result<MinSpread<S>> {
    super::check_operands(a, p, q)?;
    if let Some(row) = a.rows().position(|row| row.iter().all(S::is_zero)) {
        return Err(SolveError::ZeroRow { row });
    }
    if p.is_zero() {
        return Err(SolveError::ZeroP);
    }
    let value = a.apply(q)?.conj().dot(p)?;
    let demands = p.scale(&value.conj());
    let sparsified = Matrix::from_fn(p.len(), q.len(), |i, j| {
        if a[(i, j)].times(&q[j]) >= demands[i] { a[(i, j)].clone() } else { S::zero() }
    });
    Ok(MinSpread { value, sparsified, demands, q: q.clone() })
}

/// The result of [`min_spread`].
#[derive(Clone, Debug)]
pub struct MinSpread<S = Radical> {
    value: S,
    sparsified: Matrix<S>,
    /// p/Δ.
    demands: Vector<S>,
    q: Vector<S>,
}

impl<S: Semifield> MinSpread<S> {
    /// Δ.
    pub fn value(&self) -> &S {
        &self.value
    }

    /// Â.
    pub fn sparsified(&self) -> &Matrix<S> {
        &self.sparsified
    }

    /// The number of matrices in 𝒜.
    pub fn family_size(&self) -> BigUint {
        self.choices().iter().map(Vec::len).product()
    }

    /// The matrices of 𝒜, each built when it is reached. The last row's choice changes fastest.
    pub fn family(&self) -> impl Iterator<Item = Matrix<S>> {
        let (choices, (rows, columns)) = (self.choices(), self.sparsified.shape());
        let mut picks = Some(vec![0; rows]);
        std::iter::from_fn(move || {
            let current = picks.as_mut()?;
            let mut member = Matrix::zeros(rows, columns);
            for (i, &pick) in current.iter().enumerate() {
                let place = (i, choices[i][pick]);
                member[place] = self.sparsified[place].clone();
            }
            match (0..rows).rfind(|&i| current[i] + 1 < choices[i].len()) {
                Some(i) => {
                    current[i] += 1;
                    current[i + 1..].fill(0);
                }
                None => picks = None,
            }
            Some(member)
        })
    }

    /// All solutions, without going through 𝒜.
    ///
    /// Scaled so that q⁻x = 1, a solution has x_j = q_j for some j, and in each row i some
    /// x_k ≥ p_i/(Δ·â_ik). The extreme solutions are the minimal such vectors for each j, and a
    /// search that drops every partial vector that cannot be minimal finds each of them once.
    ///
    /// # Errors
    /// If there are more generators than the limit on items, or the search meets a hundred times
    /// as many dead ends.
    #[inline(never)]
    pub fn cone(&self, limits: &Limits) -> Result<Cone<S>> {
        let order = self.q.len();
        let rows: Vec<usize> =
            (0..self.demands.len()).filter(|&i| !self.demands[i].is_zero()).collect();
        // The search needs only the order of each column's demands, so it runs on their ranks.
        let (mut levels, mut ranks) = (Vec::new(), Vec::new());
        for k in 0..order {
            let demand = |&i: &usize| self.demands[i].over(&self.sparsified[(i, k)]);
            let demands: Vec<S> = rows.iter().map(demand).collect();
            let mut sorted = [&demands[..], &[S::zero(), self.q[k].clone()]].concat();
            sorted.sort();
            sorted.dedup();
            let rank = |demand: &S| match sorted.partition_point(|level| level < demand) {
                0 => NEVER,
                rank => rank,
            };
            ranks.push(demands.iter().map(rank).collect());
            levels.push(sorted);
        }
        let mut covers = Covers::new(ranks, limits);
        for (j, own) in levels.iter().enumerate() {
            covers.search_from(j, own.len() - 1)?;
        }
        let vector = |cover: Vec<(usize, usize)>| {
            let mut x = vec![S::zero(); order];
            cover.into_iter().for_each(|(k, rank)| x[k] = levels[k][rank].clone());
            x.into()
        };
        Ok(Cone::from_extreme_rays(order, covers.into_found().map(vector)))
    }

    /// The columns of the non-zero entries in each row of Â.
    fn choices(&self) -> Vec<Vec<usize>> {
        let kept = |row: &[S]| (0..row.len()).filter(|&j| !row[j].is_zero()).collect();
        self.sparsified.rows().map(kept).collect()
    }
}

//! Lemma 3.

use crate::{SolveError, error::Result};
use maxtimes_core::{Cone, Matrix, Radical, Semifield, Vector};
use std::sync::Arc;

/// Lemma 3: the greatest q⁻x(Ax)⁻p is Δ = q⁻A⁻p.
///
/// Every (s, k) with p_s/(a_sk·q_k) = Δ gives a cone of maximisers, the span of I ⊕ A_sk⁻A. The
/// solutions are the regular vectors in their union, which need not be a cone. For an m×n matrix
/// this takes O(mn) exact operations, and O(n²) for each branch that is asked for.
///
/// # Errors
/// If p and q do not fit A, or any of the three holds a zero.
///
/// ```
/// use maxtimes_core::{Matrix, Vector};
///
/// let a: Matrix = "1, 1/2; 1/2, 1".parse()?;
/// let spread = maxtimes_solvers::max_spread(&a, &Vector::ones(2), &Vector::ones(2))?;
/// assert_eq!(spread.value().to_string(), "2");
/// let places: Vec<_> = spread.branches().map(|b| (b.row(), b.column())).collect();
/// assert_eq!(places, [(0, 1), (1, 0)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn max_spread<S: Semifield>(
    a: &Matrix<S>,
    p: &Vector<S>,
    q: &Vector<S>,
) -> Result<MaxSpread<S>> {
    super::check_operands(a, p, q)?;
    let place = |offset: usize| (offset / q.len(), offset % q.len());
    if let Some((row, column)) = a.entries().iter().position(S::is_zero).map(place) {
        return Err(SolveError::ZeroEntry { row, column });
    }
    if let Some(index) = p.iter().position(S::is_zero) {
        return Err(SolveError::ZeroInP { index });
    }
    let (mut value, mut places) = (S::zero(), Vec::new());
    for (s, k) in (0..a.entries().len()).map(place) {
        let spread = p[s].over(&a[(s, k)].times(&q[k]));
        if spread > value {
            (value, places) = (spread, vec![(s, k)]);
        } else if spread == value {
            places.push((s, k));
        }
    }
    Ok(MaxSpread { value, matrix: a.clone(), places })
}

/// The result of [`max_spread`].
#[derive(Clone, Debug)]
pub struct MaxSpread<S = Radical> {
    value: S,
    matrix: Matrix<S>,
    places: Vec<(usize, usize)>,
}

impl<S: Semifield> MaxSpread<S> {
    /// Δ.
    pub fn value(&self) -> &S {
        &self.value
    }

    /// One branch for each maximising (s, k), in rising order, each built when it is reached.
    pub fn branches(&self) -> impl ExactSizeIterator<Item = Branch<S>> {
        self.places.iter().map(|&(s, k)| {
            let row = self.matrix.row(s);
            // Column j alone is non-zero at j, so no column is redundant.
            let column = |j: usize| {
                let mut column = vec![S::zero(); row.len()];
                column[j] = S::one();
                column[k] = row[j].over(&row[k]);
                column.into()
            };
            let cone = Cone::from_extreme_rays(row.len(), (0..row.len()).map(column));
            Branch { row: s, column: k, cone: Arc::new(cone) }
        })
    }
}

/// The maximisers that go with one entry (s, k) of the matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch<S = Radical> {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) cone: Arc<Cone<S>>,
}

impl<S> Branch<S> {
    /// s. In a rating, the alternative with the lowest score.
    pub fn row(&self) -> usize {
        self.row
    }

    /// k. In a rating, the alternative with the highest score.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The vectors.
    pub fn cone(&self) -> &Cone<S> {
        &self.cone
    }
}

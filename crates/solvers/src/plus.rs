//! The strict closure A⁺.

use crate::{error::Result, star::star};
use maxtimes_core::{Matrix, Semifield};

/// A⁺ = A ⊕ A² ⊕ …: in row i and column j, the greatest product along a path of at least one arc.
///
/// It differs from A* only on the diagonal, which holds the heaviest cycle through each node, the
/// greatest a_ik·a*_ki. The cost is that of [`star`](fn@star), and O(n²) exact operations.
///
/// # Errors
/// If the matrix is not square, or [`Divergent`](crate::SolveError::Divergent) with a cycle whose
/// product is above one.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "0, 2; 1/4, 0".parse()?;
/// assert_eq!(maxtimes_solvers::plus(&a)?, "1/2, 2; 1/4, 1/2".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn plus<S: Semifield>(a: &Matrix<S>) -> Result<Matrix<S>> {
    let mut paths = star(a)?;
    for (i, row) in a.rows().enumerate() {
        let cycles = row.iter().enumerate().map(|(k, arc)| arc.times(&paths[(k, i)]));
        paths[(i, i)] = cycles.fold(S::zero(), Ord::max);
    }
    Ok(paths)
}

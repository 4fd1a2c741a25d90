//! The Kleene star.

mod closure;
mod costs;
mod floyd_warshall;
mod normalised;
mod pool;
mod resolver;
mod trees;

pub(crate) use closure::Closure;
pub use normalised::Normalised;
pub(crate) use resolver::{Place, Resolver};

use crate::{SolveError, error::Result, radius::Spectrum};
use maxtimes_core::{Matrix, Semifield};

/// A* = I ⊕ A ⊕ A² ⊕ …: in row i and column j, the greatest product along a path from i to j.
///
/// Floyd-Warshall runs on logarithms in O(n³) float operations and O(n²) memory. Each entry then
/// costs one exact product, and one more for each path that ties or nearly ties with the best.
///
/// # Errors
/// If the matrix is not square, or [`Divergent`](SolveError::Divergent) with a cycle whose product
/// is above one.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "0, 2, 0; 0, 0, 3; 1/6, 0, 0".parse()?;
/// assert_eq!(maxtimes_solvers::star(&a)?, "1, 2, 6; 1/2, 1, 3; 1/6, 1/3, 1".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn star<S: Semifield>(a: &Matrix<S>) -> Result<Matrix<S>> {
    let spectrum = Spectrum::of(a)?;
    if *spectrum.radius.value() > S::one() {
        return Err(SolveError::Divergent { cycle: spectrum.radius.critical_cycle().to_vec() });
    }
    Ok(Closure::new(a.clone(), spectrum, S::one()).0.to_matrix())
}

/// The finite sum I ⊕ A ⊕ … ⊕ Aⁿ⁻¹, which the paper takes as the star of any square matrix.
///
/// Where the series converges this is [`star`](fn@star), at the same cost. Otherwise it is
/// (I ⊕ A)ⁿ⁻¹, by O(log n) matrix products.
///
/// # Errors
/// If the matrix is not square.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "3, 1; 0, 0".parse()?;
/// assert_eq!(maxtimes_solvers::star_sum(&a)?, "3, 1; 0, 1".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn star_sum<S: Semifield>(a: &Matrix<S>) -> Result<Matrix<S>> {
    match star(a) {
        Err(SolveError::Divergent { .. }) => {
            let order = a.order()?;
            Ok(Matrix::identity(order).plus(a)?.pow(order - 1)?)
        }
        converged => converged,
    }
}

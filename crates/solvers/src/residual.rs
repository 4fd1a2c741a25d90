//! Greatest solutions of inequalities: the two residuals and the meet.

use crate::{SolveError, error::Result};
use maxtimes_core::{Matrix, Semifield};

/// A \ B: the greatest X with AX ≤ B.
///
/// x_kj is the least b_ij/a_ik over the rows i in which a_ik is not zero. That is zero if one of
/// those b_ij is, and otherwise the entry of (B⁻A)⁻. The cost is that of one matrix product.
///
/// # Errors
/// If A and B have not the same number of rows, or a
/// [column of A is zero](SolveError::UnboundedColumn).
///
/// ```
/// use maxtimes_core::{Matrix, MaxPlus};
///
/// let (a, b): (Matrix<MaxPlus>, _) = ("2, 3; -inf, 1".parse()?, "10; 100".parse()?);
/// assert_eq!(maxtimes_solvers::left_residual(&a, &b)?, "8; 7".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn left_residual<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>) -> Result<Matrix<S>> {
    let (rows, columns) = a.shape();
    if rows != b.shape().0 {
        return Err(misfit(a, b));
    }
    if let Some(column) = (0..columns).find(|&k| a.rows().all(|row| row[k].is_zero())) {
        return Err(SolveError::UnboundedColumn { column });
    }
    let mut x = b.conj().times(a)?.conj();
    for j in 0..b.shape().1 {
        let closed: Vec<usize> = (0..rows).filter(|&i| b[(i, j)].is_zero()).collect();
        for k in (0..columns).filter(|&k| closed.iter().any(|&i| !a[(i, k)].is_zero())) {
            x[(k, j)] = S::zero();
        }
    }
    Ok(x)
}

/// B / A: the greatest X with XA ≤ B, which is the transpose of the [`left_residual`] Aᵀ \ Bᵀ.
///
/// # Errors
/// If A and B have not the same number of columns, or a
/// [row of A is zero](SolveError::UnboundedRow).
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let (b, a): (Matrix, _) = ("6, 0".parse()?, "2, 0; 1, 1".parse()?);
/// assert_eq!(maxtimes_solvers::right_residual(&b, &a)?, "3, 0".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn right_residual<S: Semifield>(b: &Matrix<S>, a: &Matrix<S>) -> Result<Matrix<S>> {
    match left_residual(&a.transpose(), &b.transpose()) {
        Ok(x) => Ok(x.transpose()),
        Err(SolveError::UnboundedColumn { column }) => {
            Err(SolveError::UnboundedRow { row: column })
        }
        Err(_) => Err(misfit(b, a)),
    }
}

/// The greatest X with X ≤ A and X ≤ B: the lesser of each two entries.
///
/// # Errors
/// If the shapes differ.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let (a, b): (Matrix, _) = ("1, 5".parse()?, "2, 0".parse()?);
/// assert_eq!(maxtimes_solvers::meet(&a, &b)?, "1, 0".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn meet<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>) -> Result<Matrix<S>> {
    let (rows, columns) = a.shape();
    if a.shape() != b.shape() {
        return Err(misfit(a, b));
    }
    Ok(Matrix::from_fn(rows, columns, |i, j| (&a[(i, j)]).min(&b[(i, j)]).clone()))
}

fn misfit<S: Semifield>(left: &Matrix<S>, right: &Matrix<S>) -> SolveError {
    left.plus(right).expect_err("the shapes differ").into()
}

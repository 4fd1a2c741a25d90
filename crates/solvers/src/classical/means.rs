//! Scores from ordinary and geometric means, and how far any scores are from the judgments.

use super::{interval::Interval, precision, real::Real};
use crate::{SolveError, error::Result};
use maxtimes_core::{Limits, Matrix, NumberError, Radical, Semifield, ShapeError, interrupt};

/// Each entry over the ordinary sum of all.
///
/// # Errors
/// If the sum is zero or cannot be told from it, or a limit is passed.
pub fn shares(x: &[Real], limits: &Limits) -> Result<Vec<Real>> {
    let sum = Real::sum(x, limits)?;
    x.iter().map(|entry| entry.over(&sum, limits)).collect()
}

/// The [`shares`] of the rows' geometric means, which minimise the sum of the squared logarithms of
/// the errors. Their ratios are exact. This takes O(n²) exact operations.
///
/// # Errors
/// If the matrix is not square, a [pair is missing](SolveError::Incomplete), or a limit is passed.
///
/// ```
/// use maxtimes_core::{Limits, Matrix};
///
/// let a: Matrix = "1, 6, 3; 1/6, 1, 1/2; 1/3, 2, 1".parse()?;
/// let means = maxtimes_solvers::classical::geometric_means(&a, &Limits::default())?;
/// assert_eq!(format!("{means:?}"), "[2/3, 1/9, 2/9]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn geometric_means(a: &Matrix, limits: &Limits) -> Result<Vec<Real>> {
    shares(&geometric_ratios(a)?, limits)
}

/// Each row's geometric mean over the first row's. If the shares are fractions, so are these.
pub(super) fn geometric_ratios(a: &Matrix) -> Result<Vec<Real>> {
    let order = complete_order(a)?;
    let product = |row: &[Radical]| {
        interrupt::checkpoint();
        row.iter().fold(Radical::one(), |product, entry| product.times(entry))
    };
    let unit = product(a.row(0)).conj();
    Ok(a.rows().map(|row| Real::root_of(&product(row).times(&unit), order)).collect())
}

/// The row means of the matrix whose columns are scaled to sum 1. Spreadsheets often give this for
/// the eigenvector, which it equals if the matrix is consistent.
///
/// # Errors
/// If the matrix is not square, a [pair is missing](SolveError::Incomplete), or a limit is passed.
pub fn column_means(a: &Matrix, limits: &Limits) -> Result<Vec<Real>> {
    let order = Real::from(complete_order(a)? as i64);
    let reals = |column: &[Radical]| Vec::from_iter(column.iter().cloned().map(Real::from));
    let columns = a.columns().map(|column| shares(&reals(&column), limits));
    let columns = columns.collect::<Result<Vec<_>>>()?;
    let mean = |i: usize| {
        interrupt::checkpoint();
        let row: Vec<Real> = columns.iter().map(|column| column[i].clone()).collect();
        Real::sum(&row, limits)?.over(&order, limits)
    };
    (0..columns.len()).map(mean).collect()
}

/// x⁻Ax for positive scores: the largest factor a_ij·x_j/x_i by which they miss a judgment.
///
/// # Errors
/// If the matrix is not square or does not fit x, a score is zero, or a limit is passed.
#[doc(hidden)]
pub fn worst_error(a: &Matrix, x: &[Real], limits: &Limits) -> Result<Real> {
    const BITS: i64 = 2 * precision::FIRST;
    ShapeError::expect_length(a.order()?, x.len())?;
    let scores = x.iter().map(|score| score.interval(precision::FIRST, limits));
    let scores = scores.collect::<Result<Vec<_>>>()?;
    let (mut close, mut largest) = (Vec::new(), Interval::point(0, 0));
    for (i, row) in a.rows().enumerate() {
        interrupt::checkpoint();
        for (j, judgment) in row.iter().enumerate() {
            let reach = Interval::of_radical(judgment, BITS).times(&scores[j], BITS);
            let factor = reach.over(&scores[i], BITS).ok_or(NumberError::DivisionByZero)?;
            if !factor.is_below(&largest, BITS) {
                largest = largest.max(&factor, BITS);
                close.push((i, j, factor));
            }
        }
    }
    close.retain(|(_, _, factor)| !factor.is_below(&largest, BITS));
    let exactly = |&(i, j, _): &(usize, usize, Interval)| {
        x[j].over(&x[i], limits)?.times(&a[(i, j)].clone().into(), limits)
    };
    Real::max(&close.iter().map(exactly).collect::<Result<Vec<_>>>()?, limits)
}

/// The order of a square matrix without zeros.
pub(super) fn complete_order(a: &Matrix) -> Result<usize> {
    let order = a.order()?;
    match a.entries().iter().position(Radical::is_zero) {
        Some(place) => Err(SolveError::Incomplete { row: place / order, column: place % order }),
        None => Ok(order),
    }
}

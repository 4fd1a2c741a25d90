//! Scores from ordinary and geometric means, and how far any scores are from the judgments.

use super::{interval::Interval, precision, real::Real};
use crate::{SolveError, error::Result};
use maxtimes_core::{
    BigInt, BigRational, Limits, Logs, Matrix, NumberError, Radical, Semifield, ShapeError,
    interrupt,
};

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
/// use maxtimes_core::{BigInt, BigRational, Limits, Matrix};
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
    let unit = product(a.row(0)).conj();
    Ok(a.rows().map(|row| Real::root_of(&product(row.iter().chain([&unit])), order)).collect())
}

/// The fractions are reduced once, at the end.
fn product<'a>(factors: impl IntoIterator<Item = &'a Radical>) -> Radical {
    interrupt::checkpoint();
    let (mut top, mut bottom, mut others) = (BigInt::from(1), BigInt::from(1), Radical::one());
    for factor in factors {
        match factor.to_rational() {
            Some(fraction) => (top, bottom) = (top * fraction.numer(), bottom * fraction.denom()),
            None => others = others.times(factor),
        }
    }
    others.times(&Radical::from_rational(&BigRational::new_raw(top, bottom)).expect("a fraction"))
}

/// The row means of the matrix whose columns are scaled to sum 1. Spreadsheets often give this for
/// the eigenvector, which it equals if the matrix is consistent.
///
/// # Errors
/// If the matrix is not square, a [pair is missing](SolveError::Incomplete), or a limit is passed.
#[doc(hidden)]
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
    // The margin of the logarithms is far above what the ends of these intervals are off by.
    let near =
        |score: &Interval| Radical::from_rational(&score.ends()[0]).filter(|it| !it.is_zero());
    let near =
        scores.iter().map(near).collect::<Option<Vec<_>>>().ok_or(NumberError::DivisionByZero)?;
    let (heights, logs) = (Logs::of(&near), Logs::of(a.entries()));
    let estimate = |i: usize, j: usize| {
        logs.values()[i * x.len() + j] + heights.values()[j] - heights.values()[i]
    };
    let best =
        (0..x.len().pow(2)).map(|at| estimate(at / x.len(), at % x.len())).fold(f64::MIN, f64::max);
    let threshold = best - 2.0 * logs.error() - 6.0 * heights.error();

    let (mut close, mut largest) = (Vec::new(), Interval::point(0, 0));
    for (i, row) in a.rows().enumerate() {
        interrupt::checkpoint();
        for (j, judgment) in row.iter().enumerate().filter(|(j, _)| estimate(i, *j) >= threshold) {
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

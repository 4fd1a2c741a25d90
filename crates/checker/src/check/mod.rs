//! Judges a floating-point answer against the exact solution set.
//!
//! The optimal score vector is rarely unique, so a right answer need not resemble a reference
//! answer. [`check`] measures how far each part of an [`Answer`] is from being right, and compares
//! that with the tolerance in exact arithmetic.
//!
//! ```
//! use maxtimes_checker::check::{Answer, Options, check};
//! use maxtimes_core::Matrix;
//!
//! let a: Matrix = "1, 1/3, 1/2, 1/3; 3, 1, 4, 1; 2, 1/4, 1, 2; 3, 1, 1/2, 1".parse()?;
//! let answer = Answer::default().with_lambda(2.0000000000000004).with_scores([1.0, 4.0, 2.0, 2.0]);
//! let report = check(&a, &answer, &Options::default())?;
//! assert!(report.passed(), "{report}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod digits;
mod entries;
mod gauge;
mod generators;
mod mixup;
mod options;
mod reference;
mod report;
mod vector;
mod words;

pub use answer::{Answer, AnswerError, Key};
pub(crate) use gauge::is_additive;
pub use options::{Options, Precision};
pub(crate) use reference::Reference;
pub(crate) use report::Real;
pub use report::{Finding, Report};

use maxtimes_core::{LimitError, Matrix, Semifield};
use maxtimes_solvers::SolveError;

/// Why there is no verdict. A wrong answer is not an error: it is a [`Report`] that fails.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// The answer is empty.
    #[error(
        "nothing to check: the answer has none of lambda, star, scores, least, most and generators"
    )]
    NothingToCheck,
    /// The tolerance is negative, infinite or NaN.
    #[error("the tolerance must be a finite number, 0 or above")]
    Tolerance,
    /// A double in a matrix is not a number of the semifield.
    #[error("row {}, column {} is not a {algebra} number", row + 1, column + 1)]
    #[non_exhaustive]
    Entry {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        column: usize,
        /// The semifield's name.
        algebra: &'static str,
    },
    /// The matrix has no cycle, so λ is the semifield's zero and nothing else is defined.
    #[error("the matrix has no cycle, so only `lambda` has a right answer")]
    NoCycle,
    /// `most` was given for a reducible matrix.
    #[error("`most` has no right answer: the matrix is reducible, so the contrast has no bound")]
    UnboundedContrast,
    /// The matrix is not square, or passes a limit.
    #[error(transparent)]
    Solve(#[from] SolveError),
}

impl CheckError {
    /// The limit that was passed, if that is the cause.
    pub fn limit(&self) -> Option<LimitError> {
        if let Self::Solve(error) = self { error.limit() } else { None }
    }
}

/// Judges every part of `answer` against the square `matrix`, which is taken as it stands.
///
/// This builds the exact star unless only λ is given, and then takes O(n²) exact operations for
/// each vector and for the star.
///
/// # Errors
/// An empty answer, a bad tolerance, a matrix that is not square, or a key that has no right
/// answer for this matrix.
pub fn check<S: Semifield>(
    matrix: &Matrix<S>,
    answer: &Answer,
    options: &Options,
) -> Result<Report, CheckError> {
    if answer.keys().next().is_none() {
        return Err(CheckError::NothingToCheck);
    }
    Reference::new(matrix, options)?.judge(answer, answer.keys())
}

/// The matrix that these rows of doubles denote, exactly: the one that a program really holds.
///
/// ```
/// use maxtimes_checker::check::{Answer, Options, check, from_doubles};
/// use maxtimes_core::MaxPlus;
///
/// let a = from_doubles::<MaxPlus>(&[[3.0, 7.0], [2.0, f64::NEG_INFINITY]])?;
/// assert!(check(&a, &Answer::default().with_lambda(4.5), &Options::default())?.passed());
/// # Ok::<(), maxtimes_checker::check::CheckError>(())
/// ```
///
/// # Errors
/// No entries, rows of different lengths, or a double that the semifield does not hold.
pub fn from_doubles<S: Semifield>(rows: &[impl AsRef<[f64]>]) -> Result<Matrix<S>, CheckError> {
    let exact = rows.iter().enumerate().map(|(row, entries)| {
        let entry = |(column, value): (usize, &f64)| {
            S::from_f64(*value).ok_or(CheckError::Entry { row, column, algebra: S::NAME })
        };
        entries.as_ref().iter().enumerate().map(entry).collect()
    });
    Ok(Matrix::from_rows(exact.collect::<Result<_, _>>()?).map_err(SolveError::Shape)?)
}

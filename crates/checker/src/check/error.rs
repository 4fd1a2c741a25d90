//! Why a check has no verdict.

use maxtimes_core::LimitError;
use maxtimes_solvers::SolveError;

/// Why there is no verdict. A wrong answer is not an error: it is a [`Report`](super::Report) that fails.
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

//! Why an audit has no verdict.

use crate::check::CheckError;
use maxtimes_core::LimitError;
use maxtimes_solvers::SolveError;

/// Why there is no verdict. A program that misbehaves is not an error: its audit fails.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AuditError {
    /// The suite is empty.
    #[error("no case has the chosen tags and size and none of the skipped tags")]
    NoCases,
    /// The options or a matrix admit no check.
    #[error(transparent)]
    Check(#[from] CheckError),
}

impl AuditError {
    /// The limit that was passed, if that is the cause.
    pub fn limit(&self) -> Option<LimitError> {
        if let Self::Check(error) = self { error.limit() } else { None }
    }
}

impl From<SolveError> for AuditError {
    fn from(error: SolveError) -> Self {
        Self::Check(error.into())
    }
}

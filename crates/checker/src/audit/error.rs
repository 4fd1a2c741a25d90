//! Why an audit has no verdict.

use super::tag::Tag;
use crate::{check::CheckError, claims::spec::SpecError};
use maxtimes_core::LimitError;
use maxtimes_solvers::SolveError;

/// Why there is no verdict. A program that misbehaves is not an error: its audit fails.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AuditError {
    /// The suite is empty.
    #[error("no case has the chosen tags and size and none of the skipped tags")]
    NoCases,
    /// The subject has no cases with the chosen tags, of which this is the first.
    #[error("no `{0}` cases suit this spec's kinds and answers at this size")]
    Unsuited(Tag),
    /// The spec has nothing to draw.
    #[error("the spec has no `given`, so there is no case to put")]
    NoGivens,
    /// The options or a matrix admit no check.
    #[error(transparent)]
    Check(#[from] CheckError),
    /// The spec is undefined on every case, or the givens do not fit it.
    #[error(transparent)]
    Spec(#[from] SpecError),
}

impl AuditError {
    /// The limit that was passed, if that is the cause.
    pub fn limit(&self) -> Option<LimitError> {
        match self {
            Self::Check(error) => error.limit(),
            Self::Spec(error) => error.limit(),
            _ => None,
        }
    }
}

impl From<SolveError> for AuditError {
    fn from(error: SolveError) -> Self {
        Self::Check(error.into())
    }
}

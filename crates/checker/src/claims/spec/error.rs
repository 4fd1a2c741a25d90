//! Why a spec gives no verdict.

use crate::{check::CheckError, claims::error::ClaimsError};
use maxtimes_core::LimitError;

/// Why there is no verdict. A wrong reply is not an error: it is a report that fails.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SpecError {
    /// An expression of the spec is undefined for these givens, or passes a limit.
    #[error(transparent)]
    Source(#[from] ClaimsError),
    /// A given is missing, unknown, repeated, or not of its kind or size.
    #[error("`{name}` {cause}")]
    #[non_exhaustive]
    Given {
        /// Its name.
        name: String,
        /// What is wrong, reading on from the name.
        cause: String,
    },
    /// The reply has none of the answers, which are listed.
    #[error("nothing to check: the spec asks for {}", .0.join(", "))]
    NothingToCheck(Vec<String>),
    /// The options admit no check.
    #[error(transparent)]
    Check(#[from] CheckError),
}

impl SpecError {
    /// The limit that was passed, if that is the cause.
    pub fn limit(&self) -> Option<LimitError> {
        match self {
            Self::Source(error) => error.limit(),
            Self::Check(error) => error.limit(),
            _ => None,
        }
    }
}

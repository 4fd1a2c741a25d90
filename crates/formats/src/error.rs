//! Why a file was refused.

use maxtimes_core::LimitError;
use std::fmt;

/// A refusal. Its text names the place and the cause, and any setting that would settle it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    message: String,
    limit: Option<LimitError>,
}

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

impl ReadError {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self { message: message.to_string(), limit: None }
    }

    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// The limit that was passed, if that is the cause; the input may then be sound.
    pub fn limit(&self) -> Option<LimitError> {
        self.limit
    }
}

impl From<LimitError> for ReadError {
    fn from(error: LimitError) -> Self {
        Self { message: error.to_string(), limit: Some(error) }
    }
}

/// Returns a [`ReadError`] with this formatted message.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::ReadError::new(format_args!($($message)*)))
    };
}
pub(crate) use refuse;

//! Why a file was refused.

use crate::message::{Message, MessageKind, Remedy};
use maxtimes_core::LimitError;
use std::fmt;

/// A refusal. Its text names the place and the cause, and any setting that would settle it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    message: Box<Message>,
    limit: Option<LimitError>,
}

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

impl ReadError {
    pub(crate) fn new(kind: MessageKind, cause: impl fmt::Display) -> Self {
        Self { message: Message::new(kind, cause.to_string()).into(), limit: None }
    }

    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.message.locate(&place);
        self
    }

    /// Adds advice, in which each `{}` stands for a remedy.
    pub(crate) fn advising(mut self, advice: &'static str, remedies: &[Remedy]) -> Self {
        self.message.advise(advice, remedies);
        self
    }

    /// Its kind, place and remedies.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// The limit that was passed, if that is the cause; the input may then be sound.
    pub fn limit(&self) -> Option<LimitError> {
        self.limit
    }
}

impl From<LimitError> for ReadError {
    fn from(error: LimitError) -> Self {
        Self { limit: Some(error), ..Self::new(MessageKind::Limit, error) }
    }
}

/// A [`ReadError`] of this kind, with this formatted cause.
macro_rules! refusal {
    ($kind:ident, $($cause:tt)*) => {
        $crate::error::ReadError::new($crate::message::MessageKind::$kind, format!($($cause)*))
    };
}

/// Returns such a refusal.
macro_rules! refuse {
    ($($refusal:tt)*) => {
        return Err($crate::error::refusal!($($refusal)*))
    };
}
pub(crate) use {refusal, refuse};

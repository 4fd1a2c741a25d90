//! The ways in which a program can give no answer.

use crate::check::AnswerError;
use serde::Serialize;
use std::fmt;

/// The ways of giving no answer. It displays and serialises as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// The program said that it could not solve the case.
    Error,
    /// It ended.
    Crash,
    /// It did not reply in time.
    Silence,
    /// Its reply was not an answer.
    Garbage,
    /// It wrote too much.
    Flood,
    /// The audit was asked to stop. This fails no case, and the report covers those before it.
    Interrupted,
}

impl fmt::Display for FaultKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Error => "error",
            Self::Crash => "crash",
            Self::Silence => "silence",
            Self::Garbage => "garbage",
            Self::Flood => "flood",
            Self::Interrupted => "interrupted",
        })
    }
}

impl Serialize for FaultKind {
    fn serialize<W: serde::Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_str(self)
    }
}

/// Why a program gave no answer to a case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Fault {
    /// What happened.
    pub kind: FaultKind,
    /// The details, which may quote the program and have several lines.
    pub message: String,
}

impl Fault {
    /// A fault of this kind.
    pub fn new(kind: FaultKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }
}

impl From<AnswerError> for Fault {
    fn from(error: AnswerError) -> Self {
        match error {
            AnswerError::Reported(message) => Self::new(FaultKind::Error, message),
            AnswerError::Malformed(cause) => Self::new(FaultKind::Garbage, cause),
        }
    }
}

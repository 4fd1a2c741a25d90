//! What is audited, and the ways in which it can give no answer.

use super::Case;
use crate::check::{Answer, AnswerError};
use maxtimes_core::Radical;
use serde::Serialize;
use std::fmt;

/// Something that answers cases. Any closure from a `&Case` to a `Result<Answer, Fault>` is one.
pub trait Program<S = Radical> {
    /// Answers one case.
    ///
    /// # Errors
    /// Whatever kept it from answering.
    fn answer(&mut self, case: &Case<S>) -> Result<Answer, Fault>;

    /// Ends a session, so that the next case finds the program as if newly started.
    ///
    /// # Errors
    /// A fault that shows only at the end, such as output left over.
    fn finish(&mut self) -> Result<(), Fault> {
        Ok(())
    }
}

impl<S, F: FnMut(&Case<S>) -> Result<Answer, Fault>> Program<S> for F {
    fn answer(&mut self, case: &Case<S>) -> Result<Answer, Fault> {
        self(case)
    }
}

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
}

impl fmt::Display for FaultKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Error => "error",
            Self::Crash => "crash",
            Self::Silence => "silence",
            Self::Garbage => "garbage",
            Self::Flood => "flood",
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

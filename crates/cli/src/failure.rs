//! How a command ends, and the exit code of each ending.

use crate::input;
use maxtimes_checker::audit::AuditError;
use maxtimes_core::{Limit, LimitError};
use maxtimes_report::refusal::Refusal;
use maxtimes_solvers::SolveError;
use std::{fmt, io};

/// A command ran to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// Exit 0: done, or everything checked holds.
    Holds,
    /// Exit 1: something checked is false.
    False,
}

impl Outcome {
    /// The verdict, once it has been printed.
    pub(crate) fn after(printed: Result<(), Failure>, holds: bool) -> Result<Self, Failure> {
        unless_unread(printed).map(|()| if holds { Self::Holds } else { Self::False })
    }
}

/// Where the exit code is a verdict, a reader who leaves early must not turn it into a pass.
pub(crate) fn unless_unread(printed: Result<(), Failure>) -> Result<(), Failure> {
    printed.or_else(|failure| if let Failure::ClosedPipe = failure { Ok(()) } else { Err(failure) })
}

/// A command could not give an answer.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Exit 2: bad input or usage.
    Input(String),
    /// Exit 3: a stated limit was reached.
    Limit(String),
    /// The reader of standard output has gone, so there is nothing more to do or say.
    ClosedPipe,
}

impl Failure {
    /// Bad input, or, if `limit` is given, a passed limit with the flag that raises it.
    pub(crate) fn new(message: impl fmt::Display, limit: Option<LimitError>) -> Self {
        Refusal::new(message, limit).into()
    }

    /// The same failure with the file or other place that it concerns in front.
    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{place}: {message}")),
            Self::Limit(message) => Self::Limit(format!("{place}: {message}")),
            Self::ClosedPipe => Self::ClosedPipe,
        }
    }

    /// What to tell the user; empty after a closed pipe.
    pub(crate) fn message(&self) -> &str {
        match self {
            Self::Input(message) | Self::Limit(message) => message,
            Self::ClosedPipe => "",
        }
    }

    pub(crate) fn exit_code(&self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::Input(_) => 2,
            Self::Limit(_) => 3,
        }
    }
}

/// The flag that raises a limit.
pub fn flag_of(limit: Limit) -> &'static str {
    match limit {
        Limit::Alternatives => "--max-alternatives",
        Limit::Digits => "--max-digits",
        Limit::Exponent => "--max-exponent",
        Limit::Nesting => "--max-nesting",
        Limit::Bits => "--max-bits",
        Limit::Arcs => "--max-arcs",
        _ => "--limit",
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        let message = refusal.worded(input::flag, |limit| flag_of(limit).to_owned());
        if refusal.is_limit() { Self::Limit(message) } else { Self::Input(message) }
    }
}

impl From<LimitError> for Failure {
    fn from(error: LimitError) -> Self {
        Self::new(error, Some(error))
    }
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        Self::new(&error, error.limit())
    }
}

impl From<AuditError> for Failure {
    fn from(error: AuditError) -> Self {
        Self::new(&error, error.limit())
    }
}

/// For errors in writing to standard output; errors on files name the file instead.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Input(format!("cannot write the output: {error}")),
        }
    }
}

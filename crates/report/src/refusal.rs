//! Why there is no result. The command and the Python package each word the remedies their own way.

use maxtimes_checker::{
    audit::AuditError,
    check::CheckError,
    claims::{ClaimsError, spec::SpecError},
};
use maxtimes_core::{Limit, LimitError, NumberError, UnknownAlgebra};
use maxtimes_formats::{Message, ReadError, Remedy};
use maxtimes_solvers::SolveError;
use std::fmt::Display;

/// Bad input, or a passed limit.
#[derive(Debug)]
pub struct Refusal {
    /// Empty, or ends in a colon and a space.
    place: String,
    cause: Cause,
    limit: Option<LimitError>,
}

#[derive(Debug)]
enum Cause {
    Read(Box<Message>),
    /// With any lines that go below it.
    Other(String, String),
}

impl Refusal {
    pub fn new(cause: impl Display, limit: Option<LimitError>) -> Self {
        Self { place: String::new(), cause: Cause::Other(cause.to_string(), String::new()), limit }
    }

    /// In the form `name:line:column: cause`, above that line of the source.
    pub fn in_source(error: &ClaimsError, name: &str) -> Self {
        Self {
            place: format!("{name}:{}:{}: ", error.line(), error.column()),
            cause: Cause::Other(error.message().to_owned(), format!("\n{}", error.excerpt())),
            limit: error.limit(),
        }
    }

    /// An error in the spec itself shows its place there.
    pub fn in_spec(error: &SpecError, name: &str) -> Self {
        match error {
            SpecError::Source(error) => Self::in_source(error, name),
            _ => Self::new(error, error.limit()),
        }
    }

    /// The same with the file or other place that it concerns in front.
    pub fn at(self, place: impl Display) -> Self {
        Self { place: format!("{place}: {}", self.place), ..self }
    }

    pub fn is_limit(&self) -> bool {
        self.limit.is_some()
    }

    /// The message, given how the user sets a remedy and how they raise a limit.
    pub fn worded(&self, remedy: fn(&Remedy) -> String, raising: fn(Limit) -> String) -> String {
        let advice = self.limit.map(|error| format!("; {} raises it", raising(error.limit)));
        let (place, advice) = (&self.place, advice.unwrap_or_default());
        match &self.cause {
            Cause::Read(message) => format!("{place}{}{advice}", message.worded(&remedy)),
            Cause::Other(cause, below) => format!("{place}{cause}{advice}{below}"),
        }
    }
}

impl From<&ReadError> for Refusal {
    fn from(error: &ReadError) -> Self {
        let cause = Cause::Read(Box::new(error.message().clone()));
        Self { place: String::new(), cause, limit: error.limit() }
    }
}

impl From<ReadError> for Refusal {
    fn from(error: ReadError) -> Self {
        Self::from(&error)
    }
}

impl From<LimitError> for Refusal {
    fn from(error: LimitError) -> Self {
        Self::new(error, Some(error))
    }
}

impl From<NumberError> for Refusal {
    fn from(error: NumberError) -> Self {
        if let NumberError::Limit(limit) = error { limit.into() } else { Self::new(error, None) }
    }
}

impl From<UnknownAlgebra> for Refusal {
    fn from(error: UnknownAlgebra) -> Self {
        Self::new(error, None)
    }
}

macro_rules! with_limit {
    ($($error:ty),*) => {$(
        impl From<$error> for Refusal {
            fn from(error: $error) -> Self {
                Self::new(&error, error.limit())
            }
        }
    )*};
}
with_limit!(AuditError, CheckError, SolveError);

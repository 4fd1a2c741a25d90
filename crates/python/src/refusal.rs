//! Errors as Python's exceptions, with each remedy worded as a keyword argument.

use maxtimes_checker::{
    audit::AuditError,
    check::CheckError,
    claims::{ClaimsError, spec::SpecError},
};
use maxtimes_core::{LimitError, NumberError, UnknownAlgebra};
use maxtimes_formats::{Message, ReadError};
use maxtimes_solvers::SolveError;
use pyo3::prelude::*;
use std::fmt::Display;

pyo3::import_exception!(maxtimes._errors, InputError);

mod raised {
    pyo3::import_exception!(maxtimes._errors, LimitError);
}

/// Bad input or a passed limit. Unlike an exception, it is made without the interpreter's lock.
pub(crate) struct Refusal {
    pub(crate) message: String,
    pub(crate) is_limit: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Refusal>;

impl Refusal {
    pub(crate) fn new(message: impl Display) -> Self {
        Self::limited(message, None)
    }

    pub(crate) fn limited(message: impl Display, limit: Option<LimitError>) -> Self {
        let remedy = limit.map(|error| {
            let key = maxtimes::flag_of(error.limit).trim_start_matches('-').replace('-', "_");
            format!("; limits={{'{key}': …}} raises it")
        });
        Self {
            message: format!("{message}{}", remedy.unwrap_or_default()),
            is_limit: limit.is_some(),
        }
    }

    /// The error with its line and column in the source called `name`, above that line.
    pub(crate) fn in_source(error: &ClaimsError, name: &str) -> Self {
        let place = format!("{name}:{}:{}", error.line(), error.column());
        let mut refusal = Self::limited(error.message(), error.limit()).at(place);
        refusal.message += &format!("\n{}", error.excerpt());
        refusal
    }

    pub(crate) fn in_spec(error: &SpecError, name: &str) -> Self {
        match error {
            SpecError::Source(error) => Self::in_source(error, name),
            _ => Self::limited(error, error.limit()),
        }
    }

    pub(crate) fn at(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }
}

pub(crate) fn worded(message: &Message) -> String {
    message.worded(&|remedy| match (remedy.setting(), remedy.value()) {
        (setting, Some(value)) => format!("{setting}={value:?}"),
        (switch @ ("as_typed" | "each"), None) => format!("{switch}=True"),
        (setting, None) => format!("{setting}=…"),
    })
}

impl From<Refusal> for PyErr {
    fn from(Refusal { message, is_limit }: Refusal) -> Self {
        if is_limit { raised::LimitError::new_err(message) } else { InputError::new_err(message) }
    }
}

impl From<&ReadError> for Refusal {
    fn from(error: &ReadError) -> Self {
        Self::limited(worded(error.message()), error.limit())
    }
}

impl From<LimitError> for Refusal {
    fn from(error: LimitError) -> Self {
        Self::limited(error, Some(error))
    }
}

impl From<NumberError> for Refusal {
    fn from(error: NumberError) -> Self {
        if let NumberError::Limit(limit) = error { limit.into() } else { Self::new(error) }
    }
}

impl From<UnknownAlgebra> for Refusal {
    fn from(error: UnknownAlgebra) -> Self {
        Self::new(error)
    }
}

macro_rules! with_limit {
    ($($error:ty),*) => {$(
        impl From<$error> for Refusal {
            fn from(error: $error) -> Self {
                Self::limited(&error, error.limit())
            }
        }
    )*};
}
with_limit!(AuditError, CheckError, SolveError);

//! Errors as Python's exceptions, with each remedy worded as a keyword argument.

use maxtimes_core::LimitError;
use maxtimes_formats::{Message, Remedy};
use pyo3::prelude::*;
use std::fmt::Display;

pub(crate) use maxtimes_report::refusal::Refusal as Unworded;

mod raised {
    pyo3::import_exception!(maxtimes._errors, InputError);
    pyo3::import_exception!(maxtimes._errors, LimitError);
}

/// Becomes an exception. Unlike one, it is made without the interpreter's lock.
pub(crate) struct Refusal(pub(crate) Unworded);

pub(crate) type Result<T> = std::result::Result<T, Refusal>;

impl Refusal {
    pub(crate) fn new(message: impl Display) -> Self {
        Self::limited(message, None)
    }

    pub(crate) fn limited(message: impl Display, limit: Option<LimitError>) -> Self {
        Self(Unworded::new(message, limit))
    }

    pub(crate) fn at(self, place: impl Display) -> Self {
        Self(self.0.at(place))
    }

    pub(crate) fn message(&self) -> String {
        self.0.worded(keyword, |limit| {
            let key = maxtimes::flag_of(limit).trim_start_matches('-').replace('-', "_");
            format!("limits={{'{key}': …}}")
        })
    }
}

pub(crate) fn worded(message: &Message) -> String {
    message.worded(&keyword)
}

fn keyword(remedy: &Remedy) -> String {
    match (remedy.setting(), remedy.value()) {
        (setting, Some(value)) => format!("{setting}={value:?}"),
        (switch @ ("as_typed" | "each"), None) => format!("{switch}=True"),
        (setting, None) => format!("{setting}=…"),
    }
}

impl<E: Into<Unworded>> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self(error.into())
    }
}

impl From<Refusal> for PyErr {
    fn from(refusal: Refusal) -> Self {
        match refusal.0.is_limit() {
            true => raised::LimitError::new_err(refusal.message()),
            false => raised::InputError::new_err(refusal.message()),
        }
    }
}

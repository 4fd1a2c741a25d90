//! What a program says about one question, before it is known which parts are asked for.

use super::{
    answer::Answer,
    json::{self, AnswerError},
};
use serde_json::{Map, Value};
use std::borrow::Cow;

/// A program's results, by name. An [`Answer`] converts into one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reply {
    pub(crate) parts: Map<String, Value>,
    rating: Option<Answer>,
}

impl Reply {
    /// Reads a JSON object, with numbers as [`Answer::from_json`] takes them.
    ///
    /// # Errors
    /// Text that is not an object, one with a key given twice, or one whose `error` is not `null`.
    pub fn from_json(text: &str) -> Result<Self, AnswerError> {
        Ok(Self { parts: json::object(text)?, rating: None })
    }

    /// Sets a number.
    #[must_use]
    pub fn with_scalar(self, name: &str, value: f64) -> Self {
        self.with(name, json::double(value))
    }

    /// Sets a vector, or the members of a family of numbers.
    #[must_use]
    pub fn with_vector(self, name: &str, entries: impl AsRef<[f64]>) -> Self {
        self.with(name, list(entries.as_ref()))
    }

    /// Sets a matrix, by rows, or a list of vectors.
    #[must_use]
    pub fn with_matrix(
        self,
        name: &str,
        rows: impl IntoIterator<Item = impl AsRef<[f64]>>,
    ) -> Self {
        self.with(name, rows.into_iter().map(|row| list(row.as_ref())).collect())
    }

    /// The parts as JSON, for values that are neither numbers nor arrays.
    #[doc(hidden)]
    pub fn parts(&mut self) -> &mut Map<String, Value> {
        &mut self.parts
    }

    fn with(mut self, name: &str, value: Value) -> Self {
        self.parts.insert(name.to_owned(), value);
        self
    }

    /// The part with this name. `null` leaves it out.
    pub(crate) fn part(&self, name: &str) -> Option<&Value> {
        self.parts.get(name).filter(|value| !value.is_null())
    }

    /// The parts that belong to a rating.
    pub(crate) fn rating(&self) -> Result<Cow<'_, Answer>, AnswerError> {
        match &self.rating {
            Some(answer) => Ok(Cow::Borrowed(answer)),
            None => Answer::read(&self.parts).map(Cow::Owned).map_err(AnswerError::Malformed),
        }
    }
}

fn list(entries: &[f64]) -> Value {
    entries.iter().copied().map(json::double).collect()
}

impl From<Answer> for Reply {
    fn from(answer: Answer) -> Self {
        Self { parts: Map::new(), rating: Some(answer) }
    }
}

//! What was read, and what the user should know about it.

use crate::message::Message;
use maxtimes_core::{ComparisonMatrix, Matrix};

/// A value, with the names that the file gave and notes on what was left out or reinterpreted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading<T> {
    pub(crate) value: T,
    pub(crate) labels: Option<Vec<String>>,
    pub(crate) column_labels: Option<Vec<String>>,
    pub(crate) messages: Vec<Message>,
    notes: Vec<String>,
    /// Comparisons that are not reciprocal, before they became A ⊕ A⁻.
    pub(crate) typed: Option<Box<Matrix>>,
}

impl<T> Reading<T> {
    pub(crate) fn unnamed(value: T, messages: Vec<Message>) -> Self {
        let notes = messages.iter().map(Message::to_string).collect();
        Self { value, labels: None, column_labels: None, messages, notes, typed: None }
    }

    pub(crate) fn named(value: T, labels: &[String], messages: Vec<Message>) -> Self {
        let labels = Some(labels.to_vec());
        Self { column_labels: labels.clone(), labels, ..Self::unnamed(value, messages) }
    }

    #[doc(hidden)]
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Reading<U> {
        let Self { value, labels, column_labels, messages, notes, typed } = self;
        Reading { value: change(value), labels, column_labels, messages, notes, typed }
    }

    /// The same reading, with these notes before its own.
    pub(crate) fn after(mut self, earlier: Vec<Message>) -> Self {
        self.notes.splice(..0, earlier.iter().map(Message::to_string));
        self.messages.splice(..0, earlier);
        self
    }

    /// What was read.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// What was read, without the names and notes.
    pub fn into_value(self) -> T {
        self.value
    }

    /// The names of the alternatives, rows or entries; `None` if the file gave none.
    pub fn labels(&self) -> Option<&[String]> {
        self.labels.as_deref()
    }

    /// The names of a matrix's columns. In a square matrix, names on one side serve for both.
    pub fn column_labels(&self) -> Option<&[String]> {
        self.column_labels.as_deref()
    }

    /// One line for each thing that was left out or reinterpreted. Show them to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The same notes, each with its kind, place and remedies.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }
}

impl Reading<ComparisonMatrix> {
    /// The matrix with both cells of each pair as typed, even if they are not reciprocal.
    pub(crate) fn as_typed(&self) -> &Matrix {
        self.typed.as_deref().unwrap_or(self.value.matrix())
    }

    /// The comparisons, and the matrix as typed if that is not reciprocal.
    #[doc(hidden)]
    pub fn into_judgments(self) -> (ComparisonMatrix, Option<Box<Matrix>>) {
        (self.value, self.typed)
    }
}

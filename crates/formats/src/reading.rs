//! What was read, and what the user should know about it.

use crate::message::Message;

/// A value, with the names that the file gave and notes on what was left out or reinterpreted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading<T> {
    pub(crate) value: T,
    pub(crate) labels: Option<Vec<String>>,
    pub(crate) column_labels: Option<Vec<String>>,
    pub(crate) messages: Vec<Message>,
    notes: Vec<String>,
}

impl<T> Reading<T> {
    pub(crate) fn unnamed(value: T, messages: Vec<Message>) -> Self {
        let notes = messages.iter().map(Message::to_string).collect();
        Self { value, labels: None, column_labels: None, messages, notes }
    }

    pub(crate) fn named(value: T, labels: &[String], messages: Vec<Message>) -> Self {
        let labels = Some(labels.to_vec());
        Self { column_labels: labels.clone(), labels, ..Self::unnamed(value, messages) }
    }

    pub(crate) fn map<U>(self, change: impl FnOnce(T) -> U) -> Reading<U> {
        let Self { value, labels, column_labels, messages, notes } = self;
        Reading { value: change(value), labels, column_labels, messages, notes }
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

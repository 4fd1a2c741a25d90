//! The JSON that programs print, with the words that they use for what is not finite.

use serde_json::{Map, Value};

/// Why text is not an [`Answer`](super::Answer).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AnswerError {
    /// It is not JSON, or a key holds the wrong kind of value. The text names the place.
    #[error("{0}")]
    Malformed(String),
    /// It is `{"error": …}`, with this message.
    #[error("the program reported an error: {0}")]
    Reported(String),
}

/// The object that `text` holds, unless it reports an error.
pub(super) fn object(text: &str) -> Result<Map<String, Value>, AnswerError> {
    let text = text.trim_start_matches('\u{feff}');
    let malformed = |cause: String| Err(AnswerError::Malformed(cause));
    let value: Value = match text.parse().or_else(|_| quote_non_finite(text).parse()) {
        Ok(value) => value,
        Err(error) => return malformed(format!("not JSON: {error}")),
    };
    // Each member has a colon, so if all colons are accounted for, no member replaced another.
    let may_repeat = text.matches(':').count() > members(&value);
    let Value::Object(object) = value else {
        return malformed("an answer must be a JSON object".to_owned());
    };
    if may_repeat && let Err(error) = maxtimes_formats::refuse_repeated_keys(text) {
        return malformed(error.to_string());
    }
    match object.get("error") {
        None | Some(Value::Null) => Ok(object),
        Some(Value::String(message)) => Err(AnswerError::Reported(message.clone())),
        Some(other) => Err(AnswerError::Reported(other.to_string())),
    }
}

/// The number of members in all objects at any depth.
fn members(value: &Value) -> usize {
    match value {
        Value::Array(items) => items.iter().map(members).sum(),
        Value::Object(object) => object.len() + object.values().map(members).sum::<usize>(),
        _ => 0,
    }
}

/// JSON has no number for what is not finite, so that is written as text.
pub(crate) fn double(value: f64) -> Value {
    if value.is_finite() { value.into() } else { value.to_string().into() }
}

/// The entries of a matrix as a number, a flat list or a list of rows.
pub(crate) fn nested(mut entries: Vec<Value>, columns: usize, dimensions: usize) -> Value {
    match dimensions {
        0 => entries.swap_remove(0),
        1 => entries.into(),
        _ => entries.chunks(columns).collect(),
    }
}

pub(crate) type Whereabouts<'a> = &'a dyn Fn() -> String;

pub(crate) fn number(value: &Value, place: Whereabouts<'_>) -> Result<f64, String> {
    let number = match value {
        Value::Null => Some(f64::NAN),
        Value::String(text) => text.parse().ok(),
        _ => value.as_f64(),
    };
    number.ok_or_else(|| format!("{} is not a floating-point number", place()))
}

pub(crate) fn list(value: &Value, place: Whereabouts<'_>) -> Result<Vec<f64>, String> {
    let items = value.as_array().ok_or_else(|| format!("{} is not a list of numbers", place()))?;
    (1..).zip(items).map(|(i, item)| number(item, &|| format!("{}, entry {i}", place()))).collect()
}

pub(crate) fn lists(
    value: &Value,
    noun: &str,
    place: Whereabouts<'_>,
) -> Result<Vec<Vec<f64>>, String> {
    let items = value.as_array().ok_or_else(|| format!("{} is not a list of {noun}s", place()))?;
    (1..).zip(items).map(|(i, item)| list(item, &|| format!("{}, {noun} {i}", place()))).collect()
}

/// Puts quotes around the bare words that Python and C print for what JSON has no number for, so
/// that they fail as answers and not as syntax.
fn quote_non_finite(text: &str) -> String {
    let in_word = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
    let mut quoted = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' => string_length(rest),
            _ if in_word(first) => rest.find(|c| !in_word(c)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        let (token, after) = rest.split_at(length);
        let quote = if token.parse().is_ok_and(|x: f64| !x.is_finite()) { "\"" } else { "" };
        quoted.extend([quote, token, quote]);
        rest = after;
    }
    quoted
}

/// The length, with its quotes, of the JSON string that `text` starts with.
fn string_length(text: &str) -> usize {
    let mut escaped = true;
    let closing = text.bytes().position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    closing.map_or(text.len(), |position| position + 1)
}

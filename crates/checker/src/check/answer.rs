//! What a program says about a matrix, and how that is read from JSON.

use serde::{Serialize, Serializer};
use serde_json::{Map, Value};
use std::fmt;

/// A part of an [`Answer`]. It displays and serialises as its JSON key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Key {
    /// The spectral radius λ.
    Lambda,
    /// The matrix (A/λ)*.
    Star,
    /// Any optimal vector.
    Scores,
    /// An optimal vector of the least contrast.
    Least,
    /// An optimal vector of the most contrast.
    Most,
    /// Vectors that span all optimal vectors.
    Generators,
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Lambda => "lambda",
            Self::Star => "star",
            Self::Scores => "scores",
            Self::Least => "least",
            Self::Most => "most",
            Self::Generators => "generators",
        })
    }
}

impl Serialize for Key {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_str(self)
    }
}

/// Why text is not an [`Answer`].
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

/// A program's results for one matrix. Only the parts that are set are judged.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answer {
    pub(super) lambda: Option<f64>,
    pub(super) star: Option<Vec<Vec<f64>>>,
    pub(super) scores: Option<Vec<f64>>,
    pub(super) least: Option<Vec<f64>>,
    pub(super) most: Option<Vec<f64>>,
    pub(super) generators: Option<Vec<Vec<f64>>>,
    ignored: Vec<String>,
}

impl Answer {
    /// Sets the spectral radius λ.
    #[must_use]
    pub fn with_lambda(self, lambda: f64) -> Self {
        Self { lambda: Some(lambda), ..self }
    }

    /// Sets (A/λ)*, by rows.
    #[must_use]
    pub fn with_star(self, rows: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        Self { star: Some(rows.into_iter().map(Into::into).collect()), ..self }
    }

    /// Sets an optimal vector, at any scale.
    #[must_use]
    pub fn with_scores(self, scores: impl Into<Vec<f64>>) -> Self {
        Self { scores: Some(scores.into()), ..self }
    }

    /// Sets a least differentiating vector, at any scale.
    #[must_use]
    pub fn with_least(self, scores: impl Into<Vec<f64>>) -> Self {
        Self { least: Some(scores.into()), ..self }
    }

    /// Sets a most differentiating vector, at any scale.
    #[must_use]
    pub fn with_most(self, scores: impl Into<Vec<f64>>) -> Self {
        Self { most: Some(scores.into()), ..self }
    }

    /// Sets the vectors that span the optimal set, in any order and at any scales.
    #[must_use]
    pub fn with_generators(self, vectors: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        Self { generators: Some(vectors.into_iter().map(Into::into).collect()), ..self }
    }

    /// Reads a JSON object. Each number means the nearest double. `NaN`, `Infinity` and `inf` are
    /// read with or without quotes, and `null` in a number's place is NaN, as many libraries
    /// write it.
    ///
    /// ```
    /// use maxtimes_checker::check::{Answer, Key};
    ///
    /// let answer = Answer::from_json(r#"{"lambda": NaN, "score": [1, 2]}"#)?;
    /// assert_eq!(answer.keys().collect::<Vec<_>>(), [Key::Lambda]);
    /// assert_eq!(answer.ignored_keys(), ["score"]);
    /// # Ok::<(), maxtimes_checker::check::AnswerError>(())
    /// ```
    ///
    /// # Errors
    /// Text that is not such an object, or one whose `error` is not `null`.
    pub fn from_json(text: &str) -> Result<Self, AnswerError> {
        let text = quote_non_finite(text.trim_start_matches('\u{feff}'));
        match serde_json::from_str(&text) {
            Ok(Value::Object(object)) => match object.get("error") {
                None | Some(Value::Null) => Self::read(&object).map_err(AnswerError::Malformed),
                Some(Value::String(message)) => Err(AnswerError::Reported(message.clone())),
                Some(other) => Err(AnswerError::Reported(other.to_string())),
            },
            Ok(_) => Err(AnswerError::Malformed("an answer must be a JSON object".to_owned())),
            Err(error) => Err(AnswerError::Malformed(format!("not JSON: {error}"))),
        }
    }

    fn read(object: &Map<String, Value>) -> Result<Self, String> {
        let mut answer = Self::default();
        for (key, value) in object {
            let place = || format!("`{key}`");
            match key.as_str() {
                "lambda" => answer.lambda = Some(number(value, &place)?),
                "id" | "error" => {}
                _ if value.is_null() => answer.ignored.push(key.clone()),
                "star" => answer.star = Some(lists(value, "row", &place)?),
                "generators" => answer.generators = Some(lists(value, "vector", &place)?),
                "scores" => answer.scores = Some(list(value, &place)?),
                "least" => answer.least = Some(list(answer.scores_in(key, value), &place)?),
                "most" => answer.most = Some(list(answer.scores_in(key, value), &place)?),
                _ => answer.ignored.push(key.clone()),
            }
        }
        Ok(answer)
    }

    /// A rating holds each extreme vector as `scores`, in an object with its contrast.
    fn scores_in<'a>(&mut self, key: &str, value: &'a Value) -> &'a Value {
        let others = value.as_object().into_iter().flat_map(Map::keys).filter(|k| *k != "scores");
        self.ignored.extend(others.map(|other| format!("{key}.{other}")));
        value.get("scores").unwrap_or(value)
    }

    /// The parts that are set.
    pub fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        let parts = [
            self.lambda.map(|_| Key::Lambda),
            self.star.as_ref().map(|_| Key::Star),
            self.scores.as_ref().map(|_| Key::Scores),
            self.least.as_ref().map(|_| Key::Least),
            self.most.as_ref().map(|_| Key::Most),
            self.generators.as_ref().map(|_| Key::Generators),
        ];
        parts.into_iter().flatten()
    }

    /// The JSON keys that were unknown or `null`. Show them, as they may be misspellings.
    pub fn ignored_keys(&self) -> &[String] {
        &self.ignored
    }
}

type Place<'a> = &'a dyn Fn() -> String;

fn number(value: &Value, place: Place<'_>) -> Result<f64, String> {
    let number = match value {
        Value::Null => Some(f64::NAN),
        Value::String(text) => text.parse().ok(),
        _ => value.as_f64(),
    };
    number.ok_or_else(|| format!("{} is not a floating-point number", place()))
}

fn list(value: &Value, place: Place<'_>) -> Result<Vec<f64>, String> {
    let items = value.as_array().ok_or_else(|| format!("{} is not a list of numbers", place()))?;
    (1..).zip(items).map(|(i, item)| number(item, &|| format!("{}, entry {i}", place()))).collect()
}

fn lists(value: &Value, noun: &str, place: Place<'_>) -> Result<Vec<Vec<f64>>, String> {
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

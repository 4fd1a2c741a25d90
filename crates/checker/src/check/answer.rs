//! What a program says about a matrix, and how that is read from JSON.

use super::{
    json::{self, AnswerError, list, lists, number},
    tables::arrange,
};
use maxtimes_formats::{ReadError, match_names};
use serde::{Serialize, Serializer};
use serde_json::{Map, Value};
use std::{collections::BTreeMap, fmt};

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
    /// An answer of a spec; [`Finding::name`](super::Finding::name) says which.
    Spec,
}

impl Key {
    pub(crate) const ALL: [Self; 6] =
        [Self::Lambda, Self::Star, Self::Scores, Self::Least, Self::Most, Self::Generators];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lambda => "lambda",
            Self::Star => "star",
            Self::Scores => "scores",
            Self::Least => "least",
            Self::Most => "most",
            Self::Generators => "generators",
            Self::Spec => "spec",
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Serialize for Key {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_str(self)
    }
}

/// A program's results for one matrix. Only the parts that are set are judged.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answer {
    /// A number and a vector are one row each.
    parts: BTreeMap<Key, Vec<Vec<f64>>>,
    labels: Option<Vec<String>>,
    ignored: Vec<String>,
}

impl Answer {
    fn with(mut self, key: Key, rows: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        self.parts.insert(key, rows.into_iter().map(Into::into).collect());
        self
    }

    /// Sets the spectral radius λ.
    #[must_use]
    pub fn with_lambda(self, lambda: f64) -> Self {
        self.with(Key::Lambda, [[lambda]])
    }

    /// Sets (A/λ)*, by rows.
    #[must_use]
    pub fn with_star(self, rows: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        self.with(Key::Star, rows)
    }

    /// Sets an optimal vector, at any scale.
    #[must_use]
    pub fn with_scores(self, scores: impl Into<Vec<f64>>) -> Self {
        self.with(Key::Scores, [scores])
    }

    /// Sets a least differentiating vector, at any scale.
    #[must_use]
    pub fn with_least(self, scores: impl Into<Vec<f64>>) -> Self {
        self.with(Key::Least, [scores])
    }

    /// Sets a most differentiating vector, at any scale.
    #[must_use]
    pub fn with_most(self, scores: impl Into<Vec<f64>>) -> Self {
        self.with(Key::Most, [scores])
    }

    /// Sets the vectors that span the optimal set, in any order and at any scales.
    #[must_use]
    pub fn with_generators(self, vectors: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        self.with(Key::Generators, vectors)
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
    /// Text that is not such an object, one with a key given twice, or one whose `error` is not `null`.
    pub fn from_json(text: &str) -> Result<Self, AnswerError> {
        Self::read(&json::object(text)?).map_err(AnswerError::Malformed)
    }

    pub(crate) fn read(object: &Map<String, Value>) -> Result<Self, String> {
        let mut answer = Self::default();
        for (key, value) in object {
            let place = || format!("`{key}`");
            let (key, rows) = match key.as_str() {
                "lambda" => (Key::Lambda, vec![vec![number(value, &place)?]]),
                "id" | "error" => continue,
                "star" if !value.is_null() => (Key::Star, lists(value, "row", &place)?),
                "generators" if !value.is_null() => {
                    (Key::Generators, lists(value, "vector", &place)?)
                }
                "scores" if !value.is_null() => (Key::Scores, vec![list(value, &place)?]),
                "least" | "most" if !value.is_null() => {
                    let scores = list(answer.scores_in(key, value), &place)?;
                    (if key == "least" { Key::Least } else { Key::Most }, vec![scores])
                }
                _ => {
                    if key == "labels" {
                        answer.labels = names(value);
                    }
                    answer.ignored.push(key.clone());
                    continue;
                }
            };
            answer.parts.insert(key, rows);
        }
        Ok(answer)
    }

    /// A rating holds each extreme vector as `scores`, in an object with its contrast.
    fn scores_in<'a>(&mut self, key: &str, value: &'a Value) -> &'a Value {
        let others = value.as_object().into_iter().flat_map(Map::keys).filter(|k| *k != "scores");
        self.ignored.extend(others.map(|other| format!("{key}.{other}")));
        value.get("scores").unwrap_or(value)
    }

    /// The answer with its entries in the order of the matrix's `labels`, if its JSON had `labels`
    /// of its own; a matrix without names has "1", "2", … Until then entries go by position, and that key counts as ignored.
    ///
    /// # Errors
    /// A name that only one side has.
    #[doc(hidden)]
    pub fn arranged(mut self, labels: &[String]) -> Result<Self, ReadError> {
        let Some(own) = self.labels.take() else { return Ok(self) };
        let places = match_names(&own, labels)?;
        self.ignored.retain(|key| key != "labels");
        for (key, rows) in self.parts.iter_mut().filter(|(key, _)| **key != Key::Lambda) {
            rows.iter_mut().for_each(|row| arrange(row, &places));
            if *key == Key::Star {
                arrange(rows, &places);
            }
        }
        Ok(self)
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = (Key, &[Vec<f64>])> {
        self.parts.iter().map(|(key, rows)| (*key, rows.as_slice()))
    }

    pub(crate) fn without(mut self, key: Key) -> Self {
        self.parts.remove(&key);
        self
    }

    /// The parts that are set.
    pub fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        self.parts.keys().copied().collect::<Vec<_>>().into_iter()
    }

    /// The JSON keys that were unknown or `null`. Show them, as they may be misspellings.
    pub fn ignored_keys(&self) -> &[String] {
        &self.ignored
    }
}

fn names(value: &Value) -> Option<Vec<String>> {
    let name = |name: &Value| name.as_str().map_or_else(|| name.to_string(), str::to_owned);
    match value {
        Value::Null => None,
        Value::Array(names) => Some(names.iter().map(name).collect()),
        other => Some(vec![name(other)]),
    }
}

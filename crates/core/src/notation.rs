//! Serialising results as exact text or as rounded doubles.

use crate::{Matrix, Semifield, Vector};
use serde::{Serialize, Serializer};

/// How scalars are serialised.
///
/// ```
/// use maxtimes_core::{Notation, Radical};
///
/// let x: Radical = "1/4".parse()?;
/// assert_eq!(serde_json::to_string(&Notation::Exact.scalar(&x))?, r#""1/4""#);
/// assert_eq!(serde_json::to_string(&Notation::Float.scalar(&x))?, "0.25");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// As strings of exact text.
    #[default]
    Exact,
    /// As correctly rounded doubles. JSON has no infinite numbers, so those are the strings
    /// `"inf"` and `"-inf"`.
    Float,
}

impl Notation {
    /// One scalar.
    pub fn scalar<S: Semifield>(self, value: &S) -> impl Serialize {
        Scalar(self, value)
    }

    /// A list of scalars.
    pub fn vector<S: Semifield>(self, entries: &[S]) -> impl Serialize {
        List(entries.iter().map(move |entry| self.scalar(entry)))
    }

    /// A list of vectors.
    pub fn vectors<S: Semifield>(self, vectors: &[Vector<S>]) -> impl Serialize {
        List(vectors.iter().map(move |vector| self.vector(vector)))
    }

    /// A list of rows.
    pub fn matrix<S: Semifield>(self, matrix: &Matrix<S>) -> impl Serialize {
        List((0..matrix.shape().0).map(move |i| self.vector(matrix.row(i))))
    }
}

struct Scalar<'a, S>(Notation, &'a S);

impl<S: Semifield> Serialize for Scalar<'_, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        match self.0 {
            Notation::Exact => self.1.serialize(serializer),
            Notation::Float => match self.1.to_f64() {
                finite if finite.is_finite() => serializer.serialize_f64(finite),
                infinite => serializer.collect_str(&infinite),
            },
        }
    }
}

struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

//! Serialising results as exact text or as rounded doubles.

use crate::{Algebra, Matrix, Semifield, Vector};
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
    #[doc(hidden)]
    MinPlusExact,
    #[doc(hidden)]
    MinPlusFloat,
}

impl Notation {
    /// This notation for the numbers of `algebra`, which for min-plus are held negated.
    #[must_use]
    pub fn in_algebra(self, algebra: Algebra) -> Self {
        match (algebra, self.is_float()) {
            (Algebra::MinPlus, false) => Self::MinPlusExact,
            (Algebra::MinPlus, true) => Self::MinPlusFloat,
            (_, false) => Self::Exact,
            (_, true) => Self::Float,
        }
    }

    /// The algebra in which this notation writes values of `S`.
    #[doc(hidden)]
    pub fn algebra<S: Semifield>(self) -> Algebra {
        match self {
            Self::MinPlusExact | Self::MinPlusFloat => Algebra::MinPlus,
            Self::Exact | Self::Float => Algebra::of::<S>(),
        }
    }

    /// Whether numbers are written as doubles.
    #[doc(hidden)]
    pub fn is_float(self) -> bool {
        matches!(self, Self::Float | Self::MinPlusFloat)
    }

    /// One scalar.
    pub fn scalar<S: Semifield>(self, value: &S) -> impl Serialize {
        Scalar(self, value)
    }

    /// A list of scalars.
    pub fn vector<S: Semifield>(self, entries: &[S]) -> impl Serialize {
        Sequence(entries.iter().map(move |entry| self.scalar(entry)))
    }

    /// A list of vectors.
    pub fn vectors<S: Semifield>(self, vectors: &[Vector<S>]) -> impl Serialize {
        Sequence(vectors.iter().map(move |vector| self.vector(vector)))
    }

    /// A list of rows.
    pub fn matrix<S: Semifield>(self, matrix: &Matrix<S>) -> impl Serialize {
        Sequence((0..matrix.shape().0).map(move |i| self.vector(matrix.row(i))))
    }
}

struct Scalar<'a, S>(Notation, &'a S);

impl<S: Semifield> Serialize for Scalar<'_, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        match self.0 {
            Notation::Exact => self.1.serialize(serializer),
            Notation::MinPlusExact => serializer.serialize_str(&Algebra::MinPlus.text(self.1)),
            Notation::Float | Notation::MinPlusFloat => {
                match self.0.algebra::<S>().to_f64(self.1) {
                    finite if finite.is_finite() => serializer.serialize_f64(finite),
                    infinite => serializer.collect_str(&infinite),
                }
            }
        }
    }
}

struct Sequence<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Sequence<I> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

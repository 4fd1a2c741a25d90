//! The value of an expression, as callers get it.

use super::{
    enclosed::Enclosed,
    text::{bracketed, listed},
};
use maxtimes_core::{Cone, Matrix, Notation, Radical, Semifield, Vector};
use serde::{Serialize, Serializer, ser::SerializeMap};
use std::fmt;

/// A value. It displays as an expression that reads back if it [is exact](Self::is_exact), and serialises as
/// [`record`](Self::record) does with exact notation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value<S = Radical> {
    /// A number, which is also a 1×1 matrix.
    Scalar(S),
    /// A column of two or more entries.
    Vector(Vector<S>),
    /// A matrix of two or more columns.
    Matrix(Matrix<S>),
    /// The union of one or more cones.
    Set(Vec<Cone<S>>),
    /// A finite list of scalars, vectors, matrices or sets, or of families of them.
    Family(Vec<Value<S>>),
    /// Whether a condition holds.
    Truth(bool),
    /// A scalar, vector or matrix that can only be shown rounded; in max-times alone.
    Enclosed(Enclosed),
}

impl<S: Semifield> Value<S> {
    /// Whether the text is exact: false if the value or a member of it is [`Enclosed`].
    pub fn is_exact(&self) -> bool {
        match self {
            Self::Family(members) => members.iter().all(Self::is_exact),
            other => !matches!(other, Self::Enclosed(_)),
        }
    }

    /// The object that `maxtimes eval --json` prints: `format`, `algebra`, `kind` and `value`.
    pub fn record(&self, notation: Notation) -> impl Serialize {
        Record::of(self, notation)
    }

    /// The value as an expression, with its numbers exact or as their nearest doubles.
    pub fn text(&self, notation: Notation) -> String {
        let algebra = notation.algebra::<S>();
        let number = |x: &S| {
            if notation.is_float() { format!("{:?}", algebra.to_f64(x)) } else { algebra.text(x) }
        };
        let span = |cone: &Cone<S>| {
            let columns = generator_matrix(cone);
            format!("span({})", bracketed(columns.shape(), |place| number(&columns[place])))
        };
        match self {
            Self::Scalar(x) => number(x),
            Self::Vector(x) => bracketed((x.len(), 1), |(i, _)| number(&x[i])),
            Self::Matrix(a) => bracketed(a.shape(), |place| number(&a[place])),
            Self::Set(cones) if cones.len() == 1 => span(&cones[0]),
            Self::Set(cones) => format!("union({})", listed(cones.iter().map(span))),
            Self::Family(members) => {
                format!("{{{}}}", listed(members.iter().map(|member| member.text(notation))))
            }
            Self::Enclosed(it) if it.shape() == (1, 1) => it.entry_text((0, 0), notation),
            Self::Enclosed(it) => bracketed(it.shape(), |place| it.entry_text(place, notation)),
            Self::Truth(truth) => truth.to_string(),
        }
    }
}

/// The generators as columns; one column of zeros for the cone that has none.
pub(super) fn generator_matrix<S: Semifield>(cone: &Cone<S>) -> Matrix<S> {
    match cone.generators() {
        [] => Matrix::zeros(cone.dimension(), 1),
        all => Matrix::from_fn(cone.dimension(), all.len(), |i, j| all[j][i].clone()),
    }
}

impl<S: Semifield> fmt::Display for Value<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Notation::Exact))
    }
}

impl<S: Semifield> Serialize for Value<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.record(Notation::Exact).serialize(serializer)
    }
}

pub(super) struct Record<'a, S> {
    value: &'a Value<S>,
    notation: Notation,
    outermost: bool,
}

impl<'a, S> Record<'a, S> {
    pub(super) fn of(value: &'a Value<S>, notation: Notation) -> Self {
        Self { value, notation, outermost: true }
    }
}

impl<S: Semifield> Serialize for Record<'_, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        fn finish<M: SerializeMap>(
            mut map: M,
            kind: &str,
            value: impl Serialize,
        ) -> Result<M::Ok, M::Error> {
            map.serialize_entry("kind", kind)?;
            map.serialize_entry("value", &value)?;
            map.end()
        }
        let notation = self.notation;
        let mut map = serializer.serialize_map(None)?;
        if self.outermost {
            map.serialize_entry("format", "maxtimes/value/1")?;
            map.serialize_entry("algebra", notation.algebra::<S>().name())?;
        }
        match self.value {
            Value::Scalar(x) => finish(map, "scalar", notation.scalar(x)),
            Value::Vector(x) => finish(map, "vector", notation.vector(x)),
            Value::Matrix(a) => finish(map, "matrix", notation.matrix(a)),
            Value::Set(cones) => {
                let cones = cones.iter().map(|cone| notation.vectors(cone.generators()));
                finish(map, "set", cones.collect::<Vec<_>>())
            }
            Value::Family(members) => {
                let members =
                    members.iter().map(|value| Record { value, notation, outermost: false });
                finish(map, "family", members.collect::<Vec<_>>())
            }
            Value::Enclosed(enclosed) => {
                let (kind, value) = enclosed.record(notation);
                map.serialize_entry("enclosed", &true)?;
                finish(map, kind, value)
            }
            Value::Truth(truth) => finish(map, "truth", truth),
        }
    }
}

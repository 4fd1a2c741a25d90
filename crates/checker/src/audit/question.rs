//! One case, in any algebra and for any subject.

use super::tag::Tag;
use crate::check::{ExactMatrix, json};
use maxtimes_core::Algebra;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

/// A case to solve. It serialises as the line that an audited program receives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub(super) id: usize,
    pub(super) tags: Vec<Tag>,
    /// At least one.
    pub(super) givens: Vec<Given>,
    /// A rating's one matrix is sent bare, and a spec's givens by name.
    pub(super) is_rating: bool,
}

/// An input of a [`Question`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Given {
    pub(super) name: String,
    pub(super) dimensions: usize,
    /// For the rows and the columns, which of the question's shared sizes counts them.
    pub(super) axes: [Option<usize>; 2],
    pub(super) exact: ExactMatrix,
}

impl Given {
    /// Its name in the spec; `matrix` in a rating.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// 0 for a scalar, 1 for a vector and 2 for a matrix, whatever its sizes are.
    pub fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// Its value. A vector is a column.
    pub fn exact(&self) -> &ExactMatrix {
        &self.exact
    }

    /// The rows, correctly rounded.
    pub fn doubles(&self) -> Vec<Vec<f64>> {
        self.exact.doubles().chunks(self.exact.shape().1).map(<[f64]>::to_vec).collect()
    }

    fn json(&self, exact: bool) -> Value {
        let entries = match exact {
            true => self.exact.texts().into_iter().map(Value::from).collect(),
            false => self.exact.doubles().into_iter().map(json::double).collect(),
        };
        json::nested(entries, self.exact.shape().1, self.dimensions)
    }
}

impl Question {
    /// Its place in the suite, from 1. The cases tried in shrinking continue the count.
    pub fn id(&self) -> usize {
        self.id
    }

    /// Its features.
    pub fn tags(&self) -> &[Tag] {
        &self.tags
    }

    /// The algebra.
    pub fn algebra(&self) -> Algebra {
        self.givens[0].exact.algebra()
    }

    /// The inputs, in the order of the spec.
    pub fn givens(&self) -> &[Given] {
        &self.givens
    }

    /// The input of this name.
    pub fn given(&self, name: &str) -> Option<&Given> {
        self.givens.iter().find(|given| given.name == name)
    }

    /// The inputs as exact text or as doubles.
    #[doc(hidden)]
    pub fn inputs(&self, exact: bool) -> Value {
        if self.is_rating {
            return self.givens[0].json(exact);
        }
        self.givens.iter().map(|given| (given.name.clone(), given.json(exact))).collect()
    }

    /// Whether this is the one matrix of a rating.
    #[doc(hidden)]
    pub fn is_rating(&self) -> bool {
        self.is_rating
    }

    pub(super) fn entries(&self) -> usize {
        self.givens
            .iter()
            .map(|given| given.exact.shape())
            .map(|(rows, columns)| rows * columns)
            .sum()
    }

    /// The question that the doubles denote, if it is another.
    pub(super) fn rounded(&self) -> Option<Self> {
        let mut rounded = self.clone();
        for given in &mut rounded.givens {
            given.exact = given.exact.rounded()?;
        }
        (rounded != *self).then_some(rounded)
    }

    pub(super) fn request(&self) -> Map<String, Value> {
        let entries = [
            ("id", self.id.into()),
            ("algebra", self.algebra().name().into()),
            (if self.is_rating { "matrix" } else { "given" }, self.inputs(false)),
            ("exact", self.inputs(true)),
        ];
        entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
    }

    /// The line that `maxtimes vectors` writes.
    pub(super) fn solved(&self, format: &str, [answer, rounded]: [Value; 2]) -> Value {
        let mut line = serde_json::json!({"format": format});
        self.request().into_iter().for_each(|(key, value)| line[key] = value);
        line["tags"] = self.tags.iter().map(|tag| tag.name()).collect();
        (line["answer"], line["rounded"]) = (answer, rounded);
        line
    }
}

impl Serialize for Question {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.request().serialize(serializer)
    }
}

//! One question for a program, and its two JSON forms.

use super::{AuditError, Tag};
use crate::check::{Options, reference::Reference};
use maxtimes_core::{Algebra, Matrix, Notation, Radical, Semifield};
use maxtimes_solvers::{Rating, min_quadratic};
use serde::{Serialize, Serializer, ser::SerializeMap};
use serde_json::{Value, json};

/// A matrix to solve. It serialises as the line that an audited program receives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case<S = Radical> {
    pub(super) id: usize,
    pub(super) tags: Vec<Tag>,
    pub(super) matrix: Matrix<S>,
}

impl<S: Semifield> Case<S> {
    /// Its place in the suite, from 1. The matrices tried in shrinking continue the count.
    pub fn id(&self) -> usize {
        self.id
    }

    /// Its features.
    pub fn tags(&self) -> &[Tag] {
        &self.tags
    }

    /// The exact matrix.
    pub fn matrix(&self) -> &Matrix<S> {
        &self.matrix
    }

    /// The rows, correctly rounded.
    pub fn doubles(&self) -> Vec<Vec<f64>> {
        self.matrix.rows().map(|row| row.iter().map(S::to_f64).collect()).collect()
    }

    /// The line that `maxtimes vectors` writes: the case with its tags, its exact `answer`, and
    /// that answer `rounded` to doubles.
    ///
    /// # Errors
    /// If solving passes a limit.
    pub fn solved(&self) -> Result<impl Serialize + use<S>, AuditError> {
        let reference = Reference::new(Algebra::of::<S>(), &self.matrix, &Options::default())?;
        let star = reference.star()?;
        let solution = min_quadratic(&self.matrix)?;
        let least = star.columns().map(|b| b.iter().max().map_or_else(S::one, S::conj));
        let least: Vec<S> = least.collect();
        let rating = Rating::of(&self.matrix).ok();
        let answer = |notation: Notation| {
            let mut answer = json!({
                "lambda": notation.scalar(&reference.lambda),
                "star": notation.matrix(star),
                "generators": notation.vectors(solution.cone().generators()),
                "least": notation.vector(&least),
            });
            if let Some(rating) = &rating {
                answer["most"] = json!(notation.vector(rating.most_scores()));
            }
            answer
        };
        let (answer, rounded) = (answer(Notation::Exact), answer(Notation::Float));
        let (format, tags) = ("maxtimes/vectors/1", self.tags.clone());
        Ok(Solved { format, case: self.clone(), tags, answer, rounded })
    }
}

#[derive(Serialize)]
#[serde(bound = "")]
struct Solved<S: Semifield> {
    format: &'static str,
    #[serde(flatten)]
    case: Case<S>,
    tags: Vec<Tag>,
    answer: Value,
    rounded: Value,
}

impl<S: Semifield> Serialize for Case<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("id", &self.id)?;
        object.serialize_entry("algebra", S::NAME)?;
        object.serialize_entry("matrix", &Notation::Float.matrix(&self.matrix))?;
        object.serialize_entry("exact", &self.matrix)?;
        object.end()
    }
}

//! The answers of `solve` as JSON.

use super::answer::Answer;
use maxtimes_core::{Labels, Matrix, Notation, Semifield};
use maxtimes_solvers::Branch;
use serde::{Serialize, Serializer, ser::SerializeMap};
use std::borrow::Cow;

pub(super) struct Record<'a, S: Semifield> {
    pub(super) answer: &'a Answer<S>,
    /// Of the columns or nodes, of which there are `count`.
    pub(super) labels: Cow<'a, Labels>,
    pub(super) count: usize,
    pub(super) notation: Notation,
}

impl<S: Semifield> Serialize for Record<'_, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let Self { answer, ref labels, count, notation } = *self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("format", &format!("maxtimes/{}/1", answer.problem()))?;
        map.serialize_entry("algebra", notation.algebra::<S>().name())?;
        map.serialize_entry("labels", &labels.of(0..count))?;
        match answer {
            Answer::Radius(radius) | Answer::Ratio(radius) => {
                let cycle = labels.of(radius.critical_cycle().iter().copied());
                let classes = radius.critical_classes();
                let classes = || classes.iter().map(|class| labels.of(class.iter().copied()));
                map.serialize_entry("value", &notation.scalar(radius.value()))?;
                map.serialize_entry("critical_cycle", &cycle)?;
                map.serialize_entry("critical_classes", &Streamed(classes))?;
            }
            Answer::CycleTimes(rates) => {
                map.serialize_entry("cycle_times", &notation.vector(rates))?
            }
            Answer::Star(star) => map.serialize_entry("star", &notation.matrix(star))?,
            Answer::Eigen(solution) | Answer::MinQuadratic(solution) => {
                map.serialize_entry("value", &notation.scalar(solution.value()))?;
                map.serialize_entry("generators", &notation.vectors(solution.cone().generators()))?;
            }
            Answer::MinSpread { solution, cone, enumerate } => {
                map.serialize_entry("value", &notation.scalar(solution.value()))?;
                map.serialize_entry("sparsified", &notation.matrix(solution.sparsified()))?;
                map.serialize_entry("family_size", &solution.family_size().to_string())?;
                map.serialize_entry("generators", &notation.vectors(cone.generators()))?;
                if *enumerate {
                    let members = || solution.family().map(|member| Member(member, notation));
                    map.serialize_entry("family", &Streamed(members))?;
                }
            }
            Answer::MaxSpread(solution) => {
                let branches = || solution.branches().map(|branch| BranchRecord(branch, notation));
                map.serialize_entry("value", &notation.scalar(solution.value()))?;
                map.serialize_entry("branches", &Streamed(branches))?;
            }
        }
        map.end()
    }
}

/// A list whose items are made as they are written.
struct Streamed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self.0())
    }
}

struct Member<S>(Matrix<S>, Notation);

impl<S: Semifield> Serialize for Member<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.1.matrix(&self.0).serialize(serializer)
    }
}

struct BranchRecord<S: Semifield>(Branch<S>, Notation);

impl<S: Semifield> Serialize for BranchRecord<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let Self(branch, notation) = self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("s", &(branch.row() + 1))?;
        map.serialize_entry("k", &(branch.column() + 1))?;
        map.serialize_entry("generators", &notation.vectors(branch.cone().generators()))?;
        map.end()
    }
}

//! The stored forms of the methods' results.

use super::{Decision, Front, Outcome, Stage, Standing, Weighted};
use maxtimes_core::Notation;
use serde::{Serialize, Serializer};
use std::slice;

impl Weighted {
    /// The object that `maxtimes decide --json` prints, in the format `maxtimes/decision/1`.
    pub fn record(&self, notation: Notation) -> impl Serialize {
        let names = self.criteria().labels();
        WeightedRecord {
            format: "maxtimes/decision/1",
            method: "weighted",
            labels: self.labels(),
            criteria: self.criteria().record(notation),
            least: solutions(slice::from_ref(self.least()), names, notation),
            most: solutions(self.most(), names, notation),
            standing: standing(&self.standing(), self.labels()),
        }
    }
}

impl Decision {
    /// The object that `maxtimes decide --json` prints: the rating's record, with more keys.
    pub fn record(&self, notation: Notation) -> impl Serialize {
        let stages = self.stages.iter().map(|stage| StageRecord {
            lambda: notation.scalar(stage.rating().lambda()),
            unique: stage.rating().is_unique(),
            causes: causes(stage, &self.names, notation),
        });
        DecisionRecord {
            rating: self.rating().record(notation),
            method: self.method,
            criteria: &self.names,
            errors: notation.vector(&self.errors),
            stages: stages.collect(),
            standing: standing(&self.standing(), self.rating().labels()),
        }
    }
}

impl Front {
    /// The object that `maxtimes decide --method pareto --json` prints, in the format
    /// `maxtimes/front/1`.
    pub fn record(&self, notation: Notation) -> impl Serialize {
        let vertices = self.vertices().iter().map(move |vertex| VertexRecord {
            errors: notation.vector(vertex.errors()),
            scores: notation.vector(vertex.rating().least_scores()),
            unique: vertex.rating().is_unique(),
        });
        FrontRecord {
            format: "maxtimes/front/1",
            method: "pareto",
            labels: self.labels(),
            criteria: &self.names,
            vertices: vertices.collect(),
            standing: standing(&self.standing(), self.labels()),
        }
    }
}

/// As the exact [`record`](Self::record).
impl Serialize for Front {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.record(Notation::Exact).serialize(serializer)
    }
}

/// As the exact [`record`](Self::record).
impl Serialize for Weighted {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.record(Notation::Exact).serialize(serializer)
    }
}

/// As the exact [`record`](Self::record).
impl Serialize for Decision {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.record(Notation::Exact).serialize(serializer)
    }
}

#[derive(Serialize)]
struct WeightedRecord<'a, R, S> {
    format: &'static str,
    method: &'static str,
    labels: &'a [String],
    criteria: R,
    least: S,
    most: S,
    #[serde(flatten)]
    standing: StandingRecord<'a>,
}

#[derive(Serialize)]
struct DecisionRecord<'a, R, V, S> {
    #[serde(flatten)]
    rating: R,
    method: &'static str,
    criteria: &'a [String],
    errors: V,
    stages: Vec<S>,
    #[serde(flatten)]
    standing: StandingRecord<'a>,
}

#[derive(Serialize)]
struct FrontRecord<'a, V> {
    format: &'static str,
    method: &'static str,
    labels: &'a [String],
    criteria: &'a [String],
    vertices: Vec<VertexRecord<V>>,
    #[serde(flatten)]
    standing: StandingRecord<'a>,
}

#[derive(Serialize)]
struct VertexRecord<V> {
    errors: V,
    scores: V,
    unique: bool,
}

#[derive(Serialize)]
struct StageRecord<N, C> {
    lambda: N,
    unique: bool,
    causes: C,
}

#[derive(Serialize)]
struct StandingRecord<'a> {
    winners: Vec<&'a String>,
    contenders: Vec<&'a String>,
}

fn standing<'a>(standing: &Standing, labels: &'a [String]) -> StandingRecord<'a> {
    let named = |alternatives: &[usize]| alternatives.iter().map(|&i| &labels[i]).collect();
    StandingRecord { winners: named(standing.winners()), contenders: named(standing.contenders()) }
}

fn solutions<'a>(
    outcomes: &'a [Outcome],
    names: &'a [String],
    notation: Notation,
) -> impl Serialize {
    #[derive(Serialize)]
    struct SolutionRecord<V, N, C> {
        weights: V,
        lambda: N,
        contrast: N,
        scores: V,
        causes: C,
    }
    let solutions = outcomes.iter().flat_map(|outcome| {
        outcome.scores().iter().map(move |scores| SolutionRecord {
            weights: notation.vector(outcome.weights()),
            lambda: notation.scalar(outcome.stage().rating().lambda()),
            contrast: notation.scalar(outcome.contrast()),
            scores: notation.vector(scores),
            causes: causes(outcome.stage(), names, notation),
        })
    });
    solutions.collect::<Vec<_>>()
}

fn causes<'a>(stage: &'a Stage, names: &'a [String], notation: Notation) -> impl Serialize {
    #[derive(Serialize)]
    struct CauseRecord<'a, N> {
        criterion: Option<&'a String>,
        arc: [&'a String; 2],
        value: N,
    }
    let causes = stage.causes().iter().map(|cause| CauseRecord {
        criterion: cause.criterion().map(|k| &names[k]),
        arc: <[usize; 2]>::from(cause.arc()).map(|i| &stage.rating().labels()[i]),
        value: notation.scalar(cause.value()),
    });
    causes.collect::<Vec<_>>()
}

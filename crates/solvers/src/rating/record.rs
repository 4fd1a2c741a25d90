//! The stored form of a rating.

use super::{Rating, scores::Scores};
use crate::{Branch, error::Result, graph};
use maxtimes_core::{Limits, Notation, Semifield};
use serde::{Serialize, Serializer, ser::SerializeMap};

const FORMAT: &str = "maxtimes/rating/1";

impl<S: Semifield> Rating<S> {
    /// The object that `maxtimes rate --json` prints, in the format `maxtimes/rating/1`.
    pub fn record(&self, notation: Notation) -> impl Serialize {
        Record { rating: self, notation, branches: None }
    }

    /// The object that `maxtimes rate --json --full` prints: the record with the matrix, the star,
    /// the order and all solution sets.
    ///
    /// # Errors
    /// Those of [`most_branches`](Self::most_branches).
    pub fn full_record(&self, notation: Notation, limits: &Limits) -> Result<impl Serialize> {
        Ok(Record { rating: self, notation, branches: Some(self.most_branches(limits)?) })
    }
}

impl<S: Semifield> Serialize for Rating<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.record(Notation::Exact).serialize(serializer)
    }
}

struct Record<'a, S> {
    rating: &'a Rating<S>,
    notation: Notation,
    /// Present in a full record.
    branches: Option<Vec<Branch<S>>>,
}

#[derive(Serialize)]
struct Extreme<N, V, G, B> {
    contrast: N,
    scores: V,
    #[serde(skip_serializing_if = "Option::is_none")]
    generators: Option<G>,
    #[serde(skip_serializing_if = "Option::is_none")]
    minimal: Option<G>,
    #[serde(skip_serializing_if = "Option::is_none")]
    branches: Option<B>,
}

#[derive(Serialize)]
struct NamedBranch<'a, G> {
    top: &'a str,
    bottom: &'a str,
    generators: G,
}

impl<S: Semifield> Serialize for Record<'_, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let Self { rating, notation, ref branches } = *self;
        let full = branches.is_some();
        let label = |i: usize| rating.labels()[i].as_str();
        let named = |(i, j): (usize, usize)| [label(i), label(j)];
        let cycle = rating.critical_cycle();

        let scores = Scores::of(rating, notation);

        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("format", FORMAT)?;
        map.serialize_entry("labels", &rating.labels())?;
        map.serialize_entry("lambda", &notation.scalar(rating.lambda()))?;
        let stops: Vec<&str> = cycle.iter().copied().map(label).collect();
        map.serialize_entry("critical_cycle", &stops)?;
        if rating.bounds().is_some() {
            let bounds = graph::arcs_of(cycle).filter(|&(i, j)| rating.is_bound(i, j));
            map.serialize_entry("critical_bounds", &bounds.map(named).collect::<Vec<_>>())?;
        }
        map.serialize_entry("unique", &rating.is_unique())?;
        let least = Extreme {
            contrast: notation.scalar(rating.least_contrast()),
            scores: scores.highest().collect::<Vec<_>>(),
            generators: full.then(|| notation.vectors(rating.least_cone().generators())),
            minimal: None,
            branches: None::<()>,
        };
        map.serialize_entry("least", &least)?;
        let named_branches = branches.iter().flatten().map(|branch| NamedBranch {
            top: label(branch.column),
            bottom: label(branch.row),
            generators: notation.vectors(branch.cone.generators()),
        });
        let most = Extreme {
            contrast: notation.scalar(rating.most_contrast()),
            scores: scores.most().collect::<Vec<_>>(),
            generators: None,
            minimal: full.then(|| notation.vectors(rating.most_minimal())),
            branches: full.then(|| named_branches.collect::<Vec<_>>()),
        };
        map.serialize_entry("most", &most)?;
        map.serialize_entry("ranges", &scores.lowest().zip(scores.highest()).collect::<Vec<_>>())?;
        if !full {
            return map.end();
        }

        map.serialize_entry("matrix", &notation.matrix(rating.matrix()))?;
        if let Some(bounds) = rating.bounds() {
            map.serialize_entry("bounds", &notation.matrix(bounds))?;
        }
        map.serialize_entry("star", &notation.matrix(rating.star()))?;
        map.serialize_entry("generators", &notation.vectors(rating.optimal_cone().generators()))?;
        let arcs = rating.critical_arcs().iter().copied().map(named);
        map.serialize_entry("critical_arcs", &arcs.collect::<Vec<_>>())?;
        let all = 0..rating.labels().len();
        let pairs = all.clone().flat_map(|i| all.clone().map(move |j| (i, j)));
        let order = pairs.filter(|&(i, j)| i != j && rating.always_at_least(i, j));
        map.serialize_entry("order", &order.map(named).collect::<Vec<_>>())?;
        map.end()
    }
}

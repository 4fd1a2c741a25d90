//! Reads a graph's certificate. Only its form is checked here.

use crate::{
    Result,
    json::{self, Object, Text, expect_format, malformed, not_null, passed},
};
use maxtimes_core::{
    Algebra, Column, Labels, Limits, MaxPlus, Number, Semifield, check_graph_size,
};
use serde::{
    Deserialize, Deserializer,
    de::{SeqAccess, Visitor},
};
use serde_json::value::RawValue;
use std::{collections::HashSet, fmt};

/// The value of the `format` key in the certificate of a graph.
pub const GRAPH_FORMAT: &str = "maxtimes/graph-certificate/1";

/// Each list has an entry for every node or for every arc. Nodes count from 1, and are in range. No
/// weight is the algebra's zero, and no time is negative.
pub(super) struct GraphCertificate<'a, S> {
    pub(super) algebra: Algebra,
    pub(super) order: usize,
    pub(super) labels: Labels,
    pub(super) tails: Vec<u32>,
    pub(super) heads: Vec<u32>,
    pub(super) weights: Column<S>,
    /// `None` if every time is 1.
    pub(super) times: Option<Column<MaxPlus>>,
    pub(super) value: S,
    pub(super) critical_cycle: Vec<Text<'a>>,
    pub(super) cycle: Vec<u32>,
    pub(super) levels: Vec<u32>,
    pub(super) potentials: Column<S>,
}

/// The long lists are read later, once the algebra is known, and side by side.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Stored<'a> {
    format: String,
    problem: String,
    algebra: String,
    #[serde(borrow)]
    graph: Object<StoredGraph<'a>>,
    #[serde(borrow)]
    result: Object<StoredAnswer<'a>>,
    #[serde(borrow)]
    witness: Object<StoredWitness<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredGraph<'a> {
    nodes: usize,
    #[serde(default, deserialize_with = "not_null")]
    labels: Option<Vec<String>>,
    from: Vec<u32>,
    to: Vec<u32>,
    #[serde(borrow)]
    weights: &'a RawValue,
    #[serde(borrow, default, deserialize_with = "not_null")]
    times: Option<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredAnswer<'a> {
    value: String,
    #[serde(borrow)]
    critical_cycle: Vec<Text<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredWitness<'a> {
    cycle: Vec<u32>,
    levels: Vec<u32>,
    #[serde(borrow)]
    potentials: &'a RawValue,
}

impl<'a> Stored<'a> {
    pub(super) fn read(json: &'a [u8]) -> Result<Self> {
        let stored: Self = json::document(json, GRAPH_FORMAT)?;
        expect_format("format", &stored.format, GRAPH_FORMAT).map(|()| stored)
    }

    pub(super) fn algebra(&self) -> Result<Algebra> {
        self.algebra.parse().map_err(|error| malformed("algebra", error))
    }

    pub(super) fn is_ratio(&self) -> Result<bool> {
        match (self.problem.as_str(), self.graph.0.times) {
            ("ratio", _) => Ok(true),
            ("radius", None) => Ok(false),
            ("radius", _) => Err(malformed("graph.times", "only a ratio has times")),
            _ => Err(malformed("problem", "must be \"radius\" or \"ratio\"")),
        }
    }

    pub(super) fn certificate<S: Semifield>(
        self,
        limits: &Limits,
    ) -> Result<GraphCertificate<'a, S>> {
        let algebra = self.algebra()?;
        let (Object(graph), Object(result), Object(witness)) =
            (self.graph, self.result, self.witness);
        let (order, arcs) = (graph.nodes, graph.from.len());
        check_graph_size(order.max(arcs), limits).map_err(passed("graph"))?;
        expect_length("graph.to", graph.to.len(), arcs)?;
        expect_length("witness.levels", witness.levels.len(), order)?;
        if let Some(node) =
            graph.from.iter().chain(&graph.to).find(|&&i| i == 0 || i as usize > order)
        {
            return Err(malformed("graph", format_args!("there is no node {node}")));
        }
        if let Some(names) = &graph.labels {
            expect_length(
                "graph.labels, without repeats",
                HashSet::<_>::from_iter(names).len(),
                order,
            )?;
            expect_length("graph.labels", names.len(), order)?;
        }
        let regular = |x: &Number<S>| x.is_zero().then_some("the zero of the algebra");
        let forward = |time: &Number<MaxPlus>| time.is_negative().then_some("negative");
        let times = |list| column("graph.times", list, arcs, Algebra::MaxPlus, forward, limits);
        let ((weights, times), potentials) = rayon::join(
            || {
                let weights =
                    column("graph.weights", graph.weights, arcs, algebra, regular, limits);
                (weights, graph.times.map(times).transpose())
            },
            || column("witness.potentials", witness.potentials, order, algebra, regular, limits),
        );
        let value = |limits: &Limits| algebra.parse(&result.value, limits);
        Ok(GraphCertificate {
            algebra,
            order,
            labels: graph.labels.map_or(Labels::From(1), Labels::Names),
            tails: graph.from,
            heads: graph.to,
            weights: weights?,
            times: times?,
            value: json::number(format_args!("result.value"), &result.value, limits, value)?,
            critical_cycle: result.critical_cycle,
            cycle: witness.cycle,
            levels: witness.levels,
            potentials: potentials?,
        })
    }
}

fn expect_length(place: &str, found: usize, expected: usize) -> Result<()> {
    if found == expected {
        return Ok(());
    }
    Err(malformed(place, format_args!("{found} entries where {expected} are needed")))
}

/// A list of `length` numbers, with none of which `fault` finds fault.
fn column<S: Semifield>(
    place: &str,
    list: &RawValue,
    length: usize,
    algebra: Algebra,
    fault: impl Fn(&Number<S>) -> Option<&'static str>,
    limits: &Limits,
) -> Result<Column<S>> {
    let mut column = Column::default();
    column.reserve(length);
    let mut push = |text: &str| {
        let entry = column.len() + 1;
        let place = format_args!("{place}, entry {entry}");
        let number =
            json::number(place, text, limits, |limits| Number::parse(text, algebra, limits))?;
        fault(&number)
            .map_or(Ok(()), |fault| Err(malformed(place, format_args!("may not be {fault}"))))?;
        column.push(number);
        Ok(())
    };
    let read = serde_json::Deserializer::from_str(list.get()).deserialize_seq(EachText(&mut push));
    read.map_err(|_| malformed(place, "must be a list of strings"))??;
    expect_length(place, column.len(), length).map(|()| column)
}

/// Hands each string of a list to a function, until that fails.
struct EachText<'f>(&'f mut dyn FnMut(&str) -> Result<()>);

impl<'de> Visitor<'de> for EachText<'_> {
    type Value = Result<()>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of strings")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Result<()>, A::Error> {
        let mut outcome = Ok(());
        while let Some(Text(text)) = list.next_element()? {
            outcome = outcome.and_then(|()| self.0(&text));
        }
        Ok(outcome)
    }
}

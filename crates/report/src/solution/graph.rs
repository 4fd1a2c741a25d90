//! The answers about a graph, on one screen however large it is.

use super::{
    answer::Answer,
    record::Record,
    signed::{brief, precise_equation as equation},
};
use crate::{
    names,
    number::count,
    section::{self, Section},
    table::Table,
};
use maxtimes_certificate::VerifiedGraph;
use maxtimes_core::{Algebra, Cone, Graph, Labels, Limits, MaxPlus, Notation, Radical, Semifield};
use maxtimes_solvers::Radius;
use serde::Serialize;
use std::{borrow::Cow, collections::BTreeMap};

/// The most nodes in a sentence, rows in a table, and classes or generators.
const MOST_NODES: usize = 10;
const MOST_ROWS: usize = 10;
const MOST_SETS: usize = 3;
const NAME_WIDTH: usize = 24;

/// Means and ratios are the same either way, but these results are not.
const DIRECTION: &str =
    "An arc from i to j makes i wait for j. Reverse the arcs of an event graph.";

/// A radius, a ratio, cycle times or eigenvectors, with the graph that they are about.
pub struct SolvedGraph<S: Semifield> {
    pub(super) answer: Answer<S>,
    pub(super) algebra: Algebra,
    pub(super) graph: Graph<S>,
    pub certificate: Option<Vec<u8>>,
}

impl<S: Semifield> SolvedGraph<S> {
    pub fn record(&self, notation: Notation) -> impl Serialize {
        let (labels, count) = (Cow::Borrowed(self.graph.labels()), self.graph.order());
        Record { answer: &self.answer, labels, count, notation: notation.in_algebra(self.algebra) }
    }

    /// With styles for a terminal.
    pub fn text(&self) -> String {
        let opening = |name: &str, value: &S| {
            let size = size(self.graph.order(), self.graph.arc_count());
            Section::new("").paragraph(format!("{size}: {}", equation(self.algebra, name, value)))
        };
        let sections = match &self.answer {
            Answer::Radius(radius) | Answer::Ratio(radius) => {
                let name = best_cycle(self.algebra, matches!(self.answer, Answer::Ratio(_)));
                [opening(&name, radius.value())].into_iter().chain(self.critical(radius)).collect()
            }
            Answer::CycleTimes(rates) => {
                let best = rates.iter().max().cloned().unwrap_or_else(S::zero);
                vec![
                    opening(&best_cycle(self.algebra, false), &best),
                    self.rates(rates).paragraph(DIRECTION),
                ]
            }
            Answer::Eigen(solution) => {
                vec![
                    opening("principal eigenvalue λ", solution.value()),
                    self.cone(solution.cone()).paragraph(DIRECTION),
                ]
            }
            _ => unreachable!("the other problems are solved on the graph's matrix"),
        };
        let text = section::text(&sections);
        let footnote = match (text.contains('…'), text.contains('≈')) {
            (false, false) => return text,
            (false, true) => crate::rating::footnote(),
            (true, rounded) => Section::new("").paragraph(format!(
                "… marks what is left out{}. --json gives every result whole and exactly.",
                if rounded { ", and ≈ a rounded decimal" } else { "" }
            )),
        };
        format!("{text}\n{}", section::text(&[footnote]))
    }

    fn critical(&self, radius: &Radius<S>) -> Vec<Section> {
        let (cycle, classes) = (radius.critical_cycle(), radius.critical_classes());
        if cycle.is_empty() {
            return vec![Section::new("").paragraph("The graph has no cycle.")];
        }
        let labels = self.graph.labels();
        let class = |members: &Vec<usize>| match members.len() {
            ..=MOST_NODES => format!("{{{}}}", abridged(labels, members, ", ")),
            many => format!("{{{}}} with {many} nodes", abridged(labels, members, ", ")),
        };
        let mut shown: Vec<String> = classes.iter().take(MOST_SETS).map(class).collect();
        if classes.len() > MOST_SETS {
            shown.push(format!("… and {} more", classes.len() - MOST_SETS));
        }
        vec![
            Section::new(format!("Critical cycle, of {}", count(cycle.len(), "arc")))
                .paragraph(round_trip(labels, cycle)),
            Section::new("Critical classes").paragraph(shown.join(", ")),
        ]
    }

    /// A row for each value, from the best.
    fn rates(&self, rates: &[S]) -> Section {
        const EXAMPLES: usize = 4;
        let mut groups: BTreeMap<&S, (usize, Vec<usize>)> = BTreeMap::new();
        for (node, rate) in rates.iter().enumerate() {
            let (size, first) = groups.entry(rate).or_default();
            *size += 1;
            first.extend((first.len() < EXAMPLES).then_some(node));
        }
        let mut table = Table::new(["cycle time", "nodes", "which"]);
        for (rate, (size, first)) in groups.iter().rev().take(MOST_ROWS) {
            let more = if *size > EXAMPLES { ", …" } else { "" };
            let nodes = abridged(self.graph.labels(), first, ", ") + more;
            table.row([brief(self.algebra, *rate), size.to_string(), nodes]);
        }
        if groups.len() > MOST_ROWS {
            table.row([format!("… {} more", groups.len() - MOST_ROWS)]);
        }
        Section::new("Cycle times: the best mean of a cycle within reach").table(table)
    }

    /// A column for each generator.
    fn cone(&self, cone: &Cone<S>) -> Section {
        let (generators, order) = (cone.generators(), self.graph.order());
        let shown = &generators[..generators.len().min(MOST_SETS)];
        let more = (generators.len() > MOST_SETS).then(|| "…".to_owned());
        let titles = (1..=shown.len()).map(|number| format!("g{number}"));
        let mut table =
            Table::new(["node".to_owned()].into_iter().chain(titles).chain(more.clone()));
        for node in 0..order.min(MOST_ROWS) {
            let cells = shown.iter().map(|x| brief(self.algebra, &x[node]));
            table.row(
                [name(self.graph.labels(), node)].into_iter().chain(cells).chain(more.clone()),
            );
        }
        if order > MOST_ROWS {
            table.row(["…"]);
        }
        Section::new(format!("Eigenvectors: the span of {}", count(generators.len(), "generator")))
            .table(table)
    }
}

fn size(order: usize, arcs: usize) -> String {
    format!("{}, {}", count(order, "node"), count(arcs, "arc"))
}

fn best_cycle(algebra: Algebra, is_ratio: bool) -> String {
    let best = match algebra {
        Algebra::MaxTimes => "greatest geometric",
        Algebra::MinPlus => "least",
        _ => "greatest",
    };
    format!("{best} cycle {} λ", if is_ratio { "ratio" } else { "mean" })
}

fn name(labels: &Labels, node: usize) -> String {
    labels.with(node, |label| {
        if label.len() <= NAME_WIDTH && label.bytes().all(|byte| byte.is_ascii_digit()) {
            return format!("#{label}");
        }
        names::shown(&[label.to_owned()], NAME_WIDTH).concat()
    })
}

/// The names of all the nodes, or of the first few and the last.
fn abridged(labels: &Labels, nodes: &[usize], joint: &str) -> String {
    let is_long = nodes.len() > MOST_NODES;
    let first = &nodes[..if is_long { MOST_NODES / 2 } else { nodes.len() }];
    let mut names: Vec<String> = first.iter().map(|&node| name(labels, node)).collect();
    if is_long {
        names.extend(["…".to_owned(), name(labels, nodes[nodes.len() - 1])]);
    }
    names.join(joint)
}

fn round_trip(labels: &Labels, cycle: &[usize]) -> String {
    format!("{} → {}", abridged(labels, cycle, " → "), name(labels, cycle[0]))
}

/// Why a graph has no best ratio.
pub(super) fn timeless_cycle(labels: &Labels, cycle: &[usize]) -> String {
    format!("the cycle {} takes no time, so it has no ratio", round_trip(labels, cycle))
}

/// What an accepted certificate says.
pub(super) fn proved_cycle(verified: &VerifiedGraph) -> String {
    fn worded<S: Semifield>(algebra: Algebra, name: &str, value: &str) -> Option<String> {
        Some(equation(algebra, name, &algebra.parse::<S>(value, &Limits::default()).ok()?))
    }
    let (algebra, value) = (verified.algebra(), verified.value());
    let name = best_cycle(algebra, verified.is_ratio());
    let equation = match algebra {
        Algebra::MaxTimes => worded::<Radical>(algebra, &name, value),
        _ => worded::<MaxPlus>(algebra, &name, value),
    };
    let too_long = || format!("and a {name} of {} characters", value.len());
    format!(
        "{}, {}",
        size(verified.order(), verified.arc_count()),
        equation.unwrap_or_else(too_long)
    )
}

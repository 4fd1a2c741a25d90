//! Howard's iteration on each strongly connected component of a sparse graph.

use super::{
    critical::{Critical, Radius},
    howard::{Howard, Settled},
    rows::{Exact, Piece},
    witness,
};
use crate::{
    SolveError,
    error::Result,
    estimates::{PARALLEL_ORDER, map_indices},
    graph::{self, Groups, Parts},
};
use maxtimes_core::{Graph, Limits, Matrix, Number, Semifield};

/// Components are handed to threads in runs of about this many nodes.
const RUN_NODES: usize = 1 << 14;

/// What is asked of a [`Survey`].
#[derive(Clone, Copy, Default)]
pub(crate) struct Question {
    /// Whether the arcs' times count, which makes λ a ratio.
    pub(crate) timed: bool,
    pub(crate) with_potentials: bool,
}

/// The solution of every component of a graph.
pub(crate) struct Survey<S> {
    pub(crate) radius: Radius<S>,
    pub(crate) parts: Parts,
    /// The λ of each component that has a cycle, in rising order of the components.
    pub(crate) means: Vec<(usize, S)>,
    /// If they were asked for: for each node, a potential that holds for the λ of its own component.
    pub(crate) potentials: Vec<Number<S>>,
}

/// The same for a run of components.
struct Run<S> {
    critical: Critical<S>,
    means: Vec<(usize, S)>,
    potentials: Vec<Vec<Number<S>>>,
}

impl<S: Semifield> Survey<S> {
    #[inline(never)]
    pub(crate) fn of(graph: &Graph<S>, question: Question, limits: &Limits) -> Result<Self> {
        if question.timed {
            refuse_timeless_cycle(graph)?;
        }
        let order = graph.order();
        let parts = Parts::of(order, |node| graph.successors(node));
        let (groups, mut places) = (parts.groups(), vec![0; order]);
        let (mut cuts, mut nodes_in_run) = (vec![0], 0);
        for part in 0..parts.count {
            let members = groups.members(part);
            members.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
            nodes_in_run += members.len();
            if nodes_in_run >= RUN_NODES || part + 1 == parts.count {
                cuts.push(part + 1);
                nodes_in_run = 0;
            }
        }
        let components = Components { graph, parts: &parts, groups: &groups, places: &places };
        let solve = |run: usize| components.solve(cuts[run]..cuts[run + 1], question, limits);
        let runs =
            map_indices(if cuts.len() > 2 { PARALLEL_ORDER } else { 0 }, cuts.len() - 1, solve);

        let (mut critical, mut means) = (Critical::new(), Vec::new());
        let mut potentials = vec![Number::one(); if question.with_potentials { order } else { 0 }];
        for run in runs {
            let run = run?;
            for ((part, _), own) in run.means.iter().zip(run.potentials) {
                let nodes = groups.members(*part).iter();
                nodes.zip(own).for_each(|(&node, value)| potentials[node as usize] = value);
            }
            critical.merge(run.critical);
            means.extend(run.means);
        }
        Ok(Self { radius: critical.finish(order), parts, means, potentials })
    }
}

struct Components<'a, S> {
    graph: &'a Graph<S>,
    parts: &'a Parts,
    groups: &'a Groups,
    /// Of each node in its component.
    places: &'a [u32],
}

impl<S: Semifield> Components<'_, S> {
    fn solve(
        &self,
        parts: std::ops::Range<usize>,
        question: Question,
        limits: &Limits,
    ) -> Result<Run<S>> {
        let mut run = Run { critical: Critical::new(), means: Vec::new(), potentials: Vec::new() };
        for part in parts {
            let nodes = self.groups.members(part);
            if let &[only] = nodes
                && self.graph.successors(only as usize).all(|head| head != only as usize)
            {
                continue;
            }
            let place_of = |node| (self.parts.of_node(node) == part).then(|| self.places[node]);
            let piece = Piece::new(self.graph, question.timed, nodes, place_of);
            let (exact, rows) = (Exact::Sparse(&piece), piece.rows());
            let settled = Howard::start(&exact, &rows).finish(&rows, limits)?;
            run.critical.add(&settled, &rows, |i| nodes[i] as usize);
            run.means.push((part, settled.potentials.radius.value().clone()));
            if question.with_potentials {
                run.potentials.push(witness::potentials(settled, &rows)?);
            }
        }
        Ok(run)
    }
}

fn refuse_timeless_cycle<S: Semifield>(graph: &Graph<S>) -> Result<()> {
    let Some(times) = graph.times() else { return Ok(()) };
    let is_instant = |arc: &usize| times.duration(*arc) == 0.0;
    if !(0..graph.arc_count()).any(|arc| is_instant(&arc)) {
        return Ok(());
    }
    let instant = |node: usize| graph.leaving(node).filter(is_instant).map(|arc| graph.head(arc));
    let parts = Parts::of(graph.order(), instant);
    let arcs = (0..graph.order()).flat_map(|i| instant(i).map(move |j| (i, j)));
    let arcs: Vec<_> = arcs.filter(|&(i, j)| parts.of_node(i) == parts.of_node(j)).collect();
    match graph::first_cycle(graph.order(), &arcs, |_, _| true) {
        cycle if cycle.is_empty() => Ok(()),
        cycle => Err(SolveError::TimelessCycle { cycle }),
    }
}

/// For each of `nodes`, in rising order, the best weight in A/λ of a path to the first node of a
/// critical `cycle`. They must be all the nodes that have such a path.
pub(crate) fn paths_to_cycle<S: Semifield>(
    graph: &Graph<S>,
    nodes: &[u32],
    cycle: &[usize],
    limits: &Limits,
) -> Result<Vec<S>> {
    let mut places = vec![None; graph.order()];
    nodes.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = Some(place));
    let piece = Piece::new(graph, false, nodes, |node| places[node]);
    let (exact, rows) = (Exact::Sparse(&piece), piece.rows());
    let cycle: Vec<usize> = cycle.iter().filter_map(|&node| Some(places[node]? as usize)).collect();
    let settled = Howard::towards(&exact, &rows, &cycle).finish(&rows, limits)?;
    let Settled { policy, mut potentials, .. } = settled;
    (0..nodes.len()).map(|node| potentials.value(&policy, node)).collect()
}

/// The graph of a matrix in which so few entries seem to be non-zero that visiting only them pays.
/// A wrong guess costs time alone.
pub(crate) fn graph_if_sparse<S: Semifield>(a: &Matrix<S>) -> Option<Graph<S>> {
    const SAMPLED_ROWS: usize = 8;
    let order = a.order().ok().filter(|order| *order >= 4 * SAMPLED_ROWS)?;
    let sample = (0..SAMPLED_ROWS).flat_map(|k| a.row(k * order / SAMPLED_ROWS + 1));
    let is_sparse = sample.filter(|entry| !entry.is_zero()).count() <= SAMPLED_ROWS * order / 8;
    is_sparse.then(|| Graph::from_matrix(a).ok())?
}

//! The λ of every strongly connected component, and how they spread along the arcs between them.

use crate::{
    error::Result,
    graph::Parts,
    radius::{Question, Spectrum, Survey, graph_if_sparse, unlimited},
};
use maxtimes_core::{Graph, Limits, Matrix, Semifield, Vector, sorting};

/// Each λ is held as its rank, so that following the arcs compares no numbers.
pub(super) struct Classes<S> {
    parts: Parts,
    /// The zero, and then the distinct λ in rising order.
    values: Vec<S>,
    /// For each component, its own λ.
    own: Vec<u32>,
    /// The greatest λ that it reaches.
    below: Vec<u32>,
    /// The greatest λ that reaches it.
    above: Vec<u32>,
}

impl<S: Semifield> Classes<S> {
    pub(super) fn of_matrix(a: &Matrix<S>) -> Result<Self> {
        if let Some(graph) = graph_if_sparse(a) {
            return Self::of_graph(&graph, &unlimited());
        }
        let Spectrum { components, logs, .. } = Spectrum::of(a)?;
        let parts = Parts::listed(logs.order(), components.iter().map(|one| &one.nodes[..]));
        let solved = components.iter().enumerate();
        let means =
            solved.filter_map(|(k, one)| Some((k, one.optimum.as_ref()?.radius.value().clone())));
        Ok(Self::new(parts, means.collect(), |node| logs.successors(node)))
    }

    pub(super) fn of_graph(graph: &Graph<S>, limits: &Limits) -> Result<Self> {
        let Survey { parts, means, .. } = Survey::of(graph, Question::default(), limits)?;
        Ok(Self::new(parts, means, |node| graph.successors(node)))
    }

    fn new<I: Iterator<Item = usize>>(
        parts: Parts,
        mut means: Vec<(usize, S)>,
        successors: impl Fn(usize) -> I,
    ) -> Self {
        let (mut values, mut own) = (vec![S::zero()], vec![0; parts.count]);
        sorting::sort_by(&mut means, |a, b| a.1.cmp(&b.1));
        for (part, mean) in means {
            if values.last() != Some(&mean) {
                values.push(mean);
            }
            own[part] = values.len() as u32 - 1;
        }
        let (mut below, mut above, groups) = (own.clone(), own.clone(), parts.groups());
        let targets = |part: usize| {
            let heads = groups.members(part).iter().flat_map(|&node| successors(node as usize));
            heads.map(|head| parts.of_node(head))
        };
        for part in 1..parts.count {
            targets(part).for_each(|target| below[part] = below[part].max(below[target]));
        }
        for part in (1..parts.count).rev() {
            targets(part).for_each(|target| above[target] = above[target].max(above[part]));
        }
        Self { parts, values, own, below, above }
    }

    pub(super) fn cycle_times(&self, order: usize) -> Vector<S> {
        let best = |node: usize| self.below[self.parts.of_node(node)] as usize;
        (0..order).map(|node| self.values[best(node)].clone()).collect()
    }

    pub(super) fn eigenvalues(&self) -> Vec<S> {
        let mut is_eigenvalue = vec![false; self.values.len()];
        for (&own, &above) in self.own.iter().zip(&self.above) {
            is_eigenvalue[own as usize] |= own == above;
        }
        let kept = self.values.iter().zip(is_eigenvalue).filter(|(_, is_kept)| *is_kept);
        kept.map(|(value, _)| value.clone()).collect()
    }

    /// The nodes that no cycle of a greater mean than `lambda` reaches.
    pub(super) fn nodes_within(&self, order: usize, lambda: &S) -> Vec<usize> {
        let ranks = self.values.partition_point(|value| value <= lambda) as u32;
        (0..order).filter(|&node| self.above[self.parts.of_node(node)] < ranks).collect()
    }
}

//! The heaviest paths themselves, as trees.

use super::{closure::Closure, resolver::Resolver};
use crate::{estimates::map_indices, kernels::Places};
use maxtimes_core::{Logs, Semifield, interrupt};
use std::collections::VecDeque;

/// Roots taken together, so that each row of the matrix is loaded once for all of them.
const GROUP: usize = 32;

/// For a strongly connected matrix M = A/μ. An arc is *tight* for a vector x if m_ij·x_j = x_i.
/// Each tree is the first that a breadth-first search over the tight arcs finds.
impl<S: Semifield> Closure<S> {
    /// For each root, every node's next step on a heaviest path to it, and the root for itself.
    /// Each takes O(n²) float operations, and exact ones only where first steps nearly tie.
    pub(crate) fn trees_towards(&self, roots: &[usize]) -> Option<Vec<Vec<usize>>> {
        let groups: Vec<&[usize]> = roots.chunks(GROUP).collect();
        let trees = map_indices(self.class_of.len(), groups.len(), |group| {
            let mut resolver = Resolver::new(self);
            let steps = groups[group].iter().zip(self.first_steps(groups[group]));
            steps.map(|(&root, steps)| tree(root, &steps, &mut resolver)).collect::<Vec<_>>()
        });
        trees.into_iter().flatten().collect()
    }

    /// For each root and each node, the other nodes that may come next on a heaviest path. The
    /// margin is that of the resolver's steps, and covers the same three estimates.
    fn first_steps(&self, roots: &[usize]) -> Vec<Vec<Places>> {
        let onward = |root: usize, i: usize| self.paths.to(self.class_of[root])[self.class_of[i]];
        let raised = |&root: &usize| self.costs.raised(|j| onward(root, j));
        let raised: Vec<_> = roots.iter().map(raised).collect();
        let mut steps = vec![Vec::new(); roots.len()];
        for i in 0..self.class_of.len() {
            interrupt::checkpoint();
            let reaching = self.costs.reaching(i);
            for (k, &root) in roots.iter().enumerate() {
                let mut next = reaching(&raised[k], onward(root, i) - 4.0 * self.path_error);
                next.retain(|j| *j != i);
                steps[k].push(next);
            }
        }
        steps
    }

    /// A forest of arcs that are tight for the greatest optimal vector, grown from its entries
    /// that are one: each node's predecessor, and a root for itself. A root that a later search
    /// reaches joins that tree, which keeps the roots few. This closes no cycle, as its own search
    /// missed that start.
    pub(crate) fn forest_of(&self, greatest: &[S]) -> Option<Vec<usize>> {
        let (logs, levels) = (Logs::of(greatest), &self.costs.levels);
        let margin = self.estimate_error() + 2.0 * logs.error();
        let height = |i: usize| logs.values()[i] - levels[i];
        // A tight path is a heaviest one. That test keeps its edge on a nearly consistent matrix.
        let leads = |start: usize, i: usize, j: usize| {
            let reach = |k: usize| self.paths.to(self.class_of[k])[self.class_of[start]];
            let cost = self.costs.of(i, j);
            cost + height(j) >= height(i) - 2.0 * margin
                && reach(i) + cost >= reach(j) - 4.0 * self.path_error
                && self.matrix[(i, j)].times(&greatest[j])
                    == self.divisor.value().times(&greatest[i])
        };
        let mut links = vec![None; greatest.len()];
        let mut open: Vec<usize> = (0..greatest.len()).collect();
        for start in (0..greatest.len()).filter(|&top| greatest[top].is_one()) {
            if links[start].is_some() {
                continue;
            }
            links[start] = Some(start);
            let mut queue = VecDeque::from([start]);
            while let Some(from) = queue.pop_front() {
                interrupt::checkpoint();
                for to in open.extract_if(.., |to| *to != start && leads(start, from, *to)) {
                    if links[to].replace(from).is_none() {
                        queue.push_back(to);
                    }
                }
            }
        }
        links.into_iter().collect()
    }
}

/// Some step of each node is tight, so one that has no rival needs no test.
fn tree<S: Semifield>(
    root: usize,
    steps: &[Places],
    resolver: &mut Resolver<'_, S>,
) -> Option<Vec<usize>> {
    let mut sources = vec![Places::new(); steps.len()];
    for (i, next) in steps.iter().enumerate() {
        next.iter().for_each(|&j| sources[j].push(i));
    }
    let (mut links, mut queue) = (vec![None; steps.len()], VecDeque::from([root]));
    links[root] = Some(root);
    while let Some(j) = queue.pop_front() {
        for &i in &sources[j] {
            if links[i].is_none() && (steps[i].len() == 1 || resolver.is_tight(i, j, root)) {
                links[i] = Some(j);
                queue.push_back(i);
            }
        }
    }
    links.into_iter().collect()
}

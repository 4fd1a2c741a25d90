//! Howard's policy iteration on a strongly connected graph.
//!
//! A policy gives λ, the mean of its cycle, and potentials v with v_i = a_ij·v_j/λ along its arcs.
//! Switching to arcs with a_ij·v_j > λ·v_i either closes a cycle of greater mean or raises v, so no
//! policy comes twice. When no such arc is left, Av ≤ λv proves that no cycle has a greater mean.
//! Floats make the switches that they can prove, and exact arithmetic makes the rest.

use super::policy::Policy;
use crate::{
    estimates::{Estimates, magnitude, map_indices},
    graph::{self, PerNode},
    kernels::{self, Places},
    term::{Divisor, Term},
};
use maxtimes_core::{Logs, Matrix, Semifield};
use std::cmp::Ordering;

/// Estimates of log λ and of log v for one policy.
#[derive(Clone, Debug)]
pub(crate) struct Heights {
    pub(crate) mean: f64,
    pub(crate) values: PerNode<f64>,
    /// Bounds the error of any computed w_ij + values_j - mean - values_i.
    pub(crate) margin: f64,
}

impl Heights {
    /// With e the error of the estimates, each step from a node to the next adds e for the arc, 2e
    /// for the mean, and roundings. Those that concern the arc and the mean are covered by e, and
    /// the others are below 8u times the largest value. Two values and one more arc make the margin.
    fn of(policy: &Policy, logs: &Estimates) -> Self {
        let (mean, order) = (policy.mean_of(logs, &policy.cycle), logs.order());
        let (mut values, mut depths) =
            (PerNode::from_elem(0.0, order), PerNode::from_elem(0u32, order));
        for &node in &policy.sequence[1..] {
            let next = policy.next[node];
            values[node] = logs.row(node)[next] - mean + values[next];
            depths[node] = depths[next] + 1;
        }
        let step = 4.0 * logs.error + 4.0 * f64::EPSILON * magnitude(&values);
        let depth = depths.into_iter().max().unwrap_or(0);
        Self { mean, values, margin: f64::from(2 * depth + 2) * step }
    }

    /// The heaviest arc of each node, where it is certainly better than the policy's.
    fn switches(&self, logs: &Estimates) -> Vec<Option<usize>> {
        let switch = |i: usize| {
            let floor = self.values[i] + self.mean + self.margin;
            heaviest_above(logs.row(i), &self.values, floor)
        };
        map_indices(logs.order() / 4, logs.order(), switch)
    }

    /// Whether every a_ij is so close to v_i/v_j that these estimates tell few of them apart.
    fn are_nearly_consistent(&self, logs: &Estimates) -> bool {
        (0..logs.order()).all(|i| {
            let misfit = |j: usize| logs.row(i)[j] + self.values[j] - self.values[i];
            logs.successors(i).all(|j| misfit(j).abs() < 1e4 * self.margin)
        })
    }
}

fn heaviest_above(row: &[f64], heights: &[f64], floor: f64) -> Option<usize> {
    let best = kernels::largest_sum(row, heights);
    (best > floor).then(|| kernels::sums_reaching(row, heights, best)[0])
}

fn improve_by_floats(policy: &mut Policy, logs: &Estimates) -> Heights {
    loop {
        let heights = Heights::of(policy, logs);
        if !policy.switch(logs, &heights.switches(logs)) {
            return heights;
        }
    }
}

/// The spectral radius of one component, and its proof. Nodes are numbered within the component.
pub(crate) struct Optimum<S> {
    pub(crate) radius: Divisor<S>,
    /// A regular v with Av = λv.
    pub(crate) potentials: Vec<Term<S>>,
    /// For each i, the j with a_ij·v_j = λ·v_i, in rising order.
    pub(crate) tight: Vec<Places>,
    /// In the coordinates of the estimates.
    pub(crate) heights: Heights,
}

/// The rows and columns `nodes` of a matrix: a strongly connected graph with a cycle.
pub(super) struct Howard<'a, S> {
    matrix: &'a Matrix<S>,
    nodes: &'a [usize],
    policy: Policy,
    /// Of the policy, which floats cannot improve.
    heights: Heights,
}

impl<'a, S: Semifield> Howard<'a, S> {
    pub(super) fn start(matrix: &'a Matrix<S>, nodes: &'a [usize], logs: &Estimates) -> Self {
        let level = vec![0.0; nodes.len()];
        let heaviest = |i: usize| heaviest_above(logs.row(i), &level, f64::NEG_INFINITY);
        let mut policy = Policy::greedy(logs, map_indices(nodes.len() / 4, nodes.len(), heaviest));
        let heights = improve_by_floats(&mut policy, logs);
        Self { matrix, nodes, policy, heights }
    }

    fn entry(&self, i: usize, j: usize) -> &'a S {
        &self.matrix[(self.nodes[i], self.nodes[j])]
    }

    /// For a nearly consistent matrix, such as w_i/w_j worked out in doubles, gives sharper
    /// estimates: those of D⁻¹AD, which has the same cycles and only entries near one, and log D.
    pub(super) fn sharpened(&mut self, logs: &Estimates) -> Option<(Estimates, Logs)> {
        let order = self.nodes.len();
        if !self.heights.are_nearly_consistent(logs) {
            return None;
        }
        let mut scales = vec![S::one(); order];
        let root = self.policy.sequence[0];
        for &node in &self.policy.sequence[1..] {
            // Any path to the root gives nearly the same scale, and one arc gives the shortest.
            let next = if self.entry(node, root).is_zero() { self.policy.next[node] } else { root };
            scales[node] = self.entry(node, next).times(&scales[next]);
        }
        let sharp = Estimates::from_rows(order, |i| {
            let inverse = scales[i].conj();
            Logs::near_one((0..order).map(|j| [self.entry(i, j), &scales[j], &inverse]))
        });
        self.heights = improve_by_floats(&mut self.policy, &sharp);
        Some((sharp, Logs::of(&scales)))
    }

    /// `logs` are those of the start, or the sharpened ones if there are any.
    pub(super) fn finish(mut self, logs: &Estimates) -> Optimum<S> {
        let order = self.nodes.len();
        loop {
            let heights = &self.heights;
            let arcs = graph::arcs_of(&self.policy.cycle);
            let weight = arcs.fold(S::one(), |weight, (i, j)| weight.times(self.entry(i, j)));
            let radius = Divisor::new(weight.root(self.policy.cycle.len()));
            let mut potentials = vec![Term::one(); order];
            for &node in &self.policy.sequence[1..] {
                let next = self.policy.next[node];
                potentials[node] = radius.arc(self.entry(node, next)).times(&potentials[next]);
            }
            let examine = |i: usize| {
                let threshold = heights.values[i] + heights.mean - heights.margin;
                let close = kernels::sums_reaching(logs.row(i), &heights.values, threshold);
                self.best_arcs(i, close, &radius, &potentials)
            };
            let tight = map_indices(order, order, examine);
            let switch = |(best, next): (&Places, _)| (!best.contains(next)).then(|| best[0]);
            let switches: Vec<_> = tight.iter().zip(&self.policy.next).map(switch).collect();
            if !self.policy.switch(logs, &switches) {
                return Optimum { radius, potentials, tight, heights: self.heights };
            }
            self.heights = improve_by_floats(&mut self.policy, logs);
        }
    }

    /// The j among `close`, which holds the policy's own, that give the greatest a_ij·v_j.
    fn best_arcs(
        &self,
        i: usize,
        mut close: Places,
        radius: &Divisor<S>,
        potentials: &[Term<S>],
    ) -> Places {
        if close.len() == 1 {
            return close;
        }
        let reach = |j: usize| potentials[j].scaled(self.entry(i, j));
        let (mut best, mut kept) = (reach(close[0]), 1);
        for place in 1..close.len() {
            let value = reach(close[place]);
            match radius.compare(&value, &best) {
                Ordering::Less => continue,
                Ordering::Equal => {}
                Ordering::Greater => (best, kept) = (value, 0),
            }
            close[kept] = close[place];
            kept += 1;
        }
        close.truncate(kept);
        close
    }
}

//! Howard's policy iteration, for matrices and sparse graphs, and for means and ratios alike.
//!
//! A policy gives λ, the ratio of its cycle, and potentials v with v_i = a_ij·v_j/λ^t along its
//! arcs, where t is an arc's time, or 1 for a mean. Switching to arcs with a_ij·v_j/λ^t > v_i either
//! closes a cycle of greater ratio or raises v, so no policy comes twice. When no such arc is left,
//! v proves that no cycle has a greater ratio. Floats make the switches that they can prove, and
//! exact arithmetic makes the rest.

use super::{
    heights::{Heights, greedy},
    policy::{Choice, Policy},
    potentials::Potentials,
    rows::{Exact, Rows},
};
use crate::{
    error::Result,
    estimates::{Estimates, map_indices},
    kernels::Places,
};
use maxtimes_core::{Limits, Logs, Semifield, interrupt};

/// An iteration on a graph in which every cycle takes time, and every node reaches the best one.
pub(super) struct Howard<'a, S> {
    exact: &'a Exact<'a, S>,
    policy: Policy,
    /// Of the policy, which floats cannot improve.
    heights: Heights,
}

/// A policy that no arc improves.
pub(super) struct Settled<'a, S> {
    pub(super) policy: Policy,
    pub(super) heights: Heights,
    pub(super) potentials: Potentials<'a, S>,
    /// In rising order, the nodes at which other arcs are as good as the policy's, with all of them.
    pub(super) ties: Vec<(usize, Places)>,
}

impl<'a, S: Semifield> Howard<'a, S> {
    /// For a strongly connected graph.
    pub(super) fn start(exact: &'a Exact<'a, S>, rows: &Rows) -> Self {
        Self::from_policy(exact, rows, Policy::new(rows, greedy(rows)))
    }

    /// For a graph in which no cycle beats the one through these nodes, which the policy then
    /// keeps. Its potentials become the weights of the best paths to the first of them.
    pub(super) fn towards(exact: &'a Exact<'a, S>, rows: &Rows, nodes: &[usize]) -> Self {
        let heaviest = |(from, to): (usize, usize)| {
            let parallel = rows.arcs(from).filter(|&(_, head)| head == to).map(|(place, _)| place);
            let place = parallel.max_by_key(|&place| exact.weight(from, place));
            (from as u32, place.expect("the nodes are those of a cycle") as u32)
        };
        let cycle = crate::graph::arcs_of(nodes).map(heaviest).collect();
        Self::from_policy(exact, rows, Policy::towards(rows, greedy(rows), cycle))
    }

    fn from_policy(exact: &'a Exact<'a, S>, rows: &Rows, mut policy: Policy) -> Self {
        Self { exact, heights: Heights::improve(&mut policy, rows), policy }
    }

    /// For a nearly consistent dense matrix, such as w_i/w_j worked out in doubles, gives sharper
    /// estimates: those of D⁻¹AD, which has the same cycles and only entries near one, and log D.
    pub(super) fn sharpened(&mut self, rows: &Rows) -> Option<(Estimates, Logs)> {
        let &Exact::Dense { matrix, nodes } = self.exact else { return None };
        if !self.heights.are_nearly_consistent(rows) {
            return None;
        }
        let (order, root) = (rows.order, self.policy.root());
        let entry = |i: usize, j: usize| &matrix[(nodes[i], nodes[j])];
        let mut scales = vec![S::one(); order];
        for node in self.policy.outwards() {
            // Any path to the root gives nearly the same scale, and one arc gives the shortest.
            let is_far = entry(node, root).is_zero();
            let next = if is_far { self.policy.choices[node].next() } else { root };
            scales[node] = entry(node, next).times(&scales[next]);
        }
        let sharp = Estimates::from_rows(order, |i| {
            let inverse = scales[i].conj();
            Logs::near_one((0..order).map(|j| [entry(i, j), &scales[j], &inverse]))
        });
        let rows = Rows::dense(&sharp);
        for (node, choice) in self.policy.choices.iter_mut().enumerate() {
            *choice = Choice::new(&rows, node, choice.place());
        }
        self.heights = Heights::improve(&mut self.policy, &rows);
        Some((sharp, Logs::of(&scales)))
    }

    /// `rows` are those of the start, or the sharpened ones if there are any.
    pub(super) fn finish(self, rows: &Rows, limits: &Limits) -> Result<Settled<'a, S>> {
        let Self { exact, mut policy, mut heights } = self;
        loop {
            let mut potentials = Potentials::new(exact, &policy, limits)?;
            let mut ties = heights.rivals(rows, heights.margin);
            if !ties.is_empty() && !are_all_ties(exact.grain(), rows, &policy, &heights) {
                for (node, places) in &ties {
                    interrupt::checkpoint();
                    for &place in places {
                        potentials.prepare(&policy, *node, place, rows.head(*node, place))?;
                    }
                }
                let best = |k: usize| potentials.best_arcs(rows, ties[k].0, &ties[k].1);
                let bests = map_indices(rows.order.min(ties.len()), ties.len(), best);
                ties.iter_mut().zip(bests).for_each(|(tie, best)| tie.1 = best);
            }
            let mut switched = false;
            for (node, best) in &ties {
                if !best.contains(&policy.choices[*node].place()) {
                    policy.choices[*node] = Choice::new(rows, *node, best[0]);
                    switched = true;
                }
            }
            if !switched {
                return Ok(Settled { policy, heights, potentials, ties });
            }
            policy.settle(rows);
            heights = Heights::improve(&mut policy, rows);
        }
    }
}

/// Whether every rival is proved to tie with the policy's arc, as happens with whole numbers.
///
/// With W and T the totals of the policy's cycle, two arcs differ by w - t·W/T for sums w and t of
/// weights and times, which is a multiple of grain/T. The sweep left no arc two margins above the
/// policy's, and a rival is not one below, so they truly differ by less than three.
fn are_all_ties(grain: f64, rows: &Rows, policy: &Policy, heights: &Heights) -> bool {
    4.0 * heights.margin * policy.totals(rows, policy.cycle()).1 < grain
}

//! The half of Howard's iteration that floats can do, with the proof that they do it safely.

use super::{
    policy::{Choice, Policy},
    rows::Rows,
};
use crate::{
    estimates::{PARALLEL_ORDER, magnitude, map_indices},
    graph::PerNode,
    kernels::{self, Places},
};
use maxtimes_core::interrupt;

/// Estimates of log λ and of log v for one policy.
#[derive(Clone, Debug, Default)]
pub(crate) struct Heights {
    pub(crate) mean: f64,
    pub(crate) values: PerNode<f64>,
    /// Bounds the error of any computed w_ij + values_j - mean·t_ij - values_i.
    pub(crate) margin: f64,
    /// Bounds the error that one arc adds to a value.
    step: f64,
}

impl Heights {
    /// Improves the policy until floats can prove no further switch, and gives its heights.
    pub(super) fn improve(policy: &mut Policy, rows: &Rows) -> Self {
        let mut heights = Self { values: PerNode::from_elem(0.0, rows.order), ..Self::default() };
        loop {
            interrupt::checkpoint();
            heights.evaluate(policy, rows);
            if !heights.sweep(&mut policy.choices, rows, true) {
                return heights;
            }
            if !rows.is_dense() {
                // Gains travel against the arcs, and a file may number its nodes either way.
                heights.sweep(&mut policy.choices, rows, false);
            }
            policy.settle(rows);
        }
    }

    /// Let e be the error of the estimates, which is at least 64u times each. The mean of k of them
    /// is within 2e. Their sum over a time T is within 2e·k/T, and the relative errors of T and of
    /// an arc's time t, below 48u together, move mean·t by less than e·k·t/T more.
    ///
    /// Each step from a node to the next adds e for the arc, that drift, and roundings. Those that
    /// concern the arc and the mean are covered by e and a fourth e·k·t/T, and the others are below
    /// 8u times the largest value. Two values and one more arc make the margin.
    fn evaluate(&mut self, policy: &Policy, rows: &Rows) {
        let (weight, time) = policy.totals(rows, policy.cycle());
        let (mean, values) = (weight / time, &mut self.values[..]);
        values[policy.root()] = 0.0;
        for node in policy.outwards() {
            let choice = policy.choices[node];
            values[node] =
                choice.log - mean * rows.time(node, choice.place()) + values[choice.next()];
        }
        let stretch = policy.cycle().len() as f64 * rows.longest_time / time;
        let drift = rows.error * if rows.is_timed() { 4.0 * stretch } else { 2.0 };
        self.step = 2.0 * rows.error + drift + 4.0 * f64::EPSILON * magnitude(values);
        (self.mean, self.margin) = (mean, (2 * policy.depth + 2) as f64 * self.step);
    }

    /// Switches each node to its best arc where that is certainly better, and says whether any was.
    /// A node that gains is raised at once, so that the nodes that are swept later gain too.
    ///
    /// The values are within E < margin/2 of the true log v. Put z_i = log v_i, or, for a raised
    /// node, its value less E, which is greater. A node is raised to less than its arc truly gives,
    /// so z_i ≤ w_ij - t_ij·log λ + z_j along every chosen arc, strictly if j was raised later. A
    /// cycle with a raised node has one that was raised last, and so beats λ. If there is no such
    /// cycle, the new potentials are at least z. No node is raised before one has switched.
    fn sweep(&mut self, choices: &mut [Choice], rows: &Rows, downwards: bool) -> bool {
        let (mean, margin, step, order) = (self.mean, self.margin, self.step, rows.order);
        let certain = |gain: f64| gain - step - 4.0 * f64::EPSILON * gain.abs();
        let (values, mut switched) = (&mut self.values[..], false);
        let mut raise = |values: &mut [f64], node: usize, place: usize, value: f64| {
            (values[node], choices[node]) = (value, Choice::new(rows, node, place));
            switched = true;
        };
        if !rows.is_dense() {
            rows.for_each_node(values, downwards, |arcs, values| {
                let (place, gain) = arcs.best(values, mean);
                if certain(gain) > values[arcs.node] + margin {
                    raise(values, arcs.node, place, certain(gain));
                }
            });
            return switched;
        }
        let better = |node: usize, values: &[f64]| {
            let best = kernels::largest_sum(rows.logs(node), values);
            let place = || kernels::sums_reaching(rows.logs(node), values, best)[0];
            (certain(best - mean) > values[node] + margin).then(|| (place(), certain(best - mean)))
        };
        let is_shared = order >= 4 * PARALLEL_ORDER;
        let found = is_shared.then(|| map_indices(order, order, |node| better(node, values)));
        for node in 0..order {
            let best = found.as_ref().map_or_else(|| better(node, values), |found| found[node]);
            if let Some((place, value)) = best {
                raise(values, node, place, value);
            }
        }
        switched
    }

    /// In rising order, the nodes at which another arc than the policy's seems to fall short by no
    /// more than `margin`, with all such arcs and the policy's.
    pub(super) fn rivals(&mut self, rows: &Rows, margin: f64) -> Vec<(usize, Places)> {
        let (mean, values) = (self.mean, &mut self.values[..]);
        if rows.is_dense() {
            let close =
                |i: usize| kernels::sums_reaching(rows.logs(i), values, values[i] + mean - margin);
            let all = map_indices(rows.order, rows.order, close).into_iter().enumerate();
            return all.filter(|(_, places)| places.len() > 1).collect();
        }
        let mut found = Vec::new();
        rows.for_each_node(values, false, |arcs, values| {
            let floor = values[arcs.node] - margin;
            let close = || arcs.gains(values, mean).enumerate().filter(|arc| arc.1 >= floor);
            if close().count() > 1 {
                found.push((arcs.node, close().map(|(place, _)| place).collect()));
            }
        });
        found
    }

    /// Whether every a_ij of a dense matrix is so close to v_i/v_j that these estimates tell few of
    /// them apart.
    pub(super) fn are_nearly_consistent(&self, rows: &Rows) -> bool {
        (0..rows.order).all(|i| {
            let own = self.values[i];
            let fits = |(log, value): (&f64, &f64)| {
                (log + value - own).abs() < 1e4 * self.margin || log.is_infinite()
            };
            rows.logs(i).iter().zip(&self.values[..]).all(fits)
        })
    }
}

/// The arc of each node that weighs most for its time, as far as floats see.
pub(super) fn greedy(rows: &Rows) -> Vec<Choice> {
    let level = vec![0.0; if rows.is_dense() { rows.order } else { 0 }];
    let heaviest = |node: usize| {
        let logs = rows.logs(node);
        let place = if rows.is_dense() {
            kernels::sums_reaching(logs, &level, kernels::largest_sum(logs, &level))[0]
        } else {
            let rate = |place: usize| logs[place] / rows.time(node, place);
            (1..logs.len())
                .fold(0, |best, place| if rate(place) > rate(best) { place } else { best })
        };
        Choice::new(rows, node, place)
    };
    map_indices(if rows.is_dense() { rows.order / 4 } else { 0 }, rows.order, heaviest)
}

//! One outgoing arc for each node, leading every node to one cycle.

use crate::{estimates::Estimates, graph::PerNode};
use smallvec::smallvec;

pub(super) struct Policy {
    /// Where each node's arc leads.
    pub(super) next: Vec<usize>,
    /// The cycle, from the root.
    pub(super) cycle: PerNode<usize>,
    /// The root, then every other node somewhere after the one that it leads to.
    pub(super) sequence: Vec<usize>,
}

impl Policy {
    /// Takes the heaviest arc of each node. The graph must be strongly connected, with a cycle.
    pub(super) fn greedy(logs: &Estimates, heaviest: Vec<Option<usize>>) -> Self {
        let next = vec![0; logs.order()];
        let mut policy =
            Self { next, cycle: PerNode::new(), sequence: Vec::with_capacity(logs.order()) };
        policy.switch(logs, &heaviest);
        policy
    }

    /// Takes the given arcs, and says whether there were any. If they close new cycles, the one
    /// that looks heaviest replaces the old one.
    pub(super) fn switch(&mut self, logs: &Estimates, switches: &[Option<usize>]) -> bool {
        if switches.iter().all(Option::is_none) {
            return false;
        }
        for (next, switch) in self.next.iter_mut().zip(switches) {
            *next = switch.unwrap_or(*next);
        }
        let mut walk_of: PerNode<usize> = smallvec![usize::MAX; self.next.len()];
        let mut best = f64::NEG_INFINITY;
        for start in 0..self.next.len() {
            let mut node = start;
            while walk_of[node] == usize::MAX {
                walk_of[node] = start;
                node = self.next[node];
            }
            if walk_of[node] != start {
                continue;
            }
            let onward = |&at: &usize| Some(self.next[at]).filter(|&next| next != node);
            let cycle: PerNode<usize> = std::iter::successors(Some(node), onward).collect();
            let mean = self.mean_of(logs, &cycle);
            if mean > best && cycle.iter().any(|&member| switches[member].is_some()) {
                (best, self.cycle) = (mean, cycle);
            }
        }
        self.lead_all_to_cycle(logs);
        true
    }

    /// The mean of the estimates along a cycle, within twice their error of the true mean: summing
    /// by halves and dividing rounds by less than 64u times the largest, which the error exceeds.
    pub(super) fn mean_of(&self, logs: &Estimates, cycle: &[usize]) -> f64 {
        self.sum_of(logs, cycle) / cycle.len() as f64
    }

    fn sum_of(&self, logs: &Estimates, nodes: &[usize]) -> f64 {
        if let [node] = nodes {
            return logs.row(*node)[self.next[*node]];
        }
        let (front, back) = nodes.split_at(nodes.len() / 2);
        self.sum_of(logs, front) + self.sum_of(logs, back)
    }

    /// Redirects nodes that lead elsewhere, looking at each arc at most once.
    fn lead_all_to_cycle(&mut self, logs: &Estimates) {
        let order = self.next.len();
        let mut first_child: PerNode<Option<usize>> = smallvec![None; order];
        let mut sibling = first_child.clone();
        for (node, &parent) in self.next.iter().enumerate() {
            sibling[node] = first_child[parent].replace(node);
        }
        let mut reached: PerNode<bool> = smallvec![false; order];
        let add_tree = |top: usize, sequence: &mut Vec<usize>, reached: &mut [bool]| {
            let mut done = sequence.len();
            sequence.push(top);
            reached[top] = true;
            while let Some(&parent) = sequence.get(done) {
                for child in std::iter::successors(first_child[parent], |&child| sibling[child]) {
                    if !std::mem::replace(&mut reached[child], true) {
                        sequence.push(child);
                    }
                }
                done += 1;
            }
        };
        self.sequence.clear();
        add_tree(self.cycle[0], &mut self.sequence, &mut reached);
        let mut tried = 0;
        while self.sequence.len() < order {
            let frontier = tried..self.sequence.len();
            tried = frontier.end;
            for node in 0..order {
                if reached[node] {
                    continue;
                }
                let row = logs.row(node);
                let targets = self.sequence[frontier.clone()].iter().copied();
                let heaviest = targets.max_by(|&a, &b| row[a].total_cmp(&row[b]));
                if let Some(target) = heaviest.filter(|&target| row[target].is_finite()) {
                    self.next[node] = target;
                    add_tree(node, &mut self.sequence, &mut reached);
                }
            }
        }
    }
}

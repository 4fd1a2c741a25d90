//! One outgoing arc for each node, leading every node to one cycle.

use super::rows::Rows;
use crate::graph::PerNode;
use smallvec::smallvec;

/// The arc that a node takes. Its estimate is kept here, where the next look will find it cached.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    place: u32,
    next: u32,
    pub(super) log: f64,
}

impl Choice {
    #[inline]
    pub(super) fn new(rows: &Rows, node: usize, place: usize) -> Self {
        let (next, log) = (rows.head(node, place) as u32, rows.logs(node)[place]);
        Self { place: place as u32, next, log }
    }

    #[inline]
    pub(super) fn place(self) -> usize {
        self.place as usize
    }

    #[inline]
    pub(super) fn next(self) -> usize {
        self.next as usize
    }
}

pub(super) struct Policy {
    pub(super) choices: Vec<Choice>,
    /// The nodes of the cycle from its root, each with the place of its arc.
    cycle: Vec<(u32, u32)>,
    /// Every node comes before the one that it leads to, but for the root, which is last.
    sequence: Vec<u32>,
    /// No node is further from the root.
    pub(super) depth: usize,
}

impl Policy {
    /// Takes these arcs, and the best-looking cycle that they close. Every node must have a path
    /// to it.
    pub(super) fn new(rows: &Rows, choices: Vec<Choice>) -> Self {
        let sequence = Vec::with_capacity(choices.len());
        let mut policy = Self { choices, cycle: Vec::new(), sequence, depth: 0 };
        policy.settle(rows);
        policy
    }

    /// The same for a given cycle, as (node, place).
    pub(super) fn towards(rows: &Rows, mut choices: Vec<Choice>, cycle: Vec<(u32, u32)>) -> Self {
        for &(node, place) in &cycle {
            choices[node as usize] = Choice::new(rows, node as usize, place as usize);
        }
        let mut policy = Self { choices, cycle, sequence: Vec::new(), depth: 0 };
        let waiting = policy.peel();
        policy.lead_all_to_cycle(rows, Some(waiting));
        policy
    }

    /// The (node, place) of each arc on the cycle.
    pub(super) fn cycle(&self) -> &[(u32, u32)] {
        &self.cycle
    }

    pub(super) fn root(&self) -> usize {
        self.cycle[0].0 as usize
    }

    /// Every node but the root, each after the one that it leads to.
    pub(super) fn outwards(&self) -> impl Iterator<Item = usize> {
        self.sequence.iter().rev().skip(1).map(|&node| node as usize)
    }

    /// Follows a change of `choices`. If they close new cycles, the one that looks best replaces
    /// the old one; otherwise the old one stays, with its root.
    pub(super) fn settle(&mut self, rows: &Rows) {
        let mut waiting = self.peel();
        let is_intact = |&(node, place): &(u32, u32)| self.choices[node as usize].place == place;
        let mut count = 0;
        if !self.cycle.is_empty() && self.cycle.iter().all(is_intact) {
            self.cycle.iter().for_each(|&(node, _)| waiting[node as usize] = 0);
            count += 1;
        }
        let (mut best, mut cycle) = (f64::NEG_INFINITY, Vec::new());
        for start in 0..waiting.len() {
            let mut node = start;
            while std::mem::take(&mut waiting[node]) > 0 {
                cycle.push((node as u32, self.choices[node].place));
                node = self.choices[node].next();
            }
            if !cycle.is_empty() {
                let (weight, time) = self.totals(rows, &cycle);
                if weight / time > best {
                    best = weight / time;
                    std::mem::swap(&mut self.cycle, &mut cycle);
                }
                cycle.clear();
                count += 1;
            }
        }
        self.lead_all_to_cycle(rows, (count > 1).then_some(waiting));
    }

    /// The sums of the estimates and of the times along some arcs. Summing by halves rounds each by
    /// less than 36u times the sum of the sizes.
    pub(super) fn totals(&self, rows: &Rows, arcs: &[(u32, u32)]) -> (f64, f64) {
        if arcs.len() <= 8 {
            return arcs.iter().fold((0.0, 0.0), |(weight, time), &(node, place)| {
                let (node, place) = (node as usize, place as usize);
                (weight + self.choices[node].log, time + rows.time(node, place))
            });
        }
        let (front, back) = arcs.split_at(arcs.len() / 2);
        let (front, back) = (self.totals(rows, front), self.totals(rows, back));
        (front.0 + back.0, front.1 + back.1)
    }

    /// Lists in `sequence` the nodes that are on no cycle, in layers from the leaves inwards, and
    /// gives a table that is non-zero for the others.
    fn peel(&mut self) -> PerNode<u32> {
        let (choices, sequence) = (&self.choices[..], &mut self.sequence);
        let mut table: PerNode<u32> = smallvec![0; choices.len()];
        let waiting = &mut table[..];
        choices.iter().for_each(|choice| waiting[choice.next()] += 1);
        // Writing always and counting sometimes spares a branch that cannot be predicted.
        sequence.resize(choices.len() + 1, 0);
        let mut end = 0;
        for (node, &count) in waiting.iter().enumerate() {
            sequence[end] = node as u32;
            end += usize::from(count == 0);
        }
        let mut start = 0;
        self.depth = 0;
        while start < end {
            let layer = start..end;
            start = end;
            for place in layer {
                let next = choices[sequence[place] as usize].next;
                waiting[next as usize] -= 1;
                sequence[end] = next;
                end += usize::from(waiting[next as usize] == 0);
            }
            self.depth += 1;
        }
        sequence.truncate(end);
        table
    }

    /// Completes `sequence` after [`peel`](Self::peel). If there are other cycles, a `spare` table
    /// of any contents is given, and each of them is opened by a path of fewest arcs to a node that
    /// already leads to the chosen one. All other nodes keep their arcs.
    fn lead_all_to_cycle(&mut self, rows: &Rows, spare: Option<PerNode<u32>>) {
        if let Some(basin_of) = spare {
            self.join_basins(rows, basin_of);
            self.peel();
        }
        self.depth += self.cycle.len() - 1;
        let (root, others) = self.cycle.split_at(1);
        self.sequence.extend(others.iter().chain(root).map(|&(node, _)| node));
    }

    /// A basin is all that leads to one cycle, and is named after a node of that cycle.
    fn join_basins(&mut self, rows: &Rows, mut basin_of: PerNode<u32>) {
        const NONE: u32 = u32::MAX;
        basin_of.fill(0);
        self.sequence.iter().for_each(|&node| basin_of[node as usize] = NONE);
        let mut cycles: PerNode<u32> = PerNode::new();
        let mut named: PerNode<bool> = smallvec![false; basin_of.len()];
        for start in std::iter::once(self.root()).chain(0..basin_of.len()) {
            let mut node = start;
            if basin_of[node] != NONE && !named[node] {
                cycles.push(start as u32);
                while !std::mem::replace(&mut named[node], true) {
                    basin_of[node] = start as u32;
                    node = self.choices[node].next();
                }
            }
        }
        for &node in self.sequence.iter().rev() {
            basin_of[node as usize] = basin_of[self.choices[node as usize].next()];
        }

        let (mut joined, mut seen) = (named.clone(), named);
        joined.fill(false);
        seen.fill(false);
        let chosen = cycles[0];
        joined[chosen as usize] = true;
        // Each node that the search has met, with the entry and the place of the arc that led to it.
        let mut queue: PerNode<(u32, u32, u32)> = PerNode::new();
        for &basin in &cycles[1..] {
            let mut node = basin as usize;
            while !seen[node] && !joined[basin_of[node] as usize] {
                seen[node] = true;
                queue.push((node as u32, NONE, 0));
                node = self.choices[node].next();
            }
            // An earlier path through this cycle has opened it already.
            let mut entry = if joined[basin_of[node] as usize] { NONE } else { 0 };
            let mut exit = None;
            while entry != NONE && exit.is_none() {
                let node = queue[entry as usize].0 as usize;
                let logs = rows.logs(node);
                for (place, head) in rows.arcs(node) {
                    if joined[basin_of[head] as usize] {
                        exit =
                            exit.filter(|&best: &usize| logs[best] >= logs[place]).or(Some(place));
                    } else if !std::mem::replace(&mut seen[head], true) {
                        queue.push((head as u32, entry, place as u32));
                    }
                }
                entry += u32::from(exit.is_none());
            }
            let mut place = exit.unwrap_or(0);
            while entry != NONE {
                let (node, earlier, earlier_place) = queue[entry as usize];
                self.choices[node as usize] = Choice::new(rows, node as usize, place);
                basin_of[node as usize] = chosen;
                (entry, place) = (earlier, earlier_place as usize);
            }
            joined[basin as usize] = true;
            queue.drain(..).for_each(|(node, ..)| seen[node as usize] = false);
        }
    }
}

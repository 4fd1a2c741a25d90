//! Arcs in the order in which a file gives them.

use super::{Column, Graph, Labels, Number};
use crate::{MaxPlus, Semifield};

/// Arcs on their way into a [`Graph`]. The caller keeps nodes in range and times from being negative.
#[derive(Clone, Debug)]
pub struct ArcList<S> {
    tails: Vec<u32>,
    heads: Vec<u32>,
    weights: Column<S>,
    /// Empty until an arc has a time.
    times: Column<MaxPlus>,
}

impl<S: Semifield> ArcList<S> {
    /// An empty list with room for this many arcs.
    pub fn with_capacity(arcs: usize) -> Self {
        let (tails, heads) = (Vec::with_capacity(arcs), Vec::with_capacity(arcs));
        let mut list = Self { tails, heads, weights: Column::default(), times: Column::default() };
        list.weights.reserve(arcs);
        list
    }

    /// The number of arcs.
    #[allow(clippy::len_without_is_empty, reason = "nobody asks")]
    pub fn len(&self) -> usize {
        self.tails.len()
    }

    /// Adds an arc, unless its weight is the algebra's zero.
    #[inline(always)]
    pub fn push(&mut self, from: u32, to: u32, weight: Number<S>, time: Option<Number<MaxPlus>>) {
        if weight.is_zero() {
            return;
        }
        if time.is_some() || !self.times.is_empty() {
            if self.times.is_empty() {
                self.spell_out_times();
            }
            self.times.push(time.unwrap_or(Number::UNIT));
        }
        self.tails.push(from);
        self.heads.push(to);
        self.weights.push(weight);
    }

    #[cold]
    fn spell_out_times(&mut self) {
        self.times.reserve(self.tails.capacity() - self.times.len());
        (self.times.len()..self.tails.len()).for_each(|_| self.times.push(Number::UNIT));
    }

    /// Adds the arcs of another list.
    pub fn append(&mut self, mut other: Self) {
        if !self.times.is_empty() || !other.times.is_empty() {
            self.spell_out_times();
            other.spell_out_times();
        }
        self.tails.extend(other.tails);
        self.heads.extend(other.heads);
        self.weights.append(other.weights);
        self.times.append(other.times);
    }

    /// Gives each node i the number `numbers[i]`.
    pub fn renumber(&mut self, numbers: &[u32]) {
        let ends = self.tails.iter_mut().chain(&mut self.heads);
        ends.for_each(|node| *node = numbers[*node as usize]);
    }

    /// The graph of these arcs on `order` nodes. Arcs from one node keep their order.
    pub fn into_graph(self, order: usize) -> Graph<S> {
        let Self { tails, mut heads, mut weights, mut times } = self;
        let mut starts = vec![0u32; order + 1];
        tails.iter().for_each(|&tail| starts[tail as usize + 1] += 1);
        (0..order).for_each(|node| starts[node + 1] += starts[node]);
        if !tails.is_sorted() {
            let (mut sources, mut free) = (vec![0; tails.len()], starts.clone());
            for (tail, source) in tails.into_iter().zip(0..) {
                sources[free[tail as usize] as usize] = source;
                free[tail as usize] += 1;
            }
            weights.rearrange(&sources);
            times.rearrange(&sources);
            sources.iter_mut().for_each(|source| *source = heads[*source as usize]);
            heads = sources;
        }
        Graph { starts, heads, weights, times, labels: Labels::From(1) }
    }
}

//! The arcs that Howard's iteration works on: estimates for the floats, and the numbers themselves.
//!
//! Nodes are numbered within the part in hand, and an arc by its place among those of its node. A
//! dense matrix is the case in which that place is the column, and an absent arc has the estimate -∞.

use crate::{estimates::Estimates, kernels::larger};
use maxtimes_core::{Graph, Logs, Matrix, MaxPlus, Semifield};
use std::{
    borrow::Cow,
    hint::{black_box, select_unpredictable},
    ops::Range,
};

#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub(super) order: usize,
    /// Both empty for a dense matrix.
    starts: &'a [u32],
    heads: &'a [u32],
    logs: &'a [f64],
    /// The margin for each use of one of the logarithms.
    pub(super) error: f64,
    /// Each within a relative 2⁻⁵¹. Empty if every time is 1, as in a dense matrix.
    times: &'a [f64],
    pub(super) longest_time: f64,
}

impl<'a> Rows<'a> {
    pub(super) fn dense(estimates: &'a Estimates) -> Self {
        let (order, logs, error) = (estimates.order(), estimates.values(), estimates.error);
        Self { order, starts: &[], heads: &[], logs, error, times: &[], longest_time: 1.0 }
    }

    pub(super) fn is_dense(&self) -> bool {
        self.starts.is_empty()
    }

    pub(super) fn is_timed(&self) -> bool {
        !self.times.is_empty()
    }

    #[inline(always)]
    fn span(&self, node: usize) -> Range<usize> {
        if self.is_dense() {
            return node * self.order..(node + 1) * self.order;
        }
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    #[inline(always)]
    pub(super) fn logs(&self, node: usize) -> &'a [f64] {
        &self.logs[self.span(node)]
    }

    #[inline(always)]
    pub(super) fn head(&self, node: usize, place: usize) -> usize {
        if self.is_dense() {
            place
        } else {
            self.heads[self.starts[node] as usize + place] as usize
        }
    }

    #[inline(always)]
    pub(super) fn time(&self, node: usize, place: usize) -> f64 {
        if self.is_timed() { self.times[self.starts[node] as usize + place] } else { 1.0 }
    }

    /// The place and the head of each arc from a node.
    pub(super) fn arcs(&self, node: usize) -> impl Iterator<Item = (usize, usize)> {
        let present = self.logs(node).iter().enumerate().filter(|(_, log)| log.is_finite());
        present.map(move |(place, _)| (place, self.head(node, place)))
    }

    /// Hands each node of a sparse graph to `visit`, with the table that it may change.
    ///
    /// The values at the heads of a block of nodes are first read in a loop without branches, in
    /// which the processor waits for many of them at once; `visit` then finds them cached.
    #[inline(always)]
    pub(super) fn for_each_node(
        &self,
        values: &mut [f64],
        downwards: bool,
        mut visit: impl FnMut(Leaving, &mut [f64]),
    ) {
        const BLOCK: usize = 128;
        const CACHED_NODES: usize = 1 << 15;
        let blocks = self.order.div_ceil(BLOCK);
        for turn in 0..blocks {
            let first = BLOCK * if downwards { blocks - 1 - turn } else { turn };
            let end = self.order.min(first + BLOCK);
            if self.order > CACHED_NODES {
                let heads = &self.heads[self.starts[first] as usize..self.starts[end] as usize];
                black_box(heads.iter().fold(0, |all, &head| all ^ values[head as usize].to_bits()));
            }
            for step in 0..end - first {
                let node = if downwards { end - 1 - step } else { first + step };
                let span = self.starts[node] as usize..self.starts[node + 1] as usize;
                let times = self.times.get(span.clone()).unwrap_or(&[]);
                let (logs, heads) = (&self.logs[span.clone()], &self.heads[span]);
                visit(Leaving { node, logs, heads, times }, values);
            }
        }
    }
}

/// The arcs from one node of a sparse graph.
pub(super) struct Leaving<'a> {
    pub(super) node: usize,
    logs: &'a [f64],
    heads: &'a [u32],
    times: &'a [f64],
}

impl Leaving<'_> {
    /// w + values_j - mean·t for each arc.
    #[inline(always)]
    pub(super) fn gains(&self, values: &[f64], mean: f64) -> impl Iterator<Item = f64> {
        self.logs.iter().zip(self.heads).enumerate().map(move |(place, (log, &head))| {
            log + values[head as usize] - self.times.get(place).map_or(mean, |time| mean * time)
        })
    }

    /// The first arc with the greatest gain, and that gain.
    #[inline(always)]
    pub(super) fn best(&self, values: &[f64], mean: f64) -> (usize, f64) {
        self.gains(values, mean).enumerate().fold((0, f64::NEG_INFINITY), |best, (place, gain)| {
            (select_unpredictable(gain > best.1, place, best.0), larger(gain, best.1))
        })
    }
}

/// Some nodes of a graph and the arcs between them.
pub(super) struct Piece<'a, S> {
    graph: &'a Graph<S>,
    /// Whether the graph's times count.
    timed: bool,
    starts: Cow<'a, [u32]>,
    heads: Cow<'a, [u32]>,
    /// The graph's number for each arc, unless the piece is the whole graph.
    numbers: Option<Vec<u32>>,
    logs: Vec<f64>,
    error: f64,
    times: Vec<f64>,
}

impl<'a, S: Semifield> Piece<'a, S> {
    /// `place_of` gives the place of a node in `nodes`, which are in rising order, if it has one.
    pub(super) fn new(
        graph: &'a Graph<S>,
        timed: bool,
        nodes: &[u32],
        place_of: impl Fn(usize) -> Option<u32>,
    ) -> Self {
        let (starts, heads, numbers) = if nodes.len() == graph.order() {
            (graph.starts().into(), graph.heads().into(), None)
        } else {
            let most = nodes.iter().map(|&node| graph.leaving(node as usize).len()).sum();
            let (mut heads, mut numbers) = (Vec::with_capacity(most), Vec::with_capacity(most));
            let mut starts = Vec::with_capacity(nodes.len() + 1);
            starts.push(0);
            for &node in nodes {
                for arc in graph.leaving(node as usize) {
                    if let Some(head) = place_of(graph.head(arc)) {
                        heads.push(head);
                        numbers.push(arc as u32);
                    }
                }
                starts.push(heads.len() as u32);
            }
            (starts.into(), heads.into(), Some(numbers))
        };
        let (logs, times) = (Vec::new(), Vec::new());
        let mut piece = Self { graph, timed, starts, heads, numbers, logs, error: 0.0, times };
        piece.estimate();
        piece
    }

    fn estimate(&mut self) {
        let logs: Logs = self.graph.weights().logs(self.numbers());
        (self.error, self.logs) = (logs.error(), logs.into_values());
        if let Some(times) = self.graph.times().filter(|_| self.timed) {
            self.times = self.numbers().map(|arc| times.duration(arc)).collect();
        }
        if self.times.iter().any(|time| time.is_nan()) {
            // As with logarithms that are too large, a vast margin leaves all to exact arithmetic.
            self.times.fill(1.0);
            self.error = 1e200;
        }
    }

    #[inline]
    fn number(&self, arc: usize) -> usize {
        self.numbers.as_ref().map_or(arc, |numbers| numbers[arc] as usize)
    }

    fn numbers(&self) -> impl Iterator<Item = usize> {
        (0..self.heads.len()).map(|arc| self.number(arc))
    }

    pub(super) fn rows(&self) -> Rows<'_> {
        Rows {
            order: self.starts.len() - 1,
            starts: &self.starts,
            heads: &self.heads,
            logs: &self.logs,
            error: self.error,
            times: &self.times,
            longest_time: self.times.iter().copied().reduce(larger).unwrap_or(1.0),
        }
    }
}

/// The exact numbers behind some [`Rows`].
pub(super) enum Exact<'a, S> {
    Dense { matrix: &'a Matrix<S>, nodes: &'a [usize] },
    Sparse(&'a Piece<'a, S>),
}

impl<'a, S: Semifield> Exact<'a, S> {
    #[inline]
    pub(super) fn weight(&self, node: usize, place: usize) -> Cow<'a, S> {
        match *self {
            Self::Dense { matrix, nodes } => Cow::Borrowed(&matrix[(nodes[node], nodes[place])]),
            Self::Sparse(piece) => {
                piece.graph.weights().get(piece.number(piece.starts[node] as usize + place))
            }
        }
    }

    /// `None` if every time is 1.
    #[inline]
    pub(super) fn time(&self, node: usize, place: usize) -> Option<Cow<'a, MaxPlus>> {
        let &Self::Sparse(piece) = self else { return None };
        let times = piece.graph.times().filter(|_| piece.timed)?;
        Some(times.get(piece.number(piece.starts[node] as usize + place)))
    }

    /// A number, rounded twice, of which each logarithm times each time is a whole multiple; or 0.
    pub(super) fn grain(&self) -> f64 {
        let &Self::Sparse(piece) = self else { return 0.0 };
        let times = piece.graph.times().filter(|_| piece.timed);
        piece.graph.weights().grain(piece.numbers())
            * times.map_or(1.0, |times| times.grain(piece.numbers()))
    }
}

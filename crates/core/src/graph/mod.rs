//! Weighted directed graphs, in memory that follows their arcs.

mod arc_list;
mod column;
mod labels;
mod number;

pub use arc_list::ArcList;
pub use column::Column;
pub use labels::Labels;
pub use number::{Number, append_digits};

use crate::{Limit, LimitError, Limits, Matrix, MaxPlus, Radical, Semifield, ShapeError};
use num_rational::BigRational;
use std::{collections::HashSet, ops::Range};

/// Why some arcs or labels do not make a [`Graph`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// There are no nodes.
    #[error("the graph has no nodes")]
    Empty,
    /// An arc starts or ends beyond the last node.
    #[error("arc {} has node {}, but the graph has only {order}", arc + 1, *node as u128 + 1)]
    #[non_exhaustive]
    NodeOutOfRange {
        /// The arc's place in the list.
        arc: usize,
        /// The node.
        node: usize,
        /// The number of nodes.
        order: usize,
    },
    /// An arc's time is negative, or no number.
    #[error("arc {} has a negative time", arc + 1)]
    #[non_exhaustive]
    NegativeTime {
        /// The arc's place in the list.
        arc: usize,
    },
    /// The labels are too few, too many or not distinct.
    #[error("the graph needs a label of its own for each node")]
    Labels,
    /// There are more than 2³¹ - 1 nodes or arcs.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// A directed graph whose arcs have a weight and a time: a sparse square matrix, in which an absent
/// arc is the semifield's zero. Loops and parallel arcs count.
///
/// An arc whose numbers are decimals of up to 17 digits, read from a file, takes 12 bytes, or 20
/// with a time.
///
/// ```
/// use maxtimes_core::{Graph, Limits, MaxPlus};
///
/// let arcs = [(0, 1, 5), (1, 0, 7), (1, 0, 0)].map(|(i, j, w)| (i, j, MaxPlus::from(w)));
/// let graph = Graph::from_arcs(2, arcs)?;
/// assert_eq!(graph.arc_count(), 3);
/// assert_eq!(graph.to_matrix(&Limits::default())?.to_string(), "[-inf, 5; 7, -inf]");
/// # Ok::<(), maxtimes_core::GraphError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Graph<S = Radical> {
    /// The arcs from node i have the numbers from `starts[i]` up to `starts[i + 1]`.
    starts: Vec<u32>,
    heads: Vec<u32>,
    weights: Column<S>,
    /// Empty if no arc has a time of its own.
    times: Column<MaxPlus>,
    labels: Labels,
}

/// Fails if a graph may not have this many nodes or arcs, which are numbered in 31 bits.
pub fn check_graph_size(count: usize, limits: &Limits) -> Result<(), LimitError> {
    let most = limits.get(Limit::Arcs).min(i32::MAX as usize);
    limits.with(Limit::Arcs, most).check(Limit::Arcs, count)
}

impl<S: Semifield> Graph<S> {
    /// The graph on the nodes 0 to `order - 1` with these arcs (from, to, weight), each of which
    /// takes the time 1. An arc whose weight is the semifield's zero is left out.
    ///
    /// # Errors
    /// If there is no node, or an arc has a node beyond the last.
    pub fn from_arcs(
        order: usize,
        arcs: impl IntoIterator<Item = (usize, usize, S)>,
    ) -> Result<Self, GraphError> {
        Self::checked(
            order,
            &mut arcs.into_iter().map(|(from, to, weight)| (from, to, weight, None)),
        )
    }

    /// The same for arcs (from, to, weight, time).
    ///
    /// # Errors
    /// Also if a time is negative.
    pub fn from_timed_arcs(
        order: usize,
        arcs: impl IntoIterator<Item = (usize, usize, S, BigRational)>,
    ) -> Result<Self, GraphError> {
        let held = |time| Some(MaxPlus::from_rational(&time).unwrap_or_else(MaxPlus::zero).into());
        let mut arcs =
            arcs.into_iter().map(|(from, to, weight, time)| (from, to, weight, held(time)));
        Self::checked(order, &mut arcs)
    }

    fn checked(
        order: usize,
        arcs: &mut dyn Iterator<Item = (usize, usize, S, Option<Number<MaxPlus>>)>,
    ) -> Result<Self, GraphError> {
        let unlimited = Limits::default().with(Limit::Arcs, usize::MAX);
        check_graph_size(order, &unlimited)?;
        if order == 0 {
            return Err(GraphError::Empty);
        }
        let mut list = ArcList::with_capacity(0);
        for (arc, (from, to, weight, time)) in arcs.enumerate() {
            check_graph_size(arc + 1, &unlimited)?;
            if from.max(to) >= order {
                return Err(GraphError::NodeOutOfRange { arc, node: from.max(to), order });
            }
            if time.as_ref().is_some_and(Number::is_negative) {
                return Err(GraphError::NegativeTime { arc });
            }
            list.push(from as u32, to as u32, weight.into(), time);
        }
        Ok(list.into_graph(order))
    }

    /// The graph with an arc from i to j wherever a_ij is not zero.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn from_matrix(a: &Matrix<S>) -> Result<Self, ShapeError> {
        let (order, mut list) = (a.order()?, ArcList::with_capacity(0));
        for (row, from) in a.rows().zip(0..) {
            for (to, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                list.push(from, to as u32, entry.clone().into(), None);
            }
        }
        Ok(list.into_graph(order))
    }

    /// The same graph with a name for each node, in place of the numbers from 1.
    ///
    /// # Errors
    /// If the names are too few, too many or not distinct.
    pub fn with_labels(
        self,
        labels: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, GraphError> {
        let names: Vec<String> = labels.into_iter().map(Into::into).collect();
        let distinct = names.iter().collect::<HashSet<_>>().len() == names.len();
        let fit = distinct && names.len() == self.order();
        if fit { Ok(self.labelled(Labels::Names(names))) } else { Err(GraphError::Labels) }
    }

    /// The number of nodes.
    pub fn order(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of arcs.
    pub fn arc_count(&self) -> usize {
        self.heads.len()
    }

    /// What a node is called. Panics if there is none, as indexing does.
    pub fn label(&self, node: usize) -> String {
        assert!(node < self.order(), "node {node} of a graph with {} nodes", self.order());
        self.labels.with(node, str::to_owned)
    }

    /// Each arc as (from, to, weight), in rising order of the node that it leaves.
    pub fn arcs(&self) -> impl Iterator<Item = (usize, usize, S)> {
        (0..self.order()).flat_map(move |from| {
            let whole = move |arc| (from, self.head(arc), self.weights.get(arc).into_owned());
            self.leaving(from).map(whole)
        })
    }

    /// The entry of the matrix: the greatest weight of an arc between these nodes, or zero.
    pub fn weight(&self, from: usize, to: usize) -> S {
        let parallel = self.leaving(from).filter(|&arc| self.head(arc) == to);
        parallel.map(|arc| self.weights.get(arc).into_owned()).max().unwrap_or_else(S::zero)
    }

    /// The matrix of the [`weight`](Self::weight)s.
    ///
    /// # Errors
    /// If there are more nodes than [`Limit::Alternatives`] allows.
    pub fn to_matrix(&self, limits: &Limits) -> Result<Matrix<S>, LimitError> {
        limits.check(Limit::Alternatives, self.order())?;
        let mut a = Matrix::<S>::zeros(self.order(), self.order());
        self.arcs().for_each(|(from, to, weight)| a[(from, to)] = a[(from, to)].plus(&weight));
        Ok(a)
    }
}

/// The arrays themselves, for the solvers and the certificates.
#[doc(hidden)]
impl<S: Semifield> Graph<S> {
    #[must_use]
    pub fn labelled(self, labels: Labels) -> Self {
        Self { labels, ..self }
    }

    pub fn labels(&self) -> &Labels {
        &self.labels
    }

    pub fn starts(&self) -> &[u32] {
        &self.starts
    }

    pub fn heads(&self) -> &[u32] {
        &self.heads
    }

    pub fn weights(&self) -> &Column<S> {
        &self.weights
    }

    /// `None` if no arc has a time of its own.
    pub fn times(&self) -> Option<&Column<MaxPlus>> {
        Some(&self.times).filter(|times| !times.is_empty())
    }

    /// The numbers of the arcs from a node.
    #[inline]
    pub fn leaving(&self, node: usize) -> Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    #[inline]
    pub fn head(&self, arc: usize) -> usize {
        self.heads[arc] as usize
    }

    #[inline]
    pub fn successors(&self, node: usize) -> impl Iterator<Item = usize> {
        self.heads[self.leaving(node)].iter().map(|&head| head as usize)
    }
}

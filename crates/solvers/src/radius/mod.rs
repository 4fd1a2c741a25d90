//! The best mean or ratio of a cycle, and the critical graph.

mod critical;
mod dense;
mod heights;
mod howard;
mod policy;
mod potentials;
mod proof;
mod rows;
mod sparse;
mod witness;

pub use critical::Radius;
pub(crate) use dense::{Spectrum, unlimited};
#[doc(hidden)]
pub use proof::GraphProof;
pub(crate) use sparse::{Question, Survey, graph_if_sparse, paths_to_cycle};

use crate::error::Result;
use maxtimes_core::{Graph, Limits, Matrix, Semifield};

/// The spectral radius λ: the greatest geometric mean of the entries along a cycle, or zero if
/// there is no cycle.
///
/// Howard's policy iteration runs on each strongly connected component, at O(n²) float operations
/// a round, or one for each non-zero entry if they are few; a few dozen rounds are usual. Exact
/// arithmetic is spent on the last policy and on the arcs that tie with it.
///
/// # Errors
/// If the matrix is not square.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "1, 4; 3, 2".parse()?;
/// let radius = maxtimes_solvers::radius(&a)?;
/// assert_eq!(radius.value().to_string(), "2*3^(1/2)");
/// assert_eq!(radius.critical_cycle(), [0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn radius<S: Semifield>(a: &Matrix<S>) -> Result<Radius<S>> {
    match graph_if_sparse(a) {
        Some(graph) => graph_radius(&graph, &unlimited()),
        None => Ok(Spectrum::of(a)?.radius),
    }
}

/// The [`radius`](fn@radius) of a graph's matrix: the best mean weight of a cycle. Times are
/// ignored.
///
/// With n nodes and m arcs, memory is O(n + m), and so is the time of a round.
///
/// # Errors
/// If a number passes [`Limit::Bits`](maxtimes_core::Limit::Bits), or the long ones together pass
/// 64 times that. In max-times a product grows with the length of its path.
///
/// ```
/// use maxtimes_core::{Graph, Limits, MaxPlus};
///
/// let arcs = [(0, 1, 5), (1, 0, 7), (1, 2, 9)].map(|(i, j, w)| (i, j, MaxPlus::from(w)));
/// let radius = maxtimes_solvers::graph_radius(&Graph::from_arcs(3, arcs)?, &Limits::default())?;
/// assert_eq!(radius.value().to_string(), "6");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn graph_radius<S: Semifield>(graph: &Graph<S>, limits: &Limits) -> Result<Radius<S>> {
    Ok(Survey::of(graph, Question::default(), limits)?.radius)
}

/// The best ratio of a cycle: its total weight over its total time in max-plus, and the product
/// of its weights to the power 1/time in max-times. The cost is that of [`graph_radius`].
///
/// # Errors
/// As for [`graph_radius`], or [a cycle that takes no time](crate::SolveError::TimelessCycle).
///
/// ```
/// use maxtimes_core::{BigRational, Graph, Limits, MaxPlus};
///
/// let arcs = [(0, 1, 5, 1), (1, 0, 7, 4), (1, 1, 4, 2)];
/// let exact = |(i, j, w, t): (_, _, i64, i64)| (i, j, MaxPlus::from(w), BigRational::from_integer(t.into()));
/// let graph = Graph::from_timed_arcs(2, arcs.map(exact))?;
/// let ratio = maxtimes_solvers::graph_ratio(&graph, &Limits::default())?;
/// assert_eq!(ratio.value().to_string(), "12/5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn graph_ratio<S: Semifield>(graph: &Graph<S>, limits: &Limits) -> Result<Radius<S>> {
    Ok(Survey::of(graph, Question { timed: true, ..Question::default() }, limits)?.radius)
}

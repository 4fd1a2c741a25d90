//! Every eigenvalue of a matrix, and the growth rates of its orbits.

mod classes;
mod sparse_eigen;

pub use sparse_eigen::graph_eigen;

use crate::{SolveError, eigen, error::Result};
use classes::Classes;
use maxtimes_core::{Cone, Graph, Limits, Matrix, Semifield, Vector};
use sparse_eigen::padded;

/// Every λ, zero included, with Ax = λx for some x ≠ 0, in rising order.
///
/// If x_j is not zero, neither is x_i for any i that reaches j, unless λ is zero. So the eigenvalues
/// are the radii of those strongly connected components that none of a greater radius reaches. Zero
/// is one exactly when a column is zero. The cost is that of [`radius`](fn@crate::radius).
///
/// # Errors
/// If the matrix is not square.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "2, 1; 0, 3".parse()?;
/// assert_eq!(maxtimes_solvers::eigenvalues(&a)?, [2.into(), 3.into()]);
/// assert_eq!(maxtimes_solvers::eigenvalues(&a.transpose())?, [3.into()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn eigenvalues<S: Semifield>(a: &Matrix<S>) -> Result<Vec<S>> {
    Ok(Classes::of_matrix(a)?.eigenvalues())
}

/// All x with Ax = λx. Their entries may be zero.
///
/// They are zero wherever a cycle of a greater mean leads. On the other nodes λ is the spectral
/// radius, so the cost is that of [`eigen`].
///
/// # Errors
/// If the matrix is not square, or λ is [no eigenvalue](SolveError::NoEigenvalue).
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "2, 1; 0, 3".parse()?;
/// assert_eq!(maxtimes_solvers::eigenvectors(&a, &2.into())?.generators()[0].to_string(), "(1, 0)");
/// assert!(maxtimes_solvers::eigenvectors(&a, &1.into()).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn eigenvectors<S: Semifield>(a: &Matrix<S>, lambda: &S) -> Result<Cone<S>> {
    let (order, classes) = (a.order()?, Classes::of_matrix(a)?);
    let eigenvalues = classes.eigenvalues();
    if !eigenvalues.contains(lambda) {
        let eigenvalues = eigenvalues.iter().map(S::to_string).collect();
        return Err(SolveError::NoEigenvalue { eigenvalues });
    }
    let nodes = classes.nodes_within(order, lambda);
    let part = Matrix::from_fn(nodes.len(), nodes.len(), |i, j| a[(nodes[i], nodes[j])].clone());
    let solution = eigen(&part)?;
    let whole = |x: &Vector<S>| padded(order, nodes.iter().copied().zip(x.iter().cloned()));
    Ok(Cone::from_extreme_rays(order, solution.cone().generators().iter().map(whole)))
}

/// The growth rate of each entry of x(k + 1) = Ax(k), from a regular start: the best mean of a cycle
/// that its node reaches, or zero if there is none. The cost is that of
/// [`radius`](fn@crate::radius).
///
/// # Errors
/// If the matrix is not square.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "2, 0, 0; 1, 3, 1; 0, 0, 0".parse()?;
/// assert_eq!(maxtimes_solvers::cycle_times(&a)?.to_string(), "(2, 3, 0)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn cycle_times<S: Semifield>(a: &Matrix<S>) -> Result<Vector<S>> {
    Ok(Classes::of_matrix(a)?.cycle_times(a.order()?))
}

/// The [`cycle_times`] of a graph's matrix, at the cost of [`graph_radius`](crate::graph_radius).
/// The arcs' own times are ignored.
///
/// # Errors
/// As for [`graph_radius`](crate::graph_radius).
#[inline(never)]
pub fn graph_cycle_times<S: Semifield>(graph: &Graph<S>, limits: &Limits) -> Result<Vector<S>> {
    Ok(Classes::of_graph(graph, limits)?.cycle_times(graph.order()))
}

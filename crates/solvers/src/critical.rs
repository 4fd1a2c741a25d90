//! The critical graph: the nodes and arcs of the cycles whose mean is the spectral radius.

use crate::{
    error::Result,
    graph,
    radius::{Radius, radius},
};
use maxtimes_core::{BigUint, Matrix, Semifield};
use num_integer::Integer;
use std::collections::{BTreeMap, VecDeque};

/// The nodes that lie on a critical cycle, in rising order; none if the matrix has no cycle. The
/// cost is that of [`radius`](fn@radius).
///
/// # Errors
/// If the matrix is not square.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "0, 0, 4; 1, 1, 1; 1, 0, 0".parse()?;
/// assert_eq!(maxtimes_solvers::critical_nodes(&a)?, [0, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn critical_nodes<S: Semifield>(a: &Matrix<S>) -> Result<Vec<usize>> {
    let mut nodes = radius(a)?.critical_classes().concat();
    nodes.sort_unstable();
    Ok(nodes)
}

/// The strongly connected components of the critical graph, as [`Radius::critical_classes`] has
/// them.
///
/// # Errors
/// If the matrix is not square.
#[inline(never)]
pub fn critical_classes<S: Semifield>(a: &Matrix<S>) -> Result<Vec<Vec<usize>>> {
    Ok(radius(a)?.critical_classes().to_vec())
}

/// The cyclicity of the critical graph: the lcm, over its classes, of the gcd of their cycle
/// lengths. It is 1 if the matrix has no cycle.
///
/// With d_i the distance of node i from a fixed node of its class, a cycle's length is the sum of
/// d_i + 1 - d_j over its arcs, and each such term is the difference of two closed walks' lengths.
/// So the gcd is that of these terms, which takes one pass after [`radius`](fn@radius).
///
/// # Errors
/// If the matrix is not square.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "1, 4; 1, 1".parse()?;
/// assert_eq!(maxtimes_solvers::cyclicity(&a)?, 2u8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn cyclicity<S: Semifield>(a: &Matrix<S>) -> Result<BigUint> {
    Ok(cyclicity_of(&radius(a)?))
}

pub(crate) fn cyclicity_of<S>(radius: &Radius<S>) -> BigUint {
    let periods = radius.critical_classes().iter().map(|it| period(radius.critical_arcs(), it[0]));
    periods.fold(1u8.into(), |multiple: BigUint, period| multiple.lcm(&period.into()))
}

/// The gcd of the cycle lengths in the class of `start`.
fn period(arcs: &[(usize, usize)], start: usize) -> usize {
    let (mut distances, mut queue) = (BTreeMap::from([(start, 0)]), VecDeque::from([(start, 0)]));
    let mut period = 0;
    while let Some((node, distance)) = queue.pop_front() {
        for next in graph::leaving(arcs, node) {
            let shortest = *distances.entry(next).or_insert_with(|| {
                queue.push_back((next, distance + 1));
                distance + 1
            });
            period = period.gcd(&(distance + 1 - shortest));
        }
    }
    period
}

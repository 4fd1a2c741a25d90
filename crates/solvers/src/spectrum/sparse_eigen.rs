//! The principal eigenvectors of a sparse graph.

use crate::{
    Solution,
    error::Result,
    graph::{self, Groups},
    radius::{graph_radius, paths_to_cycle},
};
use maxtimes_core::{Cone, Graph, Limit, Limits, Semifield, Vector};

/// [`eigen`](crate::eigen) for a graph's matrix. Times are ignored.
///
/// The generator of a critical class holds the best paths in A/λ to one of its nodes. Howard's
/// iteration finds them, on the nodes that reach the class, so each costs about as much as
/// [`graph_radius`].
///
/// # Errors
/// As for [`graph_radius`], or if the generators have more entries than [`Limit::Arcs`] allows.
///
/// ```
/// use maxtimes_core::{Graph, Limits, MaxPlus};
///
/// let arcs = [(0, 1, 5), (1, 0, 7), (1, 2, 9)].map(|(i, j, w)| (i, j, MaxPlus::from(w)));
/// let eigen = maxtimes_solvers::graph_eigen(&Graph::from_arcs(3, arcs)?, &Limits::default())?;
/// assert_eq!(eigen.cone().generators()[0].to_string(), "(-1, 0, -inf)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn graph_eigen<S: Semifield>(graph: &Graph<S>, limits: &Limits) -> Result<Solution<S>> {
    let (order, radius) = (graph.order(), graph_radius(graph, limits)?);
    let arcs =
        (0..order).flat_map(|i| graph.leaving(i).map(move |arc| (graph.head(arc), i as u32)));
    let sources = Groups::new(order, arcs);
    let allow = |count: usize| limits.check(Limit::Arcs, count.saturating_mul(order));
    let mut rays = Vec::new();
    if radius.value().is_zero() {
        let unreached = || (0..order).filter(|&node| sources.members(node).is_empty());
        allow(unreached().count())?;
        rays.extend(unreached().map(|node| padded(order, [(node, S::one())])));
    }
    allow(radius.critical_classes().len())?;
    for class in radius.critical_classes() {
        let cycle = graph::first_cycle(order, radius.critical_arcs(), |i, _| i == class[0]);
        let nodes = ancestors(order, &sources, class[0]);
        let weights = paths_to_cycle(graph, &nodes, &cycle, limits)?;
        rays.push(padded(order, nodes.into_iter().map(|node| node as usize).zip(weights)));
    }
    Ok(Solution::new(radius.value().clone(), Cone::from_extreme_rays(order, rays)))
}

/// The nodes with a path to `target`, in rising order.
fn ancestors(order: usize, sources: &Groups, target: usize) -> Vec<u32> {
    let (mut found, mut pending) = (vec![false; order], vec![target]);
    found[target] = true;
    while let Some(node) = pending.pop() {
        let tails = sources.members(node).iter().map(|&tail| tail as usize);
        pending.extend(tails.filter(|&tail| !std::mem::replace(&mut found[tail], true)));
    }
    (0..order as u32).filter(|&node| found[node as usize]).collect()
}

/// The vector with these entries, and zeros elsewhere.
pub(super) fn padded<S: Semifield>(
    order: usize,
    entries: impl IntoIterator<Item = (usize, S)>,
) -> Vector<S> {
    let mut vector = vec![S::zero(); order];
    entries.into_iter().for_each(|(node, value)| vector[node] = value);
    vector.into()
}

//! The spectral radius and the critical graph.

mod howard;
mod policy;

use crate::{error::Result, estimates::Estimates, graph};
use howard::{Howard, Optimum};
use maxtimes_core::{Logs, Matrix, Radical, Semifield};

/// The spectral radius λ: the greatest geometric mean of the entries along a cycle, or zero if
/// there is no cycle.
///
/// Howard's policy iteration runs on each strongly connected component, at O(n²) float operations
/// a round; a few dozen rounds are usual. Exact arithmetic is spent on the last policy and on the
/// arcs that tie with it.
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
pub fn radius<S: Semifield>(a: &Matrix<S>) -> Result<Radius<S>> {
    Ok(Spectrum::of(a)?.radius)
}

/// The result of [`radius`](fn@radius). A cycle is critical if its mean is λ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Radius<S = Radical> {
    value: S,
    cycle: Vec<usize>,
    arcs: Vec<(usize, usize)>,
    classes: Vec<Vec<usize>>,
}

impl<S> Radius<S> {
    /// λ.
    pub fn value(&self) -> &S {
        &self.value
    }

    /// A shortest critical cycle through the first critical node; `[i, j, k]` stands for
    /// a_ij·a_jk·a_ki. Empty if the matrix has no cycle.
    pub fn critical_cycle(&self) -> &[usize] {
        &self.cycle
    }

    /// The (row, column) of every entry on a critical cycle, in rising order.
    pub fn critical_arcs(&self) -> &[(usize, usize)] {
        &self.arcs
    }

    /// The strongly connected components of the critical arcs, all in rising order.
    pub fn critical_classes(&self) -> &[Vec<usize>] {
        &self.classes
    }
}

/// A strongly connected component, with its optimum unless it is one node without a loop.
pub(crate) struct Component<S> {
    pub(crate) nodes: Vec<usize>,
    pub(crate) optimum: Option<Optimum<S>>,
}

/// The radius, with all that the star can reuse from finding it.
pub(crate) struct Spectrum<S> {
    pub(crate) radius: Radius<S>,
    /// Each comes after all that it reaches.
    pub(crate) components: Vec<Component<S>>,
    /// Of D⁻¹AD, for a diagonal D.
    pub(crate) logs: Estimates,
    /// log D, unless D = I. Only a matrix with one component has another D.
    pub(crate) scales: Option<Logs>,
}

impl<S: Semifield> Spectrum<S> {
    pub(crate) fn of(a: &Matrix<S>) -> Result<Self> {
        let order = a.order()?;
        let (mut logs, mut scales) = (Estimates::of(a), None);
        let is_hub = (0..order).all(|i| (logs.row(0)[i] + logs.row(i)[0]).is_finite());
        let groups = if is_hub {
            vec![(0..order).collect()]
        } else {
            graph::components(order, |i| logs.successors(i))
        };
        let mut solve = |nodes: Vec<usize>| {
            let optimum = if nodes.len() == 1 && a[(nodes[0], nodes[0])].is_zero() {
                None
            } else if nodes.len() < order {
                let logs = logs.restricted(&nodes);
                Some(Howard::start(a, &nodes, &logs).finish(&logs))
            } else {
                let mut howard = Howard::start(a, &nodes, &logs);
                if let Some((sharp, used)) = howard.sharpened(&logs) {
                    (logs, scales) = (sharp, Some(used));
                }
                Some(howard.finish(&logs))
            };
            Component { nodes, optimum }
        };
        let components: Vec<_> = groups.into_iter().map(&mut solve).collect();
        Ok(Self { radius: critical_graph(order, &components), components, logs, scales })
    }
}

/// A cycle has mean λ exactly when all its arcs are tight in a component of that radius.
fn critical_graph<S: Semifield>(order: usize, components: &[Component<S>]) -> Radius<S> {
    let solved = || components.iter().filter_map(|c| Some((&c.nodes, c.optimum.as_ref()?)));
    let value = solved().map(|(_, optimum)| optimum.radius.value()).max();
    let (mut arcs, mut classes) = (Vec::new(), Vec::new());
    for (nodes, optimum) in solved().filter(|(_, optimum)| Some(optimum.radius.value()) == value) {
        let tight = &optimum.tight;
        let groups = graph::components(nodes.len(), |i| tight[i].iter().copied());
        let group_of = graph::membership(nodes.len(), &groups);
        for (i, targets) in tight.iter().enumerate() {
            let inside = targets.iter().filter(|&&j| group_of[j] == group_of[i]);
            arcs.extend(inside.map(|&j| (nodes[i], nodes[j])));
        }
        let cyclic = groups.iter().filter(|g| g.len() > 1 || tight[g[0]].contains(&g[0]));
        classes.extend(cyclic.map(|group| group.iter().map(|&i| nodes[i]).collect::<Vec<_>>()));
    }
    arcs.sort_unstable();
    classes.sort_unstable();
    let cycle = graph::first_cycle(order, &arcs, |_, _| true);
    Radius { value: value.map_or_else(S::zero, S::clone), cycle, arcs, classes }
}

//! Howard's iteration on each strongly connected component of a dense matrix.

use super::{
    critical::{Critical, Radius},
    heights::Heights,
    howard::{Howard, Settled},
    rows::{Exact, Rows},
};
use crate::{
    error::Result,
    estimates::Estimates,
    graph,
    term::{Divisor, Term},
};
use maxtimes_core::{Limit, Limits, Logs, Matrix, Semifield};

/// The spectral radius of one component, and its proof. Nodes are numbered within the component.
pub(crate) struct Optimum<S> {
    pub(crate) radius: Divisor<S>,
    /// A regular v with Av = λv.
    pub(crate) potentials: Vec<Term<S>>,
    /// In the coordinates of the estimates.
    pub(crate) heights: Heights,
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

/// For a matrix, whose size already bounds that of the numbers.
pub(crate) fn unlimited() -> Limits {
    Limits::default().with(Limit::Bits, usize::MAX)
}

impl<S: Semifield> Spectrum<S> {
    #[inline(never)]
    pub(crate) fn of(matrix: &Matrix<S>) -> Result<Self> {
        let order = matrix.order()?;
        let (mut logs, mut scales) = (Estimates::of(matrix), None);
        let is_hub = (0..order).all(|i| (logs.row(0)[i] + logs.row(i)[0]).is_finite());
        let groups = if is_hub {
            vec![(0..order).collect()]
        } else {
            graph::components(order, |i| logs.successors(i))
        };
        let (mut critical, mut components) = (Critical::new(), Vec::with_capacity(groups.len()));
        for nodes in groups {
            if nodes.len() == 1 && matrix[(nodes[0], nodes[0])].is_zero() {
                components.push(Component { nodes, optimum: None });
                continue;
            }
            let exact = Exact::Dense { matrix, nodes: &nodes };
            let own = (nodes.len() < order).then(|| logs.restricted(&nodes));
            let mut howard = Howard::start(&exact, &Rows::dense(own.as_ref().unwrap_or(&logs)));
            if own.is_none()
                && let Some((sharp, used)) = howard.sharpened(&Rows::dense(&logs))
            {
                (logs, scales) = (sharp, Some(used));
            }
            let rows = Rows::dense(own.as_ref().unwrap_or(&logs));
            let settled = howard.finish(&rows, &unlimited())?;
            critical.add(&settled, &rows, |i| nodes[i]);
            let Settled { policy, heights, potentials, .. } = settled;
            let (radius, potentials) = potentials.into_all(&policy)?;
            let optimum = Some(Optimum { radius, potentials, heights });
            components.push(Component { nodes, optimum });
        }
        Ok(Self { radius: critical.finish(order), components, logs, scales })
    }
}

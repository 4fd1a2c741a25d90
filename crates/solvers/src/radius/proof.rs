//! What a certificate needs in order to prove the best mean or ratio of a graph's cycles.

use super::{
    critical::Radius,
    potentials::passed_limit,
    sparse::{Question, Survey},
};
use crate::{error::Result, graph};
use maxtimes_core::{Column, Graph, Limits, Semifield};

/// A result with its witness. Not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct GraphProof<S> {
    pub radius: Radius<S>,
    /// The graph's numbers for the arcs of the critical cycle.
    pub cycle: Vec<usize>,
    /// For each node. No arc leads to a higher level.
    pub levels: Vec<u32>,
    /// For each node. An arc within one level has a_ij·x_j ≤ λ^t·x_i.
    pub potentials: Column<S>,
}

impl<S: Semifield> GraphProof<S> {
    /// Solves for the ratio if `timed`, and otherwise for the mean. The levels are the components,
    /// whose potentials hold for their own λ, and so for any greater one.
    #[inline(never)]
    pub fn find(graph: &Graph<S>, timed: bool, limits: &Limits) -> Result<Self> {
        let survey = Survey::of(graph, Question { timed, with_potentials: true }, limits)?;
        let Survey { radius, parts, potentials, .. } = survey;
        let worth = |arc: usize| -> Result<S> {
            let weight = graph.weights().get(arc);
            let time = graph.times().filter(|_| timed).and_then(|all| all.get(arc).to_rational());
            let Some(time) = time else { return Ok(weight.into_owned()) };
            Ok(weight.over(&radius.value().pow(&time, limits).map_err(passed_limit)?))
        };
        let best_arc = |(from, to): (usize, usize)| {
            let mut parallel = graph.leaving(from).filter(|&arc| graph.head(arc) == to);
            let first = parallel.next().expect("the nodes are those of a cycle");
            parallel.try_fold(first, |best, arc| {
                Ok(if worth(arc)? > worth(best)? { arc } else { best })
            })
        };
        let cycle = graph::arcs_of(radius.critical_cycle()).map(best_arc).collect::<Result<_>>()?;
        let mut column = Column::default();
        potentials.into_iter().for_each(|potential| column.push(potential));
        Ok(Self { cycle, levels: parts.into_numbers(), potentials: column, radius })
    }
}

//! The critical graph: the arcs on the cycles that attain λ.

use super::{howard::Settled, policy::Policy, rows::Rows};
use crate::{
    graph::{self, Parts},
    kernels::Places,
};
use maxtimes_core::{Radical, Semifield};

/// The result of [`radius`](fn@crate::radius). A cycle is critical if its mean is λ.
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

/// The greatest λ of the components so far, with the critical graph of those that have it.
pub(super) struct Critical<S>(Radius<S>);

impl<S: Semifield> Critical<S> {
    pub(super) fn new() -> Self {
        Self(Radius { value: S::zero(), cycle: Vec::new(), arcs: Vec::new(), classes: Vec::new() })
    }

    /// Whether a component with this λ counts. If it is the best so far, the others are forgotten.
    fn admits(&mut self, value: &S) -> bool {
        let order = value.cmp(&self.0.value);
        if order.is_gt() {
            *self = Self::new();
            self.0.value = value.clone();
        }
        order.is_ge()
    }

    /// `node` gives the number that each node of the component has in the whole, and must rise.
    pub(super) fn add(&mut self, settled: &Settled<S>, rows: &Rows, node: impl Fn(usize) -> usize) {
        if !self.admits(settled.potentials.radius.value()) {
            return;
        }
        let (mut arcs, mut classes) = tight_cycles(rows, &settled.policy, &settled.ties);
        arcs.iter_mut().for_each(|arc| *arc = (node(arc.0), node(arc.1)));
        classes.iter_mut().flatten().for_each(|member| *member = node(*member));
        self.extend(arcs, classes);
    }

    pub(super) fn merge(&mut self, Self(other): Self) {
        if self.admits(&other.value) {
            self.extend(other.arcs, other.classes);
        }
    }

    fn extend(&mut self, arcs: Vec<(usize, usize)>, classes: Vec<Vec<usize>>) {
        if self.0.arcs.is_empty() {
            self.0.arcs = arcs
        } else {
            self.0.arcs.extend(arcs)
        }
        self.0.classes.extend(classes);
    }

    pub(super) fn finish(self, order: usize) -> Radius<S> {
        let Self(mut radius) = self;
        radius.arcs.sort_unstable();
        radius.arcs.dedup();
        radius.classes.sort_unstable();
        radius.cycle = graph::first_cycle(order, &radius.arcs, |_, _| true);
        radius
    }
}

/// A cycle attains a component's λ exactly when each of its arcs ties with the policy's. Gives the
/// arcs of such cycles, and their classes.
fn tight_cycles(
    rows: &Rows,
    policy: &Policy,
    ties: &[(usize, Places)],
) -> (Vec<(usize, usize)>, Vec<Vec<usize>>) {
    if ties.is_empty() {
        let mut class: Vec<usize> = policy.cycle().iter().map(|arc| arc.0 as usize).collect();
        class.sort_unstable();
        return (class.iter().map(|&i| (i, policy.choices[i].next())).collect(), vec![class]);
    }
    let count = rows.order + ties.iter().map(|tie| tie.1.len()).sum::<usize>();
    let (mut starts, mut heads) = (Vec::with_capacity(rows.order + 1), Vec::with_capacity(count));
    let mut ties = ties.iter().peekable();
    starts.push(0);
    for (node, choice) in policy.choices.iter().enumerate() {
        match ties.next_if(|tie| tie.0 == node) {
            Some((_, places)) => heads.extend(places.iter().map(|&at| rows.head(node, at) as u32)),
            None => heads.push(choice.next() as u32),
        }
        starts.push(heads.len());
    }
    let tight = |i: usize| heads[starts[i]..starts[i + 1]].iter().map(|&j| j as usize);
    let parts = Parts::of(rows.order, tight);
    let (mut arcs, mut classes) = (Vec::new(), Vec::<Vec<usize>>::new());
    let mut class_of = vec![u32::MAX; parts.count];
    for i in 0..rows.order {
        let (part, before) = (parts.of_node(i), arcs.len());
        arcs.extend(tight(i).filter(|&j| parts.of_node(j) == part).map(|j| (i, j)));
        if arcs.len() > before {
            if class_of[part] == u32::MAX {
                class_of[part] = classes.len() as u32;
                classes.push(Vec::new());
            }
            classes[class_of[part] as usize].push(i);
        }
    }
    (arcs, classes)
}

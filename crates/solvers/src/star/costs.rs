//! Estimates of the arcs of A/μ, rescaled by potentials so that none is above one.
//!
//! Each node i has a true level s_i: the logarithm of its potential, plus one constant for each
//! component. The true cost of an arc is log(a_ij/μ) + s_j - s_i. Along a path the levels cancel,
//! so the heaviest paths are the same, and arcs on a cycle of product one cost exactly 0.

use crate::{
    estimates::{Estimates, magnitude},
    kernels::{self, Blocks, Places},
    radius::{Radius, Spectrum},
};
use maxtimes_core::{Logs, Semifield};

#[derive(Clone, Debug)]
pub(super) struct Costs {
    logs: Estimates,
    /// The levels in the coordinates of `logs`.
    heights: Vec<f64>,
    mean: f64,
    /// Bounds the error of each cost.
    pub(super) error: f64,
    pub(super) levels: Vec<f64>,
    /// Bounds the error of a difference of two levels, and the rounding in adding it to a cost.
    pub(super) level_error: f64,
}

impl Costs {
    /// For a μ that is at least the spectral radius.
    pub(super) fn new<S: Semifield>(spectrum: Spectrum<S>, divisor: &S) -> (Radius<S>, Self) {
        let Spectrum { radius, components, logs, scales } = spectrum;
        let optima = || components.iter().filter_map(|component| component.optimum.as_ref());
        let mut error = optima().map(|o| o.heights.margin).fold(2.0 * logs.error, f64::max);
        let mean = match optima().next() {
            // The margin covers this estimate, which is the sharper one near one.
            Some(only) if components.len() == 1 && radius.value() == divisor => only.heights.mean,
            _ => {
                let estimate = Logs::of([divisor]);
                error += 2.0 * estimate.error();
                estimate.values()[0]
            }
        };

        // A component is lifted until no arc from it to an earlier one has a positive cost.
        let mut heights = vec![f64::NEG_INFINITY; logs.order()];
        for (number, component) in components.iter().enumerate() {
            let own = component.optimum.as_ref().map_or(&[0.0][..], |o| &o.heights.values);
            let members = || component.nodes.iter().zip(own);
            let need = |(&i, own): (&usize, &f64)| {
                kernels::largest_sum(logs.row(i), &heights) - mean - own
            };
            let lift = if number == 0 { 0.0 } else { members().map(need).fold(0.0, f64::max) };
            members().for_each(|(&i, own)| heights[i] = own + lift);
        }
        // Lifting rounds twice and a cost three times. Cutting a cost off at 0 can only undo
        // that much again: within a component the true cost is at most 0, and between components
        // the computed one is, but for its rounding.
        error += 16.0 * f64::EPSILON * magnitude(&heights);

        let (mut levels, mut level_error) = (heights.clone(), error);
        if let Some(scales) = scales {
            levels.iter_mut().zip(scales.values()).for_each(|(level, scale)| *level += scale);
            level_error += 4.0 * scales.error();
        }
        (radius, Self { logs, heights, mean, error, levels, level_error })
    }

    /// What [`reaching`](Self::reaching) needs to add `onward(j)` to the arcs into each j.
    pub(super) fn raised(&self, onward: impl Fn(usize) -> f64) -> Blocks {
        Blocks::new(self.heights.iter().enumerate().map(|(j, height)| height + onward(j)).collect())
    }

    /// Finds the j for which the cost from i to j and onward is at least a finite floor.
    pub(super) fn reaching(&self, i: usize) -> impl Fn(&Blocks, f64) -> Places {
        let row = Blocks::new(self.logs.row(i).to_vec());
        move |raised, floor| row.sums_reaching(raised, floor + (self.mean + self.heights[i]))
    }

    /// The cost of an arc; -∞ where there is none.
    #[inline]
    pub(super) fn of(&self, i: usize, j: usize) -> f64 {
        let cost = self.logs.row(i)[j] + self.heights[j] - (self.mean + self.heights[i]);
        if cost < 0.0 { cost } else { 0.0 }
    }
}

//! Heaviest paths between all pairs, in floats, for arcs that are at most 0.

use crate::{
    estimates::PARALLEL_ORDER,
    kernels::{ARCH, larger},
};
use maxtimes_core::interrupt;
use pulp::{Simd, WithSimd};
use rayon::prelude::*;

/// Pivots taken together, so that each entry is loaded and stored once for all of them.
const PIVOTS: usize = 32;
/// Rows updated together, so that each load of a pivot's row serves several.
const ROWS: usize = 4;
/// Two of the widest vectors; a multiple of `ROWS`.
const WIDTH: usize = 16;

/// A square table of path weights; -∞ where there is no path.
///
/// Every entry is the float sum of a walk, through at most 2n levels of additions, and is at least
/// some float sum of the heaviest simple path. All summands have one sign, so it is within a
/// relative 4n·u of the heaviest weight.
#[derive(Clone, Debug)]
pub(super) struct Paths {
    order: usize,
    stride: usize,
    weights: Vec<f64>,
}

impl Paths {
    /// The paths *to* each node from `arcs`, which lists row by row the arcs *from* each node.
    pub(super) fn towards_each(order: usize, arcs: &[f64]) -> Self {
        let stride = if order <= PIVOTS { order } else { order.next_multiple_of(WIDTH) };
        let mut weights = vec![f64::NEG_INFINITY; stride * stride];
        for (band, rows) in arcs.chunks(WIDTH * order).enumerate() {
            for to in 0..order {
                let column = rows.iter().skip(to).step_by(order);
                let targets = &mut weights[to * stride + band * WIDTH..];
                targets.iter_mut().zip(column).for_each(|(target, arc)| *target = *arc);
            }
        }
        weights.iter_mut().step_by(stride + 1).for_each(|diagonal| *diagonal = 0.0);
        for first in (0..order).step_by(PIVOTS) {
            interrupt::checkpoint();
            let (above, rest) = weights.split_at_mut(first * stride);
            let (pivots, below) = rest.split_at_mut(PIVOTS.min(stride - first) * stride);
            ARCH.dispatch(
                #[inline(always)]
                || close_pivots(pivots, first, stride),
            );
            let pivots = &*pivots;
            let update = |rows: &mut [f64]| ARCH.dispatch(Update { rows, pivots, first, stride });
            let size = ROWS * stride;
            if order < 2 * PARALLEL_ORDER {
                above.chunks_mut(size).chain(below.chunks_mut(size)).for_each(update);
            } else {
                above.par_chunks_mut(size).chain(below.par_chunks_mut(size)).for_each(update);
            }
        }
        Self { order, stride, weights }
    }

    /// The weight of the heaviest path from each node to `target`.
    #[inline]
    pub(super) fn to(&self, target: usize) -> &[f64] {
        &self.weights[target * self.stride..][..self.order]
    }
}

/// The plain algorithm on the pivots' own rows.
#[inline(always)]
fn close_pivots(pivots: &mut [f64], first: usize, stride: usize) {
    for k in 0..pivots.len() / stride {
        let (above, rest) = pivots.split_at_mut(k * stride);
        let (pivot, below) = rest.split_at_mut(stride);
        for row in above.chunks_mut(stride).chain(below.chunks_mut(stride)) {
            let via = row[first + k];
            for (weight, onward) in row.iter_mut().zip(&*pivot) {
                *weight = larger(via + onward, *weight);
            }
        }
    }
}

/// Lets paths pass through the pivots. Their rows are closed already, so the first pivot on a path
/// is reached by an old entry and left by a final one.
struct Update<'a> {
    rows: &'a mut [f64],
    pivots: &'a [f64],
    first: usize,
    stride: usize,
}

impl WithSimd for Update<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<V: Simd>(self, simd: V) {
        let Self { rows, pivots, first, stride } = self;
        let count = pivots.len() / stride;
        let mut vias = [[0.0; ROWS]; PIVOTS];
        for (k, via) in vias[..count].iter_mut().enumerate() {
            *via = std::array::from_fn(|r| rows[r * stride + first + k]);
        }
        let rows = V::as_mut_simd_f64s(rows).0.as_chunks_mut::<2>().0;
        let pivots = V::as_simd_f64s(pivots).0.as_chunks::<2>().0;
        let length = rows.len() / ROWS;
        for column in 0..length {
            let mut best: [_; ROWS] = std::array::from_fn(|r| rows[r * length + column]);
            for (k, via) in vias[..count].iter().enumerate() {
                let onward = pivots[k * length + column];
                for r in 0..ROWS {
                    let via = simd.splat_f64s(via[r]);
                    for half in 0..2 {
                        let sum = simd.add_f64s(via, onward[half]);
                        best[r][half] = simd.max_f64s(best[r][half], sum);
                    }
                }
            }
            for r in 0..ROWS {
                rows[r * length + column] = best[r];
            }
        }
    }
}

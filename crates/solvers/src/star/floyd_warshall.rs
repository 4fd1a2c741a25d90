//! Heaviest paths between all pairs, in floats, for arcs that are at most 0.

use crate::{estimates::PARALLEL_ORDER, kernels::larger};
use maxtimes_core::{interrupt, parallel, simd::vectorised};
use std::{array, ops::Range};

/// Pivots taken together, so that each entry is loaded and stored once for all of them.
const PIVOTS: usize = 32;
/// Rows updated together, so that each load of a pivot's row serves several.
const ROWS: usize = 4;
/// Columns updated together: two vectors.
const WIDTH: usize = 8;

/// Some columns of the pivots' rows, side by side in memory.
type Strip = [[f64; WIDTH]; PIVOTS];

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
        let stride = if order <= PIVOTS { order } else { order.next_multiple_of(PIVOTS) };
        let mut weights = vec![0.0; stride * stride];
        let is_shared = order >= 2 * PARALLEL_ORDER;
        let bands = weights.chunks_mut(PIVOTS * stride).zip((0..order).step_by(PIVOTS));
        parallel::each(is_shared, bands, |(band, first)| {
            band.fill(f64::NEG_INFINITY);
            for (from, row) in arcs.chunks(order).enumerate() {
                band.chunks_mut(stride).zip(&row[first..]).for_each(|(to, arc)| to[from] = *arc);
            }
        });
        weights.iter_mut().step_by(stride + 1).for_each(|diagonal| *diagonal = 0.0);
        if order <= PIVOTS {
            close_pivots(&mut weights, 0..order, stride);
            return Self { order, stride, weights };
        }
        for first in (0..order).step_by(PIVOTS) {
            interrupt::checkpoint();
            let (above, rest) = weights.split_at_mut(first * stride);
            let (pivots, below) = rest.split_at_mut(PIVOTS * stride);
            close_pivots(pivots, first..first + PIVOTS, stride);
            // A path from a pivot leaves the last one by an old entry.
            let (old, size) = (strips(pivots), ROWS * stride);
            pivots.chunks_mut(size).for_each(|rows| pass_through(&old, first, rows));
            // Any other path reaches its first pivot by an old entry, and leaves it by a final one.
            let new = strips(pivots);
            let others = above.chunks_mut(size).chain(below.chunks_mut(size));
            parallel::each(is_shared, others, |rows| pass_through(&new, first, rows));
        }
        Self { order, stride, weights }
    }

    /// The weight of the heaviest path from each node to `target`.
    #[inline]
    pub(super) fn to(&self, target: usize) -> &[f64] {
        &self.weights[target * self.stride..][..self.order]
    }
}

/// The plain algorithm among the pivots alone, given their rows and their columns.
fn close_pivots(pivots: &mut [f64], columns: Range<usize>, stride: usize) {
    for k in 0..columns.len() {
        let (above, rest) = pivots.split_at_mut(k * stride);
        let (pivot, below) = rest.split_at_mut(stride);
        for row in above.chunks_mut(stride).chain(below.chunks_mut(stride)) {
            let row = &mut row[columns.clone()];
            let via = row[k];
            for (weight, onward) in row.iter_mut().zip(&pivot[columns.clone()]) {
                *weight = larger(via + onward, *weight);
            }
        }
    }
}

fn strips(pivots: &[f64]) -> Vec<Strip> {
    let pivots = pivots.as_chunks().0;
    let count = pivots.len() / PIVOTS;
    (0..count).map(|s| array::from_fn(|k| pivots[k * count + s])).collect()
}

/// Lets the paths in `ROWS` rows pass through one of the pivots from `first` on.
fn pass_through(strips: &[Strip], first: usize, rows: &mut [f64]) {
    let count = strips.len();
    let vias: [[f64; ROWS]; PIVOTS] =
        array::from_fn(|k| array::from_fn(|r| rows[r * count * WIDTH + first + k]));
    let rows = rows.as_chunks_mut::<WIDTH>().0;
    vectorised(
        #[inline(always)]
        || {
            for (s, strip) in strips.iter().enumerate() {
                let mut best: [_; ROWS] = array::from_fn(|r| rows[r * count + s]);
                for (via, onward) in vias.iter().zip(strip) {
                    for r in 0..ROWS {
                        for lane in 0..WIDTH {
                            best[r][lane] = larger(best[r][lane], via[r] + onward[lane]);
                        }
                    }
                }
                for r in 0..ROWS {
                    rows[r * count + s] = best[r];
                }
            }
        },
    );
}

//! The magnitudes that max-plus errors are measured against.
//!
//! A max-plus result is a sum of given numbers, and inherits their rounding however small it is
//! itself. Its *magnitude* is the size of those numbers. Entries off its path do not count, unless
//! another path ties with it so closely that rounding could choose that one.
//!
//! Magnitudes are doubles by definition. Errors are then compared with them exactly.

use super::options::Options;
use maxtimes_core::{Matrix, Semifield, interrupt};
use maxtimes_solvers::{Radius, radius};

/// The size of a double, kept finite; the algebra's zero has none.
pub(crate) fn size(value: f64) -> f64 {
    if value.is_finite() { value.abs() } else { 0.0 }
}

pub(crate) fn largest(sizes: impl IntoIterator<Item = f64>) -> f64 {
    sizes.into_iter().fold(0.0, f64::max)
}

/// The nearest doubles.
pub(crate) fn doubles<S: Semifield>(entries: &[S]) -> Vec<f64> {
    entries.iter().map(S::to_f64).collect()
}

/// The number moved along the real line.
pub(crate) fn moved<S: Semifield>(value: &S, by: f64) -> S {
    S::from_f64(by).map_or_else(|| value.clone(), |by| value.times(&by))
}

/// The size at which each entry of an answer's vector or matrix may have been rounded: its own, or
/// `shifted` if the entries were that much larger before they were normalised. A shift is the
/// answer's free choice, so none counts for more than their spread or than the givens explain.
pub(crate) fn own_sizes(
    entries: &[f64],
    shifted: &dyn Fn(usize) -> f64,
    explained: f64,
) -> Vec<f64> {
    let finite = || entries.iter().copied().filter(|entry| entry.is_finite());
    let spread = finite().fold(f64::MIN, f64::max) - finite().fold(f64::MAX, f64::min);
    let own = |at: usize| size(entries[at]).max(shifted(at)).min(spread).min(explained).max(0.0);
    (0..entries.len()).map(own).collect()
}

/// The magnitude of a spectral radius: that of the largest entry on a `critical` cycle, or the mere
/// rounding of that on a `rival`, which becomes critical when each entry rises by the share given.
///
/// A cycle with far larger terms can have a small mean only if they cancel, so there is no rival
/// to look for unless the largest positive or `cancelling` term is large.
pub(crate) fn of_cycles(
    critical: f64,
    cancelling: f64,
    options: &Options,
    rival: &dyn Fn(f64) -> f64,
) -> f64 {
    if cancelling <= 16.0 * critical {
        return critical;
    }
    critical.max(options.rounding(rival(options.precision().reach())))
}

/// Raises `size` to the magnitude of a term with this value, if that ties with the `best`.
fn widen(size: &mut f64, best: f64, value: f64, magnitude: f64, reach: f64) {
    let ties = value + reach * magnitude >= best && best > f64::NEG_INFINITY;
    *size = if ties && magnitude > *size { magnitude } else { *size };
}

/// A matrix in doubles, with the magnitude of each entry, row by row.
#[derive(Clone, Debug)]
pub(crate) struct Measured {
    pub(crate) columns: usize,
    pub(crate) values: Vec<f64>,
    pub(crate) sizes: Vec<f64>,
}

impl Measured {
    /// For given numbers, each of which is made of itself.
    pub(crate) fn given<S: Semifield>(matrix: &Matrix<S>) -> Self {
        let values = doubles(matrix.entries());
        let sizes = values.iter().copied().map(size).collect();
        Self { columns: matrix.shape().1, values, sizes }
    }

    pub(crate) fn size(&self, (i, j): (usize, usize)) -> f64 {
        self.sizes[i * self.columns + j]
    }

    /// The magnitude of the spectral radius of `a`, which this measures.
    pub(crate) fn of_radius<S: Semifield>(
        &self,
        a: &Matrix<S>,
        own: &Radius<S>,
        options: &Options,
    ) -> f64 {
        let on =
            |radius: &Radius<S>| largest(radius.critical_arcs().iter().map(|at| self.size(*at)));
        let cancelling =
            largest(self.values.iter().zip(&self.sizes).map(|(value, size)| value + size));
        of_cycles(on(own), cancelling, options, &|reach| {
            let raised = |i, j| moved(&a[(i, j)], reach * self.size((i, j)));
            radius(&Matrix::from_fn(a.shape().0, a.shape().1, raised)).map_or(0.0, |it| on(&it))
        })
    }

    /// Every entry less a number of this magnitude.
    pub(crate) fn less(mut self, value: f64, magnitude: f64) -> Self {
        self.values.iter_mut().for_each(|entry| *entry -= value);
        self.sizes.iter_mut().for_each(|size| *size = size.max(magnitude));
        self
    }

    /// The magnitudes of the star or the plus of this matrix, whose `values` are known: for each
    /// entry the largest term on any path that ties with it to within `reach` of that term.
    ///
    /// The parts of a best path are best paths, so Floyd-Warshall's order finds them all. Testing
    /// against the known values keeps rounding from building up around critical cycles.
    pub(crate) fn of_paths(&self, values: Vec<f64>, reach: f64) -> Self {
        let n = self.columns;
        let mut sizes: Vec<f64> = values.iter().copied().map(size).collect();
        for (at, size) in sizes.iter_mut().enumerate() {
            widen(size, values[at], self.values[at], self.sizes[at], reach);
        }
        for (k, onward) in values.chunks(n).enumerate() {
            interrupt::checkpoint();
            let onward_sizes = sizes[k * n..][..n].to_vec();
            for (row, row_sizes) in values.chunks(n).zip(sizes.chunks_mut(n)) {
                let (first, first_size) = (row[k], row_sizes[k]);
                let rest = onward.iter().zip(&onward_sizes);
                for ((size, best), (then, then_size)) in row_sizes.iter_mut().zip(row).zip(rest) {
                    widen(size, *best, first + then, first_size.max(*then_size), reach);
                }
            }
        }
        Self { columns: n, values, sizes }
    }

    /// The magnitudes of the product with `other`, whose `values` are known: for each entry, the
    /// largest sum of the factors' magnitudes among the terms that tie with it to within `reach`.
    pub(crate) fn of_product(&self, other: &Self, values: Vec<f64>, reach: f64) -> Self {
        let (columns, mut sizes) = (other.columns, vec![0.0; values.len()]);
        let rows = values.chunks(columns).zip(sizes.chunks_mut(columns));
        for (i, (best, sizes)) in rows.enumerate() {
            interrupt::checkpoint();
            for (k, onward) in
                other.values.chunks(columns).zip(other.sizes.chunks(columns)).enumerate()
            {
                let (first, first_size) = (self.values[i * self.columns + k], self.size((i, k)));
                for ((size, best), (then, then_size)) in
                    sizes.iter_mut().zip(best).zip(onward.0.iter().zip(onward.1))
                {
                    widen(size, *best, first + then, first_size + then_size, reach);
                }
            }
        }
        Self { columns, values, sizes }
    }

    /// The magnitude of the entries that tie with `value` to within `reach`.
    pub(crate) fn around(&self, value: f64, reach: f64) -> f64 {
        let entries = self.values.iter().zip(&self.sizes);
        let tied = entries.filter(|(entry, size)| (*entry - value).abs() <= reach * *size);
        largest(tied.map(|(_, size)| *size))
    }

    /// For each node of a star, the largest of `measure` over the entries to and from it.
    pub(crate) fn by_node(&self, measure: fn(f64, f64) -> f64) -> Vec<f64> {
        let n = self.columns;
        let of = |at: usize| measure(self.values[at], self.sizes[at]);
        (0..n).map(|i| largest((0..n).map(|k| of(i * n + k).max(of(k * n + i))))).collect()
    }
}

//! The logarithms of a square matrix, with one error bound.

use maxtimes_core::{Logs, Matrix, Semifield};
use rayon::prelude::*;

/// Below this order, handing rows to other threads costs more than it saves.
pub(crate) const PARALLEL_ORDER: usize = 96;

/// `work(0)`, `work(1)`, …, `work(count - 1)`, on all threads if that pays for a matrix of `order`.
pub(crate) fn map_indices<T: Send>(
    order: usize,
    count: usize,
    work: impl Fn(usize) -> T + Send + Sync,
) -> Vec<T> {
    if order < PARALLEL_ORDER {
        (0..count).map(work).collect()
    } else {
        on_all_threads(count, &work)
    }
}

/// Behind `dyn`, rayon is compiled once for each type of result and not for each closure.
#[inline(never)]
fn on_all_threads<T: Send>(count: usize, work: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    (0..count).into_par_iter().map(work).collect()
}

/// Under the guarantee of [`Logs`], `error` is the margin for each use of a value. Logarithms too
/// large for floats are held as 0, with a margin beyond every sum of values: such estimates are not
/// near the truth, but they settle no comparison, and still tell which entries are zero.
#[derive(Clone, Debug)]
pub(crate) struct Estimates {
    order: usize,
    values: Vec<f64>,
    pub(crate) error: f64,
}

impl Estimates {
    pub(crate) fn of<S: Semifield>(a: &Matrix<S>) -> Self {
        let order = a.shape().0;
        if order >= PARALLEL_ORDER {
            return Self::from_rows(order, |i| Logs::of(a.row(i)));
        }
        let logs = Logs::of(a.entries());
        Self { order, values: logs.values().to_vec(), error: logs.error() }
    }

    pub(crate) fn from_rows(order: usize, row: impl Fn(usize) -> Logs + Sync) -> Self {
        let mut values = vec![0.0; order * order];
        let fill = |(i, target): (usize, &mut [f64])| {
            let logs = row(i);
            target.copy_from_slice(logs.values());
            logs.error()
        };
        let error = if order < PARALLEL_ORDER {
            values.chunks_mut(order).enumerate().map(fill).fold(0.0, f64::max)
        } else {
            values.par_chunks_mut(order).enumerate().map(fill).reduce(|| 0.0, f64::max)
        };
        Self { order, values, error }
    }

    /// The rows and columns of these nodes.
    pub(crate) fn restricted(&self, nodes: &[usize]) -> Self {
        let values = nodes.iter().flat_map(|&i| nodes.iter().map(move |&j| self.row(i)[j]));
        Self { order: nodes.len(), values: values.collect(), error: self.error }
    }

    pub(crate) fn order(&self) -> usize {
        self.order
    }

    /// Row by row.
    pub(crate) fn values(&self) -> &[f64] {
        &self.values
    }

    #[inline]
    pub(crate) fn row(&self, i: usize) -> &[f64] {
        &self.values[i * self.order..][..self.order]
    }

    /// The columns of the non-zero entries in row `i`.
    pub(crate) fn successors(&self, i: usize) -> impl Iterator<Item = usize> {
        self.row(i).iter().enumerate().filter(|(_, log)| log.is_finite()).map(|(j, _)| j)
    }
}

/// The largest size of a finite value.
pub(crate) fn magnitude(values: &[f64]) -> f64 {
    let sizes = values.iter().map(|value| value.abs());
    sizes.fold(0.0, |most, size| if size > most && size < f64::INFINITY { size } else { most })
}

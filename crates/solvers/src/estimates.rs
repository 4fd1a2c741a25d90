//! The logarithms of a square matrix, with one error bound.

use maxtimes_core::{Logs, Matrix, Semifield, parallel};

/// Below this order, handing rows to other threads costs more than it saves.
pub(crate) const PARALLEL_ORDER: usize = 96;

/// `work(0)`, `work(1)`, …, `work(count - 1)`, on all threads if that pays for a matrix of `order`.
pub(crate) fn map_indices<T: Send>(
    order: usize,
    count: usize,
    work: impl Fn(usize) -> T + Send + Sync,
) -> Vec<T> {
    parallel::map(order >= PARALLEL_ORDER, count, work)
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
        let mut errors = vec![0.0; order];
        let rows = values.chunks_mut(order).zip(&mut errors).enumerate();
        parallel::each(order >= PARALLEL_ORDER, rows, |(i, (target, error))| {
            let logs = row(i);
            target.copy_from_slice(logs.values());
            *error = logs.error();
        });
        let error = errors.into_iter().fold(0.0, f64::max);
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

//! The matrix product, with logarithms choosing which terms to work out exactly.

use crate::{Logs, Matrix, Semifield};

/// A ⊗ B for shapes that fit.
///
/// Each term's estimate is within e, the sum of both tables' errors, of its true logarithm. The
/// largest term is therefore estimated within 2e of the largest estimate.
pub(crate) fn filtered<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>) -> Matrix<S> {
    let ((rows, inner), (_, columns)) = (a.shape(), b.shape());
    let left = Logs::of(a.entries());
    let right = Logs::of((0..columns).flat_map(|j| (0..inner).map(move |k| &b[(k, j)])));
    let margin = 2.0 * (left.error() + right.error());
    Matrix::from_fn(rows, columns, |i, j| {
        let (row, column) = (&left.values()[i * inner..], &right.values()[j * inner..]);
        let terms = || row[..inner].iter().zip(&column[..inner]).map(|(x, y)| x + y);
        let best = terms().fold(f64::NEG_INFINITY, |best, x| if x > best { x } else { best });
        let threshold = (best - margin).max(f64::MIN);
        let close = terms().enumerate().filter(|(_, term)| *term >= threshold);
        close.map(|(k, _)| a[(i, k)].times(&b[(k, j)])).max().unwrap_or_else(S::zero)
    })
}

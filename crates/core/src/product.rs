//! The matrix product, with logarithms choosing which terms to work out exactly.

use crate::{Logs, Matrix, Semifield, logs::LogEstimate};

/// A ⊗ B for shapes that fit.
///
/// Each entry has bounds of its own, so that a huge one, such as -1e300 for "no arc", blunts no other
/// term. An estimate's error is at least 32 roundings of its size, so twice that error also covers
/// the rounding of the bounds and of their sums.
pub(crate) fn filtered<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>) -> Matrix<S> {
    let ((rows, inner), (_, columns)) = (a.shape(), b.shape());
    let left = bounds(a.entries().iter());
    let right = bounds((0..columns).flat_map(|j| (0..inner).map(move |k| &b[(k, j)])));
    let mut close = Vec::new();
    Matrix::from_fn(rows, columns, |i, j| {
        let row = left.each_ref().map(|bounds| &bounds[i * inner..][..inner]);
        contenders(row, right.each_ref().map(|bounds| &bounds[j * inner..][..inner]), &mut close);
        close.iter().map(|&k| a[(i, k)].times(&b[(k, j)])).max().unwrap_or_else(S::zero)
    })
}

/// Lower and upper bounds on the logarithms. Both are -∞ for a zero, and only for that.
fn bounds<'a, S: Semifield>(entries: impl Iterator<Item = &'a S> + Clone) -> [Vec<f64>; 2] {
    // One margin for all is quicker to find, and will do if it is small.
    let logs = Logs::of(entries.clone());
    if logs.error() < 1e-9 {
        return [-logs.error(), logs.error()]
            .map(|by| logs.values().iter().map(|x| x + by).collect());
    }
    // No sum of two bounds overflows towards the wrong side.
    const FAR: f64 = f64::MAX / 4.0;
    let bound = |entry: &S| match entry.log_estimate() {
        LogEstimate { value: f64::NEG_INFINITY, .. } => (f64::NEG_INFINITY, f64::NEG_INFINITY),
        LogEstimate { value, error } => {
            ((value - 2.0 * error).min(FAR), (value + 2.0 * error).max(-FAR))
        }
    };
    <(Vec<_>, Vec<_>)>::from_iter(entries.map(bound)).into()
}

/// The terms whose upper bound reaches the greatest lower bound. A zero factor gives -∞ or NaN.
fn contenders([row_low, row_high]: [&[f64]; 2], [low, high]: [&[f64]; 2], close: &mut Vec<usize>) {
    let lows = row_low.iter().zip(low).map(|(x, y)| x + y);
    let threshold = lows.fold(f64::MIN, |best, x| if x > best { x } else { best });
    let highs = row_high.iter().zip(high).map(|(x, y)| x + y).enumerate();
    close.clear();
    close.extend(highs.filter(|(_, term)| *term >= threshold).map(|(k, _)| k));
}

//! Recognises a wrong vector as the right answer to another question.
//!
//! These are hints on an answer that has already failed, and no verdict depends on them, so they
//! are worked out in floats, on logarithms.

use super::{gauge::is_additive, reference::Reference, report::Mixup};
use maxtimes_core::{Logs, Matrix, Semifield, Vector};

/// What `y` looks like. A vector copied from print has few digits, so beyond the tolerance a match
/// also counts if it is within 5% and ten times closer than `deviation`, the miss being explained.
/// Transposing keeps both extreme contrasts, so it cannot explain a `contrast_error`.
pub(super) fn suspects<S: Semifield>(
    reference: &Reference<'_, S>,
    star: &Matrix<S>,
    y: &Vector<S>,
    deviation: f64,
    contrast_error: f64,
    magnitude: Option<f64>,
) -> Vec<Mixup> {
    let tables = [reference.matrix.entries(), star.entries(), y].map(Logs::of);
    // Such a margin marks a table that holds no estimates.
    if !y.is_regular() || tables.iter().any(|table| table.error() > 1e100) {
        return Vec::new();
    }
    let [a, b, logs] = tables.each_ref().map(Logs::values);
    let close = (deviation / 10.0).min(0.05).max(reference.gauge.options.tolerance());
    let near = |distance: f64| distance <= close * magnitude.unwrap_or(1.0);
    let matches = [
        (Mixup::Transposed, contrast_error <= close && near(from_transposed(b, logs))),
        (Mixup::PrincipalEigenvector, !is_additive::<S>() && near(from_eigenvector(a, logs))),
        (Mixup::RowGeometricMean, near(from_row_means(a, logs))),
    ];
    matches.into_iter().filter_map(|(mixup, matched)| matched.then_some(mixup)).collect()
}

fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::NEG_INFINITY, f64::max)
}

/// The largest value less the smallest; infinite if one is not finite.
fn range(values: &[f64]) -> f64 {
    if values.iter().any(|value| !value.is_finite()) {
        return f64::INFINITY;
    }
    largest(values.iter().copied()) + largest(values.iter().map(|value| -value))
}

/// y⁻Bᵀy, as Bᵀ is the star that belongs to Aᵀ.
fn from_transposed(b: &[f64], y: &[f64]) -> f64 {
    let rows = b.chunks(y.len()).zip(y);
    largest(rows.flat_map(|(row, y_i)| row.iter().zip(y).map(move |(b, y_j)| b + y_i - y_j)))
}

/// The mean is over the entries that are present.
fn from_row_means(a: &[f64], y: &[f64]) -> f64 {
    let offset = |(row, y_i): (&[f64], &f64)| {
        let present = || row.iter().filter(|entry| entry.is_finite());
        present().sum::<f64>() / present().count() as f64 - y_i
    };
    range(&a.chunks(y.len()).zip(y).map(offset).collect::<Vec<_>>())
}

/// Power iteration on the matrix a_ij·y_j/y_i, whose Perron vector is constant if y is that of A.
/// Adding the identity makes a periodic matrix converge too.
fn from_eigenvector(a: &[f64], y: &[f64]) -> f64 {
    let n = y.len();
    let logs = || a.iter().enumerate().map(|(k, entry)| entry + y[k % n] - y[k / n]);
    let top = largest(logs());
    let balanced: Vec<f64> = logs().map(|log| (log - top).exp()).collect();
    let mut x = vec![1.0; n];
    for _ in 0..500 {
        let step = |(row, x_i): (&[f64], &f64)| {
            x_i + row.iter().zip(&x).map(|(entry, x_j)| entry * x_j).sum::<f64>()
        };
        let next: Vec<f64> = balanced.chunks(n).zip(&x).map(step).collect();
        let growth: Vec<f64> = next.iter().zip(&x).map(|(new, old)| (new / old).ln()).collect();
        x = next.iter().map(|entry| entry / next[0]).collect();
        if range(&growth) < 1e-13 {
            return range(&x.iter().map(|entry| entry.ln()).collect::<Vec<_>>());
        }
    }
    f64::INFINITY
}

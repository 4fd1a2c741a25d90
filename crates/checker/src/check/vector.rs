//! Judges one vector by its distance to the optimal set, and by its contrast.
//!
//! Both vary continuously with the matrix, unlike the critical cycle or the place of an argmax, so
//! an answer that settles a near-tie the other way still passes.

use super::{
    CheckError, Finding, Key, Reference, gauge, mixup,
    report::{Contrast, Detail, Real, VectorError},
};
use maxtimes_core::{Matrix, Semifield, Vector};

pub(super) fn judge<S: Semifield>(
    reference: &Reference<'_, S>,
    key: Key,
    given: &[f64],
) -> Result<Finding, CheckError> {
    let (star, gauge) = (reference.star()?, &reference.gauge);
    let wanted = match key {
        Key::Least => Some(reference.least_contrast()?),
        Key::Most => Some(reference.most_contrast()?),
        _ => None,
    };
    let y: Vector<S> = match read(given, star.shape().0, false) {
        Ok(y) => y,
        Err(cause) => return Ok(Finding::invalid(key, cause)),
    };
    let contrast = spread(&y);
    let projection = image(star, &y);
    let distance = largest_ratio(&projection, &y);
    // As A/λ ≤ B, the excess is at most the distance, and needs no test of its own.
    let excess = largest_ratio(&image(reference.matrix, &y), &y).over(&reference.lambda);

    let off_set = gauge.relative(&distance, &contrast);
    let off_contrast = wanted
        .as_ref()
        .map_or_else(S::one, |wanted| gauge.relative(&contrast.over(wanted), wanted));
    let optimal = gauge.allows(&off_set);
    let top = y.iter().max().map_or_else(S::one, S::clone);
    let detail = Detail::Vector(VectorError {
        excess: Real(gauge::error(&excess)),
        distance: Real(gauge::error(&distance)),
        optimal,
        nearest: Real::all(&projection.normalize().scale(&top)),
        misranked: if optimal { Vec::new() } else { misranked(star, &y, &gauge.widest(&contrast)) },
        contrast: wanted.map(|wanted| Contrast {
            given: Real(contrast.to_f64()),
            exact: wanted.to_string(),
            rounded: Real(wanted.to_f64()),
            relative_error: Real(gauge::relative_error(&contrast, &wanted)),
        }),
    });
    let contrast_error = gauge::error(&off_contrast);
    let deviation = gauge::error(&off_set).max(contrast_error);
    let mut finding = Finding::new(key, optimal && gauge.allows(&off_contrast), deviation, detail);
    if !finding.passed {
        finding.mixups = mixup::suspects(reference, star, &y, deviation, contrast_error);
    }
    Ok(finding)
}

/// The exact vector of length `n` that the doubles denote, or what is wrong with them.
pub(super) fn read<S: Semifield>(
    given: &[f64],
    n: usize,
    zeros_allowed: bool,
) -> Result<Vector<S>, String> {
    if given.len() != n {
        return Err(format!("the length is {}, not {n}", given.len()));
    }
    let entry = |(i, value): (usize, &f64)| match gauge::scalar::<S>(*value) {
        Ok(zero) if zero.is_zero() && !zeros_allowed => {
            Err(format!("entry {i} is {zero}, the algebra's zero, which no score can be"))
        }
        other => other.map_err(|cause| format!("entry {i} {cause}")),
    };
    let y: Vector<S> = (1..).zip(given).map(entry).collect::<Result<_, _>>()?;
    if y.is_zero() { Err(format!("every entry is {}", S::zero())) } else { Ok(y) }
}

fn image<S: Semifield>(matrix: &Matrix<S>, y: &Vector<S>) -> Vector<S> {
    matrix.apply(y).expect("`read` checked the length")
}

/// y⁻x.
fn largest_ratio<S: Semifield>(x: &Vector<S>, y: &Vector<S>) -> S {
    x.iter().zip(y).map(|(x, y)| x.over(y)).max().unwrap_or_else(S::zero)
}

/// The contrast of the entries that are not zero.
pub(super) fn spread<S: Semifield>(y: &Vector<S>) -> S {
    let present: Vector<S> = y.iter().filter(|entry| !entry.is_zero()).cloned().collect();
    present.contrast().unwrap_or_else(S::one)
}

/// The pairs (i, j), from 1, where every optimal x has x_i ≥ x_j but y_j exceeds y_i by more than
/// `slack`. Then y⁻By ≥ b_ij·y_j/y_i > `slack`, so a vector that passes has no such pair.
fn misranked<S: Semifield>(star: &Matrix<S>, y: &Vector<S>, slack: &S) -> Vec<[usize; 2]> {
    let one = S::one();
    let mut pairs = Vec::new();
    for (i, ceiling) in y.scale(slack).iter().enumerate() {
        let above = (0..y.len()).filter(|&j| y[j] > *ceiling && star[(i, j)] >= one);
        pairs.extend(above.map(|j| [i + 1, j + 1]));
    }
    pairs
}

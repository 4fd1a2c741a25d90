//! Judges numbers and matrices whose entries each have one right value.

use super::{
    answer::Key,
    error::CheckError,
    fine::{self, Fine},
    gauge::{self, Gauge, is_additive},
    magnitude::size,
    reference::Reference,
    report::{Detail, EntryError, Finding, Mixup, Real},
    words::{brief, count},
};
use maxtimes_core::{Matrix, Semifield};
use std::collections::BTreeMap;

pub(super) fn lambda<S: Semifield>(gauge: &Gauge<S>, exact: &S, size: f64, given: f64) -> Finding {
    let exact = Matrix::from_fn(1, 1, |_, _| exact.clone());
    judge(gauge, Key::Lambda, &exact, Some(&[size]), &[given], 0)
}

pub(super) fn star<S: Semifield>(
    reference: &Reference<'_, S>,
    given: &[Vec<f64>],
) -> Result<Finding, CheckError> {
    let (exact, gauge) = (reference.star()?, &reference.gauge);
    let n = exact.shape().0;
    if let Some(cause) = misshapen(given, (n, n)) {
        return Ok(Finding::invalid(Key::Star, cause));
    }
    let sizes = reference.paths().map(|paths| paths.star.sizes.as_slice());
    let mut finding = judge(gauge, Key::Star, exact, sizes, &given.concat(), 2);
    if !finding.passed && fits(gauge, exact, sizes, &|at| given[at % n][at / n]) {
        finding.mixups.push(Mixup::Transposed);
    }
    Ok(finding)
}

/// How the rows differ from a matrix of this shape.
pub(crate) fn misshapen(given: &[Vec<f64>], (rows, columns): (usize, usize)) -> Option<String> {
    if given.len() != rows {
        return Some(format!("has {}, not {rows}", count(given.len(), "row")));
    }
    let i = given.iter().position(|row| row.len() != columns)?;
    Some(format!("row {} has length {}, not {columns}", i + 1, given[i].len()))
}

/// What a message calls the entry at this offset, in a value with 0, 1 or 2 `dimensions`.
pub(crate) fn place(at: usize, columns: usize, dimensions: usize) -> String {
    match dimensions {
        0 => "the value".to_owned(),
        1 => format!("entry {}", at + 1),
        _ => format!("row {}, column {}", at / columns + 1, at % columns + 1),
    }
}

/// Whether the doubles at each offset pass.
pub(crate) fn fits<S: Semifield>(
    gauge: &Gauge<S>,
    exact: &Matrix<S>,
    sizes: Option<&[f64]>,
    given: &dyn Fn(usize) -> f64,
) -> bool {
    let passes =
        |at| Entry::new(gauge, exact, sizes, at, given(at)).is_ok_and(|e| gauge.allows(&e.gap));
    (0..exact.entries().len()).all(passes)
}

/// The finding on the worst entry. `sizes` are the magnitudes in max-plus, where without them each
/// entry is its own.
pub(crate) fn judge<S: Semifield>(
    gauge: &Gauge<S>,
    key: Key,
    exact: &Matrix<S>,
    sizes: Option<&[f64]>,
    given: &[f64],
    dimensions: usize,
) -> Finding {
    let columns = exact.shape().1;
    let entry = |at: usize| {
        Entry::new(gauge, exact, sizes, at, given[at])
            .map_err(|cause| format!("{} {cause}", place(at, columns, dimensions)))
    };
    let gap = |(given, exact): (&f64, Option<Fine>)| Some(Fine::of_double(*given)?.over(exact?));
    let gaps: Vec<_> = given.iter().zip(Fine::each(exact.entries())).map(gap).collect();
    let mut is_extreme = vec![false; gaps.len()];
    for side in [true, false] {
        fine::extremes(&gaps, side).into_iter().for_each(|at| is_extreme[at] = true);
    }
    // In max-times, an entry that repeats an earlier one has the same gap.
    let mut first_with = BTreeMap::new();
    let mut repeats = |at: usize| {
        let first = *first_with.entry(given[at].to_bits()).or_insert(at);
        first != at && exact.entries()[at] == exact.entries()[first]
    };
    let places =
        (0..gaps.len()).filter(|&at| is_extreme[at] && (gaps[at].is_none() || !repeats(at)));
    let worst = match worst(gauge, places.map(entry)) {
        Ok(worst) => worst,
        Err(cause) => return Finding::invalid(key, cause),
    };
    let right = &exact.entries()[worst.at];
    let (row, column) = match dimensions {
        0 => (None, None),
        1 => (Some(worst.at + 1), None),
        _ => (Some(worst.at / columns + 1), Some(worst.at % columns + 1)),
    };
    let detail = Detail::Entry(EntryError {
        ulps: Real(gauge::ulps(&worst.given, right, gauge.options.precision())),
        relative_error: Real(gauge::relative_error(&worst.given, right)),
        row,
        column,
        given: gauge.shown(&worst.given),
        exact: gauge.algebra.text(right),
        rounded: gauge.shown(right),
        of_zeros: is_additive::<S>() && worst.size == 0.0,
    });
    let mut finding = Finding::new(key, gauge.allows(&worst.gap), gauge::error(&worst.gap), detail);
    finding.magnitude = gauge.divisor(worst.size);
    finding
}

/// The worst entry has the least or the greatest gap, so only those two errors are worked out.
fn worst<S: Semifield>(
    gauge: &Gauge<S>,
    mut entries: impl Iterator<Item = Result<Entry<S>, String>>,
) -> Result<Entry<S>, String> {
    let mut lowest = entries.next().expect("a matrix has an entry")?;
    let mut highest = lowest.clone();
    for next in entries {
        let next = next?;
        if next.gap > highest.gap {
            highest = next;
        } else if next.gap < lowest.gap {
            lowest = next;
        }
    }
    // Two errors may round alike while only one of them passes.
    let badness = |entry: &Entry<S>| (!gauge.allows(&entry.gap), gauge::error(&entry.gap));
    Ok(if badness(&lowest) > badness(&highest) { lowest } else { highest })
}

#[derive(Clone)]
struct Entry<S> {
    at: usize,
    given: S,
    size: f64,
    /// Relative, as the tolerance sees it.
    gap: S,
}

impl<S: Semifield> Entry<S> {
    /// Zeros come from the pattern of the matrix and not from rounding, so they must match.
    fn new(
        gauge: &Gauge<S>,
        exact: &Matrix<S>,
        sizes: Option<&[f64]>,
        at: usize,
        value: f64,
    ) -> Result<Self, String> {
        let (given, exact, algebra) = (gauge.scalar(value)?, &exact.entries()[at], gauge.algebra);
        let own = if is_additive::<S>() { size(exact.to_f64()) } else { 0.0 };
        let size = sizes.map_or(own, |sizes| sizes[at].max(own));
        let gap = match (given.is_zero(), exact.is_zero()) {
            _ if given == *exact => S::one(),
            (false, false) => gauge.relative(&given.over(exact), size),
            (true, _) => {
                let right = brief(&algebra.signed(exact), 6);
                let lost = S::from_f64(exact.to_f64()).is_some_and(|rounded| rounded.is_zero());
                let beyond = if lost { ", which no double can hold" } else { "" };
                return Err(format!("is {} where {right} is right{beyond}", algebra.text(&given)));
            }
            _ => return Err(format!("is {value:?} where {} is right", algebra.text(exact))),
        };
        Ok(Self { at, given, size, gap })
    }
}

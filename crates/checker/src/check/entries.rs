//! Judges λ and the star, whose entries each have one right value.

use super::{
    CheckError, Finding, Key, Reference,
    gauge::{self, Gauge},
    mixup::Mixup,
    report::{Detail, EntryError, Real},
    words::{brief, count},
};
use maxtimes_core::{Matrix, Semifield};

pub(super) fn lambda<S: Semifield>(reference: &Reference<'_, S>, given: f64) -> Finding {
    match Entry::new(&reference.gauge, None, given, &reference.lambda) {
        Ok(entry) => entry.finding(Key::Lambda, &reference.gauge),
        Err(cause) => Finding::invalid(Key::Lambda, format!("the value {cause}")),
    }
}

pub(super) fn star<S: Semifield>(
    reference: &Reference<'_, S>,
    given: &[Vec<f64>],
) -> Result<Finding, CheckError> {
    let (exact, gauge) = (reference.star()?, &reference.gauge);
    let n = exact.shape().0;
    let misshapen = match given.iter().position(|row| row.len() != n) {
        _ if given.len() != n => Some(format!("has {}, not {n}", count(given.len(), "row"))),
        Some(i) => Some(format!("row {} has length {}, not {n}", i + 1, given[i].len())),
        None => None,
    };
    if let Some(cause) = misshapen {
        return Ok(Finding::invalid(Key::Star, cause));
    }
    let mut finding = match worst_entry(gauge, exact, given) {
        Ok(entry) => entry.finding(Key::Star, gauge),
        Err(cause) => Finding::invalid(Key::Star, cause),
    };
    let fits_transposed = |(i, j): (usize, usize)| {
        Entry::new(gauge, None, given[j][i], &exact[(i, j)]).is_ok_and(|e| gauge.allows(&e.gap))
    };
    if !finding.passed && places(n).all(fits_transposed) {
        finding.mixups.push(Mixup::Transposed);
    }
    Ok(finding)
}

fn places(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |i| (0..n).map(move |j| (i, j)))
}

/// The worst entry has the least or the greatest gap, so only those two errors are worked out.
fn worst_entry<'a, S: Semifield>(
    gauge: &Gauge<S>,
    exact: &'a Matrix<S>,
    given: &[Vec<f64>],
) -> Result<Entry<'a, S>, String> {
    let entry = |(i, j): (usize, usize)| {
        Entry::new(gauge, Some((i, j)), given[i][j], &exact[(i, j)])
            .map_err(|cause| format!("row {}, column {} {cause}", i + 1, j + 1))
    };
    let (mut lowest, mut highest) = (entry((0, 0))?, entry((0, 0))?);
    for place in places(given.len()) {
        let next = entry(place)?;
        if next.gap > highest.gap {
            highest = next;
        } else if next.gap < lowest.gap {
            lowest = next;
        }
    }
    // Two errors may round alike while only one of them passes.
    let badness = |entry: &Entry<'_, S>| (!gauge.allows(&entry.gap), gauge::error(&entry.gap));
    Ok(if badness(&lowest) > badness(&highest) { lowest } else { highest })
}

struct Entry<'a, S> {
    place: Option<(usize, usize)>,
    given: S,
    exact: &'a S,
    /// Relative, as the tolerance sees it.
    gap: S,
}

impl<'a, S: Semifield> Entry<'a, S> {
    /// Zeros come from the pattern of the matrix and not from rounding, so they must match.
    fn new(
        gauge: &Gauge<S>,
        place: Option<(usize, usize)>,
        value: f64,
        exact: &'a S,
    ) -> Result<Self, String> {
        let given: S = gauge::scalar(value)?;
        let gap = match (given.is_zero(), exact.is_zero()) {
            (true, true) => S::one(),
            (false, false) => gauge.relative(&given.over(exact), exact),
            (true, false) => return Err(format!("is {given} where {} is right", brief(exact, 6))),
            (false, true) => return Err(format!("is {value:?} where {exact} is right")),
        };
        Ok(Self { place, given, exact, gap })
    }

    fn finding(&self, key: Key, gauge: &Gauge<S>) -> Finding {
        let detail = Detail::Entry(EntryError {
            ulps: Real(gauge::ulps(&self.given, self.exact, gauge.options.precision())),
            relative_error: Real(gauge::relative_error(&self.given, self.exact)),
            row: self.place.map(|(i, _)| i + 1),
            column: self.place.map(|(_, j)| j + 1),
            given: Real(self.given.to_f64()),
            exact: self.exact.to_string(),
            rounded: Real(self.exact.to_f64()),
        });
        Finding::new(key, gauge.allows(&self.gap), gauge::error(&self.gap), detail)
    }
}

//! Guesses whether a failure comes only from printing too few digits.
//!
//! This is worked out in floats, and never affects a verdict.

use super::report::{Detail, Finding};
use std::ops::RangeInclusive;

/// Fewer significant digits would excuse almost any error, and more are all that a double has.
const ROUNDED: RangeInclusive<i32> = 3..=15;

/// Whether rounding the numbers to the digits that they show could cause the whole of a failure
/// that no mix-up explains.
pub(crate) fn explain<'a>(
    finding: &Finding,
    rows: impl Iterator<Item = &'a [f64]> + Clone,
) -> bool {
    if finding.passed || !finding.mixups.is_empty() {
        return false;
    }
    let Some(format) = Format::of(rows.clone().flatten().copied()) else { return false };
    let error = |x: f64| {
        format.half_unit(x).map_or(0.0, |half| half / finding.magnitude.unwrap_or(x.abs()))
    };
    // A vector is judged by its ratios, each of which takes the errors of two entries.
    let ratio_error = |y: &[f64]| {
        let mut errors: Vec<f64> = y.iter().copied().map(error).collect();
        errors.sort_by(f64::total_cmp);
        errors.iter().rev().take(2).sum::<f64>()
    };
    let reach = match &finding.detail {
        Detail::Invalid { .. } => return false,
        Detail::Entry(entry) => error(entry.given.0),
        _ => rows.map(ratio_error).fold(0.0, f64::max),
    };
    finding.deviation.0 <= reach
}

/// The most digits that any of the numbers shows, since the others may have lost trailing zeros.
struct Format {
    significant: i32,
    places: i32,
}

impl Format {
    fn of(numbers: impl Iterator<Item = f64>) -> Option<Self> {
        let formats = numbers.filter_map(shortest).map(|(significant, exponent)| Self {
            significant,
            places: significant - 1 - exponent,
        });
        let longest = formats.reduce(|a, b| Self {
            significant: a.significant.max(b.significant),
            places: a.places.max(b.places),
        });
        longest.filter(|format| ROUNDED.contains(&format.significant))
    }

    /// Printing keeps either so many places or so many significant digits; this allows for both.
    fn half_unit(&self, x: f64) -> Option<f64> {
        let (_, exponent) = shortest(x)?;
        Some(10_f64.powi((exponent + 1 - self.significant).max(-self.places)) / 2.0)
    }
}

/// The number of digits and the exponent of the shortest decimal for `x`, unless it is 0 or not
/// finite.
fn shortest(x: f64) -> Option<(i32, i32)> {
    let text = format!("{x:e}");
    let (digits, exponent) = text.split_once('e').filter(|_| x != 0.0)?;
    Some((digits.bytes().filter(u8::is_ascii_digit).count() as i32, exponent.parse().ok()?))
}

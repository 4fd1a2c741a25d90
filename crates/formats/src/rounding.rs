//! Whether two opposite cells that are not exact reciprocals differ only by rounding.
//!
//! Everything is decided on integers. Write the first number as p/q and the second, a decimal
//! whose last digit has the unit u = 1/t, as m·u; their product is N/D with N = pm and D = qt.
//! The first's reciprocal then lies (D − N)/p units above the second.

use maxtimes_core::{BigUint, Radical, Semifield};
use std::cmp::{Ordering, Reverse};

/// A positive cell.
pub(crate) struct Judgment<'a> {
    value: &'a Radical,
    /// `None` unless it is a decimal and not a whole number, as only those can be roundings.
    decimal: Option<Decimal>,
}

struct Decimal {
    /// Its digits, m.
    digits: BigUint,
    /// The power of ten, t, that they stand over.
    scale: BigUint,
    /// Without zeros at either end, since a fixed format pads 1.2 to 1.20.
    significant: usize,
    /// If it was printed from a float: the k for which 2⁻ᵏ of it covers that float's noise.
    noise: Option<u32>,
}

impl<'a> Judgment<'a> {
    /// `text` is the exact text of `value`.
    pub(crate) fn new(value: &'a Radical, text: &str) -> Self {
        Self { value, decimal: Decimal::parse(text) }
    }

    /// Whether `other` is this number's reciprocal, rounded or cut to its digits.
    fn explains(&self, other: &Self) -> bool {
        let Some(rounded) = &other.decimal else { return false };
        match &self.decimal {
            Some(own) => rounded.shortens_reciprocal_of(&own.digits, &own.scale),
            // The numbers that pass form an interval, so both ends of an enclosure vouch for it.
            None => self.value.enclosure(256).is_some_and(|(low, high)| {
                let passes = |end: &maxtimes_core::BigRational| {
                    rounded.shortens_reciprocal_of(end.numer().magnitude(), end.denom().magnitude())
                };
                passes(&low) && (low == high || passes(&high))
            }),
        }
    }
}

impl Decimal {
    fn parse(text: &str) -> Option<Self> {
        let text = text.trim_start_matches('+');
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let typed = whole.bytes().chain(places.bytes()).skip_while(|digit| *digit == b'0');
        let typed: Vec<u8> = typed.map(|digit| digit.wrapping_sub(b'0')).collect();
        let significant = typed.iter().rposition(|digit| *digit != 0)? + 1;
        let places = u32::try_from(places.len() as i64 - exponent.parse::<i64>().ok()?).ok()?;
        if places as usize <= typed.len() - significant {
            return None;
        }
        Some(Self {
            digits: BigUint::from_radix_be(&typed, 10)?,
            scale: 10u128
                .checked_pow(places)
                .map_or_else(|| BigUint::from(10u8).pow(places), Into::into),
            significant,
            noise: noise(text, typed.len(), significant),
        })
    }

    /// Rounding leaves the reciprocal of p/q at most half a unit below, and cutting leaves it
    /// less than a unit above. A relative noise of 2⁻ᵏ is m·2⁻ᵏ units, so N·2⁻ᵏ once times p.
    fn shortens_reciprocal_of(&self, p: &BigUint, q: &BigUint) -> bool {
        let (n, d) = (p * &self.digits, q * &self.scale);
        let slack = self.noise.map_or(BigUint::ZERO, |bits| &n >> bits);
        if d >= n { d < n + slack + p } else { n << 1u8 <= ((d + slack) << 1u8) + p }
    }

    /// Whether some x rounds to this while 1/x rounds to `other`: the product of the two
    /// intervals, each half a unit to either side, holds 1.
    fn shares_a_pair_with(&self, other: &Self) -> bool {
        let (a, b) = (&self.digits << 1u8, &other.digits << 1u8);
        let one = (&self.scale * &other.scale) << 2u8;
        (&a - 1u8) * (&b - 1u8) <= one && one <= (a + 1u8) * (b + 1u8)
    }
}

/// A float and its computed reciprocal are each within half a spacing, a relative 2⁻⁵³ or 2⁻²⁴, of
/// the truth; the noise allowed is twice their sum for a double and their sum for a single.
fn noise(text: &str, typed: usize, significant: usize) -> Option<u32> {
    if significant < 7 {
        return None;
    }
    let double: f64 = text.parse().ok().filter(|value: &f64| value.is_normal())?;
    let single = double as f32;
    let is_shortest_single = || single.to_string().parse() == Ok(double);
    if f64::from(single) == double || (significant <= 9 && is_shortest_single()) {
        return Some(23);
    }
    let is_whole_double = || Radical::from_f64(double) == text.parse().ok();
    (typed >= 15 && (typed <= 25 || is_whole_double())).then_some(51)
}

/// The fraction of two digits from 1 to 9 that this decimal of six or more significant digits
/// shortens. The floats only propose a candidate, which spares most cells the exact test.
pub(crate) fn shortened_fraction(text: &str) -> Option<(u8, u8)> {
    let value: f64 = text.parse().ok()?;
    // Other denominators give decimals that end.
    [3u8, 6, 7, 9].into_iter().find_map(|bottom| {
        let product = value * f64::from(bottom);
        let top = (product + 0.5) as u8;
        let is_candidate = (product - f64::from(top)).abs() < 1e-3
            && (1..=9).contains(&top)
            && !(10 * top).is_multiple_of(bottom);
        let decimal = is_candidate.then(|| Decimal::parse(text))??;
        (decimal.significant >= 6 && decimal.shortens_reciprocal_of(&bottom.into(), &top.into()))
            .then_some((top, bottom))
    })
}

/// Which of two opposite cells stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    First,
    Second,
}

/// `None` if rounding does not account for the two.
pub(crate) fn reconcile(first: &Judgment, second: &Judgment) -> Option<Keep> {
    match (first.explains(second), second.explains(first)) {
        (true, false) => Some(Keep::First),
        (false, true) => Some(Keep::Second),
        (each_explains_the_other, _) => {
            let (a, b) = (first.decimal.as_ref()?, second.decimal.as_ref()?);
            let order =
                (a.significant, Reverse(first.value)).cmp(&(b.significant, Reverse(second.value)));
            let keep = if order == Ordering::Greater { Keep::Second } else { Keep::First };
            (each_explains_the_other || a.shares_a_pair_with(b)).then_some(keep)
        }
    }
}

/// Whether a decimal that is not 1 differs from it only by the noise of a few operations on floats.
pub(crate) fn is_noisy_one(text: &str) -> bool {
    let Some(Decimal { digits, scale, noise: Some(bits), .. }) = Decimal::parse(text) else {
        return false;
    };
    let gap = if digits > scale { digits - &scale } else { &scale - digits };
    // A double that is printed with 15 digits is off by up to 2⁻⁴⁶.
    gap << (bits - 1).min(46) <= scale
}

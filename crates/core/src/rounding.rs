//! Correct rounding to binary floats and to decimals.

use crate::{Semifield, engine, fraction::Fraction};
use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

#[derive(Clone, Copy)]
pub(crate) struct BinaryFormat {
    precision: i64,
    /// The exponent of the smallest subnormal.
    finest: i64,
}

pub(crate) const DOUBLE: BinaryFormat = BinaryFormat { precision: 53, finest: -1074 };
pub(crate) const SINGLE: BinaryFormat = BinaryFormat { precision: 24, finest: -149 };

/// Applies a monotone rounding to ever narrower enclosures until both ends agree. That happens:
/// a rational is its own enclosure, and an irrational is not on a boundary between two results.
pub(crate) fn settle<S: Semifield, T: PartialEq>(
    scalar: &S,
    mut bits: u32,
    round: impl Fn(&BigRational) -> T,
) -> Option<T> {
    loop {
        let (low, high) = scalar.enclosure(bits)?;
        let rounded = round(&low);
        if rounded == round(&high) {
            return Some(rounded);
        }
        bits *= 2;
    }
}

fn nearest_integer(top: &BigUint, bottom: &BigUint) -> BigUint {
    let (quotient, rest) = top.div_rem(bottom);
    let twice = rest << 1u8;
    let up = twice > *bottom || (twice == *bottom && quotient.is_odd());
    quotient + u8::from(up)
}

pub(crate) fn fraction_to_f64(value: &Fraction) -> f64 {
    match value.words() {
        // Both parts are exact doubles, and IEEE division rounds correctly.
        Some((top, bottom)) if top.unsigned_abs().max(bottom) <= 1 << 53 => {
            top as f64 / bottom as f64
        }
        _ => to_binary(&value.to_rational(), DOUBLE),
    }
}

/// The nearest number with the format's precision and spacing, as a double.
pub(crate) fn to_binary(value: &BigRational, format: BinaryFormat) -> f64 {
    if value.is_zero() {
        return 0.0;
    }
    let (top, bottom) = (value.numer().magnitude(), value.denom().magnitude());
    let shifted = |by: i64| (top << (-by).max(0), bottom << by.max(0));
    let estimate = top.bits() as i64 - bottom.bits() as i64;
    let (left, right) = shifted(estimate);
    let exponent = estimate - i64::from(left < right);
    let size = if exponent > 1023 {
        f64::INFINITY
    } else {
        let spacing = (exponent + 1 - format.precision).max(format.finest);
        let (left, right) = shifted(spacing);
        let steps = nearest_integer(&left, &right).to_f64().unwrap_or(f64::INFINITY);
        // Two normal factors reach every spacing, and each product is exact or overflows.
        steps * power_of_two(spacing / 2) * power_of_two(spacing - spacing / 2)
    };
    if value.is_negative() { -size } else { size }
}

fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The numerator and denominator of |value|·10^shift.
fn times_power_of_ten(value: &BigRational, shift: i64) -> (BigUint, BigUint) {
    let scaled = |part: &BigUint, by: i64| {
        engine::multiply(part, &engine::power(&10u8.into(), by.max(0) as u64))
    };
    (scaled(value.numer().magnitude(), shift), scaled(value.denom().magnitude(), -shift))
}

pub(crate) fn to_places(value: &BigRational, places: usize) -> String {
    let (top, bottom) = times_power_of_ten(value, places as i64);
    let rounded = nearest_integer(&top, &bottom);
    let sign = if value.is_negative() && !rounded.is_zero() { "-" } else { "" };
    format!("{sign}{}", with_point(&engine::decimal_digits(&rounded), places))
}

fn with_point(digits: &str, places: usize) -> String {
    let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    text
}

pub(crate) fn to_significant(value: &BigRational, digits: usize) -> String {
    if value.is_zero() {
        return "0".to_owned();
    }
    let lengths = value.numer().bits() as f64 - value.denom().bits() as f64;
    // Start below the decimal exponent and climb to the first at which the digits fit.
    let mut exponent = ((lengths - 1.0) * std::f64::consts::LOG10_2).floor() as i64 - 1;
    let text = loop {
        let (top, bottom) = times_power_of_ten(value, digits as i64 - 1 - exponent);
        let text = engine::decimal_digits(&nearest_integer(&top, &bottom));
        if text.len() <= digits {
            break text;
        }
        exponent += 1;
    };
    let sign = if value.is_negative() { "-" } else { "" };
    if (-4..digits as i64).contains(&exponent) {
        format!("{sign}{}", with_point(&text, (digits as i64 - 1 - exponent) as usize))
    } else {
        format!("{sign}{}e{exponent}", with_point(&text, digits - 1))
    }
}

//! Reads a radical's text, with the precedence that `^`, `*` and `/` have in SymPy.

use super::Radical;
use crate::{Limit, Limits, NumberError, Semifield, fraction::Fraction, parse::Scanner};

#[inline]
pub(super) fn radical(text: &str, limits: &Limits) -> Result<Radical, NumberError> {
    let short = short_fraction(text.as_bytes(), limits).map(Radical::rational);
    short.map_or_else(|| product(text, limits), Ok)
}

fn product(text: &str, limits: &Limits) -> Result<Radical, NumberError> {
    let mut scanner = Scanner::new(text, limits);
    let negative = scanner.take_minus();
    let mut product = factor(&mut scanner)?;
    let mut factors = 1;
    while !scanner.at_end() {
        // Each factor is compared with all before it, so a long product counts as deep nesting.
        factors += 1;
        limits.check(Limit::Nesting, factors)?;
        let divides = scanner.take("/");
        if !divides {
            scanner.expect("*")?;
        }
        let next = factor(&mut scanner)?;
        if divides && next.is_zero() {
            return Err(NumberError::DivisionByZero);
        }
        limits.check(Limit::Bits, product.bits() + next.bits())?;
        product = if divides { product.over(&next) } else { product.times(&next) };
    }
    if negative && !product.is_zero() { Err(NumberError::Negative) } else { Ok(product) }
}

/// `12`, `1.25` or `3/4` in machine words, as nearly every cell of a large table is.
#[inline]
fn short_fraction(text: &[u8], limits: &Limits) -> Option<Fraction> {
    /// The value of the leading digits appended to `start`, and what follows them.
    fn digits(start: u64, mut text: &[u8]) -> Option<(u64, &[u8])> {
        let mut value = start;
        while let [digit @ b'0'..=b'9', rest @ ..] = text {
            value = value.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?;
            text = rest;
        }
        Some((value, text))
    }
    let in_limits = text.len() <= limits.get(Limit::Digits) && limits.get(Limit::Nesting) > 1;
    if !in_limits || limits.get(Limit::Bits) < 256 || !text.first()?.is_ascii_digit() {
        return None;
    }
    match digits(0, text)? {
        (whole, []) => Some(Fraction::ratio(whole, 1)),
        (whole, [b'.', places @ ..]) if places.len() <= 19 => {
            let (significand, []) = digits(whole, places)? else { return None };
            Some(Fraction::decimal(significand, places.len() as u32))
        }
        (top, [b'/', below @ ..]) => {
            let (bottom @ 1.., []) = digits(0, below)? else { return None };
            Some(Fraction::ratio(top, bottom))
        }
        _ => None,
    }
}

fn factor(scanner: &mut Scanner<'_>) -> Result<Radical, NumberError> {
    let base = operand(scanner)?;
    if base.is_negative() {
        return Err(NumberError::Negative);
    }
    let base = Radical::rational(base);
    if !(scanner.take("^") || scanner.take("**")) {
        return Ok(base);
    }
    let negative = scanner.take_minus();
    let exponent = operand(scanner)?;
    base.checked_power(&if negative { exponent.negated() } else { exponent }, scanner.limits)
}

/// A decimal, or a fraction in brackets.
fn operand(scanner: &mut Scanner<'_>) -> Result<Fraction, NumberError> {
    if !scanner.take("(") {
        return scanner.decimal();
    }
    let value = scanner.signed_fraction()?;
    scanner.expect(")")?;
    Ok(value)
}

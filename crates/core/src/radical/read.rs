//! Reads a radical's text, with the precedence that `^`, `*` and `/` have in SymPy.

use super::Radical;
use crate::{
    Limit, Limits, NumberError, Semifield, fraction::Fraction, parse::Scanner,
    semifield::sealed::Sealed,
};

pub(super) fn radical(text: &str, limits: &Limits) -> Result<Radical, NumberError> {
    Radical::parse_short(text, limits).map_or_else(|| product(text, limits), Ok)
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

//! Ordinary arithmetic on rationals, for exponents, indices and sizes in either algebra.
//!
//! The work is handed to [`MaxPlus`], whose ⊗ adds and whose power multiplies, because it checks
//! the limit on bits and stays quick on long numbers.

use super::Evaluator;
use crate::claims::{
    error::{At, Result, fault},
    syntax::{Expr, Kind, Link, Operator, Span, Suffix},
};
use maxtimes_core::{BigRational, Limit, MaxPlus, Radical, Semifield};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

impl<'a, S: Semifield> Evaluator<'a, S> {
    pub(super) fn plain(&mut self, expression: &'a Expr<'a>) -> Result<BigRational> {
        let span = expression.span;
        match &expression.kind {
            Kind::Number(text) => rational(&MaxPlus::parse(text, self.limits).at(span)?, span),
            Kind::Negative(operand) => Ok(-self.plain(operand)?),
            Kind::Arithmetic(first, links) => {
                let first = self.plain(first)?;
                links.iter().try_fold(first, |left, link| self.plain_step(&left, link))
            }
            Kind::Suffixed(operand, suffixes) => self.plain_suffixed(operand, suffixes),
            _ => rational(&self.scalar(expression)?, span),
        }
    }

    /// A whole number that is at least `least`; `usize::MAX` stands for any larger one.
    pub(super) fn whole(&mut self, expression: &'a Expr<'a>, least: usize) -> Result<usize> {
        as_whole(&self.plain(expression)?, least, expression.span)
    }

    /// The exponent, if the suffix is one.
    pub(super) fn exponent(
        &mut self,
        suffix: &'a Suffix<'a>,
        span: Span,
    ) -> Result<Option<BigRational>> {
        match suffix {
            Suffix::Power(exponent) => self.plain(exponent),
            Suffix::Superscript(text) => {
                rational(&MaxPlus::parse(text, self.limits).at(span)?, span)
            }
            _ => return Ok(None),
        }
        .map(Some)
    }

    fn plain_step(
        &mut self,
        left: &BigRational,
        link: &'a Link<'a, Operator>,
    ) -> Result<BigRational> {
        let (right, span) = (self.plain(&link.operand)?, link.span);
        let lift = |x: &BigRational| MaxPlus::from_rational(x).unwrap_or_else(MaxPlus::zero);
        let result = match link.sign {
            Operator::Plus => lift(left).times(&lift(&right)),
            Operator::Minus => lift(left).over(&lift(&right)),
            Operator::Times => lift(left).pow(&right, self.limits).at(span)?,
            Operator::Over if right.is_zero() => fault!(link.operand.span, "a division by zero"),
            Operator::Over => lift(left).pow(&right.recip(), self.limits).at(span)?,
            Operator::CircledPlus | Operator::CircledTimes => {
                fault!(span, "exponents, indices and sizes use ordinary `+`, `-`, `*` and `/`")
            }
        };
        self.limits.check(Limit::Bits, result.bits()).at(span)?;
        rational(&result, span)
    }

    fn plain_suffixed(
        &mut self,
        operand: &'a Expr<'a>,
        suffixes: &'a [(Suffix<'a>, Span)],
    ) -> Result<BigRational> {
        let is_power =
            |suffix: &Suffix| matches!(suffix, Suffix::Power(_) | Suffix::Superscript(_));
        let powers = suffixes.iter().rev().take_while(|(suffix, _)| is_power(suffix)).count();
        let (inner, powers) = suffixes.split_at(suffixes.len() - powers);
        let mut base = match inner.last() {
            None => self.plain(operand)?,
            Some((_, last)) => {
                let (datum, span) = (self.suffixed(operand, inner)?, operand.span.to(*last));
                let Some(scalar) = datum.as_scalar() else {
                    return super::mismatch(span, "a scalar", &datum);
                };
                rational(scalar, span)?
            }
        };
        for (suffix, span) in powers {
            if let Some(exponent) = self.exponent(suffix, *span)? {
                base = self.plain_power(&base, &exponent, operand.span.to(*span))?;
            }
        }
        Ok(base)
    }

    fn plain_power(
        &self,
        base: &BigRational,
        exponent: &BigRational,
        span: Span,
    ) -> Result<BigRational> {
        if base.is_negative() && !exponent.is_integer() {
            fault!(span, "a negative number has only whole powers");
        }
        // A tower such as 2^10^10^7 would spend seconds on an exponent that is then refused, so a
        // plain power may be no longer than a stored number. A digit takes under 4 bits.
        let most_bits = self.limits.for_stored_text().get(Limit::Digits).saturating_mul(4);
        let tight = self.limits.with(Limit::Bits, self.limits.get(Limit::Bits).min(most_bits));
        let size = Radical::from_rational(&base.abs()).unwrap_or_else(Radical::zero);
        let power = size.pow(exponent, &tight);
        if power.is_err() && !base.is_zero() && tight != *self.limits {
            self.limits.for_stored_text().check(Limit::Digits, usize::MAX).at(span)?;
        }
        let power = rational(&power.at(span)?, span)?;
        Ok(if base.is_negative() && exponent.numer().is_odd() { -power } else { power })
    }
}

pub(super) fn rational(value: &impl Semifield, span: Span) -> Result<BigRational> {
    match value.to_rational() {
        Some(value) => Ok(value),
        None => fault!(span, "an exponent, index or size must be a rational number"),
    }
}

pub(super) fn as_whole(number: &BigRational, least: usize, span: Span) -> Result<usize> {
    let whole = number.numer().to_usize().unwrap_or(usize::MAX);
    if !number.is_integer() || number.is_negative() || whole < least {
        fault!(span, "expected a whole number, {least} or more");
    }
    Ok(whole)
}

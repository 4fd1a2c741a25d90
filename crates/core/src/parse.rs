//! Reading decimals and fractions exactly.

use crate::{Limit, LimitError, Limits, fraction::Fraction};
use num_bigint::BigUint;

/// Why text is not a number, or an operation on numbers has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// The text has none of the forms of a number.
    #[error("not a number")]
    Syntax,
    /// A max-times scalar cannot be negative.
    #[error("negative, and max-times numbers are 0 or positive")]
    Negative,
    /// A zero denominator, or a negative power of zero.
    #[error("a division by zero")]
    DivisionByZero,
    /// The number is too large to hold.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// A place in the text of one number.
pub(crate) struct Scanner<'a> {
    rest: &'a [u8],
    pub(crate) limits: &'a Limits,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str, limits: &'a Limits) -> Self {
        Self { rest: text.as_bytes(), limits }
    }

    /// Passes over `token`, and any space before it, if it comes next.
    #[inline]
    pub(crate) fn take(&mut self, token: &str) -> bool {
        let after = self.rest.trim_ascii_start().strip_prefix(token.as_bytes());
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    pub(crate) fn expect(&mut self, token: &str) -> Result<(), NumberError> {
        if self.take(token) { Ok(()) } else { Err(NumberError::Syntax) }
    }

    #[inline]
    pub(crate) fn at_end(&self) -> bool {
        self.rest.trim_ascii_start().is_empty()
    }

    pub(crate) fn finish<T>(&self, value: T) -> Result<T, NumberError> {
        if self.at_end() { Ok(value) } else { Err(NumberError::Syntax) }
    }

    /// Passes over a sign, if any, and says whether it was a minus.
    pub(crate) fn take_minus(&mut self) -> bool {
        !self.take("+") && self.take("-")
    }

    /// Passes over one of these bytes, with no space before it.
    fn take_adjacent(&mut self, choices: &[u8]) -> Option<u8> {
        let (first, rest) = self.rest.split_first().filter(|(byte, _)| choices.contains(byte))?;
        self.rest = rest;
        Some(*first)
    }

    fn digits(&mut self) -> &'a [u8] {
        let length = self.rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        digits
    }

    /// An unsigned decimal such as `12`, `.5` or `1.25e-3`.
    pub(crate) fn decimal(&mut self) -> Result<Fraction, NumberError> {
        self.rest = self.rest.trim_ascii_start();
        let whole = self.digits();
        let places = if self.take_adjacent(b".").is_some() { self.digits() } else { &[] };
        let length = whole.len() + places.len();
        if length == 0 {
            return Err(NumberError::Syntax);
        }
        self.limits.check(Limit::Digits, length)?;
        let exponent = self.decimal_exponent()? - places.len() as i64;
        let digits = whole.iter().chain(places).map(|digit| digit - b'0');
        let significand = if length <= 19 {
            let word = digits.fold(0, |sum: u64, digit| sum * 10 + u64::from(digit));
            if (-19..=0).contains(&exponent) {
                return Ok(Fraction::decimal(word, -exponent as u32));
            }
            word.into()
        } else {
            BigUint::from_radix_be(&digits.collect::<Vec<u8>>(), 10).ok_or(NumberError::Syntax)?
        };
        Ok(Fraction::natural(significand).times(&Fraction::integer(10).pow(exponent)))
    }

    fn decimal_exponent(&mut self) -> Result<i64, NumberError> {
        if self.take_adjacent(b"eE").is_none() {
            return Ok(0);
        }
        let negative = self.take_adjacent(b"+-") == Some(b'-');
        let digits = self.digits();
        if digits.is_empty() {
            return Err(NumberError::Syntax);
        }
        let size = digits.iter().fold(0, |sum: usize, digit| {
            sum.saturating_mul(10).saturating_add(usize::from(digit - b'0'))
        });
        self.limits.check(Limit::Exponent, size)?;
        self.limits.check(Limit::Bits, size.saturating_mul(3))?;
        Ok(if negative { -(size as i64) } else { size as i64 })
    }

    /// A decimal, or one over another, with an optional sign.
    pub(crate) fn signed_fraction(&mut self) -> Result<Fraction, NumberError> {
        let negative = self.take_minus();
        let mut value = self.decimal()?;
        if self.take("/") {
            let divisor = self.decimal()?;
            if divisor.is_zero() {
                return Err(NumberError::DivisionByZero);
            }
            value = match (value.words(), divisor.words()) {
                (Some((top, 1)), Some((bottom, 1))) => Fraction::ratio(top as u64, bottom as u64),
                _ => value.over(&divisor),
            };
        }
        Ok(if negative { value.negated() } else { value })
    }
}

/// `12`, `1.25` or `3/4` in machine words, as nearly every cell of a large table is.
#[inline(always)]
pub(crate) fn short_fraction(text: &[u8], limits: &Limits) -> Option<Fraction> {
    /// The value of the leading digits appended to `start`, and what follows them.
    #[inline(always)]
    fn digits(start: u64, mut text: &[u8]) -> Option<(u64, &[u8])> {
        let mut value = start;
        while let Some((block, rest)) = text.split_first_chunk()
            && let Some(block) = eight_digits(*block)
        {
            (value, text) = (value.checked_mul(100_000_000)?.checked_add(block)?, rest);
        }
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

/// The value of eight digits, by joining neighbours into pairs, fours and an eight.
#[inline(always)]
fn eight_digits(block: [u8; 8]) -> Option<u64> {
    const EACH: u64 = u64::MAX / 0xff;
    let digits = u64::from_le_bytes(block) ^ (0x30 * EACH);
    // A byte above 9 has its top bit set, or gets it from the addition.
    if (digits | digits.wrapping_add(0x76 * EACH)) & (0x80 * EACH) != 0 {
        return None;
    }
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some((fours & 0xffff) * 10_000 + (fours >> 32))
}

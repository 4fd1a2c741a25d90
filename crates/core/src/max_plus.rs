//! The max-plus semifield over the rationals.

use crate::{
    Limit, Limits, NumberError, Semifield,
    fraction::Fraction,
    logs::{LogEstimate, SLACK},
    parse::Scanner,
    rounding,
    semifield::{pad, sealed::Sealed, text_traits},
};
use num_rational::BigRational;
use std::fmt;

/// A rational number or -∞, with ⊕ = max and ⊗ = +.
///
/// Its text is `-inf`, an integer or a fraction; decimals are read too.
///
/// ```
/// use maxtimes_core::{MaxPlus, Semifield};
///
/// let x: MaxPlus = "-2.5".parse()?;
/// assert_eq!(x.times(&MaxPlus::from(1)).to_string(), "-3/2");
/// assert_eq!(MaxPlus::zero().to_string(), "-inf");
/// # Ok::<(), maxtimes_core::NumberError>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MaxPlus(Option<Fraction>);

impl From<i64> for MaxPlus {
    fn from(value: i64) -> Self {
        Self(Some(Fraction::integer(value)))
    }
}

impl Sealed for MaxPlus {
    #[inline(always)]
    fn parse_short(text: &str, limits: &Limits) -> Option<Self> {
        crate::parse::short_fraction(text.as_bytes(), limits).map(|value| Self(Some(value)))
    }

    #[inline]
    fn from_decimal(digits: i64, places: u32) -> Self {
        let size = Fraction::decimal(digits.unsigned_abs(), places);
        Self(Some(if digits < 0 { size.negated() } else { size }))
    }

    fn log_estimate(&self) -> LogEstimate {
        if self.is_zero() {
            return LogEstimate::OF_ZERO;
        }
        let value = self.to_f64();
        LogEstimate { value: value.clamp(f64::MIN, f64::MAX), error: SLACK * (1.0 + value.abs()) }
    }

    fn log_estimate_near_one([a, b, c]: [&Self; 3]) -> LogEstimate {
        let estimate = a.times(&b.times(c)).log_estimate();
        if estimate.value.abs() < 1.0 { LogEstimate::relative(estimate.value) } else { estimate }
    }
}

impl Semifield for MaxPlus {
    const NAME: &'static str = "max-plus";

    fn zero() -> Self {
        Self(None)
    }

    fn one() -> Self {
        Self(Some(Fraction::ZERO))
    }

    fn is_zero(&self) -> bool {
        self.0.is_none()
    }

    fn is_one(&self) -> bool {
        self.0.as_ref().is_some_and(Fraction::is_zero)
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0.as_ref().zip(other.0.as_ref()).map(|(a, b)| a.plus(b)))
    }

    fn conj(&self) -> Self {
        Self(self.0.as_ref().map(Fraction::negated))
    }

    fn root(&self, degree: usize) -> Self {
        assert!(degree > 0, "a root of degree 0");
        Self(self.0.as_ref().map(|value| value.times(&Fraction::ratio(1, degree as u64))))
    }

    fn pow(&self, exponent: &BigRational, limits: &Limits) -> Result<Self, NumberError> {
        let exponent = Fraction::from_rational(exponent).ok_or(NumberError::DivisionByZero)?;
        limits.check(Limit::Bits, self.bits() + exponent.bits())?;
        match &self.0 {
            Some(value) => Ok(Self(Some(value.times(&exponent)))),
            None if exponent.is_negative() => Err(NumberError::DivisionByZero),
            None if exponent.is_zero() => Ok(Self::one()),
            None => Ok(Self::zero()),
        }
    }

    fn parse(text: &str, limits: &Limits) -> Result<Self, NumberError> {
        if ["-inf", "-infinity"].iter().any(|word| word.eq_ignore_ascii_case(text.trim())) {
            return Ok(Self::zero());
        }
        let mut scanner = Scanner::new(text, limits);
        let value = scanner.signed_fraction()?;
        scanner.finish(Self(Some(value)))
    }

    fn from_rational(value: &BigRational) -> Option<Self> {
        Fraction::from_rational(value).map(|value| Self(Some(value)))
    }

    fn from_f64(value: f64) -> Option<Self> {
        if value == f64::NEG_INFINITY {
            return Some(Self::zero());
        }
        Fraction::from_f64(value).map(|value| Self(Some(value)))
    }

    fn to_rational(&self) -> Option<BigRational> {
        self.0.as_ref().map(Fraction::to_rational)
    }

    fn enclosure(&self, _bits: u32) -> Option<(BigRational, BigRational)> {
        self.to_rational().map(|value| (value.clone(), value))
    }

    fn bits(&self) -> usize {
        self.0.as_ref().map_or(0, Fraction::bits)
    }

    fn to_f64(&self) -> f64 {
        self.0.as_ref().map_or(f64::NEG_INFINITY, rounding::fraction_to_f64)
    }
}

impl fmt::Display for MaxPlus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &self.0.as_ref().map_or_else(|| "-inf".to_owned(), Fraction::to_string))
    }
}

text_traits!(MaxPlus);

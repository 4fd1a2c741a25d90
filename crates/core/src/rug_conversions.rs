//! Conversions to and from `rug`'s numbers.

use crate::{MaxPlus, NumberError, Radical, Semifield, engine::gmp};
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::Signed;
use rug::{Float, Rational};

fn from_rug(value: &Rational) -> BigRational {
    let sign = if value.is_negative() { Sign::Minus } else { Sign::Plus };
    let numerator = BigInt::from_biguint(sign, gmp::export(value.numer()));
    BigRational::new_raw(numerator, gmp::export(value.denom()).into())
}

fn to_rug(value: &BigRational) -> Rational {
    let parts = [value.numer(), value.denom()].map(|part| gmp::import(part.magnitude()));
    let size = Rational::from(<(_, _)>::from(parts));
    if value.is_negative() { -size } else { size }
}

fn to_float<S: Semifield>(scalar: &S, precision: u32) -> Float {
    let round = |value: &BigRational| Float::with_val(precision, to_rug(value));
    crate::rounding::settle(scalar, precision.saturating_add(8), round)
        .unwrap_or_else(|| Float::with_val(precision, f64::NEG_INFINITY))
}

impl TryFrom<&Rational> for Radical {
    type Error = NumberError;

    fn try_from(value: &Rational) -> Result<Self, NumberError> {
        Self::from_rational(&from_rug(value)).ok_or(NumberError::Negative)
    }
}

impl From<&Rational> for MaxPlus {
    fn from(value: &Rational) -> Self {
        Self::from_rational(&from_rug(value)).expect("rug's denominators are positive")
    }
}

impl Radical {
    /// The value as a `rug` rational, if it is rational.
    pub fn to_rug_rational(&self) -> Option<Rational> {
        self.to_rational().as_ref().map(to_rug)
    }

    /// The nearest `rug` float of this precision.
    ///
    /// # Panics
    /// If `rug` does not allow the precision.
    pub fn to_rug_float(&self, precision: u32) -> Float {
        to_float(self, precision)
    }
}

impl MaxPlus {
    /// The value as a `rug` rational, unless it is -∞.
    pub fn to_rug_rational(&self) -> Option<Rational> {
        self.to_rational().as_ref().map(to_rug)
    }

    /// The nearest `rug` float of this precision.
    ///
    /// # Panics
    /// If `rug` does not allow the precision.
    pub fn to_rug_float(&self, precision: u32) -> Float {
        to_float(self, precision)
    }
}

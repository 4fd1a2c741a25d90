//! The operations that every algorithm is written against.

use crate::{Limits, NumberError, rounding};
use num_rational::BigRational;
use serde::{Serialize, de::DeserializeOwned};
use std::{
    fmt::{Debug, Display},
    hash::Hash,
    str::FromStr,
};

pub(crate) mod sealed {
    use crate::logs::LogEstimate;

    #[allow(unreachable_pub, reason = "seals `Semifield`")]
    pub trait Sealed {
        /// digits/10^places, for at most 19 places; not negative in max-times.
        fn from_decimal(digits: i64, places: u32) -> Self;

        /// `12`, `1.25` or `3/4` in machine words, within any limit on bits that lets this answer.
        fn parse_short(text: &str, limits: &crate::Limits) -> Option<Self>
        where
            Self: Sized;

        /// Finite unless the scalar is zero, with an error of at least 2⁻⁴⁸·(1 + |value|).
        fn log_estimate(&self) -> LogEstimate;

        /// Those estimates' values, and an error that is at least each one's.
        fn log_estimates<'a>(scalars: impl Iterator<Item = &'a Self>) -> (Vec<f64>, f64)
        where
            Self: 'a,
        {
            crate::logs::gather(scalars.map(Self::log_estimate))
        }

        /// The estimate for a product; near one its error may be as small as 2⁻⁴⁸·|value|.
        fn log_estimate_near_one(factors: [&Self; 3]) -> LogEstimate;
    }
}

/// An exact, totally ordered idempotent semifield with roots: [`Radical`](crate::Radical) or
/// [`MaxPlus`](crate::MaxPlus). The trait is sealed.
///
/// Order, equality and hash are exact and agree. `Display` and `Serialize` write text that
/// `FromStr` and `Deserialize` read back to the same value.
///
/// ```
/// use maxtimes_core::{MaxPlus, Radical, Semifield};
///
/// fn mean<S: Semifield>(a: &S, b: &S) -> S {
///     a.times(b).root(2)
/// }
/// assert_eq!(mean(&Radical::from(3), &Radical::from(4)).to_string(), "2*3^(1/2)");
/// assert_eq!(mean(&MaxPlus::from(3), &MaxPlus::from(4)).to_string(), "7/2");
/// ```
pub trait Semifield:
    sealed::Sealed
    + Clone
    + Debug
    + Display
    + Ord
    + Hash
    + FromStr<Err = NumberError>
    + Serialize
    + DeserializeOwned
    + Send
    + Sync
    + 'static
{
    /// `"max-times"` or `"max-plus"`.
    const NAME: &'static str;

    /// The least element, neutral for ⊕.
    fn zero() -> Self;

    /// The neutral element of ⊗.
    fn one() -> Self;

    /// Whether this is [`zero`](Self::zero).
    fn is_zero(&self) -> bool;

    /// Whether this is [`one`](Self::one).
    fn is_one(&self) -> bool;

    /// a ⊕ b, the larger of the two.
    #[must_use]
    fn plus(&self, other: &Self) -> Self {
        if other > self { other.clone() } else { self.clone() }
    }

    /// a ⊗ b.
    #[must_use]
    fn times(&self, other: &Self) -> Self;

    /// The conjugate a⁻: the inverse under ⊗, or zero for zero.
    #[must_use]
    fn conj(&self) -> Self;

    /// a ⊗ b⁻: the quotient, or zero where b is zero.
    #[must_use]
    fn over(&self, other: &Self) -> Self {
        self.times(&other.conj())
    }

    /// The x whose `degree`-fold product with itself is this value.
    ///
    /// # Panics
    /// If `degree` is 0.
    #[must_use]
    fn root(&self, degree: usize) -> Self;

    /// A rational power under ⊗. Any value to the power 0 is one.
    ///
    /// # Errors
    /// A negative power of zero, or a result that would pass [`Limit::Bits`](crate::Limit::Bits).
    fn pow(&self, exponent: &BigRational, limits: &Limits) -> Result<Self, NumberError>;

    /// Reads exact text or a decimal such as `1.5e-3`, which means exactly what it says.
    /// `FromStr` does the same under [`Limits::for_stored_text`].
    ///
    /// # Errors
    /// Text that is not a number of this semifield, or that passes a limit.
    fn parse(text: &str, limits: &Limits) -> Result<Self, NumberError>;

    /// This real number as a scalar; `None` if the semifield does not hold it.
    fn from_rational(value: &BigRational) -> Option<Self>;

    /// The number that a double denotes, exactly; `None` if the semifield does not hold it.
    fn from_f64(value: f64) -> Option<Self>;

    /// The real number, if it is rational.
    fn to_rational(&self) -> Option<BigRational>;

    /// Rationals below and above the real number, apart by at most 2^-`bits` of it. They are equal
    /// if it is rational, and both differ from it otherwise. `None` only for -∞.
    fn enclosure(&self, bits: u32) -> Option<(BigRational, BigRational)>;

    /// The number of bits in the integers that hold this value.
    fn bits(&self) -> usize;

    /// The nearest double, ties to even; infinite beyond the range.
    fn to_f64(&self) -> f64;

    /// The nearest `f32`, ties to even, rounded once.
    fn to_f32(&self) -> f32 {
        rounding::settle(self, 40, |value| rounding::to_binary(value, rounding::SINGLE) as f32)
            .unwrap_or(f32::NEG_INFINITY)
    }

    /// The nearest decimal with `places` digits after the point, ties to even.
    fn to_decimal(&self, places: usize) -> String {
        rounding::settle(self, 40, |value| rounding::to_places(value, places))
            .unwrap_or_else(|| self.to_string())
    }

    /// The nearest decimal with `digits` significant digits (at least one), ties to even. Values
    /// below 0.0001, or with more than `digits` before the point, take the form `1.25e-7`.
    fn to_significant(&self, digits: usize) -> String {
        rounding::settle(self, 40, |value| rounding::to_significant(value, digits.max(1)))
            .unwrap_or_else(|| self.to_string())
    }
}

/// Honours a width, but never a precision: cutting the text would show another number.
pub(crate) fn pad(f: &mut std::fmt::Formatter<'_>, text: &str) -> std::fmt::Result {
    if f.precision().is_some() { f.write_str(text) } else { f.pad(text) }
}

/// The standard traits that follow from `Display`, `Ord` and [`Semifield::parse`].
macro_rules! text_traits {
    ($scalar:ty) => {
        impl std::str::FromStr for $scalar {
            type Err = $crate::NumberError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                Self::parse(text, &$crate::Limits::default().for_stored_text())
            }
        }

        impl std::fmt::Debug for $scalar {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }

        impl serde::Serialize for $scalar {
            fn serialize<W: serde::Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> serde::Deserialize<'de> for $scalar {
            fn deserialize<D: serde::Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
                String::deserialize(source)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(crate) use text_traits;

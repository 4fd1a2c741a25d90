//! A reduced fraction that stays in two machine words while it fits.

use crate::engine::{self, word_gcd};
use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, float::FloatCore};
use std::{borrow::Cow, cmp::Ordering, fmt, num::NonZeroU64, sync::Arc};

/// Always in lowest terms, and `Small` whenever both parts are below 2⁶³, so the derived equality
/// and hash are those of the value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fraction {
    Small(i64, NonZeroU64),
    Big(Arc<(BigInt, BigUint)>),
}

use Fraction::{Big, Small};

impl Fraction {
    pub(crate) const ZERO: Self = Small(0, NonZeroU64::MIN);
    pub(crate) const ONE: Self = Small(1, NonZeroU64::MIN);

    /// `denominator` must not be 0.
    #[inline]
    pub(crate) fn ratio(numerator: u64, denominator: u64) -> Self {
        match word_gcd(numerator, denominator) {
            1 => Self::from_coprime_words(numerator.into(), denominator.into()),
            g => Self::from_coprime_words((numerator / g).into(), (denominator / g).into()),
        }
    }

    /// significand/10^places, for at most 19 places. Only twos and fives can cancel.
    #[inline]
    pub(crate) fn decimal(significand: u64, places: u32) -> Self {
        let twos = significand.trailing_zeros().min(places);
        let (mut top, mut fives) = (significand >> twos, places);
        while fives > 0 && top % 5 == 0 {
            (top, fives) = (top / 5, fives - 1);
        }
        Self::from_coprime_words(top.into(), (5u64.pow(fives) << (places - twos)).into())
    }

    /// `denominator` must not be 0.
    pub(crate) fn reduce(numerator: BigInt, denominator: BigUint) -> Self {
        let common = engine::gcd(numerator.magnitude(), &denominator);
        let (sign, magnitude) = numerator.into_parts();
        Self::from_coprime(sign, magnitude / &common, denominator / common)
    }

    #[inline(always)]
    pub(crate) fn from_coprime_words(numerator: i128, denominator: u128) -> Self {
        const LARGEST: u128 = i64::MAX as u128;
        match NonZeroU64::new(denominator as u64) {
            Some(small) if numerator.unsigned_abs().max(denominator) <= LARGEST => {
                Small(numerator as i64, small)
            }
            _ => Self::from_long_words(numerator, denominator),
        }
    }

    #[cold]
    fn from_long_words(numerator: i128, denominator: u128) -> Self {
        Big(Arc::new((numerator.into(), denominator.into())))
    }

    fn from_coprime(sign: Sign, numerator: BigUint, denominator: BigUint) -> Self {
        let numerator = BigInt::from_biguint(sign, numerator);
        match (numerator.to_i64(), denominator.to_u64()) {
            (Some(top), Some(bottom)) => Self::from_coprime_words(top.into(), bottom.into()),
            _ => Big(Arc::new((numerator, denominator))),
        }
    }

    pub(crate) fn integer(value: i64) -> Self {
        Self::from_coprime_words(value.into(), 1)
    }

    pub(crate) fn natural(value: BigUint) -> Self {
        Self::from_coprime(Sign::Plus, value, BigUint::one())
    }

    /// `None` for a zero denominator, which `Ratio::new_raw` lets through.
    pub(crate) fn from_rational(value: &BigRational) -> Option<Self> {
        let (sign, denominator) = value.denom().clone().into_parts();
        let numerator =
            BigInt::from_biguint(value.numer().sign() * sign, value.numer().magnitude().clone());
        (sign != Sign::NoSign).then(|| Self::reduce(numerator, denominator))
    }

    /// `None` unless it is finite.
    pub(crate) fn from_f64(value: f64) -> Option<Self> {
        if value == 0.0 || !value.is_finite() {
            return value.is_finite().then_some(Self::ZERO);
        }
        let (mantissa, exponent, sign) = FloatCore::integer_decode(value);
        let twos = mantissa.trailing_zeros();
        let (odd, exponent) = (mantissa >> twos, i32::from(exponent) + twos as i32);
        let (up, down) = (exponent.max(0), (-exponent).max(0));
        Some(if up.max(down) < 64 {
            Self::from_coprime_words(i128::from(sign) * (i128::from(odd) << up), 1 << down)
        } else {
            let sign = if sign < 0 { Sign::Minus } else { Sign::Plus };
            Self::from_coprime(sign, BigUint::from(odd) << up, BigUint::one() << down)
        })
    }

    pub(crate) fn to_rational(&self) -> BigRational {
        BigRational::new_raw(self.signed_numerator(), self.parts().1.into_owned().into())
    }

    /// The magnitudes of the numerator and denominator.
    pub(crate) fn parts(&self) -> (Cow<'_, BigUint>, Cow<'_, BigUint>) {
        match self {
            Small(top, bottom) => {
                (Cow::Owned(top.unsigned_abs().into()), Cow::Owned(bottom.get().into()))
            }
            Big(big) => (Cow::Borrowed(big.0.magnitude()), Cow::Borrowed(&big.1)),
        }
    }

    fn signed_numerator(&self) -> BigInt {
        match self {
            Small(top, _) => (*top).into(),
            Big(big) => big.0.clone(),
        }
    }

    pub(crate) fn words(&self) -> Option<(i64, u64)> {
        match self {
            Small(top, bottom) => Some((*top, bottom.get())),
            Big(_) => None,
        }
    }

    /// The magnitude of the numerator.
    pub(crate) fn numerator(&self) -> Self {
        match self {
            Small(top, _) => Self::integer(top.abs()),
            Big(big) => Self::natural(big.0.magnitude().clone()),
        }
    }

    pub(crate) fn denominator(&self) -> Self {
        match self {
            Small(_, bottom) => Self::integer(bottom.get() as i64),
            Big(big) => Self::natural(big.1.clone()),
        }
    }

    fn sign(&self) -> Sign {
        match self {
            Small(0, _) => Sign::NoSign,
            Small(1.., _) => Sign::Plus,
            Small(..) => Sign::Minus,
            Big(big) => big.0.sign(),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Small(0, _))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self, Small(1, NonZeroU64::MIN))
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.sign() == Sign::Minus
    }

    pub(crate) fn is_integer(&self) -> bool {
        match self {
            Small(_, bottom) => bottom.get() == 1,
            Big(big) => big.1.is_one(),
        }
    }

    /// The length of the numerator plus that of the denominator.
    #[inline(always)]
    pub(crate) fn bits(&self) -> usize {
        match self {
            Small(top, bottom) => {
                (128 - top.unsigned_abs().leading_zeros() - bottom.leading_zeros()) as usize
            }
            Big(big) => (big.0.bits() + big.1.bits()) as usize,
        }
    }

    pub(crate) fn negated(&self) -> Self {
        match self {
            Small(top, bottom) => Small(-top, *bottom),
            Big(big) => Big(Arc::new((-&big.0, big.1.clone()))),
        }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { self.negated() } else { self.clone() }
    }

    /// The reciprocal; 0 stays 0.
    #[inline(always)]
    pub(crate) fn inverse(&self) -> Self {
        match self {
            Small(top, bottom) => NonZeroU64::new(top.unsigned_abs())
                .map_or(Self::ZERO, |size| Small(top.signum() * bottom.get() as i64, size)),
            Big(big) => Self::inverse_big(big),
        }
    }

    #[inline(never)]
    fn inverse_big((top, bottom): &(BigInt, BigUint)) -> Self {
        Self::from_coprime(top.sign(), bottom.clone(), top.magnitude().clone())
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (factor, Small(1, NonZeroU64::MIN)) | (Small(1, NonZeroU64::MIN), factor) => {
                factor.clone()
            }
            (Small(a, b), Small(c, d)) => {
                let left = word_gcd(a.unsigned_abs(), d.get());
                let right = word_gcd(c.unsigned_abs(), b.get());
                Self::from_coprime_words(
                    i128::from(a / left as i64) * i128::from(c / right as i64),
                    u128::from(b.get() / right) * u128::from(d.get() / left),
                )
            }
            _ => self.times_big(other),
        }
    }

    fn times_big(&self, other: &Self) -> Self {
        fn cancel<'a>(a: Cow<'a, BigUint>, b: Cow<'a, BigUint>) -> [Cow<'a, BigUint>; 2] {
            let common = engine::gcd(&a, &b);
            if common.is_one() { [a, b] } else { [a, b].map(|x| Cow::Owned(&*x / &common)) }
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let ([a, d], [c, b]) = (cancel(a, d), cancel(c, b));
        let sign = self.sign() * other.sign();
        Self::from_coprime(sign, engine::multiply(&a, &c), engine::multiply(&b, &d))
    }

    #[inline]
    pub(crate) fn over(&self, other: &Self) -> Self {
        self.times(&other.inverse())
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        if let (Small(a, b), Small(c, d)) = (self, other) {
            let (b, d) = (b.get(), d.get());
            if b == 1 || d == 1 {
                // Adding a whole number cancels nothing.
                let top = i128::from(*a) * i128::from(d) + i128::from(*c) * i128::from(b);
                return Self::from_coprime_words(top, (b * d).into());
            }
            if let Some(top) = a.checked_add(*c).filter(|_| b == d) {
                let size = Self::ratio(top.unsigned_abs(), b);
                return if top < 0 { size.negated() } else { size };
            }
            let shared = word_gcd(b, d);
            let top =
                i128::from(*a) * i128::from(d / shared) + i128::from(*c) * i128::from(b / shared);
            // A factor common to the sum and lcm(b, d) divides gcd(b, d).
            let common = word_gcd((top.unsigned_abs() % u128::from(shared)) as u64, shared);
            let bottom = u128::from(b / shared) * u128::from(d / common);
            return Self::from_coprime_words(top / i128::from(common), bottom);
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let left = BigInt::from_biguint(self.sign(), engine::multiply(&a, &d));
        let right = BigInt::from_biguint(other.sign(), engine::multiply(&c, &b));
        Self::reduce(left + right, engine::multiply(&b, &d))
    }

    /// The part before the point, if any, and the part after it; both keep the sign.
    pub(crate) fn split_whole(&self) -> Option<(Self, Self)> {
        let whole = match self {
            Small(top, bottom) if top.unsigned_abs() < bottom.get() => return None,
            Small(top, bottom) => Self::integer(top / bottom.get() as i64),
            Big(big) if *big.0.magnitude() < big.1 => return None,
            Big(big) => {
                Self::from_coprime(big.0.sign(), big.0.magnitude() / &big.1, BigUint::one())
            }
        };
        let rest = self.plus(&whole.negated());
        Some((whole, rest))
    }

    /// An integer power of a non-negative fraction. The caller bounds the size.
    pub(crate) fn pow(&self, exponent: i64) -> Self {
        if self.is_one() {
            return Self::ONE;
        }
        let size = exponent.unsigned_abs();
        let in_words = self.words().zip(u32::try_from(size).ok()).and_then(|((a, b), size)| {
            Some(Self::from_coprime_words(a.checked_pow(size)?.into(), b.checked_pow(size)?.into()))
        });
        let power = in_words.unwrap_or_else(|| {
            let (top, bottom) = self.parts();
            Self::from_coprime(Sign::Plus, engine::power(&top, size), engine::power(&bottom, size))
        });
        if exponent < 0 { power.inverse() } else { power }
    }

    /// The greatest common divisor of the numerators.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(a, _), Small(b, _)) => {
                Self::integer(word_gcd(a.unsigned_abs(), b.unsigned_abs()) as i64)
            }
            _ => Self::natural(engine::gcd(&self.parts().0, &other.parts().0)),
        }
    }

    /// Divides a positive integer by a prime for as long as it can, and says how often.
    #[inline]
    pub(crate) fn divide_out(&mut self, prime: u64) -> i64 {
        if let (Small(value, _), 2) = (&mut *self, prime) {
            let twos = value.trailing_zeros();
            *value >>= twos;
            return twos.into();
        }
        let mut count = 0;
        loop {
            match self {
                Small(value, _) if *value % prime as i64 == 0 => *value /= prime as i64,
                Big(big) if (big.0.magnitude() % prime).bits() == 0 => {
                    *self = Self::natural(big.0.magnitude() / prime);
                }
                _ => return count,
            }
            count += 1;
        }
    }

    /// The root of a positive fraction, if it is rational.
    pub(crate) fn exact_root(&self, degree: u32) -> Option<Self> {
        if let Some((top, bottom)) = self.words() {
            let root = |value: u64| match value {
                1 => Some(1),
                _ => Some(num_integer::nth_root(value, degree)).filter(|r| r.pow(degree) == value),
            };
            return Some(Self::ratio(root(top as u64)?, root(bottom)?));
        }
        let (top, bottom) = self.parts();
        let root = |value: &BigUint| engine::exact_root(value, degree);
        Some(Self::from_coprime(Sign::Plus, root(&top)?, root(&bottom)?))
    }
}

impl Ord for Fraction {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Small(a, b), Small(c, d)) = (self, other) {
            let cross = |top: i64, bottom: &NonZeroU64| i128::from(top) * i128::from(bottom.get());
            return cross(*a, d).cmp(&cross(*c, b));
        }
        if self == other || self.sign() != other.sign() {
            return self.sign().cmp(&other.sign());
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let by_size = engine::multiply(&a, &d).cmp(&engine::multiply(&c, &b));
        if self.is_negative() { by_size.reverse() } else { by_size }
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Fraction {
    /// Appends the text. Formatting machinery would cost more than the digits of a short value.
    pub(crate) fn write(&self, text: &mut String) {
        let mut digits = itoa::Buffer::new();
        match self {
            Small(top, _) => text.push_str(digits.format(*top)),
            Big(big) => {
                text.push_str(if self.is_negative() { "-" } else { "" });
                text.push_str(&engine::decimal_digits(big.0.magnitude()));
            }
        }
        if !self.is_integer() {
            text.push('/');
            match self {
                Small(_, bottom) => text.push_str(digits.format(bottom.get())),
                Big(big) => text.push_str(&engine::decimal_digits(&big.1)),
            }
        }
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.write(&mut text);
        f.write_str(&text)
    }
}

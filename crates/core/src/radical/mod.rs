//! The max-times scalar.

mod enclosure;
mod nearest_double;
mod read;
mod surds;
mod write;

use crate::{
    Limit, Limits, NumberError, Semifield,
    fraction::Fraction,
    logs::{self, LogEstimate, SLACK},
    rounding,
    semifield::{sealed::Sealed, text_traits},
};
use enclosure::RationalPower;
use num_rational::BigRational;
use std::{
    cmp::Ordering,
    hash::{Hash, Hasher},
    sync::Arc,
};
use surds::{Product, Surd, Surds};

/// 0, or a root of a positive rational, with ⊕ = max and ⊗ = ×.
///
/// Radicals are closed under max, product, inverse and rational powers, so a spectral radius and
/// everything derived from it stay exact. A value is held as a fraction times fractional powers of
/// integers, so q·λ^m takes the space of q and λ, whatever the degree of the root.
///
/// Its text is a product, joined by `*`, of factors such as `7`, `3/2`, `5^(3/4)` and
/// `(45/2)^(2/3)`, and means the same in SymPy. Decimals are read too.
///
/// ```
/// use maxtimes_core::{Radical, Semifield};
///
/// let x: Radical = "(45/2)^(1/2)".parse()?;
/// assert_eq!(x.to_string(), "3/2*10^(1/2)");
/// assert!(x > "4.743416490252568997998340316649".parse()?);
/// assert_eq!(x.times(&x), "22.5".parse()?);
/// # Ok::<(), maxtimes_core::NumberError>(())
/// ```
#[derive(Clone)]
pub struct Radical {
    coefficient: Fraction,
    /// In the normal form of [`surds`], so `None` exactly when the value is rational.
    surds: Option<Arc<Surds>>,
}

impl Radical {
    #[inline]
    fn rational(coefficient: Fraction) -> Self {
        Self { coefficient, surds: None }
    }

    #[inline]
    fn surds(&self) -> &[Surd] {
        self.surds.as_deref().map_or(&[], Surds::as_slice)
    }

    /// The numerator and denominator of a short rational.
    #[inline]
    fn words(&self) -> Option<(u64, u64)> {
        let (top, bottom) = self.coefficient.words().filter(|_| self.surds.is_none())?;
        Some((top.unsigned_abs(), bottom))
    }

    /// Whether `other` is this number's [`conj`](Semifield::conj).
    #[doc(hidden)]
    #[inline]
    pub fn mirrors(&self, other: &Self) -> bool {
        match (self.words(), other.words()) {
            (Some((a, b)), Some((c, d))) => (a, b) == (d, c) || (a, c) == (0, 0),
            _ => *self == other.conj(),
        }
    }

    /// The least k for which the k-th power is rational.
    fn degree(&self) -> Fraction {
        let denominators = self.surds().iter().map(|surd| surd.exponent.denominator());
        let multiple = |a: Fraction, b: Fraction| a.times(&b.over(&a).numerator());
        denominators.reduce(multiple).unwrap_or(Fraction::ONE)
    }

    /// A power of a non-zero value, whose size the caller has bounded.
    fn raised(&self, exponent: &Fraction) -> Self {
        let mut product = Product::default();
        product.include_coprime(self.coefficient.numerator(), exponent.clone());
        product.include_coprime(self.coefficient.denominator(), exponent.negated());
        for surd in self.surds() {
            product.include(surd.base.clone(), surd.exponent.times(exponent));
        }
        product.finish()
    }

    fn checked_power(&self, exponent: &Fraction, limits: &Limits) -> Result<Self, NumberError> {
        if exponent.is_zero() || self.is_one() {
            return Ok(Self::one());
        }
        if self.is_zero() {
            let defined = !exponent.is_negative();
            return defined.then(Self::zero).ok_or(NumberError::DivisionByZero);
        }
        let length = |part: &Fraction| logs::ln(part) / std::f64::consts::LN_2;
        let size = |value: &Fraction| rounding::fraction_to_f64(value).abs();
        let whole = length(&self.coefficient.numerator()) + length(&self.coefficient.denominator());
        let in_surds = self.surds().iter().map(|surd| {
            size(&surd.exponent.times(exponent)) * length(&surd.base) + surd.exponent.bits() as f64
        });
        let in_coefficient = if self.coefficient.is_one() { 0.0 } else { whole * size(exponent) };
        let bits = (in_coefficient + in_surds.sum::<f64>()) as usize;
        // Even a raised limit stops where exponents no longer fit a word.
        let limits = limits.with(Limit::Bits, limits.get(Limit::Bits).min(usize::MAX >> 2));
        limits.check(Limit::Bits, bits)?;
        Ok(self.raised(exponent))
    }
}

impl From<u64> for Radical {
    fn from(value: u64) -> Self {
        Self::rational(Fraction::ratio(value, 1))
    }
}

impl Sealed for Radical {
    #[inline(always)]
    fn parse_short(text: &str, limits: &Limits) -> Option<Self> {
        crate::parse::short_fraction(text.as_bytes(), limits).map(Self::rational)
    }

    #[inline]
    fn from_decimal(digits: i64, places: u32) -> Self {
        Self::rational(Fraction::decimal(digits.unsigned_abs(), places))
    }

    /// With u = 2⁻⁵³, each logarithm v is within 16u·(1 + |v|). Rounding an exponent, which is
    /// below 1, and multiplying add 2u·|v|; each of s additions adds u times the sum of all |v|.
    /// So 32u·(s + 1) times the sum of all 1 + |v| bounds the error.
    fn log_estimate(&self) -> LogEstimate {
        if self.is_zero() {
            return LogEstimate::OF_ZERO;
        }
        let mut value = logs::ln(&self.coefficient);
        let mut size = 1.0 + value.abs();
        for surd in self.surds() {
            let log = logs::ln(&surd.base);
            value += rounding::fraction_to_f64(&surd.exponent) * log;
            size += 1.0 + log;
        }
        LogEstimate { value, error: SLACK * (self.surds().len() + 1) as f64 * size }
    }

    fn log_estimates<'a>(scalars: impl Iterator<Item = &'a Self>) -> (Vec<f64>, f64) {
        let mut others = Vec::new();
        let quotient = |(place, x): (usize, &Self)| {
            let in_words = logs::word_quotient(&x.coefficient).filter(|_| x.surds.is_none());
            in_words.unwrap_or_else(|| {
                others.push((place, x.log_estimate()));
                1.0
            })
        };
        let mut values: Vec<f64> = scalars.enumerate().map(quotient).collect();
        let mut error = logs::ln_of_quotients(&mut values);
        for (place, estimate) in others {
            (values[place], error) = (estimate.value, error.max(estimate.error));
        }
        (values, error)
    }

    fn log_estimate_near_one(factors: [&Self; 3]) -> LogEstimate {
        if let [Some(a), Some(b), Some(c)] = factors.map(Self::words)
            && let Some(log) = logs::ln_of_words_near_one([a, b, c])
        {
            return LogEstimate::relative(log);
        }
        let product = factors[0].times(&factors[1].times(factors[2]));
        let estimate = product.log_estimate();
        if product.surds.is_some() || estimate.value.abs() + estimate.error > 0.25 {
            return estimate;
        }
        LogEstimate::relative(logs::ln_near_one(&product.coefficient))
    }
}

impl Semifield for Radical {
    const NAME: &'static str = "max-times";

    #[inline]
    fn zero() -> Self {
        Self::rational(Fraction::ZERO)
    }

    #[inline]
    fn one() -> Self {
        Self::rational(Fraction::ONE)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.coefficient.is_zero()
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.coefficient.is_one() && self.surds.is_none()
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let coefficient = self.coefficient.times(&other.coefficient);
        match (&self.surds, &other.surds) {
            _ if coefficient.is_zero() => Self::zero(),
            (surds, None) | (None, surds) => Self { coefficient, surds: surds.clone() },
            (Some(left), Some(right)) => Product::merge(coefficient, left, right),
        }
    }

    #[inline(always)]
    fn conj(&self) -> Self {
        #[inline(never)]
        fn inverted(surds: &Arc<Surds>) -> Arc<Surds> {
            Arc::new(surds.iter().map(Surd::inverse).collect())
        }
        Self { coefficient: self.coefficient.inverse(), surds: self.surds.as_ref().map(inverted) }
    }

    fn root(&self, degree: usize) -> Self {
        assert!(degree > 0, "a root of degree 0");
        if self.is_zero() || degree == 1 {
            return self.clone();
        }
        self.raised(&Fraction::ratio(1, degree as u64))
    }

    fn pow(&self, exponent: &BigRational, limits: &Limits) -> Result<Self, NumberError> {
        let exponent = Fraction::from_rational(exponent).ok_or(NumberError::DivisionByZero)?;
        self.checked_power(&exponent, limits)
    }

    #[inline]
    fn parse(text: &str, limits: &Limits) -> Result<Self, NumberError> {
        read::radical(text, limits)
    }

    fn from_rational(value: &BigRational) -> Option<Self> {
        Fraction::from_rational(value).filter(|value| !value.is_negative()).map(Self::rational)
    }

    fn from_f64(value: f64) -> Option<Self> {
        Fraction::from_f64(value).filter(|value| !value.is_negative()).map(Self::rational)
    }

    fn to_rational(&self) -> Option<BigRational> {
        self.surds.is_none().then(|| self.coefficient.to_rational())
    }

    fn enclosure(&self, bits: u32) -> Option<(BigRational, BigRational)> {
        Some(match self.to_rational() {
            Some(value) => (value.clone(), value),
            None => enclosure::of_irrational(self, bits),
        })
    }

    #[inline(always)]
    fn bits(&self) -> usize {
        #[inline(never)]
        fn in_surds(surds: &Surds) -> usize {
            surds.iter().map(|surd| surd.base.bits() + surd.exponent.bits()).sum()
        }
        self.coefficient.bits() + self.surds.as_deref().map_or(0, in_surds)
    }

    fn to_f64(&self) -> f64 {
        if self.surds.is_none() {
            return rounding::fraction_to_f64(&self.coefficient);
        }
        nearest_double::of_irrational(self)
            .or_else(|| {
                rounding::settle(self, 60, |value| rounding::to_binary(value, rounding::DOUBLE))
            })
            .unwrap_or(f64::NAN)
    }
}

impl Ord for Radical {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.surds == other.surds || self.is_zero() || other.is_zero() {
            return self.coefficient.cmp(&other.coefficient);
        }
        compare_unlike(self, other)
    }
}

fn compare_unlike(a: &Radical, b: &Radical) -> Ordering {
    let (left, right) = (a.log_estimate(), b.log_estimate());
    let gap = left.value - right.value;
    // The factor 2 covers the rounding of the subtraction and of the margin.
    if gap.abs() > 2.0 * (left.error + right.error) {
        return gap.total_cmp(&0.0);
    }
    let ratio = a.over(b);
    match ratio.surds {
        None => ratio.coefficient.cmp(&Fraction::ONE),
        Some(_) => RationalPower::of(&ratio, 128).compare_with_one(),
    }
}

impl PartialOrd for Radical {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Radical {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        if self.surds == other.surds {
            return self.coefficient == other.coefficient;
        }
        self.surds.is_some()
            && other.surds.is_some()
            && !surds::differ_by_a_surd(self.surds(), other.surds())
            && compare_unlike(self, other).is_eq()
    }
}

impl Eq for Radical {}

impl Hash for Radical {
    /// One irrational has many forms, so this hashes two things that depend only on the value.
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.surds {
            None => self.coefficient.hash(state),
            Some(_) => (self.degree(), self.to_f64().to_bits()).hash(state),
        }
    }
}

text_traits!(Radical);

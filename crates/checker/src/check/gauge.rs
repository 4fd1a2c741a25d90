//! Measures errors exactly, compares them with the tolerance, and rounds them for reports.
//!
//! Every error starts as a *gap*: the quotient, in the semifield, of what was found and what is
//! right. As a real number, the gap less the semifield's one is a relative error in max-times and
//! an absolute error in max-plus, where [`Gauge::relative`] then divides it by a magnitude.

use super::{
    error::CheckError,
    options::{Options, Precision},
    report::{Finding, Real, Report},
};
use maxtimes_core::{Algebra, BigInt, BigRational, Semifield};
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Whether ⊗ is the addition of real numbers.
pub(crate) fn is_additive<S: Semifield>() -> bool {
    Algebra::of::<S>() != Algebra::MaxTimes
}

fn real_one<S: Semifield>() -> BigRational {
    S::one().to_rational().unwrap_or_default()
}

pub(crate) struct Gauge<S> {
    pub(crate) algebra: Algebra,
    pub(crate) options: Options,
    /// The least and the greatest relative gap that pass.
    allowed: (S, S),
    /// The least magnitude, which is that of a result made of zeros alone.
    least: f64,
}

impl<S: Semifield> Gauge<S> {
    /// For results that are computed from the `given` numbers.
    pub(crate) fn new(
        algebra: Algebra,
        options: &Options,
        given: &mut dyn Iterator<Item = f64>,
    ) -> Result<Self, CheckError> {
        let tolerance = BigRational::from_float(options.tolerance())
            .filter(|tolerance| !tolerance.is_negative())
            .ok_or(CheckError::Tolerance)?;
        let end = |value: BigRational| S::from_rational(&value).unwrap_or_else(S::zero);
        let allowed = (end(real_one::<S>() - &tolerance), end(real_one::<S>() + &tolerance));
        let mut gauge = Self { algebra, options: *options, allowed, least: 0.0 };
        let smallest = given.filter(|size| *size > 0.0).fold(1.0, f64::min);
        gauge.least = options.rounding(smallest).max(f64::from_bits(1));
        Ok(gauge)
    }

    pub(crate) fn reach(&self) -> f64 {
        self.options.precision().reach()
    }

    /// What an error in a result of this magnitude is divided by; `None` in max-times.
    pub(crate) fn divisor(&self, magnitude: f64) -> Option<f64> {
        is_additive::<S>().then(|| magnitude.max(self.least).min(f64::MAX))
    }

    /// The gap as the tolerance sees it, in a result of this magnitude.
    pub(crate) fn relative(&self, gap: &S, magnitude: f64) -> S {
        let divide = |by| S::from_rational(&(gap.to_rational()? / BigRational::from_float(by)?));
        let divided = self.divisor(magnitude).filter(|_| !gap.is_one()).and_then(divide);
        divided.unwrap_or_else(|| gap.clone())
    }

    pub(crate) fn allows(&self, relative: &S) -> bool {
        (&self.allowed.0..=&self.allowed.1).contains(&relative)
    }

    /// The greatest relative gap that passes.
    pub(crate) fn widest(&self) -> &S {
        &self.allowed.1
    }

    /// The scalar that a double denotes, or what is wrong with the double.
    pub(crate) fn scalar(&self, value: f64) -> Result<S, String> {
        self.algebra.from_f64(value).ok_or_else(|| flaw(value))
    }

    pub(crate) fn shown(&self, value: &S) -> Real {
        Real(self.algebra.to_f64(value))
    }

    pub(crate) fn report(&self, findings: Vec<Finding>) -> Report {
        Report { algebra: self.algebra, options: self.options, findings }
    }
}

/// The error that a gap stands for, without its sign and correctly rounded.
pub(crate) fn error<S: Semifield>(gap: &S) -> f64 {
    let one = real_one::<S>();
    rounded(gap, |value| value - &one)
}

/// |given - exact| / |exact|, correctly rounded.
pub(super) fn relative_error<S: Semifield>(given: &S, exact: &S) -> f64 {
    let gap = given.over(exact);
    if given == exact {
        0.0
    } else if !is_additive::<S>() {
        error(&gap)
    } else if exact.is_one() {
        f64::INFINITY
    } else {
        rounded(&gap, |difference| difference / exact.to_rational().unwrap_or_default())
    }
}

/// |given - exact| in units of the float spacing at |exact|, correctly rounded.
pub(super) fn ulps<S: Semifield>(given: &S, exact: &S, precision: Precision) -> f64 {
    // Only -∞ has no enclosure, and only -∞ itself is measured against it.
    let (Some(given), Some(exponent)) = (given.to_rational(), settled(exact, binary_exponent))
    else {
        return 0.0;
    };
    let spacing = power_of_two(precision.spacing(exponent));
    rounded(exact, |value| (value - &given) / &spacing)
}

/// The magnitude of a monotone function of `value`, correctly rounded.
fn rounded<S: Semifield>(value: &S, function: impl Fn(&BigRational) -> BigRational) -> f64 {
    settled(value, |x| function(x).to_f64()).flatten().map_or(f64::INFINITY, f64::abs)
}

/// Narrows an enclosure until a monotone step function agrees on both ends. Its steps are at
/// rationals, and a rational is its own enclosure, so that happens.
fn settled<S: Semifield, T: PartialEq>(value: &S, step: impl Fn(&BigRational) -> T) -> Option<T> {
    let mut bits = 128;
    loop {
        let (low, high) = value.enclosure(bits)?;
        let result = step(&low);
        if result == step(&high) {
            return Some(result);
        }
        bits *= 2;
    }
}

/// ⌊log₂ |value|⌋, or `None` for 0.
fn binary_exponent(value: &BigRational) -> Option<i64> {
    let estimate = value.numer().bits() as i64 - value.denom().bits() as i64;
    (!value.is_zero()).then(|| estimate - i64::from(value.abs() < power_of_two(estimate)))
}

fn power_of_two(exponent: i64) -> BigRational {
    BigRational::new_raw(BigInt::one() << exponent.max(0), BigInt::one() << (-exponent).max(0))
}

fn flaw(value: f64) -> String {
    match value {
        _ if value.is_nan() => "is NaN".to_owned(),
        _ if value.is_infinite() => format!("is infinite ({value})"),
        _ => format!("is negative ({value:?})"),
    }
}

//! Measures errors exactly, compares them with the tolerance, and rounds them for reports.
//!
//! Every error starts as a *gap*: the quotient, in the semifield, of what was found and what is
//! right. As a real number, the gap less the semifield's one is a relative error in max-times and
//! an absolute error in max-plus, where [`Gauge::relative`] then divides it by a size.

use super::{CheckError, Options, Precision};
use maxtimes_core::{BigInt, BigRational, Matrix, Semifield};
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Whether ⊗ is the addition of real numbers.
pub(crate) fn is_additive<S: Semifield>() -> bool {
    real_one::<S>().is_zero()
}

fn real_one<S: Semifield>() -> BigRational {
    S::one().to_rational().unwrap_or_default()
}

fn magnitude<S: Semifield>(value: &S) -> BigRational {
    value.to_rational().unwrap_or_default().abs()
}

pub(super) struct Gauge<S> {
    pub(super) options: Options,
    /// The least and the greatest relative gap that pass.
    allowed: (S, S),
    /// In max-plus, the least size that an error is divided by.
    unit: Option<BigRational>,
}

impl<S: Semifield> Gauge<S> {
    /// A max-plus result near 0 is a difference of larger entries and inherits their rounding, so
    /// the unit is the largest entry on a critical cycle. Those may all be 0, so it is at least 1,
    /// or the largest entry of all if that is less. Entries that play no part, such as -1e18 for
    /// "no arc", therefore never widen the tolerance.
    pub(super) fn new(
        matrix: &Matrix<S>,
        critical_arcs: &[(usize, usize)],
        options: &Options,
    ) -> Result<Self, CheckError> {
        let tolerance = BigRational::from_float(options.tolerance())
            .filter(|tolerance| !tolerance.is_negative())
            .ok_or(CheckError::Tolerance)?;
        let end = |value: BigRational| S::from_rational(&value).unwrap_or_else(S::zero);
        let allowed = (end(real_one::<S>() - &tolerance), end(real_one::<S>() + &tolerance));
        let unit = is_additive::<S>().then(|| {
            let largest = matrix.entries().iter().map(magnitude).max().filter(|x| !x.is_zero());
            let floor = largest.into_iter().fold(BigRational::one(), Ord::min);
            critical_arcs.iter().map(|arc| magnitude(&matrix[*arc])).fold(floor, Ord::max)
        });
        Ok(Self { options: *options, allowed, unit })
    }

    /// What errors in a quantity of this size are divided by; `None` in max-times.
    pub(super) fn divisor(&self, size: &S) -> Option<BigRational> {
        self.unit.clone().map(|unit| unit.max(magnitude(size)))
    }

    /// The gap as the tolerance sees it, for a quantity of this size.
    pub(super) fn relative(&self, gap: &S, size: &S) -> S {
        let divided =
            self.divisor(size).and_then(|by| S::from_rational(&(gap.to_rational()? / by)));
        divided.unwrap_or_else(|| gap.clone())
    }

    /// The greatest gap that passes for a quantity of this size.
    pub(super) fn widest(&self, size: &S) -> S {
        let high = &self.allowed.1;
        let scaled =
            self.divisor(size).and_then(|by| S::from_rational(&(high.to_rational()? * by)));
        scaled.unwrap_or_else(|| high.clone())
    }

    pub(super) fn allows(&self, relative: &S) -> bool {
        (&self.allowed.0..=&self.allowed.1).contains(&relative)
    }
}

/// The error that a gap stands for, without its sign and correctly rounded.
pub(super) fn error<S: Semifield>(gap: &S) -> f64 {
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
        rounded(&gap, |difference| difference / magnitude(exact))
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

/// The scalar that a double denotes, or what is wrong with the double.
pub(super) fn scalar<S: Semifield>(value: f64) -> Result<S, String> {
    S::from_f64(value).ok_or_else(|| match value {
        _ if value.is_nan() => "is NaN".to_owned(),
        _ if value.is_infinite() => format!("is infinite ({value})"),
        _ => format!("is negative ({value:?})"),
    })
}

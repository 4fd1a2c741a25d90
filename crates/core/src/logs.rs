//! Floating-point logarithms with proved error bounds: the filter in front of exact arithmetic.
//!
//! Throughout, u = 2⁻⁵³ bounds the relative error of one IEEE operation. Only +, -, × and ÷ are
//! used, so the bounds hold, and the bits are the same, on every platform.

use crate::{Semifield, engine, fraction::Fraction};
use num_bigint::BigUint;
use std::f64::consts::{LN_2, SQRT_2};

/// 2⁻⁴⁸ = 32u.
pub(crate) const SLACK: f64 = 16.0 * f64::EPSILON;

/// The true logarithm is within `error` of `value`.
#[derive(Clone, Copy, Debug)]
#[allow(unreachable_pub, reason = "named by the sealed half of `Semifield`")]
pub struct LogEstimate {
    pub(crate) value: f64,
    pub(crate) error: f64,
}

impl LogEstimate {
    pub(crate) const OF_ZERO: Self = Self { value: f64::NEG_INFINITY, error: 0.0 };

    /// For a value that is off by a relative 32u at most, unless it underflowed.
    pub(crate) fn relative(value: f64) -> Self {
        Self { value, error: SLACK * value.abs() + 1e-305 }
    }
}

/// The logarithm v of a positive fraction, to within 16u·(1 + |v|).
///
/// Rounding both parts and dividing moves the logarithm by less than 3.1u. Write the quotient as
/// m·2^e with √½ ≤ m ≤ √2, and z = (m - 1)/(m + 1), so |z| < 0.172 and ln m = 2(z + z³/3 + …).
/// Stopping after z²¹ loses less than 0.01u. The computed z is off by a relative 2u, and Horner's
/// rule on eleven positive terms with the final product adds less than a relative 25u; as
/// |ln m| < 0.347, that is below 9.5u. The product e·ln 2 is off by 2u·(|v| + 0.347), and the last
/// addition by u·|v|. The total is below 14u + 3.1u·|v|.
#[inline]
pub(crate) fn ln(fraction: &Fraction) -> f64 {
    let (quotient, shift) = match fraction.words() {
        Some((top, bottom)) => (top as f64 / bottom as i64 as f64, 0),
        None => {
            let (top, bottom) = fraction.parts();
            let ((top, up), (bottom, down)) = (leading(&top), leading(&bottom));
            (top / bottom, up - down)
        }
    };
    let bits = quotient.to_bits();
    let mantissa = f64::from_bits(bits & ((1 << 52) - 1) | 1f64.to_bits());
    let halve = mantissa > SQRT_2;
    let exponent = (bits >> 52) as i64 - 1023 + shift + i64::from(halve);
    let mantissa = f64::from_bits(mantissa.to_bits() - (u64::from(halve) << 52));
    exponent as f64 * LN_2 + twice_artanh((mantissa - 1.0) / (mantissa + 1.0))
}

/// The logarithm of a fraction p/q between √½ and √2, to within a relative 32u, or 10⁻³⁰⁵.
///
/// z = (p - q)/(p + q) comes from exact integers and is off by a relative 3.1u, which moves the
/// series by less than 3.3u. The series adds 25u, as in [`ln`].
pub(crate) fn ln_near_one(fraction: &Fraction) -> f64 {
    let (top, bottom) = fraction.parts();
    let (top, bottom) = (&*top, &*bottom);
    let (sign, gap) = if top < bottom { (-1.0, bottom - top) } else { (1.0, top - bottom) };
    let ((gap, up), (sum, down)) = (leading(&gap), leading(&(top + bottom)));
    // Below 2⁻¹⁰²² the quotient, which is at most 2, is scaled to less than the absolute error.
    let scale = f64::from_bits(((up - down + 1023).max(0) as u64) << 52);
    twice_artanh(sign * gap / sum * scale)
}

#[inline]
fn twice_artanh(z: f64) -> f64 {
    let square = z * z;
    let series = (0..10).rev().fold(1.0 / 21.0, |sum, k| sum * square + 1.0 / f64::from(2 * k + 1));
    2.0 * z * series
}

/// `value` ≈ mantissa·2^shift, from its top 64 bits.
pub(crate) fn leading(value: &BigUint) -> (f64, i64) {
    let shift = value.bits().saturating_sub(64);
    (engine::bits_from(value, shift) as f64, shift as i64)
}

/// The logarithms of some scalars, with one proved error bound for all of them.
///
/// The logarithm is the natural one for a [`Radical`](crate::Radical) and the number itself for a
/// [`MaxPlus`](crate::MaxPlus). That of the semifield's zero is -∞, exactly.
///
/// **Guarantee.** Take up to eight finite values from any tables and add or subtract them in `f64`,
/// in any order. The result is within the sum of their tables' [`error`](Self::error)s of the true
/// result, and this stays so when those errors are themselves added to or subtracted from it. So
/// a comparison that holds by more than that margin is proved, and any other needs exact
/// arithmetic. If the logarithms are too large for `f64`, the margin exceeds every such sum and
/// the table proves nothing but which scalars are zero.
///
/// ```
/// use maxtimes_core::{Logs, Radical};
///
/// let logs = Logs::of(&[2, 3, 7].map(Radical::from));
/// let [two, three, seven] = logs.values() else { unreachable!() };
/// assert!(two + three < seven - 3.0 * logs.error()); // proves 2·3 < 7
/// ```
#[derive(Clone, Debug)]
pub struct Logs {
    values: Vec<f64>,
    error: f64,
}

impl Logs {
    /// Estimates the logarithm of each scalar, in constant time for each.
    pub fn of<'a, S: Semifield>(scalars: impl IntoIterator<Item = &'a S>) -> Self {
        Self::gather(scalars.into_iter().map(S::log_estimate))
    }

    /// The same, more slowly. If all the scalars are rationals close to one, the error shrinks with
    /// their logarithms, so that 1 + 10⁻⁴⁰ and 1 + 2·10⁻⁴⁰ are told apart.
    pub fn near_one<'a, S: Semifield>(scalars: impl IntoIterator<Item = &'a S>) -> Self {
        Self::gather(scalars.into_iter().map(S::log_estimate_near_one))
    }

    fn gather(estimates: impl Iterator<Item = LogEstimate>) -> Self {
        const LARGEST: f64 = 1e100;
        let mut error: f64 = 0.0;
        let mut values: Vec<f64> = estimates
            .map(|estimate| {
                if estimate.error > error {
                    error = estimate.error;
                }
                estimate.value
            })
            .collect();
        // Each estimate's error is at least 32u times its size. Sixteen additions, for the values
        // and their margins, round by less than 17u times the sizes, so doubling covers them.
        error *= 2.0;
        if error > LARGEST * SLACK {
            for value in values.iter_mut().filter(|value| value.is_finite()) {
                *value = 0.0;
            }
            error = LARGEST * LARGEST;
        }
        Self { values, error }
    }

    /// The estimates, in the order given.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The margin to allow for each use of one of the values. It is always finite, and at least
    /// 2⁻⁴⁷ times the size of every finite value.
    pub fn error(&self) -> f64 {
        self.error
    }
}

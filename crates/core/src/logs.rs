//! Floating-point logarithms with proved error bounds: the filter in front of exact arithmetic.
//!
//! Throughout, u = 2⁻⁵³ bounds the relative error of one IEEE operation. Only +, -, × and ÷ are
//! used, so the bounds hold, and the bits are the same, on every platform.

use crate::{
    Semifield, engine,
    fraction::Fraction,
    simd::{larger, smaller, vectorised},
};
use num_bigint::BigUint;
use std::f64::consts::{FRAC_1_SQRT_2, LN_2};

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
/// Stopping after z²¹ loses less than 0.01u. The computed z is off by a relative 2u, and summing
/// eleven positive, quickly falling terms with the final product adds less than a relative 25u; as
/// |ln m| < 0.347, that is below 9.5u. The product e·ln 2 is off by 2u·(|v| + 0.347), and the last
/// addition by u·|v|. The total is below 14u + 3.1u·|v|.
pub(crate) fn ln(fraction: &Fraction) -> f64 {
    if let Some(quotient) = word_quotient(fraction) {
        return ln_of_scaled(quotient, 0.0);
    }
    let (top, bottom) = fraction.parts();
    let ((top, up), (bottom, down)) = (leading(&top), leading(&bottom));
    ln_of_scaled(top / bottom, (up - down) as f64)
}

#[inline]
pub(crate) fn word_quotient(fraction: &Fraction) -> Option<f64> {
    fraction.words().map(|(top, bottom)| top as f64 / bottom as i64 as f64)
}

/// Replaces each [`word_quotient`] by the logarithm that [`ln`] gives, or by -∞ if it is 0, and
/// gives their common error. A loop of its own compiles to vector instructions.
pub(crate) fn ln_of_quotients(quotients: &mut [f64]) -> f64 {
    vectorised(
        #[inline(always)]
        || {
            for value in quotients.iter_mut() {
                let log = ln_of_scaled(*value, 0.0);
                *value = if *value > 0.0 { log } else { f64::NEG_INFINITY };
            }
        },
    );
    // The power of two above the largest finite size: one more than the exponent of -∞ wraps to 0.
    let exponent = |value: &f64| (value.to_bits() >> 52) as i16 & 0x7ff;
    let largest = quotients.iter().map(exponent).map(|e| (e + 1) & 0x7ff).max().unwrap_or(0);
    SLACK * (1.0 + f64::from_bits((largest as u64) << 52))
}

/// ln(quotient·2^shift) for a positive normal quotient, without a branch.
#[inline(always)]
fn ln_of_scaled(quotient: f64, shift: f64) -> f64 {
    const TWO_TO_52: f64 = (1u64 << 52) as f64;
    let root = FRAC_1_SQRT_2.to_bits();
    // The addition carries into the exponent exactly when the mantissa is at least √2.
    let bits = quotient.to_bits() + (1f64.to_bits() - root);
    let mantissa = f64::from_bits((bits & ((1 << 52) - 1)) + root);
    let exponent = f64::from_bits(bits >> 52 | TWO_TO_52.to_bits()) - (TWO_TO_52 + 1023.0) + shift;
    exponent * LN_2 + twice_artanh((mantissa - 1.0) / (mantissa + 1.0))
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

/// The same for a product of three short fractions, without the gcds that would reduce it; `None`
/// if it is not close to one.
///
/// p, q and p - q are exact in 192 bits, and each becomes a double within a relative 2u. With the
/// sum and the division z is off by a relative 6.01u, which for |z| < 0.17 moves the series by less
/// than 6.3u. The series adds 25u, as in [`ln`].
#[inline]
pub(crate) fn ln_of_words_near_one([a, b, c]: [(u64, u64); 3]) -> Option<f64> {
    // The high and the low part. Every word is below 2⁶³, so the high part cannot overflow.
    let product = |a: u64, b: u64, c: u64| {
        let (pair, c) = (u128::from(a) * u128::from(b), u128::from(c));
        let low = u128::from(pair as u64) * c;
        ((pair >> 64) * c + (low >> 64), low as u64)
    };
    let double = |(high, low): (u128, u64)| high as f64 * (1u128 << 64) as f64 + low as f64;
    let (top, bottom) = (product(a.0, b.0, c.0), product(a.1, b.1, c.1));
    let (sign, larger, smaller) =
        if top < bottom { (-1.0, bottom, top) } else { (1.0, top, bottom) };
    let (low, borrow) = larger.1.overflowing_sub(smaller.1);
    let gap = double((larger.0 - smaller.0 - u128::from(borrow), low));
    let size = gap / (double(top) + double(bottom));
    (size < 0.16).then(|| twice_artanh(sign * size))
}

#[inline(always)]
fn twice_artanh(z: f64) -> f64 {
    let (s, c) = (z * z, |k: u8| 1.0 / f64::from(k));
    let (s2, s4) = (s * s, s * s * (s * s));
    let four = |k: u8| c(k) + c(k + 2) * s + (c(k + 4) + c(k + 6) * s) * s2;
    let series = four(1) + (four(9) + (c(17) + c(19) * s + c(21) * s2) * s4) * s4;
    2.0 * z * series
}

/// The values, and the largest error.
pub(crate) fn gather(estimates: impl Iterator<Item = LogEstimate>) -> (Vec<f64>, f64) {
    let mut error: f64 = 0.0;
    let values = estimates.inspect(|estimate| error = error.max(estimate.error));
    (values.map(|estimate| estimate.value).collect(), error)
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
        Self::with_margin(S::log_estimates(scalars.into_iter()))
    }

    /// The same for products of three. If all of them are rationals close to one, the error shrinks
    /// with their logarithms, so that 1 + 10⁻⁴⁰ and 1 + 2·10⁻⁴⁰ are told apart.
    pub fn near_one<'a, S: Semifield>(products: impl IntoIterator<Item = [&'a S; 3]>) -> Self {
        Self::with_margin(gather(products.into_iter().map(S::log_estimate_near_one)))
    }

    pub(crate) fn with_margin((mut values, mut error): (Vec<f64>, f64)) -> Self {
        const LARGEST: f64 = 1e100;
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

    /// The same, without a copy.
    pub fn into_values(self) -> Vec<f64> {
        self.values
    }

    /// The greatest less the least difference from `other`, apart from where both scalars are zero.
    /// It is infinite if only one of two is, or if all are.
    pub fn spread_from(&self, other: &Self) -> f64 {
        const LANES: usize = 8;
        let ((a, a_rest), (b, b_rest)) =
            (self.values.as_chunks::<LANES>(), other.values.as_chunks::<LANES>());
        let (mut low, mut high) = ([f64::INFINITY; LANES], [f64::NEG_INFINITY; LANES]);
        vectorised(
            #[inline(always)]
            || {
                for (x, y) in a.iter().zip(b) {
                    for lane in 0..LANES {
                        // Two zeros give NaN, which is passed over.
                        low[lane] = smaller(x[lane] - y[lane], low[lane]);
                        high[lane] = larger(x[lane] - y[lane], high[lane]);
                    }
                }
            },
        );
        let rest = a_rest.iter().zip(b_rest).map(|(x, y)| x - y);
        let low = rest.clone().chain(low).fold(f64::INFINITY, |low, next| smaller(next, low));
        let high = rest.chain(high).fold(f64::NEG_INFINITY, |high, next| larger(next, high));
        if low.is_finite() && high.is_finite() { high - low } else { f64::INFINITY }
    }

    /// The margin to allow for each use of one of the values. It is always finite, and at least
    /// 2⁻⁴⁷ times the size of every finite value.
    pub fn error(&self) -> f64 {
        self.error
    }
}

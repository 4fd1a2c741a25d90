//! A quick way to the double nearest an irrational radical, in 128-bit arithmetic.
//!
//! With x^k = N/D, a double is the nearest exactly when N lies between D·m^k for the midpoints m on
//! either side of it. Each step below cuts a number short by less than a relative 2⁻¹²⁶, and a
//! power e of a cut number gathers fewer than 2e such errors. With k ≤ 2²⁴ and at most 60 surds,
//! either side is thus within a relative 2⁻⁹⁵, and a gap above 2⁻⁹⁰ is proved.

use super::Radical;
use crate::{Semifield, engine, fraction::Fraction, semifield::sealed::Sealed};
use num_bigint::BigUint;
use num_traits::float::FloatCore;
use std::{collections::BTreeMap, sync::Arc};

const LARGEST_DEGREE: i64 = 1 << 24;
const MOST_SURDS: usize = 60;
/// Keeps every binary exponent below 2⁶⁰.
const MOST_BITS: usize = 1 << 34;
const PROVED_GAP: f64 = 1.0 / (1u128 << 90) as f64;

/// mantissa·2^exponent, with the mantissa's top bit set.
#[derive(Clone, Copy)]
struct Wide {
    mantissa: u128,
    exponent: i64,
}

impl Wide {
    fn new(mantissa: u128, exponent: i64) -> Self {
        let shift = mantissa.leading_zeros();
        Self { mantissa: mantissa << shift, exponent: exponent - i64::from(shift) }
    }

    /// The numerator and the denominator of a positive fraction.
    fn parts(fraction: &Fraction) -> [Self; 2] {
        if let Some((top, bottom)) = fraction.words() {
            return [top as u64, bottom].map(|word| Self::new(word.into(), 0));
        }
        let leading = |value: &BigUint| {
            let shift = value.bits().saturating_sub(128);
            let [low, high] =
                [shift, shift + 64].map(|at| u128::from(engine::bits_from(value, at)));
            Self::new(high << 64 | low, shift as i64)
        };
        let (top, bottom) = fraction.parts();
        [leading(&top), leading(&bottom)]
    }

    /// A positive normal double, moved by `halves` half-steps towards the next one.
    fn of_double(value: f64, halves: u128) -> Self {
        let mantissa = value.to_bits() & ((1 << 52) - 1) | 1 << 52;
        Self::new(2 * u128::from(mantissa) + halves, (value.to_bits() >> 52) as i64 - 1076)
    }

    fn times(self, other: Self) -> Self {
        let (_, high) = self.mantissa.carrying_mul(other.mantissa, 0);
        Self::new(high, self.exponent + other.exponent + 128)
    }

    fn pow(self, exponent: u64) -> Self {
        (0..exponent.ilog2()).rev().fold(self, |power, bit| {
            let square = power.times(power);
            if exponent >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }

    /// About self/other - 1, to within 2⁻¹²³ and a relative 2⁻⁵⁰; `None` if they are far apart.
    fn excess_over(self, other: Self) -> Option<f64> {
        let shift = u32::try_from(self.exponent - other.exponent + 1).ok().filter(|s| *s <= 2)?;
        let (own, base) = ((self.mantissa >> (3 - shift)) as i128, (other.mantissa >> 2) as i128);
        Some((own - base) as f64 / base as f64)
    }
}

/// x^k = above/below, and a double that is proposed as the nearest to x.
struct Power {
    k: u64,
    above: Wide,
    below: Wide,
    nearest: f64,
}

impl Power {
    /// x^k over the same power of y moved by `halves`, less 1.
    fn excess(&self, y: f64, halves: u128) -> Option<f64> {
        self.above.excess_over(self.below.times(Wide::of_double(y, halves).pow(self.k)))
    }
}

/// `None` where this precision does not settle it, or the result may not be a normal double.
pub(super) fn of_irrational(x: &Radical) -> Option<f64> {
    let power = power(x)?;
    let is_proved = power.excess(power.nearest.next_down(), 1)? > PROVED_GAP
        && power.excess(power.nearest, 1)? < -PROVED_GAP;
    is_proved.then_some(power.nearest)
}

impl Radical {
    /// For each non-zero number, where it can, doubles y and r with |r| ≤ 2⁻⁵² such that y·(1 + r)
    /// is within a relative 2⁻⁹¹ of it.
    ///
    /// The entries of a star share few roots, so each root is worked out once.
    #[doc(hidden)]
    pub fn doubles_and_rests(numbers: &[&Self]) -> Vec<Option<(f64, f64)>> {
        let mut roots = BTreeMap::new();
        let pair = |x: &Self| {
            let Some(coefficient) = quotient_and_rest(&x.coefficient) else {
                return double_and_rest(Some(x).filter(|x| !x.is_zero())?);
            };
            let Some(surds) = &x.surds else { return Some(coefficient) };
            let root =
                || double_and_rest(&Self { coefficient: Fraction::ONE, surds: x.surds.clone() });
            product_and_rest(coefficient, (*roots.entry(Arc::as_ptr(surds)).or_insert_with(root))?)
        };
        numbers.iter().copied().map(pair).collect()
    }
}

/// To within 2⁻⁹². The excess E of the k-th powers is below 2⁻²⁷, and is known to 2⁻⁹⁴ and a
/// relative 2⁻⁵⁰. Two terms of the series for (1 + E)^(1/k) - 1 leave out less than E³/k.
fn double_and_rest(x: &Radical) -> Option<(f64, f64)> {
    let power = power(x)?;
    let (excess, k) = (power.excess(power.nearest, 0)?, power.k as f64);
    let rest = excess / k * (1.0 - (k - 1.0) / (2.0 * k) * excess);
    (rest.abs() <= f64::EPSILON).then_some((power.nearest, rest))
}

/// To within 2⁻⁹⁹, for a positive fraction p/q in words. The quotient y is within a relative 2⁻⁵¹,
/// p - y·q is exact, fused or in integers, and r = (p - y·q)/p is off by r² and three roundings.
fn quotient_and_rest(fraction: &Fraction) -> Option<(f64, f64)> {
    let (top, bottom) = fraction.words().filter(|(top, _)| *top > 0)?;
    let near = top as f64 / bottom as f64;
    if bottom.max(top as u64) <= 1 << 53 {
        return Some((near, (-near).mul_add(bottom as f64, top as f64) / top as f64));
    }
    let (mantissa, exponent, _) = FloatCore::integer_decode(near);
    // Both sides are close to the one that is not shifted, which is below 2¹¹⁶.
    let whole = i128::from(top) << (-exponent).max(0);
    let found = (i128::from(mantissa) * i128::from(bottom)) << exponent.max(0);
    Some(centred(near, (whole - found) as f64 / whole as f64))
}

/// Adds less than 2⁻⁹⁹ to the errors of the factors. The fused operation gives the product's
/// rounding error exactly, unless that underflows.
fn product_and_rest((a, a_rest): (f64, f64), (b, b_rest): (f64, f64)) -> Option<(f64, f64)> {
    let near = Some(a * b).filter(|near| (1e-200..1e200).contains(near))?;
    Some(centred(near, a.mul_add(b, -near) / near + a_rest + b_rest))
}

/// The same number, to within 2⁻¹⁰⁰, with a rest below 2⁻⁵⁰ brought below 2⁻⁵².
fn centred(near: f64, rest: f64) -> (f64, f64) {
    let nearer = near + near * rest;
    (nearer, rest - (nearer - near) / near)
}

fn power(x: &Radical) -> Option<Power> {
    let (log, degree) = (x.log_estimate().value, x.degree());
    let k = degree.words().map(|(k, _)| k).filter(|k| *k <= LARGEST_DEGREE)? as u64;
    if log.abs() > 700.0 || x.surds().len() > MOST_SURDS || x.bits() > MOST_BITS {
        return None;
    }
    let [mut above, mut below] = Wide::parts(&x.coefficient).map(|part| part.pow(k));
    for surd in x.surds() {
        let (exponent, _) = surd.exponent.times(&degree).words()?;
        let side = if exponent < 0 { &mut below } else { &mut above };
        *side = side.times(Wide::parts(&surd.base)[0].pow(exponent.unsigned_abs()));
    }
    // The library's functions only propose.
    let guess = log.exp();
    let mut power = Power { k, above, below, nearest: guess };
    power.nearest += guess * (power.excess(guess, 0)?.ln_1p() / k as f64).exp_m1();
    power.nearest.next_down().is_normal().then_some(power)
}

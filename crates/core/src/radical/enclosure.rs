//! Places an irrational radical among the binary fractions.
//!
//! If x has degree k, then x^k = N/D with N and D products of integer powers, and x > y exactly
//! when N > D·y^k. Both sides are bounded from below and above at a modest precision, which costs
//! O(log k) short products where the exact powers would be k times as long as x.

use super::Radical;
use crate::{
    dyadic::{Dyadic, Round},
    logs,
    semifield::sealed::Sealed,
};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::{cmp::Ordering, f64::consts::LN_2};

/// A product of integer powers, with a lower and an upper bound on it.
struct Side {
    powers: Vec<(Dyadic, BigUint)>,
    low: Dyadic,
    high: Dyadic,
}

impl Side {
    fn new(powers: Vec<(Dyadic, BigUint)>, precision: u64) -> Self {
        let [low, high] = [Round::Down, Round::Up].map(|round| {
            (powers.iter())
                .map(|(base, exponent)| base.pow(exponent, precision, round))
                .reduce(|product, power| product.times(&power, precision, round))
                .unwrap_or_else(Dyadic::one)
        });
        Self { powers, low, high }
    }
}

/// x^degree = numerator/denominator, for an irrational x.
pub(super) struct RationalPower {
    degree: BigUint,
    precision: u64,
    numerator: Side,
    denominator: Side,
}

impl RationalPower {
    pub(super) fn of(x: &Radical, precision: u64) -> Self {
        let degree = x.degree();
        let whole_degree = degree.parts().0.into_owned();
        let (top, bottom) = x.coefficient.parts();
        let [mut above, mut below] = [top, bottom]
            .map(|part| vec![(Dyadic::integer(part.into_owned()), whole_degree.clone())]);
        for surd in x.surds() {
            let side = if surd.exponent.is_negative() { &mut below } else { &mut above };
            let exponent = surd.exponent.times(&degree).parts().0.into_owned();
            side.push((Dyadic::integer(surd.base.parts().0.into_owned()), exponent));
        }
        let (numerator, denominator) = (Side::new(above, precision), Side::new(below, precision));
        Self { degree: whole_degree, precision, numerator, denominator }
    }

    /// A bound on denominator·y^degree.
    fn rival(&self, y: &Dyadic, round: Round) -> Dyadic {
        let side = if round == Round::Up { &self.denominator.high } else { &self.denominator.low };
        y.pow(&self.degree, self.precision, round).times(side, self.precision, round)
    }

    /// Whether x > y. The two differ, as x is irrational, so some precision separates the bounds.
    fn exceeds(&mut self, y: &Dyadic) -> bool {
        loop {
            if self.numerator.low.compare(&self.rival(y, Round::Up)).is_gt() {
                return true;
            }
            if self.numerator.high.compare(&self.rival(y, Round::Down)).is_lt() {
                return false;
            }
            self.precision *= 2;
            for side in [&mut self.numerator, &mut self.denominator] {
                *side = Side::new(std::mem::take(&mut side.powers), self.precision);
            }
        }
    }

    pub(super) fn compare_with_one(mut self) -> Ordering {
        if self.exceeds(&Dyadic::one()) { Ordering::Greater } else { Ordering::Less }
    }

    /// What to add to y's mantissa to come nearer to x. This only proposes.
    fn correction(&self, y: &Dyadic) -> BigInt {
        let (wanted, reached) = (&self.numerator.low, self.rival(y, Round::Down));
        let degree = BigInt::from(self.degree.clone());
        let mantissa = BigInt::from(y.mantissa.clone());
        if let Some((wanted, reached)) = wanted.aligned(&reached) {
            let reached = BigInt::from(reached);
            let gap = BigInt::from(wanted) - &reached;
            if gap.bits() + 4 < reached.bits() {
                return mantissa * gap / (reached * degree); // Newton's step
            }
        }
        // Too far for Newton's step at this degree: take the same step on the logarithms.
        let ((a, a_shift), (b, b_shift)) =
            (logs::leading(&wanted.mantissa), logs::leading(&reached.mantissa));
        let fixed = |value: f64| BigInt::from((value * (1u64 << 50) as f64) as i64);
        let doublings = &wanted.exponent - &reached.exponent + (a_shift - b_shift);
        let log = doublings * fixed(LN_2) + fixed((a / b).ln());
        (mantissa * log / degree) >> 50u8
    }
}

/// Consecutive multiples of a power of two around the irrational `x`, each at least 2^`bits` times
/// that power.
pub(super) fn of_irrational(x: &Radical, bits: u32) -> (BigRational, BigRational) {
    let log2 = x.log_estimate().value / LN_2;
    // The estimate is good to far better than a factor of 2, so x/2^exponent exceeds 2^(bits + 1).
    let length = i64::from(bits.max(52)) + 2;
    let exponent = log2.floor() as i64 - length;
    let mut power = RationalPower::of(x, length as u64 + 32);
    let at = |mantissa: BigUint| Dyadic { mantissa, exponent: exponent.into() };

    let leading = ((log2 - log2.floor()).exp2() * (1u64 << 52) as f64) as u64;
    let mut guess = BigInt::from(leading) << (length - 52);
    for _ in 0..64 {
        let correction = power.correction(&at(guess.magnitude().clone()));
        guess += &correction;
        if correction.bits() < 4 {
            break;
        }
    }

    // Exact comparisons decide, whatever the guess: widen until x is inside, then halve.
    let mut exceeds = |m: &BigUint| m.is_zero() || power.exceeds(&at(m.clone()));
    let (mut low, mut high) = (guess.magnitude().clone(), guess.magnitude().clone());
    let mut stride = BigUint::one();
    if exceeds(&low) {
        high += 1u8;
        while exceeds(&high) {
            stride <<= 1u8;
            low = high;
            high = &low + &stride;
        }
    } else {
        low -= 1u8;
        while !exceeds(&low) {
            stride <<= 1u8;
            high = low;
            low = &high - (&stride).min(&high);
        }
    }
    while !(&high - &low).is_one() {
        let middle = (&low + &high) >> 1u8;
        if exceeds(&middle) { low = middle } else { high = middle }
    }
    (times_power_of_two(low, exponent), times_power_of_two(high, exponent))
}

fn times_power_of_two(mantissa: BigUint, exponent: i64) -> BigRational {
    let zeros = mantissa.trailing_zeros().unwrap_or(0);
    let exponent = exponent + zeros as i64;
    let numerator = BigInt::from((mantissa >> zeros) << exponent.max(0));
    BigRational::new_raw(numerator, BigInt::one() << (-exponent).max(0))
}

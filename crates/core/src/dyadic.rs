//! Positive binary floats of any precision and range, rounded in a chosen direction.

use crate::engine;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Round {
    Down,
    Up,
}

/// mantissa·2^exponent.
#[derive(Clone, Debug)]
pub(crate) struct Dyadic {
    pub(crate) mantissa: BigUint,
    pub(crate) exponent: BigInt,
}

impl Dyadic {
    pub(crate) fn integer(mantissa: BigUint) -> Self {
        Self { mantissa, exponent: BigInt::zero() }
    }

    pub(crate) fn one() -> Self {
        Self::integer(BigUint::one())
    }

    fn rounded(mut self, precision: u64, round: Round) -> Self {
        let excess = self.mantissa.bits().saturating_sub(precision);
        if excess > 0 {
            self.mantissa >>= excess;
            self.exponent += excess;
            if round == Round::Up {
                self.mantissa += 1u8;
            }
        }
        self
    }

    /// A bound on the product, on the side that `round` names.
    pub(crate) fn times(&self, other: &Self, precision: u64, round: Round) -> Self {
        let mantissa = engine::multiply(&self.mantissa, &other.mantissa);
        Self { mantissa, exponent: &self.exponent + &other.exponent }.rounded(precision, round)
    }

    /// A bound on a positive power. Every factor is positive, so rounding each step the same way
    /// bounds the result.
    pub(crate) fn pow(&self, exponent: &BigUint, precision: u64, round: Round) -> Self {
        let base = self.clone().rounded(precision, round);
        let mut power = base.clone();
        for bit in (0..exponent.bits().saturating_sub(1)).rev() {
            power = power.times(&power, precision, round);
            if exponent.bit(bit) {
                power = power.times(&base, precision, round);
            }
        }
        power
    }

    /// Both mantissas at one exponent, or `None` if the leading bits are more than one place apart.
    pub(crate) fn aligned(&self, other: &Self) -> Option<(BigUint, BigUint)> {
        let shift = (&self.exponent - &other.exponent).to_i64()?;
        let apart =
            shift.checked_add(self.mantissa.bits() as i64 - other.mantissa.bits() as i64)?;
        (apart.unsigned_abs() <= 1)
            .then(|| (&self.mantissa << shift.max(0), &other.mantissa << (-shift).max(0)))
    }

    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        let top = |value: &Self| &value.exponent + value.mantissa.bits();
        match self.aligned(other) {
            Some((left, right)) => left.cmp(&right),
            None => top(self).cmp(&top(other)),
        }
    }
}

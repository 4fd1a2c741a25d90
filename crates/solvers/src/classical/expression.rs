//! How a real number was built, and its enclosure at any precision.

use super::{eigenpair::Eigenpair, interval::Interval};
use crate::error::Result;
use maxtimes_core::{BigRational, Limit, Limits, Radical, Semifield};
use num_traits::Signed;
use std::{
    ptr,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

/// Bits carried beyond those that are wanted, so that a few operations need no second try.
const GUARD: i64 = 16;

#[derive(Debug)]
pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) operands: Vec<Arc<Node>>,
    /// The longest chain of operations below this one.
    pub(super) depth: usize,
    /// The best enclosure so far, with the precision that it was asked for.
    known: Mutex<Option<(i64, Interval)>>,
}

#[derive(Debug)]
pub(super) enum Kind {
    /// Zero is not negative.
    Exact {
        negative: bool,
        size: Radical,
    },
    /// An entry of a Perron vector, or else the root.
    Eigen(Arc<Eigenpair>, Option<usize>),
    Negation,
    Sum,
    Max,
    Product,
    /// The divisor is not zero.
    Quotient,
    /// Of a positive number, with an exponent between 0 and 1.
    Power(BigRational),
}

impl Node {
    pub(super) fn new(kind: Kind, operands: Vec<Arc<Node>>) -> Arc<Self> {
        let depth = operands.iter().map(|operand| operand.depth + 1).max().unwrap_or(0);
        Arc::new(Self { kind, operands, depth, known: Mutex::new(None) })
    }

    pub(super) fn exact(negative: bool, size: Radical) -> Arc<Self> {
        Self::new(Kind::Exact { negative: negative && !size.is_zero(), size }, Vec::new())
    }

    pub(super) fn rational(value: &BigRational) -> Arc<Self> {
        let size = BigRational::new_raw(value.numer().abs(), value.denom().abs());
        let negative = value.numer().is_negative() != value.denom().is_negative();
        Self::exact(negative, Radical::from_rational(&size).unwrap_or_else(Radical::zero))
    }

    pub(super) fn negation(node: &Arc<Self>) -> Arc<Self> {
        match &node.kind {
            Kind::Exact { negative, size } => Self::exact(!negative, size.clone()),
            Kind::Negation => node.operands[0].clone(),
            _ => Self::new(Kind::Negation, vec![node.clone()]),
        }
    }

    /// Whether it is negative, and its size, if it is held exactly.
    pub(super) fn as_exact(&self) -> Option<(bool, &Radical)> {
        let Kind::Exact { negative, size } = &self.kind else { return None };
        Some((*negative, size))
    }

    /// A key in the order of the values, if it is held exactly.
    pub(super) fn exact_key(&self) -> Option<(bool, Radical)> {
        let (negative, size) = self.as_exact()?;
        Some((!negative, if negative { size.conj() } else { size.clone() }))
    }

    /// The value, if it is held as a fraction.
    pub(super) fn to_fraction(&self) -> Option<BigRational> {
        let (negative, size) = self.as_exact()?;
        size.to_rational().map(|size| if negative { -size } else { size })
    }

    fn known(&self) -> MutexGuard<'_, Option<(i64, Interval)>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keeps an enclosure that was found by other means.
    pub(super) fn remember(&self, bits: i64, interval: Interval) {
        *self.known() = Some((bits, interval));
    }

    /// An enclosure from leaves that are good to `bits`. Its width tends to 0 as `bits` grows.
    /// `None` while a divisor or a base cannot be told from zero.
    pub(super) fn enclose(&self, bits: i64, limits: &Limits) -> Result<Option<Interval>> {
        let working = bits + GUARD;
        if let Some((_, interval)) = self.known().as_ref().filter(|(known, _)| *known >= bits) {
            return Ok(Some(interval.clone().cut(working)));
        }
        let mut parts = Vec::new();
        for operand in &self.operands {
            let Some(part) = operand.enclose(bits, limits)? else { return Ok(None) };
            parts.push(part);
        }
        let interval = match &self.kind {
            Kind::Exact { negative, size } => {
                let size = Interval::of_radical(size, working);
                Some(if *negative { size.negated() } else { size })
            }
            Kind::Eigen(pair, entry) => Some(pair.enclose(*entry, bits, limits)?),
            Kind::Negation => Some(parts[0].negated()),
            Kind::Sum => Some(Interval::sum(&parts, working)),
            Kind::Max => parts.into_iter().reduce(|best, part| best.max(&part, working)),
            Kind::Product => Some(parts[0].times(&parts[1], working)),
            Kind::Quotient => parts[0].over(&parts[1], working),
            Kind::Power(exponent) => power(&parts[0], exponent, working, limits)?,
        };
        if let Some(interval) = &interval {
            // Repeated squaring doubles the exponent, and the ends must fit in memory.
            let size = interval.ceiling().unsigned_abs().saturating_sub(working as u64);
            limits.check(Limit::Bits, size.try_into().unwrap_or(usize::MAX))?;
            self.remember(bits, interval.clone());
        }
        Ok(interval)
    }

    /// Whether the two were built alike, as far as a short look can tell.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.matches(other, &mut 20_000)
    }

    fn matches(&self, other: &Self, steps_left: &mut usize) -> bool {
        if ptr::eq(self, other) {
            return true;
        }
        *steps_left = steps_left.saturating_sub(1);
        let alike = match (&self.kind, &other.kind) {
            (Kind::Exact { negative: a, size: x }, Kind::Exact { negative: b, size: y }) => {
                a == b && x == y
            }
            (Kind::Eigen(a, i), Kind::Eigen(b, j)) => i == j && a.has_the_matrix_of(b),
            (Kind::Power(a), Kind::Power(b)) => a == b,
            (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
        };
        alike
            && *steps_left > 0
            && self.operands.len() == other.operands.len()
            && self.operands.iter().zip(&other.operands).all(|(a, b)| a.matches(b, steps_left))
    }
}

/// The power rises with its base, so those of the ends enclose it.
fn power(
    base: &Interval,
    exponent: &BigRational,
    bits: i64,
    limits: &Limits,
) -> Result<Option<Interval>> {
    let [Some(low), Some(high)] = base.ends().map(|end| Radical::from_rational(&end)) else {
        return Ok(None);
    };
    let [low, high] = [low.pow(exponent, limits)?, high.pow(exponent, limits)?];
    Ok(Some(Interval::of_radical(&low, bits).hull(&Interval::of_radical(&high, bits), bits)))
}

//! Answers questions about an expression by narrowing it.

use super::{
    eigenpair::Eigenpair,
    expression::{Kind, Node},
    interval::Interval,
    precision,
    separation::Separation,
};
use crate::error::Result;
use maxtimes_core::{BigRational, Limits, MaxPlus, Semifield};
use std::{cell::LazyCell, cmp::Ordering, sync::Arc};

/// Below this precision a doubt is more often a near miss than an equality.
const SUSPICIOUS: i64 = 2 * precision::FIRST;
/// How far to look for a fraction when nothing depends on finding it.
const LONGEST_FRACTION: i64 = 1024;

/// Doubles the precision from `bits` until `answer` has one.
fn narrow<T>(
    node: &Node,
    mut bits: i64,
    limits: &Limits,
    answer: &mut dyn FnMut(Interval, i64) -> Option<T>,
) -> Result<T> {
    loop {
        if let Some(interval) = node.enclose(bits, limits)?
            && let Some(answer) = answer(interval, bits)
        {
            return Ok(answer);
        }
        bits = precision::next(bits, limits)?;
    }
}

fn separation(node: &Node, limits: &Limits) -> Separation {
    let root = |pair: &Arc<Eigenpair>| Node::new(Kind::Eigen(pair.clone(), None), Vec::new());
    Separation::of(node, &|pair| rational(&root(pair), limits).is_some())
}

pub(super) fn sign(node: &Node, limits: &Limits) -> Result<Ordering> {
    if let Some((negative, size)) = node.as_exact() {
        return Ok(if negative { Ordering::Less } else { size.cmp(&Semifield::zero()) });
    }
    let separation = LazyCell::new(|| separation(node, limits));
    narrow(node, precision::FIRST, limits, &mut |interval, bits| {
        let is_zero = || bits >= SUSPICIOUS && separation.rules_out(interval.ceiling());
        interval.sign().or_else(|| is_zero().then_some(Ordering::Equal))
    })
}

pub(super) fn compare(a: &Arc<Node>, b: &Arc<Node>, limits: &Limits) -> Result<Ordering> {
    if let (Some(a), Some(b)) = (a.exact_key(), b.exact_key()) {
        return Ok(a.cmp(&b));
    }
    if a.is_same(b) {
        return Ok(Ordering::Equal);
    }
    sign(&Node::new(Kind::Sum, vec![a.clone(), Node::negation(b)]), limits)
}

/// An enclosure whose width is at most 2^-`bits` of the value.
pub(super) fn narrowed(node: &Node, bits: i64, limits: &Limits) -> Result<Interval> {
    if bits > precision::FIRST {
        precision::check(bits, limits)?;
    }
    if sign(node, limits)?.is_eq() {
        return Ok(Interval::point(0, 0));
    }
    narrow(node, bits.max(precision::FIRST), limits, &mut |interval, _| {
        (interval.accuracy() > bits).then_some(interval)
    })
}

/// The simplest fraction in the interval, if the value is proved to be that.
fn as_simplest(node: &Arc<Node>, interval: &Interval, limits: &Limits) -> Option<BigRational> {
    let fraction = interval.simplest();
    // Every interval holds some fraction about as long as its ends, which is no sign of anything.
    let length = (fraction.numer().bits() + fraction.denom().bits()) as i64;
    let is_striking = interval.sign().is_none() || length + 24 < interval.accuracy();
    (is_striking && compare(node, &Node::rational(&fraction), limits).ok()?.is_eq())
        .then_some(fraction)
}

pub(super) fn rational(node: &Arc<Node>, limits: &Limits) -> Option<BigRational> {
    if node.as_exact().is_some() {
        return node.to_fraction();
    }
    // Neither part of the fraction can be longer than the height.
    let enough = (2.0 * separation(node, limits).height + 64.0).min(LONGEST_FRACTION as f64);
    let found = narrow(node, SUSPICIOUS, limits, &mut |interval, bits| {
        let fraction = as_simplest(node, &interval, limits);
        let is_over = interval.accuracy() >= enough as i64 || bits > 2 * LONGEST_FRACTION;
        (fraction.is_some() || is_over).then_some(fraction)
    });
    found.ok().flatten()
}

/// Applies a monotone rounding, for which max-plus scalars serve as signed fractions. Its steps
/// are at fractions, so the ends come to agree unless the value is one, which is then recognised.
pub(super) fn rounded<T: PartialEq>(
    node: &Arc<Node>,
    limits: &Limits,
    round: &dyn Fn(&MaxPlus) -> T,
) -> Result<T> {
    let round = |value: &BigRational| round(&MaxPlus::from_rational(value).expect("a fraction"));
    if let Some(value) = node.to_fraction() {
        return Ok(round(&value));
    }
    narrow(node, precision::FIRST, limits, &mut |interval, bits| {
        let [low, high] = interval.ends().map(|end| round(&end));
        if low == high {
            return Some(low);
        }
        let fraction = if bits < SUSPICIOUS { None } else { as_simplest(node, &interval, limits) };
        fraction.as_ref().map(round)
    })
}

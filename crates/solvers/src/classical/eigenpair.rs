//! Narrows the Perron root and vector of one matrix.
//!
//! Newton's method proposes vectors, with residuals in long arithmetic and a derivative in doubles,
//! and gains some forty bits for O(n²) operations. Where the matrix is too close to a reducible one
//! for doubles, A + cI is squared again and again in long arithmetic, which always converges.
//! Either way only [`Bounds`] proves anything.

use super::{
    bounds::{Bounds, Entries},
    interval::Interval,
    newton::{self, Derivative},
    precision,
};
use crate::{error::Result, quadratic::eigen, radius::radius};
use maxtimes_core::{Limit, Limits, Logs, Matrix, Radical, interrupt};
use std::{
    f64::consts::LN_2,
    sync::{Mutex, OnceLock, PoisonError},
};

/// Bits carried beyond those that are wanted, for the rounding of sums.
const GUARD: i64 = 32;
/// A step of Newton's method cannot use more new bits than this.
const STRIDE: i64 = 128;
/// Up to this order the whole limit on digits is spent; above it, the entries share that many.
const FULL_ORDER: i64 = 16;
const PRODUCTS_PER_ITEM: usize = 100;

/// A matrix of order 2 or more with a unique positive eigenvector.
#[derive(Debug)]
pub(super) struct Eigenpair {
    pub(super) matrix: Matrix,
    /// A node that all others reach.
    hub: usize,
    start: OnceLock<Option<(Vec<f64>, Derivative)>>,
    best: Mutex<Option<Enclosure>>,
    /// Kept for the separation bounds, which alone fill it.
    pub(super) facts: OnceLock<Facts>,
}

/// What bounds the degree and height of the root and the vector.
#[derive(Debug)]
pub(super) struct Facts {
    /// Of all entries together.
    pub(super) height: f64,
    /// With the rationals, these generate all entries. The list is cut where it is too long to use.
    pub(super) irrationals: Vec<Radical>,
    pub(super) root_is_rational: OnceLock<bool>,
}

#[derive(Debug)]
struct Enclosure {
    accuracy: i64,
    /// The vector that proved it.
    x: Vec<Interval>,
    root: Interval,
    shares: Vec<Interval>,
}

impl Eigenpair {
    pub(super) fn new(matrix: Matrix, hub: usize) -> Self {
        Self { matrix, hub, start: OnceLock::new(), best: Mutex::new(None), facts: OnceLock::new() }
    }

    pub(super) fn has_the_matrix_of(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.matrix == other.matrix
    }

    /// An entry of the vector whose sum is 1, or else the root, to about this many bits.
    pub(super) fn enclose(
        &self,
        entry: Option<usize>,
        bits: i64,
        limits: &Limits,
    ) -> Result<Interval> {
        let mut best = self.best.lock().unwrap_or_else(PoisonError::into_inner);
        let known = match &mut *best {
            Some(known) if known.accuracy >= bits => known,
            best => {
                let order = self.matrix.shape().0 as i64;
                precision::check((bits - 512) * order / FULL_ORDER, limits)?;
                let last = best.as_ref().map(|it| (it.x.clone(), it.accuracy));
                let (x, bounds) = match self.by_newton(last, bits, limits)? {
                    Some(found) => found,
                    None => self.by_squaring(bits, limits)?,
                };
                best.insert(Enclosure::of(x, bounds))
            }
        };
        Ok(entry.map_or(&known.root, |i| &known.shares[i]).clone().cut(bits + GUARD))
    }

    /// Doubles start from the rows' geometric means or, failing that, the tropical eigenvector.
    fn start(&self) -> Option<(Vec<f64>, Derivative)> {
        let logs = Logs::of(self.matrix.entries());
        let mean =
            |row: &[f64]| row.iter().filter(|log| log.is_finite()).sum::<f64>() / row.len() as f64;
        let means = logs.values().chunks(self.matrix.shape().0).map(mean).collect();
        newton::solve(logs.values(), self.hub, means).or_else(|| {
            let tropical = Logs::of(eigen(&self.matrix).ok()?.cone().generators().first()?);
            newton::solve(logs.values(), self.hub, tropical.values().to_vec())
        })
    }

    /// Goes on from the `last` vector and its accuracy, if any. `None` if the steps stall.
    fn by_newton(
        &self,
        last: Option<(Vec<Interval>, i64)>,
        bits: i64,
        limits: &Limits,
    ) -> Result<Option<(Vec<Interval>, Bounds)>> {
        let Some((heights, derivative)) = self.start.get_or_init(|| self.start()) else {
            return Ok(None);
        };
        let (mut x, known) = last.unwrap_or_else(|| (heights.iter().map(|h| exp(*h)).collect(), 0));
        let (mut working, mut reached) = (known + STRIDE, 0);
        let mut held = bits.max(known) + 2 * STRIDE;
        let mut entries = Entries::of(&self.matrix, held);
        loop {
            if working > held {
                held = 2 * working;
                entries = Entries::of(&self.matrix, held);
            }
            let bounds = Bounds::of(&entries, self.hub, &x, working);
            if bounds.vector_accuracy() >= bits {
                return Ok(Some((x, bounds)));
            }
            if bounds.accuracy < reached + 8 {
                return Ok(None);
            }
            precision::check(bounds.loss, limits)?;
            if bounds.accuracy >= working - GUARD {
                // The residual is rounding noise.
                working *= 2;
                continue;
            }
            reached = bounds.accuracy;

            // Each ratio's logarithm less the hub's, times 2^reached so that doubles hold it.
            let (base, size) = (bounds.ratios[self.hub].negated(), bounds.root.ceiling());
            let unit = bounds.ratios[self.hub].clone().shifted(-size).estimate();
            let excess =
                |r: &Interval| r.plus(&base, working).shifted(reached - size).estimate() / unit;
            let excesses: Vec<f64> = bounds.ratios.iter().map(excess).collect();
            let Some(change) = derivative.change(&excesses) else { return Ok(None) };
            working = reached + STRIDE;
            for (entry, change) in x.iter_mut().zip(change) {
                let change = Interval::point((change * 2f64.powi(64)) as i128, -64 - reached);
                *entry = entry.plus(&entry.times(&change, STRIDE), working).upper();
            }
            if x.iter().any(|entry| entry.sign().is_none_or(|sign| sign.is_le())) {
                return Ok(None);
            }
        }
    }

    /// The rows of (A + cI)^(2^k) add up to a vector that tends to v. With c near the tropical
    /// radius, which is between λ/n and λ, the shift removes any period and hides no gap.
    fn by_squaring(&self, bits: i64, limits: &Limits) -> Result<(Vec<Interval>, Bounds)> {
        let order = self.matrix.shape().0;
        let shift = Interval::of_radical(radius(&self.matrix)?.value(), GUARD).upper();
        let (mut working, mut products) = (bits + 2 * GUARD, 0usize);
        loop {
            let entries = Entries::of(&self.matrix, working);
            let enclose = |entry| Interval::of_radical(entry, working);
            let mut power: Vec<Interval> = self.matrix.entries().iter().map(enclose).collect();
            power.iter_mut().step_by(order + 1).for_each(|it| *it = it.plus(&shift, working));
            let mut needed = 2 * working;
            for _ in 0..working {
                // Long products count for as many short ones as they cost.
                products += order.pow(3).saturating_mul(1 + (working as usize / 1024).pow(2));
                limits.check(Limit::Items, products / PRODUCTS_PER_ITEM)?;
                power = squared(&power, order, working);
                let x: Vec<_> =
                    power.chunks(order).map(|row| Interval::sum(row, working).upper()).collect();
                let bounds = Bounds::of(&entries, self.hub, &x, working);
                if bounds.vector_accuracy() >= bits {
                    return Ok((x, bounds));
                }
                if bounds.accuracy >= working - GUARD {
                    needed = needed.max(bits + bounds.loss + 2 * GUARD);
                    break;
                }
            }
            precision::check(working - bits, limits)?;
            working = needed;
        }
    }
}

impl Enclosure {
    fn of(x: Vec<Interval>, bounds: Bounds) -> Self {
        let accuracy = bounds.vector_accuracy();
        let (bits, doubt) = (accuracy + GUARD, Interval::near_one(accuracy));
        let vector: Vec<Interval> = x.iter().map(|entry| entry.times(&doubt, bits)).collect();
        let sum = Interval::sum(&vector, bits);
        let shares = vector.iter().map(|entry| entry.over(&sum, bits).expect("x is positive"));
        Self { accuracy, shares: shares.collect(), root: bounds.root, x }
    }
}

/// Near e^log.
fn exp(log: f64) -> Interval {
    let whole = (log / LN_2).floor();
    Interval::point((log / LN_2 - whole + 60.0).exp2() as u64, whole as i64 - 60)
}

/// Near a multiple of the square, with its largest entry near 1.
fn squared(power: &[Interval], order: usize, bits: i64) -> Vec<Interval> {
    // Entries that tend to zero would otherwise double their exponents without end.
    const LEAST_EXPONENT: i64 = -(1 << 40);
    let entry = |place: usize| {
        interrupt::checkpoint();
        let (row, column) = (&power[place / order * order..][..order], &power[place % order..]);
        let terms = row.iter().zip(column.iter().step_by(order)).map(|(a, b)| a.times(b, bits));
        terms.fold(Interval::point(0, 0), |sum, term| sum.plus(&term, bits)).upper()
    };
    let square: Vec<Interval> = (0..power.len()).map(entry).collect();
    let positive = square.iter().filter(|entry| entry.sign().is_some_and(|sign| sign.is_gt()));
    let largest = positive.map(Interval::ceiling).max().unwrap_or(0);
    let scaled = |entry: Interval| {
        let shift = (-largest).max(LEAST_EXPONENT - entry.ceiling());
        entry.shifted(shift)
    };
    square.into_iter().map(scaled).collect()
}

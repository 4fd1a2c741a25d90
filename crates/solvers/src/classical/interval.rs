//! Closed intervals between binary fractions. Every operation rounds outwards.

use maxtimes_core::{BigInt, BigRational, Radical, Semifield};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;

/// From low·2^exponent to high·2^exponent. `bits` is always the length to which ends are cut.
#[derive(Clone, Debug)]
pub(super) struct Interval {
    low: BigInt,
    high: BigInt,
    exponent: i64,
}

impl Interval {
    /// mantissa·2^exponent alone.
    pub(super) fn point(mantissa: impl Into<BigInt>, exponent: i64) -> Self {
        let low = mantissa.into();
        Self { high: low.clone(), low, exponent }
    }

    /// (1 ± 2^-accuracy).
    pub(super) fn near_one(accuracy: i64) -> Self {
        let one = BigInt::one() << accuracy;
        Self { low: &one - 1, high: one + 1, exponent: -accuracy }
    }

    pub(super) fn of_rational(value: &BigRational, bits: i64) -> Self {
        let [top, bottom] = [value.numer(), value.denom()].map(|it| Self::point(it.clone(), 0));
        top.over(&bottom, bits).expect("a denominator is not zero")
    }

    pub(super) fn of_radical(value: &Radical, bits: i64) -> Self {
        let (low, high) = value.enclosure(bits as u32).expect("only -∞ has no enclosure");
        let lower = Self::of_rational(&low, bits);
        if low.numer() == high.numer() && low.denom() == high.denom() {
            return lower;
        }
        lower.hull(&Self::of_rational(&high, bits), bits)
    }

    /// The root of a positive rational, by an integer root `degree` times as long as the result.
    pub(super) fn of_root(value: &BigRational, degree: u32, bits: i64) -> Self {
        let (top, bottom) = (value.numer(), value.denom());
        let size = (top.bits() as i64 - bottom.bits() as i64) / i64::from(degree);
        let shift = (bits - size) * i64::from(degree);
        let low = ((top << shift.max(0)) / (bottom << (-shift).max(0))).nth_root(degree);
        Self { high: &low + 1, low, exponent: size - bits }
    }

    /// Every value is smaller in size than 2 to this power.
    pub(super) fn ceiling(&self) -> i64 {
        self.exponent + self.low.bits().max(self.high.bits()) as i64
    }

    /// Every value is at least 2 to this power in size, unless zero is one of them.
    pub(super) fn floor(&self) -> i64 {
        self.exponent + self.low.bits().min(self.high.bits()) as i64 - 1
    }

    /// A k for which the width is at most 2^-k of every value; below 1 if zero is inside.
    pub(super) fn accuracy(&self) -> i64 {
        match (&self.high - &self.low).bits() as i64 {
            0 => i64::from(i32::MAX),
            _ if self.sign().is_none() => 0,
            width => self.floor() - self.exponent - width,
        }
    }

    /// The sign, if all values share it.
    pub(super) fn sign(&self) -> Option<Ordering> {
        let [low, high] = [&self.low, &self.high].map(|end| end.cmp(&BigInt::ZERO));
        (low == high).then_some(low)
    }

    fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    fn at(mut self, exponent: i64) -> Self {
        let shift = exponent - self.exponent;
        if shift > 0 {
            // A right shift rounds towards -∞.
            (self.low, self.high) = (self.low >> shift, -(-self.high >> shift));
        } else if shift < 0 && !self.is_zero() {
            (self.low, self.high) = (self.low << -shift, self.high << -shift);
        }
        Self { exponent, ..self }
    }

    pub(super) fn cut(self, bits: i64) -> Self {
        let exponent = self.exponent.max(self.ceiling() - bits);
        self.at(exponent)
    }

    /// Both at one exponent, which keeps `bits` of the larger.
    fn aligned(&self, other: &Self, bits: i64) -> [Self; 2] {
        let sized = || [self, other].into_iter().filter(|it| !it.is_zero());
        let finest = sized().map(|it| it.exponent).min().unwrap_or(0);
        let exponent = sized().map(|it| it.ceiling() - bits).fold(finest, i64::max);
        [self, other].map(|it| it.clone().at(exponent))
    }

    pub(super) fn plus(&self, other: &Self, bits: i64) -> Self {
        let [a, b] = self.aligned(other, bits);
        Self { low: a.low + b.low, high: a.high + b.high, exponent: a.exponent }
    }

    pub(super) fn sum<'a>(terms: impl IntoIterator<Item = &'a Self>, bits: i64) -> Self {
        terms.into_iter().fold(Self::point(0, 0), |sum, term| sum.plus(term, bits))
    }

    pub(super) fn hull(&self, other: &Self, bits: i64) -> Self {
        let [a, b] = self.aligned(other, bits);
        Self { low: a.low.min(b.low), high: a.high.max(b.high), exponent: a.exponent }
    }

    pub(super) fn max(&self, other: &Self, bits: i64) -> Self {
        let [a, b] = self.aligned(other, bits);
        Self { low: a.low.max(b.low), high: a.high.max(b.high), exponent: a.exponent }
    }

    /// Whether every value is below every value of `other`.
    pub(super) fn is_below(&self, other: &Self, bits: i64) -> bool {
        let [a, b] = self.aligned(other, bits);
        a.high < b.low
    }

    pub(super) fn negated(&self) -> Self {
        Self { low: -&self.high, high: -&self.low, exponent: self.exponent }
    }

    pub(super) fn times(&self, other: &Self, bits: i64) -> Self {
        let (mut low, mut high) = (&self.low * &other.low, &self.high * &other.high);
        if self.low.is_negative() || other.low.is_negative() {
            let (first, second) = (&self.low * &other.high, &self.high * &other.low);
            let corners = [low, high, first, second];
            low = corners.iter().fold(&corners[0], Ord::min).clone();
            high = corners.iter().fold(&corners[0], Ord::max).clone();
        }
        Self { low, high, exponent: self.exponent + other.exponent }.cut(bits)
    }

    /// `None` if the divisor may be zero.
    pub(super) fn over(&self, divisor: &Self, bits: i64) -> Option<Self> {
        if divisor.sign().filter(|sign| sign.is_ne())?.is_lt() {
            return self.negated().over(&divisor.negated(), bits);
        }
        let length = self.ceiling() - self.exponent;
        let shift = (bits + divisor.high.bits() as i64 - length).max(0);
        let below = if self.low.is_negative() { &divisor.low } else { &divisor.high };
        let above = if self.high.is_negative() { &divisor.high } else { &divisor.low };
        let low = (&self.low << shift).div_floor(below);
        let high = Integer::div_ceil(&(&self.high << shift), above);
        Some(Self { low, high, exponent: self.exponent - divisor.exponent - shift }.cut(bits))
    }

    /// Times 2^power.
    pub(super) fn shifted(self, power: i64) -> Self {
        Self { exponent: self.exponent + power, ..self }
    }

    /// The upper end alone.
    pub(super) fn upper(self) -> Self {
        Self::point(self.high, self.exponent)
    }

    /// Near the lower end, for proposals only.
    pub(super) fn estimate(&self) -> f64 {
        let short = self.clone().cut(64);
        short.low.to_f64().unwrap_or(0.0) * (short.exponent as f64).exp2()
    }

    pub(super) fn ends(&self) -> [BigRational; 2] {
        [&self.low, &self.high].map(|end| {
            let Some(zeros) = end.trailing_zeros() else { return BigRational::zero() };
            let exponent = self.exponent + zeros as i64;
            let top = (end >> zeros) << exponent.max(0);
            BigRational::new_raw(top, BigInt::one() << (-exponent).max(0))
        })
    }

    /// The fraction inside with the least denominator: the continued fraction that the ends share,
    /// closed by the first whole number between their remainders.
    pub(super) fn simplest(&self) -> BigRational {
        match self.sign() {
            Some(Ordering::Greater) => {}
            Some(Ordering::Less) => return -self.negated().simplest(),
            _ => return BigRational::zero(),
        }
        let [(mut a, mut b), (mut c, mut d)] = self.ends().map(BigRational::into_raw);
        let (mut last, mut before) = ([1, 0].map(BigInt::from), [0, 1].map(BigInt::from));
        loop {
            let (mut whole, rest) = a.div_rem(&b);
            let upper_rest = c - &whole * &d;
            let closes = rest.is_zero() || upper_rest >= d;
            if closes && !rest.is_zero() {
                whole += 1;
            }
            let [top, bottom] = [0, 1].map(|k| &whole * &last[k] + &before[k]);
            if closes {
                return BigRational::new_raw(top, bottom);
            }
            before = std::mem::replace(&mut last, [top, bottom]);
            (a, b, c, d) = (d, upper_rest, b, rest);
        }
    }
}

//! Seeded choices, in integer arithmetic only.
//!
//! The generator is SplitMix64, written out here because exported cases must not change with the
//! platform or with the release of a dependency.

use crate::check::{Precision, gauge::is_additive};
use maxtimes_core::{BigInt, BigRational, Semifield};
use num_traits::Pow;

pub(super) struct Draw {
    state: u64,
    /// How many cases of this family came before.
    pub(super) round: usize,
    pub(super) max_size: usize,
    pub(super) precision: Precision,
}

impl Draw {
    /// Each round of each family has a stream of its own, so choosing tags changes no case.
    pub(super) fn new(keys: [u64; 2], round: usize, max_size: usize, precision: Precision) -> Self {
        let mut draw = Self { state: 0, round, max_size, precision };
        for key in keys.into_iter().chain([round as u64]) {
            draw.state = draw.word() ^ key;
        }
        draw
    }

    fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// From `low` to `high`, both included.
    pub(super) fn between(&mut self, low: usize, high: usize) -> usize {
        low + (self.word() % (high - low + 1) as u64) as usize
    }

    pub(super) fn signed(&mut self, low: i64, high: i64) -> i64 {
        low + self.between(0, (high - low) as usize) as i64
    }

    pub(super) fn one_in(&mut self, chances: usize) -> bool {
        self.between(1, chances) == 1
    }

    /// A size from `low` up to `high` or the suite's largest, small ones more often.
    pub(super) fn size(&mut self, low: usize, high: usize) -> usize {
        let high = high.min(self.max_size);
        self.between(low, high).min(self.between(low, high))
    }

    pub(super) fn permutation(&mut self, n: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..n).collect();
        for i in 1..n {
            order.swap(i, self.between(0, i));
        }
        order
    }

    /// The semifield's one, moved up the real line by `low` to `high` steps of 10^-`places`.
    pub(super) fn above_one<S: Semifield>(&mut self, low: usize, high: usize, places: usize) -> S {
        let steps = BigRational::from(BigInt::from(self.between(low, high)));
        let one = BigRational::from(BigInt::from(u8::from(!is_additive::<S>())));
        S::from_rational(&(one + steps / power_of_ten(places))).unwrap_or_else(S::one)
    }

    /// The same, or its inverse.
    pub(super) fn around_one<S: Semifield>(&mut self, low: usize, high: usize, places: usize) -> S {
        let value = self.above_one(low, high, places);
        self.either_way(value)
    }

    pub(super) fn either_way<S: Semifield>(&mut self, value: S) -> S {
        if self.one_in(2) { value.conj() } else { value }
    }

    /// From 1/9 to 9 on Saaty's scale; in max-plus, a whole number from -8 to 8.
    pub(super) fn judgment<S: Semifield>(&mut self) -> S {
        self.around_one(0, 8, 0)
    }
}

pub(super) fn power_of_ten(exponent: usize) -> BigRational {
    BigInt::from(10).pow(exponent).into()
}

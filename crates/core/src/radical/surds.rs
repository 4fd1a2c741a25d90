//! The normal form of a product of rational powers, reached by gcds alone.
//!
//! In normal form the bases are pairwise coprime integers above 1, in rising order; each exponent
//! lies strictly between -1 and 1 and is not 0; and no base is a p-th power for a prime p that
//! divides the denominator of its exponent.
//!
//! Such a product is irrational unless it is empty. The bases share no prime, so the product is
//! rational only if every factor is, and b^(m/k) in lowest terms is rational only if b is a k-th
//! power. Hence two radicals are equal exactly when their quotient normalises to 1.

use super::Radical;
use crate::fraction::Fraction;
use smallvec::SmallVec;
use std::sync::Arc;

/// The powers of one λ have a numerator and a denominator, and so need no further allocation.
pub(super) type Surds = SmallVec<[Surd; 2]>;

/// base^exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Surd {
    pub(super) base: Fraction,
    pub(super) exponent: Fraction,
}

impl Surd {
    pub(super) fn inverse(&self) -> Self {
        Self { base: self.base.clone(), exponent: self.exponent.negated() }
    }

    /// Moves the whole part of the exponent into the coefficient.
    fn carry_into(&mut self, coefficient: &mut Fraction) {
        if let Some((whole, rest)) = self.exponent.split_whole() {
            let (whole, _) = whole.words().expect("the limit on bits keeps exponents in a word");
            *coefficient = coefficient.times(&self.base.pow(whole));
            self.exponent = rest;
        }
    }

    /// Replaces the base by its p-th root for as long as some p in the denominator allows.
    fn extract_roots(&mut self, coefficient: &mut Fraction) {
        let mut untried = self.exponent.denominator();
        let mut prime: i64 = 2;
        // A p-th power above 1 has more than p bits.
        while !untried.is_one() && (prime as usize) < self.base.bits() {
            let divisor = Fraction::integer(prime);
            if untried.gcd(&divisor) == divisor {
                untried = remove_factor(untried, &divisor).0;
                while self.exponent.denominator().gcd(&divisor) == divisor
                    && let Some(root) = self.base.exact_root(prime as u32)
                {
                    self.base = root;
                    self.exponent = self.exponent.times(&divisor);
                    self.carry_into(coefficient);
                }
            }
            prime += 1;
        }
    }
}

/// A quick proof that two normal forms are unequal: they have the same bases, and two exponents of
/// one sign differ, by less than 1, so that their quotient keeps a surd.
pub(super) fn differ_by_a_surd(left: &[Surd], right: &[Surd]) -> bool {
    let pairs = || left.iter().zip(right);
    left.len() == right.len()
        && pairs().all(|(a, b)| a.base == b.base)
        && pairs().any(|(a, b)| {
            a.exponent != b.exponent && a.exponent.is_negative() == b.exponent.is_negative()
        })
}

/// `value` without its factors `factor`, and how many there were. Squaring the factor keeps the
/// number of divisions logarithmic in that count.
fn remove_factor(value: Fraction, factor: &Fraction) -> (Fraction, i64) {
    let quotient = value.over(factor);
    if !quotient.is_integer() {
        return (value, 0);
    }
    let (rest, pairs) = remove_factor(quotient, &factor.times(factor));
    let last = rest.over(factor);
    if last.is_integer() { (last, 2 * pairs + 2) } else { (rest, 2 * pairs + 1) }
}

/// A product of powers of pairwise coprime integers, on its way to normal form.
#[derive(Default)]
pub(super) struct Product {
    surds: Surds,
}

impl Product {
    /// The product of two normal forms.
    pub(super) fn merge(mut coefficient: Fraction, left: &[Surd], right: &[Surd]) -> Radical {
        let (long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
        let mut surds = long.iter().cloned().collect::<Surds>();
        // Powers of one λ share their bases, and adding exponents brings no new prime into a
        // denominator, so the common case needs neither gcds nor roots.
        let mut foreign = Vec::new();
        for surd in short {
            match surds.iter_mut().find(|known| known.base == surd.base) {
                Some(known) => {
                    known.exponent = known.exponent.plus(&surd.exponent);
                    known.carry_into(&mut coefficient);
                }
                None => foreign.push(surd),
            }
        }
        if foreign.is_empty() {
            return assemble(coefficient, surds);
        }
        let mut product = Self { surds };
        for surd in foreign {
            product.include(surd.base.clone(), surd.exponent.clone());
        }
        product.finish_with(coefficient)
    }

    /// Multiplies by a power of an integer that is coprime to every base so far.
    pub(super) fn include_coprime(&mut self, base: Fraction, exponent: Fraction) {
        if !base.is_one() {
            self.surds.push(Surd { base, exponent });
        }
    }

    /// Multiplies by a power of any positive integer, splitting bases along their gcds. Each split
    /// lowers the product of all bases, so this ends.
    pub(super) fn include(&mut self, base: Fraction, exponent: Fraction) {
        let mut pending = vec![Surd { base, exponent }];
        while let Some(new) = pending.pop() {
            if new.base.is_one() || new.exponent.is_zero() {
                continue;
            }
            let gcds = self.surds.iter().map(|known| known.base.gcd(&new.base));
            let Some((index, common)) = gcds.enumerate().find(|(_, gcd)| !gcd.is_one()) else {
                self.surds.push(new);
                continue;
            };
            let mut shared = Fraction::ZERO;
            for Surd { base, exponent } in [self.surds.swap_remove(index), new] {
                let (base, count) = remove_factor(base, &common);
                shared = shared.plus(&exponent.times(&Fraction::integer(count)));
                pending.push(Surd { base, exponent });
            }
            pending.push(Surd { base: common, exponent: shared });
        }
    }

    pub(super) fn finish(self) -> Radical {
        self.finish_with(Fraction::ONE)
    }

    fn finish_with(mut self, mut coefficient: Fraction) -> Radical {
        for surd in &mut self.surds {
            surd.carry_into(&mut coefficient);
            surd.extract_roots(&mut coefficient);
        }
        self.surds.sort_by(|a, b| a.base.cmp(&b.base));
        assemble(coefficient, self.surds)
    }
}

fn assemble(coefficient: Fraction, mut surds: Surds) -> Radical {
    surds.retain(|surd| !surd.exponent.is_zero());
    Radical { coefficient, surds: (!surds.is_empty()).then(|| Arc::new(surds)) }
}

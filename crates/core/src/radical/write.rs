//! Writes a radical's text.
//!
//! A short value is simplified the way one would by hand, and its text then depends on the value
//! alone. A long one is written as it is held, which keeps the text linear in the input's size.
//! Small primes are divided out only to make the text familiar; no result depends on them.

use super::Radical;
use crate::{Semifield, engine::word_gcd, fraction::Fraction, semifield::pad};
use smallvec::SmallVec;
use std::fmt;

const PRIMES: [u64; 25] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
];
const SHORT_BITS: usize = 256;
const SHORT_DEGREE: i64 = 64;

/// The exponents of the first small primes; those of the rest are 0.
type Counts = SmallVec<[i64; 8]>;

/// Takes the small primes out of a positive integer, adding `weight` to `counts` for each.
fn without_small_primes(value: &Fraction, weight: i64, counts: &mut Counts) -> Fraction {
    let mut rest = value.clone();
    for (place, &prime) in PRIMES.iter().enumerate() {
        if rest.is_one() {
            break;
        }
        if counts.len() == place {
            counts.push(0);
        }
        counts[place] += weight * rest.divide_out(prime);
    }
    rest
}

/// x as coefficient·base^exponent, worked out from the rational x^degree alone.
fn simplified(x: &Radical) -> Option<(Fraction, Fraction, Fraction)> {
    let degree = x.degree().words()?.0;
    if degree > SHORT_DEGREE || x.bits() > 2 * SHORT_BITS {
        return None;
    }
    let (mut counts, mut rough) = (Counts::new(), Fraction::ONE);
    let mut include = |integer: &Fraction, weight: i64| {
        let rest = without_small_primes(integer, weight, &mut counts);
        if !rest.is_one() {
            rough = rough.times(&rest.pow(weight));
        }
    };
    include(&x.coefficient.numerator(), degree);
    include(&x.coefficient.denominator(), -degree);
    for surd in x.surds() {
        let (top, bottom) = surd.exponent.words()?;
        include(&surd.base, top * (degree / bottom as i64));
    }
    if rough.bits() > SHORT_BITS {
        return None;
    }
    let (outside, inside, shared) = match rough.exact_root(degree as u32) {
        Some(root) => (root, Fraction::ONE, 0),
        None => (Fraction::ONE, rough, 1),
    };
    let coefficient = outside.times(&product_of_primes(&counts, |count| count.div_euclid(degree)));
    counts.iter_mut().for_each(|count| *count = count.rem_euclid(degree));
    let shared = counts.iter().fold(shared, |shared, &count| word_gcd(shared, count as u64));
    let base = inside.times(&product_of_primes(&counts, |count| count / shared as i64));
    (base.bits() <= SHORT_BITS).then(|| (coefficient, base, Fraction::ratio(shared, degree as u64)))
}

fn product_of_primes(counts: &[i64], exponent: impl Fn(i64) -> i64) -> Fraction {
    let present = PRIMES.iter().zip(counts).filter(|(_, count)| **count != 0);
    let powers = present.map(|(&prime, &count)| (prime, exponent(count)));
    let in_words = powers.clone().try_fold([1u64; 2], |mut parts, (prime, exponent)| {
        let part = &mut parts[usize::from(exponent < 0)];
        *part = part.checked_mul(prime.checked_pow(exponent.unsigned_abs() as u32)?)?;
        Some(parts)
    });
    match in_words {
        Some([top, bottom]) => Fraction::from_coprime_words(top.into(), bottom.into()),
        None => powers.fold(Fraction::ONE, |product, (prime, exponent)| {
            product.times(&Fraction::ratio(prime, 1).pow(exponent))
        }),
    }
}

/// The surds as (base, positive exponent), with those of one exponent under one root.
fn grouped(x: &Radical) -> Vec<(Fraction, Fraction)> {
    let mut groups: Vec<(Fraction, Fraction)> = Vec::new();
    for surd in x.surds() {
        let inverted = surd.exponent.is_negative();
        let base = if inverted { surd.base.inverse() } else { surd.base.clone() };
        let exponent = surd.exponent.abs();
        match groups.iter_mut().find(|group| group.1 == exponent) {
            Some(group) => group.0 = group.0.times(&base),
            None => groups.push((base, exponent)),
        }
    }
    groups
}

fn product_text(coefficient: &Fraction, powers: &[(Fraction, Fraction)]) -> String {
    let mut text = String::with_capacity(48);
    if !coefficient.is_one() || powers.is_empty() {
        coefficient.write(&mut text);
    }
    for (base, exponent) in powers {
        if !text.is_empty() {
            text.push('*');
        }
        if base.is_integer() {
            base.write(&mut text);
        } else {
            text.push('(');
            base.write(&mut text);
            text.push(')');
        }
        text.push_str("^(");
        exponent.write(&mut text);
        text.push(')');
    }
    text
}

impl fmt::Display for Radical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self.surds.as_ref().and_then(|_| simplified(self)) {
            Some((coefficient, base, exponent)) => product_text(&coefficient, &[(base, exponent)]),
            None => product_text(&self.coefficient, &grouped(self)),
        };
        pad(f, &text)
    }
}

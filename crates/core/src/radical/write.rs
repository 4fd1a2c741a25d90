//! Writes a radical's text.
//!
//! A short value is simplified the way one would by hand, and its text then depends on the value
//! alone. A long one is written as it is held, which keeps the text linear in the input's size.
//! Small primes are divided out only to make the text familiar; no result depends on them.

use super::Radical;
use crate::{Semifield, engine::word_gcd, fraction::Fraction, semifield::pad};
use std::fmt;

const PRIMES: [u64; 25] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
];
const SHORT_BITS: usize = 256;
const SHORT_DEGREE: i64 = 64;

/// Takes the small primes out of a positive fraction, adding `weight` to `counts` for each.
fn without_small_primes(value: &Fraction, weight: i64, counts: &mut [i64; 25]) -> Fraction {
    if let Some((top, bottom)) = value.words() {
        let [top, bottom] = [(top as u64, weight), (bottom, -weight)].map(|(mut part, weight)| {
            for (prime, count) in PRIMES.iter().zip(counts.iter_mut()) {
                if part == 1 {
                    break;
                }
                while part % prime == 0 {
                    part /= prime;
                    *count += weight;
                }
            }
            part
        });
        return Fraction::ratio(top, bottom);
    }
    let mut rest = value.clone();
    for (prime, count) in PRIMES.iter().zip(counts.iter_mut()) {
        let factor = Fraction::ratio(*prime, 1);
        while rest.gcd(&factor) == factor {
            (rest, *count) = (rest.over(&factor), *count + weight);
        }
        while rest.inverse().gcd(&factor) == factor {
            (rest, *count) = (rest.times(&factor), *count - weight);
        }
    }
    rest
}

/// x as coefficient·base^exponent, worked out from the rational x^degree alone.
fn simplified(x: &Radical) -> Option<(Fraction, Fraction, Fraction)> {
    let degree = x.degree().words()?.0;
    if degree > SHORT_DEGREE || x.bits() > 2 * SHORT_BITS {
        return None;
    }
    let mut counts = [0; 25];
    let mut rough = without_small_primes(&x.coefficient, degree, &mut counts).pow(degree);
    for surd in x.surds() {
        let weight = surd.exponent.times(&Fraction::integer(degree)).words()?.0;
        rough = rough.times(&without_small_primes(&surd.base, weight, &mut counts).pow(weight));
    }
    if rough.bits() > SHORT_BITS {
        return None;
    }
    let (mut coefficient, mut base, mut shared) = match rough.exact_root(degree as u32) {
        Some(root) => (root, Fraction::ONE, 0),
        None => (Fraction::ONE, rough, 1),
    };
    let present = || PRIMES.into_iter().zip(&counts).filter(|(_, count)| **count != 0);
    for (_, count) in present() {
        shared = word_gcd(shared, count.rem_euclid(degree) as u64);
    }
    for (prime, count) in present() {
        let prime = Fraction::ratio(prime, 1);
        coefficient = coefficient.times(&prime.pow(count.div_euclid(degree)));
        base = base.times(&prime.pow(count.rem_euclid(degree) / shared as i64));
    }
    (base.bits() <= SHORT_BITS).then(|| (coefficient, base, Fraction::ratio(shared, degree as u64)))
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

//! Writes a radical's text.
//!
//! A short value is simplified the way one would by hand, and its text then depends on the value
//! alone. A long one is written as it is held, which keeps the text linear in the input's size.
//! Small primes are divided out only to make the text familiar; no result depends on them.

use super::Radical;
use crate::{Semifield, engine::word_gcd, fraction::Fraction};
use std::fmt::{self, Write};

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
    for count in counts {
        shared = word_gcd(shared, count.rem_euclid(degree) as u64);
    }
    for (prime, count) in PRIMES.into_iter().zip(counts).filter(|(_, count)| *count != 0) {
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

fn write_product(
    out: &mut impl Write,
    coefficient: &Fraction,
    powers: &[(Fraction, Fraction)],
) -> fmt::Result {
    let mut joint = "";
    if !coefficient.is_one() || powers.is_empty() {
        write!(out, "{coefficient}")?;
        joint = "*";
    }
    for (base, exponent) in powers {
        if base.is_integer() {
            write!(out, "{joint}{base}^({exponent})")?;
        } else {
            write!(out, "{joint}({base})^({exponent})")?;
        }
        joint = "*";
    }
    Ok(())
}

fn write_radical(out: &mut impl Write, x: &Radical) -> fmt::Result {
    if x.surds.is_none() {
        return write_product(out, &x.coefficient, &[]);
    }
    match simplified(x) {
        Some((coefficient, base, exponent)) => {
            write_product(out, &coefficient, &[(base, exponent)])
        }
        None => write_product(out, &x.coefficient, &grouped(x)),
    }
}

impl fmt::Display for Radical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() {
            return write_radical(f, self);
        }
        let mut text = String::new();
        write_radical(&mut text, self)?;
        f.pad(&text)
    }
}

//! The costly operations on large integers: num-bigint's by default, GMP's under `gmp`.

use crate::interrupt::checkpoint;
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

pub(crate) fn multiply(a: &BigUint, b: &BigUint) -> BigUint {
    checkpoint();
    #[cfg(feature = "gmp")]
    if a.bits().min(b.bits()) > gmp::PRODUCT_BITS {
        return gmp::export(&(gmp::import(a) * gmp::import(b)));
    }
    a * b
}

pub(crate) fn power(base: &BigUint, exponent: u64) -> BigUint {
    #[cfg(feature = "gmp")]
    if let Ok(exponent) = u32::try_from(exponent)
        && base.bits().saturating_mul(exponent.into()) > gmp::PRODUCT_BITS
    {
        return gmp::export(&rug::ops::Pow::pow(gmp::import(base), exponent));
    }
    num_traits::Pow::pow(base, exponent)
}

/// The root of this degree, if it is an integer.
pub(crate) fn exact_root(value: &BigUint, degree: u32) -> Option<BigUint> {
    #[cfg(feature = "gmp")]
    if value.bits() > gmp::DIVISION_BITS {
        let (root, rest) = gmp::import(value).root_rem(rug::Integer::new(), degree);
        return rest.is_zero().then(|| gmp::export(&root));
    }
    let root = value.nth_root(degree);
    (root.pow(degree) == *value).then_some(root)
}

pub(crate) fn decimal_digits(value: &BigUint) -> String {
    #[cfg(feature = "gmp")]
    if value.bits() > gmp::PRODUCT_BITS {
        return gmp::import(value).to_string();
    }
    value.to_string()
}

#[inline]
pub(crate) fn word_gcd(a: u64, b: u64) -> u64 {
    let (small, large) = (a.min(b), a.max(b));
    match small {
        0 => large,
        1 => 1,
        _ => gcd_above_one(small, large),
    }
}

fn gcd_above_one(small: u64, large: u64) -> u64 {
    let twos = (small | large).trailing_zeros();
    let odd = |word: u64| word >> word.trailing_zeros();
    let (mut a, mut b) = (odd(small), odd(large));
    // The denominator of a decimal has no other odd factor than five.
    if is_power_of_five(a) || is_power_of_five(b) {
        let mut common = 1 << twos;
        while a % 5 == 0 && b % 5 == 0 {
            (a, b, common) = (a / 5, b / 5, common * 5);
        }
        return common;
    }
    // One division evens out the sizes, which the binary method does a bit at a time.
    b = match large % a {
        0 => a,
        rest => odd(rest),
    };
    while a != b {
        (a, b) = (a.min(b), a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros());
    }
    a << twos
}

/// Two powers of five never have the same length.
fn is_power_of_five(word: u64) -> bool {
    const BY_LENGTH: [u64; 64] = {
        let (mut table, mut exponent) = ([0; 64], 0);
        while let Some(power) = 5u64.checked_pow(exponent) {
            table[power.ilog2() as usize] = power;
            exponent += 1;
        }
        table
    };
    BY_LENGTH[word.ilog2() as usize] == word
}

/// Lehmer's method. num-bigint's own gcd removes one bit per pass over the operands, and would
/// dominate every product of long fractions.
pub(crate) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (small, large) = if a < b { (a, b) } else { (b, a) };
    match small.to_u64() {
        Some(0) => return large.clone(),
        Some(1) => return small.clone(),
        Some(word) => {
            let rest = (large % word).iter_u64_digits().next().unwrap_or(0);
            return word_gcd(word, rest).into();
        }
        None => {}
    }
    #[cfg(feature = "gmp")]
    if small.bits() > gmp::DIVISION_BITS {
        return gmp::export(&gmp::import(a).gcd(&gmp::import(b)));
    }
    let (mut large, mut small) = (BigInt::from(large.clone()), BigInt::from(small.clone()));
    while small.bits() > 64 {
        checkpoint();
        let shift = large.bits() - 62;
        let leading = |value: &BigInt| bits_from(value.magnitude(), shift) as i64;
        let [p, q, r, s] = shared_quotient_steps(leading(&large), leading(&small));
        (large, small) = if q.is_zero() {
            let rest = &large % &small;
            (small, rest)
        } else {
            (&large * p + &small * q, large * r + small * s)
        };
    }
    gcd(large.magnitude(), small.magnitude())
}

/// The 64 bits of `value` from bit `shift` upwards.
pub(crate) fn bits_from(value: &BigUint, shift: u64) -> u64 {
    let mut words = value.iter_u64_digits();
    let low = words.nth((shift / 64) as usize).unwrap_or(0);
    let high = words.next().unwrap_or(0);
    ((u128::from(high) << 64 | u128::from(low)) >> (shift % 64)) as u64
}

/// The unimodular matrix of the Euclidean steps that the leading bits alone determine.
fn shared_quotient_steps(mut x: i64, mut y: i64) -> [i64; 4] {
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r != 0 && y + s != 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) {
            break;
        }
        [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
        (x, y) = (y, x - quotient * y);
    }
    [p, q, r, s]
}

#[cfg(feature = "gmp")]
pub(crate) mod gmp {
    use num_bigint::BigUint;
    use rug::{Integer, integer::Order};

    /// Below these sizes, copying the operands to GMP and back costs more than GMP saves.
    pub(super) const PRODUCT_BITS: u64 = 2048;
    pub(super) const DIVISION_BITS: u64 = 128;

    pub(crate) fn import(value: &BigUint) -> Integer {
        Integer::from_digits(&value.to_u64_digits(), Order::Lsf)
    }

    /// The magnitude of `value`.
    pub(crate) fn export(value: &Integer) -> BigUint {
        BigUint::new(value.to_digits(Order::Lsf))
    }
}

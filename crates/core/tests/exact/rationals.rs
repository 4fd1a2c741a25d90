//! Fractions in words and in large integers, against num-rational.

use crate::generate::{rational, seeded};
use maxtimes_core::{BigInt, BigRational, BigUint, Limits, MaxPlus, Semifield};
use proptest::{collection::vec, prelude::*};

/// Sizes on both sides of the boundary between the two representations.
fn near_a_word() -> impl Strategy<Value = BigRational> {
    let part = || {
        prop_oneof![
            -9i128..9,
            (-2i128..3).prop_map(|step| i128::from(i64::MAX) + step),
            any::<i64>().prop_map(i128::from),
            any::<i128>(),
        ]
    };
    (part(), part().prop_filter("a denominator", |d| *d != 0))
        .prop_map(|(n, d)| BigRational::new(n.into(), d.into()))
}

/// Long enough for Lehmer's gcd and for GMP.
fn long() -> impl Strategy<Value = BigInt> {
    vec(prop_oneof![4 => any::<u32>(), 1 => Just(0), 1 => Just(u32::MAX)], 0..120)
        .prop_map(|words| BigInt::from(BigUint::new(words)) + 1u8)
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn short_fractions_agree(a in near_a_word(), b in near_a_word()) {
        let of = |value: &BigRational| MaxPlus::from_rational(value).unwrap();
        let (x, y) = (of(&a), of(&b));
        prop_assert_eq!(x.pow(&b, &Limits::default()).unwrap(), of(&(&a * &b)));
        prop_assert_eq!(x.times(&y), of(&(&a + &b)));
        prop_assert_eq!(x.over(&x), MaxPlus::one());
        prop_assert_eq!(x.cmp(&y), a.cmp(&b));
        prop_assert_eq!(x.to_string(), a.to_string());
        let positive = &a * &a + BigRational::from_integer(1.into());
        prop_assert_eq!(rational(&positive).conj(), rational(&positive.recip()));
    }
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn long_integers_agree(a in long(), b in long(), c in long(), k in 2u32..6) {
        let of = |value: &BigInt| rational(&value.clone().into());
        let (x, y) = (&a * &c, &b * &c);
        prop_assert_eq!(of(&a).times(&of(&c)), of(&x));
        let quotient = BigRational::new(x.clone(), y.clone());
        prop_assert_eq!(of(&x).over(&of(&y)).to_string(), quotient.to_string());
        let (base, degree) = (a + 1u8, BigRational::from_integer(k.into()));
        prop_assert_eq!(of(&base).pow(&degree, &Limits::default()).unwrap(), of(&base.pow(k)));
        prop_assert_eq!(of(&(base.pow(k) + 1u8)).root(k as usize).to_rational(), None);
        prop_assert_eq!(of(&base.pow(k)).root(k as usize).to_rational(), Some(base.into()));
    }
}

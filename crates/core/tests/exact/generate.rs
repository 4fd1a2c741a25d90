use maxtimes_core::{BigInt, BigRational, MaxPlus, Radical, Semifield};
use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed},
};

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Mostly small, so that factors are shared; also perfect powers and several words.
fn natural() -> impl Strategy<Value = BigInt> {
    prop_oneof![
        4 => (1..13u32).prop_map(BigInt::from),
        2 => (2..7u32, 2..30u32).prop_map(|(base, power)| BigInt::from(base).pow(power)),
        1 => (1..4u32).prop_map(|power| BigInt::from(1_000_003u32).pow(power)),
        1 => (1..u128::MAX).prop_map(BigInt::from),
    ]
}

pub(crate) fn positive() -> impl Strategy<Value = BigRational> {
    (natural(), natural()).prop_map(|(top, bottom)| BigRational::new(top, bottom))
}

pub(crate) fn rational(value: &BigRational) -> Radical {
    Radical::from_rational(value).unwrap()
}

/// A radical, and its twelfth power worked out with rationals alone.
pub(crate) fn radical_with_power() -> impl Strategy<Value = (Radical, BigRational)> {
    let factor = (positive(), proptest::sample::select(&[1, 2, 3, 4, 6, 12][..]));
    vec(factor, 1..4).prop_map(|factors| {
        let roots = factors.iter().map(|(base, degree)| rational(base).root(*degree));
        let powers = factors.iter().map(|(base, degree)| base.pow(12 / *degree as i32));
        (roots.fold(Radical::one(), |x, y| x.times(&y)), powers.product())
    })
}

pub(crate) fn radical() -> impl Strategy<Value = Radical> {
    prop_oneof![1 => Just(Radical::zero()), 9 => radical_with_power().prop_map(|(x, _)| x)]
}

pub(crate) fn max_plus() -> impl Strategy<Value = MaxPlus> {
    let finite = (positive(), positive()).prop_map(|(a, b)| MaxPlus::from_rational(&(a - b)));
    prop_oneof![1 => Just(MaxPlus::zero()), 9 => finite.prop_map(Option::unwrap)]
}

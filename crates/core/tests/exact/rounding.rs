use crate::generate::*;
use maxtimes_core::{BigInt, BigRational, Logs, MaxPlus, Radical, Semifield};
use proptest::prelude::*;

fn exactly(value: f64) -> BigRational {
    BigRational::from_float(value).unwrap()
}

/// Whether the twelfth root of `power` is no further from `near` than from its neighbours.
fn is_nearest(power: &BigRational, [below, near, above]: [BigRational; 3]) -> bool {
    let halfway = |other: BigRational| ((other + &near) / BigInt::from(2)).max(exactly(0.0));
    halfway(below).pow(12) <= *power && *power <= halfway(above).pow(12)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn gives_the_nearest((x, power) in radical_with_power(), places in 0..30usize) {
        let double = x.to_f64();
        prop_assert!(is_nearest(&power, [double.next_down(), double, double.next_up()].map(exactly)));
        let single = x.to_f32();
        if single.next_up().is_finite() {
            let around = [single.next_down(), single, single.next_up()];
            prop_assert!(is_nearest(&power, around.map(|value| exactly(value.into()))));
        }
        let decimal = x.to_decimal(places).parse::<Radical>().unwrap().to_rational().unwrap();
        let step = BigRational::new(1.into(), BigInt::from(10).pow(places as u32));
        prop_assert!(is_nearest(&power, [&decimal - &step, decimal.clone(), decimal + step]));
    }

    /// The standard library reads decimals with correct rounding.
    #[test]
    fn agrees_with_the_standard_library(text in "-?[0-9]\\.[0-9]{1,25}e-?[0-9]{1,3}") {
        let x: MaxPlus = text.parse().unwrap();
        prop_assert_eq!(x.to_f64(), text.parse::<f64>().unwrap());
        prop_assert_eq!(x.to_f32(), text.parse::<f32>().unwrap());
    }

    #[test]
    fn decides_next_to_a_midpoint(double in 1e-30..1e30f64, degree in 2..40i32, digits in 17..90u32) {
        let midpoint = (exactly(double) + exactly(double.next_up())) / BigInt::from(2);
        let scale = BigInt::from(10).pow(digits);
        let nudge = BigRational::new(&scale + 1, scale);
        let root = |power: BigRational| rational(&power).root(degree as usize).to_f64();
        prop_assert_eq!(root(midpoint.pow(degree) * &nudge), double.next_up());
        prop_assert_eq!(root(midpoint.pow(degree) / &nudge), double);
    }

    /// The library's logarithm is not proved, but is far better than the margin.
    #[test]
    fn logarithms_are_within_their_margin(scalars in proptest::collection::vec(radical(), 1..20)) {
        let logs = Logs::of(&scalars);
        prop_assert!(logs.error() < 1e-10);
        for (scalar, &log) in scalars.iter().zip(logs.values()) {
            let expected = scalar.to_f64().ln();
            prop_assert!(log == expected || (log - expected).abs() < logs.error() / 2.0);
            prop_assert!(scalar.is_zero() || logs.error() >= log.abs() * 32.0 * f64::EPSILON);
        }
    }

    /// ln(1 + t) lies between t - t²/2 and t for t > 0.
    #[test]
    fn logarithms_near_one_keep_their_digits(top in 1..u32::MAX, digits in 27..320u32) {
        let t = BigRational::new(top.into(), BigInt::from(10).pow(digits));
        let above = rational(&(&t + BigInt::from(1)));
        let one = Radical::one();
        let logs = Logs::near_one([[&above, &one, &one], [&one, &above.conj(), &one]]);
        let [up, down, error] = [logs.values()[0], logs.values()[1], logs.error()].map(exactly);
        prop_assert!(&up - &error <= &t - &t * &t && t <= &up + &error && up == -down);
        prop_assert!(logs.error() < 1e-13 * logs.values()[0] + 1e-300);
    }

    /// ln x = 2(z + z³/3 + …) for z = (x - 1)/(x + 1); twenty terms leave less than a 2⁻⁹⁰th of it.
    #[test]
    fn so_do_those_of_products_of_short_fractions(
        words in proptest::array::uniform3((1..1u64 << 62, 0..62u32)),
        nudges in proptest::array::uniform3((0..1u64 << 59, 0..64u32)),
    ) {
        let word = |k: usize| (words[k % 3].0 >> words[k % 3].1).max(1);
        let near = |k: usize| word(k) + ((nudges[k].0 % word(k).div_ceil(8)) >> nudges[k].1);
        let mut fractions = [0, 1, 2].map(|k| BigRational::new(near(k).into(), word(k + 1).into()));
        if word(0) % 2 == 0 {
            fractions = fractions.map(|fraction| fraction.recip());
        }
        let logs = Logs::near_one([fractions.each_ref().map(rational).each_ref()]);
        let x: BigRational = fractions.iter().product();
        let z = (&x - BigInt::from(1)) / (&x + BigInt::from(1));
        let term = |sum: BigRational, k: i32| sum * &z * &z + BigRational::new(2.into(), (2 * k + 1).into());
        let log = (0..20).rev().fold(BigRational::default(), term) * &z;
        let [value, error] = [logs.values()[0], logs.error() / 2.0].map(exactly);
        prop_assert!(&value - &error <= log && log <= &value + &error);
        prop_assert!(logs.error() < 2e-13 * logs.values()[0].abs() + 1e-300);
    }
}

#[test]
fn ties_go_to_even_and_the_range_ends() {
    let number = |text: &str| text.parse::<Radical>().unwrap();
    assert_eq!(number("9007199254740993").to_f64(), 9007199254740992.0);
    assert_eq!(number("9007199254740995").to_f64(), 9007199254740996.0);
    assert_eq!([number("0.125"), number("0.375")].map(|x| x.to_decimal(2)), ["0.12", "0.38"]);
    assert_eq!(number("2^(1/2)*1e400").to_f64(), f64::INFINITY);
    assert_eq!(number("2^(1/2)*1e-400").to_f64(), 0.0);
    assert_eq!(number("2^(1/2)*2^-1075").to_f64(), 5e-324);
    assert_eq!(number("2^(1/2)*1e400").to_significant(4), "1.414e400");
    assert_eq!(number("9.9996").to_significant(4), "10.00");
}

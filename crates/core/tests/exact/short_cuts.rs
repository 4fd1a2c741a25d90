//! Each quick way in machine words or doubles against its plain definition.

use crate::generate::*;
use maxtimes_core::{
    Algebra, BigInt, BigRational, ComparisonMatrix, Limits, Logs, Matrix, MaxPlus, Radical,
    Semifield, parallel, sorting,
};
use num_traits::Signed;
use proptest::{collection::vec, prelude::*, sample::select};

/// Words of every length, rich in twos and fives.
fn word() -> impl Strategy<Value = u64> {
    let rest =
        prop_oneof![Just(1u64), (any::<u64>(), 0..64u32).prop_map(|(x, by)| (x >> by).max(1))];
    (rest, 0..28u32, 0..64u32).prop_map(|(rest, fives, twos)| {
        let times = |x: u64, factor| x.checked_mul(factor).unwrap_or(x);
        times(times(rest, 5u64.pow(fives)), 1 << twos)
    })
}

fn ratio(top: u64, bottom: u64) -> BigRational {
    BigRational::new(top.into(), bottom.into())
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn fractions_of_words_are_reduced(top in word(), bottom in word()) {
        let read: Radical = format!("{top}/{bottom}").parse().unwrap();
        prop_assert_eq!(read.to_string(), ratio(top, bottom).to_string());
    }

    /// A leading sign sends the text the long way.
    #[test]
    fn short_text_reads_as_long_text_does(
        text in "[0-9]{1,21}([./][0-9]{0,21})?|[0-9]{0,9}[/:.aé ][0-9]{7,9}",
        algebra in select(&[Algebra::MaxPlus, Algebra::MinPlus]),
    ) {
        let (limits, signed) = (Limits::default(), format!("+{text}"));
        prop_assert_eq!(Radical::parse(&text, &limits), Radical::parse(&signed, &limits));
        if let Some(short) = algebra.parse_short::<MaxPlus>(&text, &limits) {
            prop_assert_eq!(Ok(short), algebra.parse(&signed, &limits));
        }
    }

    #[test]
    fn a_double_denotes_its_rational(
        double in prop_oneof![any::<u64>().prop_map(f64::from_bits), (word(), -130..70).prop_map(|(x, e)| x as f64 * 2f64.powi(e))],
    ) {
        let exact = BigRational::from_float(double);
        prop_assert_eq!(Radical::from_f64(double), exact.as_ref().and_then(Radical::from_rational));
        prop_assert_eq!(MaxPlus::from_f64(-double), exact.and_then(|x| MaxPlus::from_rational(&-x)));
    }

    #[test]
    fn the_sort_is_stable(mut items in vec((0..6u8, any::<u8>()), 0..40)) {
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        sorting::sort_by_key(&mut items, |item| item.0);
        prop_assert_eq!(items, expected);
    }

    #[test]
    fn comparisons_are_told_without_a_copy(
        order in 1..4usize,
        entries in vec(select(&["0", "1", "1", "1", "2", "1/2", "2^(1/2)", "2^(-1/2)"]), 9),
    ) {
        let a: Matrix = Matrix::from_fn(order, order, |i, j| entries[3 * i + j].parse().unwrap());
        let is_held = ComparisonMatrix::as_typed(a.clone()).is_ok_and(|held| *held.matrix() == a);
        prop_assert_eq!(ComparisonMatrix::could_hold(&a), is_held);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_double_and_its_rest_hold_91_bits(root in radical(), factors in vec((word(), word()), 3)) {
        let factors = factors.iter().map(|&(top, bottom)| rational(&ratio(top, bottom)));
        let numbers: Vec<_> = factors.flat_map(|x| [x.times(&root), x]).collect();
        let pairs = Radical::doubles_and_rests(&numbers.iter().collect::<Vec<_>>());
        for (number, pair) in numbers.iter().zip(pairs) {
            prop_assert_eq!(pair.is_none(), number.is_zero());
            let Some((near, rest)) = pair else { continue };
            prop_assert!(rest.abs() <= f64::EPSILON);
            let [near, rest] = [near, rest].map(|x| BigRational::from_float(x).unwrap());
            let exact = number.enclosure(200).unwrap().0;
            prop_assert!((&near + &near * rest - &exact).abs() * (BigInt::from(1) << 91) < exact);
        }
    }

    #[test]
    fn the_spread_passes_over_shared_zeros(
        pairs in vec((0..9u64, 1..9u64), 1..30),
        lone_zero in proptest::option::weighted(0.2, 0..30usize),
    ) {
        let x: Vec<_> = pairs.iter().map(|pair| Radical::from(pair.0)).collect();
        let mut y: Vec<_> = pairs.iter().map(|pair| Radical::from(pair.0.min(1) * pair.1)).collect();
        if let Some(place) = lone_zero {
            y[place % x.len()] = Radical::zero();
        }
        let (x, y) = (Logs::of(&x), Logs::of(&y));
        let gaps = || x.values().iter().zip(y.values()).map(|(x, y)| x - y);
        let plain = gaps().fold(f64::NAN, f64::max) - gaps().fold(f64::NAN, f64::min);
        prop_assert_eq!(x.spread_from(&y), if plain.is_finite() { plain } else { f64::INFINITY });
    }
}

#[test]
fn shared_work_keeps_its_order() {
    for is_shared in [false, true] {
        let mut squares = parallel::map(is_shared, 500, |k| k * k);
        parallel::each(is_shared, squares.iter_mut().zip(0..), |(square, k)| *square += k);
        assert!(squares.into_iter().eq((0..500).map(|k| k * k + k)));
    }
}

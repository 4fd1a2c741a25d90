//! MPFR as an independent reference.

use crate::generate::*;
use maxtimes_core::{BigRational, Logs, MaxPlus, Radical, Semifield};
use proptest::prelude::*;
use rug::{Float, Rational};

const PRECISION: u32 = 4000;

fn to_rug(value: &BigRational) -> Rational {
    value.to_string().parse().unwrap()
}

fn root(base: &BigRational, degree: u32) -> (Radical, Float) {
    (rational(base).root(degree as usize), Float::with_val(PRECISION, to_rug(base)).root(degree))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn order(a in positive(), b in positive(), j in 1..200u32, k in 1..200u32, bits in 30..1000u32) {
        let ((x, x_float), (y, y_float)) = (root(&a, j), root(&b, k));
        let (low, high) = x.over(&y).enclosure(bits).unwrap();
        prop_assume!(low != high);
        prop_assert_eq!(Some(x.cmp(&y)), x_float.partial_cmp(&y_float));
        // Rivals that agree with x in their first `bits` bits.
        for factor in [low, high] {
            let rival = y_float.clone() * to_rug(&factor);
            prop_assert_eq!(Some(x.cmp(&y.times(&rational(&factor)))), x_float.partial_cmp(&rival));
        }
    }

    #[test]
    fn rounding(a in positive(), b in positive(), degree in 2..2000u32) {
        let (x, float) = root(&a, degree);
        prop_assume!(x.to_rational().is_none());
        let (x, float) = (x.times(&rational(&b)), float * to_rug(&b));
        prop_assert_eq!(x.to_f64(), float.to_f64());
        prop_assert_eq!(x.to_f32(), float.to_f32());
        prop_assert_eq!(x.to_rug_float(300), Float::with_val(300, &float));
        let digits = |text: String| text.parse::<Radical>().unwrap();
        prop_assert_eq!(digits(x.to_significant(40)), digits(float.to_string_radix(10, Some(40))));
    }

    #[test]
    fn logarithms(a in positive(), degree in 1..50u32) {
        let (x, float) = root(&a, degree);
        for logs in [Logs::of([&x]), Logs::near_one([[&x, &Radical::one(), &Radical::one()]])] {
            prop_assert!((float.clone().ln() - logs.values()[0]).abs() <= logs.error() / 2.0);
        }
    }

    #[test]
    fn conversions(a in positive()) {
        let value = to_rug(&a);
        prop_assert_eq!(Radical::try_from(&value), Ok(rational(&a)));
        prop_assert_eq!(rational(&a).to_rug_rational(), Some(value.clone()));
        let negative = -value;
        prop_assert!(Radical::try_from(&negative).is_err());
        prop_assert_eq!(MaxPlus::from(&negative).to_rug_rational(), Some(negative));
    }
}

//! What stands between the scalars and their users: min-plus, limits and interruption.

use crate::generate::{max_plus, seeded};
use maxtimes_core::{
    Algebra, Limit, Limits, Matrix, MaxPlus, Notation, Radical, Semifield, interrupt::Signal,
};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn min_plus_adds_and_takes_the_lesser(x in max_plus(), y in max_plus()) {
        let algebra = Algebra::MinPlus;
        let double = |value: &MaxPlus| algebra.to_f64(value);
        prop_assert_eq!(double(&x.plus(&y)), double(&x).min(double(&y)));
        prop_assert_eq!(&algebra.parse::<MaxPlus>(&algebra.text(&x), &Limits::default())?, &x);
        prop_assert_eq!(double(&algebra.from_f64(double(&x)).unwrap()), double(&x));
    }
}

#[test]
fn min_plus_has_one_infinity() {
    let (algebra, limits) = (Algebra::MinPlus, Limits::default());
    assert!(algebra.parse::<MaxPlus>("-inf", &limits).is_err());
    assert_eq!(algebra.from_f64::<MaxPlus>(f64::NEG_INFINITY), None);
    let row = ["+Inf", "0", "5/2"].map(|text| algebra.parse::<MaxPlus>(text, &limits).unwrap());
    let json = |notation: Notation| {
        serde_json::to_string(&notation.in_algebra(algebra).vector(&row)).unwrap()
    };
    assert_eq!(json(Notation::Exact), r#"["inf","0","5/2"]"#);
    assert_eq!(json(Notation::Float), r#"["inf",0.0,2.5]"#);
}

#[test]
fn the_longest_number_meets_the_limit_on_bits() {
    let (short, long): (Radical, Radical) = ("3".parse().unwrap(), "1e100".parse().unwrap());
    let limits = Limits::default().with(Limit::Bits, 200);
    assert!(limits.check_bits([&short]).is_ok());
    assert_eq!(limits.check_bits([&short, &long]).unwrap_err().limit, Limit::Bits);
}

#[test]
fn a_signal_stops_only_the_threads_that_follow_it() {
    let work = |signal: Signal| {
        let worker = std::thread::spawn(move || {
            signal.follow();
            Matrix::<Radical>::identity(3)
        });
        worker.join().is_ok()
    };
    let raised = Signal::default();
    raised.raise();
    assert!(!work(raised));
    assert!(work(Signal::default()));
}

use crate::generate::*;
use maxtimes_core::{BigInt, BigRational, Limit, Limits, NumberError, Radical, Semifield};
use proptest::prelude::*;

fn number(text: &str) -> Radical {
    text.parse().unwrap()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn order_is_that_of_the_powers((a, x) in radical_with_power(), (b, y) in radical_with_power()) {
        prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        prop_assert_eq!(&a, &rational(&x).root(12));
    }

    #[test]
    fn tiny_gaps_are_seen((a, power) in radical_with_power(), digits in 10..300u32) {
        let scale = BigInt::from(10).pow(digits);
        let nudge = BigRational::new(&scale + 1, scale);
        prop_assert!(rational(&(&power * &nudge)).root(12) > a);
        prop_assert!(rational(&(&power / &nudge)).root(12) < a);
    }

    /// A leading space takes the text past the reader of short fractions.
    #[test]
    fn short_fractions_read_like_any_other(text in "[0-9]{0,21}[./]?[0-9]{0,21}[./e]?[0-9]?") {
        prop_assert_eq!(text.parse::<Radical>(), format!(" {text}").parse::<Radical>());
    }

    #[test]
    fn reading_never_panics(text in "[0-9()^*/.eE+ -]{0,24}") {
        let limits = Limits::default().with(Limit::Bits, 1 << 16);
        if let Ok(value) = Radical::parse(&text, &limits) {
            prop_assert_eq!(number(&value.to_string()), value);
        }
    }
}

#[test]
fn short_values_have_one_text() {
    for (typed, written) in [
        ("8^(1/6)", "2^(1/2)"),
        ("(1/4)^(1/3)", "1/2*2^(1/3)"),
        ("6^(1/2)*15^(1/2)", "3*10^(1/2)"),
        ("2^(1/2)*8^(1/2)", "4"),
        ("0.125", "1/8"),
        ("1e3/4", "250"),
    ] {
        assert_eq!(number(typed).to_string(), written);
    }
}

#[test]
fn equality_needs_no_factoring() {
    let (p, q) = ("170141183460469231731687303715884105727", "618970019642690137449562111");
    let product = number(&format!("{p}*{q}"));
    assert_eq!(number(&format!("{p}^(1/2)*{q}^(1/2)")), product.root(2));
    assert_eq!(product.root(2).times(&number(&format!("({p}/{q})^(1/2)"))), number(p));
}

#[test]
fn bad_text_is_refused_with_its_cause() {
    let cause = |text: &str| text.parse::<Radical>().unwrap_err();
    assert_eq!(cause("2^"), NumberError::Syntax);
    assert_eq!(cause("-2"), NumberError::Negative);
    assert_eq!(cause("1/0"), NumberError::DivisionByZero);
    assert_eq!(cause("0^-1"), NumberError::DivisionByZero);
    for huge in ["1e10001", "9^99999999999", "2^1e400"] {
        assert!(matches!(cause(huge), NumberError::Limit(_)), "{huge}");
    }
    assert!(serde_json::from_str::<Radical>(r#""-1""#).is_err());
}

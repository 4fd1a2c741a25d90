//! Numbers as people read them.

use maxtimes_core::{MaxPlus, Radical, Semifield};
use maxtimes_report::number::{brief, columns, decimal, equation, factor};

fn radical(text: &str) -> Radical {
    text.parse().unwrap()
}

#[test]
fn only_the_value_itself_goes_unmarked() {
    for (value, shown) in [
        ("1/2", "0.5"),
        ("100", "100"),
        ("1/3", "≈0.3333"),
        ("0.50001", "≈0.5000"),
        ("12345", "≈1.234e4"),
        ("1e-400", "1e-400"),
        ("2^(1/2)", "≈1.414"),
    ] {
        assert_eq!(decimal(&radical(value)), shown);
    }
    assert_eq!(decimal(&MaxPlus::zero()), "-inf");
}

#[test]
fn long_values_fall_back_to_marked_decimals() {
    let long = radical(&format!("1.{}", "3".repeat(300)));
    assert_eq!(brief(&long), "≈1.333");
    assert_eq!(columns(&[radical("1/2")]), [["0.5", "1/2"]]);
    assert_eq!(columns(&[radical("1/2"), long.clone()]), [["0.5", ""], ["≈1.333", ""]]);
    assert_eq!(equation("λ", &long), "λ ≈ 1.333");
    assert_eq!(brief(&radical("617/500")), "1.234");
    assert_eq!(brief(&radical("500/617")), "500/617");
}

#[test]
fn a_factor_near_one_keeps_its_first_telling_digit() {
    assert_eq!(factor(&radical("1.000000123")), "≈1.0000001");
    assert_eq!(factor(&radical("1")), "1");
}

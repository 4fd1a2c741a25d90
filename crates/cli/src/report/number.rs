//! Numbers for people. A decimal carries `≈` unless it is the value itself.

use maxtimes_core::Semifield;

const DIGITS: usize = 4;
/// Exact text longer than this says nothing to a reader, and is left to `--json`.
const LONGEST_EXACT: usize = 48;
const LONGEST_IN_COLUMN: usize = 24;

/// `0.5` or `≈0.3333`.
pub(crate) fn decimal<S: Semifield>(value: &S) -> String {
    with_digits(value, DIGITS)
}

fn with_digits<S: Semifield>(value: &S, digits: usize) -> String {
    let text = value.to_significant(digits);
    if text.parse().is_ok_and(|read: S| read == *value) {
        trimmed(&text)
    } else {
        format!("≈{text}")
    }
}

/// A decimal without the zeros that end its fractional part.
pub(crate) fn trimmed(decimal: &str) -> String {
    let (digits, exponent) = decimal.split_at(decimal.find('e').unwrap_or(decimal.len()));
    if !digits.contains('.') {
        return decimal.to_owned();
    }
    format!("{}{exponent}", digits.trim_end_matches('0').trim_end_matches('.'))
}

fn exact<S: Semifield>(value: &S, longest: usize) -> Option<String> {
    // Writing out a huge number only to measure it would take longer than the rating.
    (value.bits() <= 1024).then(|| value.to_string()).filter(|text| text.len() <= longest)
}

/// For each entry its decimal, and for the next column its exact text where that says something
/// more. If any exact text is long, none is given.
pub(crate) fn columns<S: Semifield>(vector: &[S]) -> Vec<[String; 2]> {
    let exact: Option<Vec<String>> = vector.iter().map(|x| exact(x, LONGEST_IN_COLUMN)).collect();
    let mut exact = exact.into_iter().flatten();
    let cells = |value| {
        let decimal = decimal(value);
        let exact = exact.next().filter(|exact| *exact != decimal);
        [decimal, exact.unwrap_or_default()]
    };
    vector.iter().map(cells).collect()
}

/// The shortest exact form, such as `1/3` or `1.234`, or else a marked decimal.
pub(crate) fn brief<S: Semifield>(value: &S) -> String {
    match exact(value, LONGEST_EXACT) {
        Some(exact) if exact.len() <= 3 => exact,
        exact => {
            let decimal = decimal(value);
            let better = |exact: &String| decimal.starts_with('≈') || exact.len() <= decimal.len();
            exact.filter(better).unwrap_or(decimal)
        }
    }
}

/// A decimal with enough digits, within reason, to tell a factor from 1.
pub(crate) fn factor<S: Semifield>(value: &S) -> String {
    let one = S::one();
    let telling = |digits: &usize| value.to_significant(*digits) != one.to_significant(*digits);
    with_digits(value, (DIGITS..=20).find(telling).unwrap_or(DIGITS))
}

/// `λ = 2`, `λ = 3/2 = 1.5`, `λ = 2^(1/2) ≈ 1.414` or, if the exact text is long, `λ ≈ 1.414`.
pub(crate) fn equation<S: Semifield>(name: &str, value: &S) -> String {
    let decimal = factor(value);
    let ending = match decimal.strip_prefix('≈') {
        Some(rounded) => format!("≈ {rounded}"),
        None => format!("= {decimal}"),
    };
    match exact(value, LONGEST_EXACT) {
        Some(exact) if exact == decimal => format!("{name} = {exact}"),
        Some(exact) => format!("{name} = {exact} {ending}"),
        None => format!("{name} {ending}"),
    }
}

/// `1 pair` or `6 pairs`.
pub(crate) fn count(amount: usize, noun: &str) -> String {
    format!("{amount} {noun}{}", if amount == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;
    use maxtimes_core::{MaxPlus, Radical};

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
}

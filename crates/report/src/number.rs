//! Numbers for people. A decimal carries `≈` unless it is the value itself.

use maxtimes_core::Semifield;

const DIGITS: usize = 4;
/// Exact text longer than this says nothing to a reader, and is left to `--json`.
const LONGEST_EXACT: usize = 48;
const LONGEST_IN_COLUMN: usize = 24;

/// `0.5` or `≈0.3333`.
pub fn decimal<S: Semifield>(value: &S) -> String {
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
pub fn trimmed(decimal: &str) -> String {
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
pub fn columns<S: Semifield>(vector: &[S]) -> Vec<[String; 2]> {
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
pub fn brief<S: Semifield>(value: &S) -> String {
    match exact(value, LONGEST_EXACT) {
        Some(exact) if exact.len() <= 3 => exact,
        exact => {
            let decimal = decimal(value);
            let better = |exact: &String| decimal.starts_with('≈') || exact.len() <= decimal.len();
            exact.filter(better).unwrap_or(decimal)
        }
    }
}

/// As [`brief`], but a root, such as a group's mean, is a decimal that the eye can compare.
pub(crate) fn judgment<S: Semifield>(value: &S) -> String {
    if value.to_rational().is_some() { brief(value) } else { decimal(value) }
}

/// A decimal with enough digits, within reason, to tell a factor from 1.
pub fn factor<S: Semifield>(value: &S) -> String {
    let one = S::one();
    let telling = |digits: &usize| value.to_significant(*digits) != one.to_significant(*digits);
    with_digits(value, (DIGITS..=20).find(telling).unwrap_or(DIGITS))
}

/// `λ = 2`, `λ = 3/2 = 1.5`, `λ = 2^(1/2) ≈ 1.414` or, if the exact text is long, `λ ≈ 1.414`.
pub fn equation<S: Semifield>(name: &str, value: &S) -> String {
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
pub fn count(amount: usize, noun: &str) -> String {
    format!("{amount} {noun}{}", if amount == 1 { "" } else { "s" })
}

//! The ways in which people write one number, brought to the exact text that the core reads.

use super::marks::{self, Habit, is_whole};
use crate::options::DecimalMark;
use std::fmt::Write;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Fault {
    #[error("is a date: a spreadsheet turned a fraction into a date; type it as =1/3")]
    Date,
    #[error("is a time: a spreadsheet turned a ratio into a time of day; type 3:1 as =3/1")]
    Time,
    #[error("is a spreadsheet's error value; mend its formula or empty the cell")]
    ErrorValue,
    #[error("may be an accountant's negative number; write it without brackets")]
    Bracketed,
    #[error("has a sign after its slash, and so reads two ways; write the sign first")]
    SignedDivisor,
    #[error("is not a number")]
    Marks,
}

/// Whether the core may read the cell as it stands. It would take 1/3/2026 for a quotient.
#[inline]
pub(crate) fn is_plain(cell: &str) -> bool {
    starts_plainly(cell)
        && cell.bytes().fold(0u8, |slashes, byte| slashes.saturating_add((byte == b'/').into())) < 2
}

#[inline]
pub(crate) fn starts_plainly(cell: &str) -> bool {
    !matches!(cell.as_bytes(), [b'(', ..] | [b'0', b'0'..=b'9', ..])
}

/// The cell as exact text, and the [`Habit`]s that it shows.
pub(crate) fn respell(cell: &str, mark: DecimalMark) -> Result<(String, u8), Fault> {
    let text = to_ascii(cell);
    let text = text.strip_prefix(['=', '\'']).unwrap_or(&text).trim_matches(['"', ' ']);
    if let Some(fault) = fault(text) {
        return Err(fault);
    }
    if let Some(word) = infinity(text) {
        return Ok((word.to_owned(), 0));
    }
    let (mut text, mut habits) = marks::remove_marks(text, mark).ok_or(Fault::Marks)?;
    let mut rewrite = |habit: Habit, rule: fn(&str) -> Option<String>| {
        if let Some(rewritten) = rule(&text) {
            text = rewritten;
            habits |= habit.bit();
        }
    };
    rewrite(Habit::Mixed, mixed_number);
    rewrite(Habit::Ratio, |text| {
        (!text.contains(['/', '*']) && text.matches(':').count() == 1)
            .then(|| text.replace(':', "/"))
    });
    rewrite(Habit::Percent, |text| Some(format!("{}e-2", text.strip_suffix('%')?.trim_end())));
    Ok((square_root(&text).unwrap_or(text), habits))
}

fn to_ascii(cell: &str) -> String {
    let mut text = String::with_capacity(cell.len());
    for c in cell.chars() {
        match c {
            '−' | '–' => text.push('-'),
            '⁄' | '∕' | '÷' => text.push('/'),
            '×' | '·' | '⋅' => text.push('*'),
            '\u{a0}' | '\u{2009}' | '\u{202f}' | '’' => text.push(marks::GROUPING),
            '¼'..='¾' | '⅐'..='⅞' => {
                text.push(' ');
                text.extend(c.nfkc().map(|c| if c == '⁄' { '/' } else { c }));
            }
            '！'..='～' => text.extend(c.nfkc()),
            _ => text.push(c),
        }
    }
    // Julia writes an exact fraction with two slashes.
    if text.contains("//") { text.replace("//", "/") } else { text }
}

/// The zero of max-plus, and of min-plus too.
pub(crate) fn is_epsilon(cell: &str) -> bool {
    ["ε", "ϵ"].contains(&cell)
}

fn infinity(text: &str) -> Option<&'static str> {
    let is_infinity = |word: &str| ["inf", "infinity", "∞"].contains(&&*word.to_lowercase());
    match text.strip_prefix('-') {
        Some(size) => is_infinity(size).then_some("-inf"),
        None if is_epsilon(text) => Some("-inf"),
        None => is_infinity(text.trim_start_matches('+')).then_some("inf"),
    }
}

fn fault(text: &str) -> Option<Fault> {
    let is_error = text.starts_with('#')
        && (text.ends_with(['!', '?']) || ["#N/A", "#NV"].contains(&text) || text.ends_with("##"));
    let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let is_bracketed =
        inner.is_some_and(|inner| inner.split(['.', ',']).all(is_whole) && !inner.is_empty());
    let clock: Vec<&str> = text.trim_end_matches([' ', 'A', 'P', 'M']).split(':').collect();
    let is_time = clock.len() > 1
        && clock.iter().all(|part| is_whole(part) && part.len() <= 2)
        && (clock.len() == 3 || clock.iter().any(|part| is_padded(part)));
    let is_decimal = |part: &str| part.trim().parse::<f64>().is_ok();
    let has_signed_divisor = text.split_once('/').is_some_and(|(top, bottom)| {
        bottom.trim_start().starts_with(['-', '+']) && is_decimal(top) && is_decimal(bottom)
    });
    [
        (has_signed_divisor, Fault::SignedDivisor),
        (is_error, Fault::ErrorValue),
        (is_bracketed, Fault::Bracketed),
        (is_time, Fault::Time),
        (is_date(text), Fault::Date),
    ]
    .into_iter()
    .find_map(|(found, fault)| found.then_some(fault))
}

fn is_padded(digits: &str) -> bool {
    digits.len() == 2 && digits.starts_with('0')
}

fn is_date(text: &str) -> bool {
    const MONTHS: &str = "jan feb mar apr may jun jul aug sep sept oct nov dec january february \
        march april june july august september mär mrz mai okt dez janv févr mars avr juin juil \
        août ene abr ago fev mrt mei янв фев мар апр май июн июл авг сен окт ноя дек";
    let is_month = |word: &str| {
        word.starts_with(char::is_alphabetic) && MONTHS.split(' ').any(|m| m == word.to_lowercase())
    };
    let is_short = |part: &str| is_whole(part) && part.len() <= 2;
    let is_year = |part: &str| is_whole(part) && [2, 4].contains(&part.len());
    let parts: Vec<&str> =
        text.split(['-', '/', '.', ' ', 'T']).filter(|part| !part.is_empty()).take(4).collect();
    let joined_by = |count| ['-', '/', '.'].iter().any(|c| text.matches(*c).count() == count);
    match parts[..] {
        [day, month, ..] if is_short(day) && is_month(month) => true,
        [month, day] if is_month(month) => is_year(day) || is_short(day) && text.contains('-'),
        [day, month] if is_short(day) && is_short(month) => is_padded(day) && text.contains('/'),
        [first, second, third, ..] if is_short(second) && joined_by(2) && !text.contains(" /") => {
            let day_first =
                is_short(first) && is_year(third) && !text.contains(&format!("{second} "));
            let year_first = is_year(first) && is_short(third);
            (day_first || year_first) && parts.get(3).is_none_or(|time| time.contains(':'))
        }
        _ => text.starts_with(|c: char| c.is_ascii_digit()) && text.ends_with(['日', '일']),
    }
}

/// `1 1/2` as `3/2`.
fn mixed_number(text: &str) -> Option<String> {
    let (sign, size) = text.strip_prefix('-').map_or(("", text), |size| ("-", size));
    let (whole, fraction) = size.split_once(' ')?;
    let (top, bottom) = fraction.trim_start().split_once('/')?;
    let read = |part: &str| part.parse::<u64>().ok().filter(|_| is_whole(part)).map(u128::from);
    let (whole, top, bottom) = (read(whole)?, read(top)?, read(bottom)?);
    (top < bottom).then(|| format!("{sign}{}/{bottom}", whole * bottom + top))
}

/// `sqrt(2)` or `√2`, at the end of a product, as `(2)^(1/2)`.
fn square_root(text: &str) -> Option<String> {
    let (before, operand) = text.split_once("sqrt").or_else(|| text.split_once('√'))?;
    let times = if before.ends_with(|c: char| c.is_ascii_digit()) { "*" } else { "" };
    if !times.is_empty() && before.contains('/') || before.contains('^') {
        return None;
    }
    let inside = operand.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let operand = inside.or(is_whole(operand).then_some(operand))?;
    Some(format!("{before}{times}({operand})^(1/2)"))
}

/// A float as the shortest decimal that reads back to it.
pub(crate) fn shortest(float: impl std::fmt::Debug) -> String {
    // `Debug` turns to an exponent where `Display` would write hundreds of zeros.
    let mut text = String::with_capacity(24);
    // Writing to a string cannot fail.
    let _ = write!(text, "{float:?}");
    text.truncate(text.strip_suffix(".0").unwrap_or(&text).len());
    text
}

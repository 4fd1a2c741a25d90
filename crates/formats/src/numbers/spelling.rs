//! The ways in which people write one number, brought to the exact text that the core reads.

use super::marks;
use crate::DecimalMark;
use maxtimes_core::{Limit, Limits, MaxPlus, NumberError, Radical, Semifield};
use unicode_normalization::UnicodeNormalization;

/// What a cell looks like. A mistyped number of a known kind, such as a date, counts as a number,
/// so that it is refused and not taken for a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Blank,
    Missing,
    Number,
    Text,
}

impl Kind {
    pub(crate) fn of(cell: &str) -> Self {
        match cell {
            "" => Self::Blank,
            _ if is_whole(cell) => Self::Number,
            _ if is_missing(cell) => Self::Missing,
            _ if is_number(cell) => Self::Number,
            _ => Self::Text,
        }
    }

    pub(crate) fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Missing)
    }
}

pub(crate) fn is_whole(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn is_missing(cell: &str) -> bool {
    const MARKS: [&str; 15] = [
        "", "?", "-", "*", "na", "nan", "null", "n/a", "none", "<na>", "missing", "--", "---", "–",
        "—",
    ];
    MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

fn is_number(cell: &str) -> bool {
    match guess(cell) {
        Ok(text) => !matches!(cheap_value(&text), Err(NumberError::Syntax)),
        Err(fault) => fault != Fault::Marks,
    }
}

/// The value, roughly: only for telling names, weights and totals from judgments.
pub(crate) fn approximate(cell: &str) -> Option<f64> {
    cheap_value(&guess(cell).ok()?).ok()
}

pub(crate) fn is_one(cell: &str) -> bool {
    cell == "1" || approximate(cell) == Some(1.0)
}

fn guess(cell: &str) -> Result<String, Fault> {
    let with = |mark| respell(cell, mark).map(|(text, _)| text);
    with(DecimalMark::Comma)
        .ok()
        .filter(|_| cell.contains(','))
        .map_or_else(|| with(DecimalMark::Point), Ok)
}

fn cheap_value(text: &str) -> Result<f64, NumberError> {
    if let Ok(value) = text.parse() {
        return Ok(value);
    }
    if !text.bytes().all(|byte| byte.is_ascii_digit() || b"+-./*^()eE ".contains(&byte)) {
        return Err(NumberError::Syntax);
    }
    let limits = Limits::default().with(Limit::Bits, 1024).with(Limit::Digits, 300);
    let signed = MaxPlus::parse(text, &limits).map(|value| value.to_f64());
    signed.or_else(|_| Radical::parse(text, &limits).map(|value| value.to_f64()))
}

/// A reading that deserves a note.
#[derive(Clone, Copy)]
pub(super) enum Habit {
    DecimalComma,
    Thousands,
    Mixed,
    Ratio,
    Percent,
}

impl Habit {
    pub(super) const NOTES: [&str; 5] = [
        "read commas in numbers as decimal marks",
        "read marks between groups of three digits as thousands separators",
        "read a whole number before a fraction as their sum, so that 1 1/2 is 3/2",
        "read a:b as the ratio a/b",
        "read percentages as hundredths",
    ];

    pub(super) fn bit(self) -> u8 {
        1 << self as u8
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Fault {
    #[error("is a date: a spreadsheet turned a fraction into a date; type it as =1/3")]
    Date,
    #[error("is a time: a spreadsheet turned a ratio into a time of day; type 3:1 as =3/1")]
    Time,
    #[error("is a spreadsheet's error value; mend its formula or empty the cell")]
    ErrorValue,
    #[error("may be an accountant's negative number; write it without brackets")]
    Bracketed,
    #[error("is not a number")]
    Marks,
}

/// Whether the core may read the cell as it stands. It would take 1/3/2026 for a quotient.
#[inline]
pub(super) fn is_plain(cell: &str) -> bool {
    !matches!(cell.as_bytes(), [b'(', ..] | [b'0', b'0'..=b'9', ..])
        && cell.bytes().fold(0u8, |slashes, byte| slashes.saturating_add((byte == b'/').into())) < 2
}

/// The cell as exact text, and the [`Habit`]s that it shows.
pub(super) fn respell(cell: &str, mark: DecimalMark) -> Result<(String, u8), Fault> {
    let text = to_ascii(cell);
    let text = text.strip_prefix(['=', '\'']).unwrap_or(&text).trim_matches(['"', ' ']);
    if let Some(fault) = fault(text) {
        return Err(fault);
    }
    if let Some(word) = infinity(text) {
        return Ok((word.to_owned(), 0));
    }
    let (mut text, mut habits) = marks::remove(text, mark).ok_or(Fault::Marks)?;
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

fn infinity(text: &str) -> Option<&'static str> {
    let is_infinity = |word: &str| ["inf", "infinity", "∞"].contains(&&*word.to_lowercase());
    match text.strip_prefix('-') {
        Some(size) => is_infinity(size).then_some("-inf"),
        None if ["ε", "ϵ"].contains(&text) => Some("-inf"),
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
    [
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

//! What a cell looks like, before it is read exactly.

use super::{
    marks::is_whole,
    spelling::{Fault, respell},
};
use crate::options::DecimalMark;
use maxtimes_core::{Limit, Limits, MaxPlus, NumberError, Radical, Semifield};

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
            _ if is_whole(cell) || plain_value(cell).is_some() => Self::Number,
            _ if is_missing(cell) => Self::Missing,
            _ if is_number(cell) => Self::Number,
            _ => Self::Text,
        }
    }

    pub(crate) fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Missing)
    }
}

pub(crate) fn is_missing(cell: &str) -> bool {
    const MARKS: [&str; 15] = [
        "", "?", "-", "*", "na", "nan", "null", "n/a", "none", "<na>", "missing", "--", "---", "–",
        "—",
    ];
    MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(cell)) || is_dot(cell)
}

/// How the toolboxes of max-plus algebra print its zero.
pub(crate) fn is_dot(cell: &str) -> bool {
    [".", "·", "⋅", "𝟘"].contains(&cell)
}

fn is_number(cell: &str) -> bool {
    // A formula with no result must be refused, and not pass for a name.
    if matches!(cell.as_bytes(), [b'=', next, ..] if !b"= <>".contains(next)) {
        return true;
    }
    match guess(cell) {
        Ok(text) => !matches!(cheap_value(&text), Err(NumberError::Syntax)),
        Err(fault) => fault != Fault::Marks,
    }
}

/// The value, roughly: only for telling names, weights and totals from judgments.
pub(crate) fn approximate(cell: &str) -> Option<f64> {
    if cell.is_empty() {
        return None;
    }
    plain_value(cell).or_else(|| cheap_value(&guess(cell).ok()?).ok())
}

/// The value of a plain decimal or fraction, which nearly every cell is.
fn plain_value(cell: &str) -> Option<f64> {
    let decimal = |text: &str| {
        // A leading zero may be that of a date.
        let is_plain = matches!(text.as_bytes(), [b'1'..=b'9', ..] | [b'0'] | [b'0', b'.', ..]);
        if is_plain { text.parse::<f64>().ok() } else { None }
    };
    let value = match cell.bytes().position(|byte| byte == b'/') {
        Some(slash) => decimal(&cell[..slash])? / decimal(&cell[slash + 1..])?,
        None => decimal(cell)?,
    };
    value.is_finite().then_some(value)
}

/// Whether this is 1, or as near to it as a float that was meant to be.
pub(crate) fn is_one(cell: &str) -> bool {
    let may_be_number = cell.len() > 1 && !cell.starts_with(char::is_alphabetic);
    cell == "1"
        || may_be_number && approximate(cell).is_some_and(|value| (value - 1.0).abs() < 3e-7)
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

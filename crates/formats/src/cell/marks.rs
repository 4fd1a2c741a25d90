//! Decimal marks and thousands separators.

use crate::options::DecimalMark;

/// A reading that deserves a note.
#[derive(Clone, Copy)]
pub(crate) enum Habit {
    DecimalComma,
    Thousands,
    Mixed,
    Ratio,
    Percent,
}

impl Habit {
    pub(crate) const NOTES: [&str; 5] = [
        "read commas in numbers as decimal marks",
        "read marks between groups of three digits as thousands separators",
        "read a whole number before a fraction as their sum, so that 1 1/2 is 3/2",
        "read a:b as the ratio a/b",
        "read percentages as hundredths",
    ];

    pub(crate) fn bit(self) -> u8 {
        1 << self as u8
    }
}

pub(crate) fn is_whole(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Groups thousands under either decimal mark. Narrow and no-break spaces are brought to it.
pub(crate) const GROUPING: char = '\'';

/// The text with points for decimal marks and no grouping, and the [`Habit`]s that it showed;
/// `None` if its marks make no sense under `mark`.
pub(crate) fn remove_marks(text: &str, mark: DecimalMark) -> Option<(String, u8)> {
    let (decimal, other) = if mark == DecimalMark::Comma { (',', '.') } else { ('.', ',') };
    let in_number = |c: char| c.is_ascii_digit() || matches!(c, '.' | ',' | GROUPING);
    let (mut plain, mut habits) = (String::with_capacity(text.len()), 0);
    for piece in text.split_inclusive(|c| !in_number(c)) {
        let number = piece.trim_end_matches(|c| !in_number(c));
        let (whole, places) =
            number.split_once(decimal).map_or((number, None), |(a, b)| (a, Some(b)));
        if whole.contains([other, GROUPING]) {
            if !is_grouped(whole, other) && !is_grouped(whole, GROUPING) {
                return None;
            }
            habits |= Habit::Thousands.bit();
        }
        plain.extend(whole.chars().filter(char::is_ascii_digit));
        if let Some(places) = places {
            if !is_whole(places) && (decimal == ',' || !places.is_empty()) {
                return None;
            }
            habits |= if decimal == ',' { Habit::DecimalComma.bit() } else { 0 };
            plain.extend([".", places]);
        }
        plain.push_str(&piece[number.len()..]);
    }
    Some((plain, habits))
}

fn is_grouped(whole: &str, separator: char) -> bool {
    let mut groups = whole.split(separator);
    groups
        .next()
        .is_some_and(|first| is_whole(first) && first.len() <= 3 && !first.starts_with('0'))
        && groups.all(|group| is_whole(group) && group.len() == 3)
}

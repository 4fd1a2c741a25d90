//! Decimal marks and thousands separators.

use super::spelling::{Habit, is_whole};
use crate::{
    DecimalMark,
    error::{Result, refuse},
    table::Table,
    wording::quoted,
};

/// Groups thousands under either decimal mark. Narrow and no-break spaces are brought to it.
pub(super) const GROUPING: char = '\'';

/// The text with points for decimal marks and no grouping, and the [`Habit`]s that it showed;
/// `None` if its marks make no sense under `mark`.
pub(super) fn remove(text: &str, mark: DecimalMark) -> Option<(String, u8)> {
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

/// The decimal mark of a table in which some number holds a comma.
pub(super) fn detect(table: &Table) -> Result<DecimalMark> {
    let (mut point, mut comma, mut open_point, mut open_comma) = (None, None, None, None);
    for spot in (0..table.height()).flat_map(|row| table.row(row)).map(|(_, spot)| spot) {
        let cell = table.text(spot);
        if !cell.contains(['.', ',']) {
            continue;
        }
        let fits = |mark| remove(cell, mark).is_some();
        let witness = match (fits(DecimalMark::Point), fits(DecimalMark::Comma)) {
            (true, false) => &mut point,
            (false, true) => &mut comma,
            (true, true) if cell.contains(',') => &mut open_comma,
            (true, true) => &mut open_point,
            (false, false) => continue,
        };
        witness.get_or_insert(spot);
    }
    let show = |spot| format!("{} ({})", quoted(table.text(spot)), table.place(spot));
    let settle = "--decimal point or --decimal comma";
    match (point, comma, open_point.or(open_comma)) {
        (Some(point), Some(comma), _) => {
            refuse!("{} has a decimal point but {} a decimal comma", show(point), show(comma))
        }
        (None, Some(_), _) if open_point.is_none() => Ok(DecimalMark::Comma),
        (None, _, Some(open)) => {
            refuse!(
                "the mark in {} may start decimals or group thousands; give {settle}",
                show(open)
            )
        }
        _ => Ok(DecimalMark::Point),
    }
}

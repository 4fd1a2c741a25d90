//! Lines that start as comments do, but are rows: `# of stops` is a name, and knitr marks all that
//! R prints with `##`.

use super::delimited::SPACE;
use crate::{
    cell::{Kind, is_whole},
    error::{Result, refusal},
    grid::Row,
    lines::{is_comment, lines},
};
use maxtimes_core::sorting;
use std::collections::HashSet;

/// The printed lines alone, if nothing else in the text looks like a table.
pub(super) fn printed_output(text: &str) -> Option<String> {
    let is_row = |line: &str| {
        let mut numbers =
            line.split([' ', '\t', ',', ';']).filter(|word| Kind::of(word) == Kind::Number);
        !line.contains(['(', '=']) && numbers.next().is_some()
    };
    let printed = |line| ["##", "#>"].iter().find_map(|mark| str::strip_prefix(line, mark));
    let has_table =
        lines(text).any(|(_, line)| !is_comment(line) && printed(line).is_none() && is_row(line));
    (!has_table && lines(text).filter_map(|(_, line)| printed(line)).any(is_row))
        .then(|| lines(text).flat_map(|(_, line)| [printed(line).unwrap_or(""), "\n"]).collect())
}

/// Moves the `marked` lines that are rows in among the others, and gives the number that remain.
///
/// A marked line is a row if its name is used elsewhere, or if it has the shape of the others and
/// is not one of theirs, struck out.
pub(super) fn restore<'a>(
    rows: &mut Vec<Row<'a>>,
    marked: Vec<Row<'a>>,
    separator: char,
) -> Result<usize> {
    let count = marked.len();
    let name = |row: &Row| match separator {
        SPACE => row
            .cells()
            .take(row.len() - values_at_end(row).min(row.len() - 1))
            .collect::<Vec<_>>()
            .join(" "),
        _ => row.cell(0).to_owned(),
    };
    let may_be_row = |row: &Row| {
        row.len() > 1
            && row.cell(0).starts_with(['#', '%'])
            && name(row).contains(char::is_alphabetic)
    };
    let marked: Vec<Row> = marked.into_iter().filter(may_be_row).collect();
    if marked.is_empty() {
        return Ok(count);
    }
    let first_cells = rows.iter().flat_map(|row| row.cells().take(2));
    let known: HashSet<&str> =
        first_cells.chain(rows.iter().take(4).flat_map(Row::cells)).collect();

    let marks_names = separator != SPACE
        && (marked.iter().any(|row| row.cells().skip(1).any(is_comment))
            || known.iter().any(|cell| is_comment(cell)));
    let shapes: HashSet<_> = rows.iter().take(64).filter_map(|row| shape(row, separator)).collect();
    let has_numbers = rows.iter().take(64).any(|row| values_at_end(row) > 0);
    let mut names = Vec::new();
    let mut is_row = Vec::new();
    for row in &marked {
        let (name, shape) = (name(row), shape(row, separator));
        let is_struck_out = known.contains(name.trim_start_matches(['#', '%', ' ']))
            && !known.contains(name.as_str());
        let is_setting = row.len() == 2 && is_whole(row.cell(1));
        let fits = !is_struck_out
            && !is_setting
            && shape.is_some_and(|shape| shapes.contains(&shape) || !has_numbers);
        let is_pair = separator != SPACE && shape.is_some_and(|(_, has_two_names)| has_two_names);
        let is_lone = || marked.iter().filter(|other| other.cell(0) == name).nth(1).is_none();
        if fits
            && is_pair
            && !marks_names
            && known.contains(row.cell(1))
            && !(is_name_after_mark(&name, row.cell(1)) && marked.len() <= 64 && is_lone())
        {
            let error = refusal!(Ambiguous, "this may be a pair or a comment");
            return Err(error
                .at(format_args!("row {}", row.number))
                .advising("put its first name in double quotes, or delete the line", &[]));
        }
        is_row.push(
            fits && (!is_pair || marks_names || !has_numbers) || known.contains(name.as_str()),
        );
        names.extend(fits.then_some(name));
    }
    let is_heading = |row: &Row| {
        let line = row.cells().collect::<Vec<_>>().join(" ");
        values_at_end(row) == 0
            && (names.iter().take(64).any(|name| line.starts_with(name))
                || separator != SPACE && row.cells().skip(1).any(is_comment))
    };
    let before = rows.len();
    rows.extend(
        marked
            .into_iter()
            .zip(is_row)
            .filter(|(row, is_row)| *is_row || is_heading(row))
            .map(|(row, _)| row),
    );
    sorting::sort_by_key(rows, |row| row.number);
    Ok(count - (rows.len() - before))
}

/// Whether a whole name, capitalised as the `other` is, follows a `#`. In `# of stops` and
/// `% on time` the mark is the name's first word.
fn is_name_after_mark(text: &str, other: &str) -> bool {
    text.strip_prefix("# ").is_some_and(|name| {
        name.starts_with(char::is_uppercase) == other.starts_with(char::is_uppercase)
            && !name.to_lowercase().starts_with("of ")
    })
}

fn values_at_end(row: &Row) -> usize {
    (0..row.extent()).rev().take_while(|&column| Kind::of(row.cell(column)).is_value()).count()
}

/// For a row with a name and then numbers: its length, and whether a second name follows the
/// first. Between spaces, where a name has any number of words, the length is that of its numbers.
fn shape(row: &Row, separator: char) -> Option<(usize, bool)> {
    let values = values_at_end(row);
    match Kind::of(row.cell(0)) {
        Kind::Text if separator == SPACE => (values > 1).then_some((values, false)),
        Kind::Text if row.cells().any(|cell| Kind::of(cell).is_value()) => {
            Some((row.len(), Kind::of(row.cell(1)) == Kind::Text))
        }
        _ => None,
    }
}

//! Lines with a separator between cells, and quotes around any cell that needs them.

use crate::{
    grid::{Row, is_padding, map_rows},
    lines::{first_line, is_comment, lines},
};
use std::borrow::Cow;

/// Stands for any run of white space.
pub(crate) const SPACE: char = ' ';

/// The rows that are neither blank lines nor comments, and the number of comments.
pub(crate) fn rows(text: &str, separator: char) -> (Vec<Row<'_>>, usize) {
    let mut comments = 0;
    let mut is_kept = |line: &str| {
        comments += usize::from(is_comment(line));
        !is_comment(line) && !line.chars().all(|c| is_padding(c) && (c != separator || c == SPACE))
    };
    if memchr::memchr(b'"', text.as_bytes()).is_none() {
        let lines: Vec<_> = lines(text).filter(|(_, line)| is_kept(line)).collect();
        let rows = map_rows(lines.len(), |index| {
            let (number, line) = lines[index];
            let cells = without_remark(line);
            (unquoted_row(number, cells, separator), cells.len() < line.len())
        });
        comments += rows.iter().filter(|(_, has_remark)| *has_remark).count();
        return (rows.into_iter().map(|(row, _)| row).collect(), comments);
    }
    let (mut rows, mut rest, mut number) = (Vec::new(), text, 1);
    while !rest.is_empty() {
        let (line, mut after) = first_line(rest);
        if is_kept(line) {
            let row;
            (row, after) = quoted_row(number, rest, separator);
            rows.push(row);
        }
        number += lines(&rest[..rest.len() - after.len()]).count();
        rest = after;
    }
    (rows, comments)
}

/// The line without a `# remark` after its last number.
fn without_remark(line: &str) -> &str {
    let Some(at) = memchr::memchr(b'#', line.as_bytes()) else { return line };
    let (cells, remark) = line.split_at(at);
    let follows_number =
        cells.ends_with([' ', '\t']) && cells.trim_end().ends_with(|c: char| c.is_ascii_digit());
    if follows_number && remark.starts_with("# ") { cells } else { line }
}

fn unquoted_row(number: usize, line: &str, separator: char) -> Row<'_> {
    // Rows copied out of MATLAB code keep their semicolons.
    let line =
        if separator == ';' { line } else { line.trim_end_matches(' ').trim_end_matches(';') };
    let mut start = 0;
    if separator == SPACE || !separator.is_ascii() {
        let mut row = Row::new(number, line, 0);
        let separates = |c: char| c == separator || separator == SPACE && c.is_whitespace();
        for (end, mark) in line.match_indices(separates).chain([(line.len(), "")]) {
            if start < end || separator != SPACE {
                row.mark(start, end);
            }
            start = end + mark.len();
        }
        return row;
    }
    let ends = || memchr::memchr_iter(separator as u8, line.as_bytes());
    let mut row = Row::new(number, line, ends().count() + 1);
    for end in ends() {
        row.mark(start, end);
        start = end + 1;
    }
    row.mark(start, line.len());
    row
}

/// One row, which may span lines inside quotes, and the text after it.
fn quoted_row(number: usize, mut text: &str, separator: char) -> (Row<'static>, &str) {
    let is_gap =
        |c: char| is_padding(c) && !matches!(c, '\n' | '\r') && (c != separator || c == SPACE);
    let ends_cell = |c: char| {
        matches!(c, '\n' | '\r') || c == separator || separator == SPACE && c.is_whitespace()
    };
    let mut row = Row::new(number, "", 0);
    loop {
        text = text.trim_start_matches(is_gap);
        let is_whole_cell = |(_, after): &(Cow<str>, &str)| {
            after.starts_with(ends_cell)
                || after.trim_start_matches(is_gap).chars().next().is_none_or(ends_cell)
        };
        let (cell, after) = in_quotes(text).filter(is_whole_cell).unwrap_or_else(|| {
            let (cell, after) = text.split_at(text.find(ends_cell).unwrap_or(text.len()));
            (cell.into(), after)
        });
        if separator != SPACE || after.len() < text.len() {
            row.push(&cell);
        }
        text = after.trim_start_matches(is_gap);
        if text.is_empty() || text.starts_with(['\n', '\r']) {
            return (row, first_line(text).1);
        }
        text = text.strip_prefix(separator).unwrap_or(text);
    }
}

/// The contents of the quotes that the text starts with, where `""` is a quote, and what follows.
fn in_quotes(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut end = inside.find('"')?;
    let has_escapes = inside[end + 1..].starts_with('"');
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let cell = &inside[..end];
    Some((
        if has_escapes { cell.replace("\"\"", "\"").into() } else { cell.into() },
        &inside[end + 1..],
    ))
}

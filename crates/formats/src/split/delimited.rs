//! Lines with a separator between cells, and quotes around any cell that needs them.

use crate::{
    grid::{Row, is_padding, map_rows},
    lines::{first_line, is_comment, lines},
};
use std::ops::Range;

/// Stands for any run of white space.
pub(crate) const SPACE: char = ' ';

/// The rows that are neither blank lines nor comments, and the number of comments.
pub(crate) fn rows(text: &str, separator: char) -> (Vec<Row<'_>>, usize) {
    let Split { rows, marked, remarks } = split(text, separator);
    (rows, marked.len() + remarks)
}

pub(super) struct Split<'a> {
    pub(super) rows: Vec<Row<'a>>,
    /// The lines that start as comments do.
    pub(super) marked: Vec<Row<'a>>,
    /// How many rows end in a `# remark`.
    pub(super) remarks: usize,
}

pub(super) fn split(text: &str, separator: char) -> Split<'_> {
    let (mut records, mut marked) = (Vec::new(), Vec::new());
    let (mut rest, mut number) = (text, 1);
    while !rest.is_empty() {
        let (mut record, mut after) = first_line(rest);
        let start = number;
        if is_comment(record) {
            marked.push(row(start, record, separator).0);
        } else if !record.chars().all(|c| is_gap(c, separator)) {
            // Only quotes can carry a row over the end of its line.
            if memchr::memchr(b'"', record.as_bytes()).is_some() {
                record = &rest[..scan(rest, separator, &mut |_, _| {}).end];
                after = first_line(&rest[record.len()..]).1;
                number += lines(record).count() - 1;
            }
            records.push((start, record));
        }
        (rest, number) = (after, number + 1);
    }
    let rows = map_rows(records.len(), |index| row(records[index].0, records[index].1, separator));
    let remarks = rows.iter().filter(|(_, has_remark)| *has_remark).count();
    Split { rows: rows.into_iter().map(|(row, _)| row).collect(), marked, remarks }
}

/// The row, and whether it ends in a remark.
fn row(number: usize, record: &str, separator: char) -> (Row<'_>, bool) {
    let cells = u8::try_from(separator)
        .map_or(0, |mark| memchr::memchr_iter(mark, record.as_bytes()).count());
    let mut row = Row::new(number, record, if separator == SPACE { 0 } else { cells + 1 });
    if separator.is_ascii()
        && separator != SPACE
        && memchr::memchr(b'"', record.as_bytes()).is_none()
    {
        let line = Line::from(record, 0, separator);
        row.mark_all(separator as u8, line.cells_end);
        return (row, line.has_remark);
    }
    let line = scan(record, separator, &mut |span, is_quoted| match &record[span.clone()] {
        cell if is_quoted && cell.contains('"') => row.push(&cell.replace("\"\"", "\"")),
        _ => row.mark(span.start, span.end),
    });
    (row, line.has_remark)
}

/// White space that does not end a cell.
fn is_gap(c: char, separator: char) -> bool {
    is_padding(c) && (c != separator || c == SPACE)
}

/// The rest of a line.
struct Line {
    /// Where its cells end.
    cells_end: usize,
    end: usize,
    has_remark: bool,
}

impl Line {
    fn from(text: &str, start: usize, separator: char) -> Self {
        let line = first_line(&text[start..]).0;
        let is_remark = |&at: &usize| {
            let (cells, remark) = line.split_at(at);
            let follows_number = cells.trim_end().ends_with(|c: char| c.is_ascii_digit());
            cells.ends_with([' ', '\t']) && follows_number && remark.starts_with("# ")
        };
        let remark = memchr::memchr(b'#', line.as_bytes()).filter(is_remark);
        let mut cells = &line[..remark.unwrap_or(line.len())];
        // Rows copied out of MATLAB code keep their semicolons.
        if separator != ';' {
            cells = cells.trim_end_matches(' ').trim_end_matches(';');
        }
        Self {
            cells_end: start + cells.len(),
            end: start + line.len(),
            has_remark: remark.is_some(),
        }
    }
}

/// Gives the place of each cell of the row that the text starts with, and whether it was quoted.
#[inline]
fn scan(text: &str, separator: char, cell: &mut impl FnMut(Range<usize>, bool)) -> Line {
    let (mut at, mut line) = (0, Line::from(text, 0, separator));
    loop {
        let mut rest = &text[at..line.cells_end];
        if !rest.as_bytes().first().is_some_and(u8::is_ascii_graphic) {
            rest = rest.trim_start_matches(|c| is_gap(c, separator));
            at = line.cells_end - rest.len();
            if rest.is_empty() && separator == SPACE {
                return line;
            }
        }
        let quoted = rest.starts_with('"').then(|| quoted_length(&text[at..], separator)).flatten();
        if let Some(length) = quoted {
            cell(at + 1..at + length - 1, true);
            at += length;
            if at > line.cells_end {
                line = Line::from(text, at, separator);
            }
            rest = &text[at..line.cells_end];
        }
        let length = match separator {
            SPACE => rest.find(char::is_whitespace),
            '\0'..='\x7f' => rest.bytes().position(|byte| byte == separator as u8),
            _ => rest.find(separator),
        };
        if quoted.is_none() {
            cell(at..at + length.unwrap_or(rest.len()), false);
        }
        let Some(length) = length else { return line };
        at += length + if separator == SPACE { 0 } else { separator.len_utf8() };
    }
}

/// The length, with both quotes, of the quoted cell that the text starts with, in which `""` is a
/// quote. `None` if the quotes are never closed, or more of the cell follows them.
fn quoted_length(text: &str, separator: char) -> Option<usize> {
    let mut length = 1;
    loop {
        length += text[length..].find('"')? + 1;
        if !text[length..].starts_with('"') {
            break;
        }
        length += 1;
    }
    let ends_cell =
        |c: char| c == separator || "\n\r".contains(c) || separator == SPACE && c.is_whitespace();
    let mut after = text[length..].chars().skip_while(|&c| is_padding(c) && !ends_cell(c));
    after.next().is_none_or(ends_cell).then_some(length)
}

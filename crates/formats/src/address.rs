//! Places as a spreadsheet writes them: `C4`, `B3:E6` and `Costs!B3:E6`.

use std::{fmt, ops::Range};

/// A rectangle of cells, counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Area {
    pub(crate) rows: Range<usize>,
    pub(crate) columns: Range<usize>,
}

impl Area {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        let (first, last) = (parse_cell(first.trim())?, parse_cell(last.trim())?);
        let span = |a: usize, b: usize| a.min(b)..a.max(b) + 1;
        Some(Self { rows: span(first.0, last.0), columns: span(first.1, last.1) })
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        let meet = |a: &Range<usize>, b: &Range<usize>| a.start < b.end && b.start < a.end;
        meet(&self.rows, &other.rows) && meet(&self.columns, &other.columns)
    }

    /// The smallest area that holds both.
    pub(crate) fn with(&self, other: &Self) -> Self {
        let span = |a: &Range<usize>, b: &Range<usize>| a.start.min(b.start)..a.end.max(b.end);
        Self { rows: span(&self.rows, &other.rows), columns: span(&self.columns, &other.columns) }
    }
}

impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rows, columns } = self;
        write!(
            f,
            "{}{}:{}{}",
            letters(columns.start),
            rows.start + 1,
            letters(columns.end - 1),
            rows.end
        )
    }
}

/// The row and the column of `C4` or `$C$4`.
pub(crate) fn parse_cell(text: &str) -> Option<(usize, usize)> {
    let text = text.strip_prefix('$').unwrap_or(text);
    let (letters, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic())?);
    let digits = rest.strip_prefix('$').unwrap_or(rest);
    if letters.len() > 4 || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let value = |letter: u8| usize::from(letter.to_ascii_uppercase() - b'A' + 1);
    let column = letters.bytes().fold(0, |column, letter| 26 * column + value(letter));
    Some((digits.parse::<u32>().ok()?.checked_sub(1)? as usize, column.checked_sub(1)?))
}

/// The sheet's name before any `!`, without its quotes, and the rest.
pub(crate) fn split_sheet(text: &str) -> (Option<String>, &str) {
    let Some((name, rest)) = text.rsplit_once('!') else { return (None, text) };
    let quoted = name.strip_prefix('\'').and_then(|name| name.strip_suffix('\''));
    (Some(quoted.map_or_else(|| name.to_owned(), |name| name.replace("''", "'"))), rest)
}

pub(crate) fn letters(column: usize) -> String {
    let before = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

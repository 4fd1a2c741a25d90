//! Cells as the file has them, before anything is known about their meaning.

use crate::address::{Area, letters};
use maxtimes_core::parallel;
use std::{borrow::Cow, collections::HashSet, ops::Range};

/// One row's text, with the place of each trimmed cell in it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row<'a> {
    /// What messages call the row: its line in a text, or its row in a sheet or array.
    pub(crate) number: usize,
    text: Cow<'a, str>,
    spans: Vec<[u32; 2]>,
}

impl<'a> Row<'a> {
    /// A row with no cells yet, to be filled by [`Self::mark`] or [`Self::push`].
    pub(crate) fn new(number: usize, text: &'a str, capacity: usize) -> Self {
        Self { number, text: text.into(), spans: Vec::with_capacity(capacity) }
    }

    pub(crate) fn of(number: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let cells = cells.into_iter();
        let count = cells.size_hint().0;
        let text = String::with_capacity(4 * count).into();
        let mut row = Self { number, text, spans: Vec::with_capacity(count) };
        cells.for_each(|cell| row.push(cell.as_ref()));
        row
    }

    /// Adds the cells that an ASCII `separator` parts, up to this byte of the row's text.
    pub(crate) fn mark_all(&mut self, separator: u8, end: usize) {
        let bytes = &self.text.as_bytes()[..end];
        let mut start = 0;
        for (block, first) in bytes.chunks(64).zip((0..).step_by(64)) {
            let mut places = places_of(separator, block);
            while places != 0 {
                let at = first + places.trailing_zeros();
                self.spans.push([start, at]);
                (start, places) = (at + 1, places & (places - 1));
            }
        }
        self.spans.push([start, end as u32]);
        let is_tight = |byte: &u8| byte.is_ascii_graphic() | (*byte == separator);
        if !bytes.iter().fold(true, |all, byte| all & is_tight(byte)) {
            let room = Vec::with_capacity(self.spans.len());
            for [start, end] in std::mem::replace(&mut self.spans, room) {
                self.mark(start as usize, end as usize);
            }
        }
    }

    /// Adds the cell that lies between these bytes of the row's text.
    #[inline]
    pub(crate) fn mark(&mut self, mut start: usize, mut end: usize) {
        if let [first, .., last] | [first @ last] = self.text.as_bytes()[start..end]
            && !(first.is_ascii_graphic() && last.is_ascii_graphic())
        {
            let rest = self.text[start..end].trim_start_matches(is_padding);
            start = end - rest.len();
            end = start + rest.trim_end_matches(is_padding).len();
        }
        self.spans.push([start as u32, end as u32]);
    }

    pub(crate) fn push(&mut self, cell: &str) {
        let start = self.text.len();
        self.text.to_mut().push_str(cell);
        self.mark(start, start + cell.len());
    }

    /// Changes a cell that the row has.
    #[cfg(feature = "workbooks")]
    pub(crate) fn replace(&mut self, column: usize, cell: &str) {
        self.push(cell);
        self.spans.swap_remove(column);
    }

    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    /// The cell in this column, which is empty beyond the row's end.
    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.spans.get(column).map_or("", |&[start, end]| &self.text[start as usize..end as usize])
    }

    pub(crate) fn cells(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|column| self.cell(column))
    }

    pub(crate) fn filled_columns(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.spans.iter().enumerate().filter(|(_, [start, end])| start < end).map(|(at, _)| at)
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> {
        self.filled_columns().map(|column| self.cell(column))
    }

    /// The number of cells up to the last one that is filled.
    pub(crate) fn extent(&self) -> usize {
        self.filled_columns().next_back().map_or(0, |last| last + 1)
    }
}

/// A bit for each of up to 64 bytes that is `wanted`. Short cells would defeat a search by branches.
#[inline]
fn places_of(wanted: u8, block: &[u8]) -> u64 {
    let mut flags = [0; 64];
    flags.iter_mut().zip(block).for_each(|(flag, byte)| *flag = u8::from(*byte == wanted));
    // The product moves the low bit of byte k to bit 56 + k.
    let gathered = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080);
    flags.as_chunks().0.iter().fold(0, |places, eight| places >> 8 | gathered(eight) & 0xff << 56)
}

pub(crate) fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\0' | '\x1a' | '\u{200b}' | '\u{200e}' | '\u{feff}')
}

/// Where the cells came from, as far as later stages care.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// Text with a mark between cells.
    Delimited,
    /// Text with white space between cells, where a title falls apart into words.
    Spaced,
    /// A sheet, which has no short rows and names its cells by letter and number.
    Sheet,
    /// An array, which holds nothing but values.
    Array,
}

pub(crate) struct Grid<'a> {
    pub(crate) rows: Vec<Row<'a>>,
    pub(crate) source: Source,
    /// Names of an array's rows and columns that were stored beside it.
    pub(crate) names: [Option<Vec<String>>; 2],
    /// Where an array's cells start, if it was cut from a larger grid.
    pub(crate) first_column: usize,
    /// Whether its notation says that each row is a pair and its ratio.
    pub(crate) is_list: bool,
    pub(crate) tab: Option<Tab>,
}

/// What a sheet has besides its cells. Rows and columns count from 0.
#[derive(Clone, Default)]
pub(crate) struct Tab {
    pub(crate) name: String,
    pub(crate) is_hidden: bool,
    /// In rising order.
    pub(crate) hidden_rows: Vec<Range<usize>>,
    pub(crate) hidden_columns: Vec<Range<usize>>,
    /// The cells that are computed from others.
    pub(crate) formulas: HashSet<(usize, usize)>,
}

/// A cell, by its indices in a [`Grid`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Spot {
    pub(crate) row: usize,
    pub(crate) column: usize,
}

impl<'a> Grid<'a> {
    pub(crate) fn new(rows: Vec<Row<'a>>, source: Source) -> Self {
        Self { rows, source, names: [None, None], first_column: 0, is_list: false, tab: None }
    }

    /// A grid of the same source with other rows.
    pub(crate) fn with_rows<'b>(&self, rows: Vec<Row<'b>>) -> Grid<'b> {
        Grid { tab: self.tab.clone(), ..Grid::new(rows, self.source) }
    }

    /// Empty unless it is a sheet.
    pub(crate) fn sheet_name(&self) -> &str {
        self.tab.as_ref().map_or("", |tab| &tab.name)
    }

    /// The smallest area of the file that holds these cells.
    pub(crate) fn area(&self, spots: impl IntoIterator<Item = Spot>) -> Area {
        let cell = |Spot { row, column }| {
            let number = self.rows[row].number;
            Area { rows: number - 1..number, columns: column..column + 1 }
        };
        let area = spots.into_iter().map(cell).reduce(|a, b| a.with(&b));
        area.unwrap_or(Area { rows: 0..1, columns: 0..1 })
    }

    /// The indices of the rows that stand in these lines of the file, counted from 0.
    pub(crate) fn indices_of(&self, lines: &Range<usize>) -> Range<usize> {
        let before = |line| self.rows.partition_point(|row| row.number <= line);
        before(lines.start)..before(lines.end)
    }

    pub(crate) fn index_of(&self, line: usize) -> Option<usize> {
        self.indices_of(&(line..line + 1)).next()
    }

    pub(crate) fn is_hidden(&self, spot: Spot) -> bool {
        let holds = |spans: &[Range<usize>], at: usize| {
            spans
                .get(spans.partition_point(|span| span.end <= at))
                .is_some_and(|span| span.start <= at)
        };
        self.tab.as_ref().is_some_and(|tab| {
            holds(&tab.hidden_rows, self.rows[spot.row].number - 1)
                || holds(&tab.hidden_columns, spot.column)
        })
    }

    pub(crate) fn is_formula(&self, spot: Spot) -> bool {
        let place = (self.rows[spot.row].number - 1, spot.column);
        self.tab.as_ref().is_some_and(|tab| tab.formulas.contains(&place))
    }

    #[inline]
    pub(crate) fn cell(&self, row: usize, column: usize) -> &str {
        self.rows[row].cell(column)
    }

    pub(crate) fn place(&self, spot: Spot) -> String {
        let row = self.rows[spot.row].number;
        match self.tab {
            Some(_) => sheet_place(row, spot.column),
            None => format!("row {row}, column {}", spot.column + 1),
        }
    }

    pub(crate) fn row_place(&self, row: usize) -> String {
        format!("row {}", self.rows[row].number)
    }

    pub(crate) fn column_place(&self, column: usize) -> String {
        match self.tab {
            Some(_) => format!("column {}", letters(column)),
            None => format!("column {}", column + 1),
        }
    }
}

pub(crate) fn sheet_place(row_number: usize, column: usize) -> String {
    format!("cell {}{row_number}", letters(column))
}

/// Fewer rows do not repay handing them to other cores.
pub(crate) const SHARED_ROWS: usize = 128;

/// `work(i)` for each row i, in order.
pub(crate) fn map_rows<T: Send>(rows: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    parallel::map(rows >= SHARED_ROWS, rows, work)
}

//! One sheet of a workbook, filled cell by cell under the limits.

use crate::{
    context::Context,
    error::{Result, refuse},
    grid::{Grid, Row, Source, sheet_place},
    numbers::{Kind, is_whole},
};

pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) is_hidden: bool,
    rows: Vec<Row<'static>>,
    /// The bytes that its cells may still take.
    room: usize,
}

impl Sheet {
    pub(super) fn new(name: String, is_hidden: bool, room: usize) -> Self {
        Self { name, is_hidden, rows: Vec::new(), room }
    }

    /// Sets a cell; they must come row by row, from left to right. Empty rows take no memory.
    pub(super) fn put(
        &mut self,
        row: usize,
        column: usize,
        text: &str,
        context: &Context,
    ) -> Result<()> {
        if text.trim().is_empty() {
            return Ok(());
        }
        let number = row.saturating_add(1);
        let place = || sheet_place(number, column);
        let last = self.rows.last().map_or((0, 0), |last| (last.number, last.len()));
        if (number, column) < last {
            refuse!("{}: the workbook is damaged: its cells are out of order", place());
        }
        // A list of pairs may be long, but only with something in its rows.
        let empty_rows = row.saturating_sub(self.rows.len());
        let height = if column < 64 { empty_rows } else { row };
        context.check_rough_size(height.max(column)).map_err(|error| error.at(place()))?;
        if number > last.0 {
            self.rows.push(Row::new(number, "", 0));
        }
        let at = self.rows.len() - 1;
        let cells = &mut self.rows[at];
        let Some(room) = self.room.checked_sub(text.len() + 8 * (column + 1 - cells.len())) else {
            refuse!(
                "{}: the sheet is far larger than the file that holds it; save it as CSV",
                place()
            );
        };
        self.room = room;
        (cells.len()..column).for_each(|_| cells.push(""));
        cells.push(text);
        Ok(())
    }

    /// 2 if it has several numbers, 1 if it has one and 0 if it has none.
    pub(super) fn numbers(&self) -> usize {
        let is_number = |cell: &&str| {
            Kind::of(cell) == Kind::Number && crate::numbers::approximate(cell).is_some()
        };
        self.rows.iter().flat_map(Row::filled).filter(is_number).take(2).count()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(super) fn room(&self) -> usize {
        self.room
    }

    pub(super) fn into_grid(self) -> Grid<'static> {
        Grid::new(self.rows, Source::Sheet)
    }
}

/// A formula such as `1/3` is exact, where its saved value is rounded.
pub(super) fn typed_fraction(formula: &str) -> Option<&str> {
    let (top, bottom) = formula.split_once('/')?;
    (is_whole(top) && is_whole(bottom)).then_some(formula)
}

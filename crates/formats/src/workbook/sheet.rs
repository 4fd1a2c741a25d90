//! One sheet of a workbook, filled cell by cell under the limits.

use crate::{
    address::Area,
    context::Context,
    error::{Result, refusal, refuse},
    grid::{Grid, Row, Source, Tab, sheet_place},
};

pub(super) struct Sheet {
    pub(super) tab: Tab,
    pub(super) grid: Grid<'static>,
    pub(super) formulas: Vec<Formula>,
    /// The bytes that its cells may still take.
    pub(super) room: usize,
}

pub(super) struct Formula {
    pub(super) row: usize,
    pub(super) column: usize,
    /// As Excel writes it, without the `=`.
    pub(super) text: String,
    /// Whether the cell holds its result. If not, it holds `=` and the text.
    pub(super) is_saved: bool,
}

impl Sheet {
    pub(super) fn new(name: String, is_hidden: bool, room: usize) -> Self {
        let grid = Grid::new(Vec::new(), Source::Sheet);
        Self { tab: Tab { name, is_hidden, ..Tab::default() }, grid, formulas: Vec::new(), room }
    }

    /// Sets a cell to its saved value, if it has one. Cells must come row by row, from left to
    /// right. Empty rows take no memory.
    pub(super) fn put(
        &mut self,
        (row, column): (usize, usize),
        value: Option<&str>,
        formula: Option<&str>,
        context: &Context,
    ) -> Result<()> {
        let unsaved = formula.filter(|_| value.is_none()).map(|formula| format!("={formula}"));
        let Some(text) = value.or(unsaved.as_deref()).filter(|text| !text.trim().is_empty()) else {
            return Ok(());
        };
        let number = row.saturating_add(1);
        let place = || sheet_place(number, column);
        let rows = &self.grid.rows;
        let last = rows.last().map_or((0, 0), |last| (last.number, last.len()));
        if (number, column) < last {
            return Err(refusal!(Format, "the workbook's cells are out of order").at(place()));
        }
        // A list may be long, but only with something in its rows.
        let empty_rows = row.saturating_sub(rows.len());
        context.check_rough_size(empty_rows.max(column)).map_err(|error| error.at(place()))?;
        let filled = if number > last.0 { 0 } else { last.1 };
        let size = text.len() + formula.map_or(0, str::len) + 8 * (column + 1 - filled);
        self.spend(size).map_err(|error| error.at(place()))?;
        if number > last.0 {
            self.grid.rows.push(Row::new(number, "", 0));
        }
        if let Some(cells) = self.grid.rows.last_mut() {
            (filled..column).for_each(|_| cells.push(""));
            cells.push(text);
        }
        if let Some(text) = formula.map(str::to_owned) {
            if text.contains(char::is_alphabetic) || text == "…" {
                self.tab.formulas.insert((row, column));
            }
            self.formulas.push(Formula { row, column, text, is_saved: value.is_some() });
        }
        Ok(())
    }

    pub(super) fn spend(&mut self, bytes: usize) -> Result<()> {
        let Some(room) = self.room.checked_sub(bytes) else {
            refuse!(Format, "the sheet is far larger than the file that holds it; save it as CSV");
        };
        self.room = room;
        Ok(())
    }

    pub(super) fn cell(&self, row: usize, column: usize) -> &str {
        self.grid.index_of(row).map_or("", |index| self.grid.cell(index, column))
    }

    /// Changes a cell that is filled.
    pub(super) fn replace(&mut self, row: usize, column: usize, text: &str) {
        if let Some(index) = self.grid.index_of(row) {
            self.grid.rows[index].replace(column, text);
        }
    }

    /// Empties the cells that the first of these covers, since nobody sees them.
    pub(super) fn merge(&mut self, area: &Area) -> Result<()> {
        for index in self.grid.indices_of(&area.rows) {
            let row = &mut self.grid.rows[index];
            let start = area.columns.start + usize::from(row.number - 1 == area.rows.start);
            let covered = start..area.columns.end.min(row.len());
            covered.clone().for_each(|column| row.replace(column, ""));
            self.spend(1 + covered.len())?;
        }
        Ok(())
    }
}

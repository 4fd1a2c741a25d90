//! A matrix whose entries are still cells of a grid.

use crate::{
    address::Area,
    cell::{Kind, is_whole},
    error::{ReadError, Result, refusal},
    grid::{Grid, Source, Spot},
    message::Remedy,
    options::Layout,
    wording::{brief, counted},
};

pub(crate) struct Table<'a> {
    grid: &'a Grid<'a>,
    cells: Cells,
    pub(crate) row_names: Option<Vec<String>>,
    pub(crate) column_names: Option<Vec<String>>,
}

enum Cells {
    /// The grid's row and column for each row and column of the matrix.
    Dense { rows: Vec<usize>, columns: Vec<usize> },
    /// For each row of a square matrix, the columns that have a cell, in rising order.
    Listed(Vec<Vec<(usize, Spot)>>),
}

impl<'a> Table<'a> {
    pub(super) fn dense(
        grid: &'a Grid<'a>,
        [rows, columns]: [Vec<usize>; 2],
        [row_names, column_names]: [Option<Vec<String>>; 2],
    ) -> Self {
        Self { grid, cells: Cells::Dense { rows, columns }, row_names, column_names }
    }

    pub(super) fn listed(
        grid: &'a Grid<'a>,
        rows: Vec<Vec<(usize, Spot)>>,
        names: Option<Vec<String>>,
    ) -> Self {
        Self { grid, cells: Cells::Listed(rows), row_names: names.clone(), column_names: names }
    }

    pub(crate) fn height(&self) -> usize {
        match &self.cells {
            Cells::Dense { rows, .. } => rows.len(),
            Cells::Listed(rows) => rows.len(),
        }
    }

    pub(crate) fn width(&self) -> usize {
        match &self.cells {
            Cells::Dense { columns, .. } => columns.len(),
            Cells::Listed(rows) => rows.len(),
        }
    }

    /// The cells of one row of the matrix, each with its column, in rising order.
    pub(crate) fn row(&self, i: usize) -> impl Iterator<Item = (usize, Spot)> {
        let (row, columns, listed) = match &self.cells {
            Cells::Dense { rows, columns } => (rows[i], &columns[..], &[][..]),
            Cells::Listed(rows) => (0, &[][..], &rows[i][..]),
        };
        let dense = columns.iter().map(move |&column| Spot { row, column });
        dense.enumerate().chain(listed.iter().copied())
    }

    pub(crate) fn spot(&self, i: usize, j: usize) -> Option<Spot> {
        match &self.cells {
            Cells::Dense { rows, columns } => Some(Spot { row: rows[i], column: columns[j] }),
            Cells::Listed(rows) => {
                rows[i].binary_search_by_key(&j, |entry| entry.0).ok().map(|at| rows[i][at].1)
            }
        }
    }

    #[inline]
    pub(crate) fn text(&self, spot: Spot) -> &'a str {
        self.grid.cell(spot.row, spot.column)
    }

    /// The cell's place in the file, with the names of its row and column if it has them.
    pub(crate) fn place(&self, spot: Spot) -> String {
        let entry = match &self.cells {
            Cells::Dense { rows, columns } => {
                let find = |axis: &[usize], index| axis.iter().position(|at| *at == index);
                find(rows, spot.row).zip(find(columns, spot.column))
            }
            Cells::Listed(rows) => rows.iter().enumerate().find_map(|(i, row)| {
                row.iter().find(|entry| entry.1 == spot).map(|entry| (i, entry.0))
            }),
        };
        let place = self.grid.place(spot);
        match (entry, &self.row_names, &self.column_names) {
            (Some((i, j)), Some(rows), Some(columns)) => {
                format!("{place} ({}, {})", brief(&rows[i]), brief(&columns[j]))
            }
            _ => place,
        }
    }

    /// Whether this is a word in the first cell of a table that was taken to have no names.
    pub(crate) fn may_be_name(&self, spot: Spot) -> bool {
        self.grid.source != Source::Array
            && self.row_names.is_none()
            && self.spot(0, 0) == Some(spot)
            && Kind::of(self.text(spot)) == Kind::Text
    }

    pub(crate) fn shape(&self) -> String {
        format!("{} and {}", counted(self.height(), "row"), counted(self.width(), "column"))
    }

    pub(crate) fn refuse_unless_square(&self) -> Result<()> {
        if self.height() == self.width() {
            return Ok(());
        }
        let error = refusal!(Shape, "the matrix has {}, but must be square", self.shape());
        let error = self.suggest_pairs(error);
        let may_have_names =
            self.height().abs_diff(self.width()) == 1 && self.grid.source != Source::Array;
        if may_have_names && error.message().remedies().is_empty() {
            return Err(error.advising(
                "if the first row or column holds names, give {}",
                &[Remedy::Names(None)],
            ));
        }
        Err(error)
    }

    /// Adds advice to a refusal of three columns that could be pairs of numbered alternatives.
    pub(crate) fn suggest_pairs(&self, error: ReadError) -> ReadError {
        let is_pair = |i| self.row(i).take(2).all(|(_, spot)| is_whole(self.text(spot)));
        if self.width() != 3 || !(0..self.height()).all(is_pair) {
            return error;
        }
        error.advising(
            "if each row is a pair and its ratio, give {}",
            &[Remedy::Layout(Some(Layout::Pairs))],
        )
    }

    /// The first of its cells that the sheet does not show.
    pub(crate) fn hidden_cell(&self) -> Option<Spot> {
        self.grid
            .tab
            .as_ref()
            .filter(|tab| tab.hidden_rows.len() + tab.hidden_columns.len() > 0)?;
        self.spots().find(|spot| self.grid.is_hidden(*spot))
    }

    fn spots(&self) -> impl Iterator<Item = Spot> {
        (0..self.height()).flat_map(|i| self.row(i)).map(|(_, spot)| spot)
    }

    /// Where its numbers stand in the file.
    pub(crate) fn area(&self) -> Area {
        match &self.cells {
            Cells::Dense { rows, columns } => {
                self.grid.area(rows.iter().zip(columns).map(|(&row, &column)| Spot { row, column }))
            }
            Cells::Listed(_) => self.grid.area(self.spots()),
        }
    }
}

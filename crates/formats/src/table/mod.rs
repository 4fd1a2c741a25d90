//! Stage 3: which cells are the matrix, and what its rows and columns are called.

mod align;
mod body;
mod draft;
mod headings;
mod outline;
mod pairs;
mod summaries;
mod triangle;
mod winners;

use crate::{
    Layout, Names,
    context::{Context, Purpose},
    error::{Result, refuse},
    grid::{Grid, Source, Spot},
    numbers::{Kind, is_whole},
    wording::{brief, counted},
};
use draft::Draft;

/// A matrix whose entries are still cells of a grid.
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
    pub(crate) fn find(grid: &'a Grid<'a>, context: &mut Context) -> Result<Self> {
        let options = context.options;
        let only_values = grid.source == Source::Array
            && options.names.is_none_or(|names| names == Names::None || grid.names != [None, None]);
        if context.has_alternatives() && matches!(options.layout, None | Some(Layout::Pairs)) {
            winners::refuse_column(grid)?;
        }
        if context.has_alternatives()
            && (options.layout == Some(Layout::Pairs)
                || options.layout.is_none()
                    && options.names.is_none()
                    && !only_values
                    && pairs::detect(grid))
        {
            return pairs::read(grid, context);
        }
        let mut draft =
            if only_values { Draft::whole(grid)? } else { outline::find(grid, context)? };
        summaries::drop_totals(&mut draft, context);
        if context.purpose == Purpose::Comparisons
            && let Some(table) = triangle::read(&mut draft, context)?
        {
            return Ok(table);
        }
        align::align(&mut draft, context)?;
        draft.refuse_ragged()?;
        context.check_size(draft.rows.len().max(draft.columns.len()))?;
        let Draft { rows, columns, .. } = draft;
        let (mut row_names, mut column_names) = (rows.names, columns.names);
        if rows.at.len() == columns.at.len() && context.purpose != Purpose::Vector {
            row_names = row_names.or_else(|| column_names.clone());
            column_names = column_names.or_else(|| row_names.clone());
        }
        let cells = Cells::Dense { rows: rows.at, columns: columns.at };
        Ok(Self { grid, cells, row_names, column_names })
    }

    fn listed(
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
        let hint = match self.pair_list_hint() {
            "" if self.height().abs_diff(self.width()) == 1
                && self.grid.source != Source::Array =>
            {
                "; if the first row or column holds names, give --names"
            }
            hint => hint,
        };
        refuse!("the matrix has {}, but must be square{hint}", self.shape())
    }

    /// For a refusal of three columns that could be pairs of numbered alternatives.
    pub(crate) fn pair_list_hint(&self) -> &'static str {
        let is_pair = |i| self.row(i).take(2).all(|(_, spot)| is_whole(self.text(spot)));
        if self.width() == 3 && (0..self.height()).all(is_pair) {
            "; if each row is a pair and its ratio, give --layout pairs"
        } else {
            ""
        }
    }
}

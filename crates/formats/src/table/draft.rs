//! The rows and columns of a grid that may still turn out to be the matrix.

use crate::{
    address::Area,
    context::Context,
    error::{Result, refuse},
    grid::{Grid, Source, Spot},
    wording::{counted, listed, quoted},
};
use std::collections::BTreeMap;

/// Some of a grid's rows or columns, in the matrix's order.
#[derive(Default)]
pub(super) struct Axis {
    pub(super) at: Vec<usize>,
    pub(super) names: Option<Vec<String>>,
}

impl Axis {
    pub(super) fn len(&self) -> usize {
        self.at.len()
    }

    /// Empty if it has none.
    pub(super) fn name(&self, index: usize) -> &str {
        self.names.as_ref().map_or("", |names| &names[index])
    }

    pub(super) fn push(&mut self, at: usize, name: String) {
        self.at.push(at);
        if let Some(names) = &mut self.names {
            names.push(name);
        }
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.at.truncate(length);
        self.names.iter_mut().for_each(|names| names.truncate(length));
    }

    pub(super) fn select(&mut self, indices: &[usize]) {
        self.at = indices.iter().map(|&index| self.at[index]).collect();
        if let Some(names) = &mut self.names {
            *names = indices.iter().map(|&index| std::mem::take(&mut names[index])).collect();
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Rows,
    Columns,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Rows, Self::Columns];

    pub(super) fn other(self) -> Self {
        if self == Self::Rows { Self::Columns } else { Self::Rows }
    }

    pub(super) fn noun(self) -> &'static str {
        if self == Self::Rows { "row" } else { "column" }
    }
}

pub(crate) struct Draft<'a> {
    pub(crate) grid: &'a Grid<'a>,
    pub(super) rows: Axis,
    pub(super) columns: Axis,
    /// How many cells a row must have as written; 0 where rows may stop early.
    pub(super) full_length: usize,
}

impl<'a> Draft<'a> {
    pub(super) fn new(grid: &'a Grid<'a>, rows: Axis, columns: Axis) -> Self {
        let last = columns.at.iter().max().filter(|_| grid.source != Source::Sheet);
        Self { grid, full_length: last.map_or(0, |last| last + 1), rows, columns }
    }

    /// Every cell of an array.
    pub(super) fn whole(grid: &'a Grid<'a>) -> Result<Self> {
        let width = grid.rows.iter().map(|row| row.len()).max().unwrap_or(0);
        if width == 0 {
            refuse!(Shape, "the matrix is empty");
        }
        let axis = |at: std::ops::Range<usize>, side: usize| Axis {
            at: at.collect(),
            names: grid.names[side].clone(),
        };
        Ok(Self::new(grid, axis(0..grid.rows.len(), 0), axis(grid.first_column..width, 1)))
    }

    pub(crate) fn area(&self) -> Area {
        let spot = |(&row, &column)| Spot { row, column };
        let (rows, columns) = (&self.rows.at, &self.columns.at);
        self.grid.area(rows.iter().zip(columns).map(spot))
    }

    /// The names of both sides.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.rows.names.iter().chain(&self.columns.names).flatten().map(String::as_str)
    }

    /// How many of its cells and names hold something.
    pub(crate) fn filled_cells(&self) -> usize {
        let cells = (0..self.rows.len()).flat_map(|row| self.line(Side::Rows, row));
        cells.filter(|cell| !cell.is_empty()).count() + self.names().count()
    }

    pub(super) fn axis_mut(&mut self, side: Side) -> &mut Axis {
        if side == Side::Rows { &mut self.rows } else { &mut self.columns }
    }

    pub(super) fn axis(&self, side: Side) -> &Axis {
        if side == Side::Rows { &self.rows } else { &self.columns }
    }

    pub(super) fn cell(&self, i: usize, j: usize) -> &'a str {
        self.grid.cell(self.rows.at[i], self.columns.at[j])
    }

    /// The cell where a row or column meets the line `across` of the other side.
    pub(super) fn crossing(&self, side: Side, index: usize, across: usize) -> &'a str {
        if side == Side::Rows { self.cell(index, across) } else { self.cell(across, index) }
    }

    pub(super) fn spot(&self, side: Side, index: usize, across: usize) -> Spot {
        let (i, j) = if side == Side::Rows { (index, across) } else { (across, index) };
        Spot { row: self.rows.at[i], column: self.columns.at[j] }
    }

    pub(super) fn line(&self, side: Side, index: usize) -> impl Iterator<Item = &'a str> {
        (0..self.axis(side.other()).len()).map(move |across| self.crossing(side, index, across))
    }

    /// A row or column by its place and its name.
    pub(super) fn describe(&self, side: Side, index: usize) -> String {
        let axis = self.axis(side);
        let place = match side {
            Side::Rows => self.grid.row_place(axis.at[index]),
            Side::Columns => self.grid.column_place(axis.at[index]),
        };
        match axis.name(index) {
            "" => place,
            name => format!("{place} ({})", quoted(name)),
        }
    }

    /// Leaves out these rows or columns, given in rising order, unless nothing would remain.
    pub(super) fn leave_out(
        &mut self,
        side: Side,
        indices: &[usize],
        reason: &str,
        context: &mut Context,
    ) {
        let length = self.axis(side).len();
        if indices.is_empty() || indices.len() == length {
            return;
        }
        let lines = listed(indices.iter().map(|&index| self.describe(side, index)));
        context.left_out(format_args!("{lines}: {reason}"));
        let kept: Vec<usize> = (0..length).filter(|i| indices.binary_search(i).is_err()).collect();
        self.axis_mut(side).select(&kept);
    }

    pub(super) fn refuse_ragged(&self) -> Result<()> {
        let rows = || self.rows.at.iter().map(|&row| &self.grid.rows[row]);
        let length = |row: &crate::grid::Row| row.len().min(self.full_length);
        if rows().all(|row| length(row) == self.full_length) {
            return Ok(());
        }
        let mut tally = BTreeMap::new();
        rows().for_each(|row| *tally.entry(length(row)).or_insert(0) += 1);
        let usual = tally.iter().max_by_key(|(_, count)| **count).map_or(0, |(length, _)| *length);
        let Some(odd) = rows().find(|row| length(row) != usual) else {
            refuse!(
                Shape,
                "the rows have {} where the names need {}",
                counted(usual, "cell"),
                self.full_length
            )
        };
        let others = match (tally.len(), tally[&length(odd)], self.rows.len()) {
            (_, _, 2) => "the other has",
            (2, 1, _) => "the others have",
            _ => "others have",
        };
        refuse!(
            Shape,
            "row {} has {} where {others} {usual}",
            odd.number,
            counted(length(odd), "cell")
        )
    }
}

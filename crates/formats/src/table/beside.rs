//! The names of a block of numbers: the text to its left and above it.

use super::draft::{Axis, Side};
use crate::{
    cell::{Kind, approximate, is_one},
    grid::{Grid, Source},
    names::{are_alike, tidy},
};
use std::collections::HashSet;

/// A row or a column of the grid that may hold the names of one side.
#[derive(Clone, Copy)]
pub(super) struct Margin {
    side: Side,
    pub(super) at: usize,
    /// 1 for a top row with no corner cell, as R writes it, whose names stand one column early.
    shift: usize,
}

impl Margin {
    /// The cell that would name this row or column of the grid.
    pub(super) fn cell<'g>(self, grid: &'g Grid, line: usize) -> &'g str {
        match self.side {
            Side::Rows => grid.cell(line, self.at),
            Side::Columns => grid.cell(self.at, line - self.shift),
        }
    }

    fn contents(self, grid: &Grid, lines: &[usize]) -> Filling {
        let cells = || lines.iter().map(|&line| self.cell(grid, line));
        let counts =
            |first| cells().zip(first..).all(|(cell, n)| approximate(cell) == Some(f64::from(n)));
        let words = || cells().filter(|cell| Kind::of(cell) == Kind::Text).count();
        match () {
            () if cells().all(str::is_empty) => Filling::Nothing,
            () if lines.len() > 1 && (counts(0u32) || counts(1)) => Filling::Count,
            () if 2 * words() > lines.len() => Filling::Words,
            () => Filling::Other,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Filling {
    Nothing,
    Count,
    Words,
    Other,
}

/// The margins of the block with these rows and columns: the left one, then the top one. `before`
/// holds the nearest few columns to its left and rows above it, nearest first.
pub(super) fn margins(
    grid: &Grid,
    lines: [&[usize]; 2],
    before: [&[usize]; 2],
) -> [Option<Margin>; 2] {
    let [rows, columns] = lines;
    let candidates = |side, shift| {
        let at = before[usize::from(side == Side::Columns)];
        at.iter().map(move |&at| Margin { side, at, shift })
    };
    let shifts = if grid.source == Source::Sheet || columns[0] == 0 { 0..1 } else { 0..2 };
    let agree = |left: Margin, top: Margin| {
        let mut pairs = rows.iter().zip(columns).take(2);
        pairs.all(|(&row, &column)| are_alike(left.cell(grid, row), top.cell(grid, column)))
    };
    // Whether a number in the corner makes the two margins look like a line of the matrix.
    let has_corner = |left: Margin, top: Margin| {
        top.shift == 0 && Kind::of(grid.cell(top.at, left.at)) == Kind::Number
    };
    let mut repeated = None;
    for top in shifts.flat_map(|shift| candidates(Side::Columns, shift)) {
        for left in candidates(Side::Rows, 0).filter(|left| agree(*left, top)) {
            if left.contents(grid, rows) == Filling::Words {
                return [Some(left), Some(top)];
            }
            let is_nearest = [left.at, top.at] == [before[0][0], before[1][0]];
            let first = left.cell(grid, rows[0]);
            let is_year = first.len() == 4 && first.parse::<u16>().is_ok();
            if is_nearest && is_year && !has_corner(left, top) && !is_one(first) {
                repeated = Some([Some(left), Some(top)]);
            }
        }
    }
    let nearest = |side, lines| {
        let mut count = None;
        for margin in candidates(side, 0) {
            match margin.contents(grid, lines) {
                Filling::Words => return Some(margin),
                Filling::Count => count = count.or(Some(margin)),
                Filling::Nothing => {}
                Filling::Other => break,
            }
        }
        count
    };
    match repeated.unwrap_or_else(|| [nearest(Side::Rows, rows), nearest(Side::Columns, columns)]) {
        [Some(left), Some(top)]
            if has_corner(left, top) && left.contents(grid, rows) == Filling::Count =>
        {
            [None, None]
        }
        margins => margins,
    }
}

/// The two axes with their names. A side whose names repeat or have gaps, such as a row of units,
/// gives way to a side whose names do not.
pub(super) fn axes(grid: &Grid, lines: [&[usize]; 2], margins: [Option<Margin>; 2]) -> [Axis; 2] {
    let mut axes = [0, 1].map(|side| {
        let name = |margin: Margin| lines[side].iter().map(move |&at| tidy(margin.cell(grid, at)));
        Axis { at: lines[side].to_vec(), names: margins[side].map(|margin| name(margin).collect()) }
    });
    let is_sound = |axis: &Axis| {
        let mut seen = HashSet::from([""]);
        axis.names.as_ref().is_some_and(|names| names.iter().all(|name| seen.insert(name)))
    };
    match axes.each_ref().map(is_sound) {
        [true, false] => axes[1].names = None,
        [false, true] => axes[0].names = None,
        _ => {}
    }
    axes
}

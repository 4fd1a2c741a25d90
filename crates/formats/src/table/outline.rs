//! From a whole grid to the rows and columns of its one table.

use super::{
    body,
    draft::{Axis, Draft, Side},
    headings::{Body, Headings},
};
use crate::{
    cell::Kind,
    context::{Context, Purpose},
    error::{Result, refuse},
    grid::{Grid, Row, Source},
    names::{commonest, loose, tidy},
    options::Names,
    wording::listed,
};
use std::{collections::HashSet, ops::Range};

pub(super) fn find<'a>(grid: &'a Grid<'a>, context: &mut Context) -> Result<Draft<'a>> {
    let mut body = body::find(grid)?;
    // Where every cell is said to be a value, and no diagonal vouches for the rest, words are slips.
    let is_all_values = context.options.names == Some(Names::None) && !context.has_alternatives();
    if is_all_values {
        let width = grid.rows[body.start].extent();
        let is_full = |row: &&Row| width > 1 && row.filled().count() == width;
        body.start -= grid.rows[..body.start].iter().rev().take_while(is_full).count();
    }
    let rows: Vec<usize> = body.clone().filter(|&row| grid.rows[row].extent() > 0).collect();
    let columns = filled_columns(rows.iter().map(|&row| &grid.rows[row]));
    context.check_rough_size(rows.len().max(columns.len()))?;
    let block = Body { grid, body, rows, columns };
    let headings = block.headings(context)?;
    let start = match headings.left {
        Some(left) if block.columns.len() == 1 || Some(&left) != block.columns.last() => left + 1,
        _ => 0,
    };
    let mut outline = Outline { grid, headings, start, rows: block.rows, columns: block.columns };
    outline.separate_names(context)?;
    outline.restore_empty_lines(context);
    let is_used = |row| headings.top == Some(row) || outline.rows.binary_search(&row).is_ok();
    body::note_unused(grid, is_used, context);
    context.check_rough_size(outline.rows.len().max(outline.columns.len()))?;
    let mut draft = outline.into_draft();
    if !is_all_values {
        drop_remarks(&mut draft, context);
    }
    Ok(draft)
}

pub(super) fn filled_columns<'r>(rows: impl Iterator<Item = &'r Row<'r>>) -> Vec<usize> {
    let mut is_filled = Vec::new();
    let mut count = 0;
    for row in rows {
        is_filled.resize(is_filled.len().max(row.len()), false);
        if count < is_filled.len() {
            for column in row.filled_columns() {
                count += usize::from(!std::mem::replace(&mut is_filled[column], true));
            }
        }
    }
    (0..is_filled.len()).filter(|&column| is_filled[column]).collect()
}

/// The grid's rows and columns that hold values, in rising order.
struct Outline<'a> {
    grid: &'a Grid<'a>,
    headings: Headings,
    /// The first column that may hold values: the one after the names, unless they come last.
    start: usize,
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl<'a> Outline<'a> {
    /// Takes the names out of the values, and adds the lines that have a name and nothing else.
    fn separate_names(&mut self, context: &mut Context) -> Result<()> {
        let Headings { top, left, shifted } = self.headings;
        let start = self.start;
        let before = self.columns.iter().filter(|&&column| column + 1 < start);
        let before = listed(before.map(|&column| self.grid.column_place(column)));
        if !before.is_empty() {
            context.left_out(format_args!("{before}: before the names"));
        }
        if let Some(top) = top {
            self.rows.retain(|&row| row > top);
            self.columns
                .extend(self.grid.rows[top].filled_columns().map(|at| at + usize::from(shifted)));
            self.columns.sort_unstable();
            self.columns.dedup();
        }
        self.columns.retain(|&column| column >= start && Some(column) != left);
        if self.rows.is_empty() || self.columns.is_empty() {
            refuse!(Shape, "found names but no numbers");
        }
        if let Some((top, left)) = top.zip(left) {
            let names: HashSet<String> = self.grid.rows[top].filled().map(loose).collect();
            let is_named = |row: usize| {
                let row = &self.grid.rows[row];
                row.extent() == 0 || names.contains(&loose(row.cell(left)))
            };
            self.rows =
                self.reach(is_named).filter(|&row| self.grid.rows[row].extent() > 0).collect();
        }
        Ok(())
    }

    /// The span of the rows, widened over the neighbours that `belong`.
    fn reach(&self, belong: impl Fn(usize) -> bool) -> Range<usize> {
        let (first, last) = (self.rows[0], self.rows[self.rows.len() - 1]);
        let ceiling = self.headings.top.map_or(0, |top| top + 1);
        let above = (ceiling..first).rev().take_while(|&row| belong(row)).count();
        let below = (last + 1..self.grid.rows.len()).take_while(|&row| belong(row)).count();
        first - above..last + 1 + below
    }

    /// An empty line is usually padding, but it is a line of the matrix if the table as written
    /// has the right shape with it: a triangle without its diagonal, or a row of zeros.
    fn restore_empty_lines(&mut self, context: &mut Context) {
        let Headings { top, left, .. } = self.headings;
        if top.is_some() && left.is_some() {
            return;
        }
        let (grid, start) = (self.grid, self.start);
        let is_empty = |row: usize| grid.rows[row].extent() <= start;
        let rows = self.reach(|row| is_empty(row) && grid.rows[row].len() > 1);
        let rows: Vec<usize> =
            rows.filter(|&row| left.is_none() || grid.rows[row].extent() > 0).collect();
        let longest = rows.iter().map(|&row| grid.rows[row].len()).max().unwrap_or(0);
        let columns: Vec<usize> =
            if top.is_some() { self.columns.clone() } else { (start..longest).collect() };
        if rows == self.rows && columns == self.columns {
            return;
        }
        let is_unused = |(row, column): (&usize, &usize)| {
            is_empty(*row) && self.columns.binary_search(column).is_err()
        };
        let mut diagonal = rows.iter().zip(&columns);
        let fits = rows.len() == columns.len()
            && match context.purpose {
                Purpose::Comparisons => {
                    diagonal.all(|(&row, &column)| Kind::of(grid.cell(row, column)) != Kind::Number)
                }
                Purpose::Bounds(order) => rows.len() == order,
                Purpose::Matrix => {
                    ![diagonal.next(), diagonal.next_back()].into_iter().flatten().any(is_unused)
                }
                Purpose::Vector => false,
            };
        if fits {
            (self.rows, self.columns) = (rows, columns);
        } else if !context.has_alternatives() {
            self.restore_inner_lines(&rows, &columns, context);
        }
    }

    /// Where an empty cell is a zero, an empty line between others is kept unless it spoils a square.
    fn restore_inner_lines(&mut self, rows: &[usize], columns: &[usize], context: &mut Context) {
        if self.rows.len() != self.columns.len() {
            for (kept, written) in [(&mut self.rows, rows), (&mut self.columns, columns)] {
                let inner = kept[0]..=kept[kept.len() - 1];
                *kept = written.iter().copied().filter(|at| inner.contains(at)).collect();
            }
        }
        if self.grid.source != Source::Sheet && (self.rows != rows || self.columns != columns) {
            context.left_out("rows or columns that are wholly empty; to keep one, write its zeros");
        }
    }

    fn into_draft(self) -> Draft<'a> {
        let Self { grid, headings, rows, columns, .. } = self;
        let row_names =
            headings.left.map(|left| rows.iter().map(|&row| tidy(grid.cell(row, left))).collect());
        let column_names = headings.top.map(|top| {
            columns
                .iter()
                .map(|&column| tidy(grid.cell(top, column - usize::from(headings.shifted))))
                .collect()
        });
        Draft::new(
            grid,
            Axis { at: rows, names: row_names },
            Axis { at: columns, names: column_names },
        )
    }
}

/// Leaves out the columns that hold words and no value, unless they are named as a row is.
fn drop_remarks(draft: &mut Draft, context: &mut Context) {
    let is_remark = |&column: &usize| {
        let kinds = || draft.line(Side::Columns, column).map(Kind::of);
        let name = draft.columns.name(column);
        let is_alternative =
            || draft.rows.names.iter().flatten().any(|row| !name.is_empty() && row == name);
        let is_mostly_words =
            || 2 * kinds().filter(|kind| *kind == Kind::Text).count() > draft.rows.len();
        // In a plain matrix, words may be some program's mark for a zero.
        let may_be_zeros = || {
            draft.columns.len() == draft.rows.len()
                && draft.columns.len() > 2
                && (draft.rows.names.is_none() || draft.columns.names.is_none())
                || name.is_empty() && commonest(draft.line(Side::Columns, column)).is_some()
        };
        let is_last = column + 1 == draft.columns.len() && context.has_alternatives();
        !kinds().any(Kind::is_value)
            && kinds().any(|kind| kind == Kind::Text)
            && (is_mostly_words() || is_last && draft.columns.len() > draft.rows.len())
            && !is_alternative()
            && (context.has_alternatives() || !may_be_zeros())
    };
    if draft.rows.len() > 1 {
        let remarks: Vec<usize> = (0..draft.columns.len()).filter(is_remark).collect();
        draft.leave_out(Side::Columns, &remarks, "words, not numbers", context);
        draft.full_length =
            draft.full_length.min(draft.columns.at.last().map_or(0, |last| last + 1));
    }
}

//! Triangles whose cells do not stand where the square would have them.

use super::{cells::Table, draft::Draft};
use crate::{
    cell::{Kind, is_one},
    context::Context,
    error::{Result, refusal, refuse},
    grid::Spot,
    message::Remedy,
    names::{loose, refuse_repeats},
    options::Layout,
    wording::counted,
};
use maxtimes_core::sorting;

#[derive(Clone, Copy)]
struct Triangle {
    is_upper: bool,
    /// Rows of an upper triangle start in the first column, and not under their own.
    is_flush: bool,
    has_diagonal: bool,
    /// The number of cells in its longest row.
    size: usize,
}

/// The comparisons, if the draft is such a triangle.
pub(super) fn read<'a>(draft: &mut Draft<'a>, context: &mut Context) -> Result<Option<Table<'a>>> {
    let is_ragged = draft.rows.at.iter().any(|&row| draft.grid.rows[row].len() < draft.full_length);
    let triangle = match context.options.layout {
        Some(Layout::Upper) => as_told(draft, true)?,
        Some(Layout::Lower) => as_told(draft, false)?,
        None if is_ragged => match staircase(draft)? {
            // Its cells are in place, and its names may be in any order.
            Some(Triangle { is_upper: false, has_diagonal: true, .. }) => {
                draft.full_length = 0;
                return Ok(None);
            }
            Some(triangle) => triangle,
            None => return Ok(None),
        },
        Some(Layout::Matrix) if is_ragged => match steps(draft) {
            Some(triangle) => Triangle { has_diagonal: true, ..triangle },
            None => return Ok(None),
        },
        None => match staggered(draft) {
            Some(triangle) => triangle,
            None => return Ok(None),
        },
        _ => return Ok(None),
    };
    triangle.place(draft, context).map(Some)
}

/// How many of the draft's columns lie among the first `cells` of a row.
fn within(draft: &Draft, cells: usize) -> usize {
    draft.columns.at.partition_point(|&column| column < cells)
}

/// The draft's rows that hold cells; a triangle without its diagonal may have one that does not.
fn filled_rows(draft: &Draft) -> std::ops::Range<usize> {
    let is_empty = |i: usize| within(draft, draft.grid.rows[draft.rows.at[i]].extent()) == 0;
    let count = draft.rows.len();
    usize::from(count > 1 && is_empty(0))..count - usize::from(count > 1 && is_empty(count - 1))
}

/// A triangle, if the rows grow or shrink by one cell each.
fn steps(draft: &Draft) -> Option<Triangle> {
    let rows = &draft.rows.at[filled_rows(draft)];
    let size = rows.len();
    let fits = |length: &dyn Fn(usize) -> usize| {
        rows.iter().enumerate().all(|(i, &row)| {
            let row = &draft.grid.rows[row];
            (within(draft, row.extent())..=within(draft, row.len())).contains(&length(i))
                && within(draft, row.len()) <= length(i) + 1
        })
    };
    let is_upper = fits(&|i| size - i);
    (size > 0 && (is_upper || fits(&|i| i + 1))).then_some(Triangle {
        is_upper,
        is_flush: true,
        has_diagonal: false,
        size,
    })
}

/// Rows of stepped lengths, which include the diagonal if its cells are all 1 or missing.
fn staircase(draft: &Draft) -> Result<Option<Triangle>> {
    let Some(triangle) = steps(draft) else { return Ok(None) };
    let rows = filled_rows(draft);
    let edge = || {
        rows.clone()
            .enumerate()
            .map(|(i, row)| draft.cell(row, if triangle.is_upper { 0 } else { i }))
    };
    let ones = edge().filter(|cell| is_one(cell) || Kind::of(cell) != Kind::Number).count();
    let named = draft.rows.len().max(draft.columns.len());
    let has_diagonal = match ones {
        _ if named > triangle.size || is_staggered(draft, triangle.is_upper) => false,
        _ if draft.rows.names.is_some() || draft.columns.names.is_some() => true,
        0 => false,
        _ if ones == triangle.size => true,
        _ => {
            let layout = if triangle.is_upper { Layout::Upper } else { Layout::Lower };
            return Err(refusal!(
                Ambiguous,
                "the rows form a triangle, but only some have a 1 where the diagonal would be"
            )
            .advising(
                "mend those, or give {} if it has no diagonal",
                &[Remedy::Layout(Some(layout))],
            ));
        }
    };
    Ok(Some(Triangle { has_diagonal, ..triangle }))
}

/// Whether the columns are named as the rows are, but one later (upper) or one earlier (lower).
fn is_staggered(draft: &Draft, is_upper: bool) -> bool {
    let (Some(rows), Some(columns)) = (&draft.rows.names, &draft.columns.names) else {
        return false;
    };
    let (early, late) = if is_upper { (rows, columns) } else { (columns, rows) };
    early.len() == late.len()
        && early.len() > 1
        && early[1..].iter().zip(late).all(|(a, b)| loose(a) == loose(b))
        && loose(&early[0]) != loose(&late[late.len() - 1])
}

/// A full table that lacks the first column and last row, or the first row and last column.
fn staggered(draft: &Draft) -> Option<Triangle> {
    [true, false].into_iter().find_map(|is_upper| {
        let triangle =
            Triangle { is_upper, is_flush: false, has_diagonal: false, size: draft.rows.len() };
        (is_staggered(draft, is_upper) && triangle.stray(draft).is_none()).then_some(triangle)
    })
}

fn as_told(draft: &Draft, is_upper: bool) -> Result<Triangle> {
    let size = filled_rows(draft).len();
    let mut strays = [false, true].map(|is_flush| {
        let triangle = Triangle { is_upper, is_flush, has_diagonal: false, size };
        triangle.stray(draft).ok_or(triangle)
    });
    sorting::sort_by_key(&mut strays, Result::is_ok);
    match strays[0] {
        _ if size == 0 || draft.columns.len() < size => {
            refuse!(Shape, "a triangle of {} needs as many columns", counted(size, "row"))
        }
        Err(triangle) => Ok(triangle),
        Ok(spot) => Err(refusal!(Shape, "this cell lies outside the triangle")
            .at(draft.grid.place(spot))
            .advising("mend it, or leave out {}", &[Remedy::Layout(None)])),
    }
}

impl Triangle {
    /// The draft's columns that hold the triangle's row `i`.
    fn span(self, draft: &Draft, i: usize) -> std::ops::Range<usize> {
        let width = draft.columns.len();
        match (self.is_upper, self.is_flush) {
            (true, true) => 0..self.size - i,
            (true, false) => width.saturating_sub(self.size - i)..width,
            (false, _) => 0..i + 1,
        }
    }

    fn spot(draft: &Draft, row: usize, column: usize) -> Spot {
        Spot { row: draft.rows.at[row], column: draft.columns.at[column] }
    }

    /// A cell outside the triangle that is not missing.
    fn stray(self, draft: &Draft) -> Option<Spot> {
        filled_rows(draft).enumerate().find_map(|(i, row)| {
            let span = self.span(draft, i);
            let mut outside = (0..draft.columns.len()).filter(|column| !span.contains(column));
            let column = outside.find(|&column| {
                matches!(Kind::of(draft.cell(row, column)), Kind::Number | Kind::Text)
            })?;
            Some(Self::spot(draft, row, column))
        })
    }

    fn place<'a>(self, draft: &Draft<'a>, context: &mut Context) -> Result<Table<'a>> {
        let gap = usize::from(!self.has_diagonal);
        let order = self.size + gap;
        context.check_size(order)?;
        let mut rows = vec![Vec::new(); order];
        for (i, row) in filled_rows(draft).enumerate() {
            let (target, first) = if self.is_upper { (i, i + gap) } else { (i + gap, 0) };
            let spots = self.span(draft, i).map(|column| Self::spot(draft, row, column));
            rows[target] = (first..).zip(spots).collect();
        }
        let side = if self.is_upper { "upper" } else { "lower" };
        let diagonal = if self.has_diagonal { "with" } else { "without" };
        context.note(format_args!(
            "read the {side} triangle of {order} alternatives, {diagonal} its diagonal"
        ));
        Ok(Table::listed(draft.grid, rows, self.names(draft, order)?))
    }

    /// One side may lack the first name and the other the last; they must agree on the rest.
    fn names(self, draft: &Draft, order: usize) -> Result<Option<Vec<String>>> {
        let sides = [(&draft.rows.names, !self.is_upper), (&draft.columns.names, self.is_upper)];
        let mut names = vec![String::new(); order];
        let mut agree = true;
        for (side, is_late) in
            sides.iter().filter_map(|(names, is_late)| Some((names.as_ref()?, *is_late)))
        {
            agree &= side.len() <= order;
            let skipped = if is_late { order.saturating_sub(side.len()) } else { 0 };
            for (name, given) in names[skipped..].iter_mut().zip(side) {
                if name.is_empty() {
                    name.clone_from(given);
                }
                agree &= loose(name) == loose(given);
            }
        }
        if sides.iter().all(|(names, _)| names.is_none()) {
            return Ok(None);
        }
        if !agree || names.iter().any(String::is_empty) {
            refuse!(
                Shape,
                "the triangle needs {order} names, in the same order for its rows and columns"
            );
        }
        refuse_repeats(&names, "alternatives")?;
        Ok(Some(names))
    }
}

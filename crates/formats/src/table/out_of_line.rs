//! A matrix that was lined up by eye, with a varying number of tabs between its cells.

use crate::{
    cell::{Kind, is_one},
    error::{ReadError, refusal},
    grid::{Grid, Row},
};

/// A refusal if the numbers, without their gaps, are a square with a diagonal of ones, but do not
/// stand in the same columns. A corner of that square may pass for a block.
pub(crate) fn out_of_line(grid: &Grid) -> Option<ReadError> {
    let numbers = |row: &Row| -> Vec<usize> {
        row.filled_columns().filter(|&at| Kind::of(row.cell(at)) == Kind::Number).collect()
    };
    let every = grid.rows.iter().map(numbers).enumerate();
    let mut rows = every.filter(|(_, columns)| !columns.is_empty()).peekable();
    let (first, expected) = rows.peek()?.clone();
    let (mut order, mut stray) = (0, None);
    for (row, columns) in rows {
        if columns.len() != expected.len() || !is_one(grid.cell(row, *columns.get(order)?)) {
            return None;
        }
        stray = stray.or((columns != expected).then_some(row));
        order += 1;
    }
    let (first, stray) = (grid.row_place(first), grid.row_place(stray?));
    (order == expected.len()).then(|| {
        refusal!(
            Shape,
            "{stray} has its numbers in other columns than {first}; if the table is lined up with \
             tabs, leave one between each two cells"
        )
    })
}

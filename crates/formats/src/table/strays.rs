//! Matrices whose cells do not stand in columns. In text that was lined up by eye, runs of tabs
//! and names with spaces shift them, so that a block is only a corner or is not found at all. The
//! ones of its diagonal are then among the cells that would be left out.

use super::calculations::{is_on_scale, is_result_name};
use crate::{
    address::Area,
    cell::{Kind, approximate, is_one},
    error::{Result, refusal},
    grid::{Grid, Row, Source, Spot},
    message::Remedy,
};
use std::{collections::HashSet, iter::successors};

/// How many columns a run of tabs may put between two ones of a diagonal.
const LONGEST_STEP: usize = 6;

/// Refuses a text if ones outside these areas may belong to a diagonal. Unless they `are_blocks`,
/// the areas come from reading their rows whole, and only other rows are in question.
pub(crate) fn refuse_strays(grid: &Grid, areas: &[Area], are_blocks: bool) -> Result<()> {
    if !matches!(grid.source, Source::Spaced | Source::Delimited) {
        return Ok(());
    }
    // A spreadsheet writes every row to the same length.
    let mut lengths = grid.rows.iter().filter(|row| row.extent() > 0).map(Row::len);
    let is_by_eye = grid.source == Source::Spaced
        || lengths.next().is_some_and(|first| lengths.any(|length| length != first));
    let mut taken = vec![Vec::new(); grid.rows.len()];
    for area in areas {
        taken[grid.indices_of(&area.rows)].iter_mut().for_each(|row| row.push(&area.columns));
    }
    let ones = |index: usize| {
        let row = &grid.rows[index];
        let mut is_free = vec![are_blocks || taken[index].is_empty(); row.len()];
        for columns in &taken[index] {
            is_free.iter_mut().take(columns.end).skip(columns.start).for_each(|it| *it = false);
        }
        let below = grid.rows.get(index + 1).filter(|_| !taken[index].is_empty());
        let numbers_rows = move |at: usize| below.is_some_and(|below| below.cell(at) == "2");
        row.filled_columns()
            .filter(move |&at| is_free[at] && is_one(row.cell(at)) && !numbers_rows(at))
    };
    let headings: HashSet<&str> = grid
        .rows
        .iter()
        .filter(|row| numbers(row).next().is_none())
        .flat_map(Row::filled)
        .collect();
    let touch = |a: usize, b: usize| {
        grid.rows.get(b).is_some_and(|row| row.number.abs_diff(grid.rows[a].number) == 1)
    };
    let next_one = |&(row, column): &(usize, usize)| {
        let is_near = |at: &usize| (column + 1..=column + LONGEST_STEP).contains(at);
        touch(row, row + 1).then(|| Some((row + 1, ones(row + 1).find(is_near)?)))?
    };
    for (index, row) in grid.rows.iter().enumerate() {
        let Some(column) = ones(index).next() else { continue };
        let mut diagonal = successors(Some((index, column)), next_one);
        let runs_on = diagonal.nth(if is_by_eye { 1 } else { 2 }).is_some();
        let extends = |other: usize| {
            let own = name(row, column);
            touch(index, other)
                && taken[other].iter().any(|block| {
                    let beside = name(&grid.rows[other], block.start);
                    beside == own && may_be_alternative(row, own, &headings, is_by_eye)
                })
        };
        let extends_a_block = are_blocks
            && grid.source == Source::Delimited
            && taken[index].is_empty()
            && (extends(index.wrapping_sub(1)) || extends(index + 1));
        if runs_on || extends_a_block {
            let place = grid.place(Spot { row: index, column });
            let cause = refusal!(
                Shape,
                "the 1 at {place} may be on the diagonal of a matrix that is out of line with the rest"
            );
            let advice = "leave one separator between cells and an empty line between matrices, \
                or choose cells with {}";
            return Err(cause.advising(advice, &[Remedy::Range(None)]));
        }
    }
    Ok(())
}

fn numbers(row: &Row) -> impl Iterator<Item = f64> {
    row.filled().filter_map(approximate)
}

/// Whether a row is more than a title, totals or the numbers of the columns.
fn may_be_alternative(
    row: &Row,
    name: Option<usize>,
    headings: &HashSet<&str>,
    is_by_eye: bool,
) -> bool {
    let name = name.map(|at| row.cell(at));
    let counts = numbers(row).zip(1u32..).all(|(value, place)| value == f64::from(place));
    !name.is_some_and(is_result_name)
        && (name.is_some_and(|name| headings.contains(name))
            || is_by_eye && !counts && numbers(row).all(is_on_scale))
}

/// The column of the nearest text to the left of a cell.
fn name(row: &Row, column: usize) -> Option<usize> {
    row.filled_columns().rfind(|&at| at < column && Kind::of(row.cell(at)) == Kind::Text)
}

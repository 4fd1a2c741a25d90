//! The cells that a range names, as a grid of their own.

use super::{beside, blocks::REACH};
use crate::{
    address::Area,
    cell::Kind,
    context::Context,
    error::{Result, refuse},
    grid::{Grid, Row, Source},
    options::Names,
};

/// The numbers in `area`, with the names beside them. An area that takes in words is left to be
/// read as a whole file would be.
pub(crate) fn crop(grid: &Grid, area: &Area, context: &Context) -> Result<Grid<'static>> {
    let inside = grid.indices_of(&area.rows);
    let in_area = |row: &Row| -> Vec<String> {
        let text = |column| if area.columns.contains(&column) { row.cell(column) } else { "" };
        (0..area.columns.end.min(row.len())).map(|column| text(column).to_owned()).collect()
    };
    let rows: Vec<Row> =
        grid.rows[inside.clone()].iter().map(|row| Row::of(row.number, in_area(row))).collect();
    let Some(first) = rows.iter().find(|row| row.extent() > 0) else {
        refuse!(Shape, "the range {area} is empty");
    };
    let is_text = |cell: &str| Kind::of(cell) == Kind::Text;
    let is_mostly = |words: usize, all: usize| 2 * words > all;
    let down = rows.iter().filter(|row| row.filled().next().is_some_and(is_text)).count();
    let across = first.filled().filter(|cell| is_text(cell)).count();
    if is_mostly(down, rows.len()) || is_mostly(across, first.filled().count()) {
        return Ok(grid.with_rows(rows));
    }
    context.check_size(area.rows.len().max(area.columns.len()))?;
    let full = |line: usize| {
        let row = grid.index_of(line).map(|index| &grid.rows[index]);
        Row::of(
            line + 1,
            (0..area.columns.end).map(|column| row.map_or("", |row| row.cell(column))),
        )
    };
    let above = (0..inside.start).rev().filter(|&row| grid.rows[row].extent() > 0).take(REACH);
    let mut lines: Vec<usize> = above.map(|row| grid.rows[row].number - 1).collect();
    lines.reverse();
    let start = lines.len();
    let mut window = grid.with_rows(lines.into_iter().chain(area.rows.clone()).map(full).collect());

    let (rows, columns): (Vec<_>, Vec<_>) =
        ((start..window.rows.len()).collect(), area.columns.clone().collect());
    let (left, above): (Vec<_>, Vec<_>) =
        ((0..columns[0]).rev().take(REACH).collect(), (0..start).rev().collect());
    let [left, top] = beside::margins(&window, [&rows, &columns], [&left, &above]);
    let allows =
        |side| context.options.names.is_none_or(|names| names == side || names == Names::Both);
    let margins = [left.filter(|_| allows(Names::Left)), top.filter(|_| allows(Names::Top))];
    window.names = beside::axes(&window, [&rows, &columns], margins).map(|axis| axis.names);
    window.rows.drain(..start);
    Ok(Grid { source: Source::Array, first_column: area.columns.start, ..window })
}

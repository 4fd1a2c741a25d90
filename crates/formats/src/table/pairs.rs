//! Lists with a row for each comparison: first, second, ratio.

use super::{body, cells::Table, outline::filled_columns};
use crate::{
    cell::{Kind, is_whole},
    context::Context,
    error::{Result, refuse},
    grid::{Grid, Row, Spot},
    names::{loose, tidy},
    wording::{brief, counted, listed, quoted},
};
use std::collections::HashMap;

/// The kinds of a row's first four filled cells, after any that numbers the row.
fn kinds(row: &Row) -> [Kind; 4] {
    let mut kinds = row.filled().skip(usize::from(is_numbered(row))).map(Kind::of);
    [(); 4].map(|()| kinds.next().unwrap_or(Kind::Blank))
}

/// Whether a pair follows the row number that pandas and R write.
fn is_numbered(row: &Row) -> bool {
    let mut cells = row.filled();
    cells.next().is_some_and(is_whole)
        && cells.take(4).map(Kind::of).eq([Kind::Text, Kind::Text, Kind::Number])
}

/// Whether most rows with numbers are two names and one number, or a heading says that they are.
pub(super) fn detect(grid: &Grid) -> bool {
    const HEADINGS: [[&str; 2]; 6] = [
        ["i", "j"],
        ["first", "second"],
        ["from", "to"],
        ["source", "target"],
        ["row", "column"],
        ["row", "col"],
    ];
    let (mut pairs, mut others) = (0, 0);
    for row in grid.rows.iter().take(64) {
        match kinds(row) {
            [_, Kind::Text, Kind::Number, Kind::Blank | Kind::Text]
            | [Kind::Number, Kind::Text, Kind::Text, Kind::Blank]
            | [Kind::Text, Kind::Number, Kind::Text, Kind::Blank] => pairs += 1,
            [Kind::Text, Kind::Text, Kind::Text, Kind::Blank]
                if pairs + others == 0 && !row.cell(0).is_empty() =>
            {
                let is_heading =
                    |words: &[&str; 2]| row.filled().map(loose).zip(words).all(|(a, b)| a == *b);
                let is_matrix = row.filled().nth(2).is_some_and(|third| loose(third) == "k");
                if HEADINGS.iter().any(is_heading) && !is_matrix && loose(row.cell(2)) != "third" {
                    return true;
                }
            }
            kinds if kinds.contains(&Kind::Number) => others += 1,
            _ => {}
        }
    }
    pairs > others
}

pub(super) fn read<'a>(grid: &'a Grid<'a>, context: &mut Context) -> Result<Table<'a>> {
    let has_ratio = |row: &Row| kinds(row)[2].is_value();
    let (Some(start), Some(last)) =
        (grid.rows.iter().position(has_ratio), grid.rows.iter().rposition(has_ratio))
    else {
        refuse!(
            Shape,
            "a list of pairs needs rows of two names and then their ratio, in that order"
        );
    };
    let mut columns = filled_columns(grid.rows[start..=last].iter());
    if is_numbered(&grid.rows[start]) {
        context.left_out(format_args!("{}: row numbers", grid.column_place(columns.remove(0))));
    }
    let (first, second, ratio) = (columns[0], columns[1], columns[2]);
    let names_a_pair = |row: &Row| !row.cell(first).is_empty() && !row.cell(second).is_empty();
    let is_unjudged =
        |row: &&Row| names_a_pair(row) && row.len() > ratio && row.cell(ratio).is_empty();
    let start = start - grid.rows[..start].iter().rev().take_while(is_unjudged).count();
    let end = last + 1 + grid.rows[last + 1..].iter().take_while(|row| names_a_pair(row)).count();

    let mut list = List::default();
    for (index, row) in
        grid.rows.iter().enumerate().take(end).skip(start).filter(|(_, row)| row.extent() > 0)
    {
        if !names_a_pair(row) || row.len() <= ratio && grid.source != crate::grid::Source::Sheet {
            refuse!(
                Shape,
                "row {} needs two names and a ratio, as the other rows have",
                row.number
            );
        }
        let extra = row
            .filled_columns()
            .find(|&column| column > ratio && Kind::of(row.cell(column)) == Kind::Number);
        if let Some(column) = extra {
            refuse!(
                Shape,
                "{}: a second number, where a pair has one ratio",
                grid.place(Spot { row: index, column })
            );
        }
        let (i, j) =
            (list.index(row.cell(first), context)?, list.index(row.cell(second), context)?);
        list.rows[i].push((j, Spot { row: index, column: ratio }));
    }
    // A first pair with a mistyped ratio must not pass for a heading.
    let is_known = |row: &Row, column| list.indices.contains_key(&tidy(row.cell(column)));
    if let Some(index) =
        grid.rows[..start].iter().position(|row| is_known(row, first) && is_known(row, second))
    {
        let place = grid.place(Spot { row: index, column: ratio });
        refuse!(Shape, "{place}: {} is not a number", quoted(grid.cell(index, ratio)));
    }
    list.merge_repeats(grid, context)?;
    let heading = start.checked_sub(1).filter(|&row| names_a_pair(&grid.rows[row]));
    body::note_unused(grid, |row| (start..end).contains(&row) || heading == Some(row), context);
    if columns.len() > 3 {
        let remarks = listed(columns[3..].iter().map(|&column| grid.column_place(column)));
        context.left_out(format_args!("{remarks}: words, not numbers"));
    }
    context.note("read each row as a pair: the first name's score over the second's");
    Ok(Table::listed(grid, list.rows, Some(list.names)))
}

/// The alternatives in the order in which they first appear, and the cells of each.
#[derive(Default)]
struct List {
    names: Vec<String>,
    indices: HashMap<String, usize>,
    spellings: HashMap<String, usize>,
    rows: Vec<Vec<(usize, Spot)>>,
}

impl List {
    fn index(&mut self, cell: &str, context: &mut Context) -> Result<usize> {
        if let Some(&index) = self.indices.get(cell).or_else(|| self.indices.get(&tidy(cell))) {
            return Ok(index);
        }
        let name = tidy(cell);
        // Single letters such as a and A are often meant to differ; words are not.
        let spelling = if name.chars().count() > 1 { loose(&name) } else { name.clone() };
        let index = *self.spellings.entry(spelling).or_insert(self.names.len());
        if let Some(twin) = self.names.get(index) {
            context.note(format_args!("took {} to be {}", quoted(&name), quoted(twin)));
            self.indices.insert(name, index);
            return Ok(index);
        }
        context.check_size(index + 1)?;
        self.indices.insert(name.clone(), index);
        self.names.push(name);
        self.rows.push(Vec::new());
        Ok(index)
    }

    fn merge_repeats(&mut self, grid: &Grid, context: &mut Context) -> Result<()> {
        let text = |spot: Spot| grid.cell(spot.row, spot.column);
        let mut repeats = 0;
        for (i, row) in self.rows.iter_mut().enumerate() {
            row.sort_by_key(|entry| entry.0);
            if let Some([(j, a), (_, b)]) =
                row.windows(2).find(|two| two[0].0 == two[1].0 && text(two[0].1) != text(two[1].1))
            {
                let show =
                    |spot: Spot| format!("{} in {}", brief(text(spot)), grid.row_place(spot.row));
                let (first, second) = (brief(&self.names[i]), brief(&self.names[*j]));
                refuse!(
                    Shape,
                    "{first} over {second} is given twice: {} and {}",
                    show(*a),
                    show(*b)
                );
            }
            repeats += row.len();
            row.dedup_by_key(|entry| entry.0);
            repeats -= row.len();
        }
        if repeats > 0 {
            context
                .left_out(format_args!("{}: the same as an earlier one", counted(repeats, "row")));
        }
        Ok(())
    }
}

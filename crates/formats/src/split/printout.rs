//! What MATLAB, Octave, R and pandas put around a matrix that they print.

use crate::{
    cell::{Kind, is_whole},
    context::Context,
    error::{Result, refuse},
    grid::Row,
};

pub(super) fn tidy<'a>(mut rows: Vec<Row<'a>>, context: &mut Context) -> Result<Vec<Row<'a>>> {
    let mut prompts = 0;
    rows.retain(|row| {
        prompts += usize::from(is_prompt(row));
        !is_prompt(row) && row.len() > 0
    });
    context.left_out_some(prompts, "line", " of a prompt or a caption");
    let rows = apply_scale(rows, context)?;
    let rows = join_matlab_blocks(rows)?;
    let mut rows = join_named_blocks(rows);
    join_spaced_names(&mut rows);
    Ok(without_r_indices(rows))
}

/// `>> A`, `A =`, Julia's `2×2 Matrix{Float64}:` and the footers of pandas.
fn is_prompt(row: &Row) -> bool {
    let (first, last) = (row.cell(0), row.cell(row.len().saturating_sub(1)));
    [">", ">>", ">>>", "julia>", "dtype:"].contains(&first)
        || last.ends_with('=')
        || last.ends_with("}:")
        || ["columns]", "matrix:", "vector:"].contains(&last)
        || first == "Name:" && row.cells().any(|cell| cell == "dtype:")
}

/// MATLAB prints a common factor, `1.0e+03 *`, above the entries.
fn apply_scale<'a>(mut rows: Vec<Row<'a>>, context: &mut Context) -> Result<Vec<Row<'a>>> {
    let is_scale = |row: &Row| {
        row.len() == 2
            && row.cell(1) == "*"
            && row.cell(0).contains(['e', 'E'])
            && Kind::of(row.cell(0)) == Kind::Number
    };
    let Some(at) = rows.iter().position(is_scale) else { return Ok(rows) };
    let scale = rows.remove(at);
    let Some((_, exponent)) =
        scale.cell(0).split_once(['e', 'E']).filter(|(one, _)| one.parse() == Ok(1.0))
    else {
        refuse!(Format, "row {}: the common factor is not a power of ten", scale.number);
    };
    for row in rows[at..].iter_mut().filter(|row| !is_block_heading(row)) {
        let scaled = |cell: &str| {
            if cell.ends_with(|c: char| c.is_ascii_digit()) {
                format!("{cell}e{exponent}")
            } else {
                cell.to_owned()
            }
        };
        *row = Row::of(row.number, row.cells().map(scaled));
    }
    context.note(format_args!("multiplied every entry by the factor in row {}", scale.number));
    Ok(rows)
}

/// `Columns 1 through 7`, `Columns 8 and 9:` or `Column 8`.
fn is_block_heading(row: &Row) -> bool {
    match row.len() {
        2 => row.cell(0) == "Column" && is_whole(row.cell(1).trim_end_matches(':')),
        4 => row.cell(0) == "Columns" && ["through", "and"].contains(&row.cell(2)),
        _ => false,
    }
}

fn join_matlab_blocks(rows: Vec<Row<'_>>) -> Result<Vec<Row<'_>>> {
    let Some(start) = rows.iter().position(|row| is_block_heading(row) && row.len() == 4) else {
        return Ok(rows);
    };
    let blocks: Vec<&[Row]> = rows[start + 1..].split(is_block_heading).collect();
    if blocks.iter().any(|block| block.len() != blocks[0].len()) {
        refuse!(
            Format,
            "the blocks of columns from row {} on differ in their number of rows",
            rows[start].number
        );
    }
    let joined = blocks[0]
        .iter()
        .enumerate()
        .map(|(i, row)| Row::of(row.number, blocks.iter().flat_map(|block| block[i].cells())));
    Ok(rows[..start].iter().cloned().chain(joined).collect())
}

/// R and pandas continue a wide table below, with further column names and the same row names.
fn join_named_blocks(rows: Vec<Row<'_>>) -> Vec<Row<'_>> {
    let Some(period) =
        rows.iter().skip(2).position(|row| row.cell(0) == rows[1].cell(0)).map(|at| at + 1)
    else {
        return rows;
    };
    fn names<'r>(row: &'r Row) -> impl Iterator<Item = &'r str> {
        row.cells().filter(|cell| *cell != "\\")
    }
    let continues = |block: &[Row]| {
        let width = names(&block[0]).count() + 1;
        block.len() == period
            && block
                .iter()
                .zip(&rows)
                .skip(1)
                .all(|(row, first)| row.cell(0) == first.cell(0) && row.len() == width)
    };
    if period < 3 || !rows.chunks(period).all(continues) {
        return rows;
    }
    let mut seen = std::collections::HashSet::new();
    if !rows.chunks(period).flat_map(|block| names(&block[0])).all(|name| seen.insert(name)) {
        return rows;
    }
    let top = Row::of(rows[0].number, rows.chunks(period).flat_map(|block| names(&block[0])));
    let rest = (1..period).map(|i| {
        let values = rows.chunks(period).flat_map(|block| block[i].cells().skip(1));
        Row::of(rows[i].number, rows[i].cells().take(1).chain(values))
    });
    std::iter::once(top).chain(rest).collect()
}

/// Names of several words, which the first row shows by listing the words that start the others,
/// perhaps after one in the corner.
fn join_spaced_names(rows: &mut [Row<'_>]) {
    let Some((top, body)) = rows.split_first_mut() else { return };
    let order = body.len();
    let words = |row: &Row| row.len().saturating_sub(order);
    let corner = usize::from(top.len() > body.iter().map(words).sum::<usize>());
    if top.len() <= order + corner
        || body.iter().any(|row| words(row) == 0)
        || !top.cells().skip(corner).eq(body.iter().flat_map(|row| row.cells().take(words(row))))
    {
        return;
    }
    for row in body.iter_mut() {
        let name = row.cells().take(words(row)).collect::<Vec<_>>().join(" ");
        *row =
            Row::of(row.number, std::iter::once(name.as_str()).chain(row.cells().skip(words(row))));
    }
    *top = Row::of(top.number, top.cells().take(corner).chain(body.iter().map(|row| row.cell(0))));
}

/// R writes `[,1]` over a column, `[1,]` before a row and `[1]` before a piece of a vector.
fn without_r_indices(mut rows: Vec<Row<'_>>) -> Vec<Row<'_>> {
    let is_index = |cell: &str, open, close| {
        cell.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)).is_some_and(is_whole)
    };
    if rows.first().is_some_and(|row| row.cell(0) == "[1]")
        && rows.iter().all(|row| is_index(row.cell(0), "[", "]"))
    {
        let mut count = 1;
        let counts_entries = rows.iter().all(|row| {
            let expected = format!("[{count}]");
            count += row.len() - 1;
            row.cell(0) == expected
        });
        if counts_entries {
            return vec![Row::of(rows[0].number, rows.iter().flat_map(|row| row.cells().skip(1)))];
        }
    }
    rows.retain(|row| !row.cells().all(|cell| is_index(cell, "[,", "]")));
    for row in rows.iter_mut().filter(|row| is_index(row.cell(0), "[", ",]")) {
        *row = Row::of(row.number, row.cells().skip(1));
    }
    rows
}

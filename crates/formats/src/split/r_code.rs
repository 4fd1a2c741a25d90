//! R's `c(...)`, `matrix(c(...), ...)`, `rbind` and `cbind`. Their lines look like rows, but
//! `matrix` fills by column unless told otherwise.

use super::brackets::{cells, check_surroundings, first_code_line, offset, without_comments};
use crate::{
    context::Context,
    error::{Result, refuse},
    grid::{Grid, Row, Source},
    wording::{counted, quoted},
};

/// Where the call starts.
pub(super) fn detect(head: &str) -> Option<usize> {
    let start = |line: &str| {
        let name = &line[..line.find('(')?];
        let at = name.trim_end_matches(char::is_alphanumeric).len();
        let follows_assignment = name[..at].trim_end().ends_with(['-', '=', '>', '*', '/'])
            || name[..at].trim().is_empty();
        (follows_assignment
            && ["c", "matrix", "rbind", "cbind", "t", "structure"].contains(&&name[at..]))
        .then_some(at)
    };
    let line = first_code_line(head, |line| start(line).is_some() && !line.contains("(["))?;
    Some(offset(head, line) + start(line)?)
}

pub(super) fn split(text: &str, start: usize, context: &mut Context) -> Result<Grid<'static>> {
    let code = without_comments(&text[start..], &['#']);
    let Some((name, arguments, after)) = call(&code) else {
        refuse!(Format, "the R call is never closed")
    };
    check_surroundings(&text[..start], after, context)?;
    let mut rows = match name {
        "c" => vec![vector(&code)?],
        "rbind" => arguments.into_iter().map(vector).collect::<Result<_>>()?,
        "cbind" => {
            let columns: Vec<Row> = arguments.into_iter().map(vector).collect::<Result<_>>()?;
            if columns.iter().any(|column| column.len() != columns[0].len()) {
                refuse!(Format, "the columns of cbind differ in length");
            }
            (0..columns[0].len())
                .map(|i| Row::of(0, columns.iter().map(|column| column.cell(i))))
                .collect()
        }
        "matrix" => matrix(&arguments, context)?,
        _ => refuse!(Format, "R's {name}() is not read; paste the printed matrix"),
    };
    rows.iter_mut().zip(1..).for_each(|(row, number)| row.number = number);
    Ok(Grid::new(rows, Source::Array))
}

/// A call's name and arguments, and the text after it.
fn call(code: &str) -> Option<(&str, Vec<&str>, &str)> {
    let (name, inside) = code.split_once('(')?;
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, byte) in inside.bytes().enumerate() {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        if depth < 0 || depth == 0 && byte == b',' {
            arguments.push(inside[start..at].trim());
            start = at + 1;
        }
        if depth < 0 {
            return Some((name.trim(), arguments, &inside[start..]));
        }
    }
    None
}

fn vector(code: &str) -> Result<Row<'static>> {
    match call(code) {
        // In R, 1:3 counts from 1 to 3.
        Some(("c", entries, _))
            if !entries.iter().any(|entry| entry.contains(':'))
                && code.trim_end().ends_with([')', ';']) =>
        {
            Ok(cells(&entries.join(",")))
        }
        _ => refuse!(Format, "{} is not a list of numbers in c(...)", quoted(code.trim())),
    }
}

fn matrix(arguments: &[&str], context: &mut Context) -> Result<Vec<Row<'static>>> {
    const PARAMETERS: [&str; 4] = ["data", "nrow", "ncol", "byrow"];
    let mut given = [None; 4];
    let (named, unnamed): (Vec<&str>, Vec<&str>) =
        arguments.iter().partition(|argument| argument.contains('='));
    for (name, value) in named.iter().filter_map(|argument| argument.split_once('=')) {
        match PARAMETERS.iter().position(|parameter| *parameter == name.trim()) {
            Some(at) => given[at] = Some(value.trim()),
            None => refuse!(
                Format,
                "matrix() is read without {}; paste the printed matrix",
                quoted(name.trim())
            ),
        }
    }
    for (slot, value) in given.iter_mut().filter(|slot| slot.is_none()).zip(unnamed) {
        *slot = Some(value);
    }
    let entries = vector(given[0].unwrap_or(""))?;
    let count = entries.len();
    let size =
        |text: Option<&str>| text.map(|text| text.parse::<usize>().ok().filter(|size| *size > 0));
    let (height, width) = match (size(given[1]), size(given[2])) {
        (Some(Some(height)), Some(Some(width))) => (height, width),
        (Some(Some(height)), None) => (height, count / height),
        (None, Some(Some(width))) => (count / width, width),
        (None, None) => (count, 1),
        _ => refuse!(Format, "nrow and ncol must be whole numbers above 0"),
    };
    if count == 0 || height.checked_mul(width) != Some(count) {
        refuse!(Format, "nrow and ncol do not fit a list of {}", counted(count, "number"));
    }
    let (down, across) = match given[3] {
        Some("TRUE" | "T") => (width, 1),
        Some("FALSE" | "F") | None => {
            context.note("filled the matrix column by column, as R does without byrow = TRUE");
            (1, height)
        }
        Some(other) => refuse!(Format, "byrow is {}, not TRUE or FALSE", quoted(other)),
    };
    Ok((0..height)
        .map(|i| Row::of(0, (0..width).map(|j| entries.cell(i * down + j * across))))
        .collect())
}

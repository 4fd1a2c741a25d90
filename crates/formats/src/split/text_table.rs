//! A table in plain text: its separator, its rows, and what a printout adds to them.

use super::{
    comments,
    delimited::{self, SPACE, Split},
    printout, separator,
};
use crate::{
    context::Context,
    error::Result,
    grid::{Grid, Source},
    lines::first_line,
};

pub(super) fn split<'a>(text: &'a str, context: &mut Context) -> Result<Grid<'a>> {
    let (declared, text, skipped) = match declared_separator(text) {
        Some((separator, rest)) => (Some(separator), rest, 1),
        None => (None, text, 0),
    };
    let separator =
        context.options.delimiter.or(declared).unwrap_or_else(|| separator::detect(text, context));
    let Split { mut rows, mut marked, remarks } = delimited::split(text, separator);
    rows.iter_mut().chain(&mut marked).for_each(|row| row.number += skipped);
    let comments = remarks + comments::restore(&mut rows, marked, separator)?;
    context.left_out_some(comments, "comment", "");
    if separator == SPACE {
        return Ok(Grid::new(printout::tidy(rows, context)?, Source::Spaced));
    }
    Ok(Grid::new(rows, Source::Delimited))
}

/// The separator in Excel's first line `sep=;`, and the text after that line.
fn declared_separator(text: &str) -> Option<(char, &str)> {
    let (line, rest) = first_line(text);
    let mut marks = line.trim_matches('"').strip_prefix("sep=")?.chars();
    let separator = marks.next()?;
    marks.all(|mark| mark == separator || mark == ' ').then_some((separator, rest))
}

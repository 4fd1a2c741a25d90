//! Tables drawn with bars.

use super::latex;
use crate::{
    context::Context,
    error::Result,
    grid::{Grid, Row, Source},
    lines::lines,
};

pub(super) fn detect(head: &str) -> bool {
    let mut barred =
        lines(head).map(|(_, line)| line.trim()).filter(|line| line.contains('|')).peekable();
    barred.peek().is_some() && {
        let rows: Vec<&str> = barred.collect();
        rows.iter().any(|line| is_rule(line))
            || rows.iter().all(|line| line.starts_with('|') && line.ends_with('|'))
    }
}

/// A line such as `|---|:-:|`; a row of single dashes between spaces is a row of missing cells.
fn is_rule(line: &str) -> bool {
    line.chars().all(|c| "|+-=: ".contains(c))
        && ["--", "==", ":-", "-:", "|-|"].iter().any(|dashes| line.contains(dashes))
}

pub(super) fn split(text: &str, context: &Context) -> Result<Grid<'static>> {
    let mut rows = Vec::new();
    let mut previous = "";
    for (number, line) in lines(text).map(|(number, line)| (number, line.trim())) {
        // The heading is the only row that cannot be left out, so it may be left empty.
        if is_rule(line) && previous.chars().all(|c| "| ".contains(c)) && !previous.is_empty() {
            rows.pop();
        }
        previous = line;
        if line.is_empty() || is_rule(line) || line.starts_with("```") {
            continue;
        }
        let line = line.replace("\\|", "\0");
        let inner = line.strip_prefix('|').unwrap_or(&line);
        let mut row = Row::new(number, "", 0);
        for cell in inner.strip_suffix('|').unwrap_or(inner).split('|') {
            row.push(&plain(&cell.trim().replace('\0', "|"), context)?);
        }
        rows.push(row);
    }
    Ok(Grid::new(rows, Source::Delimited))
}

fn plain(mut cell: &str, context: &Context) -> Result<String> {
    for mark in ["**", "__", "*", "_", "`"] {
        let inner = cell.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        cell = inner.filter(|inner| !inner.is_empty()).unwrap_or(cell);
    }
    let is_math = cell.len() > 2 && cell.starts_with('$') && cell.ends_with('$')
        || cell.starts_with("\\(")
        || cell.contains("frac{");
    if is_math {
        latex::plain(cell, context.limits())
    } else {
        Ok(cell.replace("\\_", "_").replace("\\*", "*"))
    }
}

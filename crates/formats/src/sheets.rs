//! Which sheet of a workbook is meant.

use crate::{
    cell::approximate,
    context::{Context, Purpose},
    error::{Result, refusal, refuse},
    grid::{Grid, Row},
    message::Remedy,
    names::Directory,
    wording::{listed, quoted},
};

/// The sheet named like what is being read, or else the only one that shows a table of numbers.
pub(crate) fn choose<'a>(mut sheets: Vec<Grid<'a>>, context: &mut Context) -> Result<Grid<'a>> {
    let name = |sheet: &Grid| sheet.tab.as_ref().map(|tab| tab.name.clone()).unwrap_or_default();
    let all: Vec<String> = sheets.iter().map(name).collect();
    if sheets.len() > 1
        && let Some(index) = context.namesake.and_then(|name| Directory::new(&all).find(name))
    {
        if sheets[index].rows.is_empty() {
            refuse!(Shape, "the sheet {} is empty", quoted(&all[index]));
        }
        context.note(format_args!("read the sheet {}, as its name matches", quoted(&all[index])));
        context.sheet = Some(all[index].clone());
        return Ok(sheets.swap_remove(index));
    }
    let (one, another, remedies): (_, _, &[Remedy]) = match context.purpose {
        _ if context.in_problem => (
            "choose one with {file = \"…\", sheet = \"…\"}",
            "{file = \"…\", sheet = \"…\"} chooses another",
            &[],
        ),
        Purpose::Bounds(_) => {
            ("call the right one \"Bounds\"", "one called \"Bounds\" would come first", &[])
        }
        _ => ("choose one with {}", "{} chooses another", &[Remedy::Sheet]),
    };
    sheets.retain(|sheet| !sheet.rows.is_empty());
    let rank = |sheet: &Grid| {
        let numbers = sheet.rows.iter().flat_map(Row::filled).filter_map(approximate);
        (numbers.take(2).count(), sheet.tab.as_ref().is_some_and(|tab| !tab.is_hidden))
    };
    let Some(best) = sheets.iter().map(rank).max() else { refuse!(Shape, "the sheet is empty") };
    let (mut tables, others): (Vec<_>, Vec<_>) =
        sheets.into_iter().partition(|sheet| rank(sheet) == best);
    let names = |sheets: &[Grid]| listed(sheets.iter().map(|sheet| quoted(&name(sheet))));
    if tables.len() > 1 {
        let error = refusal!(Several, "the sheets {} could each be meant", names(&tables));
        return Err(error.advising(one, remedies));
    }
    if !others.is_empty() {
        let text = format!("read the sheet {} and left out {}", names(&tables), names(&others));
        context.note(text).advise(another, remedies);
    }
    context.sheet = Some(name(&tables[0]));
    Ok(tables.remove(0))
}

//! Which sheets of a workbook are meant.

use crate::{
    address::Area,
    cell::approximate,
    context::{Context, Purpose},
    error::{Result, refusal, refuse},
    grid::Grid,
    message::Remedy,
    names::Directory,
    wording::{listed, quoted},
};

fn names(sheets: &[&Grid]) -> String {
    listed(sheets.iter().map(|sheet| quoted(sheet.sheet_name())))
}

/// How many numbers a sheet has in this area or anywhere, counting no further than a few tables.
pub(crate) fn numbers(sheet: &Grid, area: Option<&Area>) -> usize {
    let rows = area.map_or(0..sheet.rows.len(), |area| sheet.indices_of(&area.rows));
    let cells = sheet.rows[rows].iter().flat_map(|row| {
        let is_inside = move |column: &usize| area.is_none_or(|area| area.columns.contains(column));
        row.filled_columns().filter(is_inside).map(|column| row.cell(column))
    });
    cells.filter_map(approximate).take(100).count()
}

/// The sheet named like what is being read, or else those that hold something. Hidden ones count
/// only if no other shows a table of numbers.
pub(crate) fn in_question<'g>(
    sheets: &'g [Grid<'g>],
    context: &mut Context,
) -> Result<Vec<&'g Grid<'g>>> {
    let all: Vec<String> = sheets.iter().map(|sheet| sheet.sheet_name().to_owned()).collect();
    if sheets.len() > 1
        && let Some(index) = context.namesake.and_then(|name| Directory::new(&all).find(name))
    {
        if sheets[index].rows.is_empty() {
            refuse!(Shape, "the sheet {} is empty", quoted(&all[index]));
        }
        context.note(format_args!("read the sheet {}, as its name matches", quoted(&all[index])));
        return Ok(vec![&sheets[index]]);
    }
    let filled: Vec<&Grid> = sheets.iter().filter(|sheet| !sheet.rows.is_empty()).collect();
    if filled.is_empty() {
        refuse!(Shape, "the sheet is empty");
    }
    let (hidden, shown): (Vec<&Grid>, Vec<&Grid>) =
        filled.iter().partition(|sheet| sheet.tab.as_ref().is_some_and(|tab| tab.is_hidden));
    if hidden.is_empty() || !shown.iter().any(|sheet| numbers(sheet, None) > 1) {
        return Ok(filled);
    }
    context.left_out(format_args!("{}: hidden", names(&hidden)));
    Ok(shown)
}

/// The only one of these that shows a table of numbers, within the range if there is one.
pub(crate) fn only<'g>(sheets: &[&'g Grid<'g>], context: &mut Context) -> Result<&'g Grid<'g>> {
    if let [sheet] = sheets {
        return Ok(sheet);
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
    let area = context.area()?;
    let rank = |sheet: &Grid| numbers(sheet, area.as_ref()).min(2);
    let best = sheets.iter().map(|sheet| rank(sheet)).max();
    let (tables, others): (Vec<&Grid>, Vec<&Grid>) =
        sheets.iter().partition(|sheet| Some(rank(sheet)) == best);
    let [table] = tables[..] else {
        let error = refusal!(Several, "the sheets {} could each be meant", names(&tables));
        return Err(error.advising(one, remedies));
    };
    let text = format!("read the sheet {} and left out {}", names(&tables), names(&others));
    context.note(text).advise(another, remedies);
    Ok(table)
}

//! The comparison matrices of a whole file: all of them, or the one that is meant.

use crate::{
    address::Area,
    context::Context,
    error::{ReadError, Result, refusal},
    found::Found,
    grid::Grid,
    message::{MessageKind, Remedy},
    names::are_alike,
    reading::Reading,
    search::{Findings, search},
    sheets,
    split::Contents,
    table::crop,
    wording::{listed, listed_up_to, quoted},
};
use maxtimes_core::ComparisonMatrix;

/// Sheet by sheet and row by row; at least one.
pub(crate) fn each(contents: &Contents, context: &mut Context) -> Result<Vec<Found>> {
    contents.grids(context, |grids, context| match context.area()? {
        Some(area) => in_range(sheets::only(grids, context)?, &area, context),
        None => in_sheets(grids, context),
    })
}

/// The only one or, in a problem, the one that is titled like its criterion.
pub(crate) fn only(
    contents: &Contents,
    context: &mut Context,
) -> Result<Reading<ComparisonMatrix>> {
    let mut matrices = each(contents, context)?;
    let is_meant =
        |found: &Found| context.namesake.zip(found.name()).is_some_and(|(a, b)| are_alike(a, b));
    if matrices.len() > 1 && matrices.iter().filter(|found| is_meant(found)).count() == 1 {
        matrices.retain(is_meant);
        context.note(format_args!("read the matrix at {}, as its name matches", matrices[0]));
    }
    match <[Found; 1]>::try_from(matrices) {
        Ok([found]) => {
            (context.sheet, context.title) = (found.sheet, found.name);
            Ok(found.reading?.after(std::mem::take(&mut context.notes)))
        }
        Err(matrices) => Err(several(&matrices, context)),
    }
}

fn several(matrices: &[Found], context: &Context) -> ReadError {
    let describe = |found: &Found| match found.name() {
        Some(name) => format!("{found} ({})", quoted(name)),
        None => found.to_string(),
    };
    let places = listed_up_to(12, matrices.iter().map(describe));
    let error = refusal!(Several, "found {} comparison matrices: {places}", matrices.len());
    let range = Remedy::Range(Some(matrices[0].to_string()));
    if context.in_problem {
        let wanted = context.namesake.map(|name| format!(" for {}", quoted(name)));
        let (count, wanted) = (matrices.len(), wanted.unwrap_or_default());
        refusal!(Several, "found {count} comparison matrices{wanted}: {places}")
            .advising("choose one with {file = \"…\", range = \"…\"}, or with sheet = \"…\"", &[])
    } else if matrices.iter().any(|found| found.sheet != matrices[0].sheet) {
        error.advising(
            "choose one with {} or as in {}, or rate them all with {}",
            &[Remedy::Sheet, range, Remedy::Each],
        )
    } else {
        error.advising("choose one as in {}, or rate them all with {}", &[range, Remedy::Each])
    }
}

fn placed(grid: &Grid, findings: Findings) -> impl Iterator<Item = Found> {
    let sheet = grid.tab.as_ref().map(|tab| &tab.name);
    findings.matrices.into_iter().map(move |found| Found { sheet: sheet.cloned(), ..found })
}

fn in_sheets(grids: &[&Grid], context: &mut Context) -> Result<Vec<Found>> {
    if let [grid] = grids {
        return Ok(placed(grid, search(grid, context)?).collect());
    }
    let searched = grids.iter().map(|grid| {
        let mut context = context.fork();
        (*grid, search(grid, &mut context), context.notes)
    });
    let searched: Vec<_> = searched.collect();
    let is_evident =
        |result: &Result<Findings>| result.as_ref().is_ok_and(|found| !found.is_slight);
    let any_is_evident = searched.iter().any(|(_, result, _)| is_evident(result));
    let (mut matrices, mut others, mut faults) = (Vec::new(), Vec::new(), Vec::new());
    for (grid, result, notes) in searched {
        let place = format!("sheet {}", quoted(grid.sheet_name()));
        match result {
            Ok(findings) if !findings.is_slight || !any_is_evident => {
                for note in notes {
                    context.notes.push_mut(note).locate(&place);
                }
                matrices.extend(placed(grid, findings));
                continue;
            }
            // A survey is no less meant than a matrix on another sheet.
            Err(error) if error.message().remedies().contains(&Remedy::Each) && !any_is_evident => {
                return Err(error.at(place));
            }
            Err(error) => faults.push((sheets::numbers(grid, None), error.at(place))),
            Ok(_) => {}
        }
        others.push(quoted(grid.sheet_name()));
    }
    if matrices.is_empty() {
        let weight = |(numbers, error): &(usize, ReadError)| {
            (error.message().kind() == MessageKind::Limit, *numbers)
        };
        let likeliest = faults.into_iter().rev().max_by_key(weight);
        return Err(
            likeliest.map_or_else(|| refusal!(Shape, "the workbook is empty"), |(_, error)| error)
        );
    }
    if !others.is_empty() {
        let sheets = if others.len() == 1 { "sheet" } else { "sheets" };
        context.left_out(format_args!(
            "the {sheets} {}: no comparison matrix was found there",
            listed(others)
        ));
    }
    Ok(matrices)
}

/// The range of a matrix that was found names that matrix, even in a list or a survey. Any other
/// range is read by itself.
fn in_range(grid: &Grid, area: &Area, context: &mut Context) -> Result<Vec<Found>> {
    let all = search(grid, &mut Context { wants_each: true, ..context.fork() });
    let is_square = area.rows.len() == area.columns.len();
    let is_meant = |found: &Found| found.area == *area && (found.reading.is_ok() || !is_square);
    // Some rows of a survey.
    let is_within = |found: &Found| {
        found.area.rows.len() == 1 && found.area.columns == area.columns && found.area.meets(area)
    };
    let meant: Vec<Found> = all
        .into_iter()
        .flat_map(|all| placed(grid, all))
        .filter(|found| is_meant(found) || is_within(found))
        .collect();
    if !meant.is_empty() {
        return Ok(meant);
    }
    Ok(placed(grid, search(&crop(grid, area, context)?, context)?).collect())
}

//! The comparison matrices of one grid: a survey's, a list's, the grid itself, or blocks in it.

use crate::{
    address::Area,
    cell::{Kind, approximate},
    complete,
    context::Context,
    error::{ReadError, Result},
    found::Found,
    grid::{Grid, Row, Source, Spot, map_rows},
    message::{MessageKind, Remedy},
    options::Layout,
    table::{self, Block, Survey, Table},
    wording::{counted, listed, quoted},
};
use maxtimes_core::sorting;
use std::collections::HashSet;

/// What a grid holds. It is never empty.
pub(crate) struct Findings {
    pub(crate) matrices: Vec<Found>,
    /// Whether any table might pass for this: a lone 1, or a list whose two sides share no name.
    pub(crate) is_slight: bool,
}

/// # Errors
/// Why the grid holds no comparison matrix.
pub(crate) fn search(grid: &Grid, context: &mut Context) -> Result<Findings> {
    let options = context.options;
    let may_search = grid.source != Source::Array && options.names.is_none();
    let survey = (may_search && options.layout.is_none()).then(|| Survey::find(grid)).flatten();
    if let Some(survey) = survey.as_ref().filter(|survey| survey.is_evident)
        && !table::blocks(grid).iter().any(|block| block.has_words_for_names())
    {
        return respondents(survey, context);
    }
    let mut trial = context.fork();
    let whole = as_one_table(grid, &mut trial);
    let is_all = whole.as_ref().is_ok_and(|whole| !has_numbers_outside(grid, &whole.matrices));
    let may_search = may_search && !is_all && matches!(options.layout, None | Some(Layout::Matrix));
    let mut blocks = if may_search { table::blocks(grid) } else { Vec::new() };
    let is_used = |block: &Block| !block.is_unfilled;
    let matrices = match whole {
        Ok(whole) if !blocks.iter().any(|block| overlaps_partly(block, &whole.matrices)) => {
            let is_block = |found: &Found| {
                blocks.iter().any(|block| block.draft.area() == found.area && block.doubt.is_none())
            };
            if blocks.iter().filter(|block| is_used(block)).count() > 1
                && whole.matrices.iter().all(is_block)
            {
                return of_blocks(grid, blocks, Vec::new(), context);
            }
            blocks.retain(|block| {
                !whole.matrices.iter().any(|found| found.area.meets(&block.draft.area()))
            });
            if !blocks.iter().any(is_used)
                && (!may_search || lists_apart(grid, &whole.matrices, context).is_empty())
            {
                if may_search {
                    table::refuse_strays(grid, &areas(whole.matrices.iter(), &blocks), false)?;
                }
                context.notes.append(&mut trial.notes);
                return Ok(whole);
            }
            if whole.is_slight && blocks.iter().any(is_used) { Vec::new() } else { whole.matrices }
        }
        Err(error) if !blocks.iter().any(is_used) => {
            let may_be_survey = context.wants_each && error.message().kind() == MessageKind::Shape;
            let advice = "in a survey, each heading is two names, as in A_B or A vs B";
            let error = if may_be_survey { error.advising(advice, &[]) } else { error };
            return survey.map_or(Err(error), |survey| respondents(&survey, context));
        }
        // The rows of a text that do not fit say more than the doubt that they cause.
        Err(error) if grid.tab.is_none() && error.message().kind() == MessageKind::Shape => {
            if let [Block { doubt: Some(doubt), .. }] = &mut blocks[..] {
                *doubt = error;
            }
            Vec::new()
        }
        _ => Vec::new(),
    };
    of_blocks(grid, blocks, matrices, context)
}

/// The blocks, in among the `matrices` that were found in another way.
fn of_blocks(
    grid: &Grid,
    blocks: Vec<Block>,
    mut matrices: Vec<Found>,
    context: &mut Context,
) -> Result<Findings> {
    let (unfilled, used): (Vec<Block>, Vec<Block>) =
        blocks.into_iter().partition(|block| block.is_unfilled);
    if !unfilled.is_empty() {
        let places = listed(unfilled.iter().map(|block| block.draft.area()));
        context.left_out(format_args!("{places}: no judgments are filled in"));
    }
    let mut around = context.fork();
    note_surroundings(grid, &used, &mut around);
    matrices.extend(used.into_iter().map(|block| from_block(block, context)));
    give_titles(grid, &mut matrices, &unfilled);
    let lists = lists_apart(grid, &matrices, context);
    if matrices.iter().all(|found| found.reading.is_ok()) {
        table::refuse_strays(grid, &areas(matrices.iter().chain(&lists), &unfilled), true)?;
    }
    if lists.is_empty() {
        context.notes.append(&mut around.notes);
    } else {
        context.left_out("any cells around the matrices and the lists of pairs");
    }
    matrices.extend(lists);
    sorting::sort_by_key(&mut matrices, |found| (found.area.rows.start, found.area.columns.start));
    Ok(Findings { matrices, is_slight: false })
}

/// The lists of pairs in the rows that none of these matrices takes up. To count, a list must have
/// a name on both of its sides, or compare two alternatives of a matrix.
fn lists_apart(grid: &Grid, matrices: &[Found], context: &Context) -> Vec<Found> {
    let mut is_free = vec![true; grid.rows.len()];
    matrices.iter().for_each(|found| is_free[grid.indices_of(&found.area.rows)].fill(false));
    let readings = matrices.iter().filter_map(|found| found.reading.as_ref().ok()?.labels());
    let known: Vec<HashSet<&str>> =
        readings.map(|names| names.iter().map(String::as_str).collect()).collect();
    let kinds = |row: &Row| row.filled().take(4).map(Kind::of).collect::<Vec<_>>();
    let has_names = |&at: &usize| {
        is_free[at] && matches!(kinds(&grid.rows[at])[..], [Kind::Text, Kind::Text, ..])
    };
    let is_pair = |row: &&Row| {
        matches!(kinds(row)[..], [_, _, Kind::Number] | [_, _, Kind::Number, Kind::Text])
    };
    let named: Vec<usize> = (0..grid.rows.len()).filter(has_names).collect();
    let mut lists = Vec::new();
    for run in named.chunk_by(|&a, &b| grid.rows[a].number + 1 == grid.rows[b].number) {
        let rows = || run.iter().map(|&at| &grid.rows[at]);
        let pairs = || rows().filter(is_pair);
        let firsts: HashSet<&str> = pairs().filter_map(|row| row.filled().next()).collect();
        let shows_list = |row: &Row| {
            let [a, b, ratio] = row.filled().take(3).collect::<Vec<_>>()[..] else { return false };
            // A hierarchy's rows of a parent, a child and its weight also chain their names.
            let is_judgment = approximate(ratio).is_some_and(|ratio| 1.0 < ratio && ratio <= 9.0)
                || ratio.contains('/');
            firsts.contains(b) && is_judgment
                || a != b && known.iter().any(|names| names.contains(a) && names.contains(b))
        };
        let Some(shown) =
            run.iter().find(|&&at| is_pair(&&grid.rows[at]) && shows_list(&grid.rows[at]))
        else {
            continue;
        };
        let part = grid.with_rows(rows().map(|row| Row::of(row.number, row.cells())).collect());
        let mut context = context.fork();
        match as_one_table(&part, &mut context) {
            Ok(list) => lists.extend(list.matrices.into_iter().map(|found| Found {
                reading: found.reading.map(|reading| reading.after(context.notes.clone())),
                ..found
            })),
            Err(error) => {
                let column = grid.rows[*shown].filled_columns().nth(2).unwrap_or(0);
                let area = grid.area(run.iter().map(|&row| Spot { row, column }));
                lists.push(Found { sheet: None, area, name: None, reading: Err(error) });
            }
        }
    }
    lists
}

fn found(area: Area, name: Option<String>, table: Result<Table>, context: &mut Context) -> Found {
    let reading = table.and_then(|table| complete::reading(table, context));
    Found { sheet: None, area, name, reading }
}

/// The grid as one list or one matrix, which needs no diagonal of ones to show it.
fn as_one_table(grid: &Grid, context: &mut Context) -> Result<Findings> {
    let Some(lists) = table::lists(grid, context)? else {
        let table = Table::find(grid, context)?;
        let (area, is_slight) = (table.area(), table.height() < 2);
        let reading = Ok(complete::reading(table, context)?);
        let mut matrices = vec![Found { sheet: None, area, name: None, reading }];
        give_titles(grid, &mut matrices, &[]);
        return Ok(Findings { matrices, is_slight });
    };
    let is_slight = !lists.iter().any(table::List::is_two_sided);
    let read = |list: &table::List| {
        let mut context = context.fork();
        found(list.area(), list.name.clone(), list.table(&mut context), &mut context)
    };
    let matrices: Vec<Found> = lists.iter().map(read).collect();
    match &matrices[..] {
        [Found { reading: Err(error), .. }] => Err(error.clone()),
        _ => Ok(Findings { matrices, is_slight }),
    }
}

fn respondents(survey: &Survey, context: &mut Context) -> Result<Findings> {
    if !context.wants_each {
        return Err(survey.refusal(context));
    }
    let people = survey.respondents(context)?;
    let matrices = map_rows(people.rows.len(), |index| {
        let (row, mut context) =
            (people.rows[index], Context { is_survey: true, ..context.fork() });
        let table = people.table(row);
        found(
            table.area(),
            people.name(row),
            people.check_length(row).map(|()| table),
            &mut context,
        )
    });
    Ok(Findings { matrices, is_slight: false })
}

fn from_block(block: Block, context: &Context) -> Found {
    let (area, mut context) = (block.draft.area(), context.fork());
    let advise = |doubt: ReadError| {
        let sheet = block.draft.grid.tab.as_ref().map(|tab| tab.name.clone());
        let place = Found { sheet, area: area.clone(), name: None, reading: Err(doubt.clone()) };
        doubt.advising(
            "if the matrix is only a part, give {}",
            &[Remedy::Range(Some(place.to_string()))],
        )
    };
    let table = match block.doubt.map(advise) {
        Some(doubt) => Err(doubt),
        None => Table::of_draft(block.draft, &mut context),
    };
    found(area, None, table, &mut context)
}

fn areas<'a>(matrices: impl Iterator<Item = &'a Found>, unfilled: &[Block]) -> Vec<Area> {
    let areas = matrices.map(|found| found.area.clone());
    areas.chain(unfilled.iter().map(|block| block.draft.area())).collect()
}

fn give_titles(grid: &Grid, matrices: &mut [Found], unfilled: &[Block]) {
    let areas = areas(matrices.iter(), unfilled);
    for (found, title) in matrices.iter_mut().zip(table::titles(grid, &areas)) {
        found.name = found.name.take().or(title);
    }
}

/// Whether there is room for another matrix above, below or beside those that were read.
fn has_numbers_outside(grid: &Grid, matrices: &[Found]) -> bool {
    let Some(area) = matrices.iter().map(|found| found.area.clone()).reduce(|a, b| a.with(&b))
    else {
        return true;
    };
    let inside = grid.indices_of(&area.rows);
    let width = |index: usize| grid.rows[index].extent();
    let numbers_beyond = |index: usize| {
        let mut outside =
            (0..width(index)).filter(|at| !inside.contains(&index) || !area.columns.contains(at));
        outside.any(|column| approximate(grid.cell(index, column)).is_some())
    };
    let may_hold = |index: &usize| {
        !inside.contains(index) || width(*index) > area.columns.end || area.columns.start > 1
    };
    (0..grid.rows.len()).filter(may_hold).any(numbers_beyond)
}

/// Whether the table was cut from a larger block.
fn overlaps_partly(block: &Block, matrices: &[Found]) -> bool {
    let area = block.draft.area();
    let is_cut = |found: &Found| found.area.meets(&area) && found.area.with(&area) != found.area;
    block.is_named && matches!(matrices, [found] if is_cut(found))
}

/// Accounts for the cells that lie in no block.
fn note_surroundings(grid: &Grid, used: &[Block], context: &mut Context) {
    let filled: usize = grid.rows.iter().map(|row| row.filled_columns().count()).sum();
    let outside = filled.saturating_sub(used.iter().map(|block| block.draft.filled_cells()).sum());
    let [block] = used else {
        return context.left_out_some(outside, "cell", " around the matrices");
    };
    let mut seen: HashSet<&str> = block.draft.names().collect();
    let start = grid.indices_of(&block.draft.area().rows).start.saturating_sub(1);
    let cells = grid.rows[start..].iter().chain(&grid.rows[..start]).flat_map(|row| row.filled());
    let words = cells.take(10_000).filter(|cell| Kind::of(cell) == Kind::Text && seen.insert(cell));
    let words = listed(words.take(6).map(quoted));
    let examples = if words.is_empty() { words } else { format!(", such as {words}") };
    if outside > 0 {
        let cells = counted(outside, "cell");
        context.left_out(format_args!(
            "{cells} around the matrix at {}{examples}",
            block.draft.area()
        ));
    }
}

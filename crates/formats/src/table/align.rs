//! Pairing each row with the column of the same alternative.

use super::{
    calculations::{Standing, doubt, is_calculation, is_result_name, standing},
    draft::{Draft, Side},
};
use crate::{
    cell::{Kind, approximate, is_one, is_whole},
    context::{Context, Purpose},
    error::{Result, refusal, refuse},
    grid::{Source, Spot},
    message::Remedy,
    names::{Directory, commonest, refuse_repeats},
    options::{Layout, Names},
    wording::{brief, counted, listed, quoted},
};

const REASON: &str = "not one of the alternatives";

pub(super) fn align(draft: &mut Draft, context: &mut Context) -> Result<()> {
    for side in Side::BOTH {
        let axis = draft.axis(side);
        match &axis.names {
            Some(names) if names.len() != axis.len() => {
                refuse!(
                    Names,
                    "{} for {}",
                    counted(names.len(), "label"),
                    counted(axis.len(), side.noun())
                )
            }
            Some(names) if context.has_alternatives() => {
                refuse_repeats(names, &format!("{}s", side.noun()))?
            }
            Some(names)
                if context.options.names.is_none() && draft.grid.source != Source::Array =>
            {
                refuse_marks(names, side)?
            }
            _ => {}
        }
    }
    if context.purpose == Purpose::Comparisons
        && context.options.layout.is_none()
        && draft.grid.source != Source::Array
    {
        settle_last_lines(draft, context)?;
    }
    match (context.purpose, &draft.rows.names, &draft.columns.names) {
        (Purpose::Comparisons | Purpose::Matrix, Some(_), Some(_)) => by_name(draft, context)?,
        (Purpose::Comparisons, Some(_), None) => trim_to_square(draft, Side::Rows, context),
        (Purpose::Comparisons, None, Some(_)) => trim_to_square(draft, Side::Columns, context),
        _ => {}
    }
    for side in Side::BOTH.into_iter().filter(|_| context.has_alternatives()) {
        if let Some(index) = draft.axis(side).names.iter().flatten().position(String::is_empty) {
            refuse!(Names, "{} has no name", draft.describe(side, index));
        }
    }
    Ok(())
}

/// A plain matrix has no diagonal to vouch for its names, so they must look like names and not
/// like some program's mark for a zero.
fn refuse_marks(names: &[String], side: Side) -> Result<()> {
    let is_sign =
        |name: &&String| !name.is_empty() && name.chars().all(|c| c.is_ascii_punctuation());
    let mark = names
        .iter()
        .find(is_sign)
        .map(String::as_str)
        .or_else(|| commonest(names.iter().map(String::as_str)));
    let Some(mark) = mark else { return Ok(()) };
    let place = if side == Side::Rows { Names::Left } else { Names::Top };
    let error = refusal!(
        Number,
        "{} is not a number, and is no likely name for {}s",
        quoted(mark),
        side.noun()
    );
    Err(error.advising(
        "write the algebra's zero as an empty cell or ε and its unit as a number, or give {}",
        &[Remedy::Names(Some(place))],
    ))
}

/// Leaves out a last row and column that only look like an alternative.
fn settle_last_lines(draft: &mut Draft, context: &mut Context) -> Result<()> {
    let last = draft.rows.len().min(draft.columns.len()) - 1;
    let is_matched = {
        let Partners(columns) = Partners::by_name(draft);
        columns
            .iter()
            .enumerate()
            .any(|(row, column)| column.is_some_and(|at| (row == last) != (at == last)))
    };
    if is_matched {
        return Ok(());
    }
    match standing(draft, last) {
        Standing::Alternative => {}
        Standing::Calculation => {
            Side::BOTH.iter().for_each(|&side| draft.leave_out(side, &[last], REASON, context))
        }
        Standing::Doubtful => return Err(doubt(draft, last)),
    }
    Ok(())
}

/// With names on one side only, summaries can be told only by making that side too long.
fn trim_to_square(draft: &mut Draft, side: Side, context: &mut Context) {
    let extra: Vec<usize> = (draft.axis(side.other()).len()..draft.axis(side).len()).collect();
    if extra.iter().all(|&index| is_calculation(draft, side, index, extra[0]))
        && draft.refuse_ragged().is_ok()
    {
        draft.leave_out(side, &extra, REASON, context);
    }
}

/// For each row, its column.
struct Partners(Vec<Option<usize>>);

impl Partners {
    fn by_name(draft: &Draft) -> Self {
        let names = |side| draft.axis(side).names.as_deref().unwrap_or_default();
        Self(Directory::new(names(Side::Columns)).find_each(names(Side::Rows)))
    }

    fn unpaired(&self, draft: &Draft, side: Side) -> Vec<usize> {
        let mut is_paired = vec![false; draft.axis(side).len()];
        for (row, column) in self.0.iter().enumerate() {
            if let Some(column) = column {
                is_paired[if side == Side::Rows { row } else { *column }] = true;
            }
        }
        (0..is_paired.len()).filter(|&index| !is_paired[index]).collect()
    }

    fn is_in_order(&self) -> bool {
        self.0.iter().enumerate().all(|(row, column)| column.is_none_or(|column| column == row))
    }

    /// Pairs a row and a column in the same position that are spelled differently, such as a name
    /// and its abbreviation, if they cross as a diagonal does. Gives their positions.
    fn pair_by_position(&mut self, draft: &Draft) -> Vec<usize> {
        if !self.is_in_order() {
            return Vec::new();
        }
        let is_diagonal = |&index: &usize| {
            let is_summary =
                Side::BOTH.iter().any(|&side| is_result_name(draft.axis(side).name(index)));
            let is_open = Kind::of(draft.cell(index, index)) != Kind::Number;
            // With no name in common, a wrong diagonal is for `refuse_scores` to report.
            let is_unrelated = self.0.iter().all(Option::is_none);
            is_one(draft.cell(index, index)) || !is_summary && (is_open || is_unrelated)
        };
        let shorter = draft.rows.len().min(draft.columns.len());
        let found: Vec<usize> =
            (0..shorter).filter(|&index| self.0[index].is_none()).filter(is_diagonal).collect();
        found.iter().for_each(|&index| self.0[index] = Some(index));
        found
    }
}

fn by_name(draft: &mut Draft, context: &mut Context) -> Result<()> {
    let mut partners = Partners::by_name(draft);
    let is_comparisons = context.purpose == Purpose::Comparisons;
    let respelled = if is_comparisons { partners.pair_by_position(draft) } else { Vec::new() };
    refuse_scores(draft, &respelled)?;
    let unpaired = Side::BOTH.map(|side| (side, partners.unpaired(draft, side)));
    let is_extra = |side, index| match context.purpose {
        Purpose::Comparisons => {
            is_calculation(draft, side, index, partners.0.iter().flatten().count())
        }
        _ => is_result_name(draft.axis(side).name(index)),
    };
    let stray = unpaired.iter().find_map(|(side, lines)| {
        lines
            .iter()
            .find(|&&index| lines.len() == draft.axis(*side).len() || !is_extra(*side, index))
            .map(|&index| (*side, index))
    });
    if let Some((side, index)) = stray {
        if is_comparisons {
            draft.refuse_ragged()?;
            refuse!(
                Names,
                "{} has no {} of that name; rows and columns must name the same alternatives, so \
                 that the matrix is square",
                draft.describe(side, index),
                side.other().noun()
            );
        }
        if !partners.is_in_order() {
            context.note("rows and columns have different names, so they keep their order");
        }
        return Ok(());
    }
    share_names(draft, &respelled, context);
    let wanted: Vec<usize> =
        partners.0.iter().flatten().map(|&column| draft.columns.at[column]).collect();
    for (side, lines) in &unpaired {
        draft.leave_out(*side, lines, REASON, context);
    }
    if wanted != draft.columns.at {
        let order: Vec<usize> =
            wanted.iter().filter_map(|at| draft.columns.at.binary_search(at).ok()).collect();
        draft.columns.select(&order);
        context.note("matched the columns to the rows by name, as their order differs");
    }
    Ok(())
}

/// Refuses a wrong diagonal at these `positions` while their columns still have their own names.
fn refuse_scores(draft: &Draft, positions: &[usize]) -> Result<()> {
    let is_wrong = |at: &&usize| {
        approximate(draft.cell(**at, **at)).is_some_and(|value| value != 0.0 && value != 1.0)
    };
    let Some(&at) = positions.iter().find(is_wrong) else { return Ok(()) };
    draft.refuse_ragged()?;
    let has_gaps = |side| draft.line(side, 0).any(str::is_empty);
    let spot = Spot { row: draft.rows.at[at], column: draft.columns.at[at] };
    let error = refusal!(
        Judgments,
        "{} ({}, {}) is {} where a diagonal has 1, and the rows and columns have different names, \
         so this does not look like pairwise comparisons",
        draft.grid.place(spot),
        brief(draft.rows.name(at)),
        brief(draft.columns.name(at)),
        brief(draft.cell(at, at))
    );
    Err(if Side::BOTH.into_iter().any(has_gaps) {
        let layouts = [Layout::Upper, Layout::Lower].map(Some).map(Remedy::Layout);
        error.advising("for a triangle without its diagonal, give {} or {}", &layouts)
    } else {
        error.advising(
            "each cell must say how many times its row's alternative is better than its column's",
            &[],
        )
    })
}

/// Gives both sides the row's name, or the column's if the row has none or only a number.
fn share_names(draft: &mut Draft, positions: &[usize], context: &mut Context) {
    let (Some(rows), Some(columns)) = (&mut draft.rows.names, &mut draft.columns.names) else {
        return;
    };
    if !positions.is_empty() {
        let pairs = positions
            .iter()
            .map(|&at| format!("{} with {}", quoted(&rows[at]), quoted(&columns[at])));
        context.note(format_args!(
            "paired rows with columns of other names by position: {}",
            listed(pairs)
        ));
    }
    for &at in positions {
        if rows[at].is_empty() || is_whole(&rows[at]) && !columns[at].is_empty() {
            rows[at] = columns[at].clone();
        }
        columns[at] = rows[at].clone();
    }
}

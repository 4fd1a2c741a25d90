//! Rows of a survey that sum up its respondents, such as their average.

use crate::{
    cell::is_whole,
    context::Context,
    error::{Result, refusal},
    grid::Grid,
    message::Remedy,
    names::loose,
    wording::quoted,
};

/// Nobody is called any of these.
const FIGURES: &str = "average averages avg mean means geomean median sum total totals std stdev \
    stddev deviation variance minimum maximum consensus aggregate aggregated mittelwert durchschnitt \
    standardabweichung moyenne promedio среднее";
/// These may be a name or initials, unless they stand with one of the others.
const DOUBTFUL: &str = "sd gm min max mode count group panel all overall geo geom geometric \
    arithmetic weighted standard st dev grand of n se error cv iqr range";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sense {
    Person,
    Doubtful,
    Summary,
}

fn sense(name: &str) -> Sense {
    let name = loose(name);
    let words = || name.split([' ', ':', '(', ')', '=']).filter(|word| !word.is_empty());
    let is_in = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    let has_figure = words().any(|word| is_in(FIGURES, word));
    let is_known = |word| is_in(FIGURES, word) || is_in(DOUBTFUL, word);
    match words().all(|word| is_known(word) || has_figure && is_whole(word)) {
        false => Sense::Person,
        true if has_figure => Sense::Summary,
        true => Sense::Doubtful,
    }
}

/// Drops the summaries from `rows`, whose names are in `column`, with any doubtful rows that follow
/// one. A last row that stays in doubt is noted.
///
/// # Errors
/// If a row among the closing summaries may be a respondent or one more of them.
pub(super) fn leave_out(
    grid: &Grid,
    column: usize,
    rows: &mut Vec<usize>,
    context: &mut Context,
) -> Result<()> {
    let name = |row: usize| grid.cell(row, column);
    let (mut kept, mut follows_summary, mut kept_before_summary) = (Vec::new(), false, 0);
    for &row in rows.iter() {
        match sense(name(row)) {
            Sense::Summary => (follows_summary, kept_before_summary) = (true, kept.len()),
            Sense::Doubtful if follows_summary && !name(row).is_empty() => {}
            _ => {
                follows_summary = false;
                kept.push(row);
            }
        }
    }
    let Some(&last) = kept.last() else { return Ok(()) };
    let describe = |row: usize| format!("{} ({})", grid.row_place(row), quoted(name(row)));
    let is_doubtful = sense(name(last)) == Sense::Doubtful;
    if kept_before_summary > 0 {
        let below = kept.get(kept_before_summary).copied();
        if let Some(row) = below.or((is_doubtful && !name(last).is_empty()).then_some(last)) {
            let row = describe(row);
            let cause = refusal!(Ambiguous, "{row} may be a respondent or one more summary");
            let advice = "delete the summaries, or choose the headings and respondents with {}";
            return Err(cause.advising(advice, &[Remedy::Range(None)]));
        }
    }
    if is_doubtful {
        context.note(format_args!("took {} to be a respondent, and not a summary", describe(last)));
    }
    *rows = kept;
    Ok(())
}

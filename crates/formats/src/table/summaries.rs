//! Rows of a survey that sum up its respondents, such as their average.

use crate::{context::Context, grid::Grid, names::loose, wording::quoted};

/// Nobody is called any of these.
const FIGURES: &str = "average averages avg mean means geomean median sum total totals std stdev \
    stddev deviation variance minimum maximum consensus aggregate aggregated";
/// These may be a name or initials, unless they stand with one of the others.
const DOUBTFUL: &str = "sd gm min max mode count group panel all overall geo geom geometric \
    arithmetic weighted standard st dev grand of";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sense {
    Person,
    Doubtful,
    Summary,
}

fn sense(name: &str) -> Sense {
    let name = loose(name);
    let mut words = name.split([' ', ':', '(', ')']).filter(|word| !word.is_empty());
    let is_in = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    if !words.clone().all(|word| is_in(FIGURES, word) || is_in(DOUBTFUL, word)) {
        Sense::Person
    } else if words.any(|word| is_in(FIGURES, word)) {
        Sense::Summary
    } else {
        Sense::Doubtful
    }
}

/// Drops the summaries from `rows`, whose names are in `column`, with any doubtful rows that follow
/// one. A last row that stays in doubt is noted.
pub(super) fn leave_out(grid: &Grid, column: usize, rows: &mut Vec<usize>, context: &mut Context) {
    let (mut kept, mut follows_summary, mut is_in_doubt) = (Vec::new(), false, false);
    for &row in rows.iter() {
        let name = grid.cell(row, column);
        match sense(name) {
            Sense::Summary => follows_summary = true,
            Sense::Doubtful if follows_summary && !name.is_empty() => {}
            own => {
                is_in_doubt = own == Sense::Doubtful || follows_summary;
                follows_summary = false;
                kept.push(row);
            }
        }
    }
    let Some(&last) = kept.last() else { return };
    if is_in_doubt {
        let (place, name) = (grid.row_place(last), quoted(grid.cell(last, column)));
        context.note(format_args!("took {place} ({name}) to be a respondent, and not a summary"));
    }
    *rows = kept;
}

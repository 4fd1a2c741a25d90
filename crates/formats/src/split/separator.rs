//! Which character separates the cells of a text table.

use super::delimited::{self, SPACE};
use crate::{
    cell::Kind,
    context::Context,
    grid::Row,
    lines::{is_comment, lines},
    options::DecimalMark,
};

/// A mark that is rare inside cells outranks one that is common there.
const CANDIDATES: [char; 5] = ['\t', ';', '|', ',', SPACE];

/// The highest-ranking candidate that splits more than half as many rows well as the best does.
pub(crate) fn detect(text: &str, context: &Context) -> char {
    let sample = sample(text);
    let has_decimal_commas =
        context.options.decimal == Some(DecimalMark::Comma) && !sample.contains('"');
    let candidates = CANDIDATES.into_iter().filter(|&mark| {
        mark == SPACE || sample.contains(mark) && !(mark == ',' && has_decimal_commas)
    });
    let scores: Vec<(char, usize, usize)> = candidates
        .map(|mark| {
            let (rows, _) = delimited::rows(&sample, mark);
            let with_numbers = rows.iter().filter(|row| row.len() > 1 && cells(row).any(is_number));
            let (good, some) = with_numbers
                .fold((0, 0), |(good, some), row| (good + usize::from(splits_well(row)), some + 1));
            (mark, good, some)
        })
        .collect();
    let best = scores.iter().map(|score| score.1).max().unwrap_or(0);
    let chosen = scores
        .iter()
        .find(|score| 2 * score.1 > best)
        .or_else(|| scores.iter().find(|score| score.2 > 0));
    chosen.map_or(scores[0].0, |score| score.0)
}

/// The starts of the first lines.
fn sample(text: &str) -> String {
    let filled = || lines(text).map(|(_, line)| line).filter(|line| !line.trim().is_empty());
    // If nothing else is there, what looks like comments may be rows with names such as `# of stops`.
    let is_all_marked = filled().all(is_comment);
    let lines = filled()
        .filter(|line| is_all_marked || !is_comment(line))
        .map(|line| line.trim_start_matches(['#', '%']));
    lines.take(60).flat_map(|line| [&line[..line.floor_char_boundary(4096)], "\n"]).collect()
}

fn cells<'r>(row: &'r Row) -> impl Iterator<Item = &'r str> {
    row.filled().take(8)
}

fn is_number(cell: &str) -> bool {
    Kind::of(cell) == Kind::Number
}

/// A wrong separator leaves pieces such as `00;0` or `1,`, which are neither numbers nor words.
fn splits_well(row: &Row) -> bool {
    let is_debris = |cell: &str| {
        cell.contains(|c: char| c.is_ascii_digit())
            && cell.contains(CANDIDATES)
            && !cell.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E'))
            && !is_number(cell)
    };
    cells(row).count() > 1 && !cells(row).any(is_debris)
}

//! Lists of pairs that name each pair's winner in a column of its own.

use crate::{
    cell::{Kind, is_one, is_whole},
    error::{Result, refuse},
    grid::{Grid, Row, Source, Spot},
    names::loose,
    wording::quoted,
};

/// Read as plain pairs, such a list could rank the loser first. Most rows suffice as evidence, so
/// that one mistyped name does not let it through.
pub(super) fn refuse_column(grid: &Grid) -> Result<()> {
    let (mut repeats, mut others) = (Vec::new(), 0);
    for (index, row) in grid.rows.iter().enumerate().take(256) {
        let of_kind = |kind| -> Vec<usize> {
            row.filled_columns().take(12).filter(|&at| Kind::of(row.cell(at)) == kind).collect()
        };
        let (words, mut numbers) = (of_kind(Kind::Text), of_kind(Kind::Number));
        if words.len() > 2 && numbers.len() == 2 && numbers[0] == 0 && is_whole(row.cell(0)) {
            numbers.remove(0);
        }
        match numbers[..] {
            [] => {}
            // A tie needs no winner.
            [ratio] if words.len() < 3 || is_one(row.cell(ratio)) => {}
            // Between spaces, further words may be parts of the names.
            [_] if words.len() == 3 || grid.source != Source::Spaced => match repeat(row, &words) {
                Some(column) => repeats.push(Spot { row: index, column }),
                None => others += 1,
            },
            _ => others += 1,
        }
    }
    match repeats.first() {
        Some(&spot) if repeats.len() >= others => refuse!(
            Ambiguous,
            "{}: {} repeats a name of its pair, as a column of winners does, but a pair is read as \
             the first name's score over the second's; put the preferred one first in each row, \
             and keep only the two names and the ratio",
            grid.place(spot),
            quoted(grid.cell(spot.row, spot.column))
        ),
        _ => Ok(()),
    }
}

/// The column among three or more `words` that repeats one of the first two.
fn repeat(row: &Row, words: &[usize]) -> Option<usize> {
    let pair = [row.cell(words[0]), row.cell(words[1])];
    if pair[0] == pair[1] {
        return Some(words[0]);
    }
    let pair = pair.map(loose);
    words[2..].iter().copied().find(|&column| pair.contains(&loose(row.cell(column))))
}

//! The heading of a list of arcs, which says what its columns hold.

use crate::{
    cell::Kind,
    error::{Result, refuse},
    grid::Row,
    wording::{listed, quoted},
};
use std::ops::Range;

const ENDS: [(&str, &str); 9] = [
    ("from", "to"),
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("origin", "destination"),
    ("tail", "head"),
    ("predecessor", "successor"),
];
/// These could as well name the nodes of a matrix, so they count only beside a word for a weight.
const WEAK_ENDS: [(&str, &str); 7] = [
    ("u", "v"),
    ("i", "j"),
    ("row", "col"),
    ("row", "column"),
    ("start", "end"),
    ("source", "sink"),
    ("1", "2"),
];
const WEIGHTS: [&str; 8] =
    ["weight", "weights", "cost", "value", "length", "distance", "delay", "data"];
const TIMES: [&str; 6] = ["time", "times", "transit", "transittime", "tokens", "duration"];

/// Where a row has each part of its arc.
pub(super) struct Columns {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) weight: Option<usize>,
    pub(super) time: Option<usize>,
    /// No row may have a cell outside these columns.
    pub(super) span: Range<usize>,
    /// The titles of the columns that are not used.
    pub(super) unused: Vec<String>,
}

/// A title without its case, its unit in brackets, and words such as those in `From node ID`.
fn word(title: &str) -> String {
    let title = title.split(['(', '[']).next().unwrap_or("").to_lowercase();
    let letters: String = title.chars().filter(|c| c.is_alphanumeric()).collect();
    match letters.strip_suffix("id").unwrap_or(&letters) {
        "1" | "2" => String::new(),
        word => word.replace("node", "").replace("vertex", ""),
    }
}

/// The columns of the two ends, if the row is such a heading. `next` is the row after it.
pub(super) fn ends(row: &Row, next: Option<&Row>) -> Option<(usize, usize)> {
    if row.filled().take(64).any(|cell| Kind::of(cell) == Kind::Number) {
        return None;
    }
    let words: Vec<String> = row.cells().take(64).map(word).collect();
    let column = |title: &str| words.iter().position(|word| word == title);
    let pair = |&(from, to): &(&str, &str)| column(from).zip(column(to));
    if WEIGHTS.iter().any(|title| column(title).is_some()) {
        return ENDS.iter().chain(&WEAK_ENDS).find_map(pair);
    }
    // A matrix with a node called "source" repeats its names down the side.
    let first = next.and_then(|next| next.filled().next());
    let is_matrix = row.filled().take(2).any(|title| Some(title) == first);
    ENDS.iter().find_map(pair).filter(|(from, to)| from.abs_diff(*to) == 1 && !is_matrix)
}

impl Columns {
    pub(super) fn titled(row: &Row, (from, to): (usize, usize)) -> Result<Self> {
        let mut others: Vec<usize> =
            row.filled_columns().filter(|&at| at != from && at != to).collect();
        let titles = |columns: &[usize]| listed(columns.iter().map(|&at| quoted(row.cell(at))));
        let take = |others: &mut Vec<usize>, words: &[&str], noun: &str| {
            let is_named = |at: &mut usize| words.contains(&word(row.cell(*at)).as_str());
            match others.extract_if(.., is_named).collect::<Vec<_>>()[..] {
                [] => Ok(None),
                [only] => Ok(Some(only)),
                ref all => refuse!(
                    Ambiguous,
                    "{} could each be the {noun}; call one \"{noun}\"",
                    titles(all)
                ),
            }
        };
        let mut weight = take(&mut others, &WEIGHTS[..2], "weight")?;
        if weight.is_none() {
            weight = take(&mut others, &WEIGHTS[2..], "weight")?;
        }
        let mut time = None;
        if weight.is_some() || others.len() > 1 {
            time = take(&mut others, &TIMES[..2], "time")?;
            if time.is_none() {
                time = take(&mut others, &TIMES[2..], "time")?;
            }
        }
        match others[..] {
            _ if weight.is_some() => {}
            [] => {}
            [_] => weight = others.pop(),
            _ => refuse!(
                Ambiguous,
                "{} could each be the weight; call one \"weight\"",
                titles(&others)
            ),
        }
        let unused = others.iter().map(|&at| quoted(row.cell(at))).collect();
        Ok(Self { from, to, weight, time, span: 0..row.extent(), unused })
    }

    /// From, to, weight and time, side by side from the first filled cell of a row.
    pub(super) fn untitled(row: &Row) -> Self {
        let from = row.filled_columns().next().unwrap_or(0);
        let is_weighted = row.extent() > from + 2;
        let (weight, time) = (is_weighted.then_some(from + 2), is_weighted.then_some(from + 3));
        let span = from..from + if is_weighted { 4 } else { 2 };
        Self { from, to: from + 1, weight, time, span, unused: Vec::new() }
    }
}

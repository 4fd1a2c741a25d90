//! The heading of a list of arcs, which says what its columns hold.

use crate::{
    cell::Kind,
    error::{Result, refuse},
    grid::Row,
    wording::{listed, quoted},
};
use std::ops::Range;

/// Each pair may also share an ending, as in `from_stop` and `to_stop`.
const ENDS: &str = "from/to source/target source/destination source/dest src/dst src/dest src/tgt \
    src/trg src/target origin/destination origin/dest orig/dest tail/head predecessor/successor \
    parent/child";
/// These could as well name the nodes of a matrix, so they count only beside a word for a weight.
/// The last is what remains of `node1` and `node2`.
const WEAK_ENDS: &str = "u/v i/j s/t v1/v2 row/col row/column start/end source/sink 1/2";
const WEIGHTS: [&str; 9] =
    ["weight", "weights", "cost", "value", "val", "length", "distance", "data", "delay"];
/// The first three may as well be the weight, as in a timed event graph. From the sixth on
/// they count its tokens.
const TIMES: [&str; 11] = [
    "time",
    "times",
    "duration",
    "transit",
    "transittime",
    "tokens",
    "token",
    "marking",
    "m0",
    "initialtokens",
    "initialmarking",
];
/// These never hold the weight; the first is what remains of `id`.
const REMARKS: [&str; 9] = ["", "edge", "arc", "key", "index", "unnamed0", "name", "label", "type"];

/// Where a row has each part of its arc.
pub(super) struct Columns {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) weight: Option<usize>,
    pub(super) time: Option<usize>,
    /// Whether the times are tokens, of which a blank cell may well mean none.
    pub(super) has_tokens: bool,
    /// No row may have a cell outside these columns.
    pub(super) span: Range<usize>,
    /// The titles of the columns that are not used.
    pub(super) unused: Vec<String>,
    /// What was taken for the weights and any times, if the weights are just the one column left.
    pub(super) presumed: Option<String>,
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
    let is_weighted = WEIGHTS.iter().any(|title| column(title).is_some());
    let pairs = |list: &'static str| list.split(' ').filter_map(|pair| pair.split_once('/'));
    let same = |(from, to)| column(from).zip(column(to));
    let alike = |(from, to): (&str, &str)| {
        let mut endings =
            words.iter().enumerate().filter_map(|(at, it)| Some((at, it.strip_prefix(from)?)));
        endings.find_map(|(at, ending)| Some((at, column(&format!("{to}{ending}"))?)))
    };
    let is_sure = |&(from, to): &(usize, usize)| {
        is_weighted || from.abs_diff(to) == 1 || words[from] == "from"
    };
    let weak = || pairs(WEAK_ENDS).find_map(same).filter(|_| is_weighted);
    let (from, to) = pairs(ENDS).find_map(alike).filter(is_sure).or_else(weak)?;

    // A matrix with nodes called "source" and "target" repeats its names down the side.
    let is_matrix = |next: &Row| {
        let Some(side) = next.filled_columns().next() else { return false };
        let is_beside = ![from, to].contains(&side) || next.extent() > row.extent();
        is_beside && row.filled().take(2).any(|title| title == next.cell(side))
    };
    (!next.is_some_and(is_matrix)).then_some((from, to))
}

/// Whether a line that may be a sentence, as a comment or words between spaces may, is a heading
/// with these ends: it starts with them, and has a title for each cell of the `next` row.
pub(super) fn is_no_prose(row: &Row, (from, to): (usize, usize), next: &Row) -> bool {
    let (start, spare) = (row.filled_columns().next(), row.extent().checked_sub(next.extent()));
    let is_time = |at: usize| TIMES.contains(&word(row.cell(at)).as_str());
    start == Some(from.min(to))
        && from.abs_diff(to) == 1
        && (spare == Some(0) || spare == Some(1) && is_time(row.extent() - 1))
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
        let is_in = |words: &[&str], at: usize| words.contains(&word(row.cell(at)).as_str());
        if weight.is_none() {
            // Beside a time, a dataflow graph's "delay" is its number of tokens.
            let is_timed = others.iter().any(|&at| is_in(&TIMES[..3], at));
            weight =
                take(&mut others, &WEIGHTS[2..WEIGHTS.len() - usize::from(is_timed)], "weight")?;
        }
        let (mut time, is_presumed) = (None, weight.is_none());
        if is_presumed {
            let left = others.iter().copied().filter(|&at| !is_in(&REMARKS, at));
            let (steps, rest): (Vec<_>, Vec<_>) = left.partition(|&at| is_in(&TIMES[3..], at));
            weight = match if rest.is_empty() { &steps[..] } else { &rest[..] } {
                [] => None,
                [only] => Some(*only),
                all => refuse!(
                    Ambiguous,
                    "{} could each be the weight; call one \"weight\"",
                    titles(all)
                ),
            };
            others.retain(|&at| Some(at) != weight);
        }
        for words in [&TIMES[..2], &TIMES[2..]] {
            time = if time.is_none() { take(&mut others, words, "time")? } else { time };
        }
        let presumed = weight.filter(|_| is_presumed).map(|weight| {
            let times = time.map(|at| format!(" and {} the times", quoted(row.cell(at))));
            format!("{} to hold the weights{}", quoted(row.cell(weight)), times.unwrap_or_default())
        });
        let unused = others.iter().map(|&at| quoted(row.cell(at))).collect();
        let has_tokens = time.is_some_and(|at| is_in(&TIMES[5..], at));
        Ok(Self { from, to, weight, time, has_tokens, span: 0..row.extent(), unused, presumed })
    }

    /// From, to, weight and time, side by side from the first filled cell of a row.
    pub(super) fn untitled(row: &Row) -> Self {
        let from = row.filled_columns().next().unwrap_or(0);
        let is_weighted = row.extent() > from + 2;
        let (weight, time) = (is_weighted.then_some(from + 2), is_weighted.then_some(from + 3));
        let span = from..from + if is_weighted { 4 } else { 2 };
        Self {
            from,
            to: from + 1,
            weight,
            time,
            has_tokens: false,
            span,
            unused: Vec::new(),
            presumed: None,
        }
    }
}

//! Whether a grid is a list of pairs, and what each of its columns is for.

use super::outline::filled_columns;
use crate::{
    cell::{Kind, is_whole},
    error::{Result, refusal, refuse},
    grid::{Grid, Row, Source},
    names::loose,
};
use std::collections::{HashMap, HashSet};

const PAIR_HEADINGS: [[&str; 2]; 6] = [
    ["i", "j"],
    ["first", "second"],
    ["from", "to"],
    ["source", "target"],
    ["row", "column"],
    ["row", "col"],
];
const KEY_HEADINGS: &str = "criterion criteria kriterium critère criterio attribute aspect factor \
    parent node matrix group respondent participant expert judge rater";
const REMARK_HEADINGS: &str =
    "why reason note notes comment comments remark remarks source confidence date";
/// What a column holds that says which of the two is preferred.
const DIRECTIONS: &str = "a b first second left right < > = better worse more less equal";

/// The kinds of a row's first filled cells, after any that numbers the row.
fn kinds(row: &Row) -> [Kind; 6] {
    let mut all = row.filled().map(Kind::of);
    let all = [(); 7].map(|()| all.next().unwrap_or(Kind::Blank));
    let is_numbered = row.filled().next().is_some_and(is_whole)
        && all[1..3] == [Kind::Text; 2]
        && all[3..].contains(&Kind::Number);
    std::array::from_fn(|at| all[at + usize::from(is_numbered)])
}

fn is_pair_heading(first: &str, second: &str) -> bool {
    PAIR_HEADINGS.iter().any(|words| *words == [loose(first), loose(second)])
}

/// Whether most rows with numbers are names and one number, or a heading says that they are pairs.
pub(super) fn is_list(grid: &Grid) -> bool {
    let (mut pairs, mut others) = (0, 0);
    for row in grid.rows.iter().take(64) {
        let kinds = kinds(row);
        let count = |kind| kinds.iter().filter(|other| **other == kind).count();
        // Between spaces, further words may be parts of the names.
        let most_words = if grid.source == Source::Spaced { 2 } else { 5 };
        match kinds {
            [_, Kind::Text, Kind::Number, Kind::Blank | Kind::Text, ..] => pairs += 1,
            _ if count(Kind::Number) == 1 && (2..=most_words).contains(&count(Kind::Text)) => {
                pairs += 1
            }
            [Kind::Text, Kind::Text, Kind::Text, Kind::Blank, ..] if pairs + others == 0 => {
                let is_matrix = ["k", "third"].contains(&loose(row.cell(2)).as_str());
                if is_pair_heading(row.cell(0), row.cell(1)) && !is_matrix {
                    return true;
                }
            }
            _ => others += usize::from(count(Kind::Number) > 0),
        }
    }
    pairs > others
}

/// The columns of a list.
pub(super) struct Roles {
    pub(super) pair: [usize; 2],
    pub(super) ratio: usize,
    /// Those that say which matrix a row belongs to, such as its criterion.
    pub(super) keys: Vec<usize>,
}

/// Some rows of a list, and its row of headings.
struct Sample<'a> {
    rows: Vec<&'a Row<'a>>,
    headings: Option<&'a Row<'a>>,
}

impl Sample<'_> {
    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    fn is_numeric(&self, column: usize) -> bool {
        let values = self.cells(column).take(64).filter(|cell| Kind::of(cell).is_value());
        2 * values.count() >= self.cells(column).take(64).count()
    }

    fn heading(&self, column: usize) -> &str {
        self.headings.map_or("", |row| row.cell(column))
    }

    fn is_headed(&self, column: usize, words: &str) -> bool {
        loose(self.heading(column)).split(' ').any(|part| words.split(' ').any(|word| word == part))
    }

    /// How well two columns do as the pair: by their headings, and by the names that both hold.
    fn fit(&self, [first, second]: [usize; 2]) -> (bool, usize) {
        let [firsts, seconds] = [first, second].map(|at| self.cells(at).collect::<HashSet<_>>());
        (
            is_pair_heading(self.heading(first), self.heading(second)),
            firsts.intersection(&seconds).count(),
        )
    }

    /// Whether the rows make one matrix whatever this column says: no pair is given twice, and
    /// its values do not keep the alternatives apart.
    fn is_needless(&self, column: usize, pair: [usize; 2]) -> bool {
        let (mut pairs, mut values, mut is_mixed) = (HashSet::new(), HashMap::new(), false);
        for row in &self.rows {
            let mut names = pair.map(|at| loose(row.cell(at)));
            if names[1] < names[0] {
                names.swap(0, 1);
            }
            for name in names.clone() {
                is_mixed |= *values.entry(name).or_insert(row.cell(column)) != row.cell(column);
            }
            if !pairs.insert(names) {
                return false;
            }
        }
        is_mixed
    }

    /// Whether a column sorts the rows into matrices. One that stands before the pair may name each
    /// only once, as merged cells do.
    fn is_key(&self, column: usize, leads: bool) -> bool {
        let (filled, values) =
            (self.cells(column).count(), self.cells(column).collect::<HashSet<_>>());
        self.is_headed(column, KEY_HEADINGS)
            || !self.is_headed(column, REMARK_HEADINGS)
                && values.len() < self.rows.len()
                && (leads
                    || filled == self.rows.len() && values.len() > 1 && !self.is_numeric(column))
    }
}

impl Roles {
    pub(super) fn of(grid: &Grid) -> Result<Self> {
        let is_entry = |row: &&Row| {
            row.filled().nth(2).is_some()
                && row.filled().take(7).any(|cell| Kind::of(cell).is_value())
        };
        let start = grid.rows.iter().position(|row| is_entry(&row)).unwrap_or(grid.rows.len());
        let mut rows: Vec<&Row> = grid.rows[start..].iter().filter(is_entry).take(256).collect();
        let columns = filled_columns(rows.iter().copied());
        if columns.len() > 3 {
            rows = grid.rows[start..].iter().filter(|row| row.filled().nth(2).is_some()).collect();
        }
        let headings = grid.rows[..start].iter().rfind(|row| row.filled().nth(2).is_some());
        let sample = Sample { rows, headings };
        let Some((pair, ratio)) = pair_and_ratio(&sample, &columns) else {
            refuse!(
                Shape,
                "a list of pairs needs rows of two names and then their ratio, or headings"
            );
        };
        let mut keys = Vec::new();
        for column in columns.into_iter().filter(|at| !pair.contains(at) && *at != ratio) {
            let is_direction = |cell| DIRECTIONS.split(' ').any(|word| word == loose(cell));
            let is_key = sample.is_key(column, column < pair[0]);
            let is_unclear = (pair[1]..ratio).contains(&column)
                || is_key && sample.cells(column).all(is_direction);
            if is_unclear && !sample.is_headed(column, KEY_HEADINGS) {
                let error = refusal!(Ambiguous, "this may say which of each pair is preferred");
                return Err(error.at(grid.column_place(column)).advising(
                    "put the preferred one first in each row and delete it, or head it \"criterion\"",
                    &[],
                ));
            }
            let is_remark = || {
                column > ratio.max(pair[1])
                    && sample.heading(column).is_empty()
                    && sample.is_needless(column, pair)
            };
            keys.extend((is_key && !is_remark()).then_some(column));
        }
        Ok(Self { pair, ratio, keys })
    }
}

/// Without headings, the ratio must come after the names.
fn pair_and_ratio(sample: &Sample, columns: &[usize]) -> Option<([usize; 2], usize)> {
    let is_numeric = |column: &usize| sample.is_numeric(*column);
    let columns = match columns {
        [count, rest @ ..]
            if is_numeric(count)
                && rest.len() > 2
                && !rest[..2].iter().any(is_numeric)
                && rest.iter().any(is_numeric)
                && sample.cells(*count).all(is_whole) =>
        {
            rest
        }
        _ => columns,
    };
    if let [first, second, ratio, ..] = *columns
        && is_numeric(&ratio)
    {
        return Some(([first, second], ratio));
    }
    let (numbers, words): (Vec<usize>, Vec<usize>) = columns.iter().partition(|at| is_numeric(at));
    let ratio = *numbers.first()?;
    let pairs = words.windows(2).take(8).map(|two| [two[0], two[1]]);
    let pair = pairs.max_by_key(|pair| sample.fit(*pair))?;
    let is_shown = sample.fit(pair) > (false, 0)
        || sample.is_headed(words[0], KEY_HEADINGS) && words.len() == 3;
    (is_shown && (pair[1] < ratio || sample.headings.is_some())).then_some((pair, ratio))
}

//! Which row and which column hold names.

use super::body::Profile;
use crate::{
    cell::{Kind, is_one, is_whole},
    context::{Context, Purpose},
    error::{Result, refusal},
    grid::{Grid, Row, Source},
    message::Remedy,
    names::{commonest, loose},
    options::Names,
};
use std::{collections::HashSet, ops::Range};

#[derive(Clone, Copy, Default)]
pub(super) struct Headings {
    /// The grid's row that names the columns.
    pub(super) top: Option<usize>,
    /// The grid's column that names the rows.
    pub(super) left: Option<usize>,
    /// The top row has no corner cell, as R writes it, so each name stands one column early.
    pub(super) shifted: bool,
}

/// The rows of numbers, whose first row or column may yet be names.
pub(super) struct Body<'a> {
    pub(super) grid: &'a Grid<'a>,
    pub(super) body: Range<usize>,
    /// The rows and the columns of the body that are not empty.
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<usize>,
}

impl Body<'_> {
    pub(super) fn headings(&self, context: &mut Context) -> Result<Headings> {
        if let Some(names) = context.options.names {
            return Ok(self.as_told(names));
        }
        if let Some(headings) = self.repeated_above() {
            return Ok(headings);
        }
        let (first_row, first_column) = (self.rows[0], self.columns[0]);
        let is_text = |cell: &&str| Kind::of(cell) == Kind::Text;
        let mut left = 2 * self.column(first_column).filter(is_text).count() > self.rows.len();
        if self.first_row_repeats_first_column(left, context)? {
            let shifted = self.is_cornerless(first_row);
            context
                .note("read the first row and the first column as names")
                .advise("{} reads them as values", &[Remedy::Names(Some(Names::None))]);
            return Ok(Headings { top: Some(first_row), left: Some(first_column), shifted });
        }
        let mut top = self.words_above(usize::from(left));
        if !left && self.columns.len() > 1 && self.column(first_column).all(|cell| !cell.is_empty())
        {
            let over_the_rest = self.words_above(1).filter(|&row| {
                self.grid.cell(row, first_column).is_empty()
                    || self.grid.source == Source::Spaced
                        && self.rows.len() + 1 == self.columns.len()
            });
            left = top.is_none() && over_the_rest.is_some() || self.is_numbered(0, 1, context);
            left &= is_distinct(self.column(first_column));
            if left {
                top = top.or(over_the_rest);
                let column = self.grid.column_place(first_column);
                context.note(format_args!("read the numbers in {column} as names"));
            }
        }
        let has_blank_corner = left && self.grid.cell(first_row, first_column).is_empty();
        if top.is_none() && (has_blank_corner || self.is_numbered(1, usize::from(left), context)) {
            top = Some(first_row);
            context.note(format_args!(
                "read the numbers in {} as names",
                self.grid.row_place(first_row)
            ));
        } else if let Some(row) = top.filter(|_| !left && self.grid.source == Source::Spaced) {
            context.note(format_args!("read the words in {} as names", self.grid.row_place(row)));
        }
        let shifted = left && top.is_some_and(|row| self.is_cornerless(row));
        Ok(Headings { top, left: left.then_some(first_column), shifted })
    }

    fn as_told(&self, names: Names) -> Headings {
        let left = matches!(names, Names::Left | Names::Both);
        let top = matches!(names, Names::Top | Names::Both)
            .then(|| self.words_above(usize::from(left)).unwrap_or(self.rows[0]));
        let shifted = left && top.is_some_and(|row| self.is_cornerless(row));
        Headings { top, left: left.then_some(self.columns[0]), shifted }
    }

    fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |&row| self.grid.cell(row, column))
    }

    /// The last few filled rows before the body, nearest first.
    fn rows_above(&self) -> impl Iterator<Item = usize> {
        (0..self.body.start).rev().filter(|&row| self.grid.rows[row].extent() > 0).take(4)
    }

    fn is_cornerless(&self, top: usize) -> bool {
        let row = &self.grid.rows[top];
        !row.cell(self.columns[0]).is_empty() && Some(&row.extent()) == self.columns.last()
    }

    /// A row above the body that holds most of the names in one of its first columns or its last.
    fn repeated_above(&self) -> Option<Headings> {
        let mut best = (0, None);
        for top in self.rows_above() {
            let row = &self.grid.rows[top];
            for &left in self.columns.iter().take(3).chain(self.columns.last()) {
                let names: HashSet<String> = self.column(left).map(loose).collect();
                let shared = row.filled().map(loose).filter(|name| names.contains(name));
                let shared = shared.collect::<HashSet<_>>().len();
                let is_name = |cell: &str| !cell.is_empty() && names.contains(&loose(cell));
                let is_words =
                    row.filled().any(|cell| is_name(cell) && Kind::of(cell) == Kind::Text);
                let is_most = 2 * shared >= row.filled().count().max(self.rows.len());
                if is_words && is_most && shared > best.0 {
                    let is_last = Some(&left) == self.columns.last();
                    let shifted = !is_last && is_name(row.cell(left))
                        || left == self.columns[0]
                            && self.is_cornerless(top)
                            && (self.grid.source == Source::Spaced
                                || !self.has_name_in_place(row, left));
                    best = (shared, Some(Headings { top: Some(top), left: Some(left), shifted }));
                }
            }
        }
        best.1
    }

    /// Whether the first row's name heads the column right after the names.
    fn has_name_in_place(&self, top: &Row, left: usize) -> bool {
        loose(top.cell(left + 1)) == loose(self.grid.cell(self.rows[0], left))
    }

    /// A row of words above the body that covers its columns of values, less the first `skipped`.
    fn words_above(&self, skipped: usize) -> Option<usize> {
        let has_values =
            |column: &&usize| self.column(**column).any(|cell| Kind::of(cell).is_value());
        let mut needed = None;
        let longest = self.rows.iter().map(|&row| self.grid.rows[row].len()).max().unwrap_or(0);
        self.rows_above().find(|&top| {
            let row = &self.grid.rows[top];
            let needed: &Vec<&usize> = needed.get_or_insert_with(|| {
                self.columns.iter().skip(skipped).filter(has_values).collect()
            });
            let shift = usize::from(skipped == 1 && self.is_cornerless(top));
            // A triangle without its diagonal has one name more than it has columns.
            let fits = row.extent() <= longest + usize::from(self.grid.source != Source::Spaced);
            let Profile { values, texts, .. } = Profile::of(row);
            fits && texts >= values
                && needed.iter().all(|&&column| !row.cell(column - shift).is_empty())
                && (is_distinct(row.filled())
                    || commonest(row.filled()).is_some()
                    || self.grid.source != Source::Spaced)
        })
    }

    /// Whether the first row, though it looks like data, lists the names in the first column.
    fn first_row_repeats_first_column(
        &self,
        left_is_text: bool,
        context: &Context,
    ) -> Result<bool> {
        let first = &self.grid.rows[self.rows[0]];
        let corner = Kind::of(first.cell(self.columns[0]));
        let is_short = self.is_cornerless(self.rows[0]) && self.rows.len() == self.columns.len();
        if corner == Kind::Number && !is_short || self.rows.len() < 3 {
            return Ok(false);
        }
        let top: Vec<&str> =
            first.filled().skip(usize::from(corner != Kind::Blank && !is_short)).collect();
        let left: Vec<&str> = self.column(self.columns[0]).skip(1).collect();
        if top.len() + 1 < self.columns.len()
            || !is_distinct(top.iter().copied())
            || !is_distinct(left.iter().copied())
        {
            return Ok(false);
        }
        fn numbers<'c>(cells: &[&'c str]) -> Vec<&'c str> {
            cells.iter().copied().filter(|cell| Kind::of(cell) != Kind::Text).collect()
        }
        let (mut across, mut down) = (numbers(&top), numbers(&left));
        if across.iter().all(|cell| is_whole(cell)) {
            across.sort_unstable();
            down.sort_unstable();
        }
        // pandas numbers both sides from 0, whatever their lengths.
        let counts =
            |cells: &[&str]| cells.iter().zip(0..).all(|(cell, count)| cell.parse() == Ok(count));
        if !(across == down && top.len() > 1
            || corner == Kind::Blank && counts(&top) && counts(&left))
        {
            return Ok(false);
        }
        let has_gaps = |&row: &usize| {
            self.columns
                .iter()
                .any(|&column| !Kind::of(self.grid.cell(row, column)).eq(&Kind::Number))
        };
        match context.purpose {
            _ if corner == Kind::Text || left_is_text || is_short => Ok(true),
            Purpose::Bounds(order) => Ok(self.rows.len() != order),
            Purpose::Matrix if self.rows[1..].iter().any(has_gaps) => {
                let choices = [Names::Both, Names::None].map(Some).map(Remedy::Names);
                Err(refusal!(
                    Ambiguous,
                    "the first row and the first column may be names or values"
                )
                .advising("give {} or {}", &choices))
            }
            _ => Ok(true),
        }
    }

    /// Whether skipping this many rows and columns leaves a square with ones on its diagonal, and
    /// the line skipped last is whole numbers that differ.
    fn is_numbered(&self, rows: usize, columns: usize, context: &Context) -> bool {
        let (down, across) = (&self.rows[rows..], &self.columns[columns..]);
        let line: Vec<&str> = match rows {
            0 => self.column(self.columns[0]).collect(),
            _ => across.iter().map(|&column| self.grid.cell(self.rows[0], column)).collect(),
        };
        context.purpose == Purpose::Comparisons
            && down.len() == across.len()
            && down.len() > 1
            && line.iter().all(|cell| is_whole(cell))
            && is_distinct(line.into_iter())
            && down.iter().zip(across).all(|(&row, &column)| is_one(self.grid.cell(row, column)))
    }
}

fn is_distinct<'c>(mut cells: impl Iterator<Item = &'c str>) -> bool {
    let mut seen = HashSet::new();
    cells.all(|cell| seen.insert(cell))
}

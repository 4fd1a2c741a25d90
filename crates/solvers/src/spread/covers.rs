//! Enumerates the minimal ways to cover rows by raising columns to levels.
//!
//! A column at some level covers the rows whose rank in it is no higher. A cover is minimal exactly
//! when each raised column has a row that it alone covers, and only just. Raising more columns never
//! gives such a row back, so a partial cover that lacks one is dropped with all its extensions.

use maxtimes_core::{Limit, LimitError, Limits, interrupt};
use std::collections::BTreeSet;

/// The rank of a row in a column that cannot cover it.
pub(super) const NEVER: usize = usize::MAX;

const DEAD_ENDS_PER_ITEM: usize = 100;

/// A column and its level.
type Raise = (usize, usize);

pub(super) struct Covers<'a> {
    /// Column by column; at least 1.
    ranks: Vec<Vec<usize>>,
    limits: &'a Limits,
    raised: Vec<Raise>,
    /// How many raised columns cover each row.
    covered: Vec<usize>,
    /// Each column must stay below this level; 0 once it is raised.
    ceilings: Vec<usize>,
    found: BTreeSet<Vec<Raise>>,
    dead_ends: usize,
}

/// The ways to cover one row, of which exactly one is the first that a given cover uses.
struct Fork {
    row: usize,
    untried: Vec<Raise>,
    ceilings_before: Vec<(usize, usize)>,
}

impl<'a> Covers<'a> {
    pub(super) fn new(ranks: Vec<Vec<usize>>, limits: &'a Limits) -> Self {
        let (covered, ceilings) = (vec![0; ranks[0].len()], vec![NEVER; ranks.len()]);
        let (raised, found) = Default::default();
        Self { ranks, limits, raised, covered, ceilings, found, dead_ends: 0 }
    }

    pub(super) fn into_found(self) -> impl Iterator<Item = Vec<Raise>> {
        self.found.into_iter()
    }

    /// Finds the covers that are minimal among those with this column at this level.
    pub(super) fn search_from(&mut self, column: usize, level: usize) -> Result<(), LimitError> {
        self.raise((column, level));
        let mut choices: Vec<Fork> = Vec::new();
        loop {
            interrupt::checkpoint();
            if !self.may_be_minimal() {
                self.dead_ends += 1;
            } else if let Some(choice) = self.tightest_choice() {
                self.dead_ends += usize::from(choice.untried.is_empty());
                choices.push(choice);
            } else {
                let mut cover = self.raised.clone();
                cover.sort_unstable();
                self.found.insert(cover);
            }
            let items = self.found.len().max(self.dead_ends / DEAD_ENDS_PER_ITEM);
            self.limits.check(Limit::Items, items)?;
            if !self.advance(&mut choices) {
                self.lower();
                self.ceilings[column] = NEVER;
                return Ok(());
            }
        }
    }

    /// Takes the next untried way of the deepest choice that has one.
    fn advance(&mut self, choices: &mut Vec<Fork>) -> bool {
        loop {
            let depth = choices.len();
            let Some(choice) = choices.last_mut() else { return false };
            if self.raised.len() > depth {
                // Covers in which this column takes the row are found by its own ways.
                let column = self.lower();
                self.ceilings[column] = self.ranks[column][choice.row];
            }
            if let Some(way) = choice.untried.pop() {
                self.raise(way);
                return true;
            }
            choice.ceilings_before.iter().for_each(|&(k, ceiling)| self.ceilings[k] = ceiling);
            choices.pop();
        }
    }

    fn raise(&mut self, (column, level): Raise) {
        self.raised.push((column, level));
        self.ceilings[column] = 0;
        for (count, &rank) in self.covered.iter_mut().zip(&self.ranks[column]) {
            *count += usize::from(rank <= level);
        }
    }

    fn lower(&mut self) -> usize {
        let (column, level) = self.raised.pop().expect("a column is raised");
        for (count, &rank) in self.covered.iter_mut().zip(&self.ranks[column]) {
            *count -= usize::from(rank <= level);
        }
        column
    }

    fn may_be_minimal(&self) -> bool {
        self.raised[1..].iter().all(|&(column, level)| {
            let mut rows = self.ranks[column].iter().zip(&self.covered);
            rows.any(|(&rank, &count)| rank == level && count == 1)
        })
    }

    /// The choice for the uncovered row that the fewest columns can cover, if a row is uncovered.
    fn tightest_choice(&self) -> Option<Fork> {
        let uncovered = || (0..self.covered.len()).filter(|&row| self.covered[row] == 0);
        let able = |row: usize| {
            (0..self.ranks.len()).filter(move |&k| self.ranks[k][row] < self.ceilings[k])
        };
        let row = uncovered().min_by_key(|&row| able(row).count())?;
        let mut untried = Vec::new();
        for k in able(row) {
            let allowed = self.ranks[k][row]..self.ceilings[k];
            let levels = uncovered().map(|other| self.ranks[k][other]);
            untried.extend(levels.filter(|level| allowed.contains(level)).map(|level| (k, level)));
        }
        untried.sort_unstable();
        untried.dedup();
        let ceilings_before = able(row).map(|k| (k, self.ceilings[k])).collect();
        Some(Fork { row, untried, ceilings_before })
    }
}

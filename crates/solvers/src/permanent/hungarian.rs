//! The Hungarian method, for exact scalars and for their logarithms alike.

use maxtimes_core::{Semifield, interrupt};

/// An ordered group: the non-zero scalars, or estimates of their logarithms.
pub(super) trait Weight: Clone + PartialOrd {
    fn unit() -> Self;
    fn with(&self, factor: &Self) -> Self;
    fn without(&self, factor: &Self) -> Self;
}

impl<S: Semifield> Weight for S {
    fn unit() -> Self {
        S::one()
    }

    fn with(&self, factor: &Self) -> Self {
        self.times(factor)
    }

    fn without(&self, factor: &Self) -> Self {
        self.over(factor)
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Log(pub(super) f64);

impl Weight for Log {
    fn unit() -> Self {
        Self(0.0)
    }

    fn with(&self, factor: &Self) -> Self {
        Self(self.0 + factor.0)
    }

    fn without(&self, factor: &Self) -> Self {
        Self(self.0 - factor.0)
    }
}

/// Columns for the first rows, and prices with u_i·v_j ≥ a_ij in those rows. Equality holds on the
/// entries chosen, so once all rows have a column no permutation has a greater product.
pub(super) struct Assignment<W> {
    pub(super) column_of: Vec<usize>,
    row_of: Vec<Option<usize>>,
    pub(super) row_prices: Vec<W>,
    pub(super) column_prices: Vec<W>,
}

impl<W: Weight> Assignment<W> {
    /// From each row's columns and entries; `None` if they hold no permutation.
    pub(super) fn best(arcs: &[Vec<(usize, W)>]) -> Option<Self> {
        let (order, prices) = (arcs.len(), vec![W::unit(); arcs.len()]);
        let mut assignment = Self {
            column_of: vec![0; order],
            row_of: vec![None; order],
            row_prices: prices.clone(),
            column_prices: prices,
        };
        (0..order).try_for_each(|row| assignment.add(row, arcs))?;
        Some(assignment)
    }

    /// Dijkstra's search, by the slacks u_i·v_j/a_ij, from a new row to the nearest free column.
    /// Each row on the way there moves on to the next column.
    fn add(&mut self, new: usize, arcs: &[Vec<(usize, W)>]) -> Option<()> {
        interrupt::checkpoint();
        let mut distances: Vec<Option<W>> = vec![None; arcs.len()];
        let (mut sources, mut settled) = (vec![new; arcs.len()], vec![false; arcs.len()]);
        let (mut row, mut reach, mut passed) = (new, W::unit(), Vec::new());
        let mut column = loop {
            let start = reach.with(&self.row_prices[row]);
            for (j, entry) in arcs[row].iter().filter(|(j, _)| !settled[*j]) {
                let distance = start.with(&self.column_prices[*j]).without(entry);
                if distances[*j].as_ref().is_none_or(|known| distance < *known) {
                    (distances[*j], sources[*j]) = (Some(distance), row);
                }
            }
            // Among ties a free column ends the search soonest.
            let key = |j: usize| Some((distances[j].as_ref()?, self.row_of[j].is_some(), j));
            let keys = (0..arcs.len()).filter_map(key);
            let (_, _, nearest) = keys.reduce(|best, key| if key < best { key } else { best })?;
            (reach, settled[nearest]) = (distances[nearest].take()?, true);
            let Some(holder) = self.row_of[nearest] else { break nearest };
            passed.push((holder, nearest, reach.clone()));
            row = holder;
        };
        self.row_prices[new] = self.row_prices[new].without(&reach);
        for (i, j, distance) in passed {
            let rise = reach.without(&distance);
            self.row_prices[i] = self.row_prices[i].without(&rise);
            self.column_prices[j] = self.column_prices[j].with(&rise);
        }
        loop {
            let row = sources[column];
            self.row_of[column] = Some(row);
            column = std::mem::replace(&mut self.column_of[row], column);
            if row == new {
                return Some(());
            }
        }
    }
}

//! The tropical permanent, which is the assignment problem.

use crate::error::Result;
use maxtimes_core::{Logs, Matrix, Radical, Semifield, interrupt};

/// The greatest product a_{1,π(1)}⋯a_{n,π(n)} over the permutations π.
///
/// The Hungarian method runs twice, with O(n³) operations each time. On logarithms it finds prices
/// which prove that most entries lie on no best permutation. It then runs exactly on the rest.
///
/// # Errors
/// If the matrix is not square.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "1, 4; 3, 2".parse()?;
/// let permanent = maxtimes_solvers::permanent(&a)?;
/// assert_eq!(permanent.value().to_string(), "12");
/// assert_eq!(permanent.permutation(), Some(&[1, 0][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn permanent<S: Semifield>(a: &Matrix<S>) -> Result<Permanent<S>> {
    let order = a.order()?;
    let permutation = contenders(order, &Logs::of(a.entries())).and_then(|columns| {
        let arcs = |(i, kept): (usize, &Vec<usize>)| {
            kept.iter().map(|&j| (j, a[(i, j)].clone())).collect()
        };
        Some(Assignment::best(&columns.iter().enumerate().map(arcs).collect::<Vec<_>>())?.column_of)
    });
    let product = |columns: &Vec<usize>| {
        columns.iter().enumerate().fold(S::one(), |product, (i, &j)| product.times(&a[(i, j)]))
    };
    Ok(Permanent { value: permutation.as_ref().map_or_else(S::zero, product), permutation })
}

/// The result of [`permanent`](fn@permanent).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permanent<S = Radical> {
    value: S,
    permutation: Option<Vec<usize>>,
}

impl<S> Permanent<S> {
    /// The greatest product.
    pub fn value(&self) -> &S {
        &self.value
    }

    /// The column of each row in a permutation that attains it; `None` if every product is zero.
    pub fn permutation(&self) -> Option<&[usize]> {
        self.permutation.as_deref()
    }
}

/// For each row, the columns that a best permutation may give it; `None` if every product is zero.
///
/// For any prices, the slacks u_i + v_j - log a_ij along a permutation add up to a constant less
/// the logarithm of its product. Let no true slack be below -δ, and none on the permutation that
/// the floats found be above δ. Those of a best one then add up to at most nδ, so each is at most
/// (2n - 1)δ, and its estimate at most 2nδ.
fn contenders(order: usize, logs: &Logs) -> Option<Vec<Vec<usize>>> {
    let finite = |row: &[f64]| -> Vec<(usize, Log)> {
        row.iter().copied().map(Log).enumerate().filter(|(_, log)| log.0.is_finite()).collect()
    };
    let arcs: Vec<_> = logs.values().chunks(order).map(finite).collect();
    let Assignment { column_of, row_prices, column_prices, .. } = Assignment::best(&arcs)?;
    let slack =
        |i: usize, &(j, Log(log)): &(usize, Log)| row_prices[i].0 + column_prices[j].0 - log;

    let mut flaw: f64 = 0.0;
    for (i, row) in arcs.iter().enumerate() {
        let flaws = row
            .iter()
            .map(|arc| if arc.0 == column_of[i] { slack(i, arc).abs() } else { -slack(i, arc) });
        flaw = flaws.fold(flaw, f64::max);
    }
    // A slack is rounded twice. The estimate's own share of that is within the table's error.
    let largest =
        row_prices.iter().chain(&column_prices).fold(0.0, |most, it| it.0.abs().max(most));
    let delta = flaw + logs.error() + 4.0 * f64::EPSILON * largest;
    // The third nδ covers the rounding of this bound.
    let most = 3.0 * order as f64 * delta;
    let kept = |(i, row): (usize, &Vec<(usize, Log)>)| {
        row.iter().filter(|arc| slack(i, arc) <= most).map(|arc| arc.0).collect()
    };
    Some(arcs.iter().enumerate().map(kept).collect())
}

/// An ordered group: the non-zero scalars, or estimates of their logarithms.
trait Weight: Clone + PartialOrd {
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
struct Log(f64);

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
struct Assignment<W> {
    column_of: Vec<usize>,
    row_of: Vec<Option<usize>>,
    row_prices: Vec<W>,
    column_prices: Vec<W>,
}

impl<W: Weight> Assignment<W> {
    /// From each row's columns and entries; `None` if they hold no permutation.
    fn best(arcs: &[Vec<(usize, W)>]) -> Option<Self> {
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

//! The star of A/μ, held as estimates from which any entry can be made exact.
//!
//! Nodes on a common cycle of product one have collinear columns and form a class. With o_i the
//! heaviest path from i to the top node of its class, b_ij = o_i·r_cd/o_j, where r is the star
//! between the classes' top nodes. Only r needs a search, and no cycle in it has product one.

use super::{costs::Costs, floyd_warshall::Paths};
use crate::{
    estimates::{PARALLEL_ORDER, magnitude},
    graph,
    kernels::{Places, larger},
    radius::{Radius, Spectrum},
    term::{Divisor, Term},
};
use maxtimes_core::{Matrix, Semifield, parallel, simd::smaller};

#[derive(Clone, Debug)]
pub(crate) struct Closure<S> {
    pub(crate) matrix: Matrix<S>,
    pub(crate) divisor: Divisor<S>,
    /// All nodes, in rising order.
    pub(crate) classes: Vec<Vec<usize>>,
    pub(crate) class_of: Vec<usize>,
    /// The node of each class that is greatest in every column.
    pub(crate) tops: Vec<usize>,
    /// o_i, which is at most one.
    pub(crate) offsets: Vec<Term<S>>,
    /// Within each component, no arc of A/μ from i to j is above v_i/v_j.
    pub(super) potentials: Vec<Term<S>>,
    pub(super) costs: Costs,
    /// The greatest cost from each class to each other one, row by row.
    class_costs: Vec<f64>,
    pub(super) paths: Paths,
    /// Bounds the error of each entry of `paths`.
    pub(super) path_error: f64,
}

impl<S: Semifield> Closure<S> {
    /// For a non-zero μ that is at least the spectral radius. Also hands back the radius.
    #[inline(never)]
    pub(crate) fn new(matrix: Matrix<S>, spectrum: Spectrum<S>, mu: S) -> (Self, Radius<S>) {
        let order = matrix.shape().0;
        let divisor = Divisor::new(mu);
        let potentials = potentials(order, &spectrum, &divisor);
        let (radius, costs) = Costs::new(spectrum, divisor.value());
        let (mut classes, arcs) = if radius.value() == divisor.value() {
            (radius.critical_classes().to_vec(), radius.critical_arcs())
        } else {
            (Vec::new(), &[][..])
        };
        let alone = (0..order).filter(|&i| graph::leaving(arcs, i).next().is_none());
        classes.extend(alone.map(|i| vec![i]));
        classes.sort_unstable();
        let class_of = graph::membership(order, &classes);

        let top = |members: &Vec<usize>| {
            let highest = members.iter().map(|&i| costs.levels[i]).fold(f64::MIN, larger);
            let close = members.iter().filter(|&&i| costs.levels[i] >= highest - costs.level_error);
            let best = close.max_by(|&&i, &&j| divisor.compare(&potentials[i], &potentials[j]));
            *best.expect("the highest member is close to itself")
        };
        let tops: Vec<usize> = classes.iter().map(top).collect();
        let offsets = offsets(&matrix, &divisor, arcs, &tops);

        let count = classes.len();
        let mut class_costs = vec![0.0; count * count];
        let rows = class_costs.chunks_mut(count).enumerate();
        parallel::each(count >= 2 * PARALLEL_ORDER, rows, |(class, row)| {
            row.fill(f64::NEG_INFINITY);
            for &i in classes[class].iter().filter(|_| count > 1) {
                for (j, &target) in class_of.iter().enumerate() {
                    row[target] = larger(row[target], costs.of(i, j));
                }
            }
            row[class] = f64::NEG_INFINITY;
        });
        let paths = Paths::towards_each(count, &class_costs);
        // A heaviest path, by true costs or by their estimates, has fewer arcs than there are
        // classes. The second summand is the rounding that `Paths` states, with room for using it.
        let longest = (0..count).map(|d| magnitude(paths.to(d))).fold(0.0, larger);
        let path_error = count as f64 * (costs.error + 4.0 * f64::EPSILON * longest);
        let closure = Self {
            matrix,
            divisor,
            classes,
            class_of,
            tops,
            offsets,
            potentials,
            costs,
            class_costs,
            paths,
            path_error,
        };
        (closure, radius)
    }

    pub(super) fn costs_from(&self, class: usize) -> &[f64] {
        &self.class_costs[class * self.classes.len()..][..self.classes.len()]
    }

    /// An estimate of log b_ij; -∞ exactly if b_ij is zero.
    #[inline(always)]
    pub(super) fn estimate(&self, i: usize, j: usize) -> f64 {
        let levels = &self.costs.levels;
        self.paths.to(self.class_of[j])[self.class_of[i]] + (levels[i] - levels[j])
    }

    /// In the star between the top nodes, which has no zero: for each column the rows where it may
    /// be greatest, and for each row the columns where it may be least. This reads the estimates in
    /// the order of memory, which a search along each row would not.
    pub(crate) fn contenders(&self) -> [Vec<Places>; 2] {
        let levels: Vec<f64> = self.tops.iter().map(|&top| self.costs.levels[top]).collect();
        let (count, margin, levels) = (levels.len(), 2.0 * self.estimate_error(), &levels);
        let column = |d: usize| {
            self.paths.to(d).iter().zip(levels).map(move |(path, level)| path + (level - levels[d]))
        };
        let mut lowest = vec![f64::INFINITY; count];
        for d in 0..count {
            lowest.iter_mut().zip(column(d)).for_each(|(low, next)| *low = smaller(next, *low));
        }
        let [mut rows, mut columns] = [(); 2].map(|()| vec![Places::new(); count]);
        for (d, rows) in rows.iter_mut().enumerate() {
            // The floor only rises, so a few rows are kept that the last one would have ruled out.
            let mut floor = f64::NEG_INFINITY;
            for (c, (estimate, low)) in column(d).zip(&lowest).enumerate() {
                if estimate >= floor {
                    rows.push(c);
                    floor = larger(estimate - margin, floor);
                }
                if estimate <= low + margin {
                    columns[c].push(d);
                }
            }
        }
        [rows, columns]
    }

    /// Bounds the error of an [`estimate`](Self::estimate), and the rounding in comparing it.
    pub(super) fn estimate_error(&self) -> f64 {
        2.0 * (self.path_error + self.costs.level_error)
    }
}

/// Each component's own potentials, as terms in μ.
fn potentials<S: Semifield>(order: usize, spectrum: &Spectrum<S>, mu: &Divisor<S>) -> Vec<Term<S>> {
    let mut potentials = vec![Term::one(); order];
    for component in &spectrum.components {
        let Some(optimum) = &component.optimum else { continue };
        let same = optimum.radius.value() == mu.value();
        for (&i, own) in component.nodes.iter().zip(&optimum.potentials) {
            potentials[i] =
                if same { own.clone() } else { Term::plain(optimum.radius.evaluate(own)) };
        }
    }
    potentials
}

/// Follows the critical arcs backwards from the tops. Dividing potentials would give the same
/// values, but by gcds of numbers as long as the cycle.
fn offsets<S: Semifield>(
    matrix: &Matrix<S>,
    divisor: &Divisor<S>,
    arcs: &[(usize, usize)],
    tops: &[usize],
) -> Vec<Term<S>> {
    let order = matrix.shape().0;
    let mut sources = vec![Places::new(); order];
    arcs.iter().for_each(|&(i, j)| sources[j].push(i));
    let (mut offsets, mut known) = (vec![Term::one(); order], vec![false; order]);
    tops.iter().for_each(|&top| known[top] = true);
    let mut queue = std::collections::VecDeque::from(tops.to_vec());
    while let Some(j) = queue.pop_front() {
        for &i in &sources[j] {
            if !std::mem::replace(&mut known[i], true) {
                offsets[i] = divisor.arc(&matrix[(i, j)]).times(&offsets[j]);
                queue.push_back(i);
            }
        }
    }
    offsets
}

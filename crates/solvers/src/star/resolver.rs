//! Makes entries of a [`Closure`] exact, by searching only the arcs that floats cannot rule out.

use super::{
    closure::Closure,
    pool::{Id, ONE, Pool},
};
use crate::{
    estimates::map_indices,
    graph::{self, PerNode},
    kernels::{self, Places},
    term::{Divisor, Term},
};
use maxtimes_core::{Matrix, Semifield, Vector, interrupt};
use rustc_hash::FxHashMap;
use smallvec::smallvec;
use std::{cmp::Ordering, collections::BinaryHeap};

const SHALLOW: usize = 8;

/// A pair of classes: a row and a column of the star between their top nodes.
pub(crate) type Place = (usize, usize);

impl<S: Semifield> Closure<S> {
    /// Applies `work` to each item, in groups that share exact values. The groups do not depend on
    /// the number of threads, so neither does the form of any result.
    pub(crate) fn map_resolving<T: Send>(
        &self,
        items: &[usize],
        work: impl Fn(&mut Resolver<'_, S>, usize) -> T + Sync,
    ) -> Vec<T> {
        let groups: Vec<&[usize]> = items.chunks((items.len() / 8).max(32)).collect();
        let results = map_indices(self.class_of.len(), groups.len(), |group| {
            let mut resolver = Resolver::new(self);
            groups[group].iter().map(|&item| work(&mut resolver, item)).collect::<Vec<T>>()
        });
        results.into_iter().flatten().collect()
    }

    /// These columns of the star.
    #[inline(never)]
    pub(crate) fn columns(&self, nodes: &[usize]) -> Vec<Vector<S>> {
        self.map_resolving(nodes, |resolver, j| resolver.column(j))
    }

    /// The whole star.
    pub(crate) fn to_matrix(&self) -> Matrix<S> {
        let order = self.class_of.len();
        let columns = self.columns(&(0..order).collect::<Vec<_>>());
        Matrix::from_fn(order, order, |i, j| columns[j][i].clone())
    }
}

pub(crate) struct Resolver<'a, S> {
    closure: &'a Closure<S>,
    pool: Pool<'a, S>,
    offsets: Vec<Id>,
    /// The heaviest arc between two classes, from top to top, row by row; 0 until it is needed.
    arcs: Vec<Id>,
    /// The heaviest path, column by column; 0 until it is needed.
    paths: Vec<Id>,
}

impl<'a, S: Semifield> Resolver<'a, S> {
    pub(crate) fn new(closure: &'a Closure<S>) -> Self {
        let count = closure.classes.len();
        let (pool, offsets) = (Pool::new(&closure.divisor), vec![0; closure.offsets.len()]);
        Self { closure, pool, offsets, arcs: vec![0; count * count], paths: vec![0; count * count] }
    }

    /// Column `j` of the star.
    pub(crate) fn column(&mut self, j: usize) -> Vector<S> {
        interrupt::checkpoint();
        let closure = self.closure;
        let inverse = Term::one().over(&closure.offsets[j]);
        let entry = |i: usize| {
            if !closure.estimate(i, j).is_finite() {
                return S::zero();
            }
            let path = self.path((closure.class_of[i], closure.class_of[j]));
            let term = closure.offsets[i].times(self.pool.term(path)).times(&inverse);
            closure.divisor.evaluate(&term)
        };
        (0..closure.class_of.len()).map(entry).collect()
    }

    /// Whether b_ij ≥ 1.
    pub(crate) fn reaches_one(&mut self, i: usize, j: usize) -> bool {
        let closure = self.closure;
        let estimate = closure.estimate(i, j);
        if estimate.abs() > closure.estimate_error() {
            return estimate > 0.0;
        }
        let path = self.path((closure.class_of[i], closure.class_of[j]));
        let (from, to) = (self.offset(i), self.offset(j));
        let reach = self.pool.times(from, path);
        self.pool.compare(reach, to).is_ge()
    }

    /// Whether the non-zero arc from i to j begins a heaviest path to `root`, which j reaches.
    pub(super) fn is_tight(&mut self, i: usize, j: usize, root: usize) -> bool {
        let closure = self.closure;
        let [whole, rest] = [i, j].map(|node| {
            let path = self.path((closure.class_of[node], closure.class_of[root]));
            let offset = self.offset(node);
            self.pool.times(offset, path)
        });
        let arc = self.pool.id(closure.divisor.arc(&closure.matrix[(i, j)]));
        let through = self.pool.times(arc, rest);
        self.pool.compare(through, whole).is_eq()
    }

    /// The greatest or the least entry at these places, none of them zero, and all that attain it.
    pub(crate) fn extreme(
        &mut self,
        wanted: Ordering,
        places: impl Iterator<Item = Place> + Clone,
    ) -> (Term<S>, PerNode<Place>) {
        interrupt::checkpoint();
        let closure = self.closure;
        let sign = f64::from(wanted as i8);
        let merit = |(c, d): Place| sign * closure.estimate(closure.tops[c], closure.tops[d]);
        let best = places.clone().map(merit).fold(f64::MIN, kernels::larger);
        let threshold = best - 2.0 * closure.estimate_error();
        let (mut extreme, mut attained) = (0, PerNode::new());
        for place in places.filter(|&place| merit(place) >= threshold) {
            let path = self.path(place);
            match if extreme == 0 { wanted } else { self.pool.compare(path, extreme) } {
                Ordering::Equal => attained.push(place),
                order if order == wanted => (extreme, attained) = (path, smallvec![place]),
                _ => {}
            }
        }
        (self.pool.term(extreme).clone(), attained)
    }

    fn offset(&mut self, i: usize) -> Id {
        if self.offsets[i] == 0 {
            self.offsets[i] = self.pool.id(self.closure.offsets[i].clone());
        }
        self.offsets[i]
    }

    fn slot(&self, major: usize, minor: usize) -> usize {
        major * self.closure.classes.len() + minor
    }

    #[inline]
    fn arc(&mut self, c: usize, d: usize) -> Id {
        let slot = self.slot(c, d);
        if self.arcs[slot] == 0 {
            self.arcs[slot] = self.heaviest_arc(c, d);
        }
        self.arcs[slot]
    }

    fn heaviest_arc(&mut self, c: usize, d: usize) -> Id {
        let closure = self.closure;
        let threshold = closure.costs_from(c)[d] - 3.0 * closure.costs.error;
        let mut best = 0;
        for &i in &closure.classes[c] {
            for &j in closure.classes[d].iter().filter(|&&j| closure.costs.of(i, j) >= threshold) {
                let arc = closure.divisor.arc(&closure.matrix[(i, j)]);
                let rival = self.pool.id(arc.times(&closure.offsets[j]).over(&closure.offsets[i]));
                best = self.pool.larger(best, rival);
            }
        }
        best
    }

    /// The classes that may come after `c` on a heaviest path to `d`. On such a path the true cost
    /// of the first arc and of the rest add up to that of the whole, and each of the three
    /// estimates is within the path error; a fourth covers the rounding.
    fn next_steps(&self, c: usize, d: usize) -> Places {
        let onward = self.closure.paths.to(d);
        let threshold = onward[c] - 4.0 * self.closure.path_error;
        kernels::sums_reaching(self.closure.costs_from(c), onward, threshold)
    }

    /// The heaviest of the paths from `c` that go on by a step whose own path to `d` is known.
    fn through_known(&mut self, c: usize, d: usize, steps: &[usize]) -> Id {
        let mut best = 0;
        for &next in steps {
            let onward = self.paths[self.slot(d, next)];
            if onward != 0 {
                let arc = self.arc(c, next);
                let rival = self.pool.times(arc, onward);
                best = self.pool.larger(best, rival);
            }
        }
        best
    }

    /// The weight of the heaviest path, where there is a path.
    fn path(&mut self, (c, d): Place) -> Id {
        let (slot, target) = (self.slot(d, c), self.slot(d, d));
        self.paths[target] = ONE;
        self.settle(c, d, SHALLOW);
        self.paths[slot]
    }

    /// Paths are mostly short and free of cycles, and then recursion is quicker than a search.
    fn settle(&mut self, c: usize, d: usize, depth: usize) {
        let slot = self.slot(d, c);
        if self.paths[slot] != 0 {
            return;
        }
        let steps = self.next_steps(c, d);
        if depth == 0 {
            return self.search(c, d, steps);
        }
        steps.iter().for_each(|&next| self.settle(next, d, depth - 1));
        if self.paths[slot] == 0 {
            self.paths[slot] = self.through_known(c, d, &steps);
        }
    }

    /// Settles every class that `c` may pass on its way to `d`, nearest to `d` first.
    fn search(&mut self, c: usize, d: usize, first_steps: Places) {
        let mut open = vec![(c, first_steps)];
        let mut number_of = FxHashMap::from_iter([(c, 0)]);
        let mut links: PerNode<Places> = PerNode::new();
        while let Some((_, steps)) = open.get(links.len()) {
            let unknown = steps.iter().filter(|&&next| self.paths[self.slot(d, next)] == 0);
            let unknown: Places = unknown.copied().collect();
            let number = |next: usize| {
                *number_of.entry(next).or_insert_with(|| {
                    open.push((next, self.next_steps(next, d)));
                    open.len() - 1
                })
            };
            links.push(unknown.into_iter().map(number).collect());
        }
        for group in graph::components(open.len(), |k| links[k].iter().copied()) {
            if let [only] = group[..] {
                let (class, steps) = &open[only];
                let slot = self.slot(d, *class);
                self.paths[slot] = self.through_known(*class, d, steps);
            } else {
                self.dijkstra(d, group.iter().map(|&k| &open[k]));
            }
        }
    }

    /// Settles classes that lie on nearly critical cycles. Divided by the potentials, a path only
    /// gets lighter as it grows, so the heaviest unsettled one is final.
    fn dijkstra<'s>(&mut self, d: usize, group: impl Iterator<Item = &'s (usize, Places)>) {
        let closure = self.closure;
        let mut sources: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        let mut offers = Vec::new();
        for (class, steps) in group {
            offers.push((*class, self.through_known(*class, d, steps)));
            steps.iter().for_each(|&next| sources.entry(next).or_default().push(*class));
        }
        let mut best: FxHashMap<usize, Id> = FxHashMap::default();
        let mut queue = BinaryHeap::new();
        loop {
            for (class, path) in offers.drain(..).filter(|&(_, path)| path != 0) {
                let known = best.entry(class).or_insert(0);
                if self.pool.larger(*known, path) != *known {
                    *known = path;
                    let key = self.pool.term(path).over(&closure.potentials[closure.tops[class]]);
                    queue.push(Offer { key, class, divisor: &closure.divisor });
                }
            }
            let Some(Offer { class, .. }) = queue.pop() else { return };
            let slot = self.slot(d, class);
            if self.paths[slot] != 0 {
                continue;
            }
            self.paths[slot] = best[&class];
            for &source in &sources[&class] {
                if self.paths[self.slot(d, source)] == 0 {
                    offers.push((source, self.through_known(source, d, &[class])));
                }
            }
        }
    }
}

/// A class in Dijkstra's queue, ordered by its key's value.
struct Offer<'a, S> {
    key: Term<S>,
    class: usize,
    divisor: &'a Divisor<S>,
}

impl<S: Semifield> Ord for Offer<'_, S> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.divisor.compare(&self.key, &other.key)
    }
}

impl<S: Semifield> PartialOrd for Offer<'_, S> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S: Semifield> PartialEq for Offer<'_, S> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<S: Semifield> Eq for Offer<'_, S> {}

//! Numbers for exact terms, so that a product or a tie met before costs one table look-up.
//!
//! Judgments on a small scale make many paths tie, but with few distinct weights.

use crate::term::{Divisor, Term};
use maxtimes_core::Semifield;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cmp::Ordering;

/// Stands for a term in one [`Pool`]. Never 0, which leaves tables free to use 0 for "not known".
pub(super) type Id = u32;

pub(super) const ONE: Id = 1;

pub(super) struct Pool<'a, S> {
    divisor: &'a Divisor<S>,
    terms: Vec<Term<S>>,
    ids: FxHashMap<Term<S>, Id>,
    products: FxHashMap<(Id, Id), Id>,
    orders: FxHashMap<(Id, Id), Ordering>,
}

impl<'a, S: Semifield> Pool<'a, S> {
    pub(super) fn new(divisor: &'a Divisor<S>) -> Self {
        // Growing from nothing is a large part of the work on a small matrix.
        const ROOM: usize = 14;
        let mut terms = Vec::with_capacity(ROOM);
        terms.resize(2, Term::one());
        let mut ids = FxHashMap::with_capacity_and_hasher(ROOM, FxBuildHasher);
        ids.insert(Term::one(), ONE);
        let products = FxHashMap::with_capacity_and_hasher(ROOM, FxBuildHasher);
        Self { divisor, terms, ids, products, orders: FxHashMap::default() }
    }

    pub(super) fn id(&mut self, term: Term<S>) -> Id {
        *self.ids.entry(term).or_insert_with_key(|term| {
            self.terms.push(term.clone());
            Id::try_from(self.terms.len() - 1).expect("memory runs out before the numbers do")
        })
    }

    pub(super) fn term(&self, id: Id) -> &Term<S> {
        &self.terms[id as usize]
    }

    #[inline]
    pub(super) fn times(&mut self, a: Id, b: Id) -> Id {
        match (a, b) {
            (ONE, other) | (other, ONE) => other,
            _ => self.products.get(&(a, b)).copied().unwrap_or_else(|| {
                let product = self.id(self.term(a).times(self.term(b)));
                self.products.insert((a, b), product);
                product
            }),
        }
    }

    #[inline]
    pub(super) fn compare(&mut self, a: Id, b: Id) -> Ordering {
        if a == b {
            return Ordering::Equal;
        }
        let work_out = || self.divisor.compare(&self.terms[a as usize], &self.terms[b as usize]);
        *self.orders.entry((a, b)).or_insert_with(work_out)
    }

    /// The larger of `best`, which may be 0 for none, and `rival`; `best` if they tie.
    #[inline]
    pub(super) fn larger(&mut self, best: Id, rival: Id) -> Id {
        if best == 0 || self.compare(rival, best).is_gt() { rival } else { best }
    }
}

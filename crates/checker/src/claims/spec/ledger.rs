//! Keeps the magnitudes of the values that a spec computes in max-plus.

use crate::{
    check::magnitude::{self, Measured, largest},
    claims::{datum::Datum, set::Set},
};
use maxtimes_core::{Matrix, Semifield};
use std::{any::Any, cell::RefCell, collections::HashMap, rc::Rc};

/// What the vectors of a set are made of.
#[derive(Clone, Default)]
pub(super) struct Origin {
    /// The least magnitude of any entry.
    pub(super) floor: f64,
    /// Matrices whose columns combine to them.
    pub(super) sources: Vec<Rc<Measured>>,
}

impl Origin {
    /// The magnitudes of a generator: each entry's own, and that of each column's entry which,
    /// scaled to lie below the generator, meets it there.
    pub(super) fn sizes(&self, g: &[f64], reach: f64) -> Vec<f64> {
        let mut sizes: Vec<f64> = g.iter().map(|x| magnitude::size(*x).max(self.floor)).collect();
        for source in self.sources.iter().filter(|it| it.values.len() == g.len() * it.columns) {
            for k in 0..source.columns {
                let room = |i: usize| g[i] - source.values[i * source.columns + k];
                let slack = |i: usize| reach * source.size((i, k)).max(magnitude::size(g[i]));
                let least = (0..g.len()).map(|i| room(i) + slack(i)).fold(f64::INFINITY, f64::min);
                for (i, size) in sizes.iter_mut().enumerate().filter(|_| least.is_finite()) {
                    if room(i) - slack(i) <= least {
                        *size = size.max(source.size((i, k)));
                    }
                }
            }
        }
        sizes
    }
}

/// A value is known by its address, which stays its own because the ledger keeps the value alive.
#[derive(Default)]
pub(super) struct Ledger {
    matrices: RefCell<HashMap<usize, Rc<Measured>>>,
    sets: RefCell<HashMap<usize, Origin>>,
    kept: RefCell<Vec<Rc<dyn Any>>>,
}

impl Ledger {
    fn keep(&self, value: Rc<dyn Any>) -> usize {
        let address = Rc::as_ptr(&value).addr();
        self.kept.borrow_mut().push(value);
        address
    }

    pub(super) fn enter<S: Semifield>(&self, matrix: &Rc<Matrix<S>>, measured: Measured) {
        self.matrices.borrow_mut().insert(self.keep(matrix.clone()), Rc::new(measured));
    }

    pub(super) fn enter_given<S: Semifield>(&self, datum: &Datum<S>) {
        if let Datum::Matrix(matrix) = datum {
            self.enter(matrix, Measured::given(matrix));
        }
    }

    pub(super) fn enter_set<S: Semifield>(&self, set: &Rc<Set<S>>, origin: Origin) {
        self.sets.borrow_mut().insert(self.keep(set.clone()), origin);
    }

    pub(super) fn find<S>(&self, matrix: &Rc<Matrix<S>>) -> Option<Rc<Measured>> {
        self.matrices.borrow().get(&Rc::as_ptr(matrix).addr()).cloned()
    }

    pub(super) fn origin<S>(&self, set: &Rc<Set<S>>) -> Option<Origin> {
        self.sets.borrow().get(&Rc::as_ptr(set).addr()).cloned()
    }
}

/// The magnitude of the greatest entry, which unlike the least one is never there to be unused.
pub(super) fn top(measured: &Measured) -> f64 {
    let best = measured.values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let entries = measured.values.iter().zip(&measured.sizes);
    largest(entries.filter(|(value, _)| **value == best).map(|(_, size)| *size))
}

//! Path weights in A/μ, held as q·μ⁻ᵐ so that rational input needs only rational arithmetic.

use maxtimes_core::Semifield;
use std::{cmp::Ordering, sync::OnceLock};

/// Most paths are this short, so their powers of μ are kept.
const KEPT_STEPS: usize = 8;

/// factor·μ^-steps, for the μ of some [`Divisor`]. Equal terms have equal values; unequal terms
/// may have too.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term<S> {
    factor: S,
    steps: isize,
}

impl<S: Semifield> Term<S> {
    pub(crate) fn plain(factor: S) -> Self {
        Self { factor, steps: 0 }
    }

    pub(crate) fn one() -> Self {
        Self::plain(S::one())
    }

    pub(crate) fn bits(&self) -> usize {
        self.factor.bits()
    }

    pub(crate) fn scaled(&self, factor: &S) -> Self {
        Self { factor: self.factor.times(factor), steps: self.steps }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self { factor: self.factor.times(&other.factor), steps: self.steps + other.steps }
    }

    pub(crate) fn over(&self, other: &Self) -> Self {
        Self { factor: self.factor.over(&other.factor), steps: self.steps - other.steps }
    }
}

/// The non-zero μ that gives terms their value.
#[derive(Clone, Debug)]
pub(crate) struct Divisor<S> {
    value: S,
    inverse: S,
    /// A rational μ is divided out at once, which keeps factors short and makes ties equal terms.
    rational: bool,
    powers: Box<[OnceLock<S>; 2 * KEPT_STEPS + 1]>,
}

impl<S: Semifield> Divisor<S> {
    pub(crate) fn new(value: S) -> Self {
        let (inverse, rational) = (value.conj(), value.to_rational().is_some());
        Self { value, inverse, rational, powers: Default::default() }
    }

    pub(crate) fn value(&self) -> &S {
        &self.value
    }

    /// The weight of the arc `entry` of A/μ.
    pub(crate) fn arc(&self, entry: &S) -> Term<S> {
        if self.rational {
            Term::plain(entry.times(&self.inverse))
        } else {
            Term { factor: entry.clone(), steps: 1 }
        }
    }

    pub(crate) fn evaluate(&self, term: &Term<S>) -> S {
        self.shifted(&term.factor, term.steps)
    }

    pub(crate) fn compare(&self, a: &Term<S>, b: &Term<S>) -> Ordering {
        match b.steps - a.steps {
            0 => a.factor.cmp(&b.factor),
            steps => a.factor.cmp(&self.shifted(&b.factor, steps)),
        }
    }

    /// factor·μ^-steps.
    fn shifted(&self, factor: &S, steps: isize) -> S {
        match KEPT_STEPS.checked_add_signed(steps).and_then(|place| self.powers.get(place)) {
            Some(kept) => factor.times(kept.get_or_init(|| self.power(steps))),
            None => factor.times(&self.power(steps)),
        }
    }

    /// μ^-steps.
    fn power(&self, steps: isize) -> S {
        let Some(top_bit) = steps.unsigned_abs().checked_ilog2() else { return S::one() };
        let base = if steps > 0 { &self.inverse } else { &self.value };
        let mut power = base.clone();
        for bit in (0..top_bit).rev() {
            power = power.times(&power);
            if steps.unsigned_abs() >> bit & 1 == 1 {
                power = power.times(base);
            }
        }
        power
    }
}

//! Compares enclosed numbers, by narrowing them until the answer shows.

use super::{
    Refutation, because, number, places,
    printed::{Claimed, Written},
    slips, subject, test_of,
};
use crate::claims::{
    datum::{Place, shape_name},
    reals::{Reals, about, extreme_places, is_zero, real},
    report::Discrepancy,
    set::Set,
    syntax::Relation,
    text::bracketed,
};
use maxtimes_core::{Algebra, Cone, Limits, Semifield, Vector};
use maxtimes_solvers::{SolveError, classical::Real};
use std::{cmp::Ordering, rc::Rc};

type Result<T> = std::result::Result<T, SolveError>;

/// The right side of a comparison, with the relation that is claimed.
pub(in crate::claims) struct Target<'a> {
    values: Rc<Reals>,
    typed: Option<Written<'a>>,
    relation: Relation,
    pub(super) limits: Limits,
}

impl<'a> Target<'a> {
    pub(in crate::claims) fn new(
        relation: Relation,
        values: Rc<Reals>,
        typed: Option<Written<'a>>,
        limits: &Limits,
    ) -> Self {
        let typed = typed.filter(|typed| typed.has_shape(values.shape()));
        Self { values, typed, relation, limits: *limits }
    }

    pub(super) fn values(&self) -> &Reals {
        &self.values
    }

    /// Why `exact` does not stand in the relation. An entry that is proved wrong settles that,
    /// even if others cannot be decided.
    pub(in crate::claims) fn refute(self, exact: Rc<Reals>) -> Result<Option<Refutation<'a>>> {
        let (mut wrong, mut undecided) = (Vec::new(), None);
        if exact.shape() == self.values.shape() {
            for place in places(exact.shape()) {
                match self.allows(place, &exact[place]) {
                    Ok(true) => {}
                    Ok(false) => wrong.push(place),
                    Err(error) => undecided = undecided.or(Some(error)),
                }
            }
            if wrong.is_empty() {
                return undecided.map_or(Ok(None), Err);
            }
        }
        Ok(Some(Box::new(move || self.explain(&exact, &wrong))))
    }

    /// Whether these entries, row by row, are proved to stand in the relation.
    pub(super) fn fits(&self, entries: &[Real]) -> bool {
        let mut pairs = places(self.values.shape()).zip(entries);
        entries.len() == self.values.entries().len()
            && pairs.all(|(place, entry)| self.allows(place, entry).unwrap_or(false))
    }

    fn allows(&self, place: Place, value: &Real) -> Result<bool> {
        let (claimed, limits) = (&self.values[place], &self.limits);
        match (self.relation, self.typed.and_then(|typed| typed.half_unit(place))) {
            (Relation::Rounds, Some(half)) => {
                let half = Real::from(&half);
                let (low, high) = (claimed.minus(&half, limits)?, claimed.plus(&half, limits)?);
                Ok(value.compare(&low, limits)?.is_ge() && value.compare(&high, limits)?.is_le())
            }
            (Relation::Rounds | Relation::Equal, _) => Ok(value.compare(claimed, limits)?.is_eq()),
            (order, _) => Ok(test_of(order).0(value.compare(claimed, limits)?)),
        }
    }

    fn entry_text(&self, place: Place, digits: usize) -> String {
        let typed = self.typed.and_then(|typed| typed.decimal_text(place));
        typed.unwrap_or_else(|| text(&self.values[place], digits))
    }

    /// `wrong` lists the entries that fail, and is empty if the shapes differ.
    fn explain(&self, exact: &Reals, wrong: &[Place]) -> Discrepancy {
        let (shape, rounded) = (exact.shape(), self.relation == Relation::Rounds);
        let Some(&place) = wrong.first() else {
            let shapes = [shape, self.values.shape()].map(shape_name);
            let summary = format!("exactly {}, claimed {}", shapes[0], shapes[1]);
            return Discrepancy { slip: self.slip(exact, wrong), ..Discrepancy::new(summary) };
        };
        let digits =
            6.max(self.typed.map_or(0, |typed| typed.places_after_point(place)) + 4).min(600);
        let (value, claimed) = (text(&exact[place], digits), self.entry_text(place, digits));
        let start = format!("{}{value}, claimed", subject(shape, place));
        if !rounded && self.relation != Relation::Equal {
            return Discrepancy::new(format!("{start} {} {claimed}", test_of(self.relation).1));
        }
        let others = match wrong.len() {
            1 if value == claimed => "; later digits differ".to_owned(),
            1 => String::new(),
            count => format!("; {count} of {} entries differ", exact.entries().len()),
        };
        let whole = exact.short_text().filter(|_| shape != (1, 1));
        Discrepancy {
            summary: format!("{start} {claimed}{others}"),
            claimed: whole.is_some().then(|| bracketed(shape, |place| self.entry_text(place, 6))),
            exact: whole,
            slip: self.slip(exact, wrong),
        }
    }

    fn slip(&self, exact: &Reals, wrong: &[Place]) -> Option<String> {
        let claimed =
            Claimed::new(Rc::new(self.values.to_radicals()?), self.typed, Algebra::MaxTimes);
        let near = exact.approximation(&self.limits)?;
        // Beyond the digits of the approximation, it would explain its own error.
        let is_coarse = |place| claimed.places_after_point(place) <= 30;
        places(claimed.shape()).all(is_coarse).then_some(())?;
        slips::in_matrix(&near, &claimed, self.relation == Relation::Rounds, wrong)
    }
}

fn text(value: &Real, digits: usize) -> String {
    value
        .as_radical()
        .map_or_else(|| about(value, digits), |exact| number(exact, Algebra::MaxTimes))
}

/// Why the vector is not in a set of max-times.
pub(in crate::claims) fn membership<'a, S: Semifield>(
    x: &Rc<Reals>,
    set: &Set<S>,
    limits: &Limits,
) -> Result<Option<Refutation<'a>>> {
    let mark = |entry| Ok(if is_zero(entry, limits)? { S::zero() } else { S::one() });
    let support: Vector<S> = x.entries().iter().map(mark).collect::<Result<_>>()?;
    for cone in set.cones_admitting(&support) {
        if is_combination(x.entries(), &support, cone, limits)? {
            return Ok(None);
        }
    }
    let x = x.clone();
    Ok(Some(because(move || {
        format!("{} is not in the set", x.short_text().unwrap_or_else(|| "the vector".to_owned()))
    })))
}

/// The largest multiple of a generator g below x meets x where x_i/g_i is least, and these places
/// must cover all of x's non-zero entries.
fn is_combination<S: Semifield>(
    x: &[Real],
    support: &[S],
    cone: &Cone<S>,
    limits: &Limits,
) -> Result<bool> {
    let mut covered: Vec<bool> = support.iter().map(S::is_zero).collect();
    for g in cone.generators() {
        let places: Vec<usize> = (0..x.len()).filter(|i| !g[*i].is_zero()).collect();
        let quotient = |i: &usize| x[*i].over(&real(&g[*i]).expect("not the zero"), limits);
        let quotients = places.iter().map(quotient).collect::<Result<Vec<_>>>()?;
        for least in extreme_places(&quotients, Ordering::Less, limits)? {
            covered[places[least]] = true;
        }
    }
    Ok(!covered.contains(&false))
}

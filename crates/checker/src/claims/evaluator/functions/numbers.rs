//! Functions of single numbers, and of their order.

use super::arguments::Arguments;
use crate::claims::{
    datum::Datum,
    error::{At, Result, fault},
    evaluator::{as_vector, mismatch, vector_length},
    reals::{Reals, extreme_places, is_zero, real},
};
use maxtimes_core::{Algebra, BigRational, Limits, Semifield};
use maxtimes_solvers::SolveError;
use std::cmp::Ordering;

pub(super) fn plain<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let numbers = call.evaluator.plain(&call.list[0])?;
    call.evaluator.written_with(&numbers, call.span)
}

pub(super) fn sqrt<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let (half, base) = (BigRational::new(1.into(), 2.into()), call.numbers(0)?);
    match (&base, base.as_scalar()) {
        (_, Some(base)) => Ok(Datum::scalar(base.pow(&half, call.limits).at(call.span)?)),
        (Datum::Reals(base), _) if base.shape() == (1, 1) => {
            base.power(&half, call.limits).map(Datum::from_reals).at(call.span)
        }
        _ => mismatch(call.span_of(0), "a scalar", &base),
    }
}

pub(super) fn contrast<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let contrast = match vector(call)? {
        Datum::Reals(x) => enclosed_contrast(&x, call.limits).at(call.span)?.map(Datum::from_reals),
        exact => as_vector(&exact, call.span)?.contrast().map(Datum::scalar),
    };
    contrast.map_or_else(|| fault!(call.span, "a vector with a zero has no contrast"), Ok)
}

fn enclosed_contrast(x: &Reals, limits: &Limits) -> Result<Option<Reals>, SolveError> {
    let least = x.extreme(Ordering::Less, limits)?;
    if is_zero(&least, limits)? {
        return Ok(None);
    }
    Ok(Some(Reals::scalar(x.extreme(Ordering::Greater, limits)?.over(&least, limits)?)))
}

pub(super) fn max<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    extreme(call, Ordering::Greater)
}

pub(super) fn min<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    extreme(call, Ordering::Less)
}

pub(super) fn argmax<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    places(call, Ordering::Greater)
}

pub(super) fn argmin<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    places(call, Ordering::Less)
}

fn vector<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let x = call.evaluator.value(&call.list[0])?;
    vector_length(&x, call.span_of(0))?;
    Ok(x)
}

fn extreme<S: Semifield>(call: &mut Arguments<S>, side: Ordering) -> Result<Datum<S>> {
    let (mut best, mut enclosed) = (None, Vec::new());
    for (datum, span) in call.flattened()? {
        match &datum {
            Datum::Matrix(a) => {
                best = a.entries().iter().cloned().chain(best).reduce(picker(side, call.algebra))
            }
            Datum::Reals(a) => enclosed.extend_from_slice(a.entries()),
            _ => return mismatch(span, "numbers", &datum),
        }
    }
    if enclosed.is_empty() {
        return Ok(Datum::scalar(best.unwrap_or_else(S::zero)));
    }
    enclosed.extend(best.as_ref().and_then(real));
    let best = Reals::column(enclosed).extreme(side, call.limits).at(call.span)?;
    Ok(Datum::from_reals(Reals::scalar(best)))
}

fn places<S: Semifield>(call: &mut Arguments<S>, side: Ordering) -> Result<Datum<S>> {
    let places = match vector(call)? {
        Datum::Reals(x) => extreme_places(x.entries(), side, call.limits).at(call.span)?,
        exact => {
            let x = as_vector(&exact, call.span)?;
            let best = x.iter().cloned().reduce(picker(side, call.algebra));
            (0..x.len()).filter(|i| Some(&x[*i]) == best.as_ref()).collect()
        }
    };
    Ok(Datum::indices(&places, call.algebra))
}

/// Picks by the usual order of numbers, which in min-plus is not the algebra's.
fn picker<S: Semifield>(side: Ordering, algebra: Algebra) -> fn(S, S) -> S {
    if side.is_gt() == (algebra == Algebra::MinPlus) { Ord::min } else { Ord::max }
}

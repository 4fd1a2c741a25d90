//! Functions of single numbers, and of their order.

use super::arguments::Arguments;
use crate::claims::{
    datum::Datum,
    error::{At, Result, fault},
    evaluator::mismatch,
};
use maxtimes_core::{BigRational, Semifield};

pub(super) fn plain<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    match S::from_rational(&call.evaluator.plain(&call.list[0])?) {
        Some(value) => Ok(Datum::scalar(value)),
        None => fault!(call.span, "max-times numbers are 0 or positive"),
    }
}

pub(super) fn sqrt<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let half = BigRational::new(1.into(), 2.into());
    Ok(Datum::scalar(call.scalar(0)?.pow(&half, call.limits).at(call.span)?))
}

pub(super) fn contrast<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    match call.vector(0)?.contrast() {
        Some(contrast) => Ok(Datum::scalar(contrast)),
        None => fault!(call.span, "a vector with a zero has no contrast"),
    }
}

pub(super) fn max<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    extreme(call, Ord::max)
}

pub(super) fn min<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    extreme(call, Ord::min)
}

pub(super) fn argmax<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    places(call, Ord::max)
}

pub(super) fn argmin<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    places(call, Ord::min)
}

fn extreme<S: Semifield>(call: &mut Arguments<S>, pick: fn(S, S) -> S) -> Result<Datum<S>> {
    let mut best = None;
    for (datum, span) in call.flattened()? {
        let Datum::Matrix(a) = &datum else { return mismatch(span, "numbers", &datum) };
        best = a.entries().iter().cloned().chain(best).reduce(pick);
    }
    Ok(Datum::scalar(best.unwrap_or_else(S::zero)))
}

fn places<S: Semifield>(call: &mut Arguments<S>, pick: fn(S, S) -> S) -> Result<Datum<S>> {
    let x = call.vector(0)?;
    let best = x.iter().cloned().reduce(pick);
    let places = (0..x.len()).filter(|i| Some(&x[*i]) == best.as_ref());
    Ok(Datum::family(places.map(|i| Datum::whole(i + 1))))
}

//! Functions of a matrix's paths and cycles.

use super::arguments::Arguments;
use crate::claims::{
    datum::Datum,
    error::{At, Result, fault},
    set::{Admits, Set},
};
use maxtimes_core::Semifield;
use maxtimes_solvers::{self as solvers, SolveError};

pub(super) fn star<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    match solvers::star(&*call.spreading(0)?) {
        Err(error @ SolveError::Divergent { .. }) => {
            fault!(call.span, "{error}; divide by `radius(A)`, or use the finite `star_sum(A)`")
        }
        star => Ok(star.at(call.span)?.into()),
    }
}

pub(super) fn star_sum<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(solvers::star_sum(&*call.spreading(0)?).at(call.span)?.into())
}

pub(super) fn eigenvectors<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let eigen = solvers::eigen(&*call.square(0)?).at(call.span)?;
    Ok(Set::new(eigen.cone().clone(), Admits::NonZero).into())
}

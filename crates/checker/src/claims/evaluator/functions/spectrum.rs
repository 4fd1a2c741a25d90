//! Functions of a matrix's paths and cycles.

use super::arguments::Arguments;
use crate::claims::{
    datum::Datum,
    error::{At, Result, abridged, fault},
    set::{Admits, Set},
    text::listed,
};
use maxtimes_core::{Algebra, Matrix, Semifield};
use maxtimes_solvers::{self as solvers, SolveError};

pub(super) fn star<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let a = call.square(0)?;
    call.evaluator.series(&a, solvers::star, ", or use the finite `star_sum(A)`", call.span)
}

pub(super) fn plus<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let a = call.square(0)?;
    call.evaluator.series(&a, solvers::plus, "", call.span)
}

pub(super) fn star_sum<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(solvers::star_sum(&*call.spreading(0)?).at(call.span)?.into())
}

pub(super) fn eigenvalues<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    spectrum(&*call.square(0)?, call).map(Datum::family)
}

/// In the usual order of numbers.
fn spectrum<S: Semifield>(a: &Matrix<S>, call: &Arguments<S>) -> Result<Vec<Datum<S>>> {
    let mut values = solvers::eigenvalues(a).at(call.span)?;
    if call.algebra == Algebra::MinPlus {
        values.reverse();
    }
    Ok(values.into_iter().map(Datum::scalar).collect())
}

pub(super) fn eigenvectors<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let a = call.square(0)?;
    if !call.has(1) {
        let eigen = solvers::eigen(&a).at(call.span)?;
        return Ok(Set::new(eigen.cone().clone(), Admits::NonZero).into());
    }
    let lambda = call.scalar(1)?;
    match solvers::eigenvectors(&a, &lambda) {
        Err(SolveError::NoEigenvalue { .. }) => {
            let all = listed(spectrum(&a, call)?.iter().map(|value| value.brief(call.algebra)));
            let lambda = Datum::scalar(lambda).brief(call.algebra);
            fault!(
                call.span_of(1),
                "{lambda} is not an eigenvalue; the matrix has {{{}}}",
                abridged(&all, 600)
            )
        }
        cone => Ok(Set::new(cone.at(call.span)?, Admits::NonZero).into()),
    }
}

pub(super) fn cycle_times<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::from(&solvers::cycle_times(&*call.square(0)?).at(call.span)?))
}

pub(super) fn critical_nodes<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let nodes = solvers::critical_nodes(&*call.square(0)?).at(call.span)?;
    Ok(Datum::indices(&nodes, call.algebra))
}

pub(super) fn critical_classes<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let classes = solvers::critical_classes(&*call.square(0)?).at(call.span)?;
    Ok(Datum::family(classes.iter().map(|class| Datum::indices(class, call.algebra))))
}

pub(super) fn cyclicity<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::whole(solvers::cyclicity(&*call.square(0)?).at(call.span)?, call.algebra))
}

pub(super) fn transient<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let transient = solvers::transient(&*call.spreading(0)?, call.limits).at(call.span)?;
    Ok(Datum::whole(transient, call.algebra))
}

pub(super) fn permanent<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::scalar(solvers::permanent(&*call.square(0)?).at(call.span)?.value().clone()))
}

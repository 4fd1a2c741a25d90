//! Functions that minimise or maximise q⁻x(Ax)⁻p: Lemmas 2 and 3.

use super::arguments::Arguments;
use crate::claims::{
    datum::Datum,
    error::{At, Result},
    evaluator::size,
    set::{Admits, Set},
};
use maxtimes_core::{Limit, Matrix, Semifield, Vector};
use maxtimes_solvers::{self as solvers, SolveError};

pub(super) fn min_spread<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::scalar(solve(call, solvers::min_spread)?.0.value().clone()))
}

pub(super) fn sparsified<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(solve(call, solvers::min_spread)?.0.sparsified().clone().into())
}

pub(super) fn argmin_spread<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let cone = solve(call, solvers::min_spread)?.0.cone(call.limits).at(call.span)?;
    Ok(Set::new(cone, Admits::FullSupport).into())
}

pub(super) fn max_spread<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::scalar(solve(call, solvers::max_spread)?.0.value().clone()))
}

pub(super) fn argmax_spread<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let (solution, columns) = solve(call, solvers::max_spread)?;
    // Each branch has a generator for each column.
    let generators = solution.branches().len().saturating_mul(columns);
    call.evaluator.budget.spend(generators).at(call.span)?;
    Ok(Set::solutions(solution.branches().map(|branch| branch.cone().clone())).into())
}

type SpreadSolver<S, T> = fn(&Matrix<S>, &Vector<S>, &Vector<S>) -> Result<T, SolveError>;

/// The solution, and the number of the matrix's columns.
fn solve<S: Semifield, T>(
    call: &mut Arguments<S>,
    solver: SpreadSolver<S, T>,
) -> Result<(T, usize)> {
    let a = call.operand(0)?;
    let (p, q) = if call.has(1) {
        (call.vector(1)?, call.vector(2)?)
    } else {
        (Vector::ones(a.shape().0), Vector::ones(a.shape().1))
    };
    let bits = size::longest(a.entries()) + size::longest(&p) + size::longest(&q);
    call.limits.check(Limit::Bits, bits).at(call.span)?;
    Ok((solver(&a, &p, &q).at(call.span)?, q.len()))
}

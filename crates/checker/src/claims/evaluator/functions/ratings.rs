//! Functions that minimise x⁻Ax, with or without bounds.
//!
//! A [`Rating`] needs a path between any two alternatives, but three formulas do not:
//! θ = radius(AC*), B = (A/θ ⊕ C)*, and (δ⁻¹11ᵀ ⊕ B)* with δ the largest entry of B.

use super::arguments::Arguments;
use crate::claims::{
    compare::methods::Figure,
    datum::Datum,
    error::{At, Result},
    evaluator::Rated,
    reals::real,
    set::{Admits, Set},
};
use maxtimes_core::{Cone, Matrix, Semifield};
use maxtimes_solvers::{self as solvers, Rating, SolveError};
use std::rc::Rc;

pub(super) fn radius<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let problem = Problem::new(call.square(0)?, call)?;
    let rating = problem.bounds.is_some().then(|| problem.rating(call));
    let theta = match rating {
        None | Some(Err(SolveError::Reducible { .. } | SolveError::NoCycle)) => problem.theta(),
        Some(rating) => rating.map(|rating| rating.lambda().clone()),
    };
    let theta = theta.at(call.span)?;
    if problem.bounds.is_none() {
        call.sight(Figure::Radius, &problem.matrix, real(&theta).as_slice());
    }
    Ok(Datum::scalar(theta))
}

pub(super) fn optimal<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let problem = Problem::new(call.spreading(0)?, call)?;
    let cone = match problem.rating(call) {
        Err(SolveError::Reducible { .. }) => problem.star().map(|star| Cone::span(&star)),
        rating => rating.map(|rating| rating.optimal_cone().clone()),
    };
    Ok(Set::new(cone.at(call.span)?, Admits::FullSupport).into())
}

pub(super) fn least<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let problem = Problem::new(call.spreading(0)?, call)?;
    let cone = match problem.rating(call) {
        Err(SolveError::Reducible { .. }) => problem.least_cone(),
        rating => rating.map(|rating| rating.least_cone().clone()),
    };
    Ok(Set::new(cone.at(call.span)?, Admits::FullSupport).into())
}

pub(super) fn most<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let branches = rating(call.spreading(0)?, call)?.most_branches(call.limits).at(call.span)?;
    Ok(Set::solutions(branches.iter().map(|branch| branch.cone().clone())).into())
}

pub(super) fn least_contrast<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::scalar(rating(call.square(0)?, call)?.least_contrast().clone()))
}

pub(super) fn most_contrast<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::scalar(rating(call.square(0)?, call)?.most_contrast().clone()))
}

pub(super) fn least_scores<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(rating(call.square(0)?, call)?.least_scores().into())
}

pub(super) fn most_scores<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(rating(call.square(0)?, call)?.most_scores().into())
}

pub(super) fn most_minimal<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::family(rating(call.spreading(0)?, call)?.most_minimal()))
}

pub(super) fn ranges<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let rating = rating(call.square(0)?, call)?;
    let ends = rating.ranges().iter().map(|(low, high)| vec![low.clone(), high.clone()]);
    Ok(Matrix::from_rows(ends.collect()).at(call.span)?.into())
}

pub(super) fn pareto<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let (a, b) = (call.spreading(0)?, call.spreading(1)?);
    for (index, matrix) in [&a, &b].into_iter().enumerate() {
        if solvers::radius(matrix).at(call.span)?.value().is_zero() {
            return Err(SolveError::NoCycle).at(call.span_of(index));
        }
    }
    let vertices = solvers::pareto(&a, &b, call.limits).at(call.span)?;
    let rows = vertices.into_iter().map(|(alpha, beta)| vec![alpha, beta]).collect();
    Ok(Matrix::from_rows(rows).at(call.span)?.into())
}

fn rating<S: Semifield>(matrix: Rc<Matrix<S>>, call: &mut Arguments<S>) -> Result<Rc<Rating<S>>> {
    Problem::new(matrix, call)?.rating(call).at(call.span)
}

struct Problem<S> {
    matrix: Rc<Matrix<S>>,
    bounds: Option<Rc<Matrix<S>>>,
}

impl<S: Semifield> Problem<S> {
    fn new(matrix: Rc<Matrix<S>>, call: &mut Arguments<S>) -> Result<Self> {
        Ok(Self { matrix, bounds: call.has(1).then(|| call.operand(1)).transpose()? })
    }

    fn rating(&self, call: &mut Arguments<S>) -> Result<Rc<Rating<S>>, SolveError> {
        let last = &mut call.evaluator.last_rating;
        if let Some(last) = last
            && (&last.matrix, &last.bounds) == (&self.matrix, &self.bounds)
        {
            return Ok(last.rating.clone());
        }
        let rating = Rc::new(match &self.bounds {
            None => Rating::of(&self.matrix)?,
            Some(bounds) => Rating::of_bounded(&self.matrix, bounds)?,
        });
        let (matrix, bounds) = (self.matrix.clone(), self.bounds.clone());
        *last = Some(Rated { matrix, bounds, rating: rating.clone() });
        Ok(rating)
    }

    fn theta(&self) -> Result<S, SolveError> {
        let radius = match &self.bounds {
            None => solvers::radius(&self.matrix)?,
            Some(bounds) => solvers::radius(&self.matrix.times(&solvers::star(bounds)?)?)?,
        };
        Ok(radius.value().clone())
    }

    /// B, for a θ that is not zero.
    fn star(&self) -> Result<Matrix<S>, SolveError> {
        let scaled = self.matrix.scale(&self.theta()?.conj());
        match &self.bounds {
            None => solvers::star(&scaled),
            Some(bounds) => solvers::star(&scaled.plus(bounds)?),
        }
    }

    fn least_cone(&self) -> Result<Cone<S>, SolveError> {
        let (star, order) = (self.star()?, self.matrix.order()?);
        let floor = star.entries().iter().max().map_or_else(S::one, S::conj);
        let raised = Matrix::from_fn(order, order, |i, j| star[(i, j)].plus(&floor));
        Ok(Cone::span(&solvers::star(&raised)?))
    }
}

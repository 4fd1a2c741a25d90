//! The functions that call a solver.

use super::{Evaluator, size};
use crate::claims::{
    datum::Datum,
    error::{At, Result, fault},
    set::{Admits, Set},
    syntax::{Expr, Span},
};
use maxtimes_core::{Cone, Limit, Matrix, Semifield, Vector};
use maxtimes_solvers::{self as solvers, Rating, SolveError};
use std::rc::Rc;

/// The functions that build about as many exact numbers as their matrix has entries.
const SQUARE_RESULTS: [&str; 6] = ["star", "star_sum", "optimal", "least", "most", "most_minimal"];

/// A file asks many questions about one problem, so the last rating is kept with its input.
pub(super) struct Rated<S> {
    problem: Problem<S>,
    rating: Rc<Rating<S>>,
}

#[derive(Clone, PartialEq)]
struct Problem<S> {
    matrix: Rc<Matrix<S>>,
    bounds: Option<Rc<Matrix<S>>>,
}

impl<'a, S: Semifield> Evaluator<'a, S> {
    pub(super) fn solve(
        &mut self,
        name: &str,
        arguments: &'a [Expr<'a>],
        span: Span,
    ) -> Result<Datum<S>> {
        let a = self.solver_input(&arguments[0])?;
        if name.ends_with("_spread") || name == "sparsified" {
            return self.spread(name, &a, &arguments[1..], span);
        }
        a.order().at(arguments[0].span)?;
        if SQUARE_RESULTS.contains(&name) {
            size::check_spreading(self.limits, &a).at(span)?;
        }
        let bounds = arguments.get(1).map(|bounds| self.solver_input(bounds)).transpose()?;
        Ok(match name {
            "radius" if bounds.is_none() => {
                Datum::scalar(solvers::radius(&a).at(span)?.value().clone())
            }
            "star" => match solvers::star(&a) {
                Err(error @ SolveError::Divergent { .. }) => {
                    fault!(span, "{error}; divide by `radius(A)`, or use the finite `star_sum(A)`")
                }
                star => star.at(span)?.into(),
            },
            "star_sum" => solvers::star_sum(&a).at(span)?.into(),
            "eigenvectors" => {
                Set::new(solvers::eigen(&a).at(span)?.cone().clone(), Admits::NonZero).into()
            }
            _ => self.rate(name, Problem { matrix: a, bounds }, span)?,
        })
    }

    fn solver_input(&mut self, expression: &'a Expr<'a>) -> Result<Rc<Matrix<S>>> {
        let a = self.matrix(expression)?;
        size::check_paths(self.limits, &a).at(expression.span)?;
        Ok(a)
    }

    /// Lemmas 2 and 3.
    fn spread(
        &mut self,
        name: &str,
        a: &Matrix<S>,
        weights: &'a [Expr<'a>],
        span: Span,
    ) -> Result<Datum<S>> {
        let (p, q) = match weights {
            [p, q] => (self.vector(p)?, self.vector(q)?),
            _ => (Vector::ones(a.shape().0), Vector::ones(a.shape().1)),
        };
        let bits = size::longest(a.entries()) + size::longest(&p) + size::longest(&q);
        self.limits.check(Limit::Bits, bits).at(span)?;
        if name.contains("max") {
            let solution = solvers::max_spread(a, &p, &q).at(span)?;
            if name == "max_spread" {
                return Ok(Datum::scalar(solution.value().clone()));
            }
            // Each branch has a generator for each column.
            self.budget.spend(solution.branches().len().saturating_mul(q.len())).at(span)?;
            return Ok(
                Set::solutions(solution.branches().map(|branch| branch.cone().clone())).into()
            );
        }
        let solution = solvers::min_spread(a, &p, &q).at(span)?;
        Ok(match name {
            "min_spread" => Datum::scalar(solution.value().clone()),
            "sparsified" => solution.sparsified().clone().into(),
            _ => Set::new(solution.cone(self.limits).at(span)?, Admits::FullSupport).into(),
        })
    }

    fn rate(&mut self, name: &str, problem: Problem<S>, span: Span) -> Result<Datum<S>> {
        let rating = match self.rating(&problem) {
            Err(SolveError::Reducible { .. }) if ["radius", "optimal", "least"].contains(&name) => {
                return reducible(name, &problem).at(span);
            }
            Err(SolveError::NoCycle) if name == "radius" => return Ok(Datum::scalar(S::zero())),
            rating => rating.at(span)?,
        };
        Ok(match name {
            "radius" => Datum::scalar(rating.lambda().clone()),
            "optimal" => Set::new(rating.optimal_cone().clone(), Admits::FullSupport).into(),
            "least" => Set::new(rating.least_cone().clone(), Admits::FullSupport).into(),
            "least_contrast" => Datum::scalar(rating.least_contrast().clone()),
            "least_scores" => rating.least_scores().into(),
            "most" => {
                let branches = rating.most_branches(self.limits).at(span)?;
                Set::solutions(branches.iter().map(|branch| branch.cone().clone())).into()
            }
            "most_contrast" => Datum::scalar(rating.most_contrast().clone()),
            "most_scores" => rating.most_scores().into(),
            "most_minimal" => Datum::family(rating.most_minimal()),
            _ => {
                let ends =
                    rating.ranges().iter().map(|(low, high)| vec![low.clone(), high.clone()]);
                Matrix::from_rows(ends.collect()).at(span)?.into()
            }
        })
    }

    fn rating(&mut self, problem: &Problem<S>) -> Result<Rc<Rating<S>>, SolveError> {
        if let Some(last) = self.last_rating.as_ref().filter(|last| last.problem == *problem) {
            return Ok(last.rating.clone());
        }
        let rating = Rc::new(match &problem.bounds {
            None => Rating::of(&problem.matrix)?,
            Some(bounds) => Rating::of_bounded(&problem.matrix, bounds)?,
        });
        self.last_rating = Some(Rated { problem: problem.clone(), rating: rating.clone() });
        Ok(rating)
    }
}

/// A [`Rating`] needs a path between any two alternatives, but these three formulas do not:
/// θ = radius(AC*), B = (A/θ ⊕ C)*, and (δ⁻¹11ᵀ ⊕ B)* with δ the largest entry of B.
fn reducible<S: Semifield>(name: &str, problem: &Problem<S>) -> Result<Datum<S>, SolveError> {
    let order = problem.matrix.order()?;
    let bounds = problem.bounds.clone().unwrap_or_else(|| Rc::new(Matrix::zeros(order, order)));
    let closure = solvers::star(&bounds)?;
    let theta = solvers::radius(&problem.matrix.times(&closure)?)?.value().clone();
    if name == "radius" {
        return Ok(Datum::scalar(theta));
    } else if theta.is_zero() {
        return Err(SolveError::NoCycle);
    }
    let mut star = solvers::star(&problem.matrix.scale(&theta.conj()).plus(&bounds)?)?;
    if name == "least" {
        let floor = star.entries().iter().max().map_or_else(S::one, S::conj);
        star = solvers::star(&Matrix::from_fn(order, order, |i, j| star[(i, j)].plus(&floor)))?;
    }
    Ok(Set::new(Cone::span(&star), Admits::FullSupport).into())
}

//! Saaty's numbers, which use ordinary arithmetic.

use super::arguments::Arguments;
use crate::claims::{
    compare::methods::Figure,
    datum::Datum,
    error::{At, Result, fault},
    evaluator::Rated,
    reals::{Reals, about, is_zero},
    syntax::{Kind, Span},
};
use maxtimes_core::{Limits, Matrix, Semifield};
use maxtimes_solvers::classical::{self, Perron, RandomIndex, Real};
use std::{any::Any, rc::Rc};

pub(super) fn perron_root<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let a = ratios(call)?;
    let root = perron(call, &a)?.root().clone();
    Ok(sighted(call, Figure::Root, a, vec![root]))
}

pub(super) fn perron_vector<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let a = ratios(call)?;
    let vector = perron(call, &a)?.vector().to_vec();
    Ok(sighted(call, Figure::Weights, a, vector))
}

pub(super) fn geometric_means<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let a = ratios(call)?;
    let means = classical::geometric_means(&a, call.limits).at(call.span)?;
    Ok(sighted(call, Figure::Weights, a, means))
}

pub(super) fn consistency_index<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let a = ratios(call)?;
    let index = index_of(&a, call.limits, call.span)?;
    Ok(sighted(call, Figure::ConsistencyIndex, a, vec![index]))
}

pub(super) fn consistency_ratio<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let a = ratios(call)?;
    let random_index = match call.list.get(1).map(|argument| (argument, &argument.kind)) {
        None => tabled(&RandomIndex::default().to_string(), &a, call.span)?,
        Some((argument, Kind::Text(name))) => tabled(name, &a, argument.span)?,
        Some((argument, _)) => {
            positive(&call.evaluator.plain(argument)?, call.limits, argument.span)?
        }
    };
    let index = index_of(&a, call.limits, call.span)?;
    // The tables give 0 for the orders at which every reciprocal matrix is consistent.
    let ratio = if is_zero(&index, call.limits).at(call.span)? {
        index
    } else {
        index.over(&random_index, call.limits).at(call.span)?
    };
    Ok(sighted(call, Figure::ConsistencyRatio(random_index), a, vec![ratio]))
}

pub(super) fn shares<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let (x, limits) = (call.numbers(0)?, call.limits);
    let numbers = call.evaluator.as_written(&x, call.span_of(0))?;
    let shares = numbers.map_vectors(&|x| classical::shares(x, limits)).at(call.span)?;
    // Our own scores may be set against weights that were published for another method.
    if let (Datum::Matrix(x), Some(Rated { matrix, rating, .. })) =
        (&x, &call.evaluator.last_rating)
        && [rating.least_scores(), rating.most_scores()]
            .iter()
            .any(|scores| **x == Matrix::from(*scores))
    {
        call.sight(Figure::Weights, &matrix.clone(), shares.entries());
    }
    call.evaluator.written_with(&shares, call.span)
}

/// The first argument, as a square matrix of max-times.
fn ratios<S: Semifield>(call: &mut Arguments<S>) -> Result<Rc<Matrix>> {
    call.needs_max_times("Saaty's numbers are those of ratios, so they need max-times")?;
    let a: Rc<dyn Any> = call.square(0)?;
    Ok(a.downcast().expect("the algebra is max-times"))
}

fn perron<S: Semifield>(call: &mut Arguments<S>, a: &Rc<Matrix>) -> Result<Perron> {
    let last = &mut call.evaluator.last_perron;
    match last {
        Some((matrix, perron)) if matrix == a => Ok(perron.clone()),
        _ => {
            Ok(last.insert((a.clone(), classical::perron(a, call.limits).at(call.span)?)).1.clone())
        }
    }
}

fn sighted<S: Semifield>(
    call: &mut Arguments<S>,
    figure: Figure,
    matrix: Rc<Matrix>,
    values: Vec<Real>,
) -> Datum<S> {
    call.sight(figure, &matrix, &values);
    Datum::from_reals(Reals::column(values))
}

fn tabled(name: &str, a: &Matrix, span: Span) -> Result<Real> {
    let order = a.shape().0;
    match name.parse::<RandomIndex>().map(|table| table.value(order)) {
        Ok(Some(value)) => Ok(Real::from(&value)),
        Ok(None) => {
            fault!(span, "the table {name} has no random index for order {order}; give a number")
        }
        Err(error) => fault!(span, "{error}"),
    }
}

fn positive(number: &Reals, limits: &Limits, span: Span) -> Result<Real> {
    match number.as_scalar() {
        Some(number) if number.compare(&0.into(), limits).at(span)?.is_gt() => Ok(number.clone()),
        _ => fault!(span, "a random index is a positive number, or a table's name in quotes"),
    }
}

/// The root of a reciprocal matrix is at least its order, so its index is not negative.
fn index_of(a: &Matrix, limits: &Limits, span: Span) -> Result<Real> {
    let index = classical::consistency_index(a, limits).at(span)?;
    if index.compare(&0.into(), limits).at(span)?.is_lt() {
        fault!(
            span,
            "the index is {}, as the matrix is not reciprocal, and max-times has no negative numbers; \
             type 1/3 for 0.33, or use `read_comparisons`",
            about(&index, 6)
        );
    }
    Ok(index)
}

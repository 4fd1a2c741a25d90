//! Functions that build or reshape a matrix.

use super::arguments::Arguments;
use crate::claims::{
    compare::because,
    datum::{Datum, shape_name},
    error::{At, Result, fault},
    evaluator::{as_matrix, conditions::Outcome, size},
};
use maxtimes_core::{Matrix, Semifield, Vector};

pub(super) fn eye<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Matrix::identity(sizes(call)?.0).into())
}

pub(super) fn ones<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let (rows, columns) = sizes(call)?;
    Ok(Matrix::from_fn(rows, columns, |_, _| S::one()).into())
}

pub(super) fn zeros<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let (rows, columns) = sizes(call)?;
    Ok(Matrix::zeros(rows, columns).into())
}

fn sizes<S: Semifield>(call: &mut Arguments<S>) -> Result<(usize, usize)> {
    let rows = call.evaluator.whole(&call.list[0], 1)?;
    let columns = if call.has(1) { call.evaluator.whole(&call.list[1], 1)? } else { 1 };
    size::check_shape(call.limits, (rows, columns)).at(call.span)?;
    Ok((rows, columns))
}

pub(super) fn conj<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    match call.numbers(0)? {
        Datum::Reals(a) => Ok(Datum::from_reals(a.conj(call.limits).at(call.span)?)),
        exact => Ok(as_matrix(exact, call.span_of(0))?.conj().into()),
    }
}

pub(super) fn trace<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::scalar(call.matrix(0)?.trace().at(call.span_of(0))?))
}

pub(super) fn meet<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(maxtimes_solvers::meet(&*call.matrix(0)?, &*call.matrix(1)?).at(call.span)?.into())
}

pub(super) fn normalize<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let (span, limits) = (call.span_of(0), call.limits);
    let a = match call.numbers(0)? {
        Datum::Reals(a) => return a.normalize(limits).map(Datum::from_reals).at(span),
        exact => as_matrix(exact, span)?,
    };
    size::check_spreading(call.limits, &a).at(span)?;
    // A row is a vector too; scaling its columns one by one would leave only ones.
    let is_row = a.shape().0 == 1;
    let by_rows = if is_row { Matrix::clone(&a) } else { a.transpose() };
    let scaled = by_rows.rows().map(|x| Vector::from(x.to_vec()).normalize().to_vec());
    let scaled = Matrix::from_rows(scaled.collect()).at(span)?;
    size::check_paths(call.limits, &scaled).at(span)?;
    Ok(if is_row { scaled } else { scaled.transpose() }.into())
}

pub(super) fn keep<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let a = call.matrix(0)?;
    let row = call.evaluator.index(&call.list[1], a.shape().0)?;
    let column = call.evaluator.index(&call.list[2], a.shape().1)?;
    Ok(keeping(&a, &|place| place == (row, column)))
}

pub(super) fn drop_below<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let (a, threshold) = (call.matrix(0)?, call.matrix(1)?);
    Ok(match threshold.entries() {
        [least] => keeping(&a, &|place| a[place] >= *least),
        _ if threshold.shape() == a.shape() => keeping(&a, &|place| a[place] >= threshold[place]),
        _ => fault!(call.span_of(1), "expected a scalar or {}", shape_name(a.shape())),
    })
}

fn keeping<S: Semifield>(a: &Matrix<S>, kept: &dyn Fn((usize, usize)) -> bool) -> Datum<S> {
    let entry = |i, j| if kept((i, j)) { a[(i, j)].clone() } else { S::zero() };
    Matrix::from_fn(a.shape().0, a.shape().1, entry).into()
}

pub(super) fn collinear<S: Semifield>(call: &mut Arguments<S>) -> Outcome<'static> {
    let columns = call.all_columns()?;
    if columns.len() < 2 || columns.iter().any(|column| column.is_zero()) {
        fault!(call.span, "expected two or more columns, none of them zero");
    }
    let (first, algebra) = (columns[0].normalize(), call.algebra);
    Ok(columns.iter().position(|column| column.normalize() != first).map(|other| {
        let [x, y] = [0, other].map(|index| Datum::from(&columns[index]));
        because(move || format!("{} is no multiple of {}", y.brief(algebra), x.brief(algebra)))
    }))
}

//! Functions that make or take apart sets and families.

use super::arguments::Arguments;
use crate::claims::{
    datum::{Datum, Family},
    error::{At, Result, fault},
    evaluator::{arithmetic, as_set},
    set::{Admits, Set},
};
use maxtimes_core::{Cone, Matrix, Semifield};

pub(super) fn span<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let columns = call.all_columns()?;
    let cone = Cone::generated_by(columns[0].len(), columns).at(call.span)?;
    Ok(Set::new(cone, Admits::All).into())
}

pub(super) fn union<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let mut sets = Vec::new();
    for (datum, span) in call.flattened()? {
        sets.push(as_set(datum, span)?);
    }
    call.evaluator.budget.spend(sets.iter().map(|set| set.cones().count()).sum()).at(call.span)?;
    Ok(Set::union(&sets).at(call.span)?.into())
}

pub(super) fn cones<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::family(call.evaluator.set(&call.list[0])?.split()))
}

pub(super) fn generators<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::family(call.evaluator.set(&call.list[0])?.generators()))
}

pub(super) fn rows<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let a = call.matrix(0)?;
    Ok(Datum::family(a.rows().map(|x| Matrix::from_fn(1, x.len(), |_, j| x[j].clone()))))
}

pub(super) fn columns<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::family(call.matrix(0)?.columns().map(|column| Datum::from(&column))))
}

pub(super) fn choices<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let matrix = call.matrix(0)?;
    let kept = |row: &[S]| (0..row.len()).filter(|j| !row[*j].is_zero()).collect();
    let columns: Vec<Vec<usize>> = matrix.rows().map(kept).collect();
    if let Some(row) = columns.iter().position(Vec::is_empty) {
        fault!(call.span_of(0), "row {} has no entry to keep: all are zero", row + 1);
    }
    Ok(Family::Choices { matrix, columns }.into())
}

pub(super) fn count<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(Datum::whole(call.evaluator.family(&call.list[0])?.size()))
}

pub(super) fn sum<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let family = call.evaluator.family(&call.list[0])?;
    let members = call.evaluator.written_out(&family, call.span_of(0))?;
    let Some(head) = members.first() else { fault!(call.span_of(0), "the family is empty") };
    members.iter().try_fold(head.clone(), |sum, next| arithmetic::plus(&sum, next, call.span))
}

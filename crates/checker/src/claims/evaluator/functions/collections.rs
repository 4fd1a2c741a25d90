//! Functions that make or take apart sets and families.

use super::arguments::Arguments;
use crate::claims::{
    datum::{Datum, Family},
    error::{At, Result, fault},
    evaluator::as_set,
    set::{Admits, Set},
    syntax::Operator,
};
use maxtimes_core::{Cone, Semifield};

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
    let (a, (rows, columns)) = call.evaluator.block(&call.list[0])?;
    Ok(Datum::family((0..rows).map(|i| a.rearranged((1, columns), &|(_, j)| (i, j)))))
}

pub(super) fn columns<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let (a, (rows, columns)) = call.evaluator.block(&call.list[0])?;
    Ok(Datum::family((0..columns).map(|j| a.rearranged((rows, 1), &|(i, _)| (i, j)))))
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
    Ok(Datum::whole(call.evaluator.family(&call.list[0])?.size(), call.algebra))
}

pub(super) fn sum<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    let family = call.evaluator.family(&call.list[0])?;
    let members = call.evaluator.written_out(&family, call.span_of(0))?;
    let Some((head, rest)) = members.split_first() else {
        fault!(call.span_of(0), "the family is empty")
    };
    let add = |sum, next| call.evaluator.apply(&sum, Operator::Plus, next, [call.span; 2]);
    rest.iter().try_fold(head.clone(), add)
}

//! Reads the tags of a rating's case off its matrix.

use crate::{
    audit::{shrink::is_reciprocal, tag::Tag},
    check::gauge::is_additive,
};
use maxtimes_core::{Matrix, Semifield};
use maxtimes_solvers::{Rating, SolveError, radius};

/// The tags that can be read off a square matrix; the others say how it was drawn.
pub(super) fn of<S: Semifield>(a: &Matrix<S>) -> Result<Vec<Tag>, SolveError> {
    let (radius, n) = (radius(a)?, a.shape().0);
    let rating = match Rating::of(a) {
        Err(SolveError::Reducible { .. }) => None,
        other => Some(other?),
    };
    let lambda = radius.value();
    let irrational = if is_additive::<S>() {
        S::from_f64(lambda.to_f64()).as_ref() != Some(lambda)
    } else {
        lambda.to_rational().is_none()
    };
    let reciprocal = is_reciprocal(a);
    let features = [
        (Tag::Irrational, irrational),
        (Tag::SeveralClasses, radius.critical_classes().len() > 1),
        (Tag::TiedArgmax, rating.as_ref().is_some_and(|r| r.most_minimal().len() > 1)),
        (Tag::Consistent, reciprocal && lambda.is_one()),
        (Tag::Ones, (0..n).any(|i| (0..n).any(|j| i != j && a[(i, j)].is_one()))),
        (Tag::Missing, a.entries().iter().any(S::is_zero)),
        (Tag::Tiny, n <= 2),
        (Tag::NonReciprocal, !reciprocal),
        (Tag::Reducible, rating.is_none()),
    ];
    Ok(features.into_iter().filter_map(|(tag, present)| present.then_some(tag)).collect())
}

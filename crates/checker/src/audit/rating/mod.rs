//! The audit of a rating: one square matrix, and the keys of an [`Answer`](crate::check::Answer).

mod families;
mod features;

use super::{
    engine::{Exam, nothing_to_check},
    error::AuditError,
    question::{Given, Question},
    suite::Suite,
    tag::Tag,
};
use crate::check::{
    AnswerError, CheckError, ExactMatrix, Key, Options, Reply, Report, exact::inside, rating,
    reference::Reference,
};
use maxtimes_core::{Algebra, Matrix, MaxPlus, Notation, Radical, Semifield};
use maxtimes_solvers::{Rating, min_quadratic, radius};
use serde_json::{Value, json};

pub(super) struct RatingExam;

impl Exam for RatingExam {
    fn unjudged(&self, reply: &Reply) -> Result<Vec<String>, AnswerError> {
        let answer = reply.rating()?;
        answer
            .keys()
            .next()
            .map(|_| answer.ignored_keys().to_vec())
            .ok_or_else(|| nothing_to_check(&Key::ALL.map(Key::name)))
    }

    fn judge(
        &self,
        case: &Question,
        reply: &Reply,
        options: &Options,
        _: bool,
    ) -> Result<Report, AuditError> {
        let mut answer = reply.rating().map_err(|_| CheckError::NothingToCheck)?.into_owned();
        if case.tags.contains(&Tag::Reducible) {
            answer = answer.without(Key::Most);
        }
        Ok(inside!(&case.givens[0].exact, a => {
            rating::judge(&Reference::new(case.algebra(), a, options)?, &answer)?
        }))
    }

    /// A matrix must not become reducible or non-reciprocal, which the program may not support.
    fn admit(&self, candidate: &Question, start: &Question, _: &Options) -> Option<Vec<Tag>> {
        let tags = inside!(&candidate.givens[0].exact, a => features::of(a)).ok()?;
        let gained = |tag: &Tag| tags.contains(tag) && !start.tags.contains(tag);
        (![Tag::Reducible, Tag::NonReciprocal].iter().any(gained)).then_some(tags)
    }
}

fn givens(exact: ExactMatrix) -> Vec<Given> {
    vec![Given { name: "matrix".to_owned(), dimensions: 2, axes: [Some(0); 2], exact }]
}

pub(super) fn question(id: usize, tags: Vec<Tag>, matrix: ExactMatrix) -> Question {
    Question { id, tags, givens: givens(matrix), is_rating: true }
}

/// The case for a matrix that was not drawn.
pub(super) fn replayed(matrix: ExactMatrix) -> Result<Question, AuditError> {
    if inside!(&matrix, a => radius(a)?.value().is_zero()) {
        return Err(CheckError::NoCycle.into());
    }
    let tags = inside!(&matrix, a => features::of(a))?;
    Ok(question(1, tags, matrix))
}

pub(super) fn cases(suite: &Suite, algebra: Algebra) -> Result<Vec<Question>, AuditError> {
    match algebra {
        Algebra::MaxTimes => cases_in::<Radical>(suite, algebra),
        _ => cases_in::<MaxPlus>(suite, algebra),
    }
}

fn cases_in<S: Semifield>(suite: &Suite, algebra: Algebra) -> Result<Vec<Question>, AuditError> {
    let by_default =
        |tag| tag != Tag::Reducible && (tag != Tag::NonReciprocal || algebra != Algebra::MaxTimes);
    let all = families::all::<S>();
    let mut wanted: Vec<_> = all.iter().map(|family| family.tag).enumerate().collect();
    wanted.retain(|&(key, tag)| {
        suite.wants(tag, by_default(tag)) && all[key].smallest <= suite.max_size
    });
    suite.draw(&wanted, true, &mut |key, draw| {
        let matrix = (all[key].draw)(draw);
        let tags = features::of(&matrix)?;
        Ok(Some((givens(ExactMatrix::new(matrix, algebra)), tags)))
    })
}

/// The line that `maxtimes vectors` writes.
pub(super) fn solved(case: &Question) -> Result<Value, AuditError> {
    let answers = inside!(&case.givens[0].exact, a => answers(a, case.algebra()))?;
    Ok(case.solved("maxtimes/vectors/1", answers))
}

/// As exact text, and rounded.
fn answers<S: Semifield>(a: &Matrix<S>, algebra: Algebra) -> Result<[Value; 2], AuditError> {
    let reference = Reference::new(algebra, a, &Options::default())?;
    let (star, solution, rating) = (reference.star()?, min_quadratic(a)?, Rating::of(a).ok());
    let least: Vec<S> =
        star.columns().map(|b| b.iter().max().map_or_else(S::one, S::conj)).collect();
    Ok([Notation::Exact, Notation::Float].map(|notation| {
        let notation = notation.in_algebra(algebra);
        let mut answer = json!({
            "lambda": notation.scalar(&reference.lambda),
            "star": notation.matrix(star),
            "generators": notation.vectors(solution.cone().generators()),
            "least": notation.vector(&least),
        });
        if let Some(rating) = &rating {
            answer["most"] = json!(notation.vector(rating.most_scores()));
        }
        answer
    }))
}

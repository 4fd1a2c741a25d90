//! The audit of a rating with the scalar in the types: a thin layer over [`Suite::run`].

use super::{
    engine::Solver,
    error::AuditError,
    fault::Fault,
    outcome::{Audit, Response, Tally},
    question::Question,
    rating,
    subject::Subject,
    suite::Suite,
    tag::Tag,
};
use crate::check::{Answer, ExactMatrix, Key, Options, Reply};
use maxtimes_core::{Algebra, Matrix, Radical, Semifield};
use serde::{Serialize, Serializer};
use std::{
    collections::{BTreeMap, BTreeSet},
    marker::PhantomData,
};

/// A matrix to solve. It serialises as the line that an audited program receives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case<S = Radical> {
    id: usize,
    tags: Vec<Tag>,
    matrix: Matrix<S>,
}

impl<S: Semifield> Case<S> {
    fn of(question: &Question) -> Self {
        let matrix = question.givens[0].exact.held().clone();
        Self { id: question.id, tags: question.tags.clone(), matrix }
    }

    fn question(&self) -> Question {
        rating::question(self.id, self.tags.clone(), exact(&self.matrix))
    }

    /// Its place in the suite, from 1. The matrices tried in shrinking continue the count.
    pub fn id(&self) -> usize {
        self.id
    }

    /// Its features.
    pub fn tags(&self) -> &[Tag] {
        &self.tags
    }

    /// The exact matrix.
    pub fn matrix(&self) -> &Matrix<S> {
        &self.matrix
    }

    /// The rows, correctly rounded.
    pub fn doubles(&self) -> Vec<Vec<f64>> {
        self.matrix.rows().map(|row| row.iter().map(S::to_f64).collect()).collect()
    }

    /// The line that `maxtimes vectors` writes: the case with its tags, its exact `answer`, and
    /// that answer `rounded` to doubles.
    ///
    /// # Errors
    /// If solving passes a limit.
    pub fn solved(&self) -> Result<impl Serialize + use<S>, AuditError> {
        rating::solved(&self.question())
    }
}

impl<S: Semifield> Serialize for Case<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.question().serialize(serializer)
    }
}

fn exact<S: Semifield>(matrix: &Matrix<S>) -> ExactMatrix {
    ExactMatrix::new(matrix.clone(), Algebra::of::<S>())
}

/// Something that answers cases. Any closure from a `&Case` to a `Result<Answer, Fault>` is one.
pub trait Program<S = Radical> {
    /// Answers one case.
    ///
    /// # Errors
    /// Whatever kept it from answering.
    fn answer(&mut self, case: &Case<S>) -> Result<Answer, Fault>;

    /// Ends a session, so that the next case finds the program as if newly started.
    ///
    /// # Errors
    /// A fault that shows only at the end, such as output left over.
    fn finish(&mut self) -> Result<(), Fault> {
        Ok(())
    }
}

impl<S, F: FnMut(&Case<S>) -> Result<Answer, Fault>> Program<S> for F {
    fn answer(&mut self, case: &Case<S>) -> Result<Answer, Fault> {
        self(case)
    }
}

struct Typed<'a, S, P>(&'a mut P, PhantomData<S>);

impl<S: Semifield, P: Program<S>> Solver for Typed<'_, S, P> {
    fn reply(&mut self, question: &Question) -> Result<Reply, Fault> {
        self.0.answer(&Case::of(question)).map(Reply::from)
    }

    fn finish(&mut self) -> Result<(), Fault> {
        self.0.finish()
    }
}

/// The result of an audit.
#[derive(Clone, Debug)]
#[must_use = "a wrong program is a summary that has not passed"]
#[non_exhaustive]
pub struct Summary<S = Radical> {
    /// The number of cases in the suite; more than `cases.run` if a fault ended them early.
    pub planned: usize,
    /// All the cases that were put.
    pub cases: Tally,
    /// The cases whose answer had each key, and those in which that key was wrong.
    pub keys: BTreeMap<Key, Tally>,
    /// The cases that had each tag.
    pub tags: BTreeMap<Tag, Tally>,
    /// The number of answers with generators that could be left out.
    pub warnings: usize,
    /// Keys of the answers that were not judged, at most twenty.
    pub ignored_keys: BTreeSet<String>,
    /// The first failure of each kind.
    pub failures: Vec<Failure<S>>,
}

impl<S: Semifield> Summary<S> {
    fn of(audit: Audit) -> Self {
        let Audit { planned, cases, keys, tags, warnings, ignored_keys, failures, .. } = audit;
        let keys = keys.into_iter().map(|((key, _), tally)| (key, tally)).collect();
        let failures = failures.into_iter().map(|failure| Failure {
            case: Case::of(&failure.original),
            matrix: Case::of(&failure.shrunk).matrix,
            response: failure.response,
            recurs_alone: failure.recurs_alone,
        });
        Self { planned, cases, keys, tags, warnings, ignored_keys, failures: failures.collect() }
    }

    /// Whether every case was answered, and rightly.
    pub fn passed(&self) -> bool {
        self.failures.is_empty() && self.cases.run == self.planned
    }
}

/// A case that failed, and the smallest matrix found that fails in the same way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure<S = Radical> {
    /// The case as it was drawn.
    pub case: Case<S>,
    /// The shrunk matrix, or else that of the case.
    pub matrix: Matrix<S>,
    /// What the program did with `matrix`.
    pub response: Response,
    /// Whether a newly started program was seen to fail on `matrix` alone. This is not tried after
    /// silence or a flood.
    pub recurs_alone: bool,
}

impl Suite {
    /// The cases, taken from each family in turn.
    ///
    /// ```
    /// use maxtimes_checker::audit::{Suite, Tag};
    /// use maxtimes_core::MaxPlus;
    ///
    /// let cases = Suite::default().with_tags([Tag::Missing]).with_cases(5).cases::<MaxPlus>()?;
    /// assert!(cases.iter().all(|case| case.doubles().concat().contains(&f64::NEG_INFINITY)));
    /// # Ok::<(), maxtimes_checker::audit::AuditError>(())
    /// ```
    ///
    /// # Errors
    /// If the tags and the size leave no cases to draw.
    pub fn cases<S: Semifield>(&self) -> Result<Vec<Case<S>>, AuditError> {
        Ok(rating::cases(self, Algebra::of::<S>())?.iter().map(Case::of).collect())
    }

    /// Puts the cases to `program`, judges whichever keys it returns, and shrinks the first failure
    /// of each kind. Any [`Fault`] but a reported error ends the cases early.
    ///
    /// # Errors
    /// An empty suite or a bad tolerance.
    pub fn audit<S: Semifield>(
        &self,
        program: &mut impl Program<S>,
        options: &Options,
    ) -> Result<Summary<S>, AuditError> {
        let subject = Subject::Rating(Algebra::of::<S>());
        self.run(subject, &mut Typed(program, PhantomData), options).map(Summary::of)
    }
}

/// Puts one matrix to `program`, as a suite of one case that is not shrunk.
///
/// # Errors
/// A bad tolerance, or a matrix that is not square or has no cycle.
pub fn replay<S: Semifield>(
    matrix: &Matrix<S>,
    program: &mut impl Program<S>,
    options: &Options,
) -> Result<Summary<S>, AuditError> {
    let (subject, givens) = (Subject::Rating(Algebra::of::<S>()), [("matrix", exact(matrix))]);
    subject.replay(&givens, &mut Typed(program, PhantomData), options).map(Summary::of)
}

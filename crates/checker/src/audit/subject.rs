//! What an audit is about, and the entries that take it at run time.

use super::{
    engine::{Exam, Examiner, Solver},
    error::AuditError,
    outcome::Audit,
    question::Question,
    rating::{self, RatingExam},
    specs,
    suite::Suite,
};
use crate::{
    check::{AnswerError, ExactMatrix, Key, Options, Reply},
    claims::spec::Spec,
};
use maxtimes_core::Algebra;
use serde_json::Value;

/// What a program is asked.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Subject<'a> {
    /// To rate one square matrix, given as `matrix`, with the keys of an
    /// [`Answer`](crate::check::Answer).
    Rating(Algebra),
    /// To answer as this spec says.
    Spec(&'a Spec),
}

impl Subject<'_> {
    fn exam(&self) -> &dyn Exam {
        match self {
            Self::Rating(_) => &RatingExam,
            Self::Spec(spec) => *spec,
        }
    }

    /// The keys that a reply may have.
    #[doc(hidden)]
    pub fn answers(&self) -> Vec<&str> {
        match self {
            Self::Rating(_) => Key::ALL.map(Key::name).into(),
            Self::Spec(spec) => spec.answers().collect(),
        }
    }

    /// Reads a line that a program printed.
    ///
    /// # Errors
    /// Text that reports an error, is malformed or has nothing to judge.
    #[doc(hidden)]
    pub fn read(&self, line: &str) -> Result<Reply, AnswerError> {
        let reply = Reply::from_json(line)?;
        self.exam().unjudged(&reply).map(|_| reply)
    }

    /// Puts one case to `solver`, as a suite of one that is not shrunk.
    ///
    /// # Errors
    /// A bad tolerance, or givens that do not fit the subject or have no answer.
    pub fn replay(
        &self,
        givens: &[(&str, ExactMatrix)],
        solver: &mut dyn Solver,
        options: &Options,
    ) -> Result<Audit, AuditError> {
        let case = match (self, givens) {
            (Self::Rating(algebra), [(_, matrix)]) if matrix.algebra() == *algebra => {
                rating::replayed(matrix.clone())?
            }
            (Self::Rating(_), _) => return Err(AuditError::NoCases),
            (Self::Spec(spec), _) => specs::replayed(spec, givens)?,
        };
        Ok(Examiner::examine(self.exam(), solver, &[case], options)?.replayed())
    }
}

impl Suite {
    /// The cases, and how many more were drawn in vain.
    fn questions(&self, subject: Subject) -> Result<(Vec<Question>, usize), AuditError> {
        match subject {
            Subject::Rating(algebra) => Ok((rating::cases(self, algebra)?, 0)),
            Subject::Spec(spec) => specs::cases(self, spec),
        }
    }

    /// Puts the cases to `solver`, judges whichever answers it returns, and shrinks the first
    /// failure of each kind. Any [`Fault`](super::Fault) but a reported error ends the cases early.
    ///
    /// # Errors
    /// An empty suite, a bad tolerance, or a spec that is undefined on every case.
    pub fn run(
        &self,
        subject: Subject,
        solver: &mut dyn Solver,
        options: &Options,
    ) -> Result<Audit, AuditError> {
        let (cases, redrawn) = self.questions(subject)?;
        let audit =
            Examiner::examine(subject.exam(), solver, &cases, options)?.shrunk(&self.skipped)?;
        Ok(Audit { redrawn, ..audit })
    }

    /// Hands `each` the lines that `maxtimes vectors` writes.
    #[doc(hidden)]
    pub fn vectors(&self, subject: Subject, each: &mut dyn FnMut(Value)) -> Result<(), AuditError> {
        let (cases, _) = self.questions(subject)?;
        if let Subject::Spec(spec) = subject {
            return specs::solved(spec, &cases, each);
        }
        for case in &cases {
            each(rating::solved(case)?);
        }
        Ok(())
    }
}

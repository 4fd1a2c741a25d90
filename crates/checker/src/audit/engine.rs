//! Puts cases to a program, records what comes back, and shrinks the failures.

use super::{
    error::AuditError,
    fault::{Fault, FaultKind},
    outcome::{Audit, Counterexample, Response},
    question::Question,
    shrink,
    tag::Tag,
};
use crate::check::{AnswerError, CheckError, Options, Reply, Report};

/// The most cases that are put to the program in shrinking one failure.
const SHRINK_BUDGET: usize = 600;
/// A case takes one more of that budget for each so many entries.
const ENTRIES_PER_TRY: usize = 1000;
const MOST_IGNORED_KEYS: usize = 20;

/// Something that answers questions. Any closure from a `&Question` to a `Result<Reply, Fault>` is
/// one. It is called on the thread that runs the audit.
pub trait Solver {
    /// Answers one question.
    ///
    /// # Errors
    /// Whatever kept it from answering.
    fn reply(&mut self, question: &Question) -> Result<Reply, Fault>;

    /// Ends a session, so that the next question finds the solver as if newly started.
    ///
    /// # Errors
    /// A fault that shows only at the end, such as output left over.
    fn finish(&mut self) -> Result<(), Fault> {
        Ok(())
    }
}

impl<F: FnMut(&Question) -> Result<Reply, Fault>> Solver for F {
    fn reply(&mut self, question: &Question) -> Result<Reply, Fault> {
        self(question)
    }
}

/// What the engine must know about a kind of question.
pub(super) trait Exam {
    /// The keys of a reply that are not judged, unless it has nothing to judge or is malformed.
    fn unjudged(&self, reply: &Reply) -> Result<Vec<String>, AnswerError>;

    /// With `hints`, a failure is also compared with likely mix-ups.
    fn judge(
        &self,
        case: &Question,
        reply: &Reply,
        options: &Options,
        hints: bool,
    ) -> Result<Report, AuditError>;

    /// The tags of a case that shrinking made from `start`; `None` if it is no fair question.
    fn admit(&self, candidate: &Question, start: &Question, options: &Options) -> Option<Vec<Tag>>;
}

pub(super) fn nothing_to_check(answers: &[&str]) -> AnswerError {
    let answers = answers.join(", ");
    AnswerError::Malformed(format!("the reply has nothing to check; the keys are {answers}"))
}

pub(super) struct Examiner<'a> {
    exam: &'a dyn Exam,
    solver: &'a mut dyn Solver,
    audit: Audit,
    last_id: usize,
}

impl<'a> Examiner<'a> {
    /// Puts the cases, of which there is at least one, until a fault ends them.
    pub(super) fn examine(
        exam: &'a dyn Exam,
        solver: &'a mut dyn Solver,
        cases: &[Question],
        options: &Options,
    ) -> Result<Self, AuditError> {
        let audit = Audit::new(cases[0].algebra(), *options, cases.len());
        let mut this = Self { exam, solver, audit, last_id: cases.len() };
        for case in cases {
            let Some(mut response) = this.ask(case, cases.len() == 1)? else { break };
            let fatal = response.is_fatal();
            if (fatal || case.id == cases.len())
                && let Err(fault) = this.solver.finish()
                && !fatal
            {
                response = Response::Fault(fault);
            }
            this.audit.record(case, response);
            if fatal {
                break;
            }
        }
        // A rating's `most`, and an answer that jumps, are not judged on every case.
        if this.audit.passed() && this.audit.keys.is_empty() {
            return Err(if cases[0].is_rating {
                CheckError::UnboundedContrast.into()
            } else {
                AuditError::NoCases
            });
        }
        Ok(this)
    }

    /// The result for one case that was put on its own.
    pub(super) fn replayed(mut self) -> Audit {
        self.audit.failures.iter_mut().for_each(|failure| failure.recurs_alone = true);
        self.audit
    }

    /// The result with its failures shrunk, to cases without a `skipped` tag.
    pub(super) fn shrunk(mut self, skipped: &[Tag]) -> Result<Audit, AuditError> {
        let mut failures = std::mem::take(&mut self.audit.failures);
        for failure in failures.iter_mut().filter(|failure| !failure.response.is_slow()) {
            if !self.audit.interrupted {
                self.shrink(failure, skipped)?;
            }
        }
        Ok(Audit { failures, ..self.audit })
    }

    /// `None` once the audit is interrupted.
    fn ask(&mut self, case: &Question, hints: bool) -> Result<Option<Response>, AuditError> {
        if self.audit.interrupted {
            return Ok(None);
        }
        let read = |reply: Reply| Ok((self.exam.unjudged(&reply)?, reply));
        Ok(Some(match self.solver.reply(case).and_then(read) {
            Err(Fault { kind: FaultKind::Interrupted, .. }) => {
                self.audit.interrupted = true;
                return Ok(None);
            }
            Err(fault) => Response::Fault(fault),
            Ok((unjudged, reply)) => {
                let room = MOST_IGNORED_KEYS - self.audit.ignored_keys.len();
                self.audit.ignored_keys.extend(unjudged.into_iter().take(room));
                Response::Judged(self.judge(case, &reply, hints)?)
            }
        }))
    }

    /// A program may read the exact entries or their doubles, which are two slightly different
    /// cases, so a reply that is right for either one passes.
    fn judge(&self, case: &Question, reply: &Reply, hints: bool) -> Result<Report, AuditError> {
        let options = &self.audit.options;
        let report = self.exam.judge(case, reply, options, hints)?;
        if report.passed() {
            return Ok(report);
        }
        let second =
            case.rounded().and_then(|case| self.exam.judge(&case, reply, options, false).ok());
        Ok(second.filter(Report::passed).unwrap_or(report))
    }

    fn ask_again(&mut self, case: &Question, hints: bool) -> Result<Option<Response>, AuditError> {
        self.last_id += 1;
        let response = self.ask(&Question { id: self.last_id, ..case.clone() }, hints)?;
        if response.as_ref().is_some_and(Response::is_fatal) {
            self.restart();
        }
        Ok(response)
    }

    /// Faults at the end of a session were looked for after the cases, and add nothing here.
    fn restart(&mut self) {
        let _ = self.solver.finish();
    }

    /// Takes each simpler case that fails alike, then confirms the last on a new start, since the
    /// failure might depend on what the program saw before.
    fn shrink(&mut self, failure: &mut Counterexample, skipped: &[Tag]) -> Result<(), AuditError> {
        let (symptom, start) = (failure.response.symptom(), &failure.original);
        let mut budget = SHRINK_BUDGET;
        let smallest = shrink::smallest(start, &mut |candidate| {
            let tags = self.exam.admit(candidate, start, &self.audit.options);
            let Some(tags) = tags.filter(|tags| !tags.iter().any(|tag| skipped.contains(tag)))
            else {
                budget = budget.saturating_sub(candidate.entries() / ENTRIES_PER_TRY);
                return Ok((budget > 0).then_some(false));
            };
            candidate.tags = tags;
            if budget == 0 {
                return Ok(None);
            }
            let Some(response) = self.ask_again(candidate, false)? else { return Ok(None) };
            let cost = 1 + candidate.entries() / ENTRIES_PER_TRY;
            budget = if response.is_slow() { 0 } else { budget.saturating_sub(cost) };
            Ok(Some(response.symptom() == symptom))
        })?;
        for case in [smallest, start.clone()] {
            self.restart();
            let response = self.ask_again(&case, true)?;
            if let Some(response) = response.filter(|response| response.symptom() == symptom) {
                (failure.shrunk, failure.response, failure.recurs_alone) = (case, response, true);
                break;
            }
        }
        self.restart();
        Ok(())
    }
}

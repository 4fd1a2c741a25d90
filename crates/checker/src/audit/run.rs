//! Puts cases to a program and judges what comes back.

use super::{AuditError, Case, Failure, Fault, FaultKind, Program, Response, Summary, Tag, shrink};
use crate::check::{Answer, CheckError, Exact, Key, Options, Report, rating, reference::Reference};
use maxtimes_core::{Algebra, Matrix, Semifield};

/// The most matrices that are put to the program in shrinking one failure.
const SHRINK_BUDGET: usize = 600;

/// Puts one matrix to `program`, as a suite of one case that is not shrunk.
///
/// # Errors
/// A bad tolerance, or a matrix that is not square or has no cycle.
pub fn replay<S: Semifield>(
    matrix: &Matrix<S>,
    program: &mut impl Program<S>,
    options: &Options,
) -> Result<Summary<S>, AuditError> {
    if Reference::new(Algebra::of::<S>(), matrix, options)?.lambda.is_zero() {
        return Err(CheckError::NoCycle.into());
    }
    let case = Case { id: 1, tags: Tag::of(matrix)?, matrix: matrix.clone() };
    let mut summary = Examiner { program, options, last_id: 1 }.put_all(&[case])?;
    summary.failures.iter_mut().for_each(|failure| failure.recurs_alone = true);
    Ok(summary)
}

pub(super) fn audit<S: Semifield>(
    cases: &[Case<S>],
    program: &mut impl Program<S>,
    options: &Options,
    skipped: &[Tag],
) -> Result<Summary<S>, AuditError> {
    let mut examiner = Examiner { program, options, last_id: cases.len() };
    let mut summary = examiner.put_all(cases)?;
    for failure in summary.failures.iter_mut().filter(|failure| !failure.response.is_slow()) {
        examiner.shrink(failure, skipped)?;
    }
    Ok(summary)
}

struct Examiner<'a, P> {
    program: &'a mut P,
    options: &'a Options,
    last_id: usize,
}

impl<P> Examiner<'_, P> {
    fn put_all<S: Semifield>(&mut self, cases: &[Case<S>]) -> Result<Summary<S>, AuditError>
    where
        P: Program<S>,
    {
        let mut summary = Summary::new(cases.len());
        for case in cases {
            let reply = self.program.answer(case);
            let room = 20 - summary.ignored_keys.len();
            summary
                .ignored_keys
                .extend(reply.iter().flat_map(Answer::ignored_keys).take(room).cloned());
            let mut response = self.response(case, reply)?;
            let fatal = response.is_fatal();
            if (fatal || case.id == cases.len())
                && let Err(fault) = self.program.finish()
                && !fatal
            {
                response = Response::Fault(fault);
            }
            summary.record(case, response);
            if fatal {
                break;
            }
        }
        if summary.passed() && summary.keys.is_empty() {
            return Err(CheckError::UnboundedContrast.into());
        }
        Ok(summary)
    }

    fn response<S: Semifield>(
        &self,
        case: &Case<S>,
        reply: Result<Answer, Fault>,
    ) -> Result<Response, CheckError> {
        Ok(match reply {
            Err(fault) => Response::Fault(fault),
            Ok(answer) if answer.keys().next().is_none() => Response::Fault(Fault::new(
                FaultKind::Garbage,
                CheckError::NothingToCheck.to_string(),
            )),
            Ok(answer) => Response::Judged(judge(case, &answer, self.options)?),
        })
    }

    fn put<S: Semifield>(&mut self, case: &Case<S>) -> Result<Response, CheckError>
    where
        P: Program<S>,
    {
        self.last_id += 1;
        let reply = self.program.answer(&Case { id: self.last_id, ..case.clone() });
        let response = self.response(case, reply)?;
        if response.is_fatal() {
            self.restart();
        }
        Ok(response)
    }

    /// Faults at the end of a session were looked for after the cases, and add nothing here.
    fn restart<S>(&mut self)
    where
        P: Program<S>,
    {
        let _ = self.program.finish();
    }

    /// Takes each simpler matrix that fails alike, then confirms the last on a new start, since the
    /// failure might depend on what the program saw before.
    fn shrink<S: Semifield>(
        &mut self,
        failure: &mut Failure<S>,
        skipped: &[Tag],
    ) -> Result<(), AuditError>
    where
        P: Program<S>,
    {
        let symptom = failure.response.symptom();
        let mut budget = SHRINK_BUDGET;
        let smallest = shrink::smallest(&failure.case, skipped, |candidate| {
            if budget == 0 {
                return Ok(None);
            }
            let response = self.put(candidate)?;
            budget = if response.is_slow() { 0 } else { budget - 1 };
            Ok(Some(response.symptom() == symptom))
        })?;
        for case in [smallest, failure.case.clone()] {
            self.restart();
            let response = self.put(&case)?;
            if response.symptom() == symptom {
                (failure.matrix, failure.response, failure.recurs_alone) =
                    (case.matrix, response, true);
                break;
            }
        }
        self.restart();
        Ok(())
    }
}

/// A program may read the exact entries or their doubles, which are two slightly different
/// matrices, so an answer that is right for either one passes.
fn judge<S: Semifield>(
    case: &Case<S>,
    answer: &Answer,
    options: &Options,
) -> Result<Report, CheckError> {
    let has_most = !case.tags.contains(&Tag::Reducible);
    let answer = if has_most { answer.clone() } else { answer.clone().without(Key::Most) };
    let against =
        |matrix| rating::judge(&Reference::new(Algebra::of::<S>(), matrix, options)?, &answer);
    let report = against(&case.matrix)?;
    if report.passed() {
        return Ok(report);
    }
    let doubles = Exact::new(case.matrix.clone(), Algebra::of::<S>()).rounded();
    let second = doubles.as_ref().and_then(|doubles| against(doubles.held()).ok());
    Ok(second.filter(Report::passed).unwrap_or(report))
}

//! Runs the statements of a source.

use super::{
    error::{Result, SourceError, fault},
    evaluator::Evaluator,
    options::Options,
    report::{Evaluation, Report, Verdict},
    syntax::{self, AnswerLine, GivenLine, Span, Statement},
};
use maxtimes_core::{Algebra, Semifield};

pub(super) fn judge<S: Semifield>(
    source: &str,
    options: &Options,
    algebra: Algebra,
) -> Result<Report> {
    let statements = syntax::parse(source, algebra, &options.limits)?;
    let mut evaluator = Evaluator::<S>::new(options, algebra)?;
    let mut verdicts = Vec::new();
    let outcome = statements.iter().try_for_each(|statement| match statement {
        Statement::Definition(definition) => evaluator.define(definition),
        Statement::Claim(claim) => {
            let discrepancy = evaluator.decide(&claim.condition, claim.erratum)?;
            let (line, title, erratum) = (claim.line, claim.title.clone(), claim.erratum);
            verdicts.push(Verdict { line, title, erratum, discrepancy });
            Ok(())
        }
        other => Err(misplaced(other, "a line starts with `claim`, `erratum` or `NAME =`")),
    });
    let ((), notes) = noted(outcome, evaluator.into_notes())?;
    if verdicts.is_empty() {
        fault!(Span::end_of(source), "there is no claim to check; write `claim \"title\": a == b`");
    }
    Ok(Report { algebra: algebra.name(), verdicts, notes })
}

pub(super) fn last_value<S: Semifield>(
    source: &str,
    options: &Options,
    algebra: Algebra,
) -> Result<Evaluation<S>> {
    let statements = syntax::parse(source, algebra, &options.limits)?;
    let mut evaluator = Evaluator::<S>::new(options, algebra)?;
    let mut run = || {
        for (index, statement) in statements.iter().enumerate() {
            match statement {
                Statement::Definition(definition) => evaluator.define(definition)?,
                Statement::Expression(last) if index + 1 == statements.len() => {
                    return evaluator.result(last);
                }
                other => {
                    return Err(misplaced(
                        other,
                        "only definitions may come before the last expression",
                    ));
                }
            }
        }
        fault!(Span::end_of(source), "expected an expression to evaluate")
    };
    let ((value, discrepancy), notes) = noted(run(), evaluator.into_notes())?;
    Ok(Evaluation { value, discrepancy, notes })
}

/// Gives the notes to the result or to the error.
fn noted<T>(outcome: Result<T>, notes: Vec<String>) -> Result<(T, Vec<String>)> {
    match outcome {
        Ok(value) => Ok((value, notes)),
        Err(mut fault) => {
            fault.notes = notes;
            Err(fault)
        }
    }
}

fn misplaced(statement: &Statement, if_expression: &str) -> Box<SourceError> {
    let (span, message) = match statement {
        Statement::Given(GivenLine { name, .. }) | Statement::Answer(AnswerLine { name, .. }) => (
            name.span,
            "`given` and `answer` make this a spec, which `check`, `audit` and `vectors` take",
        ),
        Statement::Claim(claim) => (claim.condition.span, "claims are checked by `reproduce`"),
        Statement::Definition(definition) => (definition.name.span, if_expression),
        Statement::Expression(expression) => (expression.span, if_expression),
    };
    SourceError::new(span, message, None)
}

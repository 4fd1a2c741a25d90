//! Runs the statements of a source.

use super::{
    error::{Result, fault},
    evaluator::Evaluator,
    options::Options,
    report::{Evaluation, Report, Verdict},
    syntax::{self, Span, Statement},
};
use maxtimes_core::{Algebra, Semifield};

pub(super) fn judge<S: Semifield>(source: &str, options: &Options) -> Result<Report> {
    let statements = syntax::parse(source, Algebra::of::<S>(), &options.limits)?;
    let mut evaluator = Evaluator::<S>::new(options)?;
    let mut verdicts = Vec::new();
    for statement in &statements {
        match statement {
            Statement::Definition(name, expression) => evaluator.define(name, expression)?,
            Statement::Claim(claim) => verdicts.push(Verdict {
                line: claim.line,
                title: claim.title.clone(),
                erratum: claim.erratum,
                discrepancy: evaluator.decide(&claim.condition, claim.erratum)?,
            }),
            Statement::Expression(expression) => {
                fault!(expression.span, "a line starts with `claim`, `erratum` or `NAME =`")
            }
        }
    }
    if verdicts.is_empty() {
        fault!(Span::end_of(source), "there is no claim to check; write `claim \"title\": a == b`");
    }
    Ok(Report { algebra: S::NAME, verdicts, notes: evaluator.into_notes() })
}

pub(super) fn last_value<S: Semifield>(source: &str, options: &Options) -> Result<Evaluation<S>> {
    let statements = syntax::parse(source, Algebra::of::<S>(), &options.limits)?;
    let mut evaluator = Evaluator::<S>::new(options)?;
    for (index, statement) in statements.iter().enumerate() {
        match statement {
            Statement::Definition(name, expression) => evaluator.define(name, expression)?,
            Statement::Claim(claim) => {
                fault!(claim.condition.span, "claims are checked by `reproduce`")
            }
            Statement::Expression(expression) if index + 1 < statements.len() => {
                fault!(expression.span, "only definitions may come before the last expression")
            }
            Statement::Expression(expression) => {
                let (value, discrepancy) = evaluator.result(expression)?;
                return Ok(Evaluation { value, discrepancy, notes: evaluator.into_notes() });
            }
        }
    }
    fault!(Span::end_of(source), "expected an expression to evaluate")
}

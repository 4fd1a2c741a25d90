//! Judges a reply against a spec.

use super::{
    conditions,
    error::SpecError,
    kind::Declaration,
    ledger::Ledger,
    probes,
    session::{Dependence, Inputs, Source},
    solutions,
    values::{self, Measure, invalid, members_of},
};
use crate::{
    check::{
        ExactMatrix, Finding, Options, Reply, Report,
        gauge::Gauge,
        magnitude::{self, largest},
    },
    claims::{
        datum::Datum,
        error::{Result, fault},
        evaluator::{Evaluator, Watcher},
        syntax::{AnswerLine, Demand, Expr, Span, Statement},
    },
};
use maxtimes_core::{Algebra, MaxPlus, Radical, Semifield};
use serde_json::Value;
use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

struct Task<'a> {
    source: &'a Source,
    inputs: Inputs<'a>,
    reply: &'a Reply,
    options: &'a Options,
    /// The sizes of the given numbers; empty in max-times.
    given: Vec<f64>,
}

/// The findings on the answers that the reply has.
pub(super) fn judge(
    source: &Source,
    inputs: Inputs<'_>,
    reply: &Reply,
    options: &Options,
) -> Result<Report, SpecError> {
    let algebra = source.algebra;
    Gauge::<MaxPlus>::new(algebra, options, &mut [].into_iter())?;
    let additive = inputs.givens.iter().filter(|_| algebra != Algebra::MaxTimes);
    let given = additive.flat_map(|exact| exact.doubles()).map(magnitude::size).collect();
    let task = Task { source, inputs, reply, options, given };
    let (findings, was_undefined) = source.with_statements(&|statements| {
        if algebra == Algebra::MaxTimes {
            return task.run::<Radical>(statements, Rc::default(), None);
        }
        // No magnitude is below that of the result itself, and finding them takes several more
        // evaluations, so they are spared where the errors are mere rounding even without them.
        let reach = options.precision().reach();
        let first = task.run::<MaxPlus>(statements, Rc::default(), None)?;
        if first.0.iter().all(|finding| finding.passed && finding.deviation() <= reach) {
            return Ok(first);
        }
        let ledger = Rc::<Ledger>::default();
        task.run(statements, ledger.clone(), Some(probes::watcher(ledger, *options)))
    })?;
    if was_undefined {
        // The reply is to blame only if the spec is defined on some other.
        solutions::solve(source, inputs, false)?;
    }
    Ok(Report { algebra, options: *options, findings })
}

impl Task<'_> {
    /// The findings, and whether an expression was undefined on the reply.
    fn run<'a, S: Semifield>(
        &'a self,
        statements: &'a [Statement<'a>],
        ledger: Rc<Ledger>,
        watcher: Option<Watcher<'a, S>>,
    ) -> Result<(Vec<Finding>, bool)> {
        let Self { source, inputs, options, given, .. } = self;
        let seen = |datum: &Datum<S>| watcher.iter().for_each(|_| ledger.enter_given(datum));
        let mut evaluator = source.evaluator(*inputs, &seen)?;
        evaluator.watcher = watcher;
        let longest = inputs
            .givens
            .iter()
            .map(|exact| exact.shape().0.max(exact.shape().1))
            .max()
            .unwrap_or(1) as f64;
        let measure = Rc::new(Measure {
            gauge: Gauge::new(source.algebra, options, &mut given.iter().copied())
                .expect("the tolerance was checked"),
            explained: largest(given.iter().copied()) * longest,
            heaviest: largest(
                inputs.givens.iter().filter(|_| !given.is_empty()).map(|exact| heaviest(exact)),
            ) * longest,
            limits: source.options.limits,
            undecided: Cell::new(false),
            ledger,
        });
        let answers = source.outline.answers.iter().map(String::as_str);
        let wanted: Vec<&str> = answers.filter(|name| self.reply.part(name).is_some()).collect();
        let findings = RefCell::new(Vec::new());
        let record = |name: &str, finding: Finding| {
            if wanted.contains(&name) {
                findings.borrow_mut().push(Finding { name: Some(name.to_owned()), ..finding });
            }
        };
        let mut step = |statement: &'a Statement<'a>| match statement {
            Statement::Definition(definition) => evaluator.define(definition).map(|()| None),
            Statement::Answer(answer) => {
                let name = answer.name.text;
                let (finding, is_bound) = self.answer(&mut evaluator, &measure, answer)?;
                finding.into_iter().for_each(|finding| record(name, finding));
                Ok((!is_bound).then(|| format!("it cannot be judged without a usable `{name}`")))
            }
            _ => Ok(None),
        };
        let mut failed = |name, cause: &str| record(name, invalid(cause.to_owned()));
        let was_undefined =
            Dependence::run(&source.text, statements, &wanted, &mut step, &mut failed)?
                .was_undefined;
        if measure.undecided.get() {
            fault!(
                Span::end_of(&source.text),
                "an error is too close to the tolerance to tell which is larger; choose another tolerance"
            );
        }
        Ok((findings.into_inner(), was_undefined))
    }

    /// The finding, if the reply has this answer, and whether its name now has a value: the exact
    /// one after `=`, and otherwise the one replied.
    fn answer<'a, S: Semifield>(
        &'a self,
        evaluator: &mut Evaluator<'a, S>,
        measure: &Rc<Measure<S>>,
        AnswerLine { name, demand }: &'a AnswerLine<'a>,
    ) -> Result<(Option<Finding>, bool)> {
        let (name, value) = (name.text, self.reply.part(name.text));
        let (finding, datum) = match (demand, value) {
            (Demand::Equal(condition), _) if evaluator.is_condition(condition) => {
                let holds = evaluator.decide(condition, true)?.is_none();
                (value.map(|value| values::truth(holds, value)), None)
            }
            (Demand::Equal(expression), _) => {
                let datum = solutions::written_out(evaluator, expression)?;
                (value.map(|value| measure.equal(&datum, value)), Some(datum))
            }
            (Demand::In(set), Some(value)) => {
                let (finding, datum) = member(evaluator, measure, set, value)?;
                (Some(finding), datum)
            }
            (Demand::Where(_, Some(condition)), Some(value)) => {
                match self.of_kind(measure, self.source.outline.conditional(name), value) {
                    Err(cause) => (Some(invalid(cause)), None),
                    Ok(datum) => {
                        evaluator.bind(name, datum.clone());
                        (Some(conditions::judge(evaluator, measure, condition)?), Some(datum))
                    }
                }
            }
            _ => (None, None),
        };
        Ok((finding, datum.map(|datum| evaluator.bind(name, datum)).is_some()))
    }

    fn of_kind<S: Semifield>(
        &self,
        measure: &Measure<S>,
        declaration: &Declaration,
        value: &Value,
    ) -> Result<Datum<S>, String> {
        let matrix = measure.chosen(value, declaration.shape(self.inputs.sizes))?;
        let flaw = declaration.kind.flaw(&ExactMatrix::new((*matrix).clone(), self.source.algebra));
        flaw.map_or(Ok(Datum::Matrix(matrix)), Err)
    }
}

/// The greatest entry in the algebra's order, as it is held.
fn heaviest(exact: &ExactMatrix) -> f64 {
    let sign = if exact.algebra() == Algebra::MinPlus { -1.0 } else { 1.0 };
    largest(exact.doubles().into_iter().map(|entry| sign * entry))
}

/// The finding on `answer x in …`, and what x then stands for.
fn member<'a, S: Semifield>(
    evaluator: &mut Evaluator<'a, S>,
    measure: &Measure<S>,
    expression: &'a Expr<'a>,
    value: &Value,
) -> Result<(Finding, Option<Datum<S>>)> {
    Ok(match solutions::choices(evaluator, expression)? {
        Datum::Set(set) => match measure.chosen(value, (set.dimension(), 1)) {
            Ok(x) => (measure.member(&set, &x), Some(Datum::Matrix(x))),
            Err(cause) => (invalid(cause), None),
        },
        Datum::Family(family) => {
            let members = members_of(&family);
            let findings: Vec<_> =
                members.iter().map(|member| measure.equal(member, value)).collect();
            let matched = findings.iter().position(Finding::passed).map(|at| members[at].clone());
            let best = values::best(&mut findings.into_iter()).expect("the family is not empty");
            let cause = format!("is not in {}", Datum::Family(family).brief(evaluator.algebra));
            (
                if best.passed { best } else { values::remark(false, best.deviation(), cause) },
                matched,
            )
        }
        _ => fault!(expression.span, "expected a set or a family"),
    })
}

//! `audit`, with a Python function as the program.

use crate::{
    check::{Judging, SpecSource},
    document::{Verdict, verdict},
    input::{Input, choice},
    refusal::{Result, Unworded},
    worker::{self, Caller},
};
use maxtimes_checker::{
    audit::{AuditError, Fault, FaultKind, Given, Question, Subject, Suite, Tag},
    check::{Options, Reply},
};
use maxtimes_core::{Limit, Limits};
use maxtimes_report as report;
use pyo3::prelude::*;
use std::sync::Arc;

/// How a case's arrays lie in memory: the name that the package knows, and the code that makes it so.
type Layout = (&'static str, &'static str);

const LAYOUTS: [Layout; 3] =
    [("C", ")"), ("F", ", order='F')"), ("strided", ").repeat(2, -1)[..., ::2]")];

/// The number of cases, the seed, the largest size, and the tags to draw and to skip.
#[derive(FromPyObject)]
pub(crate) struct Cases(usize, u64, usize, Vec<String>, Vec<String>);

impl Cases {
    fn suite(&self, options: &Options, limits: &Limits) -> Result<Suite> {
        let Self(cases, seed, max_size, drawn, skipped) = self;
        limits.check(Limit::Items, *cases)?;
        limits.check(Limit::Alternatives, *max_size)?;
        let tags = |setting, names: &[String]| -> Result<Vec<_>> {
            names.iter().map(|name| choice(setting, name, Tag::ALL, Tag::name)).collect()
        };
        let suite = Suite::default().with_cases(*cases).with_seed(*seed).with_max_size(*max_size);
        let suite = suite.with_precision(options.precision());
        Ok(suite.with_tags(tags("tag", drawn)?).without_tags(tags("skip", skipped)?))
    }
}

struct Function<'a> {
    /// Takes the arrays, the layout's name and the answers' names, and gives a line of JSON.
    call: Arc<Py<PyAny>>,
    caller: &'a Caller,
    subject: Subject<'a>,
    options: Options,
}

type Response = std::result::Result<Reply, Fault>;

impl Function<'_> {
    fn respond(&self, question: &Question, (layout, _): Layout) -> Response {
        let array = |given: &Given| {
            let shape = <[usize; 2]>::from(given.exact().shape())[..given.dimensions()].to_vec();
            (given.name().to_owned(), shape, given.exact().doubles())
        };
        let arrays: Vec<_> = question.givens().iter().map(array).collect();
        let answers: Vec<String> = self.subject.answers().into_iter().map(str::to_owned).collect();
        let call = Arc::clone(&self.call);
        let ask = move |py: Python<'_>| call.call1(py, (arrays, layout, answers))?.extract(py);
        let line: String = self.caller.ask(ask).ok_or(Fault::new(FaultKind::Interrupted, ""))?;
        Ok(self.subject.read(&line)?)
    }

    /// The first layout in which the function fails this case, so that a failure that needs one
    /// layout still shrinks.
    fn worst(&self, question: &Question) -> (Layout, Response) {
        let mut tried = Vec::from(LAYOUTS.map(|layout| (layout, self.respond(question, layout))));
        let givens: Vec<_> =
            question.givens().iter().map(|it| (it.name(), it.exact().clone())).collect();
        let fails = |(_, response): &(Layout, Response)| {
            let audit =
                self.subject.replay(&givens, &mut |_: &Question| response.clone(), &self.options);
            audit.is_ok_and(|audit| !audit.passed())
        };
        let agree = tried.iter().all(|(_, response)| *response == tried[0].1);
        let worst = if agree { None } else { tried.iter().position(fails) };
        tried.swap_remove(worst.unwrap_or(0))
    }
}

/// The call that puts this case, as Python to paste.
fn replay(name: &str, question: &Question, (layout, ending): Layout, single: bool) -> String {
    let argument = |given: &Given| {
        let rows = given.doubles();
        let numbers = match given.dimensions() {
            0 => format!("{:?}", rows[0][0]),
            1 => format!("{:?}", rows.concat()),
            _ => format!("{rows:?}"),
        };
        let numbers = numbers.replace("inf", "numpy.inf");
        match (given.dimensions(), single) {
            (0, false) => format!("{}={numbers}", given.name()),
            (0, true) => format!("{}=numpy.float32({numbers})", given.name()),
            (_, false) => format!("{}=numpy.array({numbers}{ending}", given.name()),
            (_, true) => format!("{}=numpy.array({numbers}, 'float32'{ending}", given.name()),
        }
    };
    let arguments: Vec<_> = question.givens().iter().map(argument).collect();
    let cause =
        if layout == LAYOUTS[0].0 { "" } else { "  # passes on contiguous arrays in C order" };
    format!("{name}({}){cause}", arguments.join(", "))
}

#[pyfunction]
pub(crate) fn audit(
    call: Bound<'_, PyAny>,
    name: String,
    source: Option<SpecSource>,
    judging: Judging,
    cases: Cases,
    flags: Vec<String>,
) -> PyResult<(Verdict, Vec<String>)> {
    let (py, call) = (call.py(), Arc::new(call.unbind()));
    let work = move |caller: &Caller| -> Result<_> {
        let (input, options) = (Input::new(&flags)?, judging.options());
        let spec = source.as_ref().map(|source| source.parse(&input, &judging)).transpose()?;
        let subject = spec.as_ref().map_or(Subject::Rating(judging.algebra()?), Subject::Spec);
        let (function, mut turns) = (Function { call, caller, subject, options }, 0..cases.0);
        let mut solver = |question: &Question| match turns.next() {
            Some(turn) => function.respond(question, LAYOUTS[turn % LAYOUTS.len()]),
            None => function.worst(question).1,
        };
        let audit = cases.suite(&options, &input.limits)?.run(subject, &mut solver, &options);
        let audit = audit.map_err(|error| match (error, &source) {
            (AuditError::Spec(error), Some(source)) => Unworded::in_spec(&error, source.name()),
            (error, _) => error.into(),
        })?;
        let shrunk = audit.failures.iter().map(|failure| &failure.shrunk);
        let replays: Vec<_> =
            shrunk.map(|case| replay(&name, case, function.worst(case).0, judging.2)).collect();
        let (text, record) =
            (report::audit::text(&audit, &replays), report::audit::json(&audit, &replays));
        let notes = report::check::ignored(&audit.ignored_keys).into_iter().collect();
        Ok((verdict(audit.passed(), &text, &record)?, notes))
    };
    worker::converse(py, usize::MAX, work)
}

//! Runs through the statements of a spec on one set of givens.

use super::outline::{self, Outline, Symbol};
use crate::{
    check::ExactMatrix,
    claims::{
        datum::Datum,
        error::{ClaimsError, Result},
        evaluator::Evaluator,
        options::Options,
        stack,
        syntax::{self, AnswerLine, Demand, Statement, Word},
    },
};
use maxtimes_core::{Algebra, Semifield};
use std::collections::{HashMap, HashSet};

/// The name of the one answer of a bare expression.
const VALUE: &str = "value";

/// A spec's text, with what it declares.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(super) text: String,
    pub(super) options: Options,
    pub(super) algebra: Algebra,
    /// Whether the text ends with a bare expression, and declares nothing.
    pub(super) is_bare: bool,
    pub(crate) outline: Outline,
}

/// Givens that fit a spec, in its order, and the shared sizes that they fix.
#[derive(Clone, Copy)]
pub(crate) struct Inputs<'a> {
    pub(crate) givens: &'a [&'a ExactMatrix],
    pub(crate) sizes: &'a [usize],
}

impl Source {
    /// Does `work` on the parsed statements, on a stack that suits them.
    pub(super) fn with_statements<T: Send>(
        &self,
        work: &(dyn for<'a> Fn(&'a [Statement<'a>]) -> Result<T> + Sync),
    ) -> Result<T, ClaimsError> {
        stack::run(&self.text, &self.options, |text| work(&self.statements(text)?))
    }

    fn statements<'a>(&self, text: &'a str) -> Result<Vec<Statement<'a>>> {
        let mut statements = syntax::parse(text, self.algebra, &self.options.limits)?;
        let is_value =
            |last: &mut Statement| self.is_bare && matches!(last, Statement::Expression(_));
        if let Some(Statement::Expression(value)) = statements.pop_if(is_value) {
            let name = Word { text: VALUE, span: value.span };
            statements.push(Statement::Answer(AnswerLine { name, demand: Demand::Equal(value) }));
        }
        Ok(statements)
    }

    /// An evaluator that knows the givens and the sizes. `seen` is shown each given.
    pub(super) fn evaluator<'a, S: Semifield>(
        &'a self,
        inputs: Inputs<'_>,
        seen: &dyn Fn(&Datum<S>),
    ) -> Result<Evaluator<'a, S>> {
        let mut evaluator = Evaluator::new(&self.options, self.algebra)?;
        for (declaration, exact) in self.outline.givens.iter().zip(inputs.givens) {
            let datum = Datum::from(exact.held::<S>().clone());
            seen(&datum);
            evaluator.bind(&declaration.name, datum);
        }
        for (name, size) in self.outline.sizes.iter().zip(inputs.sizes) {
            evaluator.bind(name, Datum::whole(*size, self.algebra));
        }
        Ok(evaluator)
    }
}

/// Which names rest on what the program replied, and which of those have no value.
#[derive(Default)]
pub(super) struct Dependence<'a> {
    replied: HashSet<Symbol<'a>>,
    /// With the reason.
    blocked: HashMap<Symbol<'a>, String>,
    /// Whether an expression was undefined on the reply. It may be so on any reply.
    pub(super) was_undefined: bool,
}

/// Runs a definition or an answer; `Some` says why its name has no value.
pub(super) type Step<'s, 'a> = &'s mut dyn FnMut(&'a Statement<'a>) -> Result<Option<String>>;

impl<'a> Dependence<'a> {
    /// Takes a `step` for each statement that the `wanted` names rest on. Where a statement cannot
    /// be run because of the reply, `failed` is told why; other errors end the run.
    pub(super) fn run(
        text: &str,
        statements: &'a [Statement<'a>],
        wanted: &[&'a str],
        step: Step<'_, 'a>,
        failed: &mut dyn FnMut(&'a str, &str),
    ) -> Result<Self> {
        let mut this = Self::default();
        let (needed, _) = outline::needed(statements, wanted.iter().copied());
        for (statement, _) in statements.iter().zip(needed).filter(|(_, needed)| *needed) {
            let Some((own, used)) = outline::symbols(statement) else { continue };
            let is_free = |answer: &AnswerLine| !matches!(answer.demand, Demand::Equal(_));
            let chosen = matches!(statement, Statement::Answer(answer) if is_free(answer));
            let on_reply =
                used.iter().any(|name| this.replied.contains(name) || *name == own && chosen);
            let outcome = match used.iter().find_map(|name| this.blocked.get(name)) {
                Some(cause) => Err(cause.clone()),
                None => match step(statement) {
                    Err(fault) if on_reply && fault.limit.is_none() => {
                        Err(this.undefined(&ClaimsError::new(*fault, text)))
                    }
                    other => Ok(other?),
                },
            };
            if let Err(cause) = &outcome {
                failed(own.0, cause);
            }
            match outcome.unwrap_or_else(Some) {
                Some(cause) => this.blocked.insert(own, cause),
                None => this.blocked.remove(&own),
            };
            if on_reply || chosen {
                this.replied.insert(own);
            }
        }
        Ok(this)
    }

    fn undefined(&mut self, error: &ClaimsError) -> String {
        self.was_undefined = true;
        format!("the spec is undefined on this reply: {}", error.message())
    }
}

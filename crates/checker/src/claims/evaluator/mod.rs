//! Computes the values of expressions.

mod arithmetic;
mod calls;
mod conditions;
mod families;
pub(super) mod functions;
mod hints;
mod matrices;
mod names;
mod plain;
mod relations;
mod size;

use super::{
    budget::Budget,
    compare::Typed,
    datum::Datum,
    error::{At, Result, fault},
    options::Options,
    report::Discrepancy,
    set::Set,
    syntax::{Expr, Kind, Span},
    value::Value,
};
use maxtimes_core::{Limits, Matrix, MaxPlus, Semifield, Vector};
use maxtimes_solvers::Rating;
use std::{collections::HashMap, rc::Rc};

pub(super) struct Evaluator<'a, S> {
    options: &'a Options,
    limits: &'a Limits,
    names: HashMap<&'a str, Binding<'a, S>>,
    budget: Budget,
    /// Whether a false comparison counts against the statement. Only then is a comparison of
    /// unlike shapes merely false: elsewhere such a slip would pass unseen, so it is an error.
    false_fails: bool,
    last_rating: Option<Rated<S>>,
    notes: Vec<String>,
}

/// A file asks many questions about one problem, so the last rating is kept with its input.
struct Rated<S> {
    matrix: Rc<Matrix<S>>,
    bounds: Option<Rc<Matrix<S>>>,
    rating: Rc<Rating<S>>,
}

struct Binding<'a, S> {
    datum: Datum<S>,
    /// Kept so that a name can stand for printed digits.
    typed: Option<Typed<'a>>,
}

fn is_max_plus<S: Semifield>() -> bool {
    S::NAME == MaxPlus::NAME
}

impl<'a, S: Semifield> Evaluator<'a, S> {
    pub(super) fn new(options: &'a Options) -> Result<Self> {
        let mut evaluator = Self {
            options,
            limits: &options.limits,
            names: HashMap::new(),
            budget: Budget::new(&options.limits),
            false_fails: false,
            last_rating: None,
            notes: Vec::new(),
        };
        for (name, matrix) in options.inputs::<S>() {
            if matrix.entries().is_empty() {
                fault!(Span::default(), "the matrix given as `{name}` is empty");
            }
            size::check_shape(&options.limits, matrix.shape()).at(Span::default())?;
            evaluator.bind(name, matrix.clone().into());
        }
        Ok(evaluator)
    }

    /// Why the condition of a claim or an erratum is false; `None` if it is true.
    pub(super) fn decide(
        &mut self,
        condition: &'a Expr<'a>,
        erratum: bool,
    ) -> Result<Option<Discrepancy>> {
        self.start_statement(!erratum);
        Ok(self.refute(condition)?.map(|explain| explain()))
    }

    /// The value of an expression or a condition, written out.
    pub(super) fn result(&mut self, last: &'a Expr<'a>) -> Result<(Value<S>, Option<Discrepancy>)> {
        if self.is_condition(last) {
            let discrepancy = self.decide(last, false)?;
            return Ok((Value::Truth(discrepancy.is_none()), discrepancy));
        }
        self.start_statement(false);
        let datum = match self.value(last)? {
            Datum::Family(family) => {
                self.start_statement(false);
                Datum::family(self.written_out(&family, last.span)?)
            }
            datum => datum,
        };
        Ok((datum.to_value(), None))
    }

    pub(super) fn into_notes(self) -> Vec<String> {
        self.notes
    }

    fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn start_statement(&mut self, false_fails: bool) {
        (self.budget, self.false_fails) = (Budget::new(self.limits), false_fails);
    }

    fn value(&mut self, expression: &'a Expr<'a>) -> Result<Datum<S>> {
        let span = expression.span;
        match &expression.kind {
            Kind::Number(text) => Ok(Datum::scalar(S::parse(text, self.limits).at(span)?)),
            Kind::Zero => Ok(Datum::scalar(S::zero())),
            Kind::Name(name) => self.named(name, span),
            Kind::Negative(operand) => self.negative(operand, span),
            Kind::Arithmetic(first, links) => self.arithmetic(first, links),
            Kind::Suffixed(operand, suffixes) => self.suffixed(operand, suffixes),
            Kind::Call(call) => self.call(call),
            Kind::Rows(rows) => self.assemble(rows, span).map(Datum::from),
            Kind::Range(ends) => self.range(ends),
            Kind::Family(members) => self.listed(members),
            Kind::Comprehension(head, filter) => self.comprehension(head, filter.as_deref()),
            Kind::Text(_) => {
                fault!(span, "expected a value, found text; `read(\"a.csv\")` reads a file")
            }
            _ => fault!(span, "expected a value, found a condition"),
        }
    }

    fn matrix(&mut self, expression: &'a Expr<'a>) -> Result<Rc<Matrix<S>>> {
        match self.value(expression)? {
            Datum::Matrix(matrix) => Ok(matrix),
            other => mismatch(expression.span, "a scalar, vector or matrix", &other),
        }
    }

    fn scalar(&mut self, expression: &'a Expr<'a>) -> Result<S> {
        let datum = self.value(expression)?;
        datum.as_scalar().cloned().map_or_else(|| mismatch(expression.span, "a scalar", &datum), Ok)
    }

    fn vector(&mut self, expression: &'a Expr<'a>) -> Result<Vector<S>> {
        as_vector(&self.value(expression)?, expression.span)
    }

    fn set(&mut self, expression: &'a Expr<'a>) -> Result<Rc<Set<S>>> {
        as_set(self.value(expression)?, expression.span)
    }
}

/// A row serves as well as a column.
fn as_vector<S: Semifield>(datum: &Datum<S>, span: Span) -> Result<Vector<S>> {
    match datum {
        Datum::Matrix(matrix) if matches!(matrix.shape(), (1, _) | (_, 1)) => {
            Ok(matrix.entries().to_vec().into())
        }
        other => mismatch(span, "a vector", other),
    }
}

fn as_set<S: Semifield>(datum: Datum<S>, span: Span) -> Result<Rc<Set<S>>> {
    match datum {
        Datum::Set(set) => Ok(set),
        other => mismatch(span, "a set such as `span(B)`", &other),
    }
}

fn mismatch<T, S: Semifield>(span: Span, wanted: &str, found: &Datum<S>) -> Result<T> {
    fault!(span, "expected {wanted}, found {}", found.kind())
}

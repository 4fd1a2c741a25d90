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
mod readings;
mod real_arithmetic;
mod relations;
mod size;

use super::{
    budget::Budget,
    compare::{Refutation, Written, methods::Sighting},
    datum::{Datum, Place},
    error::{At, Result, fault},
    options::Options,
    report::Discrepancy,
    set::Set,
    syntax::{Definition, Expr, Kind, Relation, Span},
    value::Value,
};
use maxtimes_core::{Algebra, Limits, Matrix, Semifield, Vector};
use maxtimes_solvers::{Rating, classical::Perron};
use std::{cell::Cell, collections::HashMap, rc::Rc};

pub(super) struct Evaluator<'a, S> {
    options: &'a Options,
    limits: &'a Limits,
    pub(super) algebra: Algebra,
    names: HashMap<&'a str, Binding<'a, S>>,
    functions: HashMap<&'a str, Rc<OwnFunction<'a, S>>>,
    /// If set, it stands in for [`compute`](Self::compute) on every expression.
    pub(super) watcher: Option<Watcher<'a, S>>,
    pub(super) comparer: Option<Comparer<'a, S>>,
    budget: Budget,
    /// Whether a false comparison counts against the statement. Only then is a comparison of
    /// unlike shapes merely false: elsewhere such a slip would pass unseen, so it is an error.
    false_fails: bool,
    last_rating: Option<Rated<S>>,
    /// Kept so that two questions about one matrix share their enclosures.
    last_perron: Option<(Rc<Matrix>, Perron)>,
    /// The last few figures of ratings that were computed, to explain a false claim about one.
    sightings: Vec<Rc<Sighting>>,
    notes: Vec<String>,
}

pub(super) type Watcher<'a, S> =
    Rc<dyn Fn(&mut Evaluator<'a, S>, &'a Expr<'a>) -> Result<Datum<S>> + 'a>;

/// Decides a comparison in place of the evaluator, unless it gives `None`.
pub(super) type Comparer<'a, S> = Rc<
    dyn Fn(
            &mut Evaluator<'a, S>,
            &Datum<S>,
            Relation,
            &Datum<S>,
            Span,
        ) -> Result<Option<Option<Refutation<'a>>>>
        + 'a,
>;

/// A file asks many questions about one problem, so the last rating is kept with its input.
struct Rated<S> {
    matrix: Rc<Matrix<S>>,
    bounds: Option<Rc<Matrix<S>>>,
    rating: Rc<Rating<S>>,
}

#[derive(Clone)]
struct Binding<'a, S> {
    datum: Datum<S>,
    /// Kept so that a name can stand for printed digits.
    typed: Option<Written<'a>>,
}

/// A function of the file's own, with what its names stood for where it was defined.
struct OwnFunction<'a, S> {
    definition: &'a Definition<'a>,
    names: HashMap<&'a str, Binding<'a, S>>,
    functions: HashMap<&'a str, Rc<Self>>,
    is_condition: bool,
    /// Of each parameter.
    usages: Vec<readings::Usage>,
    /// The deepest nesting that a call can reach, through the functions that it calls.
    nesting: usize,
    /// One of its names that has been defined anew since.
    outdated: Cell<Option<&'a str>>,
}

impl<'a, S: Semifield> Evaluator<'a, S> {
    pub(super) fn new(options: &'a Options, algebra: Algebra) -> Result<Self> {
        let mut evaluator = Self {
            options,
            limits: &options.limits,
            algebra,
            names: HashMap::new(),
            functions: HashMap::new(),
            watcher: None,
            comparer: None,
            budget: Budget::new(&options.limits),
            false_fails: false,
            last_rating: None,
            last_perron: None,
            sightings: Vec::new(),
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
        Ok((datum.to_value(self.limits).at(last.span)?, None))
    }

    pub(super) fn into_notes(self) -> Vec<String> {
        self.notes
    }

    fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn start_statement(&mut self, false_fails: bool) {
        (self.budget, self.false_fails) = (Budget::new(self.limits), false_fails);
    }

    pub(super) fn value(&mut self, expression: &'a Expr<'a>) -> Result<Datum<S>> {
        match self.watcher.clone() {
            Some(watcher) => watcher(self, expression),
            None => self.compute(expression),
        }
    }

    pub(super) fn compute(&mut self, expression: &'a Expr<'a>) -> Result<Datum<S>> {
        let span = expression.span;
        match &expression.kind {
            Kind::Number(text) => {
                Ok(Datum::scalar(self.algebra.parse(text, self.limits).at(span)?))
            }
            Kind::Zero => Ok(Datum::scalar(S::zero())),
            Kind::Name(name) => self.named(name, span),
            Kind::Negative(operand) => self.negative(operand, span),
            Kind::Arithmetic(first, links) => self.arithmetic(first, links),
            Kind::Suffixed(operand, suffixes) => self.suffixed(operand, suffixes),
            Kind::Call(call) => self.call(call),
            Kind::Rows(rows) => self.assemble(rows),
            Kind::SideBySide(head, filter) => self.side_by_side(head, filter.as_deref()),
            Kind::Range(ends) => self.range(ends),
            Kind::Family(members) => self.listed(members),
            Kind::Comprehension(head, filter) => {
                self.comprehension(head, filter.as_deref()).map(Datum::family)
            }
            Kind::Text(_) => {
                fault!(span, "expected a value, found text; `read(\"a.csv\")` reads a file")
            }
            _ => fault!(span, "expected a value, found a condition"),
        }
    }

    /// A scalar, vector or matrix, with its shape.
    fn block(&mut self, expression: &'a Expr<'a>) -> Result<(Datum<S>, Place)> {
        let datum = self.value(expression)?;
        let shape = shape_of(&datum, expression.span)?;
        Ok((datum, shape))
    }

    /// A value in which a number that is only enclosed is an error.
    fn exact(&mut self, expression: &'a Expr<'a>) -> Result<Datum<S>> {
        let datum = self.value(expression)?.recognized(self.limits);
        if datum.is_enclosed() { inexact(expression.span) } else { Ok(datum) }
    }

    fn matrix(&mut self, expression: &'a Expr<'a>) -> Result<Rc<Matrix<S>>> {
        as_matrix(self.exact(expression)?, expression.span)
    }

    fn scalar(&mut self, expression: &'a Expr<'a>) -> Result<S> {
        let datum = self.exact(expression)?;
        datum.as_scalar().cloned().map_or_else(|| mismatch(expression.span, "a scalar", &datum), Ok)
    }

    fn vector(&mut self, expression: &'a Expr<'a>) -> Result<Vector<S>> {
        as_vector(&self.exact(expression)?, expression.span)
    }

    fn set(&mut self, expression: &'a Expr<'a>) -> Result<Rc<Set<S>>> {
        as_set(self.value(expression)?, expression.span)
    }
}

fn shape_of<S: Semifield>(datum: &Datum<S>, span: Span) -> Result<Place> {
    datum.shape().map_or_else(|| mismatch(span, "a scalar, vector or matrix", datum), Ok)
}

/// A row serves as well as a column.
fn vector_length<S: Semifield>(datum: &Datum<S>, span: Span) -> Result<usize> {
    match datum.shape() {
        Some((1, length) | (length, 1)) => Ok(length),
        _ => mismatch(span, "a vector", datum),
    }
}

fn as_vector<S: Semifield>(datum: &Datum<S>, span: Span) -> Result<Vector<S>> {
    vector_length(datum, span)?;
    let Datum::Matrix(matrix) = datum else { return inexact(span) };
    Ok(matrix.entries().to_vec().into())
}

fn as_matrix<S: Semifield>(datum: Datum<S>, span: Span) -> Result<Rc<Matrix<S>>> {
    match datum {
        Datum::Matrix(matrix) => Ok(matrix),
        other => mismatch(span, "a scalar, vector or matrix", &other),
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

fn inexact<T>(span: Span) -> Result<T> {
    fault!(span, "this needs exact numbers, and a Perron value or a sum of roots is only enclosed")
}

//! Computes the values of expressions.

mod arithmetic;
mod conditions;
mod families;
mod files;
mod functions;
mod matrices;
mod plain;
mod relations;
pub(super) mod signatures;
mod size;
mod solvers;

pub(super) use size::Budget;

use super::{
    Discrepancy, Options, Value,
    compare::Typed,
    datum::Datum,
    error::{At, Result, abridged, fault},
    set::Set,
    syntax::{Expr, Kind, Span},
};
use maxtimes_core::{Limits, Matrix, MaxPlus, Semifield, Vector};
use std::{collections::HashMap, rc::Rc};

pub(super) struct Evaluator<'a, S> {
    options: &'a Options,
    limits: &'a Limits,
    names: HashMap<&'a str, Binding<'a, S>>,
    budget: Budget,
    /// Whether a false comparison counts against the statement. Only then is a comparison of
    /// unlike shapes merely false: elsewhere such a slip would pass unseen, so it is an error.
    false_fails: bool,
    last_rating: Option<solvers::Rated<S>>,
    notes: Vec<String>,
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
    pub(super) fn new(options: &'a Options) -> Self {
        Self {
            options,
            limits: &options.limits,
            names: HashMap::new(),
            budget: Budget::new(&options.limits),
            false_fails: false,
            last_rating: None,
            notes: Vec::new(),
        }
    }

    pub(super) fn define(&mut self, name: &'a str, expression: &'a Expr<'a>) -> Result<()> {
        self.start_statement(false);
        let binding = Binding { datum: self.value(expression)?, typed: self.typed(expression) };
        self.names.insert(name, binding);
        Ok(())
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
        if last.is_condition() {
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
            Kind::Call(call) if !expression.is_condition() => self.call(call, span),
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

    fn named(&self, name: &str, span: Span) -> Result<Datum<S>> {
        if let Some(binding) = self.names.get(name) {
            return Ok(binding.datum.clone());
        }
        let advice = match name {
            "ε" | "eps" if is_max_plus::<S>() => return Ok(Datum::scalar(S::zero())),
            "ε" | "eps" | "inf" => {
                "; `ε` and `-inf` are the zero under `algebra max-plus`".to_owned()
            }
            "I" => "; the identity matrix is `eye(n)`".to_owned(),
            "T" => "; the transpose is `A'`".to_owned(),
            _ if signatures::is_function(name) => {
                format!("; the function is called as `{name}(…)`")
            }
            _ => suggestion(name, self.names.keys().copied()),
        };
        fault!(span, "`{}` is not defined{advice}", abridged(name, 40))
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

/// The end of a message that offers the nearest known name, if one is near.
fn suggestion<'n>(name: &str, known: impl Iterator<Item = &'n str>) -> String {
    const LONGEST: usize = 64;
    let distance = |other: &str| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
    let comparable = known.filter(|other| name.len().max(other.len()) <= LONGEST);
    match comparable.map(|other| (distance(other), other)).min() {
        Some((distance, other)) if distance <= name.chars().count() / 3 => {
            format!("; did you mean `{other}`?")
        }
        _ => String::new(),
    }
}

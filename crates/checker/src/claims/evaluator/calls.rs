//! Calls functions.

use super::{
    Evaluator,
    conditions::Outcome,
    functions::{Arguments, Body, find},
    hints,
};
use crate::claims::{
    datum::Datum,
    error::{Result, fault},
    syntax::{Call, Expr, Kind},
};
use maxtimes_core::Semifield;

impl<'a, S: Semifield> Evaluator<'a, S> {
    /// Whether the expression is true or false rather than a value.
    pub(in crate::claims) fn is_condition(&self, expression: &Expr) -> bool {
        match &expression.kind {
            Kind::Call(call) => {
                find::<S>(call.name).is_some_and(|row| matches!(row.body, Body::Condition(_)))
            }
            other => other.is_logical(),
        }
    }

    pub(super) fn call(&mut self, call: &'a Call<'a>) -> Result<Datum<S>> {
        match self.body(call)? {
            Body::Value(compute) => compute(&mut Arguments::new(self, call)),
            Body::Condition(_) => fault!(call.span, "expected a value, found a condition"),
        }
    }

    pub(super) fn refute_call(&mut self, call: &'a Call<'a>) -> Outcome<'a> {
        match self.body(call)? {
            Body::Condition(refute) => refute(&mut Arguments::new(self, call)),
            Body::Value(_) => fault!(call.span, "expected a condition such as `a == b`"),
        }
    }

    /// Fails unless the function exists and takes this many arguments.
    fn body(&self, call: &Call) -> Result<&'static Body<S>> {
        let Some(row) = find::<S>(call.name) else {
            return Err(hints::unknown_function(call.name, call.name_span, &self.known_names()));
        };
        row.function.check_arity(call)?;
        Ok(&row.body)
    }
}

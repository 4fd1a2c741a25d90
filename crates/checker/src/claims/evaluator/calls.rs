//! Calls functions. One of the file's own hides a built-in one of the same name.

use super::{
    Binding, Evaluator, OwnFunction,
    conditions::Outcome,
    functions::{Arguments, Body, find},
    readings::{Usage, reads_two_ways},
};
use crate::claims::{
    datum::Datum,
    error::{At, Result, fault},
    syntax::{Call, Definition, Expr, Kind},
};
use maxtimes_core::Semifield;
use std::mem;

impl<'a, S: Semifield> Evaluator<'a, S> {
    /// Whether the expression is true or false rather than a value.
    pub(in crate::claims) fn is_condition(&self, expression: &Expr) -> bool {
        let Kind::Call(call) = &expression.kind else { return expression.kind.is_logical() };
        match self.functions.get(call.name) {
            Some(own) => own.is_condition,
            None => find::<S>(call.name).is_some_and(|row| matches!(row.body, Body::Condition(_))),
        }
    }

    pub(super) fn call(&mut self, call: &'a Call<'a>) -> Result<Datum<S>> {
        match self.functions.get(call.name).cloned() {
            Some(own) if !own.is_condition => return self.enter(&own, call, Self::value),
            Some(_) => {}
            None => {
                if let Body::Value(compute) = self.built_in(call)? {
                    return compute(&mut Arguments::new(self, call));
                }
            }
        }
        fault!(call.span, "expected a value, found a condition")
    }

    pub(super) fn refute_call(&mut self, call: &'a Call<'a>) -> Outcome<'a> {
        if let Some(own) = self.functions.get(call.name).cloned() {
            return self.enter(&own, call, Self::refute);
        }
        match self.built_in(call)? {
            Body::Condition(refute) => refute(&mut Arguments::new(self, call)),
            Body::Value(_) => fault!(call.span, "expected a condition such as `a == b`"),
        }
    }

    /// Fails unless the function exists and takes this many arguments.
    fn built_in(&self, call: &Call) -> Result<&'static Body<S>> {
        let Some(row) = find::<S>(call.name) else {
            return Err(self.unknown_function(call.name, call.name_span));
        };
        row.function.check_arity(call)?;
        Ok(&row.body)
    }

    /// In `x(k + 1)` the sum is an ordinary one if k is an exponent in the body of x.
    fn argument(&mut self, argument: &'a Expr<'a>, usage: Usage) -> Result<Datum<S>> {
        match usage {
            Usage::Ordinary if reads_two_ways(argument, self.algebra) => {
                let numbers = self.plain(argument)?;
                self.written_with(&numbers, argument.span)
            }
            Usage::Both if reads_two_ways(argument, self.algebra) => fault!(
                argument.span,
                "this reads two ways, as the function uses it in ordinary arithmetic; \
                 write `plain(…)` around it, or `⊕` and `⊗`, or give it a name first"
            ),
            _ => self.value(argument),
        }
    }

    /// Does `work` on the function's body, among its own names and no others.
    fn enter<T>(
        &mut self,
        function: &OwnFunction<'a, S>,
        call: &'a Call<'a>,
        work: fn(&mut Self, &'a Expr<'a>) -> Result<T>,
    ) -> Result<T> {
        check_arity(function.definition, call)?;
        self.budget.spend(1).at(call.span)?;
        if let Some(name) = function.outdated.take() {
            let own = call.name;
            self.note(format!(
                "`{own}` keeps the `{name}` from where it was defined; define `{own}` again to use the new one"
            ));
        }
        let mut names = function.names.clone();
        for (index, argument) in call.arguments.iter().enumerate() {
            let datum = self.argument(argument, function.usages[index])?;
            let binding = Binding { datum, typed: self.typed(argument) };
            names.insert(function.definition.parameters[index].text, binding);
        }
        let names = mem::replace(&mut self.names, names);
        let functions = mem::replace(&mut self.functions, function.functions.clone());
        let result = work(self, &function.definition.body);
        (self.names, self.functions) = (names, functions);
        result
    }
}

fn check_arity(definition: &Definition, call: &Call) -> Result<()> {
    if definition.parameters.len() != call.arguments.len() {
        let names: Vec<_> = definition.parameters.iter().map(|parameter| parameter.text).collect();
        fault!(call.span, "expected `{}({})`", call.name, names.join(", "));
    }
    Ok(())
}

//! What names stand for.

use super::{
    Binding, Evaluator, OwnFunction, functions,
    hints::Vocabulary,
    readings::{Usage, usage},
};
use crate::claims::{
    datum::Datum,
    error::{At, Result, SourceError, fault},
    syntax::{Call, Definition, Span, Word},
};
use maxtimes_core::{Algebra, Limit, Semifield};
use std::{cell::Cell, collections::HashMap, rc::Rc};

impl<'a, S: Semifield> Evaluator<'a, S> {
    pub(in crate::claims) fn define(&mut self, definition: &'a Definition<'a>) -> Result<()> {
        self.start_statement(false);
        let Definition { name, parameters, body, .. } = definition;
        if parameters.is_empty() {
            let binding = Binding { datum: self.value(body)?, typed: self.typed(body) };
            if self.names.insert(name.text, binding).is_some() {
                self.outdate(name.text, |function| function.names.contains_key(name.text));
            }
        } else {
            let function = Rc::new(self.own_function(definition)?);
            if functions::find::<S>(name.text).is_some() {
                check_hiding(definition)?;
                self.note(format!("this file's own `{}` hides the built-in function", name.text));
            }
            if self.functions.insert(name.text, function).is_some() {
                self.outdate(name.text, |function| function.functions.contains_key(name.text));
            }
        }
        Ok(())
    }

    fn outdate(&self, name: &'a str, uses: impl Fn(&OwnFunction<S>) -> bool) {
        for function in self.functions.values().filter(|function| uses(function)) {
            function.outdated.set(Some(name));
        }
    }

    /// A body sees only what was defined before it, so no call can lead back to it.
    fn own_function(&self, definition: &'a Definition<'a>) -> Result<OwnFunction<'a, S>> {
        let (mut names, mut functions) = (HashMap::new(), HashMap::new());
        for (name, is_called) in definition.body.free_names() {
            if !is_called {
                if !definition.parameters.iter().any(|parameter| parameter.text == name.text) {
                    let typed = self.names.get(name.text).and_then(|binding| binding.typed);
                    let datum = self.named(name.text, name.span)?;
                    names.insert(name.text, Binding { datum, typed });
                }
            } else if name.text == definition.name.text {
                fault!(name.span, "a function cannot call itself; there is no recursion");
            } else if let Some(function) = self.functions.get(name.text) {
                functions.insert(name.text, function.clone());
            } else if functions::find::<S>(name.text).is_none() {
                return Err(self.unknown_function(name.text, name.span));
            }
        }
        let deepest = functions.values().map(|function| function.nesting).max();
        let nesting = definition.nesting + deepest.unwrap_or(0);
        self.limits.check(Limit::Nesting, nesting).at(definition.name.span)?;
        let is_condition = self.is_condition(&definition.body);
        let usage_of = |parameter: &Word| {
            let of_call = |call: &Call, index| self.usage_in(call, index);
            usage(parameter.text, &definition.body, Usage::Algebra, &of_call)
                .unwrap_or(Usage::Algebra)
        };
        let usages = definition.parameters.iter().map(usage_of).collect();
        let outdated = Cell::new(None);
        Ok(OwnFunction { definition, names, functions, is_condition, usages, nesting, outdated })
    }

    fn usage_in(&self, call: &Call, index: usize) -> Option<Usage> {
        let usage = match self.functions.get(call.name) {
            Some(own) => own.usages.get(index).copied(),
            None if call.name == "plain" => return None,
            None => functions::find::<S>(call.name)
                .filter(|row| row.function.counts_with(index))
                .map(|_| Usage::Ordinary),
        };
        usage.or(Some(Usage::Algebra))
    }

    pub(in crate::claims) fn bind(&mut self, name: &'a str, datum: Datum<S>) {
        self.names.insert(name, Binding { datum, typed: None });
    }

    /// Does `work` while `name` stands for `datum`.
    pub(in crate::claims) fn with_name<T>(
        &mut self,
        name: &'a str,
        datum: Datum<S>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.names.insert(name, Binding { datum, typed: None });
        let result = work(self);
        match outer {
            Some(outer) => self.names.insert(name, outer),
            None => self.names.remove(name),
        };
        result
    }

    pub(super) fn named(&self, name: &str, span: Span) -> Result<Datum<S>> {
        match (self.names.get(name), name, self.algebra) {
            (Some(binding), ..) => Ok(binding.datum.clone()),
            (None, "ε" | "eps", Algebra::MaxPlus | Algebra::MinPlus)
            | (None, "inf" | "Inf", Algebra::MinPlus) => Ok(Datum::scalar(S::zero())),
            _ => Err(self.vocabulary().undefined_name(name, span)),
        }
    }

    pub(super) fn unknown_function(&self, name: &str, span: Span) -> Box<SourceError> {
        self.vocabulary().unknown_function(name, span)
    }

    fn vocabulary(&self) -> Vocabulary<'a> {
        Vocabulary::new(
            self.names.keys().copied().collect(),
            self.functions.keys().copied().collect(),
        )
    }
}

/// `radius(A) = 2` is a claim with a sign missing, and as a definition it would make itself true.
fn check_hiding(Definition { name, parameters, body, .. }: &Definition) -> Result<()> {
    let used = body.free_names();
    if !parameters.iter().all(|parameter| used.iter().any(|(name, _)| name.text == parameter.text))
    {
        fault!(name.span.to(body.span), "`=` would define `{}` anew; compare with `==`", name.text);
    }
    Ok(())
}

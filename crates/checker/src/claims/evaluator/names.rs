//! What names stand for.

use super::{Binding, Evaluator, hints, is_max_plus};
use crate::claims::{
    datum::Datum,
    error::Result,
    syntax::{Expr, Span},
};
use maxtimes_core::Semifield;

impl<'a, S: Semifield> Evaluator<'a, S> {
    pub(in crate::claims) fn define(
        &mut self,
        name: &'a str,
        expression: &'a Expr<'a>,
    ) -> Result<()> {
        self.start_statement(false);
        let binding = Binding { datum: self.value(expression)?, typed: self.typed(expression) };
        self.names.insert(name, binding);
        Ok(())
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
        match self.names.get(name) {
            Some(binding) => Ok(binding.datum.clone()),
            None if is_max_plus::<S>() && ["ε", "eps"].contains(&name) => {
                Ok(Datum::scalar(S::zero()))
            }
            None => Err(hints::undefined_name(name, span, &self.known_names())),
        }
    }

    pub(super) fn known_names(&self) -> Vec<&'a str> {
        self.names.keys().copied().collect()
    }
}

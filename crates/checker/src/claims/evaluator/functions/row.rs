//! One row of the table of functions.

use super::arguments::Arguments;
use crate::claims::{
    datum::Datum,
    error::{Result, fault},
    evaluator::conditions::Outcome,
    syntax::Call,
};

/// What the manual says about a built-in function.
#[derive(Debug)]
pub struct Function {
    name: &'static str,
    forms: Forms,
    help: &'static str,
    pub(super) jumps: bool,
}

type Forms = &'static [&'static str];

impl Function {
    /// The name by which it is called.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Each list of arguments that it takes, such as `A, p, q`. A closing `…` allows any number
    /// of further ones.
    pub fn forms(&self) -> &'static [&'static str] {
        self.forms
    }

    /// What it gives, in one line.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// Whether the argument at `index` is a size or an index, which the forms call m, n, i or j.
    pub(in crate::claims::evaluator) fn counts_with(&self, index: usize) -> bool {
        let mut names = self.forms.iter().filter_map(|form| form.split(", ").nth(index));
        names.any(|name| ["m", "n", "i", "j"].contains(&name))
    }

    pub(in crate::claims::evaluator) fn check_arity(&self, call: &Call) -> Result<()> {
        let count = call.arguments.len();
        let fits =
            |form: &&str| form.split(',').count() == count || (form.ends_with('…') && count > 0);
        if !self.forms.iter().any(fits) {
            let forms = self.forms.iter().map(|form| format!("`{}({form})`", self.name));
            fault!(call.span, "expected {}", forms.collect::<Vec<_>>().join(" or "));
        }
        Ok(())
    }
}

pub(in crate::claims::evaluator) struct Row<S> {
    pub(in crate::claims::evaluator) function: Function,
    pub(in crate::claims::evaluator) body: Body<S>,
}

impl<S> Row<S> {
    /// Marks a function whose result can jump when its arguments are rounded.
    pub(super) const fn jumping(mut self) -> Self {
        self.function.jumps = true;
        self
    }
}

/// An implementation. It is called with as many arguments as one of the forms has.
pub(in crate::claims::evaluator) enum Body<S> {
    Value(Compute<S>),
    Condition(Refute<S>),
}

type Compute<S> = fn(&mut Arguments<S>) -> Result<Datum<S>>;
type Refute<S> = fn(&mut Arguments<S>) -> Outcome<'static>;

pub(super) const fn value<S>(
    name: &'static str,
    forms: Forms,
    help: &'static str,
    compute: Compute<S>,
) -> Row<S> {
    Row { function: Function { name, forms, help, jumps: false }, body: Body::Value(compute) }
}

pub(super) const fn condition<S>(
    name: &'static str,
    forms: Forms,
    help: &'static str,
    refute: Refute<S>,
) -> Row<S> {
    Row { function: Function { name, forms, help, jumps: false }, body: Body::Condition(refute) }
}

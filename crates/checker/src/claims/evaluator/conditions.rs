//! Decides conditions.

use super::{Evaluator, mismatch};
use crate::claims::{
    compare::{Refutation, because},
    datum::Family,
    error::{Result, fault},
    report::Discrepancy,
    syntax::{Expr, Kind, Loop},
};
use maxtimes_core::Semifield;
use std::{mem, rc::Rc};

/// Why a condition is false; `None` if it is true.
pub(in crate::claims) type Outcome<'a> = Result<Option<Refutation<'a>>>;

impl<'a, S: Semifield> Evaluator<'a, S> {
    /// Every operand of `and` and `or` is decided, so that an error in any of them shows.
    pub(in crate::claims) fn refute(&mut self, condition: &'a Expr<'a>) -> Outcome<'a> {
        match &condition.kind {
            Kind::Truth(truth) => Ok((!truth).then(|| because(|| "it is `false`".to_owned()))),
            Kind::Comparison(first, links) => self.chain(first, links),
            Kind::Not(inner) => {
                Ok(self.holds(inner)?.then(|| because(|| "what follows `not` is true".to_owned())))
            }
            Kind::And(operands) => Ok(self.refute_each(operands)?.into_iter().flatten().next()),
            Kind::Or(operands) => {
                let all: Option<Vec<_>> = self.refute_each(operands)?.into_iter().collect();
                let first = all.and_then(|all| all.into_iter().next());
                Ok(first
                    .map(|first| prefixed(first, || "no part is true; in the first,".to_owned())))
            }
            Kind::ForAll(head) => self.for_all(head),
            Kind::ForSome(head) => self.for_some(head),
            Kind::Call(call) if self.is_condition(condition) => self.refute_call(call),
            _ => mismatch(condition.span, "a condition such as `a == b`", &self.value(condition)?),
        }
    }

    /// For a condition whose being false need not fail the statement.
    pub(in crate::claims) fn holds(&mut self, condition: &'a Expr<'a>) -> Result<bool> {
        self.strictly(|this| this.refute(condition)).map(|refutation| refutation.is_none())
    }

    pub(super) fn strictly<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.false_fails, false);
        let result = work(self);
        self.false_fails = outer;
        result
    }

    fn refute_each(&mut self, operands: &'a [Expr<'a>]) -> Result<Vec<Option<Refutation<'a>>>> {
        operands.iter().map(|operand| self.refute(operand)).collect()
    }

    fn quantified(&mut self, expression: &'a Expr<'a>) -> Result<(Rc<Family<S>>, usize)> {
        let family = self.family(expression)?;
        match self.admit(&family, expression.span)? {
            0 => fault!(expression.span, "this family is empty, so nothing would be checked"),
            size => Ok((family, size)),
        }
    }

    fn for_all(&mut self, head: &'a Loop<'a>) -> Outcome<'a> {
        let (family, size) = self.quantified(&head.family)?;
        let algebra = self.algebra;
        for member in (0..size).map(|index| family.member(index)) {
            if let Some(why) =
                self.with_name(head.name, member.clone(), |this| this.refute(&head.body))?
            {
                return Ok(Some(prefixed(why, move || {
                    format!("for {} = {},", head.name, member.brief(algebra))
                })));
            }
        }
        Ok(None)
    }

    fn for_some(&mut self, head: &'a Loop<'a>) -> Outcome<'a> {
        let (family, size) = self.quantified(&head.family)?;
        for index in 0..size {
            if self.with_name(head.name, family.member(index), |this| this.holds(&head.body))? {
                return Ok(None);
            }
        }
        Ok(Some(because(move || format!("it holds for no {} in a family of {size}", head.name))))
    }
}

fn prefixed<'a>(inner: Refutation<'a>, prefix: impl FnOnce() -> String + 'a) -> Refutation<'a> {
    Box::new(|| {
        let discrepancy = inner();
        Discrepancy { summary: format!("{} {}", prefix(), discrepancy.summary), ..discrepancy }
    })
}

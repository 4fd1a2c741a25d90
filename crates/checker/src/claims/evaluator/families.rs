//! Finite families, and running through them.

use super::{Evaluator, mismatch, size};
use crate::claims::{
    datum::{Datum, Family},
    error::{At, Result, fault},
    syntax::{Expr, Loop, Span},
};
use maxtimes_core::{Limit, Semifield};
use std::rc::Rc;

impl<'a, S: Semifield> Evaluator<'a, S> {
    pub(in crate::claims) fn family(&mut self, expression: &'a Expr<'a>) -> Result<Rc<Family<S>>> {
        match self.value(expression)? {
            Datum::Family(family) => Ok(family),
            Datum::Set(_) => {
                fault!(expression.span, "a set is infinite; `generators(…)` is a finite family")
            }
            other => mismatch(expression.span, "a family such as `1..4` or `columns(A)`", &other),
        }
    }

    /// The family's size, paid for in full before its first member is built.
    pub(in crate::claims) fn admit(&mut self, family: &Family<S>, span: Span) -> Result<usize> {
        let size = usize::try_from(family.size()).unwrap_or(usize::MAX);
        self.budget.spend(size).at(span)?;
        Ok(size)
    }

    pub(in crate::claims) fn written_out(
        &mut self,
        family: &Family<S>,
        span: Span,
    ) -> Result<Vec<Datum<S>>> {
        let mut members = Members::default();
        for index in 0..self.admit(family, span)? {
            members.push(self, family.member(index), span)?;
        }
        Ok(members.list)
    }

    pub(super) fn range(&mut self, [first, last]: &'a [Expr<'a>; 2]) -> Result<Datum<S>> {
        let span = first.span.to(last.span);
        let (first, last) = (self.whole(first, 0)?, self.whole(last, 0)?);
        if first.max(last) == usize::MAX {
            // That stands for any larger number too, so the range's length is not known.
            let most = self.limits.get(Limit::Items).min(usize::MAX - 1);
            self.limits.with(Limit::Items, most).check(Limit::Items, usize::MAX).at(span)?;
        }
        Ok(Family::Range { first, length: (last + 1).saturating_sub(first), algebra: self.algebra }
            .into())
    }

    pub(super) fn listed(&mut self, expressions: &'a [Expr<'a>]) -> Result<Datum<S>> {
        let mut members = Members::default();
        for expression in expressions {
            let member = self.value(expression)?;
            members.push(self, member, expression.span)?;
        }
        Ok(Datum::family(members.list))
    }

    pub(super) fn comprehension(
        &mut self,
        head: &'a Loop<'a>,
        filter: Option<&'a Expr<'a>>,
    ) -> Result<Vec<Datum<S>>> {
        let mut members = Members::default();
        self.for_each_kept(head, filter, &mut |this| {
            let member = this.value(&head.body)?;
            members.push(this, member, head.body.span)
        })?;
        Ok(members.list)
    }

    /// Does `work` while the loop's name stands for each member that passes the filter.
    pub(super) fn for_each_kept(
        &mut self,
        head: &'a Loop<'a>,
        filter: Option<&'a Expr<'a>>,
        work: &mut dyn FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let family = self.family(&head.family)?;
        for index in 0..self.admit(&family, head.family.span)? {
            self.with_name(head.name, family.member(index), |this| {
                if filter.map_or(Ok(true), |filter| this.holds(filter))? {
                    work(this)
                } else {
                    Ok(())
                }
            })?;
        }
        Ok(())
    }
}

/// A family being written out, with the memory that it has taken so far.
struct Members<S> {
    list: Vec<Datum<S>>,
    weight: usize,
}

impl<S> Default for Members<S> {
    fn default() -> Self {
        Self { list: Vec::new(), weight: 0 }
    }
}

impl<S: Semifield> Members<S> {
    fn push(
        &mut self,
        evaluator: &mut Evaluator<S>,
        mut member: Datum<S>,
        span: Span,
    ) -> Result<()> {
        if let Datum::Family(family) = &member {
            let inner = evaluator.written_out(family, span)?;
            if inner.iter().any(|member| matches!(member, Datum::Family(_))) {
                fault!(span, "a family of families cannot be a member of a family");
            }
            member = Datum::family(inner);
        }
        self.weight = self.weight.saturating_add(member.weight());
        self.list.push(member);
        size::check_total(evaluator.limits, self.weight).at(span)
    }
}

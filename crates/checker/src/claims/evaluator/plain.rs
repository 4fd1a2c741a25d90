//! Ordinary arithmetic: within `plain(…)`, and for exponents, indices and sizes in any algebra.

use super::{Evaluator, readings::reads_two_ways, real_arithmetic::RealArithmetic, shape_of};
use crate::claims::{
    datum::{Datum, shape_name},
    error::{At, Result, fault},
    reals::{Addition, Reals, about},
    syntax::{Call, Expr, Kind, Operator, Span, Suffix},
};
use maxtimes_core::{Algebra, BigRational, Limits, Matrix, MaxPlus, Semifield};
use maxtimes_solvers::classical::Real;
use num_traits::{Signed, ToPrimitive};
use std::{cmp::Ordering, rc::Rc};

impl<'a, S: Semifield> Evaluator<'a, S> {
    /// A name, a call or what is indexed has its value in the algebra.
    pub(super) fn plain(&mut self, expression: &'a Expr<'a>) -> Result<Reals> {
        let span = expression.span;
        match &expression.kind {
            Kind::Number(text) => Ok(Reals::scalar(Real::from(&number(text, self.limits, span)?))),
            Kind::Negative(operand) => {
                self.plain(operand)?.map(&|entry| Ok(entry.negated())).at(span)
            }
            Kind::Arithmetic(first, links) => {
                let mut left = self.plain(first)?;
                for link in links {
                    let right = self.plain(&link.operand)?;
                    check_ordinary(link.sign, link.span)?;
                    left = self
                        .real_arithmetic(Real::sum, link.span)
                        .apply(&left, link.sign, &right)?;
                }
                Ok(left)
            }
            Kind::Suffixed(operand, suffixes) => self.plain_suffixed(operand, suffixes),
            Kind::Rows(rows) => self.plain_rows(rows),
            Kind::SideBySide(head, filter) => self.plain_side_by_side(head, filter.as_deref()),
            other => {
                if let Kind::Call(call) = other {
                    self.note_if_in_the_algebra(call);
                }
                let datum = self.value(expression)?;
                self.as_written(&datum, span)
            }
        }
    }

    fn note_if_in_the_algebra(&mut self, call: &Call) {
        let (name, own) = (call.name, self.functions.get(call.name));
        let differs = |part: &Expr| reads_two_ways(part, self.algebra);
        let part = match own {
            Some(own) if differs(&own.definition.body) => "the body of ",
            None if ["sum", "trace"].contains(&name) => "",
            None if name != "plain" && call.arguments.iter().any(differs) => "the argument of ",
            _ => return,
        };
        self.note(format!(
            "{part}`{name}` is computed in the algebra, even within `plain`, an exponent or an index"
        ));
    }

    pub(super) fn real_arithmetic(&mut self, add: Addition, span: Span) -> RealArithmetic<'_> {
        RealArithmetic { add, limits: self.limits, budget: &mut self.budget, span }
    }

    /// The numbers that a scalar, vector or matrix of the algebra is written with.
    pub(super) fn as_written(&self, datum: &Datum<S>, span: Span) -> Result<Reals> {
        shape_of(datum, span)?;
        let Some(held) = datum.to_reals().map(Rc::unwrap_or_clone) else {
            fault!(span, "ordinary arithmetic has no {}", self.algebra.text(&S::zero()));
        };
        match self.algebra {
            Algebra::MinPlus => held.map(&|entry| Ok(entry.negated())).at(span),
            _ => Ok(held),
        }
    }

    /// The value of the algebra that is written with these numbers.
    pub(super) fn written_with(&self, numbers: &Reals, span: Span) -> Result<Datum<S>> {
        if self.algebra == Algebra::MaxTimes {
            return Ok(Datum::from_reals(non_negative(numbers, self.limits, span)?));
        }
        let scalar = |entry: &Real| {
            Some(self.algebra.signed(&S::from_rational(&entry.to_rational(self.limits)?)?))
        };
        let rows =
            numbers.entries().chunks(numbers.shape().1).map(|row| row.iter().map(scalar).collect());
        match rows.collect() {
            Some(rows) => Ok(Matrix::from_rows(rows).at(span)?.into()),
            None => fault!(span, "{} numbers are rational, and this one is not", self.algebra),
        }
    }

    pub(super) fn rational(&mut self, expression: &'a Expr<'a>) -> Result<BigRational> {
        match expression.kind {
            Kind::Number(text) => number(text, self.limits, expression.span),
            _ => as_rational(&self.plain(expression)?, self.limits, expression.span),
        }
    }

    /// A whole number that is at least `least`; `usize::MAX` stands for any larger one.
    pub(in crate::claims) fn whole(
        &mut self,
        expression: &'a Expr<'a>,
        least: usize,
    ) -> Result<usize> {
        as_whole(&self.rational(expression)?, least, expression.span)
    }

    /// The exponent, if the suffix is one.
    pub(super) fn exponent(
        &mut self,
        suffix: &'a Suffix<'a>,
        span: Span,
    ) -> Result<Option<BigRational>> {
        match suffix {
            Suffix::Power(exponent) => self.rational(exponent).map(Some),
            Suffix::Superscript(text) => number(text, self.limits, span).map(Some),
            _ => Ok(None),
        }
    }

    fn plain_suffixed(
        &mut self,
        operand: &'a Expr<'a>,
        suffixes: &'a [(Suffix<'a>, Span)],
    ) -> Result<Reals> {
        let is_ordinary = |suffix: &Suffix| {
            matches!(suffix, Suffix::Power(_) | Suffix::Superscript(_) | Suffix::Transpose)
        };
        let ordinary = suffixes.iter().rev().take_while(|(suffix, _)| is_ordinary(suffix)).count();
        let (inner, outer) = suffixes.split_at(suffixes.len() - ordinary);
        let mut base = match inner.last() {
            None => self.plain(operand)?,
            Some((_, last)) => {
                if matches!(operand.kind, Kind::Arithmetic(..))
                    || reads_two_ways(operand, self.algebra)
                {
                    self.note(BRACKETS_IN_THE_ALGEBRA.to_owned());
                }
                let datum = self.suffixed(operand, inner)?;
                self.as_written(&datum, operand.span.to(*last))?
            }
        };
        for (suffix, span) in outer {
            base = match self.exponent(suffix, *span)? {
                Some(exponent) => self
                    .real_arithmetic(Real::sum, operand.span.to(*span))
                    .power(&base, &exponent)?,
                None => base.transpose(),
            };
        }
        Ok(base)
    }
}

const BRACKETS_IN_THE_ALGEBRA: &str = "even within `plain`, `(A * B)[i]` and `(A * B)⁻` compute the \
    bracket in the algebra; for an ordinary product write `plain(A * B)[i]`";

fn check_ordinary(sign: Operator, span: Span) -> Result<()> {
    if matches!(sign, Operator::CircledPlus | Operator::CircledTimes | Operator::Under) {
        fault!(span, "`plain`, exponents, indices and sizes use ordinary `+`, `-`, `*` and `/`");
    }
    Ok(())
}

fn number(text: &str, limits: &Limits, span: Span) -> Result<BigRational> {
    Ok(MaxPlus::parse(text, limits).at(span)?.to_rational().expect("digits are finite"))
}

fn non_negative(numbers: &Reals, limits: &Limits, span: Span) -> Result<Reals> {
    let mut entries = Vec::new();
    for entry in numbers.entries() {
        entries.push(match entry.compare(&0.into(), limits).at(span)? {
            Ordering::Less => {
                fault!(span, "this is {}, and max-times numbers are 0 or positive", about(entry, 6))
            }
            Ordering::Equal => 0.into(),
            Ordering::Greater => entry.clone(),
        });
    }
    Ok(Reals::new(numbers.shape(), entries))
}

pub(super) fn as_rational(numbers: &Reals, limits: &Limits, span: Span) -> Result<BigRational> {
    match numbers.as_scalar().map(|scalar| scalar.to_rational(limits)) {
        Some(Some(rational)) => Ok(rational),
        Some(None) => fault!(span, "an exponent, index or size must be a rational number"),
        None => fault!(span, "expected a scalar, found {}", shape_name(numbers.shape())),
    }
}

pub(super) fn as_whole(number: &BigRational, least: usize, span: Span) -> Result<usize> {
    let whole = number.numer().to_usize().unwrap_or(usize::MAX);
    if !number.is_integer() || number.is_negative() || whole < least {
        fault!(span, "expected a whole number, {least} or more");
    }
    Ok(whole)
}

//! Decides comparisons, by the kinds of their two sides.

use super::{Evaluator, as_vector, conditions::Outcome, mismatch, vector_length};
use crate::claims::{
    compare::{
        self, Refutation, Side, Written, because, methods,
        narrowing::{self, Target},
    },
    datum::Datum,
    error::{At, Result, fault},
    report::Discrepancy,
    syntax::{Expr, Kind, Link, Relation, Span, Suffix},
};
use maxtimes_core::Semifield;
use std::{collections::HashSet, slice};

const NEEDS_DIGITS: &str = "`~` needs printed digits on its right, such as `1.414`; `==` is exact";

impl<'a, S: Semifield> Evaluator<'a, S> {
    /// `a == b <= c` says both `a == b` and `b <= c`.
    pub(super) fn chain(
        &mut self,
        first: &'a Expr<'a>,
        links: &'a [Link<'a, Relation>],
    ) -> Outcome<'a> {
        let mut left = self.side(first)?;
        let mut refutation = None;
        for link in links {
            let right = self.side(&link.operand)?;
            let decided = match self.comparer.clone() {
                Some(compare) => compare(self, &left.datum, link.sign, &right.datum, link.span)?,
                None => None,
            };
            refutation = refutation.or(match decided {
                Some(outcome) => outcome,
                None => self.relate(&left, link.sign, &right, link.span)?,
            });
            left = right;
        }
        Ok(refutation)
    }

    fn side(&mut self, expression: &'a Expr<'a>) -> Result<Side<'a, S>> {
        Ok(Side {
            datum: self.value(expression)?,
            typed: self.typed(expression),
            span: expression.span,
        })
    }

    /// The numbers as they were typed, if the expression is written out rather than computed.
    pub(super) fn typed(&self, expression: &'a Expr<'a>) -> Option<Written<'a>> {
        match &expression.kind {
            Kind::Name(name) => self.names.get(name)?.typed,
            Kind::Negative(operand) if !matches!(operand.kind, Kind::Number(_)) => None,
            Kind::Number(_) | Kind::Negative(_) | Kind::Rows(_) | Kind::Family(_) => {
                Some(Written::new(expression))
            }
            Kind::Suffixed(operand, suffixes) => {
                suffixes.iter().try_fold(self.typed(operand)?, |typed, (suffix, _)| {
                    matches!(suffix, Suffix::Transpose).then(|| typed.transposed())
                })
            }
            Kind::Call(call)
                if ["span", "union"].contains(&call.name)
                    && !self.functions.contains_key(call.name) =>
            {
                let written = call.arguments.iter().all(|argument| self.typed(argument).is_some());
                written.then(|| Written::new(expression))
            }
            _ => None,
        }
    }

    fn relate(
        &mut self,
        left: &Side<'a, S>,
        relation: Relation,
        right: &Side<'a, S>,
        span: Span,
    ) -> Outcome<'a> {
        use Relation::{AtLeast, AtMost, Equal, In, Rounds, Unequal};
        let algebra = self.algebra;
        match (&left.datum, relation, &right.datum) {
            (_, Unequal, _) => {
                let equal = self.strictly(|this| this.relate(left, Equal, right, span))?.is_none();
                let both = left.datum.clone();
                Ok(equal
                    .then(|| because(move || format!("both sides are {}", both.brief(algebra)))))
            }
            (_, In, Datum::Set(set)) => {
                let length = vector_length(&left.datum, left.span)?;
                if length != set.dimension() {
                    let wanted = format!("a vector of {}", set.dimension());
                    return mismatch(left.span, &wanted, &left.datum);
                }
                match &left.datum {
                    Datum::Reals(x) => narrowing::membership(x, set, self.limits).at(span),
                    x => Ok(compare::membership(as_vector(x, left.span)?, set, algebra)
                        .map(|why| compare::with_rounding(why, left, set, algebra))),
                }
            }
            (_, In, Datum::Family(family)) => {
                let members = self.written_out(family, right.span)?;
                let stray = self.first_stray(slice::from_ref(&left.datum), &members, span)?;
                let family = right.datum.clone();
                Ok(stray.map(|x| {
                    because(move || {
                        format!("{} is not in {}", x.brief(algebra), family.brief(algebra))
                    })
                }))
            }
            (_, In, other) => mismatch(right.span, "a set such as `span(B)`, or a family", other),
            (_, Equal, _) if left.typed.is_some() && right.typed.is_none() => {
                self.relate(right, Equal, left, span)
            }
            (Datum::Matrix(_) | Datum::Reals(_), _, Datum::Matrix(_) | Datum::Reals(_)) => {
                self.relate_numbers(left, relation, right, span)
            }
            (Datum::Set(a), Equal | AtMost | AtLeast, Datum::Set(b))
                if a.dimension() == b.dimension() =>
            {
                let why = compare::sets(a, relation, b, &mut self.budget, algebra).at(span)?;
                let spanned = right.typed.and_then(Written::spanned).filter(|_| relation != AtMost);
                Ok(why.map(|why| match spanned.map(|columns| self.side(columns)) {
                    Some(Ok(columns)) => compare::with_rounding(why, &columns, a, algebra),
                    _ => why,
                }))
            }
            (Datum::Family(a), Equal | Rounds, Datum::Family(b)) => {
                let (exact, claimed) =
                    (self.written_out(a, left.span)?, self.written_out(b, right.span)?);
                let [extra, missing] = if relation == Rounds {
                    self.unmatched(&exact, &claimed, right, span)?
                } else {
                    [
                        self.first_stray(&claimed, &exact, span)?,
                        self.first_stray(&exact, &claimed, span)?,
                    ]
                };
                let strays = [
                    ("is claimed, but is not a member", extra),
                    ("is a member, but is not claimed", missing),
                ];
                let found = strays.into_iter().find_map(|(verdict, stray)| Some((verdict, stray?)));
                let sides = [left.datum.clone(), right.datum.clone()];
                Ok(found.map(|(verdict, x)| -> Refutation {
                    Box::new(move || {
                        Discrepancy::new(format!("{} {verdict}", x.brief(algebra)))
                            .showing(&sides, algebra)
                    })
                }))
            }
            (Datum::Set(_), Rounds, _) => {
                fault!(
                    span,
                    "`~` compares numbers, matrices and families; `==` compares {}",
                    left.datum.kind()
                )
            }
            (a, _, b) => incomparable(a, b, span),
        }
    }

    /// `==`, `~` or an order, between scalars, vectors or matrices.
    fn relate_numbers(
        &self,
        left: &Side<'a, S>,
        relation: Relation,
        right: &Side<'a, S>,
        span: Span,
    ) -> Outcome<'a> {
        let (algebra, rounded) = (self.algebra, relation == Relation::Rounds);
        let is_equality = rounded || relation == Relation::Equal;
        if left.datum.shape() != right.datum.shape() && !(is_equality && self.false_fails) {
            return incomparable(&left.datum, &right.datum, span);
        }
        if rounded
            && !right
                .typed
                .zip(right.datum.shape())
                .is_some_and(|(typed, shape)| typed.has_digits(shape))
        {
            fault!(right.span, "{NEEDS_DIGITS}");
        }
        let as_reals = || {
            let claimed = Target::new(relation, right.datum.to_reals()?, right.typed, self.limits);
            Some((left.datum.to_reals()?, claimed))
        };
        let refutation = match (&left.datum, &right.datum) {
            (Datum::Matrix(a), Datum::Matrix(b)) if is_equality => {
                compare::equality(a, b, right.typed, rounded, algebra)
            }
            (Datum::Matrix(a), Datum::Matrix(b)) => compare::order(a, relation, b, algebra),
            _ => {
                let (exact, claimed) = as_reals().expect("the algebra is max-times");
                claimed.refute(exact).at(span)?
            }
        };
        let may_be_published = is_equality && right.typed.is_some() && !self.sightings.is_empty();
        Ok(refutation.map(|refutation| match may_be_published.then(as_reals).flatten() {
            Some((exact, claimed)) => {
                methods::with_slip(refutation, self.sightings.clone(), exact, claimed)
            }
            None => refutation,
        }))
    }

    /// For `~` on families: the first claimed member that no exact one rounds to, and the first
    /// exact one that rounds to no claimed one. `right` is the claimed family.
    fn unmatched(
        &mut self,
        exact: &[Datum<S>],
        claimed: &[Datum<S>],
        right: &Side<'a, S>,
        span: Span,
    ) -> Result<[Option<Datum<S>>; 2]> {
        let typed = right.typed.map_or_else(Vec::new, Written::members);
        let has_digits = |(typed, x): (&Written, &Datum<S>)| {
            x.shape().is_some_and(|shape| typed.has_digits(shape))
        };
        let rounded: Vec<bool> = typed.iter().zip(claimed).map(has_digits).collect();
        if !rounded.contains(&true) {
            fault!(right.span, "{NEEDS_DIGITS}");
        }
        self.budget.spend(exact.len().saturating_mul(claimed.len())).at(span)?;
        let (mut is_claimed, mut extra) = (vec![false; exact.len()], None);
        for (k, datum) in claimed.iter().enumerate() {
            let member = Side { datum: datum.clone(), typed: Some(typed[k]), span: right.span };
            let relation = if rounded[k] { Relation::Rounds } else { Relation::Equal };
            let mut is_member = false;
            for (x, is_claimed) in exact.iter().zip(&mut is_claimed) {
                let x = Side { datum: x.clone(), typed: None, span };
                if self.relate(&x, relation, &member, span)?.is_none() {
                    (is_member, *is_claimed) = (true, true);
                }
            }
            extra = extra.or((!is_member).then_some(member.datum));
        }
        Ok([extra, is_claimed.iter().position(|it| !it).map(|place| exact[place].clone())])
    }

    /// The first of `wanted` that equals none of `members`.
    fn first_stray(
        &mut self,
        wanted: &[Datum<S>],
        members: &[Datum<S>],
        span: Span,
    ) -> Result<Option<Datum<S>>> {
        let matrices = members.iter().filter_map(|member| match member {
            Datum::Matrix(a) => Some(&**a),
            _ => None,
        });
        let matrices: HashSet<_> = matrices.collect();
        let side = |datum: &Datum<S>| Side { datum: datum.clone(), typed: None, span };
        'wanted: for x in wanted {
            if matches!(x, Datum::Matrix(a) if matrices.contains(&**a)) {
                continue;
            }
            // Only matrices have a hash, and a matrix that is missing may have been of the wrong shape.
            self.budget.spend(if let Datum::Matrix(_) = x { 0 } else { members.len() }).at(span)?;
            for member in members {
                if self.relate(&side(x), Relation::Equal, &side(member), span)?.is_none() {
                    continue 'wanted;
                }
            }
            return Ok(Some(x.clone()));
        }
        Ok(None)
    }
}

fn incomparable<T, S: Semifield>(left: &Datum<S>, right: &Datum<S>, span: Span) -> Result<T> {
    let hint = match (left, right) {
        (Datum::Set(_), Datum::Matrix(_) | Datum::Reals(_))
        | (Datum::Matrix(_) | Datum::Reals(_), Datum::Set(_)) => {
            "; write `x in S` for one member, or `S == span(x)` for the whole set"
        }
        _ => "",
    };
    fault!(span, "cannot compare {} with {} in this way{hint}", left.kind(), right.kind())
}

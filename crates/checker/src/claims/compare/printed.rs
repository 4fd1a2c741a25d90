//! The claimed side of a comparison, with the digits that were typed for it.

use super::{number, places};
use crate::claims::{
    datum::{Datum, Place},
    error::abridged,
    syntax::{Expr, Kind},
    text::bracketed,
};
use maxtimes_core::{Algebra, BigRational, Limit, Limits, Matrix, MaxPlus, Semifield};
use std::rc::Rc;

/// A value that was written out in the source.
#[derive(Clone, Copy)]
pub(in crate::claims) struct Written<'a> {
    expression: &'a Expr<'a>,
    transposed: bool,
}

impl<'a> Written<'a> {
    pub(in crate::claims) fn new(expression: &'a Expr<'a>) -> Self {
        Self { expression, transposed: false }
    }

    pub(in crate::claims) fn transposed(self) -> Self {
        Self { transposed: !self.transposed, ..self }
    }

    /// The members, if this is a family that lists them.
    pub(in crate::claims) fn members(self) -> Vec<Self> {
        match &self.expression.kind {
            Kind::Family(members) => members.iter().map(Self::new).collect(),
            _ => Vec::new(),
        }
    }

    /// The argument, if this is the span of one matrix.
    pub(in crate::claims) fn spanned(self) -> Option<&'a Expr<'a>> {
        match &self.expression.kind {
            Kind::Call(call) if call.name == "span" && call.arguments.len() == 1 => {
                call.arguments.first()
            }
            _ => None,
        }
    }

    /// Whether each entry of a value of this shape was typed by itself, and not within a block.
    pub(super) fn has_shape(&self, (rows, columns): Place) -> bool {
        let (rows, columns) = if self.transposed { (columns, rows) } else { (rows, columns) };
        match &self.expression.kind {
            Kind::Rows(all) => all.len() == rows && all.iter().all(|row| row.len() == columns),
            _ => (rows, columns) == (1, 1),
        }
    }

    /// Whether an entry of a value of this shape was typed as a single decimal.
    pub(in crate::claims) fn has_digits(&self, shape: Place) -> bool {
        self.has_shape(shape) && places(shape).any(|place| self.decimal(place).is_some())
    }

    /// The sign and the digits of an entry that is a single decimal.
    fn decimal(&self, (i, j): Place) -> Option<(&'static str, &'a str)> {
        let entry = match &self.expression.kind {
            Kind::Rows(rows) if self.transposed => &rows[j][i],
            Kind::Rows(rows) => &rows[i][j],
            _ => self.expression,
        };
        let (sign, unsigned) = match &entry.kind {
            Kind::Negative(operand) => ("-", &**operand),
            _ => ("", entry),
        };
        match unsigned.kind {
            Kind::Number(digits) if !digits.contains('/') => Some((sign, digits)),
            _ => None,
        }
    }

    pub(super) fn decimal_text(&self, place: Place) -> Option<String> {
        self.decimal(place).map(|(sign, digits)| format!("{sign}{}", abridged(digits, 600)))
    }

    pub(super) fn places_after_point(&self, place: Place) -> usize {
        let after_point = self.decimal(place).and_then(|(_, digits)| digits.split_once('.'));
        after_point.map_or(0, |(_, rest)| rest.bytes().take_while(u8::is_ascii_digit).count())
    }

    /// Half a unit of the last digit of an entry that is a single decimal.
    pub(super) fn half_unit(&self, place: Place) -> Option<BigRational> {
        let (_, digits) = self.decimal(place)?;
        let exponent = digits.find(['e', 'E']).map_or("", |start| &digits[start..]);
        let half = format!("0.{}5{exponent}", "0".repeat(self.places_after_point(place)));
        // The entry has passed the limits, and this is two digits longer at most.
        let limits = [Limit::Digits, Limit::Exponent, Limit::Bits].into_iter();
        let limits = limits.fold(Limits::default(), |all, limit| all.with(limit, usize::MAX));
        MaxPlus::parse(&half, &limits).ok()?.to_rational()
    }
}

pub(super) struct Claimed<'a, S> {
    pub(super) values: Rc<Matrix<S>>,
    typed: Option<Written<'a>>,
    pub(super) algebra: Algebra,
}

impl<'a, S: Semifield> Claimed<'a, S> {
    pub(super) fn new(values: Rc<Matrix<S>>, typed: Option<Written<'a>>, algebra: Algebra) -> Self {
        Self { typed: typed.filter(|typed| typed.has_shape(values.shape())), values, algebra }
    }

    pub(super) fn shape(&self) -> Place {
        self.values.shape()
    }

    pub(super) fn places_after_point(&self, place: Place) -> usize {
        self.typed.map_or(0, |typed| typed.places_after_point(place))
    }

    /// The entry, and half a unit of its last digit, if it is a single decimal.
    pub(super) fn centre_and_half_unit(&self, place: Place) -> Option<(BigRational, BigRational)> {
        let half = self.typed?.half_unit(place)?;
        Some((self.values[place].to_rational()?, half))
    }

    /// The least and the greatest value that the entry stands for. Both ends count, because
    /// authors break ties both ways.
    pub(super) fn interval(&self, place: Place, rounded: bool) -> (S, S) {
        let scalar = |value| S::from_rational(&value).unwrap_or_else(S::zero);
        match rounded.then(|| self.centre_and_half_unit(place)).flatten() {
            Some((centre, half)) => (scalar(&centre - &half), scalar(centre + half)),
            None => (self.values[place].clone(), self.values[place].clone()),
        }
    }

    pub(super) fn allows(&self, place: Place, value: &S, rounded: bool) -> bool {
        let (low, high) = self.interval(place, rounded);
        low <= *value && *value <= high
    }

    pub(super) fn fits(&self, exact: &Matrix<S>, rounded: bool) -> bool {
        exact.shape() == self.shape()
            && places(self.shape()).all(|place| self.allows(place, &exact[place], rounded))
    }

    pub(super) fn entry_text(&self, place: Place) -> String {
        let typed = self.typed.and_then(|typed| typed.decimal_text(place));
        typed.unwrap_or_else(|| number(&self.values[place], self.algebra))
    }

    pub(super) fn short_text(&self) -> Option<String> {
        Datum::Matrix(self.values.clone()).short_text(self.algebra)?;
        Some(bracketed(self.shape(), |place| self.entry_text(place)))
    }
}

//! The claimed side of a comparison, with the digits that were typed for it.

use super::{number, places};
use crate::claims::{
    datum::Datum,
    error::abridged,
    syntax::{Expr, Kind},
    value::bracketed,
};
use maxtimes_core::{BigRational, Limit, Limits, Matrix, MaxPlus, Semifield};
use std::rc::Rc;

type Place = (usize, usize);

/// A value that was written out in the source.
#[derive(Clone, Copy)]
pub(in crate::claims) struct Typed<'a> {
    expression: &'a Expr<'a>,
    transposed: bool,
}

impl<'a> Typed<'a> {
    pub(in crate::claims) fn new(expression: &'a Expr<'a>) -> Self {
        Self { expression, transposed: false }
    }

    pub(in crate::claims) fn transposed(self) -> Self {
        Self { transposed: !self.transposed, ..self }
    }

    /// Whether each entry of a value of this shape was typed by itself, and not within a block.
    fn has_shape(&self, (rows, columns): Place) -> bool {
        let (rows, columns) = if self.transposed { (columns, rows) } else { (rows, columns) };
        match &self.expression.kind {
            Kind::Rows(all) => all.len() == rows && all.iter().all(|row| row.len() == columns),
            _ => (rows, columns) == (1, 1),
        }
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
}

pub(super) struct Claimed<'a, S> {
    pub(super) values: Rc<Matrix<S>>,
    typed: Option<Typed<'a>>,
}

impl<'a, S: Semifield> Claimed<'a, S> {
    pub(super) fn new(values: Rc<Matrix<S>>, typed: Option<Typed<'a>>) -> Self {
        Self { typed: typed.filter(|typed| typed.has_shape(values.shape())), values }
    }

    pub(super) fn shape(&self) -> Place {
        self.values.shape()
    }

    fn digits(&self, place: Place) -> Option<&'a str> {
        Some(self.typed?.decimal(place)?.1)
    }

    pub(super) fn has_digits(&self) -> bool {
        places(self.shape()).any(|place| self.digits(place).is_some())
    }

    pub(super) fn places_after_point(&self, place: Place) -> usize {
        let after_point = self.digits(place).and_then(|digits| digits.split_once('.'));
        after_point.map_or(0, |(_, rest)| rest.bytes().take_while(u8::is_ascii_digit).count())
    }

    /// The entry, and half a unit of its last digit, if it is a single decimal.
    pub(super) fn centre_and_half_unit(&self, place: Place) -> Option<(BigRational, BigRational)> {
        let digits = self.digits(place)?;
        let exponent = digits.find(['e', 'E']).map_or("", |start| &digits[start..]);
        let half = format!("0.{}5{exponent}", "0".repeat(self.places_after_point(place)));
        // The entry has passed the limits, and this is two digits longer at most.
        let limits = [Limit::Digits, Limit::Exponent, Limit::Bits].into_iter();
        let limits = limits.fold(Limits::default(), |all, limit| all.with(limit, usize::MAX));
        Some((
            self.values[place].to_rational()?,
            MaxPlus::parse(&half, &limits).ok()?.to_rational()?,
        ))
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
        match self.typed.and_then(|typed| typed.decimal(place)) {
            Some((sign, digits)) => format!("{sign}{}", abridged(digits, 600)),
            None => number(&self.values[place]),
        }
    }

    pub(super) fn short_text(&self) -> Option<String> {
        Datum::Matrix(self.values.clone()).short_text()?;
        Some(bracketed(self.shape(), |place| self.entry_text(place)))
    }
}

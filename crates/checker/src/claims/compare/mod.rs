//! Compares values, and explains a difference.

mod printed;
mod sets;
mod slips;

pub(super) use printed::Typed;
pub(super) use sets::{membership, sets};

use super::{
    datum::{Datum, shape_name},
    error::{Result, fault},
    report::Discrepancy,
    syntax::{Relation, Span},
};
use maxtimes_core::{Matrix, Semifield};
use printed::Claimed;
use std::rc::Rc;

/// Says why a condition is false. Most false conditions in a filter are never asked.
pub(super) type Refutation<'a> = Box<dyn FnOnce() -> Discrepancy + 'a>;

pub(super) fn because<'a>(summary: impl FnOnce() -> String + 'a) -> Refutation<'a> {
    Box::new(|| Discrepancy::new(summary()))
}

/// One side of a comparison.
pub(super) struct Side<'a, S> {
    pub(super) datum: Datum<S>,
    pub(super) typed: Option<Typed<'a>>,
    pub(super) span: Span,
}

impl Discrepancy {
    /// With the exact and the claimed side in full, if they are short.
    pub(super) fn showing<S: Semifield>(self, [exact, claimed]: &[Datum<S>; 2]) -> Self {
        Self { exact: exact.short_text(), claimed: claimed.short_text(), ..self }
    }
}

pub(super) fn equality<'a, S: Semifield>(
    exact: &Rc<Matrix<S>>,
    claimed: &Rc<Matrix<S>>,
    typed: Option<Typed<'a>>,
) -> Option<Refutation<'a>> {
    if exact == claimed {
        return None;
    }
    let (exact, claimed) = (exact.clone(), claimed.clone());
    Some(Box::new(move || explain(exact, &Claimed::new(claimed, typed), false)))
}

pub(super) fn rounding<'a, S: Semifield>(
    exact: &Rc<Matrix<S>>,
    claimed: &Rc<Matrix<S>>,
    side: &Side<'a, S>,
) -> Result<Option<Refutation<'a>>> {
    let (exact, claimed) = (exact.clone(), Claimed::new(claimed.clone(), side.typed));
    if !claimed.has_digits() {
        fault!(side.span, "`~` needs printed digits on its right, such as `1.414`; `==` is exact");
    }
    if claimed.fits(&exact, true) {
        return Ok(None);
    }
    Ok(Some(Box::new(move || explain(exact, &claimed, true))))
}

/// `<=`, `<`, `>=` or `>`, entry by entry, on matrices of one shape.
pub(super) fn order<'a, S: Semifield>(
    left: &Matrix<S>,
    relation: Relation,
    right: &Matrix<S>,
) -> Option<Refutation<'a>> {
    let (holds, words): (fn(&S, &S) -> bool, _) = match relation {
        Relation::AtMost => (S::le, "at most"),
        Relation::Below => (S::lt, "below"),
        Relation::AtLeast => (S::ge, "at least"),
        _ => (S::gt, "above"),
    };
    let shape = left.shape();
    let place = places(shape).find(|place| !holds(&left[*place], &right[*place]))?;
    let (a, b) = (left[place].clone(), right[place].clone());
    Some(because(move || {
        format!("{}{}, claimed {words} {}", subject(shape, place), exactly(&a, 0), number(&b))
    }))
}

fn explain<S: Semifield>(exact: Rc<Matrix<S>>, claimed: &Claimed<S>, rounded: bool) -> Discrepancy {
    let shape = exact.shape();
    let mut wrong = Vec::new();
    if shape == claimed.shape() {
        wrong
            .extend(places(shape).filter(|place| !claimed.allows(*place, &exact[*place], rounded)));
    }
    let summary = match wrong.first() {
        None => format!("exactly {}, claimed {}", shape_name(shape), shape_name(claimed.shape())),
        Some(&place) => {
            let value = exactly(&exact[place], claimed.places_after_point(place));
            let others = match wrong.len() {
                1 if value == claimed.entry_text(place) => "; later digits differ".to_owned(),
                1 => String::new(),
                count => format!("; {count} of {} entries differ", exact.entries().len()),
            };
            format!(
                "{}{value}, claimed {}{others}",
                subject(shape, place),
                claimed.entry_text(place)
            )
        }
    };
    let slip = slips::in_matrix(&exact, claimed, rounded, &wrong);
    let discrepancy = Discrepancy { slip, ..Discrepancy::new(summary) };
    if shape == (1, 1) && claimed.shape() == shape {
        return discrepancy;
    }
    Discrepancy {
        exact: Datum::Matrix(exact).short_text(),
        claimed: claimed.short_text(),
        ..discrepancy
    }
}

fn places((rows, columns): (usize, usize)) -> impl Iterator<Item = (usize, usize)> {
    (0..rows).flat_map(move |i| (0..columns).map(move |j| (i, j)))
}

/// The start of a sentence about one entry.
fn subject(shape: (usize, usize), (i, j): (usize, usize)) -> String {
    match shape {
        (1, 1) => String::new(),
        (1, _) | (_, 1) => format!("entry [{}] is ", i + j + 1),
        _ => format!("entry [{}, {}] is ", i + 1, j + 1),
    }
}

/// Longer numbers would bury the message.
const MOST_BITS_SHOWN: usize = 2_000;

/// A number's exact text, or its first digits if that is too long.
fn number<S: Semifield>(value: &S) -> String {
    if value.bits() <= MOST_BITS_SHOWN {
        value.to_string()
    } else {
        format!("about {}", value.to_significant(20))
    }
}

/// The exact value, and its decimals where it is irrational or is set against `places` of them.
fn exactly<S: Semifield>(value: &S, places: usize) -> String {
    if value.bits() > MOST_BITS_SHOWN {
        return number(value);
    }
    match value.to_rational() {
        Some(rational) if places == 0 || rational.is_integer() => format!("exactly {value}"),
        _ if value.is_zero() => format!("exactly {value}"),
        _ => format!("exactly {value} ≈ {}", value.to_significant(6.max(places + 4))),
    }
}

//! Compares values, and explains a difference.

pub(super) mod methods;
pub(super) mod narrowing;
mod printed;
mod sets;
mod slips;

pub(super) use printed::Written;
pub(super) use sets::{membership, sets, with_rounding};

use super::{
    datum::{Datum, shape_name},
    report::Discrepancy,
    syntax::{Relation, Span},
};
use maxtimes_core::{Algebra, Matrix, Semifield};
use printed::Claimed;
use std::{cmp::Ordering, rc::Rc};

/// Says why a condition is false. Most false conditions in a filter are never asked.
pub(super) type Refutation<'a> = Box<dyn FnOnce() -> Discrepancy + 'a>;

pub(super) fn because<'a>(summary: impl FnOnce() -> String + 'a) -> Refutation<'a> {
    Box::new(|| Discrepancy::new(summary()))
}

/// One side of a comparison.
pub(super) struct Side<'a, S> {
    pub(super) datum: Datum<S>,
    pub(super) typed: Option<Written<'a>>,
    pub(super) span: Span,
}

impl Discrepancy {
    /// With the exact and the claimed side in full, if they are short.
    pub(super) fn showing<S: Semifield>(
        self,
        [exact, claimed]: &[Datum<S>; 2],
        algebra: Algebra,
    ) -> Self {
        Self { exact: exact.short_text(algebra), claimed: claimed.short_text(algebra), ..self }
    }
}

/// `==`, or if `rounded` then `~`.
pub(super) fn equality<'a, S: Semifield>(
    exact: &Rc<Matrix<S>>,
    claimed: &Rc<Matrix<S>>,
    typed: Option<Written<'a>>,
    rounded: bool,
    algebra: Algebra,
) -> Option<Refutation<'a>> {
    let (exact, claimed) = (exact.clone(), Claimed::new(claimed.clone(), typed, algebra));
    if exact == claimed.values || (rounded && claimed.fits(&exact, true)) {
        return None;
    }
    Some(Box::new(move || explain(exact, &claimed, rounded)))
}

/// `<=`, `<`, `>=` or `>`, entry by entry, on matrices of one shape. This is the usual order
/// of numbers, which in min-plus is not the algebra's.
pub(super) fn order<'a, S: Semifield>(
    left: &Matrix<S>,
    relation: Relation,
    right: &Matrix<S>,
    algebra: Algebra,
) -> Option<Refutation<'a>> {
    let (accepts, words) = test_of(relation);
    let holds =
        |a: &S, b: &S| accepts(if algebra == Algebra::MinPlus { b.cmp(a) } else { a.cmp(b) });
    let shape = left.shape();
    let place = places(shape).find(|place| !holds(&left[*place], &right[*place]))?;
    let (a, b) = (left[place].clone(), right[place].clone());
    Some(because(move || {
        format!(
            "{}{}, claimed {words} {}",
            subject(shape, place),
            exactly(&a, 0, algebra),
            number(&b, algebra)
        )
    }))
}

/// The test that an order stands for, and its words.
fn test_of(relation: Relation) -> (fn(Ordering) -> bool, &'static str) {
    match relation {
        Relation::AtMost => (Ordering::is_le, "at most"),
        Relation::Below => (Ordering::is_lt, "below"),
        Relation::AtLeast => (Ordering::is_ge, "at least"),
        _ => (Ordering::is_gt, "above"),
    }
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
            let value = exactly(&exact[place], claimed.places_after_point(place), claimed.algebra);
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
        exact: Datum::Matrix(exact).short_text(claimed.algebra),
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
fn number<S: Semifield>(value: &S, algebra: Algebra) -> String {
    if value.bits() <= MOST_BITS_SHOWN {
        algebra.text(value)
    } else {
        format!("about {}", algebra.signed(value).to_significant(20))
    }
}

/// The exact value, and its decimals where it is irrational or is set against `places` of them.
fn exactly<S: Semifield>(value: &S, places: usize, algebra: Algebra) -> String {
    if value.bits() > MOST_BITS_SHOWN {
        return number(value, algebra);
    }
    let (text, value) = (algebra.text(value), algebra.signed(value));
    match value.to_rational() {
        Some(rational) if places == 0 || rational.is_integer() => format!("exactly {text}"),
        _ if value.is_zero() => format!("exactly {text}"),
        _ => format!("exactly {text} ≈ {}", value.to_significant(6.max(places + 4))),
    }
}

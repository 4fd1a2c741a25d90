//! The weights and times of a graph file, as exact numbers.

use crate::{
    cell::{approximate, is_epsilon, is_plain, respell},
    error::{ReadError, Result, refusal, refuse},
    message::Remedy,
    options::{DecimalMark, Options},
    wording::{brief, quoted},
};
use maxtimes_core::{Algebra, Limit, Limits, MaxPlus, Number, NumberError, Semifield};
use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering::Relaxed};

pub(super) struct Numerals {
    pub(super) algebra: Algebra,
    pub(super) limits: Limits,
    /// The [`Habit`](crate::cell::Habit)s that numbers have shown.
    pub(super) habits: AtomicU8,
    /// The size of the numbers that are far longer than their text, such as 1e9999.
    swollen_bits: AtomicUsize,
}

impl Numerals {
    pub(super) fn new<S: Semifield>(options: &Options) -> Self {
        let algebra = match (Algebra::of::<S>(), options.algebra) {
            (Algebra::MaxPlus, Some(Algebra::MinPlus)) => Algebra::MinPlus,
            (own, _) => own,
        };
        Self { algebra, limits: options.limits, habits: 0.into(), swollen_bits: 0.into() }
    }

    /// `mark` is `None` in a format that spells its numbers one way.
    pub(super) fn weight<S: Semifield>(
        &self,
        text: &str,
        mark: Option<DecimalMark>,
    ) -> Result<Number<S>> {
        self.number("weight", text, mark, self.algebra)
    }

    pub(super) fn time(&self, text: &str, mark: Option<DecimalMark>) -> Result<Number<MaxPlus>> {
        let time = self.number("time", text, mark, Algebra::MaxPlus)?;
        if time.is_negative() {
            refuse!(Number, "the time {} is negative", brief(text));
        }
        Ok(time)
    }

    fn number<S: Semifield>(
        &self,
        noun: &str,
        text: &str,
        mark: Option<DecimalMark>,
        algebra: Algebra,
    ) -> Result<Number<S>> {
        let stands = mark != Some(DecimalMark::Comma);
        if stands && let Some((short, [])) = Number::scan(text.as_bytes(), algebra, &self.limits) {
            return Ok(short);
        }
        let parse = |text: &str| Number::<S>::parse(text, algebra, &self.limits);
        let number = match (stands && is_plain(text)).then(|| parse(text)) {
            Some(Ok(number)) => number,
            _ if is_epsilon(text) && noun == "weight" && algebra != Algebra::MaxTimes => {
                S::zero().into()
            }
            _ => match respell(text, mark.unwrap_or(DecimalMark::Point)) {
                Ok((plain, habits)) if mark.is_some() || habits == 0 => {
                    self.habits.fetch_or(habits, Relaxed);
                    parse(&plain).map_err(|error| refusal(noun, text, error))?
                }
                Ok(_) => refuse!(Number, "the {noun} {} is not a number", quoted(text)),
                Err(fault) => refuse!(Number, "the {noun} {} {fault}", quoted(text)),
            },
        };
        let bits = number.value().bits();
        let swelling = if bits > 4096 + 8 * text.len() { bits } else { 0 };
        let total =
            if swelling > 0 { self.swollen_bits.fetch_add(bits, Relaxed) + bits } else { bits };
        self.limits.check(Limit::Bits, total)?;
        Ok(number)
    }
}

fn refusal(noun: &str, text: &str, error: NumberError) -> ReadError {
    let (shown, additive) =
        (brief(text), [Algebra::MaxPlus, Algebra::MinPlus].map(Remedy::Algebra));
    match (error, approximate(text)) {
        (NumberError::Limit(limit), _) => ReadError::from(limit).at(shown),
        (NumberError::Negative, _) => {
            refusal!(Number, "the {noun} {shown} is {}", NumberError::Negative)
                .advising("if weights add up, give {} or {}", &additive)
        }
        (NumberError::Syntax, Some(value)) if value.is_infinite() && noun == "weight" => {
            let algebra = &additive[usize::from(value > 0.0)..][..1];
            refusal!(Number, "the weight {shown} is no number of this algebra")
                .advising("it marks an absent arc under {}", algebra)
        }
        (NumberError::Syntax, Some(_)) => {
            refusal!(Number, "the {noun} {shown} is not a rational number")
        }
        (NumberError::Syntax, None) => {
            refusal!(Number, "the {noun} {} is not a number", quoted(text))
        }
        (other, _) => refusal!(Number, "the {noun} {shown} is {other}"),
    }
}

//! Millions of numbers in a machine word each, as long as they are short decimals.

use super::number::{APART, MOST_PLACES, Number, decimal, pack, unpack};
use crate::{
    Algebra, Logs, MaxPlus, Semifield,
    logs::{self, LogEstimate},
};
use serde::{Serialize, Serializer};
use std::borrow::Cow;

/// All of these are exact doubles.
const TENS: [f64; MOST_PLACES + 1] = {
    let (mut tens, mut places) = ([1.0; MOST_PLACES + 1], 1);
    while places <= MOST_PLACES {
        tens[places] = tens[places - 1] * 10.0;
        places += 1;
    }
    tens
};

/// A list of scalars. Short decimals are neither reduced nor made exact until they are asked for.
#[derive(Clone, Debug)]
pub struct Column<S> {
    words: Vec<i64>,
    apart: Vec<S>,
}

impl<S> Default for Column<S> {
    fn default() -> Self {
        Self { words: Vec::new(), apart: Vec::new() }
    }
}

impl<S: Semifield> Column<S> {
    /// Makes room for more entries.
    pub fn reserve(&mut self, more: usize) {
        self.words.reserve_exact(more);
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.words.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Adds an entry.
    #[inline(always)]
    pub fn push(&mut self, number: Number<S>) {
        let word = number.long.map_or(number.word, |value| self.hold_apart(*value));
        self.words.push(word);
    }

    #[cold]
    fn hold_apart(&mut self, value: S) -> i64 {
        self.apart.push(value);
        pack(self.apart.len() as i64 - 1, APART)
    }

    pub(super) fn append(&mut self, other: Self) {
        let shift = pack(self.apart.len() as i64, 0);
        let moved = |word: i64| if unpack(word).1 == APART { word + shift } else { word };
        self.words.extend(other.words.into_iter().map(moved));
        self.apart.extend(other.apart);
    }

    pub(super) fn rearrange(&mut self, sources: &[u32]) {
        if !self.is_empty() {
            self.words = sources.iter().map(|&source| self.words[source as usize]).collect();
        }
    }

    /// An entry.
    #[inline]
    pub fn get(&self, index: usize) -> Cow<'_, S> {
        match unpack(self.words[index]) {
            (place, APART) => Cow::Borrowed(&self.apart[place as usize]),
            _ => Cow::Owned(decimal(self.words[index])),
        }
    }

    /// The entry within a relative 2u, unless it is beyond the range of doubles.
    #[inline]
    fn double(&self, index: usize) -> f64 {
        match unpack(self.words[index]) {
            (digits, 0) => digits as f64,
            (place, APART) => self.apart[place as usize].to_f64(),
            (digits, places) => digits as f64 / TENS[places],
        }
    }

    /// The logarithms of these entries, of which none may be the algebra's zero.
    ///
    /// The error of a max-plus number is relative, so that small units lose nothing.
    pub fn logs(&self, indices: impl Iterator<Item = usize>) -> Logs {
        if Algebra::of::<S>() != Algebra::MaxTimes {
            let values: Vec<f64> = indices.map(|index| self.double(index)).collect();
            let larger =
                |most: f64, value: &f64| if value.abs() > most { value.abs() } else { most };
            return match values.iter().fold(0.0, larger) {
                f64::INFINITY => Logs::with_margin((vec![0.0; values.len()], f64::MAX)),
                largest => Logs::with_margin((values, LogEstimate::relative(largest).error)),
            };
        }
        let mut apart = Vec::new();
        let quotient = |(place, index): (usize, usize)| match unpack(self.words[index]) {
            (held, APART) => {
                apart.push((place, self.apart[held as usize].log_estimate()));
                1.0
            }
            _ => self.double(index),
        };
        let mut values: Vec<f64> = indices.enumerate().map(quotient).collect();
        let mut error = logs::ln_of_quotients(&mut values);
        for (place, estimate) in apart {
            (values[place], error) = (estimate.value, error.max(estimate.error));
        }
        Logs::with_margin((values, error))
    }

    /// A power of ten, rounded, of which these max-plus numbers are whole multiples; 0 if none is
    /// known.
    pub fn grain(&self, indices: impl Iterator<Item = usize>) -> f64 {
        let places = indices.map(|index| unpack(self.words[index]).1).max().unwrap_or(0);
        let known = places != APART && Algebra::of::<S>() != Algebra::MaxTimes;
        if known { 1.0 / TENS[places] } else { 0.0 }
    }

    /// The entries as strings of exact text, in which a decimal stays one.
    pub fn texts(&self, algebra: Algebra) -> impl Serialize {
        Texts(self, algebra)
    }
}

impl Column<MaxPlus> {
    /// A time within a relative 2⁻⁵¹; NaN if it is neither 0 nor between 10⁻³⁰ and 10³⁰, so that
    /// no product with it can leave the range of doubles unseen.
    #[inline]
    pub fn duration(&self, index: usize) -> f64 {
        let time = self.double(index);
        if (1e-30..1e30).contains(&time) || self.get(index).is_one() { time } else { f64::NAN }
    }
}

struct Texts<'a, S>(&'a Column<S>, Algebra);

impl<S: Semifield> Serialize for Texts<'_, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        use serde::ser::SerializeSeq;
        let (Self(column, algebra), mut text) = (self, String::new());
        let mut list = serializer.serialize_seq(Some(column.len()))?;
        for &word in &column.words {
            match unpack(word) {
                (place, APART) => text = algebra.text(&column.apart[place as usize]),
                (digits, places) if *algebra == Algebra::MinPlus => {
                    spell(-digits, places, &mut text)
                }
                (digits, places) => spell(digits, places, &mut text),
            }
            list.serialize_element(&text)?;
        }
        list.end()
    }
}

fn spell(digits: i64, places: usize, text: &mut String) {
    let mut buffer = itoa::Buffer::new();
    let size = buffer.format(digits.unsigned_abs());
    text.clear();
    text.push_str(if digits < 0 { "-" } else { "" });
    text.extend(std::iter::repeat_n('0', (places + 1).saturating_sub(size.len())));
    text.push_str(size);
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
}

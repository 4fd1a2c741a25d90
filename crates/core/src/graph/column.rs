//! Millions of numbers in a machine word each, as long as they are short decimals.

use crate::{
    Algebra, Limit, Limits, Logs, MaxPlus, NumberError, Semifield,
    logs::{self, LogEstimate},
};
use serde::{Serialize, Serializer};
use std::borrow::Cow;

/// A word is digits·2⁵ + places, and stands for digits/10^places.
const PLACE_BITS: u32 = 5;
const MOST_PLACES: usize = 19;
const MOST_DIGITS: u64 = (1 << (63 - PLACE_BITS)) - 1;
/// In place of the places: the digits are the index of a number that is held apart.
const APART: usize = (1 << PLACE_BITS) - 1;

/// All of these are exact doubles.
const TENS: [f64; MOST_PLACES + 1] = {
    let (mut tens, mut places) = ([1.0; MOST_PLACES + 1], 1);
    while places <= MOST_PLACES {
        tens[places] = tens[places - 1] * 10.0;
        places += 1;
    }
    tens
};

#[inline]
fn pack(digits: i64, places: usize) -> i64 {
    digits << PLACE_BITS | places as i64
}

#[inline]
fn unpack(word: i64) -> (i64, usize) {
    (word >> PLACE_BITS, word as usize & APART)
}

/// One number on its way into a [`Column`].
#[derive(Clone, Debug)]
pub struct Number<S>(Form<S>);

#[derive(Clone, Debug)]
enum Form<S> {
    Short(i64),
    Long(S),
}

impl<S: Semifield> From<S> for Number<S> {
    fn from(value: S) -> Self {
        Self(Form::Long(value))
    }
}

impl<S: Semifield> Number<S> {
    /// Reads what [`Algebra::parse`] reads.
    #[inline]
    pub fn parse(text: &str, algebra: Algebra, limits: &Limits) -> Result<Self, NumberError> {
        match Self::scan(text.as_bytes(), algebra, limits) {
            Some((short, [])) => Ok(short),
            _ => algebra.parse::<S>(text, limits).map(Self::from),
        }
    }

    /// The short decimal that the text starts with, if it is a number of the algebra, and the rest.
    #[inline(always)]
    pub fn scan<'a>(text: &'a [u8], algebra: Algebra, limits: &Limits) -> Option<(Self, &'a [u8])> {
        let (negative, unsigned) = match text {
            [b'-', rest @ ..] if algebra != Algebra::MaxTimes => (true, rest),
            _ => (false, text),
        };
        let (mut digits, mut rest) = append_digits(0, unsigned)?;
        let mut places = 0;
        if let [b'.', after @ ..] = rest {
            (digits, rest) = append_digits(digits, after)?;
            places = after.len() - rest.len();
        }
        limits.check(Limit::Digits, unsigned.len() - rest.len()).ok()?;
        if let [b'e' | b'E', after @ ..] = rest {
            (digits, places, rest) = shifted(digits, places, after, limits)?;
        }
        let sign = if negative != (algebra == Algebra::MinPlus) { -1 } else { 1 };
        (places <= MOST_PLACES)
            .then(|| (Self(Form::Short(pack(sign * digits as i64, places))), rest))
    }

    /// Whether this is the algebra's zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        match &self.0 {
            Form::Short(word) => unpack(*word).0 == 0 && Algebra::of::<S>() == Algebra::MaxTimes,
            Form::Long(value) => value.is_zero(),
        }
    }

    /// The number.
    pub fn value(&self) -> S {
        match &self.0 {
            Form::Short(word) => decimal(*word),
            Form::Long(value) => value.clone(),
        }
    }
}

impl Number<MaxPlus> {
    /// The time of an arc that has none of its own.
    pub const UNIT: Self = Self(Form::Short(1 << PLACE_BITS));

    /// Whether it is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Form::Short(word) => *word < 0,
            Form::Long(value) => *value < MaxPlus::one(),
        }
    }
}

/// The value of the digits that a text starts with, written after those of `value`, and the rest.
/// `None` if there is no digit, or the value reaches 2⁵⁸.
#[inline(always)]
pub fn append_digits(mut value: u64, text: &[u8]) -> Option<(u64, &[u8])> {
    const SCALES: [u64; 9] =
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let mut rest = text;
    loop {
        let (block, count) = leading_digits(rest);
        value = value.checked_mul(SCALES[count])?.saturating_add(block);
        rest = &rest[count..];
        if count < 8 || value > MOST_DIGITS {
            return (rest.len() < text.len() && value <= MOST_DIGITS).then_some((value, rest));
        }
    }
}

/// The value and the number of up to eight leading digits. They are taken as one word, since a
/// branch on each would be mispredicted at the end of nearly every number.
#[inline(always)]
fn leading_digits(text: &[u8]) -> (u64, usize) {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    let bytes = text
        .first_chunk()
        .copied()
        .unwrap_or_else(|| std::array::from_fn(|place| text.get(place).copied().unwrap_or(b' ')));
    let digits = u64::from_le_bytes(bytes) ^ (EACH_BYTE * u64::from(b'0'));
    // Adding 0x76 sets the top bit of a byte from 10 on. Only a byte that is no digit can carry.
    let others = (digits.wrapping_add(EACH_BYTE * 0x76) | digits) & (EACH_BYTE * 0x80);
    let count = others.trailing_zeros() / 8;
    // With the last digit in the top byte, neighbours are joined into twos, fours and the eight.
    let ones = digits.unbounded_shl(64 - 8 * count);
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    ((fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff, count as usize)
}

/// Applies the exponent that the text starts with.
fn shifted<'a>(
    digits: u64,
    places: usize,
    text: &'a [u8],
    limits: &Limits,
) -> Option<(u64, usize, &'a [u8])> {
    let unsigned = text.strip_prefix(b"-").or_else(|| text.strip_prefix(b"+")).unwrap_or(text);
    let (size, rest) = append_digits(0, unsigned)?;
    let size = usize::from(u8::try_from(size).ok()?);
    limits.check(Limit::Exponent, size).ok()?;
    if text[0] == b'-' {
        return Some((digits, places + size, rest));
    }
    let digits = digits.checked_mul(10u64.checked_pow(size.saturating_sub(places) as u32)?)?;
    (digits <= MOST_DIGITS).then_some((digits, places.saturating_sub(size), rest))
}

#[inline]
fn decimal<S: Semifield>(word: i64) -> S {
    let (digits, places) = unpack(word);
    S::from_decimal(digits, places as u32)
}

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
        self.words.push(match number.0 {
            Form::Short(word) => word,
            Form::Long(value) => {
                self.apart.push(value);
                pack(self.apart.len() as i64 - 1, APART)
            }
        });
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

//! Short decimals in one machine word, and reading them quickly.

use crate::{Algebra, Limit, Limits, MaxPlus, NumberError, Semifield};

/// A word is digits·2⁵ + places, and stands for digits/10^places.
const PLACE_BITS: u32 = 5;
pub(super) const MOST_PLACES: usize = 19;
const MOST_DIGITS: u64 = (1 << (63 - PLACE_BITS)) - 1;
/// In place of the places: the digits are the index of a number that is held apart.
pub(super) const APART: usize = (1 << PLACE_BITS) - 1;

#[inline]
pub(super) fn pack(digits: i64, places: usize) -> i64 {
    digits << PLACE_BITS | places as i64
}

#[inline]
pub(super) fn unpack(word: i64) -> (i64, usize) {
    (word >> PLACE_BITS, word as usize & APART)
}

/// One number on its way into a [`Column`](super::Column). It fits two registers, which reading relies on.
#[derive(Clone, Debug)]
pub struct Number<S> {
    pub(super) word: i64,
    /// Counts in place of the word.
    pub(super) long: Option<Box<S>>,
}

impl<S: Semifield> From<S> for Number<S> {
    fn from(value: S) -> Self {
        Self { word: 0, long: Some(Box::new(value)) }
    }
}

impl<S: Semifield> Number<S> {
    /// digits/10^places, if that is short. It may not be negative in max-times.
    #[inline(always)]
    pub fn decimal(digits: i64, places: usize) -> Option<Self> {
        let is_short = digits.unsigned_abs() <= MOST_DIGITS && places <= MOST_PLACES;
        is_short.then(|| Self { word: pack(digits, places), long: None })
    }

    /// The algebra's one.
    pub fn one() -> Self {
        Self { word: pack((Algebra::of::<S>() == Algebra::MaxTimes).into(), 0), long: None }
    }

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
        Some((Self::decimal(sign * digits as i64, places)?, rest))
    }

    /// Whether this is the algebra's zero.
    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        match &self.long {
            None => unpack(self.word).0 == 0 && Algebra::of::<S>() == Algebra::MaxTimes,
            Some(value) => value.is_zero(),
        }
    }

    /// The number.
    pub fn value(&self) -> S {
        self.long.as_deref().map_or_else(|| decimal(self.word), S::clone)
    }
}

impl Number<MaxPlus> {
    /// The time of an arc that has none of its own.
    pub const UNIT: Self = Self { word: 1 << PLACE_BITS, long: None };

    /// Whether it is below 0.
    #[inline(always)]
    pub fn is_negative(&self) -> bool {
        self.long.as_deref().map_or(self.word < 0, |value| *value < MaxPlus::one())
    }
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
pub(super) fn decimal<S: Semifield>(word: i64) -> S {
    let (digits, places) = unpack(word);
    S::from_decimal(digits, places as u32)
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

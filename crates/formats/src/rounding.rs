//! Whether two opposite cells that are not exact reciprocals differ only by rounding.
//!
//! Everything is decided on integers. Write the first number as p/q and the second, a decimal
//! whose last digit has the unit u = 1/t, as m·u; their product is N/D with N = pm and D = qt.
//! The first's reciprocal then lies (D − N)/p units above the second.

use maxtimes_core::{BigRational, BigUint, Radical, Semifield};
use num_traits::Num;
use std::{cmp::Reverse, ops::Shr};

/// A positive cell.
pub(crate) struct Judgment<'a> {
    value: &'a Radical,
    text: &'a str,
    /// `None` unless it is a decimal and not a whole number, as only those can be roundings.
    decimal: Option<Decimal<'a>>,
}

struct Decimal<'a> {
    /// Its digits, m, perhaps with a point among them.
    mantissa: &'a str,
    /// The exponent of the power of ten, t, that they stand over.
    places: u32,
    /// Without zeros at either end, since a fixed format pads 1.2 to 1.20.
    significant: usize,
    /// If it was printed from a float: the k for which 2⁻ᵏ of it covers that float's noise.
    noise: Option<u32>,
}

/// The rules are stated once, for machine words where those cannot overflow and else for integers
/// of any size.
trait Integer: Num + Clone + Ord + Shr<u32, Output = Self> {}
impl Integer for u128 {}
impl Integer for BigUint {}

impl<'a> Judgment<'a> {
    /// `text` is the exact text of `value`.
    pub(crate) fn new(value: &'a Radical, text: &'a str) -> Self {
        Self { value, text, decimal: Decimal::parse(text) }
    }

    /// Whether it is a decimal so long that its rounding is of no interest.
    pub(crate) fn is_fine(&self) -> bool {
        self.decimal.as_ref().is_some_and(|decimal| decimal.significant > 8)
    }

    fn small_terms(&self) -> Option<[u128; 2]> {
        match &self.decimal {
            Some(decimal) => decimal.small_terms(),
            None => {
                let (top, bottom) = self.text.split_once('/').unwrap_or((self.text, "1"));
                let top = top.strip_suffix(".0").unwrap_or(top);
                Some([top.parse().ok()?, bottom.parse().ok()?])
            }
        }
    }

    /// Fractions on both sides of the value, which are one if it is rational.
    fn ends(&self) -> Vec<[BigUint; 2]> {
        let terms =
            |end: BigRational| [end.numer(), end.denom()].map(|term| term.magnitude().clone());
        match &self.decimal {
            Some(decimal) => vec![decimal.terms()],
            None => {
                let (low, high) =
                    self.value.enclosure(256).expect("a positive number has an enclosure");
                vec![terms(low), terms(high)]
            }
        }
    }
}

impl<'a> Decimal<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let text = text.strip_prefix('+').unwrap_or(text);
        let (mut typed, mut significant, mut point, mut length) = (0, 0, None, 0);
        for byte in text.bytes() {
            match byte {
                b'0' => typed += usize::from(typed > 0),
                b'1'..=b'9' => (typed, significant) = (typed + 1, typed + 1),
                b'.' if point.is_none() => point = Some(length),
                _ => break,
            }
            length += 1;
        }
        let (mantissa, rest) = text.split_at(length);
        let exponent: i32 =
            if rest.is_empty() { 0 } else { rest.strip_prefix(['e', 'E'])?.parse().ok()? };
        let after_point = point.map_or(0, |point| length - point - 1);
        let places = u32::try_from(after_point as i64 - i64::from(exponent)).ok()?;
        (significant > 0 && places as usize > typed - significant).then(|| Self {
            mantissa,
            places,
            significant,
            noise: noise(text, typed, significant),
        })
    }

    fn digits(&self) -> impl Iterator<Item = u8> {
        self.mantissa.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0')
    }

    fn terms(&self) -> [BigUint; 2] {
        let digits = BigUint::from_radix_be(&self.digits().collect::<Vec<_>>(), 10);
        [digits.unwrap_or_default(), BigUint::from(10u8).pow(self.places)]
    }

    fn small_terms(&self) -> Option<[u128; 2]> {
        let digits = self
            .digits()
            .try_fold(0u64, |sum, digit| sum.checked_mul(10)?.checked_add(digit.into()))?;
        Some([digits.into(), 10u128.checked_pow(self.places)?])
    }

    /// Whether this decimal m/t is the reciprocal of p/q, rounded or cut. Rounding leaves that
    /// reciprocal at most half a unit below, and cutting leaves it less than a unit above. A
    /// relative noise of 2⁻ᵏ is m·2⁻ᵏ units, so N·2⁻ᵏ once times p.
    fn shortens_reciprocal<I: Integer>(&self, [m, t]: [I; 2], [p, q]: [I; 2]) -> bool {
        let (n, d) = (p.clone() * m, q * t);
        let slack = self.noise.map_or(I::zero(), |bits| n.clone() >> bits);
        if d >= n { d < n + slack + p } else { twice(n) <= twice(d + slack) + p }
    }
}

fn twice<I: Integer>(value: I) -> I {
    value.clone() + value
}

/// Whether some x rounds to one decimal while 1/x rounds to the other: the product of the two
/// intervals, each half a unit to either side, holds 1.
fn share_a_pair<I: Integer>([m, t]: [I; 2], [other_m, other_t]: [I; 2]) -> bool {
    let (a, b, one) = (twice(m), twice(other_m), twice(twice(t * other_t)));
    (a.clone() - I::one()) * (b.clone() - I::one()) <= one && one <= (a + I::one()) * (b + I::one())
}

/// A float and its computed reciprocal are each within half a spacing, a relative 2⁻⁵³ or 2⁻²⁴, of
/// the truth; the noise allowed is twice their sum for a double and their sum for a single.
fn noise(text: &str, typed: usize, significant: usize) -> Option<u32> {
    if significant < 7 {
        return None;
    }
    let double: f64 = text.parse().ok().filter(|value: &f64| value.is_normal())?;
    let single = double as f32;
    let is_shortest_single = || single.to_string().parse() == Ok(double);
    if f64::from(single) == double || (significant <= 9 && is_shortest_single()) {
        return Some(23);
    }
    let is_whole_double = || Radical::from_f64(double) == text.parse().ok();
    (typed >= 15 && (typed <= 25 || is_whole_double())).then_some(51)
}

/// The fraction of two digits from 1 to 9 that this decimal of six or more significant digits
/// shortens; for 1/3 and the like, two digits are enough. The floats only propose a candidate, which spares most cells the exact test.
pub(crate) fn shortened_fraction(text: &str) -> Option<(u8, u8)> {
    let value: f64 = text.parse().ok()?;
    // Other denominators give decimals that end.
    [3u8, 6, 7, 9].into_iter().find_map(|bottom| {
        let product = value * f64::from(bottom);
        let top = (product + 0.5) as u8;
        let is_candidate = (product - f64::from(top)).abs() < if top == 1 { 0.05 } else { 1e-3 }
            && (1..=9).contains(&top)
            && !(10 * top).is_multiple_of(bottom);
        let decimal = is_candidate.then(|| Decimal::parse(text))??;
        let shortens = || decimal.shortens_reciprocal(decimal.terms(), [bottom.into(), top.into()]);
        (decimal.significant >= if top == 1 { 2 } else { 6 } && shortens()).then_some((top, bottom))
    })
}

/// Whether a decimal that is not 1 differs from it only by the noise of a few operations on floats.
pub(crate) fn is_noisy_one(text: &str) -> bool {
    let Some(decimal @ Decimal { noise: Some(bits), .. }) = Decimal::parse(text) else {
        return false;
    };
    let [digits, scale] = decimal.terms();
    let gap = if digits > scale { digits - &scale } else { &scale - digits };
    // A double that is printed with 15 digits is off by up to 2⁻⁴⁶.
    gap << (bits - 1).min(46) <= scale
}

/// Which of two opposite cells stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    First,
    Second,
}

/// `None` if rounding does not account for the two.
pub(crate) fn reconcile(first: &Judgment, second: &Judgment) -> Option<Keep> {
    // No intermediate value passes nine times the larger of N and D.
    let fits = |a: u128, b: u128| a.checked_mul(b).is_some_and(|product| product < 1 << 124);
    match first.small_terms().zip(second.small_terms()) {
        Some((a, b)) if fits(a[0], b[0]) && fits(a[1], b[1]) => {
            decide([first, second], [&[a], &[b]])
        }
        _ => decide([first, second], [&first.ends(), &second.ends()]),
    }
}

fn decide<I: Integer>(cells: [&Judgment; 2], ends: [&[[I; 2]]; 2]) -> Option<Keep> {
    // The numbers that pass form an interval, so both ends of an enclosure vouch for it.
    let explains = |own: usize, other: usize| {
        cells[other].decimal.as_ref().is_some_and(|rounded| {
            ends[own]
                .iter()
                .all(|end| rounded.shortens_reciprocal(ends[other][0].clone(), end.clone()))
        })
    };
    match (explains(0, 1), explains(1, 0)) {
        (true, false) => Some(Keep::First),
        (false, true) => Some(Keep::Second),
        (each_explains_the_other, _) => {
            let [a, b] =
                cells.map(|cell| Some((cell.decimal.as_ref()?.significant, Reverse(cell.value))));
            let keep = if a? > b? { Keep::Second } else { Keep::First };
            (each_explains_the_other || share_a_pair(ends[0][0].clone(), ends[1][0].clone()))
                .then_some(keep)
        }
    }
}

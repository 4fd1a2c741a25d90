//! Max-times numbers to 90 bits, which rule out all but the worst errors of a good answer.
//!
//! Plain doubles cannot: every error of such an answer is as small as their own. Exact arithmetic
//! then decides among what is left, so these estimates never change a result.

use maxtimes_core::{Radical, Semifield};
use std::any::Any;

/// The number `near`·(1 + `rest`), to within a relative 2⁻⁹⁰, with |`rest`| below 2⁻⁵⁰.
#[derive(Clone, Copy)]
pub(super) struct Fine {
    pub(super) near: f64,
    rest: f64,
}

/// Products and quotients of three numbers in this range are normal, and so are their roundings.
const RANGE: std::ops::Range<f64> = 1e-80..1e80;

impl Fine {
    pub(super) const ZERO: Self = Self { near: 0.0, rest: 0.0 };

    pub(super) fn of_double(near: f64) -> Option<Self> {
        RANGE.contains(&near).then_some(Self { near, rest: 0.0 })
    }

    /// `None` in max-plus, for zero, and out of range.
    pub(super) fn each<S: Semifield>(entries: &[S]) -> Vec<Option<Self>> {
        let radicals: Option<Vec<&Radical>> =
            entries.iter().map(|entry| (entry as &dyn Any).downcast_ref()).collect();
        let Some(radicals) = radicals else { return vec![None; entries.len()] };
        let in_range = |(near, rest)| RANGE.contains(&near).then_some(Self { near, rest });
        Radical::doubles_and_rests(&radicals).into_iter().map(|it| it.and_then(in_range)).collect()
    }

    /// The same if every entry has one, with [`ZERO`](Self::ZERO) for a zero.
    pub(super) fn all<S: Semifield>(entries: &[S]) -> Option<Vec<Self>> {
        let each = Self::each(entries).into_iter().zip(entries);
        each.map(|(fine, entry)| fine.or(entry.is_zero().then_some(Self::ZERO))).collect()
    }

    /// The fused operation gives the rounding error exactly, here and in a quotient.
    pub(super) fn times(self, other: Self) -> Self {
        let near = self.near * other.near;
        Self { near, rest: self.near.mul_add(other.near, -near) / near + self.rest + other.rest }
    }

    pub(super) fn over(self, other: Self) -> Self {
        let near = self.near / other.near;
        Self {
            near,
            rest: (-near).mul_add(other.near, self.near) / self.near + self.rest - other.rest,
        }
    }

    /// Bounds on self/`pivot` - 1. The difference of close doubles is exact, so the roundings are
    /// relative to the result and to `rest`: under 2⁻⁵¹ of each. The margin is eight times that.
    fn bounds(self, pivot: f64) -> (f64, f64) {
        let gap = (self.near - pivot) / pivot;
        let margin = 16.0 * f64::EPSILON * gap.abs() + 1e-26 * (1.0 + gap.abs());
        let value = gap + self.rest * (1.0 + gap);
        (value - margin, value + margin)
    }
}

/// The places at which a number may be the greatest, or the least, of all. One without an estimate
/// always may.
pub(super) fn extremes(numbers: &[Option<Fine>], greatest: bool) -> Vec<usize> {
    let nears = numbers.iter().flatten().map(|number| number.near);
    let pivot = nears.reduce(if greatest { f64::max } else { f64::min }).unwrap_or(1.0);
    let bounds = |number: &Fine| {
        let (low, high) = number.bounds(pivot);
        if greatest { (low, high) } else { (-high, -low) }
    };
    let threshold =
        numbers.iter().flatten().map(|number| bounds(number).0).fold(f64::MIN, f64::max);
    (0..numbers.len())
        .filter(|at| numbers[*at].is_none_or(|number| bounds(&number).1 >= threshold))
        .collect()
}

/// The pairs (i, j), apart from the diagonal, at which b_ij·y_j/y_i may be the greatest and above 1;
/// `None` if y has a zero where By has none.
pub(super) fn worst_pairs(star: &[Fine], y: &[Fine]) -> Option<Vec<(usize, usize)>> {
    let (mut pairs, mut ratios, mut best) = (Vec::new(), Vec::new(), 1.0_f64);
    let mut floor = f64::MIN;
    for (i, row) in star.chunks(y.len()).enumerate() {
        // The plain doubles are within 2⁻⁴⁹ of the ratio.
        let least = (best * (1.0 - 64.0 * f64::EPSILON) * y[i].near).max(f64::MIN_POSITIVE);
        for (j, (b, y_j)) in row.iter().zip(y).enumerate() {
            if b.near * y_j.near >= least && i != j {
                let ratio = b.times(*y_j).over(Some(y[i]).filter(|y_i| y_i.near > 0.0)?);
                best = best.max(ratio.near);
                let (low, high) = ratio.bounds(1.0);
                if high >= floor {
                    floor = floor.max(low);
                    pairs.push((i, j));
                    ratios.push(Some(ratio));
                }
            }
        }
    }
    Some(extremes(&ratios, true).into_iter().map(|at| pairs[at]).collect())
}

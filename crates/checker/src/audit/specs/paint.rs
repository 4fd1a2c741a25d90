//! Turns a sketch, whose entries are whole *levels*, into the numbers of an algebra.
//!
//! A level is the number itself in max-plus and its binary logarithm in max-times, so one sketch
//! has the same cycles and paths in every algebra.

use crate::{
    audit::draw::{Draw, power_of_ten},
    check::ExactMatrix,
};
use maxtimes_core::{Algebra, BigRational, Matrix, MaxPlus, Radical, Semifield};

/// Row by row, with `None` for the algebra's zero.
pub(super) struct Sketch {
    pub(super) columns: usize,
    pub(super) levels: Vec<Option<i64>>,
}

/// Every style but the first lowers each entry by a part of a level, and by at least a tenth. So a
/// convergent matrix stays so when it is rounded, and no max-plus entry is small beside the rest.
#[derive(Clone, Copy)]
pub(super) enum Style {
    /// Numbers that floats hold and combine exactly.
    Whole,
    Decimal,
    /// Entries of one level differ only in this decimal place.
    NearTie(usize),
    /// Fractions that doubles hold, and `f32`s do not.
    Binary,
    /// Entries of one level differ only in this binary place. They take just two values, so that
    /// products too either tie or differ by about as much.
    BinaryTie(u32),
    /// Decimals times this power of ten.
    Extreme(i64),
}

fn ratio(top: i64, bottom: i64) -> BigRational {
    BigRational::new(top.into(), bottom.into())
}

impl Style {
    fn number(self, level: i64, algebra: Algebra, draw: &mut Draw) -> BigRational {
        let lowered = match self {
            Self::Whole => ratio(0, 1),
            Self::NearTie(place) => ratio(1, 2) + ratio(draw.signed(0, 3), 1) / power_of_ten(place),
            Self::Binary => ratio(draw.signed(1 << 27, 7 << 27), 1 << 30),
            Self::BinaryTie(place) => ratio(1, 2) + ratio(draw.signed(0, 1), 1 << place),
            Self::Decimal | Self::Extreme(_) => ratio(draw.signed(100, 900), 1000),
        };
        let number = match algebra {
            Algebra::MaxTimes => ratio(2, 1).pow(level as i32 - 1) * (ratio(2, 1) - lowered),
            _ => ratio(level, 1) - lowered,
        };
        match self {
            Self::Extreme(exponent) => number * ratio(10, 1).pow(exponent as i32),
            _ => number,
        }
    }
}

impl Sketch {
    /// With `reciprocal`, only the entries above the diagonal count.
    pub(super) fn paint(
        &self,
        style: Style,
        algebra: Algebra,
        reciprocal: bool,
        draw: &mut Draw,
    ) -> ExactMatrix {
        let numbers =
            self.levels.iter().map(|level| level.map(|level| style.number(level, algebra, draw)));
        let numbers: Vec<_> = numbers.collect();
        match algebra {
            Algebra::MaxTimes => matrix::<Radical>(&numbers, self.columns, reciprocal, algebra),
            _ => matrix::<MaxPlus>(&numbers, self.columns, reciprocal, algebra),
        }
    }
}

fn matrix<S: Semifield>(
    numbers: &[Option<BigRational>],
    columns: usize,
    reciprocal: bool,
    algebra: Algebra,
) -> ExactMatrix {
    let entry = |i: usize, j: usize| {
        numbers[i * columns + j].as_ref().and_then(S::from_rational).unwrap_or_else(S::zero)
    };
    let matrix = Matrix::from_fn(numbers.len() / columns, columns, |i, j| match reciprocal {
        true if i == j => S::one(),
        true if i > j => entry(j, i).conj(),
        _ => entry(i, j),
    });
    ExactMatrix::new(matrix, algebra)
}

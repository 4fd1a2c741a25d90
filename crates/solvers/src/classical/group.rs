//! One matrix from the judgments of several people.

use crate::error::Result;
use maxtimes_core::{BigRational, Limit, Limits, Matrix, Radical, Semifield, ShapeError, sorting};
use std::collections::BTreeMap;

/// How [`combine`] merges the judgments of one pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// Their geometric mean. Reciprocal matrices give a reciprocal one.
    GeometricMean,
    /// The largest, so that the error of any scores is their largest error against any member. The
    /// result is reciprocal only where the members agree.
    Max,
}

#[doc(hidden)]
impl Group {
    pub const ALL: &[Self] = &[Self::GeometricMean, Self::Max];

    pub fn name(self) -> &'static str {
        match self {
            Self::GeometricMean => "geometric-mean",
            Self::Max => "max",
        }
    }
}

/// Merges matrices entry by entry, over the members whose entry is not zero, exactly. A pair that
/// nobody compared stays zero. For m members this takes O(m log m) comparisons for each entry, and
/// one product for each distinct judgment.
///
/// # Errors
/// If there is no member, the shapes differ, or an entry passes the limit on bits.
///
/// ```
/// use maxtimes_core::{Limits, Matrix};
/// use maxtimes_solvers::classical::{Group, combine};
///
/// let members: [Matrix; 3] = ["1, 2; 1/2, 1".parse()?, "1, 8; 1/8, 1".parse()?, Matrix::identity(2)];
/// let mean = combine(&members, Group::GeometricMean, &Limits::default())?;
/// assert_eq!(mean.to_string(), "[1, 4; 1/4, 1]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn combine(members: &[Matrix], group: Group, limits: &Limits) -> Result<Matrix> {
    let (first, others) = members.split_first().ok_or(ShapeError::Empty)?;
    let mut combined = others.iter().try_fold(first.clone(), |largest, it| largest.plus(it))?;
    if group == Group::GeometricMean {
        let (rows, columns) = combined.shape();
        for place in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
            let given = members.iter().map(|member| &member[place]).filter(|it| !it.is_zero());
            combined[place] = geometric_mean(given.collect(), limits)?;
        }
    }
    Ok(combined)
}

/// Judgments that are given equally often share one fractional power, so that a scale of nine
/// values gives a short result however many answer.
fn geometric_mean(mut values: Vec<&Radical>, limits: &Limits) -> Result<Radical> {
    sorting::sort_by(&mut values, Ord::cmp);
    let mut products = BTreeMap::new();
    for run in values.chunk_by(|a, b| a == b) {
        let product = products.entry(run.len()).or_insert_with(Radical::one);
        limits.check(Limit::Bits, product.bits() + run[0].bits())?;
        *product = product.times(run[0]);
    }
    let mut mean = if values.is_empty() { Radical::zero() } else { Radical::one() };
    for (count, product) in products {
        let share = BigRational::new(count.into(), values.len().into());
        mean = mean.times(&product.pow(&share, limits)?);
    }
    Ok(mean)
}

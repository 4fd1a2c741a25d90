//! The figures that published ratings print.

use super::{
    means::{complete_order, geometric_means},
    perron::{Perron, perron},
    random_index::RandomIndex,
    real::Real,
};
use crate::error::Result;
use maxtimes_core::{BigRational, Limits, Matrix};
use num_traits::Zero;
use serde::{Serialize, Serializer};

/// (λ - n)/(n - 1) for the Perron root λ, and 0 for order 1. Among reciprocal matrices it is 0
/// for the consistent ones and positive for all others.
///
/// # Errors
/// Those of [`perron`](fn@perron), or a [missing pair](crate::SolveError::Incomplete).
pub fn consistency_index(a: &Matrix, limits: &Limits) -> Result<Real> {
    complete_order(a)?;
    index_of(&perron(a, limits)?, limits)
}

/// The [`consistency_index`] over a random index.
///
/// # Errors
/// Those of [`consistency_index`], or a random index of zero.
pub fn consistency_ratio(a: &Matrix, random_index: &Real, limits: &Limits) -> Result<Real> {
    consistency_index(a, limits)?.over(random_index, limits)
}

fn index_of(perron: &Perron, limits: &Limits) -> Result<Real> {
    match perron.vector().len() as i64 {
        1 => Ok(0.into()),
        order => perron.root().minus(&order.into(), limits)?.over(&(order - 1).into(), limits),
    }
}

/// Saaty's figures and the geometric means of one matrix.
///
/// ```
/// use maxtimes_core::{Limits, Matrix};
/// use maxtimes_solvers::classical::{Classical, RandomIndex};
///
/// let (a, limits): (Matrix, _) = ("1, 5, 4; 1/5, 1, 1/3; 1/4, 3, 1".parse()?, Limits::default());
/// let figures = Classical::of(&a, &RandomIndex::default(), &limits)?;
/// assert_eq!(figures.lambda_max().to_decimal(3, &limits)?, "3.086");
/// assert_eq!(figures.consistency_ratio().unwrap().to_decimal(3, &limits)?, "0.074");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Classical {
    perron: Perron,
    geometric_means: Vec<Real>,
    consistency_index: Real,
    consistency_ratio: Option<Real>,
    source: RandomIndex,
    random_index: Option<BigRational>,
}

impl Classical {
    /// The figures of a matrix as it stands, reciprocal or not.
    ///
    /// # Errors
    /// If the matrix is not square, a [pair is missing](crate::SolveError::Incomplete), or a limit
    /// is passed.
    pub fn of(a: &Matrix, random_index: &RandomIndex, limits: &Limits) -> Result<Self> {
        let (geometric_means, perron) = (geometric_means(a, limits)?, perron(a, limits)?);
        let consistency_index = index_of(&perron, limits)?;
        let (source, random_index) = (random_index.clone(), random_index.value(a.shape().0));
        let consistency_ratio = match &random_index {
            None => None,
            Some(index) if index.is_zero() => {
                consistency_index.compare(&0.into(), limits)?.is_eq().then(|| 0.into())
            }
            Some(index) => Some(consistency_index.over(&index.into(), limits)?),
        };
        Ok(Self {
            perron,
            geometric_means,
            consistency_index,
            consistency_ratio,
            source,
            random_index,
        })
    }

    /// The Perron root.
    pub fn lambda_max(&self) -> &Real {
        self.perron.root()
    }

    /// The Perron vector, with sum 1.
    pub fn eigenvector(&self) -> &[Real] {
        self.perron.vector()
    }

    /// The [`geometric_means`], with sum 1.
    pub fn geometric_means(&self) -> &[Real] {
        &self.geometric_means
    }

    /// The [`consistency_index`].
    pub fn consistency_index(&self) -> &Real {
        &self.consistency_index
    }

    /// The consistency index over the random index, or 0 where both are 0. `None` if there is no
    /// random index, or it alone is 0.
    pub fn consistency_ratio(&self) -> Option<&Real> {
        self.consistency_ratio.as_ref()
    }

    /// The random index for this order; `None` beyond the end of its table.
    pub fn random_index(&self) -> Option<&BigRational> {
        self.random_index.as_ref()
    }

    /// Where the random index comes from.
    pub fn random_index_source(&self) -> &RandomIndex {
        &self.source
    }

    /// What `maxtimes rate --classical --json` prints under `classical`: correctly rounded doubles.
    ///
    /// # Errors
    /// If a rounding is [undecided](crate::SolveError::Undecided).
    pub fn record(&self, limits: &Limits) -> Result<impl Serialize + Send + use<>> {
        let double = |value: &Real| value.to_f64(limits).map(Double);
        let doubles = |values: &[Real]| values.iter().map(double).collect::<Result<Vec<_>>>();
        Ok(ClassicalRecord {
            lambda_max: double(self.lambda_max())?,
            consistency_index: double(&self.consistency_index)?,
            consistency_ratio: self.consistency_ratio().map(double).transpose()?,
            random_index: self.random_index().map(|index| double(&index.into())).transpose()?,
            eigenvector: doubles(self.eigenvector())?,
            geometric_means: doubles(&self.geometric_means)?,
        })
    }
}

#[derive(Serialize)]
struct ClassicalRecord {
    lambda_max: Double,
    consistency_index: Double,
    consistency_ratio: Option<Double>,
    random_index: Option<Double>,
    eigenvector: Vec<Double>,
    geometric_means: Vec<Double>,
}

/// JSON has no infinite numbers, so those are strings, as in every other record.
struct Double(f64);

impl Serialize for Double {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        if self.0.is_finite() {
            serializer.serialize_f64(self.0)
        } else {
            serializer.collect_str(&self.0)
        }
    }
}

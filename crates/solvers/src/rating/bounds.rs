//! Rating under bounds on the ratios of scores.

use super::Rating;
use crate::{SolveError, error::Result, graph, radius::Spectrum};
use maxtimes_core::{ComparisonMatrix, Matrix, Semifield};

/// Rates alternatives under the bounds x_i ≥ c_ij·x_j; a zero in `bounds` demands nothing.
///
/// The least error is θ = radius(AC*), and the optimal vectors are the span of (A/θ ⊕ C)*. The
/// cost is that of [`rate`](crate::rate), and of a few more spectral radii.
///
/// # Errors
/// If the bounds have another shape, or [contradict](SolveError::ContradictoryBounds) each other.
///
/// ```
/// use maxtimes_core::ComparisonMatrix;
///
/// let judgments = ComparisonMatrix::new("1, 3; 1/3, 1".parse()?)?;
/// // The second must score at least twice the first.
/// let rating = maxtimes_solvers::rate_bounded(&judgments, &"0, 0; 2, 0".parse()?)?;
/// assert_eq!(rating.lambda().to_string(), "6");
/// assert_eq!(rating.least_scores().to_string(), "(1/2, 1)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rate_bounded(judgments: &ComparisonMatrix, bounds: &Matrix) -> Result<Rating> {
    Ok(Rating::of_bounded(judgments.matrix(), bounds)?.labelled(judgments.labels()))
}

impl<S: Semifield> Rating<S> {
    /// [`rate_bounded`] for any matrix as it stands.
    ///
    /// # Errors
    /// Those of [`rate_bounded`]; or if no cycle of A ⊕ C has an entry of A, or A ⊕ C is reducible.
    pub fn of_bounded(a: &Matrix<S>, bounds: &Matrix<S>) -> Result<Self> {
        let tightest = crate::radius(bounds)?;
        if *tightest.value() > S::one() {
            let cycle = tightest.critical_cycle().to_vec();
            return Err(SolveError::ContradictoryBounds { cycle });
        }
        // θ is the greatest (product)^(1/judgments) of a cycle of judgments and bounds. A trial
        // value is too low exactly when A ⊕ θC has a greater radius, and then its critical cycle,
        // which cannot consist of bounds alone, gives a higher one.
        let mut theta = crate::radius(a)?.value().clone();
        if theta.is_zero() {
            // A trial value of zero would erase the bounds, which may still close a cycle.
            theta = crate::radius(&a.times(&crate::star(bounds)?)?)?.value().clone();
        }
        loop {
            let joint = a.plus(&bounds.scale(&theta))?;
            let spectrum = Spectrum::of(&joint)?;
            if *spectrum.radius.value() == theta {
                return Self::assemble(joint, spectrum, Some((a.clone(), bounds.clone())));
            }
            let (mut product, mut judgments) = (S::one(), 0);
            for arc in graph::arcs_of(spectrum.radius.critical_cycle()) {
                let is_judgment = a[arc] == joint[arc];
                product = product.times(if is_judgment { &a[arc] } else { &bounds[arc] });
                judgments += usize::from(is_judgment);
            }
            theta = product.root(judgments);
        }
    }
}

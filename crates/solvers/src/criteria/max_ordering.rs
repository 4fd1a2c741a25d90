//! The max-ordering method.

use super::{Criteria, CriteriaError, Decision, Stage};
use maxtimes_core::{ComparisonMatrix, Radical, Semifield, Vector};

/// Minimises the largest error over the criteria.
///
/// That error is x⁻(⊕ A_k)x, so the solutions are the optimal vectors of ⊕ A_k. With B the star of
/// that rating, x_j/x_i is at most 1/b_ij and reaches it in column j, so the largest error of a
/// solution under criterion k is the largest a_ij/b_ij of A_k.
///
/// For m criteria and n alternatives this takes one rating, its star and O(m·n²) exact operations.
///
/// # Errors
/// Bounds that have the wrong shape or contradict each other.
///
/// ```
/// use maxtimes_core::ComparisonMatrix;
/// use maxtimes_solvers::criteria::{Criteria, max_ordering};
///
/// let price = ComparisonMatrix::new("1, 8; 1/8, 1".parse()?)?;
/// let looks = ComparisonMatrix::new("1, 1/2; 2, 1".parse()?)?;
/// let decision = max_ordering(&Criteria::new([("price", price), ("looks", looks)])?)?;
/// assert_eq!(decision.rating().lambda().to_string(), "4");
/// assert_eq!(decision.rating().least_scores().to_string(), "(1, 1/2)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn max_ordering(problem: &Criteria) -> Result<Decision, CriteriaError> {
    let stage = Stage::combined(problem, &Vector::ones(problem.names().len()))?;
    let star = stage.rating().star();
    let largest_error = |judgments: &ComparisonMatrix| {
        let pairs = judgments.matrix().entries().iter().zip(star.entries());
        pairs.map(|(a, b)| a.over(b)).fold(Radical::zero(), Ord::max)
    };
    Ok(Decision {
        method: "max-ordering",
        names: problem.names().to_vec(),
        errors: problem.judgments().iter().map(largest_error).collect(),
        stages: vec![stage],
    })
}

//! The lexicographic method.

use super::{Criteria, CriteriaError, Decision, Stage};
use crate::SolveError;
use maxtimes_core::Semifield;

/// Minimises the first criterion's error, then the second's among the vectors left, and so on.
///
/// Under bounds C, the vectors with the least error θ on A are those with (A/θ ⊕ C)x ≤ x, so that
/// matrix is the bounds of the next stage. Every solution has exactly the error θ_k under
/// criterion k. Once one vector is left, the later criteria only measure it.
///
/// For m criteria this takes m ratings under bounds. Each stage may take a root of the earlier
/// errors, so the degree of the radicals can multiply from stage to stage.
///
/// # Errors
/// Bounds that have the wrong shape or contradict each other.
///
/// ```
/// use maxtimes_core::{ComparisonMatrix, Radical};
/// use maxtimes_solvers::criteria::{Criteria, lexicographic};
///
/// let price = ComparisonMatrix::new("1, 8; 1/8, 1".parse()?)?;
/// let looks = ComparisonMatrix::new("1, 1/2; 2, 1".parse()?)?;
/// let decision = lexicographic(&Criteria::new([("price", price), ("looks", looks)])?)?;
/// assert_eq!(decision.errors(), [1, 16].map(Radical::from));
/// assert_eq!(decision.rating().least_scores().to_string(), "(1, 1/8)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn lexicographic(problem: &Criteria) -> Result<Decision, CriteriaError> {
    let mut bounds = problem.bounds().cloned();
    let (mut factors, mut stages) = (Vec::new(), Vec::new());
    for judgments in problem.judgments() {
        let rating = problem.rate(judgments.matrix(), bounds.as_ref())?;
        let factor = rating.lambda().conj();
        let scaled = judgments.matrix().scale(&factor);
        bounds = Some(match bounds {
            Some(earlier) => earlier.plus(&scaled).map_err(SolveError::from)?,
            None => scaled,
        });
        factors.push(factor);
        stages.push(Stage::traced(problem, rating, &factors));
    }
    Ok(Decision {
        method: "lexicographic",
        names: problem.names().to_vec(),
        errors: stages.iter().map(|stage| stage.rating().lambda().clone()).collect(),
        stages,
    })
}

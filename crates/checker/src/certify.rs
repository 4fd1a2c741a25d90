//! Builds the certificate of a rating or of a graph's best cycle, for `maxtimes-certificate` to verify.

mod graph;

pub use graph::{GraphCertificate, certify_radius, certify_ratio};

use maxtimes_core::{ComparisonMatrix, Matrix};
use maxtimes_solvers::Rating;
use serde::Serialize;

/// Why a rating has no certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CertifyError {
    /// The rated matrix is not that of a [`ComparisonMatrix`].
    #[error("only a rating of pairwise comparisons has a certificate")]
    NotComparisons,
    /// No paths account for the rating's scores, which only a fault in the solver can cause.
    #[error("the rating cannot be proved; please report this input as a bug")]
    NoWitness,
}

/// A rating with its comparisons and a witness. Serialised as JSON, it is a certificate file.
#[derive(Clone, Debug, Serialize)]
pub struct Certificate<'a> {
    format: &'static str,
    labels: &'a [String],
    matrix: &'a Matrix,
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<&'a Matrix>,
    result: &'a Rating,
    witness: Witness,
}

/// Alternatives count from 1 here, as in the file.
#[derive(Clone, Debug, Serialize)]
struct Witness {
    predecessors: Vec<usize>,
    successors: Vec<Vec<usize>>,
}

/// Finds the paths that prove a rating.
///
/// With M = A/λ ⊕ C, an arc is tight for a vector x if m_ij·x_j = x_i. The witness is a forest of
/// arcs that are tight for the greatest optimal vector, grown from alternatives that score 1, and
/// for each of its r roots a tree of arcs that are tight for the root's column of M*. The search
/// takes O(r·n²) float operations, and exact ones only where paths nearly tie.
///
/// # Errors
/// A rating of a matrix that does not hold pairwise comparisons.
///
/// ```
/// use maxtimes_checker::certify::certify;
/// use maxtimes_core::{ComparisonMatrix, Limits};
///
/// let judgments = ComparisonMatrix::new("1, 2, 2; 0, 1, 2; 0, 0, 1".parse()?)?;
/// let file = serde_json::to_vec(&certify(&maxtimes_solvers::rate(&judgments))?)?;
/// let verified = maxtimes_certificate::verify(&file, &Limits::default())?;
/// assert_eq!(verified.lambda().to_string(), "2^(1/3)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify(rating: &Rating) -> Result<Certificate<'_>, CertifyError> {
    let matrix = rating.matrix();
    if !ComparisonMatrix::could_hold(matrix) {
        return Err(CertifyError::NotComparisons);
    }
    Ok(Certificate {
        format: maxtimes_certificate::FORMAT,
        labels: rating.labels(),
        matrix,
        bounds: rating.bounds(),
        result: rating,
        witness: witness(rating).ok_or(CertifyError::NoWitness)?,
    })
}

fn witness(rating: &Rating) -> Option<Witness> {
    let (mut predecessors, mut successors) = rating.paths()?;
    successors.iter_mut().chain([&mut predecessors]).flatten().for_each(|node| *node += 1);
    Some(Witness { predecessors, successors })
}

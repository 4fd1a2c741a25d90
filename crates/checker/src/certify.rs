//! Builds the certificate of a rating or of a graph's best cycle, for `maxtimes-certificate` to verify.

mod graph;

pub use graph::{GraphCertificate, certify_radius, certify_ratio};

use maxtimes_core::{ComparisonMatrix, Logs, Matrix, Radical, Semifield};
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
/// takes O(r·n²) float operations, on top of the rating's [`optimal_cone`](Rating::optimal_cone).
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
    if !ComparisonMatrix::as_typed(matrix.clone()).is_ok_and(|held| held.matrix() == matrix) {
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
    let scaled = rating.matrix().scale(&rating.lambda().conj());
    let m = match rating.bounds() {
        Some(bounds) => scaled.plus(bounds).ok()?,
        None => scaled,
    };
    let logs = Logs::of(m.entries());
    let greatest = rating.least_scores();
    let n = greatest.len();

    let tight = tight_arcs(&m, &logs, greatest);
    let tops = (0..n).filter(|&top| greatest[top].is_one());
    let predecessors = forest(n, tops, tight)?;
    let tree = |root: usize| {
        // The root's column lies below every other optimal vector that scores the root 1.
        let mut rising = rating.optimal_cone().generators().iter().rev();
        let tight = tight_arcs(&m, &logs, rising.find(|vector| vector[root].is_one())?);
        forest(n, [root], |j, i| tight(i, j))
    };
    let roots = (0..n).filter(|&j| predecessors[j] == j + 1);
    Some(Witness { successors: roots.map(tree).collect::<Option<_>>()?, predecessors })
}

/// Tells whether m_ij·x_j = x_i, for an x with Mx ≤ x.
fn tight_arcs(m: &Matrix, m_logs: &Logs, x: &[Radical]) -> impl Fn(usize, usize) -> bool {
    let logs = Logs::of(x);
    let margin = m_logs.error() + 2.0 * logs.error();
    move |i, j| {
        m_logs.values()[i * x.len() + j] + logs.values()[j] >= logs.values()[i] - margin
            && m[(i, j)].times(&x[j]) == x[i]
    }
}

/// Searches breadth first from each start not yet reached, and gives the node, counted from 1, from
/// which each node was reached; `None` if one never is. A root that a later search reaches joins
/// that tree, which keeps the roots few. This closes no cycle, as its own search missed that start.
fn forest(
    n: usize,
    starts: impl IntoIterator<Item = usize>,
    leads: impl Fn(usize, usize) -> bool,
) -> Option<Vec<usize>> {
    let mut links = vec![None; n];
    let mut open: Vec<usize> = (0..n).collect();
    for start in starts {
        if links[start].is_some() {
            continue;
        }
        links[start] = Some(start + 1);
        let mut queue = std::collections::VecDeque::from([start]);
        while let Some(from) = queue.pop_front() {
            for to in open.extract_if(.., |to| *to != start && leads(from, *to)) {
                if links[to].replace(from + 1).is_none() {
                    queue.push_back(to);
                }
            }
        }
    }
    links.into_iter().collect()
}

//! The Pareto method.

use super::{Criteria, CriteriaError, Standing};
use crate::{Rating, SolveError, pareto::Rivals};
use maxtimes_core::{Limits, Radical};

/// Finds every best compromise between two criteria: the pairs of errors of which neither can fall
/// unless the other rises.
///
/// These form a chain that is straight in logarithms between its vertices. The cost is that of
/// [`pareto`](fn@crate::pareto) on the two matrices, and one rating for each vertex.
///
/// # Errors
/// [Other than two](CriteriaError::NotTwo) criteria, bounds that have the wrong shape or contradict
/// each other, or a passed limit.
///
/// ```
/// use maxtimes_core::{ComparisonMatrix, Limits, Radical};
/// use maxtimes_solvers::criteria::{Criteria, pareto};
///
/// let price = ComparisonMatrix::new("1, 8; 1/8, 1".parse()?)?;
/// let looks = ComparisonMatrix::new("1, 1/2; 2, 1".parse()?)?;
/// let front = pareto(&Criteria::new([("price", price), ("looks", looks)])?, &Limits::default())?;
/// let [first, last] = front.vertices() else { unreachable!() };
/// assert_eq!(*first.errors(), [1, 16].map(Radical::from));
/// assert_eq!(last.rating().least_scores().to_string(), "(1/2, 1)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn pareto(problem: &Criteria, limits: &Limits) -> Result<Front, CriteriaError> {
    let [a, b] = problem.judgments() else {
        return Err(CriteriaError::NotTwo { found: problem.names().len() });
    };
    let rivals = Rivals { a: a.matrix(), b: b.matrix(), bounds: problem.bounds() };
    let least = |a| problem.rate(a, rivals.bounds).map(|rating| rating.lambda().clone());
    let mut vertices = Vec::new();
    for errors in rivals.vertices([least(rivals.a)?, least(rivals.b)?], limits)? {
        let rating = problem.rate(&rivals.joint(&errors)?, None)?;
        rating.check_bits(limits).map_err(SolveError::from)?;
        vertices.push(Vertex { errors: errors.into(), rating });
    }
    Ok(Front { names: problem.names().to_vec(), vertices })
}

/// The result of [`pareto`].
#[derive(Clone, Debug)]
pub struct Front {
    pub(super) names: Vec<String>,
    vertices: Vec<Vertex>,
}

impl Front {
    /// At least one vertex, by rising error under the first criterion.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// Who wins, across all vectors that have the errors of a vertex.
    pub fn standing(&self) -> Standing {
        Standing::across(self.labels().len(), self.vertices.iter().map(Vertex::rating))
    }

    pub(super) fn labels(&self) -> &[String] {
        self.vertices[0].rating.labels()
    }
}

/// An end or a corner of a [`Front`].
#[derive(Clone, Debug)]
pub struct Vertex {
    errors: [Radical; 2],
    rating: Rating,
}

impl Vertex {
    /// The errors α and β under the two criteria.
    pub fn errors(&self) -> &[Radical; 2] {
        &self.errors
    }

    /// The rating of A/α ⊕ B/β ⊕ C, whose optimal vectors are those with exactly these errors.
    pub fn rating(&self) -> &Rating {
        &self.rating
    }
}

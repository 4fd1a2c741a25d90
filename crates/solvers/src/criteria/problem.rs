//! The input of every method.

use crate::{Rating, SolveError};
use maxtimes_core::{ComparisonMatrix, Matrix};
use std::collections::HashSet;

/// Why a problem with several criteria has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CriteriaError {
    /// There is no criterion.
    #[error("there is no criterion")]
    Empty,
    /// Two criteria have the same name.
    #[error("two criteria are called {name:?}")]
    #[non_exhaustive]
    RepeatedName {
        /// That name.
        name: String,
    },
    /// A criterion does not have the first one's labels, in the same order.
    #[error("criterion {} does not compare the alternatives of criterion 1", criterion + 1)]
    #[non_exhaustive]
    OtherAlternatives {
        /// Its place in the list.
        criterion: usize,
    },
    /// The comparisons of the criteria are not labelled with their names, in the same order.
    #[error("the comparisons of the criteria are not labelled with the criteria's names")]
    OtherCriteria,
    /// The Pareto method was given other than two criteria.
    #[error("the Pareto method takes exactly two criteria, and this problem has {found}")]
    #[non_exhaustive]
    NotTwo {
        /// Their number.
        found: usize,
    },
    /// The bounds have the wrong shape or contradict each other, or a limit was passed.
    #[error(transparent)]
    Solve(#[from] SolveError),
}

/// Named criteria, each with comparisons of the same alternatives, and optional bounds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Criteria {
    names: Vec<String>,
    judgments: Vec<ComparisonMatrix>,
    bounds: Option<Matrix>,
}

impl Criteria {
    /// Takes each criterion's name with the comparisons under it.
    ///
    /// # Errors
    /// No criterion, a repeated name, or comparisons whose labels differ.
    pub fn new(
        criteria: impl IntoIterator<Item = (impl Into<String>, ComparisonMatrix)>,
    ) -> Result<Self, CriteriaError> {
        let (names, judgments): (Vec<String>, Vec<ComparisonMatrix>) =
            criteria.into_iter().map(|(name, judgments)| (name.into(), judgments)).unzip();
        let labels = judgments.first().ok_or(CriteriaError::Empty)?.labels();
        if let Some(criterion) = judgments.iter().position(|other| other.labels() != labels) {
            return Err(CriteriaError::OtherAlternatives { criterion });
        }
        let mut seen = HashSet::new();
        if let Some(name) = names.iter().find(|name| !seen.insert(*name)) {
            return Err(CriteriaError::RepeatedName { name: name.clone() });
        }
        Ok(Self { names, judgments, bounds: None })
    }

    /// The same problem under the demands x_i ≥ c_ij·x_j. The methods check the matrix.
    #[must_use]
    pub fn with_bounds(self, bounds: Matrix) -> Self {
        Self { bounds: Some(bounds), ..self }
    }

    /// The names of the criteria.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The names of the alternatives.
    pub fn labels(&self) -> &[String] {
        self.judgments[0].labels()
    }

    /// The comparisons under each criterion.
    pub fn judgments(&self) -> &[ComparisonMatrix] {
        &self.judgments
    }

    /// The bounds, if any.
    pub fn bounds(&self) -> Option<&Matrix> {
        self.bounds.as_ref()
    }

    /// Rates a combination of the criteria's matrices, which need not be reciprocal.
    pub(super) fn rate(&self, a: &Matrix, bounds: Option<&Matrix>) -> Result<Rating, SolveError> {
        let rating =
            bounds.map_or_else(|| Rating::of(a), |bounds| Rating::of_bounded(a, bounds))?;
        Ok(rating.labelled(self.labels()))
    }
}

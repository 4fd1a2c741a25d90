//! From a problem file to its result, by any method.

use super::{
    pareto,
    subject::{Medium, Subject},
    unweighted, weighted,
};
use crate::{fit, section::Section};
use maxtimes_core::{ComparisonMatrix, LimitError, Limits, Matrix, Notation};
use maxtimes_formats::Problem;
use maxtimes_solvers::criteria::{self, Criteria, CriteriaError, Decision, Front, Weighted};
use serde::{Serialize, Serializer};

/// How to reconcile the criteria.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Weighted,
    MaxOrdering,
    Lexicographic,
    Pareto,
}

impl Method {
    pub const ALL: [Self; 4] =
        [Self::Weighted, Self::MaxOrdering, Self::Lexicographic, Self::Pareto];

    pub fn name(self) -> &'static str {
        match self {
            Self::Weighted => "weighted",
            Self::MaxOrdering => "max-ordering",
            Self::Lexicographic => "lexicographic",
            Self::Pareto => "pareto",
        }
    }

    /// One line of help.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Weighted => "Rate the criteria, then minimise the largest weighted error",
            Self::MaxOrdering => "Minimise the largest error over the criteria",
            Self::Lexicographic => {
                "Minimise each criterion's error in turn, in the order of the file"
            }
            Self::Pareto => "Show every best compromise between two criteria",
        }
    }
}

/// Why a problem was not decided.
#[derive(Clone, Debug, thiserror::Error)]
pub enum DecideError {
    #[error("the weighted method needs `criteria`: their comparisons or a list of weights")]
    NoWeights,
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// In the problem's own names.
    #[error("{0}")]
    Refused(String),
}

impl DecideError {
    /// The limit that was passed, if that is the cause.
    pub fn limit(&self) -> Option<LimitError> {
        if let Self::Limit(limit) = self { Some(*limit) } else { None }
    }

    fn of(error: CriteriaError, file: &Problem) -> Self {
        let CriteriaError::Solve(error) = error else { return Self::Refused(error.to_string()) };
        match (error.limit(), file.alternatives().first().zip(file.bounds())) {
            (Some(limit), _) => Self::Limit(limit),
            (_, Some((first, bounds))) => {
                Self::Refused(fit::refusal(&error, first.labels(), bounds))
            }
            _ => Self::Refused(error.to_string()),
        }
    }
}

/// A problem with its result.
pub struct Decided {
    problem: Criteria,
    has_weights: bool,
    answer: ByMethod,
}

enum ByMethod {
    Weighted(Box<Weighted>),
    MaxOrdering(Decision),
    Lexicographic(Decision),
    Pareto(Front),
}

impl Decided {
    pub fn of(file: &Problem, method: Method, limits: &Limits) -> Result<Self, DecideError> {
        let given = file.alternatives().iter().chain(file.criteria()).map(ComparisonMatrix::matrix);
        limits.check_bits(given.chain(file.bounds()).flat_map(Matrix::entries))?;
        let refusal = |error| DecideError::of(error, file);
        let named = file.criteria_labels().iter().zip(file.alternatives().iter().cloned());
        let problem = Criteria::new(named).map_err(refusal)?;
        let problem = file.bounds().cloned().into_iter().fold(problem, Criteria::with_bounds);
        let answer = match method {
            Method::Weighted => {
                let importance = file.criteria().ok_or(DecideError::NoWeights)?;
                criteria::weighted(&problem, importance).map(Box::new).map(ByMethod::Weighted)
            }
            Method::MaxOrdering => criteria::max_ordering(&problem).map(ByMethod::MaxOrdering),
            Method::Lexicographic => criteria::lexicographic(&problem).map(ByMethod::Lexicographic),
            Method::Pareto => criteria::pareto(&problem, limits).map(ByMethod::Pareto),
        };
        let answer = answer.map_err(refusal)?;
        match &answer {
            ByMethod::Weighted(result) => result.check_bits(limits)?,
            ByMethod::MaxOrdering(result) | ByMethod::Lexicographic(result) => {
                result.check_bits(limits)?
            }
            ByMethod::Pareto(_) => {}
        }
        Ok(Self { problem, has_weights: file.criteria().is_some(), answer })
    }

    /// The report.
    pub fn sections(&self, medium: Medium) -> Vec<Section> {
        let subject = Subject::of(&self.problem);
        match &self.answer {
            ByMethod::Weighted(result) => weighted::weighted(&subject, result, medium),
            ByMethod::MaxOrdering(result) => unweighted::max_ordering(&subject, result, medium),
            ByMethod::Lexicographic(result) => unweighted::lexicographic(&subject, result, medium),
            ByMethod::Pareto(front) => {
                pareto::pareto(&subject, self.problem.names(), self.has_weights, front)
            }
        }
    }

    /// The result as JSON holds it.
    pub fn record(&self, notation: Notation) -> impl Serialize {
        DecidedRecord(&self.answer, notation)
    }
}

struct DecidedRecord<'a>(&'a ByMethod, Notation);

impl Serialize for DecidedRecord<'_> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        match self.0 {
            ByMethod::Weighted(result) => result.record(self.1).serialize(serializer),
            ByMethod::MaxOrdering(result) | ByMethod::Lexicographic(result) => {
                result.record(self.1).serialize(serializer)
            }
            ByMethod::Pareto(front) => front.record(self.1).serialize(serializer),
        }
    }
}

//! One rating within a method, traced back to the judgments that set its error.

use super::{Criteria, CriteriaError};
use crate::{Rating, graph};
use maxtimes_core::{Matrix, Radical, Semifield};

/// A judgment or a bound on a critical cycle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cause {
    arc: (usize, usize),
    criterion: Option<usize>,
    value: Radical,
}

impl Cause {
    /// The row i and column j of the entry.
    pub fn arc(&self) -> (usize, usize) {
        self.arc
    }

    /// The criterion whose judgment this is; `None` for a bound.
    pub fn criterion(&self) -> Option<usize> {
        self.criterion
    }

    /// The judgment or bound on x_i/x_j, as it was given.
    pub fn value(&self) -> &Radical {
        &self.value
    }
}

/// A rating of the alternatives, and the judgments and bounds that set its error.
#[derive(Clone, Debug)]
pub struct Stage {
    rating: Rating,
    causes: Vec<Cause>,
}

impl Stage {
    /// The rating. Its `lambda` is the error.
    pub fn rating(&self) -> &Rating {
        &self.rating
    }

    /// What makes up the rating's critical cycle, in order. An arc on which several criteria tie
    /// is listed for each. The list is empty if the error is 1, the least possible.
    pub fn causes(&self) -> &[Cause] {
        &self.causes
    }

    /// Rates ⊕ w_k·A_k under the problem's bounds. Its x⁻(⊕ w_k·A_k)x is the largest w_k·x⁻A_k x.
    pub(super) fn combined(problem: &Criteria, weights: &[Radical]) -> Result<Self, CriteriaError> {
        let n = problem.labels().len();
        let combined = Matrix::from_fn(n, n, |i, j| {
            let terms = problem.judgments().iter().zip(weights);
            terms.fold(Radical::zero(), |sum, (a, w)| sum.plus(&a.matrix()[(i, j)].times(w)))
        });
        let rating = problem.rate(&combined, problem.bounds())?;
        let factors: Vec<Radical> = weights.iter().map(|w| w.over(rating.lambda())).collect();
        Ok(Self::traced(problem, rating, &factors))
    }

    /// For a rating whose optimal vectors are those with (⊕ f_k·A_k ⊕ C)x ≤ x, where the `factors`
    /// f_k belong to the first criteria. The causes are the largest terms on each critical arc.
    pub(super) fn traced(problem: &Criteria, rating: Rating, factors: &[Radical]) -> Self {
        let cycle = if rating.lambda().is_one() { &[] } else { rating.critical_cycle() };
        let mut causes = Vec::new();
        for arc in graph::arcs_of(cycle) {
            let judgments = problem.judgments().iter().zip(factors).enumerate();
            let terms: Vec<_> = judgments
                .map(|(k, (a, factor))| (Some(k), &a.matrix()[arc], a.matrix()[arc].times(factor)))
                .chain(problem.bounds().map(|c| (None, &c[arc], c[arc].clone())))
                .collect();
            let largest = terms.iter().map(|(_, _, term)| term).max();
            for (criterion, value, _) in terms.iter().filter(|(_, _, term)| Some(term) == largest) {
                causes.push(Cause { arc, criterion: *criterion, value: (*value).clone() });
            }
        }
        Self { rating, causes }
    }
}

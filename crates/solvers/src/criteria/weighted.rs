//! The weighted method.

use super::{Criteria, CriteriaError, Stage, Standing};
use crate::{Rating, rate};
use maxtimes_core::{ComparisonMatrix, LimitError, Limits, Radical, Vector};

/// Rates the criteria, then the alternatives under the weights that this gives.
///
/// For weights w, the largest weighted error w_k·x⁻A_k x is x⁻Px with P = ⊕ w_k·A_k, a matrix that
/// is not reciprocal and has radicals for entries. As neither the weights nor the scores need be
/// unique, the method follows both extremes: the least differentiating scores for the greatest
/// least differentiating weights, and the minimal most differentiating scores for each minimal
/// most differentiating weight vector. Weights have top entry 1; to give them directly, compare
/// the criteria by w_k/w_l.
///
/// For m criteria and n alternatives there are at most m + 1 weight vectors. Each takes O(m·n²)
/// exact operations and one rating.
///
/// # Errors
/// `importance` is not labelled with the criteria's names, or the bounds have the wrong shape or
/// contradict each other.
///
/// ```
/// use maxtimes_core::ComparisonMatrix;
/// use maxtimes_solvers::criteria::{Criteria, weighted};
///
/// let price = ComparisonMatrix::new("1, 8; 1/8, 1".parse()?)?;
/// let looks = ComparisonMatrix::new("1, 1/2; 2, 1".parse()?)?;
/// let problem = Criteria::new([("price", price), ("looks", looks)])?;
/// let importance = ComparisonMatrix::new("1, 4; 1/4, 1".parse()?)?.with_labels(problem.names())?;
/// let result = weighted(&problem, &importance)?;
/// assert_eq!(result.least().weights().to_string(), "(1, 1/4)");
/// assert_eq!(result.least().scores()[0].to_string(), "(1, 1/4)");
/// assert_eq!(result.standing().winners(), [0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn weighted(
    problem: &Criteria,
    importance: &ComparisonMatrix,
) -> Result<Weighted, CriteriaError> {
    if importance.labels() != problem.names() {
        return Err(CriteriaError::OtherCriteria);
    }
    let criteria = rate(importance);
    let least = Outcome::least(criteria.least_scores(), problem)?;
    let most = criteria.most_minimal().iter().map(|weights| {
        let stage = if *weights == least.weights {
            least.stage.clone()
        } else {
            Stage::combined(problem, weights)?
        };
        Ok(Outcome::most(weights, stage))
    });
    Ok(Weighted { most: most.collect::<Result<_, CriteriaError>>()?, least, criteria })
}

/// The result of [`weighted`].
#[derive(Clone, Debug)]
pub struct Weighted {
    criteria: Rating,
    least: Outcome,
    most: Vec<Outcome>,
}

impl Weighted {
    /// The rating of the criteria. Unless it is unique, the outcome depends on the weights chosen.
    pub fn criteria(&self) -> &Rating {
        &self.criteria
    }

    /// The outcome for the greatest least differentiating weights. Its first scores are the
    /// greatest least differentiating ones; the rest complete the generators of that cone.
    pub fn least(&self) -> &Outcome {
        &self.least
    }

    /// The outcome for each minimal most differentiating weight vector, with all its minimal most
    /// differentiating scores.
    pub fn most(&self) -> &[Outcome] {
        &self.most
    }

    /// Who wins, across the scores of all outcomes.
    pub fn standing(&self) -> Standing {
        let vectors = self.outcomes().flat_map(Outcome::scores);
        Standing::of(self.labels().len(), vectors.flat_map(|scores| scores.iter().enumerate()))
    }

    /// Who wins, across every optimal vector for the outcomes' weights, not only the extreme ones.
    pub fn standing_in_all_optima(&self) -> Standing {
        Standing::across(self.labels().len(), self.outcomes().map(|it| it.stage.rating()))
    }

    /// Fails if a number of the result passes the limit on bits.
    #[doc(hidden)]
    pub fn check_bits(&self, limits: &Limits) -> Result<(), LimitError> {
        self.criteria.check_bits(limits)?;
        self.outcomes().try_for_each(|outcome| {
            outcome.stage.rating().check_bits(limits)?;
            limits.check_bits(outcome.scores.iter().chain([&outcome.weights]).flatten())
        })
    }

    pub(super) fn labels(&self) -> &[String] {
        self.least.stage.rating().labels()
    }

    fn outcomes(&self) -> impl Iterator<Item = &Outcome> {
        [&self.least].into_iter().chain(&self.most)
    }
}

/// One weight vector, and the extreme scores that it leads to.
#[derive(Clone, Debug)]
pub struct Outcome {
    weights: Vector,
    stage: Stage,
    contrast: Radical,
    scores: Vec<Vector>,
}

impl Outcome {
    fn least(weights: &Vector, problem: &Criteria) -> Result<Self, CriteriaError> {
        let stage = Stage::combined(problem, weights)?;
        let rating = stage.rating();
        let greatest = rating.least_scores();
        let others = rating.least_cone().generators().iter().filter(|other| *other != greatest);
        let scores = [greatest].into_iter().chain(others).cloned().collect();
        let contrast = rating.least_contrast().clone();
        Ok(Self { weights: weights.clone(), stage, contrast, scores })
    }

    fn most(weights: &Vector, stage: Stage) -> Self {
        let scores = stage.rating().most_minimal().to_vec();
        let contrast = stage.rating().most_contrast().clone();
        Self { weights: weights.clone(), stage, contrast, scores }
    }

    /// The weights w.
    pub fn weights(&self) -> &Vector {
        &self.weights
    }

    /// The rating of ⊕ w_k·A_k.
    pub fn stage(&self) -> &Stage {
        &self.stage
    }

    /// The contrast that all the scores have.
    pub fn contrast(&self) -> &Radical {
        &self.contrast
    }

    /// At least one vector of scores, each with top score 1.
    pub fn scores(&self) -> &[Vector] {
        &self.scores
    }
}

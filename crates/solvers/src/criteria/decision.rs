//! The result of the methods that need no weights.

use super::{Stage, Standing};
use crate::Rating;
use maxtimes_core::{LimitError, Limits, Radical};

/// The result of [`max_ordering`](super::max_ordering) or
/// [`lexicographic`](super::lexicographic): a rating with one error for each criterion.
#[derive(Clone, Debug)]
pub struct Decision {
    pub(super) method: &'static str,
    pub(super) names: Vec<String>,
    pub(super) errors: Vec<Radical>,
    /// Never empty.
    pub(super) stages: Vec<Stage>,
}

impl Decision {
    /// The rating whose optimal vectors are the method's solutions.
    pub fn rating(&self) -> &Rating {
        self.stages[self.stages.len() - 1].rating()
    }

    /// For each criterion, the largest error x⁻A_k x of any solution x.
    pub fn errors(&self) -> &[Radical] {
        &self.errors
    }

    /// The one stage of max-ordering, or the lexicographic method's stage for each criterion.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// Who wins, across all solutions.
    pub fn standing(&self) -> Standing {
        Standing::across(self.rating().labels().len(), [self.rating()].into_iter())
    }

    /// Fails if a number of the result passes the limit on bits.
    #[doc(hidden)]
    pub fn check_bits(&self, limits: &Limits) -> Result<(), LimitError> {
        self.stages.iter().try_for_each(|stage| stage.rating().check_bits(limits))?;
        limits.check_bits(&self.errors)
    }
}

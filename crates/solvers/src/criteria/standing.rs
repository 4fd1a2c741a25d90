//! Who wins in a set of solutions.

use crate::Rating;
use maxtimes_core::{Radical, Semifield};

/// The alternatives that have the top score, alone or tied, in a set of score vectors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Standing {
    winners: Vec<usize>,
    contenders: Vec<usize>,
}

impl Standing {
    /// Those with the top score in every vector. If there is none, the choice depends on the vector.
    pub fn winners(&self) -> &[usize] {
        &self.winners
    }

    /// Those with the top score in at least one vector.
    pub fn contenders(&self) -> &[usize] {
        &self.contenders
    }

    /// Across all optimal vectors of these ratings of n alternatives.
    pub(super) fn across<'a>(n: usize, ratings: impl Iterator<Item = &'a Rating>) -> Self {
        let ends = ratings.flat_map(|rating| rating.ranges().iter().enumerate());
        Self::of(n, ends.flat_map(|(i, (low, high))| [(i, low), (i, high)]))
    }

    /// From each alternative's scores, in vectors whose top score is 1.
    pub(super) fn of<'a>(n: usize, scores: impl Iterator<Item = (usize, &'a Radical)>) -> Self {
        let (mut always, mut ever) = (vec![true; n], vec![false; n]);
        for (i, score) in scores {
            always[i] &= score.is_one();
            ever[i] |= score.is_one();
        }
        let marked = |marks: Vec<bool>| (0..n).filter(|&i| marks[i]).collect();
        Self { winners: marked(always), contenders: marked(ever) }
    }
}

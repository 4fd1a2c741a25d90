//! The order that all optimal vectors share, arranged for showing.

use fixedbitset::FixedBitSet;
use maxtimes_solvers::Rating;
use std::cmp::Reverse;

pub(crate) struct Order {
    /// Alternatives that always tie, by falling least differentiating score. No group comes after
    /// one that it is certainly above.
    pub(crate) groups: Vec<Vec<usize>>,
    /// For each group, the later groups that never score more than it.
    below: Vec<FixedBitSet>,
}

impl Order {
    pub(crate) fn of(rating: &Rating) -> Self {
        let (scores, n) = (rating.least_scores(), rating.labels().len());
        let at_least = |i, j| rating.always_at_least(i, j);
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for i in 0..n {
            match groups.iter_mut().find(|group| at_least(i, group[0]) && at_least(group[0], i)) {
                Some(group) => group.push(i),
                None => groups.push(vec![i]),
            }
        }
        // Of two with equal scores, one that is certainly above the other is above more in all.
        groups.sort_by_cached_key(|group| {
            let i = group[0];
            Reverse((&scores[i], (0..n).filter(|&j| at_least(i, j)).count(), &rating.ranges()[i].0))
        });
        let below = |g: usize| {
            let mut below = FixedBitSet::with_capacity(groups.len());
            below.extend((g + 1..groups.len()).filter(|&h| at_least(groups[g][0], groups[h][0])));
            below
        };
        Self { below: (0..groups.len()).map(below).collect(), groups }
    }

    /// All alternatives, from the first to the last.
    pub(crate) fn ranked(&self) -> impl Iterator<Item = usize> {
        self.groups.iter().flatten().copied()
    }

    /// The alternatives in later groups that can score more than those of this group.
    pub(crate) fn rivals(&self, group: usize) -> impl Iterator<Item = usize> {
        let open = (group + 1..self.groups.len()).filter(move |&h| !self.below[group][h]);
        open.flat_map(|h| self.groups[h].iter().copied())
    }

    /// For each group, those below it with none in between. Every certain pair follows from these.
    pub(crate) fn steps(&self) -> Vec<Vec<usize>> {
        let steps_from = |below: &FixedBitSet| {
            let (mut left, mut steps) = (below.clone(), Vec::new());
            while let Some(next) = left.minimum() {
                steps.push(next);
                left.remove(next);
                left.difference_with(&self.below[next]);
            }
            steps
        };
        self.below.iter().map(steps_from).collect()
    }

    /// Falling chains of groups that together hold every step and every tie.
    pub(crate) fn chains(&self) -> Vec<Vec<usize>> {
        let mut unused: Vec<_> = self.steps().into_iter().map(Vec::into_iter).collect();
        let mut chains: Vec<Vec<usize>> = Vec::new();
        let mut shown = vec![false; self.groups.len()];
        for top in 0..self.groups.len() {
            while unused[top].len() > 0 || (!shown[top] && self.groups[top].len() > 1) {
                let chain: Vec<usize> =
                    std::iter::successors(Some(top), |&group| unused[group].next()).collect();
                chain.iter().for_each(|&group| shown[group] = true);
                chains.push(chain);
            }
        }
        chains
    }
}

//! The solution sets of a rating.
//!
//! Each is the span of a star, so its distinct normalised columns are its minimal generating set.

use super::Rating;
use crate::{Branch, error::Result};
use maxtimes_core::{Cone, Limit, Limits, Semifield, Vector, sorting};
use std::sync::Arc;

impl<S: Semifield> Rating<S> {
    fn columns(&self) -> &[Vector<S>] {
        let build =
            || self.closure.map_resolving(&self.closure.tops, |r, j| r.column(j).normalize());
        self.columns.get_or_init(build)
    }

    /// The span of g ⊕ floor·weight(g) over the columns g of B.
    fn raised_cone(&self, floor: &Vector<S>, weight: impl Fn(&Vector<S>) -> S) -> Cone<S> {
        let raise = |column: &Vector<S>| {
            let weight = weight(column);
            column.iter().zip(floor).map(|(own, floor)| own.plus(&floor.times(&weight))).collect()
        };
        Cone::from_extreme_rays(self.labels().len(), self.columns().iter().map(raise))
    }

    /// All optimal vectors (Theorem 4).
    #[inline(never)]
    pub fn optimal_cone(&self) -> &Cone<S> {
        let build = || Cone::from_extreme_rays(self.labels().len(), self.columns().to_vec());
        self.optimal_cone.get_or_init(build)
    }

    /// The optimal vectors of least contrast (Theorem 5, with the threshold of Lemma 2).
    ///
    /// A contrast of at most δ means δ⁻¹11ᵀx ≤ x, so they are the span of (δ⁻¹11ᵀ ⊕ B)*. As
    /// 1ᵀB1 = δ, that star is B ⊕ δ⁻¹B11ᵀB, which takes O(n²) exact operations.
    #[inline(never)]
    pub fn least_cone(&self) -> &Cone<S> {
        self.least_cone.get_or_init(|| {
            // The greatest column of a class is that of its lowest member.
            let mut row_maxima = vec![S::zero(); self.labels().len()];
            for (column, members) in self.columns().iter().zip(self.classes()) {
                let scale = members.iter().map(|&j| &column[j]).min().map_or_else(S::one, S::conj);
                for (maximum, entry) in row_maxima.iter_mut().zip(column) {
                    *maximum = maximum.plus(&entry.times(&scale));
                }
            }
            let floor = Vector::from(row_maxima).scale(&self.least_contrast().conj());
            self.raised_cone(&floor, |_| S::one())
        })
    }

    /// The optimal vectors of greatest contrast that lie above no other, in falling lexicographic
    /// order. Every other one lies above one of these.
    #[inline(never)]
    pub fn most_minimal(&self) -> &[Vector<S>] {
        self.most_minimal.get_or_init(|| {
            let top = |&class: &usize| self.closure.tops[class];
            let tops: Vec<usize> = self.summary.minimal_classes.iter().map(top).collect();
            let mut columns = self.closure.columns(&tops);
            sorting::sort_by(&mut columns, |a, b| b.cmp(a));
            columns
        })
    }

    /// The optimal vectors of greatest contrast (Theorem 6), as a union of cones.
    ///
    /// There is one branch for each b_sk = 1/Δ, ordered by k and then s: the optimal vectors with
    /// x_k = Δ·x_s, spanned by B ⊕ Δ·b_k·b_s for column b_k and row b_s. If Δ is one, all scores
    /// are equal and only the first branch is given.
    ///
    /// # Errors
    /// If the branches have more generators in all than the limit on items.
    #[inline(never)]
    pub fn most_branches(&self, limits: &Limits) -> Result<Vec<Branch<S>>> {
        let contrast = self.most_contrast();
        let floor = contrast.conj();
        let per_class = if contrast.is_one() { 1 } else { usize::MAX };
        let (mut branches, mut generators) = (Vec::new(), 0);
        limits.check(Limit::Items, self.summary.lowest_places.len())?;
        for &(low, high) in &self.summary.lowest_places {
            let column = &self.columns()[high];
            let scoring = |class: usize, score: &S| -> Vec<usize> {
                let members = self.classes()[class].iter().copied();
                members.filter(|&i| column[i] == *score).take(per_class).collect()
            };
            let (bottoms, tops) = (scoring(low, &floor), scoring(high, &S::one()));
            let cone = Arc::new(self.raised_cone(column, |g| g[bottoms[0]].times(contrast)));
            generators += bottoms.len() * tops.len() * cone.generators().len();
            limits.check(Limit::Items, generators)?;
            for &row in &bottoms {
                branches.extend(tops.iter().map(|&column| Branch {
                    row,
                    column,
                    cone: cone.clone(),
                }));
            }
        }
        sorting::sort_by_key(&mut branches, |branch| (branch.column, branch.row));
        Ok(branches)
    }
}

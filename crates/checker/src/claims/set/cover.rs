//! Whether a union of cones covers a cone.
//!
//! Several cones can cover one that none of them includes: {x₁ ≥ x₂} and {x₁ ≤ x₂} cover the plane.
//! Comparing generators would then give a wrong answer, so the space is searched instead.
//!
//! A regular x is in a cone exactly when each i has a generator g with g_i ≠ 0 and
//! x_j/x_i ≥ g_j/g_i for all j. The search splits the space along one such inequality at a time,
//! until every membership is the same throughout a region. It is exponential at worst.

use crate::claims::budget::Budget;
use maxtimes_core::{BigRational, Cone, LimitError, Semifield, Vector};

/// A vector of `cone` that is in none of the `rivals`, if there is one.
pub(super) fn uncovered<S: Semifield>(
    cone: &Cone<S>,
    rivals: &[&Cone<S>],
    budget: &mut Budget,
) -> Result<Option<Vector<S>>, LimitError> {
    if rivals.contains(&cone) || rivals.iter().any(|rival| rival.includes(cone)) {
        return Ok(None);
    }
    let largest = |i: usize| cone.generators().iter().map(|g| g[i].clone()).max();
    let sum: Vector<S> =
        (0..cone.dimension()).map(|i| largest(i).unwrap_or_else(S::zero)).collect();
    let is_outside = |x: &&Vector<S>| !rivals.iter().any(|rival| rival.contains(x));
    if let Some(x) = cone.generators().iter().chain([&sum]).find(is_outside) {
        return Ok(Some(x.clone()));
    }

    // The rivals are closed, and the vectors with no more zeros than `sum` are dense in the cone,
    // so it is enough to look among those. Only generators with the same zeros can combine to one.
    let support: Vec<usize> = (0..sum.len()).filter(|i| !sum[*i].is_zero()).collect();
    let restricted = |cone: &Cone<S>| -> Vec<Vector<S>> {
        let fits = |g: &&Vector<S>| g.iter().zip(&sum).all(|(g, s)| g.is_zero() || !s.is_zero());
        let restrict = |g: &Vector<S>| support.iter().map(|i| g[*i].clone()).collect();
        cone.generators().iter().filter(fits).map(restrict).collect()
    };
    let rivals: Vec<_> = rivals.iter().map(|rival| restricted(rival)).collect();
    let found = search(support.len(), &restricted(cone), &rivals, budget)?;
    Ok(found.map(|point| {
        let mut x = vec![S::zero(); sum.len()];
        support.iter().zip(point).for_each(|(i, entry)| x[*i] = entry);
        Vector::from(x).normalize()
    }))
}

fn search<S: Semifield>(
    dimension: usize,
    cone: &[Vector<S>],
    rivals: &[Vec<Vector<S>>],
    budget: &mut Budget,
) -> Result<Option<Vec<S>>, LimitError> {
    // A region takes dimension² bounds, so a large one counts as several items.
    let cost = (dimension * dimension).div_ceil(16);
    budget.spend(cost)?;
    let mut pending = vec![Region::everything(dimension)];
    while let Some(region) = pending.pop() {
        let outside = rivals.iter().map(|rival| region.membership(rival).negated());
        match Truth::all([region.membership(cone)].into_iter().chain(outside)) {
            Truth::Always => return Ok(Some(region.point())),
            Truth::Never => {}
            Truth::DependsOn(i, j, ratio) => {
                budget.spend(2 * cost)?;
                pending.push(region.with(j, i, &(ratio.conj(), true)));
                pending.push(region.with(i, j, &(ratio, false)));
            }
        }
    }
    Ok(None)
}

/// Whether something holds in a region.
enum Truth<S> {
    Always,
    Never,
    /// Not known before it is known whether x_i/x_j is at least this.
    DependsOn(usize, usize, S),
}

impl<S> Truth<S> {
    fn negated(self) -> Self {
        match self {
            Self::Always => Self::Never,
            Self::Never => Self::Always,
            open => open,
        }
    }

    fn all(answers: impl Iterator<Item = Self>) -> Self {
        let mut result = Self::Always;
        for answer in answers {
            match (&result, answer) {
                (_, Self::Never) => return Self::Never,
                (Self::Always, answer) => result = answer,
                _ => {}
            }
        }
        result
    }

    fn any(answers: impl Iterator<Item = Self>) -> Self {
        Self::all(answers.map(Self::negated)).negated()
    }
}

/// A lower bound on a ratio, and whether it is strict. The greater pair is the tighter bound.
type Bound<S> = (S, bool);

/// The regular vectors that obey a lower bound on each x_i/x_j. The bounds are consistent, and
/// each is the tightest that follows from all of them.
struct Region<S>(Vec<Vec<Bound<S>>>);

impl<S: Semifield> Region<S> {
    fn everything(dimension: usize) -> Self {
        let bound = |i, j| (if i == j { S::one() } else { S::zero() }, false);
        Self((0..dimension).map(|i| (0..dimension).map(|j| bound(i, j)).collect()).collect())
    }

    /// The part of the region with a further bound on x_i/x_j, which the region does not rule out.
    fn with(&self, i: usize, j: usize, bound: &Bound<S>) -> Self {
        let chain = |a: &Bound<S>, b: &Bound<S>| (a.0.times(&b.0), a.1 || b.1);
        let tightened = |row: &Vec<Bound<S>>| {
            let to_j = chain(&row[i], bound);
            row.iter().zip(&self.0[j]).map(|(old, on)| chain(&to_j, on).max(old.clone())).collect()
        };
        Self(self.0.iter().map(tightened).collect())
    }

    fn at_least(&self, i: usize, j: usize, ratio: S) -> Truth<S> {
        if self.0[i][j].0 >= ratio {
            Truth::Always
        } else if self.0[j][i] >= (ratio.conj(), true) {
            Truth::Never
        } else {
            Truth::DependsOn(i, j, ratio)
        }
    }

    fn membership(&self, generators: &[Vector<S>]) -> Truth<S> {
        let places = || 0..self.0.len();
        Truth::all(places().map(|i| {
            let meets_at_i =
                |g: &Vector<S>| Truth::all(places().map(|j| self.at_least(j, i, g[j].over(&g[i]))));
            Truth::any(generators.iter().filter(|g| !g[i].is_zero()).map(meets_at_i))
        }))
    }

    /// As the bounds are tightest, entries that obey those among themselves always extend.
    fn point(&self) -> Vec<S> {
        let step = S::from_rational(&BigRational::from_integer(2.into())).unwrap_or_else(S::one);
        let mut x: Vec<S> = Vec::new();
        for k in 0..self.0.len() {
            let low = (0..k).map(|j| self.0[k][j].0.times(&x[j])).filter(|y| !y.is_zero()).max();
            let high = (0..k).map(|j| x[j].over(&self.0[j][k].0)).filter(|y| !y.is_zero()).min();
            x.push(match (low, high) {
                (Some(low), Some(high)) => low.times(&high).root(2),
                (Some(low), None) => low.times(&step),
                (None, Some(high)) => high.over(&step),
                (None, None) => S::one(),
            });
        }
        x
    }
}

//! Sets of vectors: unions of cones.

mod cover;

use super::{budget::Budget, value::generator_matrix};
use maxtimes_core::{Cone, LimitError, Matrix, Semifield, ShapeError, Vector};

/// Which vectors of a cone belong to a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Admits {
    /// A span.
    All,
    /// Eigenvectors.
    NonZero,
    /// Those with a zero only where the whole cone has one: the regular solutions of an
    /// optimisation problem, and their images.
    FullSupport,
}

/// A union of at least one cone, all of one dimension.
pub(super) struct Set<S> {
    parts: Vec<(Cone<S>, Admits)>,
}

impl<S: Semifield> Set<S> {
    pub(super) fn new(cone: Cone<S>, admits: Admits) -> Self {
        Self { parts: vec![(cone, admits)] }
    }

    /// The regular vectors of these cones, of which there is at least one.
    pub(super) fn solutions(cones: impl Iterator<Item = Cone<S>>) -> Self {
        Self { parts: cones.map(|cone| (cone, Admits::FullSupport)).collect() }.without_repeats()
    }

    /// The union of at least one set.
    pub(super) fn union(sets: &[impl AsRef<Self>]) -> Result<Self, ShapeError> {
        let parts: Vec<_> = sets.iter().flat_map(|set| &set.as_ref().parts).cloned().collect();
        let union = Self { parts };
        let fits = |cone: &Cone<S>| ShapeError::expect_length(union.dimension(), cone.dimension());
        union.cones().try_for_each(fits)?;
        Ok(union.without_repeats())
    }

    /// Sorting also makes a set's text independent of the order in which its cones were found.
    fn without_repeats(mut self) -> Self {
        self.parts.sort_by(|(a, _), (b, _)| b.generators().cmp(a.generators()));
        self.parts.dedup();
        self
    }

    pub(super) fn dimension(&self) -> usize {
        self.parts[0].0.dimension()
    }

    pub(super) fn cones(&self) -> impl Iterator<Item = &Cone<S>> {
        self.parts.iter().map(|(cone, _)| cone)
    }

    /// Each cone as a set of its own.
    pub(super) fn split(&self) -> impl Iterator<Item = Self> {
        self.parts.iter().map(|part| Self { parts: vec![part.clone()] })
    }

    pub(super) fn generators(&self) -> impl Iterator<Item = &Vector<S>> {
        self.cones().flat_map(Cone::generators)
    }

    pub(super) fn contains(&self, x: &Vector<S>) -> bool {
        self.cones_admitting(x).any(|cone| cone.contains(x))
    }

    /// If a cone has a vector between the two, its greatest one below `high` is such a vector.
    pub(super) fn has_member_between(&self, low: &[S], high: &[S]) -> bool {
        self.cones().any(|cone| {
            let mut greatest = vec![S::zero(); high.len()];
            for g in cone.generators() {
                let room = g.iter().zip(high).filter(|(g, _)| !g.is_zero());
                let factor = room.map(|(g, high)| high.over(g)).min().unwrap_or_else(S::zero);
                greatest.iter_mut().zip(g.iter()).for_each(|(x, g)| *x = x.plus(&factor.times(g)));
            }
            low.iter().zip(&greatest).all(|(low, x)| low <= x) && self.contains(&greatest.into())
        })
    }

    /// The cones whose vectors are members if they have the zeros of `x`.
    pub(super) fn cones_admitting(&self, x: &Vector<S>) -> impl Iterator<Item = &Cone<S>> {
        let fills =
            |g: &Vector<S>| g.iter().zip(x.iter()).all(|(g, x)| g.is_zero() || !x.is_zero());
        let admitting = self.parts.iter().filter(move |(cone, admits)| match admits {
            Admits::All => true,
            Admits::NonZero => !x.is_zero(),
            Admits::FullSupport => cone.generators().iter().all(fills),
        });
        admitting.map(|(cone, _)| cone)
    }

    /// The set of all Ax. An Au of full support stays the same when a small enough vector of full
    /// support is added to u, so such vectors map onto those of the image. Au is zero for some
    /// u other than zero exactly when it is for a generator.
    pub(super) fn image(&self, a: &Matrix<S>) -> Result<Self, ShapeError> {
        let part = |(cone, admits): &(Cone<S>, Admits)| {
            let images = a.times(&generator_matrix(cone))?;
            let reaches_zero = *admits == Admits::NonZero && !images.is_column_regular();
            Ok((Cone::span(&images), if reaches_zero { Admits::All } else { *admits }))
        };
        let parts = self.parts.iter().map(part).collect::<Result<_, ShapeError>>()?;
        Ok(Self { parts }.without_repeats())
    }

    /// A vector in one of this set's cones and in none of `other`'s, if there is one.
    pub(super) fn vector_outside(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Option<Vector<S>>, LimitError> {
        let rivals: Vec<&Cone<S>> = other.cones().collect();
        for cone in self.cones() {
            if let Some(x) = cover::uncovered(cone, &rivals, budget)? {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }
}

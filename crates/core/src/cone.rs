//! Finitely generated cones: the sets of all combinations u₁g₁ ⊕ … ⊕ u_m g_m.

use crate::{Logs, Matrix, Radical, Semifield, ShapeError, Vector, sorting};
use serde::{Serialize, Serializer};

/// The span of finitely many vectors.
///
/// A cone has one minimal generating set up to scaling. It is held with each vector's largest
/// entry one, in falling lexicographic order, so `==` is equality of sets. It serialises as that
/// list of vectors.
///
/// ```
/// use maxtimes_core::{Cone, Matrix};
///
/// let columns: Matrix = "2, 1, 2; 1, 2, 2".parse()?;
/// let cone = Cone::span(&columns);
/// assert_eq!(cone.generators().len(), 2);
/// assert!(cone.contains(&columns.column(2)));
/// # Ok::<(), maxtimes_core::ShapeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cone<S = Radical> {
    dimension: usize,
    generators: Vec<Vector<S>>,
}

impl<S: Semifield> Cone<S> {
    /// The span of a matrix's columns.
    pub fn span(columns: &Matrix<S>) -> Self {
        Self::minimal(columns.shape().0, columns.columns())
    }

    /// The span of vectors that each have `dimension` entries. For m vectors this takes
    /// O(m²·dimension) float operations, and exact ones where a vector is redundant or nearly so.
    ///
    /// # Errors
    /// If a vector has another length.
    pub fn generated_by(dimension: usize, vectors: Vec<Vector<S>>) -> Result<Self, ShapeError> {
        vectors.iter().try_for_each(|x| ShapeError::expect_length(dimension, x.len()))?;
        Ok(Self::minimal(dimension, vectors.into_iter()))
    }

    /// For the solvers, which have proved that each vector is extreme. Not part of the stable API.
    #[doc(hidden)]
    pub fn from_extreme_rays(dimension: usize, rays: impl IntoIterator<Item = Vector<S>>) -> Self {
        let rays = rays.into_iter().filter(|x| !x.is_zero());
        let mut generators: Vec<_> = rays.map(|x| x.normalize()).collect();
        sorting::sort_by(&mut generators, |a, b| b.cmp(a));
        generators.dedup();
        Self { dimension, generators }
    }

    /// Among vectors of which no two are collinear, those that are not in the span of the others
    /// are the extreme rays, and generate the cone.
    fn minimal(dimension: usize, vectors: impl Iterator<Item = Vector<S>>) -> Self {
        let mut rays = Self::from_extreme_rays(dimension, vectors).generators;
        let logs = Logs::of(rays.iter().flatten());
        let with_logs = || rays.iter().zip(logs.values().chunks(dimension.max(1))).enumerate();
        let mut extreme = with_logs()
            .map(|(k, ray)| {
                let others = with_logs().filter(|(l, _)| *l != k).map(|(_, other)| other);
                !is_combination(ray, others, 4.0 * logs.error())
            })
            .collect::<Vec<bool>>()
            .into_iter();
        rays.retain(|_| extreme.next() == Some(true));
        Self { dimension, generators: rays }
    }

    /// The number of entries in each vector.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The minimal generating set.
    pub fn generators(&self) -> &[Vector<S>] {
        &self.generators
    }

    /// Whether `x` is a combination of the generators. A vector of another length is not.
    pub fn contains(&self, x: &Vector<S>) -> bool {
        if x.len() != self.dimension {
            return false;
        }
        let (own, logs) = (Logs::of(x), Logs::of(self.generators.iter().flatten()));
        let generators = self.generators.iter().zip(logs.values().chunks(self.dimension.max(1)));
        is_combination((x, own.values()), generators, 2.0 * (own.error() + logs.error()))
    }

    /// Whether every vector of `other` is in this cone.
    pub fn includes(&self, other: &Self) -> bool {
        self.dimension == other.dimension && other.generators.iter().all(|x| self.contains(x))
    }
}

/// A vector with the logarithms of its entries.
type Estimated<'a, S> = (&'a Vector<S>, &'a [f64]);

/// The largest multiple of g below x meets x where x_i/g_i is least, and x is a combination exactly
/// when these places cover all its non-zero entries. `margin` bounds the error of the difference
/// of two estimated quotients, so a place further than that from the least is not one of them.
fn is_combination<'a, S: Semifield>(
    (x, x_logs): Estimated<'_, S>,
    generators: impl Iterator<Item = Estimated<'a, S>> + Clone,
    margin: f64,
) -> bool {
    crate::interrupt::checkpoint();
    let close_places = |logs: &'a [f64]| {
        // Where g_i is zero the quotient is +∞ or NaN, and passes neither test.
        let quotients = || x_logs.iter().zip(logs).map(|(x, g)| x - g);
        let least = quotients().fold(f64::INFINITY, |least, q| if q < least { q } else { least });
        let threshold = if least.is_finite() { least + margin } else { f64::NAN };
        let all = x_logs.iter().zip(logs).enumerate();
        all.filter(move |(_, (x, g))| *x - *g <= threshold).map(|(i, _)| i)
    };
    let mut covered: Vec<bool> = x.iter().map(S::is_zero).collect();
    let mut possible = covered.clone();
    generators.clone().flat_map(|(_, logs)| close_places(logs)).for_each(|i| possible[i] = true);
    if possible.contains(&false) {
        return false;
    }
    for (g, logs) in generators {
        if close_places(logs).all(|i| covered[i]) {
            continue;
        }
        let quotients: Vec<(usize, S)> =
            close_places(logs).map(|i| (i, x[i].over(&g[i]))).collect();
        let least = quotients.iter().map(|(_, quotient)| quotient).min();
        for (i, quotient) in &quotients {
            covered[*i] |= Some(quotient) == least;
        }
    }
    !covered.contains(&false)
}

impl<S: Semifield> Serialize for Cone<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.generators.serialize(serializer)
    }
}

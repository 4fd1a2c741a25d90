//! Theorems 4 to 6 as one result.

mod bounds;
mod cones;
mod record;
mod scores;
mod summary;

pub use bounds::rate_bounded;

use crate::{Radius, SolveError, error::Result, graph, radius::Spectrum, star::Closure};
use maxtimes_core::{
    ComparisonMatrix, Cone, LimitError, Limits, Matrix, Radical, Semifield, Vector,
};
use std::sync::OnceLock;
use summary::Summary;

/// Rates alternatives: finds every x that minimises the worst ratio a_ij·x_j/x_i between a
/// judgment and the scores.
///
/// The least such error is the spectral radius λ, and the optimal vectors are the span of
/// B = (A/λ)* (Theorem 4). This takes O(n³) float operations and O(n²) memory. Exact arithmetic is
/// spent on O(n) entries of B and on whatever ties with them.
///
/// ```
/// use maxtimes_core::ComparisonMatrix;
///
/// let a = "1, 1/3, 1/2, 1/3; 3, 1, 4, 1; 2, 1/4, 1, 2; 3, 1, 1/2, 1".parse()?;
/// let rating = maxtimes_solvers::rate(&ComparisonMatrix::new(a)?);
/// assert_eq!(rating.lambda().to_string(), "2");
/// assert_eq!(rating.least_scores().to_string(), "(1/3, 1, 1/2, 1/2)");
/// assert_eq!(rating.most_scores().to_string(), "(1/6, 1, 1/2, 1/2)");
/// assert!(rating.always_at_least(1, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rate(judgments: &ComparisonMatrix) -> Rating {
    rate_owned(judgments.clone())
}

/// The same as [`rate`], without a copy of the matrix.
#[doc(hidden)]
pub fn rate_owned(judgments: ComparisonMatrix) -> Rating {
    let (labels, matrix) = judgments.into_parts();
    let rating = Spectrum::of(&matrix).and_then(|found| Rating::assemble(matrix, found, None));
    Rating { labels: labels.into(), ..rating.expect("comparisons are square and connected") }
}

/// All optimal score vectors of a matrix, and what they have in common.
///
/// Below, B = (A/λ)*, or (A/λ ⊕ C)* under bounds C. A regular x is optimal exactly when Bx ≤ x, that
/// is when b_ij ≤ x_i/x_j for all i and j, and column j attains this bound. Scores are scaled so
/// that the highest is one, and a vector's *contrast* is its highest score over its lowest.
///
/// Results with n² entries are built on first use. A rating serialises as its exact
/// [`record`](Self::record).
#[derive(Clone, Debug)]
pub struct Rating<S = Radical> {
    /// Numbers, unless set.
    labels: OnceLock<Vec<String>>,
    /// A and C, if there are bounds. The closure is then that of A ⊕ λC.
    bounded: Option<(Matrix<S>, Matrix<S>)>,
    closure: Closure<S>,
    radius: Radius<S>,
    cycle: Vec<usize>,
    summary: Summary<S>,
    /// Column by column.
    order: OnceLock<Vec<Vec<bool>>>,
    star: OnceLock<Matrix<S>>,
    /// One column of B for each class, with largest entry one.
    columns: OnceLock<Vec<Vector<S>>>,
    optimal_cone: OnceLock<Cone<S>>,
    least_cone: OnceLock<Cone<S>>,
    most_minimal: OnceLock<Vec<Vector<S>>>,
}

impl<S: Semifield> Rating<S> {
    /// Rates any strongly connected matrix as it stands, reciprocal or not, at the cost of
    /// [`rate`]. The alternatives are called "1", "2", …
    ///
    /// # Errors
    /// If the matrix is not square, has no cycle or is [reducible](SolveError::Reducible).
    #[inline(never)]
    pub fn of(a: &Matrix<S>) -> Result<Self> {
        Self::assemble(a.clone(), Spectrum::of(a)?, None)
    }

    #[inline(never)]
    fn assemble(
        matrix: Matrix<S>,
        spectrum: Spectrum<S>,
        bounded: Option<(Matrix<S>, Matrix<S>)>,
    ) -> Result<Self> {
        let (order, lambda) = (matrix.order()?, spectrum.radius.value().clone());
        if lambda.is_zero() {
            return Err(SolveError::NoCycle);
        }
        if let [first, second, ..] = &spectrum.components[..] {
            return Err(SolveError::Reducible { from: first.nodes[0], to: second.nodes[0] });
        }
        let (closure, radius) = Closure::new(matrix, spectrum, lambda);
        let cycle = match &bounded {
            None => radius.critical_cycle().to_vec(),
            Some((a, _)) => graph::first_cycle(order, radius.critical_arcs(), |i, j| {
                a[(i, j)] == closure.matrix[(i, j)]
            }),
        };
        Ok(Self {
            labels: OnceLock::new(),
            summary: Summary::of(&closure),
            bounded,
            closure,
            radius,
            cycle,
            order: OnceLock::new(),
            star: OnceLock::new(),
            columns: OnceLock::new(),
            optimal_cone: OnceLock::new(),
            least_cone: OnceLock::new(),
            most_minimal: OnceLock::new(),
        })
    }

    /// The same rating with one label for each alternative.
    pub(crate) fn labelled(self, labels: &[String]) -> Self {
        Self { labels: labels.to_vec().into(), ..self }
    }

    /// The names of the alternatives.
    pub fn labels(&self) -> &[String] {
        let count = self.closure.class_of.len();
        self.labels.get_or_init(|| (1..=count).map(|number| number.to_string()).collect())
    }

    /// The matrix A that was rated.
    pub fn matrix(&self) -> &Matrix<S> {
        self.bounded.as_ref().map_or(&self.closure.matrix, |(a, _)| a)
    }

    /// The matrix C that demands x_i ≥ c_ij·x_j, if there are bounds.
    pub fn bounds(&self) -> Option<&Matrix<S>> {
        self.bounded.as_ref().map(|(_, bounds)| bounds)
    }

    /// The least error: no scores within the bounds fit every judgment by a smaller factor.
    pub fn lambda(&self) -> &S {
        self.radius.value()
    }

    /// A cycle that forces the error: the product of its k judgments and of its bounds is λᵏ, with
    /// k ≥ 1. `[i, j, k]` stands for the entries (i, j), (j, k) and (k, i).
    pub fn critical_cycle(&self) -> &[usize] {
        &self.cycle
    }

    /// Whether a bound rather than a judgment limits x_j/x_i: c_ij > a_ij/λ.
    ///
    /// # Panics
    /// If there is no such alternative.
    pub fn is_bound(&self, i: usize, j: usize) -> bool {
        self.matrix()[(i, j)] != self.closure.matrix[(i, j)]
    }

    /// The (i, j) of every entry of A/λ ⊕ C on a cycle of product one, in rising order.
    pub fn critical_arcs(&self) -> &[(usize, usize)] {
        self.radius.critical_arcs()
    }

    /// All alternatives, grouped so that scores within a group have the same ratios in every
    /// optimal vector; that is, by collinear columns of B. All in rising order.
    pub fn classes(&self) -> &[Vec<usize>] {
        &self.closure.classes
    }

    /// Whether there is one optimal vector, up to scale.
    pub fn is_unique(&self) -> bool {
        self.classes().len() == 1
    }

    /// The lowest and the highest score of each alternative: min_j b_ij and 1/max_j b_ji. With the
    /// top score x_j = 1 we have x_i ≥ b_ij, and always 1 ≥ x_j ≥ b_ji·x_i; columns attain both.
    pub fn ranges(&self) -> &[(S, S)] {
        &self.summary.ranges
    }

    /// The least contrast of an optimal vector, δ = max b_ij (Theorem 5).
    pub fn least_contrast(&self) -> &S {
        &self.summary.least_contrast
    }

    /// The greatest optimal vector, (1ᵀB)⁻. Its contrast is the least.
    pub fn least_scores(&self) -> &Vector<S> {
        &self.summary.least_scores
    }

    /// The greatest contrast of an optimal vector, Δ = 1/min b_ij (Theorem 6).
    pub fn most_contrast(&self) -> &S {
        &self.summary.most_contrast
    }

    /// The first of [`most_minimal`](Self::most_minimal), without building the others.
    pub fn most_scores(&self) -> &Vector<S> {
        &self.summary.most_scores
    }

    /// Whether x_i ≥ x_j in every optimal vector, which is so exactly when b_ij ≥ 1. The first call
    /// settles all pairs.
    ///
    /// # Panics
    /// If there is no such alternative.
    #[inline(never)]
    pub fn always_at_least(&self, i: usize, j: usize) -> bool {
        let settle = || {
            let all: Vec<usize> = (0..self.labels().len()).collect();
            self.closure.map_resolving(&all, |resolver, j| {
                all.iter().map(|&i| resolver.reaches_one(i, j)).collect()
            })
        };
        self.order.get_or_init(settle)[j][i]
    }

    /// Fails if a number of the [`record`](Self::record) passes the limit on bits.
    #[doc(hidden)]
    #[inline(never)]
    pub fn check_bits(&self, limits: &Limits) -> Result<(), LimitError> {
        let ends = self.ranges().iter().flat_map(|(low, high)| [low, high]);
        let scalars = [self.lambda(), self.least_contrast(), self.most_contrast()];
        limits.check_bits(ends.chain(self.most_scores()).chain(scalars))
    }

    /// B.
    #[inline(never)]
    pub fn star(&self) -> &Matrix<S> {
        self.star.get_or_init(|| self.closure.to_matrix())
    }
}

impl Rating {
    /// The paths of a certificate, with nodes counted from 0: the forest of predecessors, and the
    /// tree of successors for each of its roots. Only a fault in the solver gives `None`.
    #[doc(hidden)]
    pub fn paths(&self) -> Option<(Vec<usize>, Vec<Vec<usize>>)> {
        let forest = self.closure.forest_of(self.least_scores())?;
        let roots: Vec<usize> = (0..forest.len()).filter(|&j| forest[j] == j).collect();
        Some((forest, self.closure.trees_towards(&roots)?))
    }
}

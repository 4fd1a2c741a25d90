//! The exact results for one matrix, which every part of an answer is measured against.

use super::{
    error::CheckError,
    gauge::{Gauge, is_additive},
    magnitude::{self, Measured},
    options::Options,
};
use maxtimes_core::{Algebra, Matrix, Semifield};
use maxtimes_solvers::Normalised;
use std::cell::{Cell, OnceCell};

pub(crate) struct Reference<'a, S> {
    pub(super) matrix: &'a Matrix<S>,
    pub(super) gauge: Gauge<S>,
    pub(crate) lambda: S,
    /// The magnitude of λ, in max-plus.
    pub(super) lambda_size: f64,
    /// Until the star is built.
    solved: Cell<Option<Normalised<'a, S>>>,
    star: OnceCell<Option<(Matrix<S>, Vec<usize>)>>,
    paths: OnceCell<Paths>,
}

/// In max-plus, the magnitudes of the star's entries.
pub(super) struct Paths {
    pub(super) star: Measured,
    /// For each node, the most that cancels on a path to or from it, and the heaviest such path.
    cancelled: Vec<f64>,
    heaviest: Vec<f64>,
    largest: f64,
}

impl Paths {
    /// The magnitude that each entry of a vector brings to an inequality. It allows for rounding
    /// only: of the entry itself, and of the sums that lead to it.
    pub(super) fn own_sizes<S: Semifield>(&self, gauge: &Gauge<S>, y: &[f64]) -> Vec<f64> {
        let own = magnitude::own_sizes(y, &|i| self.heaviest[i], self.largest);
        own.iter()
            .zip(&self.cancelled)
            .map(|(own, lost)| gauge.options.rounding(own.max(*lost)))
            .collect()
    }
}

impl<'a, S: Semifield> Reference<'a, S> {
    pub(crate) fn new(
        algebra: Algebra,
        matrix: &'a Matrix<S>,
        options: &Options,
    ) -> Result<Self, CheckError> {
        let solved = Normalised::of(matrix)?;
        let given = is_additive::<S>().then(|| Measured::given(matrix));
        let gauge =
            Gauge::new(algebra, options, &mut given.iter().flat_map(|a| &a.sizes).copied())?;
        let lambda_size = given.map_or(0.0, |a| a.of_radius(matrix, solved.radius(), options));
        let (star, paths) = (OnceCell::new(), OnceCell::new());
        let (lambda, solved) = (solved.radius().value().clone(), Cell::new(Some(solved)));
        Ok(Self { matrix, gauge, lambda, lambda_size, solved, star, paths })
    }

    /// `None` in max-times, where every error is relative to the result itself.
    pub(super) fn paths(&self) -> Option<&Paths> {
        let star = self.star().ok().filter(|_| is_additive::<S>())?;
        Some(self.paths.get_or_init(|| {
            let arcs = Measured::given(self.matrix).less(self.lambda.to_f64(), self.lambda_size);
            let star = arcs.of_paths(magnitude::doubles(star.entries()), self.gauge.reach());
            let largest = magnitude::largest(star.sizes.iter().copied());
            let cancelled = star.by_node(|value, size| size - magnitude::size(value));
            Paths { cancelled, heaviest: star.by_node(|value, _| value), largest, star }
        }))
    }

    /// B = (A/λ)*, built on first use.
    pub(crate) fn star(&self) -> Result<&Matrix<S>, CheckError> {
        self.star_and_generators().map(|(star, _)| star)
    }

    /// B, and one of each set of its collinear columns. Those are its minimal generators.
    pub(super) fn star_and_generators(&self) -> Result<&(Matrix<S>, Vec<usize>), CheckError> {
        let star = self.star.get_or_init(|| self.solved.take()?.into_star());
        star.as_ref().ok_or(CheckError::NoCycle)
    }

    /// δ = max b_ij. Every optimal x has x_i/x_j ≥ b_ij, and (1ᵀB)⁻ has no larger ratio; neither
    /// step needs B to be free of zeros.
    pub(crate) fn least_contrast(&self) -> Result<S, CheckError> {
        Ok(self.star()?.entries().iter().max().map_or_else(S::one, S::clone))
    }

    /// Δ = 1/min b_ij, as x_j/x_i ≤ 1/b_ij with equality in column j of B.
    pub(crate) fn most_contrast(&self) -> Result<S, CheckError> {
        let smallest = self.star()?.entries().iter().min().filter(|entry| !entry.is_zero());
        smallest.map(S::conj).ok_or(CheckError::UnboundedContrast)
    }
}

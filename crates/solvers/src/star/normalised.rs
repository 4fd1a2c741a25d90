//! λ first, and (A/λ)* if it is asked for.

use super::Closure;
use crate::{
    Radius,
    error::Result,
    graph_radius,
    radius::{Spectrum, graph_if_sparse, unlimited},
};
use maxtimes_core::{Matrix, Semifield};

/// The spectral radius λ, with what finding it leaves for (A/λ)*.
pub struct Normalised<'a, S> {
    matrix: &'a Matrix<S>,
    solved: Solved<S>,
}

enum Solved<S> {
    Dense(Spectrum<S>),
    /// Much quicker, in case the star is never asked for.
    Sparse(Radius<S>),
}

impl<'a, S: Semifield> Normalised<'a, S> {
    /// # Errors
    /// If the matrix is not square.
    #[inline(never)]
    pub fn of(matrix: &'a Matrix<S>) -> Result<Self> {
        let solved = match graph_if_sparse(matrix) {
            Some(graph) => Solved::Sparse(graph_radius(&graph, &unlimited())?),
            None => Solved::Dense(Spectrum::of(matrix)?),
        };
        Ok(Self { matrix, solved })
    }

    /// λ, with the critical graph.
    pub fn radius(&self) -> &Radius<S> {
        match &self.solved {
            Solved::Dense(Spectrum { radius, .. }) | Solved::Sparse(radius) => radius,
        }
    }

    /// (A/λ)*, and the first of each class of its collinear columns; `None` if λ is zero.
    #[inline(never)]
    pub fn into_star(self) -> Option<(Matrix<S>, Vec<usize>)> {
        let lambda = Some(self.radius().value().clone()).filter(|lambda| !lambda.is_zero())?;
        let spectrum = match self.solved {
            Solved::Dense(spectrum) => spectrum,
            Solved::Sparse(_) => Spectrum::of(self.matrix).expect("it was solved once already"),
        };
        let closure = Closure::new(self.matrix.clone(), spectrum, lambda).0;
        Some((closure.to_matrix(), closure.classes.iter().map(|class| class[0]).collect()))
    }
}

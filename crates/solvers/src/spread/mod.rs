//! Minimising and maximising q⁻x(Ax)⁻p.

mod covers;
mod max;
mod min;

pub use max::{Branch, MaxSpread, max_spread};
pub use min::{MinSpread, min_spread};

use crate::{SolveError, error::Result};
use maxtimes_core::{Matrix, Semifield, ShapeError, Vector};

/// What both lemmas ask of their operands.
fn check_operands<S: Semifield>(a: &Matrix<S>, p: &Vector<S>, q: &Vector<S>) -> Result<()> {
    if a.entries().is_empty() {
        return Err(ShapeError::Empty.into());
    }
    ShapeError::expect_length(a.shape().0, p.len())?;
    ShapeError::expect_length(a.shape().1, q.len())?;
    q.iter().position(S::is_zero).map_or(Ok(()), |index| Err(SolveError::ZeroInQ { index }))
}

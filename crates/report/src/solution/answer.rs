//! What `solve` found.

use maxtimes_core::{Cone, LimitError, Limits, Matrix, Semifield, Vector};
use maxtimes_solvers::{MaxSpread, MinSpread, Radius, Solution};

pub enum Answer<S: Semifield> {
    Radius(Radius<S>),
    Ratio(Radius<S>),
    CycleTimes(Vector<S>),
    Star(Matrix<S>),
    Eigen(Solution<S>),
    MinQuadratic(Solution<S>),
    MinSpread { solution: MinSpread<S>, cone: Cone<S>, enumerate: bool },
    MaxSpread(MaxSpread<S>),
}

impl<S: Semifield> Answer<S> {
    pub(super) fn problem(&self) -> &'static str {
        match self {
            Self::Radius(_) => "radius",
            Self::Ratio(_) => "ratio",
            Self::CycleTimes(_) => "cycle-times",
            Self::Star(_) => "star",
            Self::Eigen(_) => "eigen",
            Self::MinQuadratic(_) => "min-quadratic",
            Self::MinSpread { .. } => "min-spread",
            Self::MaxSpread(_) => "max-spread",
        }
    }

    /// Fails if a number that would be shown is too long.
    pub fn check_bits(&self, limits: &Limits) -> Result<(), LimitError> {
        let with_cone = |value: &S, cone: &Cone<S>| {
            limits.check_bits(cone.generators().iter().flatten().chain([value]))
        };
        match self {
            Self::Radius(radius) | Self::Ratio(radius) => limits.check_bits([radius.value()]),
            Self::CycleTimes(rates) => limits.check_bits(rates),
            Self::Star(star) => limits.check_bits(star.entries()),
            Self::Eigen(found) | Self::MinQuadratic(found) => {
                with_cone(found.value(), found.cone())
            }
            Self::MinSpread { solution, cone, .. } => with_cone(solution.value(), cone),
            Self::MaxSpread(solution) => {
                solution.branches().try_for_each(|one| with_cone(solution.value(), one.cone()))
            }
        }
    }
}

//! The scalars, matrices and cones against their definitions.

mod edges;
mod generate;
mod laws;
mod linear;
#[cfg(feature = "gmp")]
mod mpfr;
mod radicals;
mod rationals;
mod rounding;
mod short_cuts;

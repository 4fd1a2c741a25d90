//! The scalars, matrices and cones against their definitions.

mod generate;
mod laws;
mod linear;
#[cfg(feature = "gmp")]
mod mpfr;
mod radicals;
mod rounding;

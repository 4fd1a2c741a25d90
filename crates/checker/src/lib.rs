//! Checks published claims and floating-point programs against exact tropical results.

pub mod audit;
pub mod certify;
pub mod check;
pub mod claims;

//! Checks published claims and floating-point programs against exact tropical results.

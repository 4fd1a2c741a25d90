//! What the fuzz targets share.

use maxtimes_core::{Limit, Limits};

/// Limits under which every input is quick, so that a slow one is a fault.
pub fn small_limits() -> Limits {
    Limits::default()
        .with(Limit::Alternatives, 12)
        .with(Limit::Digits, 60)
        .with(Limit::Exponent, 60)
        .with(Limit::Nesting, 30)
        .with(Limit::Bits, 4096)
        .with(Limit::Items, 200)
}

//! Products within the limit on bits.

use crate::{Result, json::passed};
use maxtimes_core::{Limit, Limits, Semifield};

/// a·b.
#[inline]
pub(crate) fn product<S: Semifield>(place: &str, a: &S, b: &S, limits: &Limits) -> Result<S> {
    limits.check(Limit::Bits, a.bits() + b.bits()).map_err(passed(place))?;
    Ok(a.times(b))
}

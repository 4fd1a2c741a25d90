//! How far a number is narrowed before a question about it counts as undecided.

use crate::{SolveError, error::Result};
use maxtimes_core::{Limit, Limits};

/// Enough for nearly every rounding to a double.
pub(super) const FIRST: i64 = 72;

/// Fails if this many bits are more than the limits on digits and on bits allow.
pub(super) fn check(bits: i64, limits: &Limits) -> Result<()> {
    let bits = usize::try_from(bits).unwrap_or(0);
    let checked = limits.check(Limit::Digits, bits / 10 * 3).and(limits.check(Limit::Bits, bits));
    checked.map_err(|limit| SolveError::Undecided { limit })
}

/// The precision to try after this one: twice as much, or else all that the limits allow.
pub(super) fn next(bits: i64, limits: &Limits) -> Result<i64> {
    let most = (limits.get(Limit::Digits) / 3).saturating_mul(10).min(limits.get(Limit::Bits));
    let next = (2 * bits).min(most.try_into().unwrap_or(i64::MAX));
    if next <= bits {
        check(2 * bits, limits)?;
    }
    Ok(if next > bits { next } else { 2 * bits })
}

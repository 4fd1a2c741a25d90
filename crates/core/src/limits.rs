//! Bounds on the size of inputs and results, checked before the memory is spent.

use crate::Semifield;
use std::fmt;

/// A quantity that [`Limits`] bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Rows or columns of a matrix; 5,000 by default.
    Alternatives,
    /// Digits in a typed number; 10,000 by default.
    Digits,
    /// Magnitude of a decimal exponent; 10,000 by default.
    Exponent,
    /// Levels of nesting; 200 by default.
    Nesting,
    /// Bits in a computed number; 2²⁶ by default.
    Bits,
    /// Enumerated items; 100,000 by default.
    Items,
    /// Nodes or arcs of a graph; 20,000,000 by default.
    Arcs,
}

/// The largest allowed value of each [`Limit`].
///
/// ```
/// use maxtimes_core::{Limit, Limits};
///
/// let limits = Limits::default().with(Limit::Items, 10);
/// assert!(limits.check(Limit::Items, 10).is_ok());
/// assert!(limits.check(Limit::Items, 11).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([usize; 7]);

impl Default for Limits {
    fn default() -> Self {
        Self([5_000, 10_000, 10_000, 200, 1 << 26, 100_000, 20_000_000])
    }
}

impl Limits {
    /// These limits with one of them changed.
    #[must_use]
    pub fn with(mut self, limit: Limit, maximum: usize) -> Self {
        self.0[limit as usize] = maximum;
        self
    }

    /// These limits, widened for text that a program wrote: an exact result can be far longer
    /// than anything a person types, so a number may have at least a million digits.
    #[must_use]
    pub fn for_stored_text(self) -> Self {
        self.with(Limit::Digits, self.get(Limit::Digits).max(1_000_000))
    }

    /// The largest allowed value of `limit`.
    #[inline]
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    /// Fails if `amount` is above the limit.
    pub fn check(&self, limit: Limit, amount: usize) -> Result<(), LimitError> {
        let maximum = self.get(limit);
        if amount > maximum { Err(LimitError { limit, maximum }) } else { Ok(()) }
    }

    /// Fails if one of these numbers passes [`Limit::Bits`].
    #[doc(hidden)]
    pub fn check_bits<'a, S: Semifield>(
        &self,
        numbers: impl IntoIterator<Item = &'a S>,
    ) -> Result<(), LimitError> {
        self.check(Limit::Bits, numbers.into_iter().map(S::bits).max().unwrap_or(0))
    }
}

/// Work was refused because it passes a [`Limit`]. This says nothing about true or false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct LimitError {
    /// Which limit was passed.
    pub limit: Limit,
    /// Its value.
    pub maximum: usize,
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let maximum = self.maximum;
        f.write_str("over the limit of ")?;
        match self.limit {
            Limit::Alternatives => write!(f, "{maximum} alternatives"),
            Limit::Digits => write!(f, "{maximum} digits in a number"),
            Limit::Exponent => write!(f, "±{maximum} for a decimal exponent"),
            Limit::Nesting => write!(f, "{maximum} levels of nesting"),
            Limit::Bits => write!(f, "{maximum} bits in a computed number"),
            Limit::Items => write!(f, "{maximum} enumerated items"),
            Limit::Arcs => write!(f, "{maximum} nodes or arcs"),
        }
    }
}

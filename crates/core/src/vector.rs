//! Vectors over a semifield.

use crate::{Radical, Semifield, ShapeError};
use serde::{Deserialize, Serialize};
use std::{fmt, ops::Deref};

/// A vector of scalars. It dereferences to a slice, and is ordered lexicographically.
///
/// ```
/// use maxtimes_core::{Radical, Vector};
///
/// let x: Vector = [2, 6, 3].map(Radical::from).into_iter().collect();
/// assert_eq!(x.normalize().to_string(), "(1/3, 1, 1/2)");
/// assert_eq!(x.contrast(), Some(Radical::from(3)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Vector<S = Radical>(Vec<S>);

impl<S: Semifield> Vector<S> {
    /// The vector **1**.
    pub fn ones(length: usize) -> Self {
        Self(vec![S::one(); length])
    }

    /// x ⊕ y.
    ///
    /// # Errors
    /// If the lengths differ.
    pub fn plus(&self, other: &Self) -> Result<Self, ShapeError> {
        ShapeError::expect_length(self.len(), other.len())?;
        Ok(self.iter().zip(other).map(|(a, b)| a.plus(b)).collect())
    }

    /// xᵀy, the largest of the products x_i ⊗ y_i.
    ///
    /// # Errors
    /// If the lengths differ.
    pub fn dot(&self, other: &Self) -> Result<S, ShapeError> {
        ShapeError::expect_length(self.len(), other.len())?;
        Ok(self.iter().zip(other).map(|(a, b)| a.times(b)).max().unwrap_or_else(S::zero))
    }

    /// Every entry times `factor`.
    #[must_use]
    pub fn scale(&self, factor: &S) -> Self {
        self.iter().map(|entry| entry.times(factor)).collect()
    }

    /// The entries of x⁻: each inverted, with zeros kept.
    #[must_use]
    pub fn conj(&self) -> Self {
        self.iter().map(S::conj).collect()
    }

    /// The collinear vector whose largest entry is one. The zero vector stays as it is.
    #[must_use]
    pub fn normalize(&self) -> Self {
        self.scale(&self.iter().max().map_or_else(S::one, S::conj))
    }

    /// Whether no entry is zero.
    pub fn is_regular(&self) -> bool {
        !self.iter().any(S::is_zero)
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.iter().all(S::is_zero)
    }

    /// The largest entry over the smallest; `None` if there is a zero or no entry.
    pub fn contrast(&self) -> Option<S> {
        let smallest = self.iter().min().filter(|entry| !entry.is_zero())?;
        Some(self.iter().max()?.over(smallest))
    }
}

impl<S> Deref for Vector<S> {
    type Target = [S];

    fn deref(&self) -> &[S] {
        &self.0
    }
}

impl<S> From<Vec<S>> for Vector<S> {
    fn from(entries: Vec<S>) -> Self {
        Self(entries)
    }
}

impl<S> FromIterator<S> for Vector<S> {
    fn from_iter<I: IntoIterator<Item = S>>(entries: I) -> Self {
        Self(entries.into_iter().collect())
    }
}

impl<'a, S> IntoIterator for &'a Vector<S> {
    type Item = &'a S;
    type IntoIter = std::slice::Iter<'a, S>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<S: Semifield> fmt::Display for Vector<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries: Vec<String> = self.iter().map(S::to_string).collect();
        write!(f, "({})", entries.join(", "))
    }
}

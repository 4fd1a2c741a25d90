//! The algebras that users name, and the conversions at the edges of min-plus.

use crate::{Limits, MaxPlus, NumberError, Radical, Semifield};
use std::{fmt, str::FromStr};

/// An algebra, chosen at run time.
///
/// Min-plus is max-plus with every number negated, so it has no scalar type of its own. Its numbers
/// are held as the opposite [`MaxPlus`] values, and the methods here convert on the way in and out.
/// For the other two algebras they change nothing. `S` must be [`Radical`] for max-times and
/// [`MaxPlus`] otherwise.
///
/// ```
/// use maxtimes_core::{Algebra, Limits, MaxPlus, Semifield};
///
/// let algebra: Algebra = "min-plus".parse()?;
/// let read = |text| algebra.parse::<MaxPlus>(text, &Limits::default());
/// assert_eq!(algebra.text(&read("3")?.plus(&read("5")?)), "3");
/// assert_eq!(algebra.text(&MaxPlus::zero()), "inf");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algebra {
    /// ⊕ is max, ⊗ is × and the zero is 0.
    #[default]
    MaxTimes,
    /// ⊕ is max, ⊗ is + and the zero is -∞.
    MaxPlus,
    /// ⊕ is min, ⊗ is + and the zero is +∞.
    MinPlus,
}

/// Text that names no [`Algebra`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no algebra {0:?}; choose max-times, max-plus or min-plus")]
pub struct UnknownAlgebra(String);

impl Algebra {
    /// Every algebra.
    pub const ALL: &[Self] = &[Self::MaxTimes, Self::MaxPlus, Self::MinPlus];

    /// The algebra in which values of `S` mean what they say.
    pub fn of<S: Semifield>() -> Self {
        if S::NAME == Radical::NAME { Self::MaxTimes } else { Self::MaxPlus }
    }

    /// `"max-times"`, `"max-plus"` or `"min-plus"`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::MaxTimes => Radical::NAME,
            Self::MaxPlus => MaxPlus::NAME,
            Self::MinPlus => "min-plus",
        }
    }

    /// Turns a held number into the one that users see, or back. The zero stays the zero.
    #[doc(hidden)]
    pub fn signed<S: Semifield>(self, value: &S) -> S {
        if self == Self::MinPlus { value.conj() } else { value.clone() }
    }

    /// Reads a number of this algebra.
    ///
    /// # Errors
    /// As for [`Semifield::parse`].
    pub fn parse<S: Semifield>(self, text: &str, limits: &Limits) -> Result<S, NumberError> {
        if self != Self::MinPlus {
            return S::parse(text, limits);
        }
        let word = text.trim().strip_prefix('+').unwrap_or(text.trim());
        if ["inf", "infinity"].iter().any(|zero| zero.eq_ignore_ascii_case(word)) {
            return Ok(S::zero());
        }
        let value = S::parse(text, limits)?;
        if value.is_zero() { Err(NumberError::Syntax) } else { Ok(value.conj()) }
    }

    /// The same for most numbers like `12`, `1.25` and `3/4`, which then pass every limit.
    #[doc(hidden)]
    #[inline(always)]
    pub fn parse_short<S: Semifield>(self, text: &str, limits: &Limits) -> Option<S> {
        let value = S::parse_short(text, limits)?;
        Some(if self == Self::MinPlus { value.conj() } else { value })
    }

    /// The exact text of a number, which [`parse`](Self::parse) reads back.
    pub fn text<S: Semifield>(self, value: &S) -> String {
        match self {
            Self::MinPlus if value.is_zero() => "inf".to_owned(),
            _ => self.signed(value).to_string(),
        }
    }

    /// The number that a double denotes, exactly; `None` if this algebra does not hold it.
    pub fn from_f64<S: Semifield>(self, value: f64) -> Option<S> {
        S::from_f64(if self == Self::MinPlus { -value } else { value })
    }

    /// The nearest double, ties to even.
    pub fn to_f64<S: Semifield>(self, value: &S) -> f64 {
        // Subtracting, unlike negating, leaves 0 without a sign.
        if self == Self::MinPlus { 0.0 - value.to_f64() } else { value.to_f64() }
    }
}

impl fmt::Display for Algebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algebra {
    type Err = UnknownAlgebra;

    fn from_str(name: &str) -> Result<Self, UnknownAlgebra> {
        let found = Self::ALL.iter().find(|algebra| algebra.name() == name);
        found.copied().ok_or_else(|| UnknownAlgebra(name.to_owned()))
    }
}

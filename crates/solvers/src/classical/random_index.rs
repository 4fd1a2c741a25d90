//! The mean consistency index of random matrices, by which a consistency ratio is measured.

use maxtimes_core::{BigRational, Radical, Semifield};
use std::{fmt, str::FromStr};

/// For the orders 3 to 15, in ten-thousandths.
type Table = [u16; 13];

const SAATY_1980: Table =
    [5800, 9000, 11200, 12400, 13200, 14100, 14500, 14900, 15100, 14800, 15600, 15700, 15900];
const SAATY_2005: Table =
    [5200, 8900, 11100, 12500, 13500, 14000, 14500, 14900, 15200, 15400, 15600, 15800, 15900];
const DONEGAN_DODD: Table =
    [4914, 8286, 10591, 11797, 12519, 13171, 13733, 14055, 14213, 14497, 14643, 14822, 14969];

/// A published table of random indices, or one number. Its text is the table's name or the number.
///
/// ```
/// use maxtimes_solvers::classical::RandomIndex;
///
/// let table: RandomIndex = "saaty-2005".parse()?;
/// assert_eq!(table.value(7).unwrap().to_string(), "27/20");
/// assert_eq!(table.value(16), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RandomIndex {
    /// `saaty-1980`, for orders up to 15.
    #[default]
    Saaty1980,
    /// `saaty-2005`, for orders up to 15.
    Saaty2005,
    /// `donegan-dodd`, for orders up to 15.
    DoneganDodd,
    /// `alonso-lamata`: (1.7699n - 4.3513)/(n - 1), for any order.
    AlonsoLamata,
    /// This number, whatever the order.
    Number(BigRational),
}

impl RandomIndex {
    /// Those that have names.
    #[doc(hidden)]
    pub const TABLES: [Self; 4] =
        [Self::Saaty1980, Self::Saaty2005, Self::DoneganDodd, Self::AlonsoLamata];

    /// The index for matrices of this order; `None` beyond the end of the table. In every table it
    /// is 0 below order 3, where all reciprocal matrices are consistent.
    pub fn value(&self, order: usize) -> Option<BigRational> {
        let listed = |table: &Table| Some((i128::from(*table.get(order - 3)?), 1));
        let (top, bottom) = match self {
            Self::Number(number) => return Some(number.clone()),
            _ if order < 3 => (0, 1),
            Self::Saaty1980 => listed(&SAATY_1980)?,
            Self::Saaty2005 => listed(&SAATY_2005)?,
            Self::DoneganDodd => listed(&DONEGAN_DODD)?,
            Self::AlonsoLamata => (17699 * order as i128 - 43513, order as i128 - 1),
        };
        Some(BigRational::new(top.into(), (10_000 * bottom).into()))
    }
}

impl fmt::Display for RandomIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Saaty1980 => f.write_str("saaty-1980"),
            Self::Saaty2005 => f.write_str("saaty-2005"),
            Self::DoneganDodd => f.write_str("donegan-dodd"),
            Self::AlonsoLamata => f.write_str("alonso-lamata"),
            Self::Number(number) => number.fmt(f),
        }
    }
}

/// Text is no [`RandomIndex`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "a random index is a positive number, or one of {}",
    RandomIndex::TABLES.map(|table| table.to_string()).join(", ")
)]
#[non_exhaustive]
pub struct RandomIndexError;

impl FromStr for RandomIndex {
    type Err = RandomIndexError;

    fn from_str(text: &str) -> Result<Self, RandomIndexError> {
        let number = || {
            let positive = text.parse::<Radical>().ok().filter(|number| !number.is_zero())?;
            positive.to_rational().map(Self::Number)
        };
        let named =
            Self::TABLES.into_iter().find(|table| table.to_string().eq_ignore_ascii_case(text));
        named.or_else(number).ok_or(RandomIndexError)
    }
}

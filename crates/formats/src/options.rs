//! The limits, and the settings that settle what a file leaves open.

use maxtimes_core::{Algebra, Limits, Semifield};

/// The character between the whole and the fractional part of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `0.5`; a comma can then only group thousands.
    Point,
    /// `0,5`; a point can then only group thousands.
    Comma,
}

impl DecimalMark {
    /// Its word, such as `point`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Comma => "comma",
        }
    }
}

/// Where a table has its names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Names {
    /// Nowhere: every cell is a value.
    None,
    /// In the first row.
    Top,
    /// In the first column.
    Left,
    /// In the first row and the first column.
    Both,
}

impl Names {
    /// Its word, such as `none`.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Top => "top",
            Self::Left => "left",
            Self::Both => "both",
        }
    }
}

/// How a table holds its comparisons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// A square, with a cell for every pair.
    Matrix,
    /// A line for each comparison: first, second, ratio.
    Pairs,
    /// The triangle above the diagonal, without the diagonal.
    Upper,
    /// The triangle below the diagonal, without the diagonal.
    Lower,
    /// A line for each arc of a graph: from, to, weight.
    Arcs,
}

impl Layout {
    /// Its word, such as `matrix`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Matrix => "matrix",
            Self::Pairs => "pairs",
            Self::Upper => "upper",
            Self::Lower => "lower",
            Self::Arcs => "arcs",
        }
    }
}

/// Which name of a pair a negative judgment favours. Tools disagree on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Favoured {
    /// Under `A_B`, −3 says that A is three times B, and 3 that B is three times A.
    First,
    /// Under `A_B`, 3 says that A is three times B, and −3 that B is three times A.
    Second,
}

impl Favoured {
    /// Its word, such as `first`.
    pub fn name(self) -> &'static str {
        match self {
            Self::First => "first",
            Self::Second => "second",
        }
    }
}

/// How to read. Whatever is not set is detected, and refused where the file leaves it open.
///
/// Messages name a setting by its method: `as_typed` is [`with_as_typed`](Self::with_as_typed),
/// `sheet` is [`with_sheet`](Self::with_sheet), and so on.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) limits: Limits,
    pub(crate) algebra: Option<Algebra>,
    pub(crate) as_typed: bool,
    pub(crate) sheet: Option<String>,
    pub(crate) range: Option<String>,
    pub(crate) negative: Option<Favoured>,
    pub(crate) encoding: Option<String>,
    pub(crate) delimiter: Option<char>,
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) names: Option<Names>,
    pub(crate) layout: Option<Layout>,
    pub(crate) ignores_times: bool,
}

impl Options {
    /// The algebra in which numbers of this type are read.
    pub(crate) fn algebra_of<S: Semifield>(&self) -> Algebra {
        match Algebra::of::<S>() {
            Algebra::MaxPlus if self.algebra == Some(Algebra::MinPlus) => Algebra::MinPlus,
            algebra => algebra,
        }
    }

    /// The settings without those that point into one file: its sheet and its range.
    #[doc(hidden)]
    #[must_use]
    pub fn for_another_file(&self) -> Self {
        Self { sheet: None, range: None, ..self.clone() }
    }

    /// Says that the caller makes no use of a graph's times, so that any are noted as left out.
    #[doc(hidden)]
    #[must_use]
    pub fn ignoring_times(self, ignores_times: bool) -> Self {
        Self { ignores_times, ..self }
    }

    /// Reads under these limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Reads plain matrices and vectors in this algebra. In min-plus, `inf` and `ε` are the zero,
    /// and exact numbers come negated, as [`MaxPlus`](maxtimes_core::MaxPlus) holds them; doubles
    /// come as typed.
    #[must_use]
    pub fn with_algebra(self, algebra: Algebra) -> Self {
        Self { algebra: Some(algebra), ..self }
    }

    /// Takes every judgment as typed, reciprocal or not, and gives A ⊕ A⁻.
    #[must_use]
    pub fn with_as_typed(self, as_typed: bool) -> Self {
        Self { as_typed, ..self }
    }

    /// Reads the sheet of a workbook that has this name or, failing that, this number from 1.
    #[must_use]
    pub fn with_sheet(self, sheet: impl Into<String>) -> Self {
        Self { sheet: Some(sheet.into()), ..self }
    }

    /// Reads the numbers in these cells, such as `B3:E6` or `Costs!B3:E6`, with the names beside
    /// them. In text, a row is a line of the file.
    #[must_use]
    pub fn with_range(self, range: impl Into<String>) -> Self {
        Self { range: Some(range.into()), ..self }
    }

    /// Reads comparisons on a signed scale, where k and −k favour opposite names of a pair.
    #[must_use]
    pub fn with_negative(self, favoured: Favoured) -> Self {
        Self { negative: Some(favoured), ..self }
    }

    /// Decodes text that has no byte-order mark with this encoding, such as `windows-1251`.
    #[must_use]
    pub fn with_encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// Splits lines at this character; a space stands for any run of white space.
    #[must_use]
    pub fn with_delimiter(self, delimiter: char) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// Reads numbers with this decimal mark.
    #[must_use]
    pub fn with_decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// Takes the names from this place.
    #[must_use]
    pub fn with_names(self, names: Names) -> Self {
        Self { names: Some(names), ..self }
    }

    /// Takes comparisons to have this layout.
    #[must_use]
    pub fn with_layout(self, layout: Layout) -> Self {
        Self { layout: Some(layout), ..self }
    }
}

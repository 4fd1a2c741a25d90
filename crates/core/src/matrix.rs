//! Matrices over a semifield.

use crate::{NumberError, Radical, Semifield, Vector, product};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::{
    fmt,
    ops::{Index, IndexMut},
    str::FromStr,
};

/// Why some rows are not a matrix, or operands do not fit together.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// There are no rows or no columns.
    #[error("the matrix is empty")]
    Empty,
    /// The rows differ in length.
    #[error("row {} has {found} entries where row 1 has {expected}", row + 1)]
    #[non_exhaustive]
    Ragged {
        /// The first row that differs.
        row: usize,
        /// Its length.
        found: usize,
        /// The first row's length.
        expected: usize,
    },
    /// The operation needs a square matrix.
    #[error(
        "the matrix has {rows} row{} and {columns} column{}, but must be square",
        if *rows == 1 { "" } else { "s" },
        if *columns == 1 { "" } else { "s" }
    )]
    #[non_exhaustive]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// Two matrices do not fit the operation.
    #[error("the shapes {}×{} and {}×{} do not fit", left.0, left.1, right.0, right.1)]
    #[non_exhaustive]
    Mismatch {
        /// Rows and columns of the left operand.
        left: (usize, usize),
        /// Rows and columns of the right operand.
        right: (usize, usize),
    },
    /// A vector has the wrong length.
    #[error("the vector has {found} entries where {expected} are needed")]
    #[non_exhaustive]
    Length {
        /// Its length.
        found: usize,
        /// The length needed.
        expected: usize,
    },
    /// In a matrix written as text, an entry is not a number.
    #[error("row {}, column {}: {cause}", row + 1, column + 1)]
    #[non_exhaustive]
    Entry {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        column: usize,
        /// What is wrong with it.
        cause: NumberError,
    },
}

impl ShapeError {
    /// Fails with [`Length`](Self::Length) unless the two are equal.
    pub fn expect_length(expected: usize, found: usize) -> Result<(), Self> {
        if found == expected { Ok(()) } else { Err(Self::Length { found, expected }) }
    }
}

/// A dense matrix, indexed by `[(row, column)]` and serialised as a list of rows.
///
/// Its text has `;` between rows and commas or spaces between entries, in optional brackets.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "1, 2; 1/4, 0".parse()?;
/// assert_eq!(a.times(&a)?.to_string(), "[1, 2; 1/4, 1/2]");
/// assert_eq!(a.conj().to_string(), "[1, 4; 1/2, 0]");
/// # Ok::<(), maxtimes_core::ShapeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<S = Radical> {
    rows: usize,
    columns: usize,
    entries: Vec<S>,
}

impl<S: Semifield> Matrix<S> {
    /// The matrix whose entry in row i and column j is `entry(i, j)`, called row by row.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> S) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            crate::interrupt::checkpoint();
            entries.extend((0..columns).map(|j| entry(i, j)));
        }
        Self { rows, columns, entries }
    }

    /// The matrix with these rows.
    ///
    /// # Errors
    /// If there is no entry, or the rows differ in length.
    pub fn from_rows(rows: Vec<Vec<S>>) -> Result<Self, ShapeError> {
        let expected = rows.first().map_or(0, Vec::len);
        if let Some(row) = rows.iter().position(|row| row.len() != expected) {
            return Err(ShapeError::Ragged { row, found: rows[row].len(), expected });
        }
        if expected == 0 {
            return Err(ShapeError::Empty);
        }
        let mut entries = Vec::with_capacity(rows.len() * expected);
        let count = rows.len();
        rows.into_iter().for_each(|row| entries.extend(row));
        Ok(Self { rows: count, columns: expected, entries })
    }

    /// The matrix with these entries, row by row.
    ///
    /// # Errors
    /// If there are none, or they do not fill the rows.
    #[doc(hidden)]
    pub fn from_entries(rows: usize, entries: Vec<S>) -> Result<Self, ShapeError> {
        let columns = entries.len().checked_div(rows).filter(|&columns| columns > 0);
        let columns = columns.ok_or(ShapeError::Empty)?;
        ShapeError::expect_length(rows * columns, entries.len())?;
        Ok(Self { rows, columns, entries })
    }

    /// The matrix of zeros.
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self::from_fn(rows, columns, |_, _| S::zero())
    }

    /// The identity matrix I.
    pub fn identity(order: usize) -> Self {
        Self::from_fn(order, order, |i, j| if i == j { S::one() } else { S::zero() })
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The n of an n×n matrix.
    ///
    /// # Errors
    /// If the matrix is empty or not square.
    pub fn order(&self) -> Result<usize, ShapeError> {
        match self.shape() {
            (0, _) | (_, 0) => Err(ShapeError::Empty),
            (rows, columns) if rows == columns => Ok(rows),
            (rows, columns) => Err(ShapeError::NotSquare { rows, columns }),
        }
    }

    /// All entries, row by row.
    pub fn entries(&self) -> &[S] {
        &self.entries
    }

    /// Row `i`. Panics if there is none, as indexing does.
    pub fn row(&self, i: usize) -> &[S] {
        &self.entries[i * self.columns..][..self.columns]
    }

    /// Column `j`. Panics if there is none, as indexing does.
    pub fn column(&self, j: usize) -> Vector<S> {
        (0..self.rows).map(|i| self[(i, j)].clone()).collect()
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[S]> {
        (0..self.rows).map(|i| self.row(i))
    }

    /// The columns, from the left.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = Vector<S>> {
        (0..self.columns).map(|j| self.column(j))
    }

    /// A ⊕ B.
    ///
    /// # Errors
    /// If the shapes differ.
    pub fn plus(&self, other: &Self) -> Result<Self, ShapeError> {
        if self.shape() != other.shape() {
            return Err(ShapeError::Mismatch { left: self.shape(), right: other.shape() });
        }
        Ok(Self::from_fn(self.rows, self.columns, |i, j| self[(i, j)].plus(&other[(i, j)])))
    }

    /// A ⊗ B. Logarithms rule out most terms, so this takes about one exact product per entry.
    ///
    /// # Errors
    /// If A has not as many columns as B has rows.
    pub fn times(&self, other: &Self) -> Result<Self, ShapeError> {
        if self.columns != other.rows {
            return Err(ShapeError::Mismatch { left: self.shape(), right: other.shape() });
        }
        Ok(product::filtered(self, other))
    }

    /// A ⊗ x.
    ///
    /// # Errors
    /// If x has not one entry for each column.
    pub fn apply(&self, x: &Vector<S>) -> Result<Vector<S>, ShapeError> {
        ShapeError::expect_length(self.columns, x.len())?;
        Ok(product::filtered(self, &Self::from(x)).entries.into())
    }

    /// Every entry times `factor`.
    #[must_use]
    pub fn scale(&self, factor: &S) -> Self {
        Self::from_fn(self.rows, self.columns, |i, j| self[(i, j)].times(factor))
    }

    /// A to a whole power, by repeated squaring. Entries grow in proportion to the exponent.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn pow(&self, exponent: usize) -> Result<Self, ShapeError> {
        let mut power = Self::identity(self.order()?);
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(self)?;
            }
        }
        Ok(power)
    }

    /// Aᵀ.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    /// The conjugate transpose A⁻: transposed, with each entry inverted and zeros kept.
    #[must_use]
    pub fn conj(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[(j, i)].conj())
    }

    /// The largest diagonal entry.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn trace(&self) -> Result<S, ShapeError> {
        Ok((0..self.order()?).fold(S::zero(), |trace, i| trace.plus(&self[(i, i)])))
    }

    /// Whether no row is all zeros.
    pub fn is_row_regular(&self) -> bool {
        self.rows().all(|row| !row.iter().all(S::is_zero))
    }

    /// Whether no column is all zeros.
    pub fn is_column_regular(&self) -> bool {
        (0..self.columns).all(|j| self.rows().any(|row| !row[j].is_zero()))
    }

    #[inline]
    fn offset(&self, (i, j): (usize, usize)) -> usize {
        assert!(j < self.columns, "column {j} of a matrix with {} columns", self.columns);
        i * self.columns + j
    }
}

/// The matrix with this one column.
impl<S: Semifield> From<&Vector<S>> for Matrix<S> {
    fn from(column: &Vector<S>) -> Self {
        Self { rows: column.len(), columns: 1, entries: column.to_vec() }
    }
}

impl<S: Semifield> Index<(usize, usize)> for Matrix<S> {
    type Output = S;

    #[inline]
    fn index(&self, place: (usize, usize)) -> &S {
        &self.entries[self.offset(place)]
    }
}

impl<S: Semifield> IndexMut<(usize, usize)> for Matrix<S> {
    #[inline]
    fn index_mut(&mut self, place: (usize, usize)) -> &mut S {
        let offset = self.offset(place);
        &mut self.entries[offset]
    }
}

impl<S: Semifield> fmt::Display for Matrix<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row_text = |row: &[S]| row.iter().map(S::to_string).collect::<Vec<_>>().join(", ");
        write!(f, "[{}]", self.rows().map(row_text).collect::<Vec<_>>().join("; "))
    }
}

impl<S: Semifield> FromStr for Matrix<S> {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let text = text.trim();
        let inner = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
        let read_row = |(row, text): (usize, &str)| -> Result<Vec<S>, ShapeError> {
            let cells: Vec<&str> = if text.contains(',') {
                text.split(',').collect()
            } else {
                text.split_whitespace().collect()
            };
            let read = |(column, cell): (usize, &str)| {
                cell.parse().map_err(|cause| ShapeError::Entry { row, column, cause })
            };
            cells.into_iter().enumerate().map(read).collect()
        };
        Self::from_rows(inner.split(';').enumerate().map(read_row).collect::<Result<_, _>>()?)
    }
}

impl<S: Semifield> Serialize for Matrix<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self.rows())
    }
}

impl<'de, S: Semifield> Deserialize<'de> for Matrix<S> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        Self::from_rows(Vec::deserialize(source)?).map_err(serde::de::Error::custom)
    }
}

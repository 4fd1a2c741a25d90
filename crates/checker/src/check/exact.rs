//! A matrix whose algebra is chosen at run time.

use maxtimes_core::{Algebra, Matrix, MaxPlus, Radical, Semifield};
use std::{any::Any, fmt};

/// An exact matrix in any algebra. It displays as rows that read back, such as `[0, 5/2; inf, 1]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExactMatrix {
    /// In max-times.
    MaxTimes(Matrix<Radical>),
    /// In max-plus.
    MaxPlus(Matrix<MaxPlus>),
    /// In min-plus, with every number negated, as [`Algebra`] holds it.
    MinPlus(Matrix<MaxPlus>),
}

/// Evaluates an expression on the matrix inside an [`ExactMatrix`], whichever its scalar.
macro_rules! inside {
    ($exact:expr, $matrix:ident => $body:expr) => {
        match $exact {
            $crate::check::exact::ExactMatrix::MaxTimes($matrix) => $body,
            $crate::check::exact::ExactMatrix::MaxPlus($matrix)
            | $crate::check::exact::ExactMatrix::MinPlus($matrix) => $body,
        }
    };
}
pub(crate) use inside;

const HELD: &str = "max-times is held in `Radical`, and the other algebras in `MaxPlus`";

impl ExactMatrix {
    /// A matrix of the scalar that holds `algebra`.
    pub(crate) fn new<S: Semifield>(matrix: Matrix<S>, algebra: Algebra) -> Self {
        let matrix: Box<dyn Any> = Box::new(matrix);
        match algebra {
            Algebra::MaxTimes => Self::MaxTimes(*matrix.downcast().expect(HELD)),
            Algebra::MinPlus => Self::MinPlus(*matrix.downcast().expect(HELD)),
            _ => Self::MaxPlus(*matrix.downcast().expect(HELD)),
        }
    }

    /// The matrix, for a caller that knows the algebra.
    pub(crate) fn held<S: Semifield>(&self) -> &Matrix<S> {
        inside!(self, matrix => matrix as &dyn Any).downcast_ref().expect(HELD)
    }

    /// The algebra.
    pub fn algebra(&self) -> Algebra {
        match self {
            Self::MaxTimes(_) => Algebra::MaxTimes,
            Self::MaxPlus(_) => Algebra::MaxPlus,
            Self::MinPlus(_) => Algebra::MinPlus,
        }
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        inside!(self, matrix => matrix.shape())
    }

    /// The nearest double to each entry, row by row.
    pub fn doubles(&self) -> Vec<f64> {
        inside!(self, a => a.entries().iter().map(|x| self.algebra().to_f64(x)).collect())
    }

    /// The exact text of each entry, row by row.
    pub fn texts(&self) -> Vec<String> {
        inside!(self, a => a.entries().iter().map(|x| self.algebra().text(x)).collect())
    }

    /// Which entries are the algebra's zero, row by row.
    pub(crate) fn zeros(&self) -> Vec<bool> {
        inside!(self, a => a.entries().iter().map(Semifield::is_zero).collect())
    }

    /// The matrix whose rows and columns are those at these places.
    #[doc(hidden)]
    #[must_use]
    pub fn arranged(&self, rows: &[usize], columns: &[usize]) -> Self {
        inside!(self, a => {
            let entry = |i: usize, j: usize| a[(rows[i], columns[j])].clone();
            Self::new(Matrix::from_fn(rows.len(), columns.len(), entry), self.algebra())
        })
    }

    /// The transpose.
    #[doc(hidden)]
    #[must_use]
    pub fn transposed(&self) -> Self {
        inside!(self, a => Self::new(a.transpose(), self.algebra()))
    }

    /// The matrix with these entries, row by row; `None` if the algebra does not hold one.
    pub(crate) fn from_doubles(algebra: Algebra, columns: usize, entries: &[f64]) -> Option<Self> {
        fn of<S: Semifield>(
            algebra: Algebra,
            columns: usize,
            entries: &[f64],
        ) -> Option<ExactMatrix> {
            let row = |row: &[f64]| row.iter().map(|entry| algebra.from_f64::<S>(*entry)).collect();
            let rows = entries.chunks(columns).map(row).collect::<Option<_>>()?;
            Some(ExactMatrix::new(Matrix::from_rows(rows).ok()?, algebra))
        }
        match algebra {
            Algebra::MaxTimes => of::<Radical>(algebra, columns, entries),
            _ => of::<MaxPlus>(algebra, columns, entries),
        }
    }

    /// The matrix that the [`doubles`](Self::doubles) denote; `None` if one is out of range.
    pub(crate) fn rounded(&self) -> Option<Self> {
        Self::from_doubles(self.algebra(), self.shape().1, &self.doubles())
    }
}

impl fmt::Display for ExactMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts = self.texts();
        let rows: Vec<_> = texts.chunks(self.shape().1.max(1)).map(|row| row.join(", ")).collect();
        write!(f, "[{}]", rows.join("; "))
    }
}

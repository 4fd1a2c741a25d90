//! Values while they are computed with: shared, and with families not yet written out.

use super::{
    set::Set,
    value::{Value, listed},
};
use maxtimes_core::{BigInt, BigRational, BigUint, Matrix, Semifield, Vector};
use std::rc::Rc;

#[derive(Clone)]
pub(super) enum Datum<S> {
    /// Scalars and vectors too.
    Matrix(Rc<Matrix<S>>),
    Set(Rc<Set<S>>),
    Family(Rc<Family<S>>),
}

pub(super) enum Family<S> {
    /// No member is a family.
    Listed(Vec<Datum<S>>),
    /// Consecutive whole numbers.
    Range { first: usize, length: usize },
    /// The matrices that keep, in each row, the entry in one of that row's listed columns.
    Choices { matrix: Rc<Matrix<S>>, columns: Vec<Vec<usize>> },
}

impl<S: Semifield> Family<S> {
    pub(super) fn size(&self) -> BigUint {
        match self {
            Self::Listed(members) => members.len().into(),
            Self::Range { length, .. } => (*length).into(),
            Self::Choices { columns, .. } => columns.iter().map(Vec::len).product(),
        }
    }

    pub(super) fn member(&self, mut index: usize) -> Datum<S> {
        match self {
            Self::Listed(members) => members[index].clone(),
            Self::Range { first, .. } => Datum::whole(first + index),
            Self::Choices { matrix, columns } => {
                let mut member = Matrix::zeros(columns.len(), matrix.shape().1);
                for (i, row) in columns.iter().enumerate().rev() {
                    let place = (i, row[index % row.len()]);
                    member[place] = matrix[place].clone();
                    index /= row.len();
                }
                member.into()
            }
        }
    }
}

impl<S: Semifield> Datum<S> {
    pub(super) fn scalar(value: S) -> Self {
        Matrix::from_fn(1, 1, |_, _| value.clone()).into()
    }

    /// The scalar that is written with these digits, in either algebra.
    pub(super) fn whole(number: impl Into<BigUint>) -> Self {
        let number = BigRational::from_integer(BigInt::from(number.into()));
        Self::scalar(S::from_rational(&number).expect("both algebras hold the natural numbers"))
    }

    pub(super) fn family(members: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Family::Listed(members.into_iter().map(Into::into).collect()).into()
    }

    pub(super) fn as_scalar(&self) -> Option<&S> {
        match self {
            Self::Matrix(matrix) if matrix.shape() == (1, 1) => Some(&matrix[(0, 0)]),
            _ => None,
        }
    }

    /// What an error calls this value.
    pub(super) fn kind(&self) -> String {
        match self {
            Self::Matrix(matrix) => shape_name(matrix.shape()),
            Self::Set(set) => format!("a set of vectors of {} entries", set.dimension()),
            Self::Family(_) => "a family".to_owned(),
        }
    }

    /// About how many bits of memory the value takes.
    pub(super) fn weight(&self) -> usize {
        const BITS_OF_A_SLOT: usize = 128;
        let of = |entries: &[S]| entries.iter().map(|x| x.bits() + BITS_OF_A_SLOT).sum();
        match self {
            Self::Matrix(matrix) => of(matrix.entries()),
            Self::Set(set) => set.generators().map(|x| of(x)).sum(),
            Self::Family(_) => 0,
        }
    }

    /// The value written out. The caller has bounded the size of a family.
    pub(super) fn to_value(&self) -> Value<S> {
        match self {
            Self::Matrix(matrix) => match matrix.shape() {
                (1, 1) => Value::Scalar(matrix[(0, 0)].clone()),
                (_, 1) => Value::Vector(matrix.column(0)),
                _ => Value::Matrix(Matrix::clone(matrix)),
            },
            Self::Set(set) => Value::Set(set.cones().cloned().collect()),
            Self::Family(family) => {
                let size = usize::try_from(family.size()).unwrap_or(usize::MAX);
                Value::Family((0..size).map(|index| family.member(index).to_value()).collect())
            }
        }
    }

    /// The value's text, if it is short enough for a message.
    pub(super) fn short_text(&self) -> Option<String> {
        const MOST_WEIGHT: usize = 12_000;
        const MOST_MEMBERS: u8 = 8;
        match self {
            Self::Family(family) => {
                let size = u8::try_from(family.size()).ok().filter(|size| *size <= MOST_MEMBERS)?;
                let members = (0..size).map(|index| family.member(index.into()).short_text());
                Some(format!("{{{}}}", listed(members.collect::<Option<Vec<_>>>()?.into_iter())))
            }
            _ => (self.weight() <= MOST_WEIGHT).then(|| self.to_value().to_string()),
        }
    }

    /// The value's text, or else its kind.
    pub(super) fn brief(&self) -> String {
        self.short_text().unwrap_or_else(|| self.kind())
    }
}

pub(super) fn shape_name(shape: (usize, usize)) -> String {
    match shape {
        (1, 1) => "a scalar".to_owned(),
        (rows, 1) => format!("a column of {rows}"),
        (1, columns) => format!("a row of {columns}"),
        (rows, columns) => format!("a {rows}×{columns} matrix"),
    }
}

impl<S> From<Matrix<S>> for Datum<S> {
    fn from(matrix: Matrix<S>) -> Self {
        Self::Matrix(Rc::new(matrix))
    }
}

impl<S: Semifield> From<&Vector<S>> for Datum<S> {
    fn from(column: &Vector<S>) -> Self {
        Matrix::from(column).into()
    }
}

impl<S> From<Set<S>> for Datum<S> {
    fn from(set: Set<S>) -> Self {
        Self::Set(Rc::new(set))
    }
}

impl<S> From<Family<S>> for Datum<S> {
    fn from(family: Family<S>) -> Self {
        Self::Family(Rc::new(family))
    }
}

//! Values while they are computed with: shared, and with families not yet written out.

use super::{
    enclosed::Enclosed,
    reals::{Reals, real},
    set::Set,
    text::listed,
    value::Value,
};
use maxtimes_core::{
    Algebra, BigInt, BigRational, BigUint, Limits, Matrix, Notation, Semifield, Vector,
};
use maxtimes_solvers::{SolveError, classical::Real};
use std::{any::Any, rc::Rc, slice};

/// A row and a column, or the numbers of them.
pub(super) type Place = (usize, usize);

#[derive(Clone)]
pub(super) enum Datum<S> {
    /// Scalars and vectors too.
    Matrix(Rc<Matrix<S>>),
    /// In max-times alone: a matrix with an entry that is not held as a radical. None is negative.
    Reals(Rc<Reals>),
    Set(Rc<Set<S>>),
    Family(Rc<Family<S>>),
}

pub(super) enum Family<S> {
    /// A member that is a family is listed too, and has no family among its own members.
    Listed(Vec<Datum<S>>),
    /// Consecutive whole numbers.
    Range { first: usize, length: usize, algebra: Algebra },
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
            Self::Range { first, algebra, .. } => Datum::whole(first + index, *algebra),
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

    /// The scalar that is written with these digits, in any algebra.
    pub(super) fn whole(number: impl Into<BigUint>, algebra: Algebra) -> Self {
        let number = BigRational::from_integer(BigInt::from(number.into()));
        let number = S::from_rational(&number).expect("every algebra holds the natural numbers");
        Self::scalar(algebra.signed(&number))
    }

    pub(super) fn family(members: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Family::Listed(members.into_iter().map(Into::into).collect()).into()
    }

    /// The family of these places, counted from 0 and shown from 1.
    pub(super) fn indices(places: &[usize], algebra: Algebra) -> Self {
        Self::family(places.iter().map(|place| Self::whole(place + 1, algebra)))
    }

    /// The rows and columns of a scalar, vector or matrix.
    pub(super) fn shape(&self) -> Option<Place> {
        match self {
            Self::Matrix(matrix) => Some(matrix.shape()),
            Self::Reals(reals) => Some(reals.shape()),
            _ => None,
        }
    }

    /// The matrix whose entry at a place is the one that `source` names: a block, and a place in
    /// it. Every block has a [`shape`](Self::shape).
    pub(super) fn gather(
        blocks: &[Self],
        shape: Place,
        source: &dyn Fn(Place) -> (usize, Place),
    ) -> Self {
        if blocks.iter().any(|block| matches!(block, Self::Reals(_))) {
            return Self::from_reals(Reals::gather(shape, &|place| {
                let (block, place) = source(place);
                blocks[block].real_at(place).expect("the algebra is max-times")
            }));
        }
        let entry = |i, j| {
            let (block, place) = source((i, j));
            let Self::Matrix(block) = &blocks[block] else { unreachable!("a block has a shape") };
            block[place].clone()
        };
        Matrix::from_fn(shape.0, shape.1, entry).into()
    }

    /// [`gather`](Self::gather) from this block alone.
    pub(super) fn rearranged(&self, shape: Place, source: &dyn Fn(Place) -> Place) -> Self {
        Self::gather(slice::from_ref(self), shape, &|place| (0, source(place)))
    }

    /// For numbers of max-times, none of them negative.
    pub(super) fn from_reals(reals: Reals) -> Self {
        let exact = reals.to_radicals().map(|matrix| Rc::new(matrix) as Rc<dyn Any>);
        match exact.and_then(|matrix| matrix.downcast().ok()) {
            Some(matrix) => Self::Matrix(matrix),
            None => Self::Reals(Rc::new(reals)),
        }
    }

    /// The entries as they are held, if this is a matrix without an infinity.
    pub(super) fn to_reals(&self) -> Option<Rc<Reals>> {
        match self {
            Self::Matrix(matrix) => Reals::of(matrix).map(Rc::new),
            Self::Reals(reals) => Some(reals.clone()),
            _ => None,
        }
    }

    fn real_at(&self, place: Place) -> Option<Real> {
        match self {
            Self::Matrix(matrix) => real(&matrix[place]),
            Self::Reals(reals) => Some(reals[place].clone()),
            _ => None,
        }
    }

    pub(super) fn is_enclosed(&self) -> bool {
        matches!(self, Self::Reals(_))
    }

    /// The same value, exact if narrowing proves its enclosed entries rational.
    pub(super) fn recognized(self, limits: &Limits) -> Self {
        match self {
            Self::Reals(reals) => Self::from_reals(reals.recognized(limits)),
            exact => exact,
        }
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
            Self::Reals(reals) => shape_name(reals.shape()),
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
            Self::Reals(reals) => reals.entries().len() * 16 * BITS_OF_A_SLOT,
            Self::Set(set) => set.generators().map(|x| of(x)).sum(),
            Self::Family(family) => match &**family {
                Family::Listed(members) => members.iter().map(Self::weight).sum(),
                _ => 0,
            },
        }
    }

    /// The value written out. The caller has bounded the size of a family.
    pub(super) fn to_value(&self, limits: &Limits) -> Result<Value<S>, SolveError> {
        Ok(match self.clone().recognized(limits) {
            Self::Matrix(matrix) => match matrix.shape() {
                (1, 1) => Value::Scalar(matrix[(0, 0)].clone()),
                (_, 1) => Value::Vector(matrix.column(0)),
                _ => Value::Matrix(Matrix::clone(&matrix)),
            },
            Self::Reals(reals) => Value::Enclosed(Enclosed::new(Reals::clone(&reals), limits)?),
            Self::Set(set) => Value::Set(set.cones().cloned().collect()),
            Self::Family(family) => {
                let size = usize::try_from(family.size()).unwrap_or(usize::MAX);
                let members = (0..size).map(|index| family.member(index).to_value(limits));
                Value::Family(members.collect::<Result<_, _>>()?)
            }
        })
    }

    /// The value's text, if it is short enough for a message.
    pub(super) fn short_text(&self, algebra: Algebra) -> Option<String> {
        const MOST_WEIGHT: usize = 12_000;
        const MOST_MEMBERS: u8 = 8;
        match self {
            Self::Family(family) => {
                let size = u8::try_from(family.size()).ok().filter(|size| *size <= MOST_MEMBERS)?;
                let members =
                    (0..size).map(|index| family.member(index.into()).short_text(algebra));
                Some(format!("{{{}}}", listed(members.collect::<Option<Vec<_>>>()?.into_iter())))
            }
            Self::Reals(reals) => reals.short_text(),
            _ if self.weight() > MOST_WEIGHT => None,
            _ => Some(
                self.to_value(&Limits::default()).ok()?.text(Notation::Exact.in_algebra(algebra)),
            ),
        }
    }

    /// The value's text, or else its kind.
    pub(super) fn brief(&self, algebra: Algebra) -> String {
        self.short_text(algebra).unwrap_or_else(|| self.kind())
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

//! Matrices of real numbers, which need not be radicals.

use super::text::bracketed;
use maxtimes_core::{BigRational, Limits, Matrix, Radical, Semifield};
use maxtimes_solvers::{SolveError, classical::Real};
use std::{any::Any, cmp::Ordering, ops::Index};

type Result<T> = std::result::Result<T, SolveError>;

/// How terms are added up: [`Real::sum`] in ordinary arithmetic, [`Real::max`] in max-times.
pub(super) type Addition = fn(&[Real], &Limits) -> Result<Real>;

#[derive(Clone, Debug)]
pub(super) struct Reals {
    shape: (usize, usize),
    /// Row by row.
    entries: Vec<Real>,
}

/// The scalar as it is held; `None` for an infinity.
pub(super) fn real<S: Semifield>(scalar: &S) -> Option<Real> {
    match (scalar as &dyn Any).downcast_ref::<Radical>() {
        Some(radical) => Some(radical.clone().into()),
        None => Some(Real::from(&scalar.to_rational()?)),
    }
}

/// The first digits of a number, for a message.
pub(super) fn about(number: &Real, digits: usize) -> String {
    match number.to_significant(digits, &Limits::default()) {
        Ok(digits) => format!("about {digits}"),
        Err(_) => "a number whose digits cannot be settled".to_owned(),
    }
}

pub(super) fn is_zero(number: &Real, limits: &Limits) -> Result<bool> {
    Ok(number.compare(&0.into(), limits)?.is_eq())
}

/// The places of the largest or the smallest numbers, as `side` says.
pub(super) fn extreme_places(
    numbers: &[Real],
    side: Ordering,
    limits: &Limits,
) -> Result<Vec<usize>> {
    let (mut places, mut undecided) = (vec![0], Vec::new());
    for (place, number) in numbers.iter().enumerate().skip(1) {
        match number.compare(&numbers[places[0]], limits) {
            Ok(Ordering::Equal) => places.push(place),
            Ok(order) if order == side => places = vec![place],
            Ok(_) => {}
            Err(error) => undecided.push((number, error)),
        }
    }
    // A tie that cannot be decided does not matter if a later number beats both.
    for (number, error) in undecided {
        if number.compare(&numbers[places[0]], limits)? != side.reverse() {
            return Err(error);
        }
    }
    Ok(places)
}

impl Reals {
    pub(super) fn new(shape: (usize, usize), entries: Vec<Real>) -> Self {
        debug_assert_eq!(shape.0 * shape.1, entries.len());
        Self { shape, entries }
    }

    pub(super) fn scalar(entry: Real) -> Self {
        Self::column(vec![entry])
    }

    pub(super) fn column(entries: Vec<Real>) -> Self {
        Self::new((entries.len(), 1), entries)
    }

    /// The entries as they are held; `None` if one is an infinity.
    pub(super) fn of<S: Semifield>(matrix: &Matrix<S>) -> Option<Self> {
        Some(Self::new(matrix.shape(), matrix.entries().iter().map(real).collect::<Option<_>>()?))
    }

    pub(super) fn gather(shape: (usize, usize), entry: &dyn Fn((usize, usize)) -> Real) -> Self {
        Self::new(
            shape,
            (0..shape.0 * shape.1).map(|k| entry((k / shape.1, k % shape.1))).collect(),
        )
    }

    pub(super) fn from_fn(
        shape: (usize, usize),
        entry: &mut dyn FnMut(usize, usize) -> Result<Real>,
    ) -> Result<Self> {
        let entries = (0..shape.0 * shape.1).map(|k| entry(k / shape.1, k % shape.1));
        Ok(Self::new(shape, entries.collect::<Result<_>>()?))
    }

    pub(super) fn shape(&self) -> (usize, usize) {
        self.shape
    }

    pub(super) fn entries(&self) -> &[Real] {
        &self.entries
    }

    pub(super) fn as_scalar(&self) -> Option<&Real> {
        self.entries.first().filter(|_| self.entries.len() == 1)
    }

    /// The max-times matrix, if every entry is held as a radical.
    pub(super) fn to_radicals(&self) -> Option<Matrix> {
        let row = |row: &[Real]| row.iter().map(|entry| entry.as_radical().cloned()).collect();
        Matrix::from_rows(self.entries.chunks(self.shape.1).map(row).collect::<Option<_>>()?).ok()
    }

    /// The same matrix, with each entry that narrowing proves rational held as such.
    pub(super) fn recognized(&self, limits: &Limits) -> Self {
        let recognize = |entry: &Real| match entry.as_radical() {
            Some(_) => entry.clone(),
            None => entry.to_rational(limits).map_or_else(|| entry.clone(), |it| Real::from(&it)),
        };
        Self::new(self.shape, self.entries.iter().map(recognize).collect())
    }

    /// A matrix that agrees with this one to 128 bits. It may suggest, but decides nothing.
    pub(super) fn approximation(&self, limits: &Limits) -> Option<Matrix> {
        let near = |entry: &Real| match entry.as_radical() {
            Some(_) => Ok(entry.clone()),
            None => Ok(Real::from(&entry.enclosure(128, limits)?.0)),
        };
        self.map(&near).ok()?.to_radicals()
    }

    /// The first digits of the entries, if they are few enough for a message.
    pub(super) fn short_text(&self) -> Option<String> {
        const MOST_ENTRIES: usize = 64;
        let digits = |entry: &Real| entry.to_significant(6, &Limits::default()).ok();
        let few = (self.entries.len() <= MOST_ENTRIES).then_some(&self.entries)?;
        Some(match &few.iter().map(digits).collect::<Option<Vec<_>>>()?[..] {
            [scalar] => format!("about {scalar}"),
            all => format!(
                "about {}",
                bracketed(self.shape, |(i, j)| all[i * self.shape.1 + j].clone())
            ),
        })
    }

    pub(super) fn map(&self, change: &dyn Fn(&Real) -> Result<Real>) -> Result<Self> {
        Ok(Self::new(self.shape, self.entries.iter().map(change).collect::<Result<_>>()?))
    }

    /// Changes a row as a whole, and any other matrix column by column.
    pub(super) fn map_vectors(
        &self,
        change: &dyn Fn(&[Real]) -> Result<Vec<Real>>,
    ) -> Result<Self> {
        if self.shape.0 == 1 {
            return Ok(Self::new(self.shape, change(&self.entries)?));
        }
        let columns = self.transpose();
        let changed =
            columns.entries.chunks(self.shape.0).map(change).collect::<Result<Vec<_>>>()?;
        Ok(Self::new(columns.shape, changed.concat()).transpose())
    }

    pub(super) fn transpose(&self) -> Self {
        Self::gather((self.shape.1, self.shape.0), &|(i, j)| self[(j, i)].clone())
    }

    pub(super) fn conj(&self, limits: &Limits) -> Result<Self> {
        self.transpose().map(&|entry| {
            if is_zero(entry, limits)? { Ok(0.into()) } else { Real::from(1).over(entry, limits) }
        })
    }

    /// Scales as [`map_vectors`](Self::map_vectors) does, to a largest entry of one.
    pub(super) fn normalize(&self, limits: &Limits) -> Result<Self> {
        self.map_vectors(&|x| {
            let top = Real::max(x, limits)?;
            if is_zero(&top, limits)? {
                return Ok(x.to_vec());
            }
            // A quotient of equal enclosed numbers would stay enclosed.
            let tops = extreme_places(x, Ordering::Greater, limits).unwrap_or_default();
            let scaled = |(i, entry): (usize, &Real)| {
                if tops.contains(&i) { Ok(1.into()) } else { entry.over(&top, limits) }
            };
            x.iter().enumerate().map(scaled).collect()
        })
    }

    /// The largest or the smallest entry, as `side` says. No tie needs to be decided.
    pub(super) fn extreme(&self, side: Ordering, limits: &Limits) -> Result<Real> {
        if side.is_gt() {
            return Real::max(&self.entries, limits);
        }
        Ok(Real::max(&self.entries.iter().map(Real::negated).collect::<Vec<_>>(), limits)?
            .negated())
    }

    pub(super) fn power(&self, exponent: &BigRational, limits: &Limits) -> Result<Self> {
        self.map(&|entry| entry.pow(exponent, limits))
    }

    /// For matrices of one shape.
    pub(super) fn plus(&self, other: &Self, add: Addition, limits: &Limits) -> Result<Self> {
        Self::from_fn(self.shape, &mut |i, j| {
            add(&[self[(i, j)].clone(), other[(i, j)].clone()], limits)
        })
    }

    /// For matrices that fit, or a scalar on either side.
    pub(super) fn times(&self, other: &Self, add: Addition, limits: &Limits) -> Result<Self> {
        match (self.as_scalar(), other.as_scalar()) {
            (Some(factor), _) => other.map(&|entry| factor.times(entry, limits)),
            (_, Some(factor)) => self.map(&|entry| entry.times(factor, limits)),
            _ => Self::from_fn((self.shape.0, other.shape.1), &mut |i, j| {
                let terms = (0..self.shape.1).map(|k| self[(i, k)].times(&other[(k, j)], limits));
                add(&terms.collect::<Result<Vec<_>>>()?, limits)
            }),
        }
    }
}

impl Index<(usize, usize)> for Reals {
    type Output = Real;

    fn index(&self, (i, j): (usize, usize)) -> &Real {
        &self.entries[i * self.shape.1 + j]
    }
}

//! Looks for another method or random index that would give a published figure.

use super::{Refutation, narrowing::Target, slips};
use crate::claims::reals::Reals;
use maxtimes_core::{Limits, Matrix, Semifield};
use maxtimes_solvers::{
    SolveError,
    classical::{self, RandomIndex, Real},
};
use std::rc::Rc;

type Result<T> = std::result::Result<T, SolveError>;

#[derive(Clone)]
pub(in crate::claims) enum Figure {
    Weights,
    /// The tropical one.
    Radius,
    Root,
    ConsistencyIndex,
    /// With the random index that was used.
    ConsistencyRatio(Real),
}

/// A figure of a rating, as a source computed it.
pub(in crate::claims) struct Sighting {
    pub(in crate::claims) figure: Figure,
    pub(in crate::claims) matrix: Rc<Matrix>,
    pub(in crate::claims) values: Vec<Real>,
}

type Method = fn(&Matrix, &Limits) -> Result<Vec<Real>>;

const METHODS: [(&str, Method); 3] = [
    ("the principal eigenvector, `perron_vector`", |a, limits| {
        Ok(classical::perron(a, limits)?.vector().to_vec())
    }),
    ("the row geometric means, `geometric_means`", classical::geometric_means),
    ("the row means of the column-normalised matrix", classical::column_means),
];

/// The refutation, with such a slip in place of a less telling one. Digits that were cut or
/// compared with `==` remain a likely cause.
pub(in crate::claims) fn with_slip<'a>(
    refutation: Refutation<'a>,
    sightings: Vec<Rc<Sighting>>,
    exact: Rc<Reals>,
    claimed: Target<'a>,
) -> Refutation<'a> {
    Box::new(move || {
        let mut discrepancy = refutation();
        if discrepancy.slip.as_deref() != Some(slips::ROUNDED) {
            discrepancy.slip = match (slip(&sightings, &exact, &claimed), discrepancy.slip) {
                (Some(method), Some(cut)) if cut == slips::CUT => {
                    Some(format!("{cut}, or {method}"))
                }
                (method, other) => method.or(other),
            };
        }
        discrepancy
    })
}

/// A slip that turns `exact`, if it is made of the values of a sighting, into the claimed figure.
fn slip(sightings: &[Rc<Sighting>], exact: &Reals, claimed: &Target) -> Option<String> {
    let limits = &claimed.limits;
    let doubles =
        |all: &[Real]| all.iter().map(|x| x.to_f64(limits).ok()).collect::<Option<Vec<_>>>();
    let is_as_long = |sighting: &Rc<Sighting>| sighting.values.len() >= exact.entries().len();
    let wanted = sightings.iter().any(is_as_long).then(|| doubles(exact.entries()))??;
    // With the shape as the only fault, every method that agrees with this one would be blamed.
    if claimed.fits(exact.entries()) {
        return None;
    }
    sightings.iter().rev().find_map(|sighting| {
        let own = doubles(&sighting.values)?;
        let place_of = |(place, x): (usize, &f64)| {
            if own == wanted { Some(place) } else { own.iter().position(|y| x == y) }
        };
        let places: Vec<usize> = wanted.iter().enumerate().map(place_of).collect::<Option<_>>()?;
        let other_way = |sighting: &Sighting| match sighting.figure {
            Figure::Weights => other_method(&sighting.matrix, &places, claimed),
            Figure::Radius => ordinary_root(&sighting.matrix, claimed),
            _ => sighting.other_consistency(claimed).ok()?,
        };
        // Any ratio follows from some random index, so that is the last resort.
        let Some(mended) = sighting.with_exact_reciprocals(limits) else {
            return other_way(sighting).or_else(|| sighting.needed_index(claimed));
        };
        if claimed.fits(&mended.values) {
            return Some(format!("the claimed value is that of {RECIPROCALS}"));
        }
        let in_mended = || other_way(&mended).map(|slip| format!("{slip}, for {RECIPROCALS}"));
        other_way(sighting).or_else(in_mended)
    })
}

const RECIPROCALS: &str = "the matrix with exact reciprocals, such as 1/3 for 0.33";

fn other_method(a: &Matrix, places: &[usize], claimed: &Target) -> Option<String> {
    METHODS.iter().find_map(|(name, method)| {
        let weights = method(a, &claimed.limits).ok()?;
        let picked: Vec<Real> = places.iter().map(|place| weights[*place].clone()).collect();
        claimed.fits(&picked).then(|| format!("the claimed weights are {name}"))
    })
}

fn ordinary_root(a: &Matrix, claimed: &Target) -> Option<String> {
    const MOST_ALTERNATIVES: usize = 50;
    let has_unit_diagonal = (0..a.shape().0).all(|i| a[(i, i)].is_one());
    (has_unit_diagonal && a.shape().0 <= MOST_ALTERNATIVES).then_some(())?;
    let root = classical::perron(a, &claimed.limits).ok()?.root().clone();
    claimed.fits(&[root]).then(|| "the claimed value is Saaty's λ_max, `perron_root`".to_owned())
}

impl Sighting {
    fn other_consistency(&self, claimed: &Target) -> Result<Option<String>> {
        let (order, limits) = (self.matrix.shape().0, &claimed.limits);
        let Figure::ConsistencyRatio(used) = &self.figure else {
            return self.other_root(claimed);
        };
        let index = self.values[0].times(used, limits)?;
        let mut tables = Vec::new();
        for table in RandomIndex::TABLES {
            let Some(value) = table.value(order).map(|value| Real::from(&value)) else { continue };
            if index.over(&value, limits).is_ok_and(|ratio| claimed.fits(&[ratio])) {
                tables.push(format!("{} (`\"{table}\"`)", value.to_significant(4, limits)?));
            }
        }
        if !tables.is_empty() {
            return Ok(Some(format!(
                "the claimed ratio follows from the random index {}",
                tables.join(" or ")
            )));
        } else if claimed.fits(std::slice::from_ref(&index)) {
            return Ok(Some("the claimed value is the consistency index".to_owned()));
        } else if claimed.fits(&[self.values[0].times(&100.into(), limits)?]) {
            return Ok(Some("the claimed ratio is a percentage".to_owned()));
        }
        self.other_root(claimed)
    }

    fn needed_index(&self, claimed: &Target) -> Option<String> {
        let (Figure::ConsistencyRatio(used), limits) = (&self.figure, &claimed.limits) else {
            return None;
        };
        (*self.matrix == self.matrix.conj()).then_some(())?;
        let index = self.values[0].times(used, limits).ok()?;
        let needed = index.over(&claimed.values().entries()[0], limits).ok()?;
        let needed = needed.to_significant(3, limits).ok()?;
        Some(format!("a random index of about {needed} would give the claimed ratio"))
    }

    /// The same figure once the smaller entry of each pair is the reciprocal of the larger, if that
    /// changes a matrix of comparisons, but no more than rounding might. Weights are left to
    /// [`other_method`], and so have no values.
    fn with_exact_reciprocals(&self, limits: &Limits) -> Option<Self> {
        let (a, order) = (&*self.matrix, self.matrix.shape().0);
        let matrix = Matrix::from_fn(order, order, |i, j| {
            if a[(i, j)] < a[(j, i)] { a[(j, i)].conj() } else { a[(i, j)].clone() }
        });
        let mut pairs = a.entries().iter().zip(matrix.entries());
        let is_near = pairs.all(|(typed, exact)| {
            let (typed, exact) = (typed.to_f64(), exact.to_f64());
            (typed - exact).abs() < exact / 4.0
        });
        (matrix != *a && is_near && (0..order).all(|i| a[(i, i)].is_one())).then_some(())?;
        let values = match self.figure {
            Figure::Weights => Vec::new(),
            Figure::Radius => vec![maxtimes_solvers::radius(&matrix).ok()?.value().clone().into()],
            _ => {
                let root = classical::perron(&matrix, limits).ok()?.root().clone();
                vec![self.figure_from(root, &Real::from(order as i64), limits).ok()?]
            }
        };
        Some(Self { figure: self.figure.clone(), matrix: Rc::new(matrix), values })
    }

    /// Spreadsheets take for the root the mean of (Aw)_i/w_i, or the sum of Aw, for their weights w.
    fn other_root(&self, claimed: &Target) -> Result<Option<String>> {
        let limits = &claimed.limits;
        let Some(a) = Reals::of(&self.matrix) else { return Ok(None) };
        let order = Real::from(a.shape().0 as i64);
        for (name, method) in &METHODS[1..] {
            let Ok(weights) = method(&self.matrix, limits).map(Reals::column) else { continue };
            let image = a.times(&weights, Real::sum, limits)?;
            let ratios = Reals::from_fn(image.shape(), &mut |i, _| {
                image[(i, 0)].over(&weights[(i, 0)], limits)
            })?;
            for (estimate, root) in [
                (
                    "the mean of the ratios of Aw to w",
                    Real::sum(ratios.entries(), limits)?.over(&order, limits)?,
                ),
                ("the sum of Aw", Real::sum(image.entries(), limits)?),
            ] {
                if claimed.fits(&[self.figure_from(root, &order, limits)?]) {
                    return Ok(Some(format!(
                        "the root was estimated as {estimate}, where w holds {name}"
                    )));
                }
            }
        }
        Ok(None)
    }

    fn figure_from(&self, root: Real, order: &Real, limits: &Limits) -> Result<Real> {
        let index = || root.minus(order, limits)?.over(&order.minus(&1.into(), limits)?, limits);
        match &self.figure {
            Figure::ConsistencyIndex => index(),
            Figure::ConsistencyRatio(used) => index()?.over(used, limits),
            _ => Ok(root),
        }
    }
}

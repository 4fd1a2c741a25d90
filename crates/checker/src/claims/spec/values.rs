//! Compares what a program replied with an exact value of any kind.

use super::{
    ledger::Ledger,
    members::{self, Miss},
};
use crate::{
    check::{
        Finding, Key, digits, entries,
        gauge::{self, Gauge},
        json,
        magnitude::{self, Measured},
        report::{Detail, Mixup, Real},
        words::{count, tuple},
    },
    claims::{
        datum::{Datum, Family, shape_name},
        enclosed::Enclosed,
        set::Set,
    },
};
use maxtimes_core::{Algebra, Limits, Matrix, Semifield, Vector};
use serde_json::Value;
use std::{any::Any, cell::Cell, rc::Rc, slice};

/// The numbers of a reply, row by row, and whether it gave them bare, in a list or in rows.
pub(super) struct Numbers {
    pub(super) entries: Vec<f64>,
    pub(super) dimensions: usize,
}

/// The numbers that `value` holds in this shape. A row or a column may be a flat list.
pub(super) fn numbers(value: &Value, shape: (usize, usize)) -> Result<Numbers, String> {
    let (place, wanted) = (|| "the value".to_owned(), shape_name(shape));
    let (entries, dimensions) = match value.as_array() {
        None if shape == (1, 1) => (vec![json::number(value, &place)?], 0),
        None => return Err(format!("is not a list, but {wanted} is right")),
        Some(items) if items.first().is_some_and(Value::is_array) => {
            let rows = json::lists(value, "row", &place)?;
            if let Some(cause) = entries::misshapen(&rows, shape) {
                return Err(cause);
            }
            (rows.concat(), 2)
        }
        Some(items) if shape.0.min(shape.1) == 1 && items.len() == shape.0 * shape.1 => {
            (json::list(value, &place)?, 1)
        }
        Some(items) => {
            return Err(format!("is a flat list of {}, but {wanted} is right", items.len()));
        }
    };
    Ok(Numbers { entries, dimensions: if shape == (1, 1) { 0 } else { dimensions } })
}

pub(super) fn invalid(cause: String) -> Finding {
    Finding::invalid(Key::Spec, cause)
}

pub(super) fn remark(passed: bool, deviation: f64, remark: String) -> Finding {
    Finding::new(Key::Spec, passed, deviation, Detail::Remark { remark })
}

fn badness(finding: &Finding) -> (bool, u64) {
    (!finding.passed, finding.deviation.0.to_bits())
}

pub(super) fn best(findings: &mut dyn Iterator<Item = Finding>) -> Option<Finding> {
    findings.min_by_key(badness)
}

/// A condition's value is `true` or `false`, or 1 or 0.
pub(super) fn truth(exact: bool, value: &Value) -> Finding {
    let as_number = || [0.0, 1.0].iter().position(|x| value.as_f64() == Some(*x)).map(|at| at == 1);
    match value.as_bool().or_else(as_number) {
        Some(given) if given == exact => remark(true, 0.0, "exact".to_owned()),
        Some(given) => invalid(format!("is {given} where {exact} is right")),
        None => invalid("is neither true nor false".to_owned()),
    }
}

/// Lists are compared as sets: each of the `given` items and of the `needed` members must `match`.
fn both_ways(
    given: usize,
    needed: usize,
    item: &dyn Fn(usize) -> Option<Finding>,
    member: &dyn Fn(usize) -> Option<Finding>,
    text: &dyn Fn(usize) -> String,
) -> Finding {
    let mut worst: f64 = 0.0;
    for k in 0..given + needed {
        let found = if k < given { item(k) } else { member(k - given) };
        let deviation = found.as_ref().map_or(f64::INFINITY, Finding::deviation);
        if !found.is_some_and(|found| found.passed) {
            return remark(
                false,
                deviation,
                match k.checked_sub(given) {
                    None => format!("item {} does not belong", k + 1),
                    Some(l) => format!("{} is missing", text(l)),
                },
            );
        }
        worst = worst.max(deviation);
    }
    remark(true, worst, format!("{} for {needed}, off by {}", count(given, "item"), Real(worst)))
}

/// The tolerance, with what is known of magnitudes.
pub(super) struct Measure<S> {
    pub(super) gauge: Gauge<S>,
    pub(super) ledger: Rc<Ledger>,
    /// The most that a sum of the givens along a path can come to: in size, and above 0.
    pub(super) explained: f64,
    pub(super) heaviest: f64,
    pub(super) limits: Limits,
    /// Whether an enclosure was too wide for a verdict.
    pub(super) undecided: Cell<bool>,
}

impl<S: Semifield> Measure<S> {
    /// The numbers that a program was free to choose, exactly, with their own rounding entered.
    pub(super) fn chosen(
        &self,
        value: &Value,
        shape: (usize, usize),
    ) -> Result<Rc<Matrix<S>>, String> {
        let Numbers { entries, dimensions } = numbers(value, shape)?;
        let scalar = |(at, entry): (usize, &f64)| {
            self.gauge
                .scalar(*entry)
                .map_err(|cause| format!("{} {cause}", entries::place(at, shape.1, dimensions)))
        };
        let exact: Vec<S> = entries.iter().enumerate().map(scalar).collect::<Result<_, _>>()?;
        let matrix =
            Rc::new(Matrix::from_fn(shape.0, shape.1, |i, j| exact[i * shape.1 + j].clone()));
        let values = magnitude::doubles(&exact);
        let sizes = magnitude::own_sizes(&values, &|_| self.heaviest, self.explained)
            .into_iter()
            .map(|size| self.gauge.options.rounding(size))
            .collect();
        self.ledger.enter(&matrix, Measured { columns: shape.1, values, sizes });
        Ok(matrix)
    }

    /// Whether `value` is the datum, whose families are written out. A set is given by generators.
    pub(super) fn equal(&self, datum: &Datum<S>, value: &Value) -> Finding {
        let algebra = self.gauge.algebra;
        match (datum, value.as_array()) {
            (Datum::Matrix(exact), _) => self.entries(exact, value),
            (Datum::Reals(_), _) => {
                let Some(near) = self.matrix(datum) else {
                    return invalid("has no right value".to_owned());
                };
                let mut finding = self.settled(self.entries(&near, value));
                if let Detail::Entry(entry) = &mut finding.detail {
                    let digits =
                        entry.exact.parse().map(|near: S| near.to_significant(Enclosed::DIGITS));
                    entry.exact = format!("about {}", digits.unwrap_or_default());
                }
                finding
            }
            (Datum::Family(family), Some(items)) => {
                let members = members_of(family);
                let pair = |k: usize, l: usize| self.equal(&members[l], &items[k]);
                both_ways(
                    items.len(),
                    members.len(),
                    &|k| best(&mut (0..members.len()).map(|l| pair(k, l))),
                    &|l| best(&mut (0..items.len()).map(|k| pair(k, l))),
                    &|l| members[l].brief(algebra),
                )
            }
            (Datum::Set(set), Some(items)) => {
                let vectors = items.iter().map(|item| self.chosen(item, (set.dimension(), 1)));
                let vectors: Vec<_> = match vectors.collect() {
                    Ok(vectors) => vectors,
                    Err(cause) => return invalid(format!("a generator: {cause}")),
                };
                let generators: Vec<_> = set.generators().collect();
                let multiple = |l: usize, x| {
                    let miss = self.miss(set, slice::from_ref(generators[l]), x);
                    self.distance(miss.filter(|miss| !miss.nearest.is_zero()))
                };
                both_ways(
                    vectors.len(),
                    generators.len(),
                    &|k| Some(self.member(set, &vectors[k])),
                    &|l| best(&mut vectors.iter().map(|x| multiple(l, x))),
                    &|l| format!("the generator {}", Datum::from(generators[l]).brief(algebra)),
                )
            }
            _ => invalid(format!("is not a list, but {} is right", datum.kind())),
        }
    }

    /// The entries of a scalar, vector or matrix; enclosed ones to 128 bits.
    pub(super) fn matrix(&self, datum: &Datum<S>) -> Option<Rc<Matrix<S>>> {
        match datum {
            Datum::Matrix(matrix) => Some(matrix.clone()),
            Datum::Reals(reals) => {
                let near: Rc<dyn Any> = Rc::new(reals.approximation(&self.limits)?);
                near.downcast().ok()
            }
            _ => None,
        }
    }

    /// For a finding on enclosed numbers. Their 128 bits move a relative error by under 2⁻¹²⁶ of one
    /// plus itself, so it is on the same side of the tolerance unless it is this close.
    pub(super) fn settled(&self, finding: Finding) -> Finding {
        let tolerance = self.gauge.options.tolerance();
        if (finding.deviation() - tolerance).abs() <= 1e-36 + f64::EPSILON * tolerance {
            self.undecided.set(true);
        }
        finding
    }

    fn entries(&self, exact: &Rc<Matrix<S>>, value: &Value) -> Finding {
        let Numbers { entries, dimensions } = match numbers(value, exact.shape()) {
            Ok(numbers) => numbers,
            Err(cause) => return invalid(cause),
        };
        let measured = self.ledger.find(exact);
        let sizes = measured.as_ref().map(|measured| measured.sizes.as_slice());
        let mut finding =
            entries::judge(&self.gauge, Key::Spec, exact, sizes, &entries, dimensions);
        let stands_in =
            |(exact, given): (&S, &f64)| exact.is_zero() && is_far(self.gauge.algebra, *given);
        if exact.entries().iter().zip(&entries).any(stands_in) {
            finding.mixups.push(Mixup::LargeNumberForZero);
        }
        finding.too_few_digits = digits::explain(&finding, [entries.as_slice()].into_iter());
        finding
    }

    /// Whether the row or column `x` is near a vector of the set.
    pub(super) fn member(&self, set: &Rc<Set<S>>, x: &Rc<Matrix<S>>) -> Finding {
        let misses = set.cones().filter_map(|cone| self.miss(set, cone.generators(), x));
        self.distance(
            misses.filter(|miss| set.contains(&miss.nearest)).min_by(|a, b| a.gap.cmp(&b.gap)),
        )
    }

    fn miss(
        &self,
        set: &Rc<Set<S>>,
        generators: &[Vector<S>],
        x: &Rc<Matrix<S>>,
    ) -> Option<Miss<S>> {
        let (origin, own) = (self.ledger.origin(set).unwrap_or_default(), self.ledger.find(x));
        let own = own.as_ref().map_or(&[][..], |own| &own.sizes);
        members::miss(&self.gauge, generators, &origin, x.entries(), own)
    }

    fn distance(&self, miss: Option<Miss<S>>) -> Finding {
        let Some(Miss { gap, magnitude, nearest }) = miss else {
            return invalid("no vector of the set has its zeros in the same places".to_owned());
        };
        let (passed, deviation) = (self.gauge.allows(&gap), gauge::error(&gap));
        let nearest: Vec<_> = nearest.iter().map(|entry| self.gauge.shown(entry)).collect();
        let mut finding = remark(
            passed,
            deviation,
            match passed {
                true => format!("in the set, off by {}", Real(deviation)),
                false => format!(
                    "off the set by {}; a nearest vector is {}",
                    Real(deviation),
                    tuple(&nearest, 17)
                ),
            },
        );
        finding.magnitude = self.gauge.divisor(magnitude);
        finding
    }
}

pub(super) fn members_of<S: Semifield>(family: &Family<S>) -> Vec<Datum<S>> {
    (0..usize::try_from(family.size()).unwrap_or(0)).map(|index| family.member(index)).collect()
}

/// Whether a finite number lies so far towards the algebra's zero that it seems to stand for it.
fn is_far(algebra: Algebra, value: f64) -> bool {
    value.is_finite()
        && match algebra {
            Algebra::MaxTimes => 0.0 < value && value < 1e-8,
            Algebra::MinPlus => value > 900.0,
            _ => value < -900.0,
        }
}

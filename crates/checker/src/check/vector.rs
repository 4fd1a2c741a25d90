//! Judges one vector by its distance to the optimal set, and by its contrast.
//!
//! Both vary continuously with the matrix, unlike the critical cycle or the place of an argmax, so
//! an answer that settles a near-tie the other way still passes.

use super::{
    answer::Key,
    error::CheckError,
    gauge::{self, Gauge},
    magnitude::{self, largest},
    mixup,
    reference::{Paths, Reference},
    report::{Contrast, Detail, Finding, Real, VectorError},
};
use maxtimes_core::{Algebra, Matrix, Semifield, Vector};

pub(super) fn judge<S: Semifield>(
    reference: &Reference<'_, S>,
    key: Key,
    given: &[f64],
) -> Result<Finding, CheckError> {
    let (star, gauge) = (reference.star()?, &reference.gauge);
    let wanted = match key {
        Key::Least => Some(reference.least_contrast()?),
        Key::Most => Some(reference.most_contrast()?),
        _ => None,
    };
    let y: Vector<S> = match read(gauge, given, star.shape().0, false) {
        Ok(y) => y,
        Err(cause) => return Ok(Finding::invalid(key, cause)),
    };
    let contrast = spread(&y);
    let projection = image(star, &y);
    let distance = largest_ratio(&projection, &y);
    // As A/λ ≤ B, the excess is at most the distance, and needs no test of its own.
    let excess = largest_ratio(&image(reference.matrix, &y), &y).over(&reference.lambda);

    let sizes = reference.paths().map(|paths| Sizes::new(paths, gauge, &y));
    let (off_set, magnitude) = match &sizes {
        Some(sizes) => sizes.violation(gauge, star, &y).expect("a regular vector meets no zero"),
        None => (distance.clone(), 0.0),
    };
    let contrast_size = match (&sizes, &wanted) {
        (Some(sizes), Some(wanted)) => sizes.of_contrast(gauge, key, wanted.to_f64()),
        _ => 0.0,
    };
    let off_contrast = wanted
        .as_ref()
        .map_or_else(S::one, |wanted| gauge.relative(&contrast.over(wanted), contrast_size));
    let optimal = gauge.allows(&off_set);
    let top = y.iter().max().map_or_else(S::one, S::clone);
    let detail = Detail::Vector(VectorError {
        excess: Real(gauge::error(&excess)),
        distance: Real(gauge::error(&distance)),
        optimal,
        nearest: projection.normalize().scale(&top).iter().map(|x| gauge.shown(x)).collect(),
        misranked: if optimal { Vec::new() } else { misranked(gauge, star, &y, sizes.as_ref()) },
        contrast: wanted.map(|wanted| Contrast {
            given: Real(contrast.to_f64()),
            exact: wanted.to_string(),
            rounded: Real(wanted.to_f64()),
            relative_error: Real(gauge::relative_error(&contrast, &wanted)),
        }),
    });
    let contrast_error = gauge::error(&off_contrast);
    let deviation = gauge::error(&off_set).max(contrast_error);
    let mut finding = Finding::new(key, optimal && gauge.allows(&off_contrast), deviation, detail);
    finding.magnitude = gauge.divisor(if contrast_error > gauge::error(&off_set) {
        contrast_size
    } else {
        magnitude
    });
    if !finding.passed {
        let magnitude = finding.magnitude;
        finding.mixups = mixup::suspects(reference, star, &y, deviation, contrast_error, magnitude);
    }
    Ok(finding)
}

/// In max-plus, the magnitude of each inequality y_i ≥ b_ij + y_j that makes y optimal.
pub(super) struct Sizes<'a> {
    paths: &'a Paths,
    y: Vec<f64>,
    own: Vec<f64>,
}

impl<'a> Sizes<'a> {
    pub(super) fn new<S: Semifield>(paths: &'a Paths, gauge: &Gauge<S>, y: &[S]) -> Self {
        let y = magnitude::doubles(y);
        Self { own: paths.own_sizes(gauge, &y), paths, y }
    }

    pub(super) fn of(&self, (i, j): (usize, usize)) -> f64 {
        self.paths.star.size((i, j)).max(self.own[i]).max(self.own[j])
    }

    /// The least contrast is the star's largest entry, and the most is minus its smallest.
    fn of_contrast<S: Semifield>(&self, gauge: &Gauge<S>, key: Key, contrast: f64) -> f64 {
        let entry = if key == Key::Least { contrast } else { -contrast };
        self.paths.star.around(entry, gauge.reach()).max(largest(self.own.iter().copied()))
    }

    /// The relative gap of the inequality that is broken most, and its magnitude; `None` if a zero
    /// stands where the star demands more.
    pub(super) fn violation<S: Semifield>(
        &self,
        gauge: &Gauge<S>,
        star: &Matrix<S>,
        y: &[S],
    ) -> Option<(S, f64)> {
        let (n, mut worst) = (y.len(), (S::one(), self.of((0, 0))));
        for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
            let terms = [self.paths.star.values[i * n + j], self.y[j], -self.y[i]];
            // Rounding the terms and adding them errs by less than 2ε of the sum of their sizes.
            let margin = 2.0 * f64::EPSILON * terms.iter().map(|term| term.abs()).sum::<f64>();
            let holds = terms.iter().sum::<f64>() < -margin - f64::MIN_POSITIVE;
            if holds || star[(i, j)].is_zero() || y[j].is_zero() {
                continue;
            } else if y[i].is_zero() {
                return None;
            }
            let gap = star[(i, j)].times(&y[j]).over(&y[i]);
            if gap > S::one() {
                let relative = gauge.relative(&gap, self.of((i, j)));
                if relative > worst.0 {
                    worst = (relative, self.of((i, j)));
                }
            }
        }
        Some(worst)
    }
}

/// The exact vector of length `n` that the doubles denote, or what is wrong with them.
pub(super) fn read<S: Semifield>(
    gauge: &Gauge<S>,
    given: &[f64],
    n: usize,
    zeros_allowed: bool,
) -> Result<Vector<S>, String> {
    if given.len() != n {
        return Err(format!("the length is {}, not {n}", given.len()));
    }
    let zero = gauge.algebra.text(&S::zero());
    let entry = |(i, value): (usize, &f64)| match gauge.scalar(*value) {
        Ok(entry) if entry.is_zero() && !zeros_allowed => {
            Err(format!("entry {i} is {zero}, the algebra's zero, which no score can be"))
        }
        other => other.map_err(|cause| format!("entry {i} {cause}")),
    };
    let y: Vector<S> = (1..).zip(given).map(entry).collect::<Result<_, _>>()?;
    if y.is_zero() { Err(format!("every entry is {zero}")) } else { Ok(y) }
}

fn image<S: Semifield>(matrix: &Matrix<S>, y: &Vector<S>) -> Vector<S> {
    matrix.apply(y).expect("`read` checked the length")
}

/// y⁻x.
fn largest_ratio<S: Semifield>(x: &Vector<S>, y: &Vector<S>) -> S {
    x.iter().zip(y).map(|(x, y)| x.over(y)).max().unwrap_or_else(S::zero)
}

/// The contrast of the entries that are not zero.
fn spread<S: Semifield>(y: &Vector<S>) -> S {
    let present: Vector<S> = y.iter().filter(|entry| !entry.is_zero()).cloned().collect();
    present.contrast().unwrap_or_else(S::one)
}

/// The pairs (i, j), from 1, where every optimal x has x_i ≥ x_j but y_j exceeds y_i by more than
/// the tolerance. Then so does b_ij·y_j, so a vector that passes has no such pair.
fn misranked<S: Semifield>(
    gauge: &Gauge<S>,
    star: &Matrix<S>,
    y: &Vector<S>,
    sizes: Option<&Sizes<'_>>,
) -> Vec<[usize; 2]> {
    let one = S::one();
    let mut pairs = Vec::new();
    for (i, ceiling) in y.scale(gauge.widest()).iter().enumerate() {
        let exceeds = |j: usize| match sizes {
            None => y[j] > *ceiling,
            Some(sizes) => {
                y[j] > y[i] && !gauge.allows(&gauge.relative(&y[j].over(&y[i]), sizes.of((i, j))))
            }
        };
        let above = (0..y.len()).filter(|&j| exceeds(j) && star[(i, j)] >= one);
        // Min-plus numbers are held negated, which turns their order round.
        let turned = gauge.algebra == Algebra::MinPlus;
        pairs.extend(above.map(|j| if turned { [j + 1, i + 1] } else { [i + 1, j + 1] }));
    }
    pairs
}

//! Judges a generating set by distance in both directions.
//!
//! Every vector given must be near the optimal set, and every exact generator near a vector given.
//! Nothing is counted, so generators that a near-tie keeps within the tolerance of each other may
//! be given once or separately.
//!
//! Being near a combination of the vectors would be no weaker a demand. If a combination of
//! optimal vectors lies between g/d and g, for column k of B as g, then one term y ≤ g has
//! y_k ≥ 1/d, and y ≥ By ≥ g·y_k puts that term alone within d of g.

use super::{
    answer::Key,
    error::CheckError,
    fine::{self, Fine},
    gauge::{self, Gauge},
    mixup,
    reference::{Paths, Reference},
    report::{Detail, Finding, GeneratorsError, Real},
    vector::{self, Sizes},
};
use maxtimes_core::{Cone, Logs, Matrix, Semifield, Vector};

pub(super) fn judge<S: Semifield>(
    reference: &Reference<'_, S>,
    given: &[Vec<f64>],
) -> Result<Finding, CheckError> {
    let ((star, columns), gauge) = (reference.star_and_generators()?, &reference.gauge);
    let reducible = star.entries().iter().any(S::is_zero);
    let read = |(k, y): (usize, &Vec<f64>)| {
        vector::read(gauge, y, star.shape().0, reducible)
            .map_err(|cause| format!("vector {k}: {cause}"))
    };
    let vectors: Vec<Vector<S>> = match (1..).zip(given).map(read).collect() {
        _ if given.is_empty() => {
            return Ok(Finding::invalid(Key::Generators, "the list is empty".to_owned()));
        }
        Ok(vectors) => vectors,
        Err(cause) => return Ok(Finding::invalid(Key::Generators, cause)),
    };
    // Distances do not depend on scale, so the columns serve as they are.
    let generators: Vec<_> = columns.iter().map(|&j| star.column(j)).collect();
    let (fine, n) = (Fine::all(star.entries()), star.shape().0);
    let column = |(vector, &j): (_, &usize)| {
        let fine = fine.as_ref().map(|all| all[j..].iter().step_by(n).copied().collect());
        Ray::with_estimates(vector, fine)
    };
    let given: Vec<_> = vectors.iter().map(Ray::new).collect();
    let exact: Vec<_> = generators.iter().zip(columns).map(column).collect();

    let mut outward = Survey::of_given(gauge, star, fine.as_deref(), &given, &exact);
    let mut inward = Survey::of_exact(gauge, &given, &exact);
    let (distance, coverage) = (outward.worst.error(), inward.worst.error());
    let weighed = reference.paths().map(|paths| {
        Weighed::new(
            gauge,
            star,
            paths,
            &given,
            exact.iter().zip(columns.iter().copied()).collect(),
        )
    });
    if let Some(weighed) = &weighed {
        (outward, inward) = (weighed.outward(), weighed.inward());
    }
    let (duplicates, redundant) =
        superfluous(gauge, &given, &exact, &outward.beyond, weighed.as_ref());
    let missing = Cone::from_extreme_rays(n, inward.beyond.iter().map(|&l| generators[l].clone()));
    let shown = |g: &Vector<S>| g.iter().map(|entry| gauge.shown(entry)).collect();
    let detail = Detail::Generators(GeneratorsError {
        distance: Real(distance),
        coverage: Real(coverage),
        given: given.len(),
        needed: exact.len(),
        not_optimal: outward.beyond.iter().map(|k| k + 1).collect(),
        missing: missing.generators().iter().map(shown).collect(),
        duplicates,
        redundant,
    });
    let passed = outward.beyond.is_empty() && inward.beyond.is_empty();
    let worse = if inward.worst > outward.worst { &inward } else { &outward };
    let mut finding = Finding::new(Key::Generators, passed, worse.worst.error(), detail);
    finding.magnitude = gauge.divisor(worse.magnitude);
    if !outward.beyond.is_empty() {
        // A mix-up must explain every vector.
        let (miss, magnitude) = (outward.worst.error(), gauge.divisor(outward.magnitude));
        let mut each =
            vectors.iter().map(|y| mixup::suspects(reference, star, y, miss, 0.0, magnitude));
        finding.mixups = each.next().unwrap_or_default();
        while let Some(next) = (!finding.mixups.is_empty()).then(|| each.next()).flatten() {
            finding.mixups.retain(|suspect| next.contains(suspect));
        }
    }
    Ok(finding)
}

/// A distance in Hilbert's projective metric, as a gap. Vectors whose zeros differ are infinitely
/// far apart.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Distance<S> {
    Finite(S),
    Infinite,
}

impl<S: Semifield> Distance<S> {
    fn passes(&self, gauge: &Gauge<S>) -> bool {
        matches!(self, Self::Finite(gap) if gauge.allows(gap))
    }

    fn error(&self) -> f64 {
        if let Self::Finite(gap) = self { gauge::error(gap) } else { f64::INFINITY }
    }
}

struct Ray<'a, S> {
    vector: &'a Vector<S>,
    logs: Logs,
    fine: Option<Vec<Fine>>,
}

impl<'a, S: Semifield> Ray<'a, S> {
    fn new(vector: &'a Vector<S>) -> Self {
        Self::with_estimates(vector, Fine::all(vector))
    }

    fn with_estimates(vector: &'a Vector<S>, fine: Option<Vec<Fine>>) -> Self {
        Self { vector, logs: Logs::of(vector), fine }
    }

    fn distance(&self, other: &Self) -> Distance<S> {
        let (x, y) = (self.vector, other.vector);
        if x.iter().zip(y).any(|(x, y)| x.is_zero() != y.is_zero()) {
            return Distance::Infinite;
        }
        let support: Vec<usize> = (0..x.len()).filter(|i| !x[*i].is_zero()).collect();
        let estimate = |i: &usize| Some(self.fine.as_ref()?[*i].over(other.fine.as_ref()?[*i]));
        let estimates: Vec<_> = support.iter().map(estimate).collect();
        let quotients = |greatest| {
            fine::extremes(&estimates, greatest)
                .into_iter()
                .map(|at| x[support[at]].over(&y[support[at]]))
        };
        let ends = quotients(true).max().zip(quotients(false).min());
        Distance::Finite(ends.map_or_else(S::one, |(greatest, least)| greatest.over(&least)))
    }

    /// y⁻By, which is the distance to By and to the optimal set.
    fn distance_from_span(&self, star: &Matrix<S>, fine: Option<&[Fine]>) -> Distance<S> {
        let y = self.vector;
        let Some((fine, own)) = fine.zip(self.fine.as_ref()) else {
            return self.distance(&Ray::new(&star.apply(y).expect("`read` checked the length")));
        };
        let Some(pairs) = fine::worst_pairs(fine, own) else { return Distance::Infinite };
        let ratios = pairs.into_iter().map(|(i, j)| star[(i, j)].times(&y[j]).over(&y[i]));
        Distance::Finite(ratios.fold(S::one(), Ord::max))
    }

    /// Bounds on the logarithm of the distance. It is a signed sum of two values from each table,
    /// so twice their errors cover it.
    fn bounds(&self, other: &Self) -> (f64, f64) {
        let estimate = self.logs.spread_from(&other.logs);
        let margin = 2.0 * (self.logs.error() + other.logs.error());
        (estimate - margin, estimate + margin)
    }

    /// The index and the bounds of each of `others`, from the one that seems nearest.
    fn by_nearness(&self, others: &[Self]) -> Vec<(usize, (f64, f64))> {
        let mut all: Vec<_> = others.iter().map(|other| self.bounds(other)).enumerate().collect();
        all.sort_by(|(_, (_, a)), (_, (_, b))| a.total_cmp(b));
        all
    }
}

/// The largest of some distances, and which of them are beyond the tolerance.
struct Survey<'a, S> {
    gauge: &'a Gauge<S>,
    worst: Distance<S>,
    magnitude: f64,
    beyond: Vec<usize>,
}

impl<'a, S: Semifield> Survey<'a, S> {
    fn new(gauge: &'a Gauge<S>) -> Self {
        Self { gauge, worst: Distance::Finite(S::one()), magnitude: 0.0, beyond: Vec::new() }
    }

    /// From each vector given to the optimal set. The distance to any generator bounds it from
    /// above in n operations. Taking the largest bounds first mostly spares the n² of y⁻By.
    fn of_given(
        gauge: &'a Gauge<S>,
        star: &Matrix<S>,
        fine: Option<&[Fine]>,
        given: &[Ray<'_, S>],
        exact: &[Ray<'_, S>],
    ) -> Self {
        let mut survey = Self::new(gauge);
        let bound = |y: &Ray<'_, S>| y.distance(&exact[y.by_nearness(exact)[0].0]);
        let mut bounds: Vec<_> = given.iter().map(bound).enumerate().collect();
        bounds.sort_by(|(_, a), (_, b)| b.cmp(a));
        for (k, bound) in bounds {
            if survey.could_matter(&bound) {
                survey.record(k, (given[k].distance_from_span(star, fine), 0.0));
            }
        }
        survey.beyond.sort_unstable();
        survey
    }

    /// From each exact generator to the nearest vector given.
    fn of_exact(gauge: &'a Gauge<S>, given: &[Ray<'_, S>], exact: &[Ray<'_, S>]) -> Self {
        let mut survey = Self::new(gauge);
        for (k, g) in exact.iter().enumerate() {
            let candidates = g.by_nearness(given);
            let (_, (_, ceiling)) = candidates[0];
            let mut nearest = Distance::Infinite;
            for (l, _) in candidates.into_iter().filter(|(_, (low, _))| *low <= ceiling) {
                nearest = nearest.min(g.distance(&given[l]));
                if !survey.could_matter(&nearest) {
                    break;
                }
            }
            survey.record(k, (nearest, 0.0));
        }
        survey
    }

    /// Whether recording a distance up to `bound` could change anything.
    fn could_matter(&self, bound: &Distance<S>) -> bool {
        !bound.passes(self.gauge) || *bound > self.worst
    }

    fn record(&mut self, index: usize, (distance, magnitude): (Distance<S>, f64)) {
        if !distance.passes(self.gauge) {
            self.beyond.push(index);
        }
        if distance > self.worst {
            (self.worst, self.magnitude) = (distance, magnitude);
        }
    }
}

/// In max-plus, the same distances with each difference divided by its own magnitude.
struct Weighed<'a, S> {
    gauge: &'a Gauge<S>,
    star: &'a Matrix<S>,
    given: &'a [Ray<'a, S>],
    sizes: Vec<Sizes<'a>>,
    /// Each exact generator, with its column of the star.
    exact: Vec<(&'a Ray<'a, S>, usize)>,
}

impl<'a, S: Semifield> Weighed<'a, S> {
    fn new(
        gauge: &'a Gauge<S>,
        star: &'a Matrix<S>,
        paths: &'a Paths,
        given: &'a [Ray<'a, S>],
        exact: Vec<(&'a Ray<'a, S>, usize)>,
    ) -> Self {
        let sizes = given.iter().map(|y| Sizes::new(paths, gauge, y.vector)).collect();
        Self { gauge, star, given, sizes, exact }
    }

    fn outward(&self) -> Survey<'a, S> {
        let mut survey = Survey::new(self.gauge);
        for (k, (y, sizes)) in self.given.iter().zip(&self.sizes).enumerate() {
            let found = sizes.violation(self.gauge, self.star, y.vector);
            let found = found.map(|(gap, magnitude)| (Distance::Finite(gap), magnitude));
            survey.record(k, found.unwrap_or((Distance::Infinite, 0.0)));
        }
        survey
    }

    fn inward(&self) -> Survey<'a, S> {
        let mut survey = Survey::new(self.gauge);
        for (l, (g, _)) in self.exact.iter().enumerate() {
            let mut nearest = (Distance::Infinite, 0.0);
            for (k, _) in g.by_nearness(self.given) {
                let next = self.between(k, l);
                nearest = if next.0 < nearest.0 { next } else { nearest };
                if nearest.0.passes(self.gauge) {
                    break;
                }
            }
            survey.record(l, nearest);
        }
        survey
    }

    /// From vector `k` to generator `l`, which is column j: the worst of y_i - y_j against b_ij.
    fn between(&self, k: usize, l: usize) -> (Distance<S>, f64) {
        let (y, j) = (self.given[k].vector, self.exact[l].1);
        let mut worst = (S::one(), 0.0);
        for (i, entry) in y.iter().enumerate() {
            if entry.is_zero() != self.star[(i, j)].is_zero() {
                return (Distance::Infinite, 0.0);
            }
            let (gap, size) =
                (entry.over(&y[j]).over(&self.star[(i, j)]), self.sizes[k].of((i, j)));
            let relative = self.gauge.relative(&gap.plus(&gap.conj()), size);
            worst = if relative > worst.0 { (relative, size) } else { worst };
        }
        (Distance::Finite(worst.0), worst.1)
    }
}

/// The optimal vectors that could be left out, from 1: the pairs of a duplicate and the vector it
/// repeats, and the vectors that are near no generator. Each generator accounts for one vector, so
/// distinct generators that nearly coincide are not called duplicates.
fn superfluous<S: Semifield>(
    gauge: &Gauge<S>,
    given: &[Ray<'_, S>],
    exact: &[Ray<'_, S>],
    not_optimal: &[usize],
    weighed: Option<&Weighed<'_, S>>,
) -> (Vec<[usize; 2]>, Vec<usize>) {
    let (mut duplicates, mut redundant) = (Vec::new(), Vec::new());
    let log = Logs::of([gauge.widest()]);
    let ceiling = if weighed.is_some() { f64::INFINITY } else { log.values()[0] + log.error() };
    let mut owners: Vec<Option<usize>> = vec![None; exact.len()];
    for (k, y) in given.iter().enumerate().filter(|(k, _)| not_optimal.binary_search(k).is_err()) {
        let mut candidates = y.by_nearness(exact);
        candidates.retain(|(_, (low, _))| *low <= ceiling);
        candidates.sort_by_key(|(l, _)| owners[*l].is_some());
        let distance =
            |l: usize| weighed.map_or_else(|| y.distance(&exact[l]), |it| it.between(k, l).0);
        match candidates.into_iter().find(|(l, _)| distance(*l).passes(gauge)) {
            None => redundant.push(k + 1),
            Some((l, _)) => match owners[l] {
                None => owners[l] = Some(k),
                Some(first) => duplicates.push([k + 1, first + 1]),
            },
        }
    }
    (duplicates, redundant)
}

//! A sound solver in doubles, which can be given one bug.

use maxtimes_checker::{
    audit::{Case, Fault, FaultKind},
    check::Answer,
};
use maxtimes_core::Semifield;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bug {
    /// Leaves out the cycles through all n nodes, when there are more than three.
    CyclesOneShort,
    /// Looks only at cycles of at most eight arcs.
    CappedCycleLength,
    /// Takes a better cycle only if it is better by 1e-6.
    CoarseImprovement,
    /// Multiplies entries where it should add logarithms.
    OverflowingProducts,
    /// Keeps λ in an `f32`.
    SingleLambda,
    /// Takes a weight of 0 for no arc, as dense graph formats do.
    ZeroWeightIsNoArc,
    /// Fills a missing entry with one.
    MissingIsOne,
    /// Takes entries below 1e-12 for missing ones.
    SmallIsMissing,
    /// Reads the matrix in column-major order.
    Transposed,
    /// Has the pivot of Floyd-Warshall in the innermost loop.
    PivotInnermost,
    /// Returns A/λ ⊕ (A/λ)² ⊕ …, without the identity.
    NoIdentity,
    /// Gives up if rounding makes a cycle heavier than one.
    StrictDivergence,
    /// Keeps only the generators of critical nodes.
    OnlyCriticalColumns,
    /// Keeps one generator for all critical nodes.
    OneCriticalClass,
    /// Merges columns that agree to 1e-4.
    CoarseMerging,
    /// Takes the best column for the least differentiating vector.
    LeastAmongColumns,
    /// Adds up the columns that tie for the most contrast.
    SumsTiedColumns,
    /// Takes the row geometric means for the scores.
    GeometricMean,
    /// Starts its search for cycles at length 3.
    AssumesThreeNodes,
}

pub(crate) const BUGS: [Bug; 19] = {
    use Bug::*;
    [
        CyclesOneShort,
        CappedCycleLength,
        CoarseImprovement,
        OverflowingProducts,
        SingleLambda,
        ZeroWeightIsNoArc,
        MissingIsOne,
        SmallIsMissing,
        Transposed,
        PivotInnermost,
        NoIdentity,
        StrictDivergence,
        OnlyCriticalColumns,
        OneCriticalClass,
        CoarseMerging,
        LeastAmongColumns,
        SumsTiedColumns,
        GeometricMean,
        AssumesThreeNodes,
    ]
};

type Rows = Vec<Vec<f64>>;
const NO_ARC: f64 = f64::NEG_INFINITY;

fn table(n: usize, entry: impl Fn(usize, usize) -> f64) -> Rows {
    (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()
}

fn max(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(NO_ARC, f64::max)
}

fn contrast(x: &[f64]) -> f64 {
    max(x.iter().copied()) + max(x.iter().map(|entry| -entry))
}

pub(crate) fn solve<S: Semifield>(case: &Case<S>, bug: Option<Bug>) -> Result<Answer, Fault> {
    let has = |this| bug == Some(this);
    let (a, additive) = (case.doubles(), S::NAME == "max-plus");
    let n = a.len();
    let w = table(n, |i, j| {
        let entry = if has(Bug::Transposed) { a[j][i] } else { a[i][j] };
        match if additive { entry } else { entry.ln() } {
            0.0 if has(Bug::ZeroWeightIsNoArc) && i != j => NO_ARC,
            NO_ARC if has(Bug::MissingIsOne) => 0.0,
            _ if has(Bug::SmallIsMissing) && entry.abs() < 1e-12 && entry != 0.0 => NO_ARC,
            weight => weight,
        }
    });
    let mean = cycle_mean(&w, &has);
    let plus = closure(table(n, |i, j| w[i][j] - mean), &has);
    if has(Bug::StrictDivergence) && (0..n).any(|i| plus[i][i] > 0.0) {
        return Err(Fault::new(FaultKind::Error, "the series diverges"));
    }
    let star = table(n, |i, j| if i == j && !has(Bug::NoIdentity) { 0.0 } else { plus[i][j] });
    let columns = table(n, |j, i| star[i][j]);

    let noise = 1e-12 * max(w.concat().into_iter().filter(|x| x.is_finite()).map(f64::abs));
    let critical = |j: usize| {
        plus[j][j] >= -noise && (0..n).any(|i| i != j && star[i][j] + star[j][i] >= -noise)
    };
    let merged = |i: usize, j: usize| {
        star[i][j] + star[j][i] >= if has(Bug::CoarseMerging) { -1e-4 } else { -noise }
            || has(Bug::OneCriticalClass) && critical(i) && critical(j)
    };
    let kept = (0..n).filter(|&j| !(0..j).any(|i| merged(i, j)));
    let kept = kept.filter(|&j| !has(Bug::OnlyCriticalColumns) || critical(j) || n == 1);

    let by_contrast = |x: &&Vec<f64>, y: &&Vec<f64>| contrast(x).total_cmp(&contrast(y));
    let mut least: Vec<f64> = columns.iter().map(|column| -max(column.clone())).collect();
    if has(Bug::LeastAmongColumns) {
        least.clone_from(columns.iter().min_by(by_contrast).unwrap());
    }
    let mut most = columns.iter().max_by(by_contrast).unwrap().clone();
    if has(Bug::SumsTiedColumns) {
        let tied: Vec<_> =
            columns.iter().filter(|x| contrast(x) >= contrast(&most) - noise).collect();
        most = (0..n).map(|i| max(tied.iter().map(|x| x[i] - max(x.to_vec())))).collect();
    }
    let mut scores: Vec<f64> = star.iter().map(|row| max(row.clone())).collect();
    if has(Bug::GeometricMean) {
        scores = w.iter().map(|row| row.iter().sum::<f64>() / n as f64).collect();
    }

    let back = |x: f64| if additive { x } else { x.exp() };
    let vector = |x: &Vec<f64>| x.iter().copied().map(back).collect::<Vec<f64>>();
    Ok(Answer::default()
        .with_lambda(back(mean))
        .with_star(star.iter().map(vector))
        .with_scores(vector(&scores))
        .with_least(vector(&least))
        .with_most(vector(&most))
        .with_generators(kept.map(|j| vector(&columns[j]))))
}

/// The greatest of tr(Aᵏ)^(1/k).
fn cycle_mean(w: &Rows, has: &impl Fn(Bug) -> bool) -> f64 {
    let n = w.len();
    let shortest = if has(Bug::AssumesThreeNodes) { 3 } else { 1 };
    let longest = match () {
        () if has(Bug::CyclesOneShort) && n > 3 => n - 1,
        () if has(Bug::CappedCycleLength) => n.min(8),
        () => n,
    };
    let (mut power, mut best) = (w.clone(), NO_ARC);
    for k in 1..=longest {
        let trace = max((0..n).map(|i| power[i][i]));
        let trace = if has(Bug::OverflowingProducts) { trace.exp().ln() } else { trace };
        let margin = if has(Bug::CoarseImprovement) { 1e-6 } else { 0.0 };
        if k >= shortest && trace / k as f64 > best + margin {
            best = trace / k as f64;
        }
        power = table(n, |i, j| max((0..n).map(|l| power[i][l] + w[l][j])));
    }
    if has(Bug::SingleLambda) { f64::from(best as f32) } else { best }
}

/// Floyd-Warshall, in place.
fn closure(mut b: Rows, has: &impl Fn(Bug) -> bool) -> Rows {
    let n = b.len();
    for step in 0..n * n * n {
        let (outer, middle, inner) = (step / n / n, step / n % n, step % n);
        let (k, i, j) =
            if has(Bug::PivotInnermost) { (inner, outer, middle) } else { (outer, middle, inner) };
        b[i][j] = b[i][j].max(b[i][k] + b[k][j]);
    }
    b
}

use maxtimes_core::{ComparisonMatrix, Cone, Matrix, MaxPlus, Radical, Semifield, Vector};
use proptest::{
    collection::vec,
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed},
};
use std::ops::RangeInclusive;

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Few values make ties; the long ones differ by less than a double can show.
pub(crate) const TIMES: &[&str] = &[
    "1 2 4 1/2",
    "1 2 3 4 5 6 7 8 9",
    "0 0 1 2 3 1/2",
    "0 0 0 0 0 0 1 2 1/3",
    "0 1 2^(1/2) 2 3^(1/3) 6^(1/2) 1/2",
    "1 1.00000000000000000001 1.00000000000000000002 0.99999999999999999997",
    "0 2 2.00000000000000000001 4 3.99999999999999999999 1",
    "0 1e400 1e-400 1e200 3 1",
];

pub(crate) const PLUS: &[&str] = &[
    "0 1 -1 2",
    "-inf -inf -inf 0 1 -3 1/2",
    "-inf 1e-30 2e-30 -1e-30 0",
    "-inf 1e400 -1e400 1 2 1e90",
    "1 1.00000000000000000001 -1 0",
];

pub(crate) fn values<S: Semifield>(
    palettes: &'static [&'static str],
    count: usize,
) -> impl Strategy<Value = Vec<S>> {
    select(palettes).prop_flat_map(move |palette| {
        let choices: Vec<S> = palette.split(' ').map(|text| text.parse().unwrap()).collect();
        vec(select(choices), count)
    })
}

pub(crate) fn square<S: Semifield>(
    palettes: &'static [&'static str],
    orders: RangeInclusive<usize>,
) -> impl Strategy<Value = Matrix<S>> {
    orders.prop_flat_map(move |n| {
        values::<S>(palettes, n * n)
            .prop_map(move |cells| Matrix::from_fn(n, n, |i, j| cells[i * n + j].clone()))
    })
}

/// Often reducible or acyclic: the entries below some diagonal are then zero.
pub(crate) fn degenerate<S: Semifield>(
    palettes: &'static [&'static str],
    orders: RangeInclusive<usize>,
) -> impl Strategy<Value = Matrix<S>> {
    (square::<S>(palettes, orders), 0..8usize).prop_map(|(a, band)| {
        let kept = |i, j| if i < j + band { a[(i, j)].clone() } else { S::zero() };
        Matrix::from_fn(a.shape().0, a.shape().1, kept)
    })
}

pub(crate) fn max_times(orders: RangeInclusive<usize>) -> impl Strategy<Value = Matrix> {
    square::<Radical>(TIMES, orders)
}

pub(crate) fn max_plus(orders: RangeInclusive<usize>) -> impl Strategy<Value = Matrix<MaxPlus>> {
    square(PLUS, orders)
}

/// Reciprocal and possibly incomplete.
pub(crate) fn judgments(orders: RangeInclusive<usize>) -> impl Strategy<Value = ComparisonMatrix> {
    max_times(orders).prop_filter_map("disconnected", |a| {
        let n = a.shape().0;
        let half = |i, j| match (i < j, a[(i, j)] < a[(j, i)]) {
            (true, false) if i % 2 == 0 => a[(j, i)].conj(),
            (true, _) => a[(i, j)].clone(),
            (false, _) => Radical::zero(),
        };
        ComparisonMatrix::new(Matrix::from_fn(n, n, half)).ok()
    })
}

pub(crate) fn column<S: Semifield>(x: &Vector<S>) -> Matrix<S> {
    Matrix::from(x)
}

pub(crate) fn span_of_all<S: Semifield>(matrices: &[Matrix<S>]) -> Cone<S> {
    let columns = matrices.iter().flat_map(Matrix::columns).collect();
    Cone::generated_by(matrices[0].shape().0, columns).unwrap()
}

pub(crate) fn along<S: Semifield>(a: &Matrix<S>, cycle: &[usize]) -> S {
    let arc = |k: usize| &a[(cycle[k], cycle[(k + 1) % cycle.len()])];
    (0..cycle.len()).fold(S::one(), |product, k| product.times(arc(k)))
}

/// Floyd-Warshall in exact arithmetic alone, for orders at which the literal sum is too slow.
pub(crate) fn plain_star<S: Semifield>(a: &Matrix<S>) -> Matrix<S> {
    let n = a.shape().0;
    let mut b = Matrix::identity(n).plus(a).unwrap();
    for k in 0..n {
        for (i, j) in (0..n * n).map(|place| (place / n, place % n)) {
            b[(i, j)] = b[(i, j)].plus(&b[(i, k)].times(&b[(k, j)]));
        }
    }
    b
}

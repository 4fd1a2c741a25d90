//! The closure, the residuals, the critical graph, the transient and the permanent.

use crate::generate::*;
use maxtimes_core::{BigUint, Limit, Limits, Matrix, MaxPlus, Radical, Semifield};
use maxtimes_solvers::*;
use proptest::prelude::*;

/// Few values and many zeros make long periods; no near ties, so the transients are short.
const SPARSE_TIMES: &[&str] = &["0 0 0 1", "0 0 0 1 1 1/2", "0 1 2 3 2^(1/2)", "1 2 3 4 5 6 7 8 9"];
const SPARSE_PLUS: &[&str] = &["-inf -inf -inf 0", "-inf -inf 0 0 -1", "-inf 0 -1 -20 1/2 3"];

fn agrees_on_one_matrix<S: Semifield>(a: &Matrix<S>) {
    let lambda = literal::radius(a).unwrap();
    match plus(a) {
        Ok(found) => assert!(lambda <= S::one() && found == literal::plus(a).unwrap()),
        Err(SolveError::Divergent { cycle, .. }) => assert!(along(a, &cycle) > S::one()),
        Err(other) => panic!("{other}"),
    }
    let scaled = a.scale(&lambda.conj());
    assert_eq!(plus(&scaled), literal::plus(&scaled));
    assert_eq!(critical_nodes(a), literal::critical_nodes(a));
    assert_eq!(critical_classes(a), literal::critical_classes(a));
    assert_eq!(cyclicity(a).unwrap(), literal::cyclicity(a).unwrap().into());
    assert_eq!(checked_permanent(a), literal::permanent(a).unwrap());
}

/// The value, once the permutation is seen to attain it.
fn checked_permanent<S: Semifield>(a: &Matrix<S>) -> S {
    let found = permanent(a).unwrap();
    assert_eq!(found.permutation().is_none(), found.value().is_zero());
    if let Some(columns) = found.permutation() {
        assert!((0..a.shape().0).all(|j| columns.contains(&j)));
        let entries = columns.iter().enumerate().map(|(i, &j)| &a[(i, j)]);
        assert_eq!(entries.fold(S::one(), |product, entry| product.times(entry)), *found.value());
    }
    found.value().clone()
}

/// A permutation is best exactly when no exchange of columns along a cycle gains.
fn no_exchange_gains<S: Semifield>(a: &Matrix<S>) {
    checked_permanent(a);
    let (found, n) = (permanent(a).unwrap(), a.shape().0);
    let own = found.permutation().unwrap();
    let gains = Matrix::from_fn(n, n, |i, k| a[(i, own[k])].over(&a[(i, own[i])]));
    assert!(radius(&gains).unwrap().value().is_one());
}

fn agrees_on_the_transient<S: Semifield>(a: &Matrix<S>) {
    const MOST: usize = 60;
    let paths = literal::star(a).unwrap();
    match transient(a, &Limits::default()) {
        Ok(found) => {
            assert!(!paths.entries().iter().any(S::is_zero));
            let expected = literal::transient(a, MOST).unwrap().map(BigUint::from);
            assert_eq!(Some(found).filter(|found| *found <= MOST.into()), expected);
        }
        Err(SolveError::Reducible { from, to, .. }) => assert!(paths[(from, to)].is_zero()),
        Err(other) => panic!("{other}"),
    }
}

/// A of m×k, and B of m×n.
fn rectangles<S: Semifield>(
    palettes: &'static [&'static str],
) -> impl Strategy<Value = (Matrix<S>, Matrix<S>)> {
    (1..=4usize, 1..=4usize, 1..=4usize, values::<S>(palettes, 32)).prop_map(|(m, k, n, cells)| {
        let part = |columns, start| {
            Matrix::from_fn(m, columns, |i, j| S::clone(&cells[start + 4 * i + j]))
        };
        (part(k, 0), part(n, 16))
    })
}

fn agrees_on_two_matrices<S: Semifield>((a, b): &(Matrix<S>, Matrix<S>)) {
    let left = left_residual(a, b);
    assert_eq!(left.clone().ok(), literal::left_residual(a, b));
    match left {
        Ok(x) => assert_eq!(literal::product(a, &x).plus(b).unwrap(), *b),
        Err(SolveError::UnboundedColumn { column, .. }) => assert!(a.column(column).is_zero()),
        Err(other) => panic!("{other}"),
    }
    assert_eq!(meet(a, b).ok(), (a.shape() == b.shape()).then(|| literal::meet(a, b)));

    let (a, b) = (&a.transpose(), &b.transpose());
    let right = right_residual(b, a);
    assert_eq!(right.clone().ok(), literal::right_residual(b, a));
    match right {
        Ok(x) => assert_eq!(literal::product(&x, a).plus(b).unwrap(), *b),
        Err(SolveError::UnboundedRow { row, .. }) => assert!(a.row(row).iter().all(S::is_zero)),
        Err(other) => panic!("{other}"),
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn one_matrix(a in degenerate::<Radical>(TIMES, 1..=5), b in degenerate::<MaxPlus>(PLUS, 1..=6)) {
        agrees_on_one_matrix(&a);
        agrees_on_one_matrix(&b);
    }

    #[test]
    fn two_matrices(a in rectangles::<Radical>(TIMES), b in rectangles::<MaxPlus>(PLUS)) {
        agrees_on_two_matrices(&a);
        agrees_on_two_matrices(&b);
    }

    #[test]
    fn periods(
        a in degenerate::<Radical>(SPARSE_TIMES, 1..=4),
        b in degenerate::<MaxPlus>(SPARSE_PLUS, 1..=6),
    ) {
        agrees_on_one_matrix(&b);
        agrees_on_the_transient(&a);
        agrees_on_the_transient(&b);
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn larger_permanents(a in max_times(25..=40), b in max_plus(25..=40)) {
        no_exchange_gains(&a);
        no_exchange_gains(&b);
    }
}

#[test]
fn permanents_of_order_200() {
    // By the rearrangement inequality the diagonal is best. Every search is as long as it can be.
    let products = Matrix::from_fn(200, 200, |i, j| MaxPlus::from((i * j) as i64));
    assert_eq!(checked_permanent(&products), MaxPlus::from((0..200).map(|i| i * i).sum::<i64>()));
    let scattered =
        |i: usize, j: usize| Radical::from((i * i * 31 + j * j * j + i * j) as u64 % 9973);
    no_exchange_gains(&Matrix::from_fn(200, 200, |i, j| {
        scattered(i, j).over(&scattered(j, i + 1))
    }));
}

/// Only the rounding of the products tells the permutations apart.
#[test]
fn a_permanent_of_products_worked_out_in_doubles() {
    let size = |k: usize| ((k * k % 97 + 1) as f64).sqrt();
    no_exchange_gains(&Matrix::from_fn(60, 60, |i, j| {
        Radical::from_f64(size(i) * size(j + 7)).unwrap()
    }));
    no_exchange_gains(&Matrix::from_fn(60, 60, |i, j| {
        MaxPlus::from_f64(size(i) + size(j + 7)).unwrap()
    }));
}

#[test]
fn the_cyclicity_may_pass_a_word() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
    let n = primes.iter().sum();
    let (mut a, mut start) = (Matrix::<MaxPlus>::zeros(n, n), 0);
    for length in primes {
        (0..length).for_each(|k| a[(start + k, start + (k + 1) % length)] = MaxPlus::one());
        start += length;
    }
    assert_eq!(cyclicity(&a).unwrap(), primes.map(BigUint::from).into_iter().product());
}

/// The second diagonal entry of the k-th power is the larger of dᵏ and e², for [1, e; e, d].
#[test]
fn huge_transients() {
    let limits = Limits::default();
    let slow: Matrix<MaxPlus> = "0, -1e9; -1e9, -1".parse().unwrap();
    assert_eq!(transient(&slow, &limits).unwrap(), 2_000_000_000u32.into());

    let slow: Matrix = "1, 1e-1000; 1e-1000, 0.999999".parse().unwrap();
    let steps = 2000.0 * 10f64.ln() / -(-1e-6f64).ln_1p();
    assert!((0.01..0.99).contains(&steps.fract()), "doubles settle the ceiling of {steps}");
    assert_eq!(transient(&slow, &limits).unwrap(), (steps.ceil() as u64).into());

    let endless: Matrix<MaxPlus> = "0, -1e100; -1e100, -1".parse().unwrap();
    assert_eq!(transient(&endless, &limits).unwrap_err().limit().unwrap().limit, Limit::Nesting);
    let found = transient(&endless, &limits.with(Limit::Nesting, 400)).unwrap();
    assert_eq!(found, BigUint::from(10u8).pow(100) * 2u8);
}

#[test]
fn shapes_that_do_not_fit_are_named_as_given() {
    let (a, b) = (Matrix::<Radical>::zeros(2, 3), Matrix::zeros(1, 4));
    for error in [left_residual(&a, &b), right_residual(&a, &b), meet(&a, &b)] {
        assert_eq!(error.unwrap_err().to_string(), "the shapes 2×3 and 1×4 do not fit");
    }
}

//! Saaty's figures against the characteristic polynomial, and the means against their definitions.

use crate::{generate::*, sturm::Characteristic};
use maxtimes_core::{BigInt, BigRational, Limit, Limits, Matrix, Radical, Semifield};
use maxtimes_solvers::{SolveError, classical::*, literal};
use proptest::{collection::vec, prelude::*};

const SCALE: &[&str] = &["1 2 3 4 5 6 7 8 9 1/2 1/3 1/4 1/5 1/6 1/7 1/8 1/9", "1 1 2 1/2"];
const NUDGES: &[&str] = &["1 1 1.0000000001", "1 1.00000000000000000001 0.99999999999999999997"];
/// Badly scaled, sparse and so often periodic or reducible, and all but reducible.
const HARD: &[&str] =
    &["1 3 1e30 1e-30 7e-12", "0 0 0 1 2", "0 0 1 1 1/2 3", "1 0 1e-40 3e-40 1e-25"];

fn limits() -> Limits {
    Limits::default()
}

fn matrix(text: &str) -> Matrix {
    text.parse().unwrap()
}

fn fraction(text: &str) -> BigRational {
    text.parse().unwrap()
}

fn reciprocal(a: &Matrix) -> Matrix {
    Matrix::from_fn(a.shape().0, a.shape().0, |i, j| match i.cmp(&j) {
        std::cmp::Ordering::Less => a[(i, j)].clone(),
        std::cmp::Ordering::Equal => Radical::one(),
        std::cmp::Ordering::Greater => a[(j, i)].conj(),
    })
}

fn rescaled(a: &Matrix, d: &[Radical]) -> Matrix {
    Matrix::from_fn(a.shape().0, a.shape().0, |i, j| a[(i, j)].times(&d[i]).over(&d[j]))
}

fn is_equal(a: &Real, b: &Real) -> bool {
    a.compare(b, &limits()).unwrap().is_eq()
}

/// Every enclosure, coarse or fine, holds the other route's value and is as narrow as it was asked.
fn agrees_with_the_polynomial(a: &Matrix, found: &Perron) {
    let polynomial = Characteristic::of(a);
    let is_narrow = |(low, high): &(BigRational, BigRational), bits: u32| {
        (high - low) * (BigInt::from(1) << bits) <= *low
    };
    let coarse = [8, 150].map(|bits| {
        let root = found.root().enclosure(bits, &limits()).unwrap();
        assert!(is_narrow(&root, bits) && polynomial.has_root_in(&root), "{a}");
        let vector = found.vector().iter().map(|entry| entry.enclosure(bits, &limits()).unwrap());
        vector.inspect(|entry| assert!(is_narrow(entry, bits))).collect::<Vec<_>>()
    });
    // So close to the root, the adjugate's vector is off by far less than these enclosures' ends
    // are from an irrational, or than the room given to an exact value.
    let root = found.root().enclosure(1500, &limits()).unwrap();
    assert!(polynomial.has_root_in(&root), "{a}");
    let room: BigInt = BigInt::from(1) << 400;
    for (i, value) in polynomial.vector_at(&root.1).into_iter().enumerate() {
        let moved =
            |by: i32| BigRational::new_raw(value.numer() * (&room + by), value.denom() * &room);
        assert!(coarse.iter().all(|x| x[i].0 <= moved(1) && moved(-1) <= x[i].1), "{a}, entry {i}");
    }
}

/// The strongly connected block of a node.
fn block(a: &Matrix, paths: &Matrix, node: usize) -> Matrix {
    let is_mate = |&j: &usize| !paths[(node, j)].times(&paths[(j, node)]).is_zero();
    let nodes: Vec<usize> = (0..a.shape().0).filter(is_mate).collect();
    Matrix::from_fn(nodes.len(), nodes.len(), |i, j| a[(nodes[i], nodes[j])].clone())
}

fn agrees_or_has_the_cause(a: &Matrix) {
    let (n, paths) = (a.shape().0, literal::star(a).unwrap());
    let is_closed = |i: usize| (0..n).all(|j| paths[(i, j)].is_zero() || !paths[(j, i)].is_zero());
    match perron(a, &limits()) {
        Ok(found) => agrees_with_the_polynomial(a, &found),
        Err(SolveError::ClosedGroups { first, second, .. }) => {
            assert!(is_closed(first) && is_closed(second) && paths[(first, second)].is_zero());
        }
        Err(SolveError::OutgrownGroup { closed, other, .. }) => {
            assert!(is_closed(closed) && paths[(closed, other)].is_zero());
            let rival = block(a, &paths, other);
            let root =
                perron(&rival, &limits()).unwrap().root().enclosure(1500, &limits()).unwrap();
            assert!(Characteristic::of(&rival).has_root_in(&root));
            assert_eq!(Characteristic::of(&block(a, &paths, closed)).roots_above(&root.1), 0);
        }
        Err(other) => panic!("{a}: {other}"),
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn judgments_on_a_scale(a in square::<Radical>(SCALE, 1..=6)) {
        agrees_or_has_the_cause(&reciprocal(&a));
    }

    #[test]
    fn nearly_consistent(
        a in square::<Radical>(NUDGES, 3..=4),
        d in values::<Radical>(&["1 3 7 10", "1 1e20 3e-20"], 4),
    ) {
        let a = rescaled(&reciprocal(&a), &d);
        agrees_or_has_the_cause(&a);
        // The index has no correct digit unless the root has twenty more than a double.
        let n = BigRational::from(BigInt::from(a.shape().0));
        let index = consistency_index(&a, &limits()).unwrap().to_f64(&limits()).unwrap();
        let root = |index: f64| BigRational::from_float(index).unwrap() * (&n - fraction("1")) + &n;
        let around = if index == 0.0 { (0.0, 0.0) } else { (index.next_down(), index.next_up()) };
        prop_assert!(Characteristic::of(&a).has_root_in(&(root(around.0), root(around.1))));
    }

    /// A rescaling by radicals keeps the root and rescales the vector.
    #[test]
    fn irrational_entries(
        a in square::<Radical>(SCALE, 2..=4),
        d in values::<Radical>(&["1 2^(1/2) 3*2^(1/2) 8^(1/2)"], 4),
    ) {
        let (plain, scaled) = (perron(&a, &limits()).unwrap(), perron(&rescaled(&a, &d), &limits()).unwrap());
        prop_assert!(is_equal(plain.root(), scaled.root()));
        let moved = plain.vector().iter().zip(d).map(|(x, d)| x.times(&d.into(), &limits()).unwrap());
        let moved = shares(&moved.collect::<Vec<_>>(), &limits()).unwrap();
        for (expected, found) in moved.iter().zip(scaled.vector()) {
            prop_assert_eq!(expected.to_decimal(60, &limits()), found.to_decimal(60, &limits()));
        }
    }

    #[test]
    fn means_follow_their_definitions(a in square::<Radical>(&["1 2 3 5 9 1/2 1/4 1/7", "1 1e30 1e-30 3"], 1..=6)) {
        let (n, l) = (a.shape().0, limits());
        let rows: Vec<Vec<BigRational>> =
            a.rows().map(|row| row.iter().map(|it| it.to_rational().unwrap()).collect()).collect();
        let ends = |x: &Real| x.enclosure(70, &l).unwrap();
        let means: Vec<_> = geometric_means(&a, &l).unwrap().iter().map(ends).collect();
        let (low, high): (Vec<_>, Vec<_>) = means.into_iter().unzip();
        prop_assert!(low.iter().sum::<BigRational>() <= fraction("1") && fraction("1") <= high.iter().sum());
        for (i, found) in column_means(&a, &l).unwrap().iter().enumerate() {
            let ratio = rows[i].iter().product::<BigRational>() / rows[0].iter().product::<BigRational>();
            prop_assert!((&low[i] / &high[0]).pow(n as i32) <= ratio && ratio <= (&high[i] / &low[0]).pow(n as i32));
            let share = |j: usize| &rows[i][j] / rows.iter().map(|row| &row[j]).sum::<BigRational>();
            prop_assert!(is_equal(found, &(&((0..n).map(share).sum::<BigRational>() / BigInt::from(n))).into()));
        }

        let x = perron(&a, &l).unwrap().vector().to_vec();
        let factor = |at: usize| x[at % n].times(&a.entries()[at].clone().into(), &l)?.over(&x[at / n], &l)?.to_f64(&l);
        let largest = (0..n * n).map(|at| factor(at).unwrap()).fold(0.0, f64::max);
        prop_assert_eq!(worst_error(&a, &x, &l).unwrap().to_f64(&l), Ok(largest));
    }

    #[test]
    fn groups_follow_their_definitions(members in vec(max_times(2..=2), 1..6)) {
        let mean = combine(&members, Group::GeometricMean, &limits()).unwrap();
        let largest = combine(&members, Group::Max, &limits()).unwrap();
        for at in 0..4 {
            let given = || members.iter().map(|it| &it.entries()[at]).filter(|it| !it.is_zero());
            let product = given().cloned().reduce(|product, it| product.times(&it));
            let expected = product.map_or_else(Radical::zero, |it| it.root(given().count()));
            prop_assert_eq!(&mean.entries()[at], &expected);
            prop_assert_eq!(&largest.entries()[at], &given().fold(Radical::zero(), |a, b| a.plus(b)));
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn hard_matrices(a in degenerate::<Radical>(HARD, 1..=4)) {
        agrees_or_has_the_cause(&a);
    }
}

#[test]
fn periodic_and_all_but_reducible_matrices() {
    for text in [
        "0 2; 3 0",
        "0 2 0 0; 0 0 3 0; 0 0 0 5; 1/7 0 0 0",
        "0 0 1 2; 0 0 3 1; 1 5 0 0; 2 1 0 0",
        "1 1e-100; 2e-130 1",
        "1 2 1e-60 0; 3 1 0 0; 0 0 1 3; 0 2e-60 2 1",
        "2 0 0; 1 1 1; 0 0.99999999999999999999999999 1",
    ] {
        agrees_with_the_polynomial(&matrix(text), &perron(&matrix(text), &limits()).unwrap());
    }
}

#[test]
fn equal_irrational_roots_of_two_blocks_are_seen_to_be_equal() {
    let a = matrix("1 1 0 0; 1 0 0 0; 1 0 0 2; 0 0 1/2 1");
    assert!(matches!(perron(&a, &limits()), Err(SolveError::OutgrownGroup { .. })));
}

#[test]
fn rational_values_are_recognised() {
    let rational = |x: &Real| x.to_rational(&limits()).map(|it| it.to_string());
    let ones = Matrix::from_fn(60, 60, |_, _| Radical::one());
    let consistent = rescaled(&ones, &(1..=60).map(Radical::from).collect::<Vec<_>>());
    let figures = Classical::of(&consistent, &RandomIndex::AlonsoLamata, &limits()).unwrap();
    assert_eq!(figures.lambda_max().as_radical(), Some(&60.into()));
    assert_eq!(rational(figures.consistency_ratio().unwrap()).unwrap(), "0");
    assert_eq!(rational(&figures.eigenvector()[59]).unwrap(), "2/61");
    assert_eq!(rational(&figures.geometric_means()[59]).unwrap(), "2/61");

    // The columns add up to 1, and 1/8 lies halfway between two roundings.
    let found = perron(&matrix("3/10 1/10; 7/10 9/10"), &limits()).unwrap();
    assert_eq!(rational(found.root()).unwrap(), "1");
    assert_eq!(found.vector()[0].to_decimal(2, &limits()).unwrap(), "0.12");
    assert_eq!(found.vector()[1].to_decimal(2, &limits()).unwrap(), "0.88");

    // The first row is a third of each column's sum; the root is irrational.
    let found = perron(&matrix("2 3 1; 1 2 1; 3 4 1"), &limits()).unwrap();
    assert_eq!(
        (rational(found.root()), rational(&found.vector()[0]).unwrap()),
        (None, "1/3".into())
    );
}

#[test]
fn at_order_3_the_methods_agree_exactly() {
    let a = matrix("1 5 4; 1/5 1 1/3; 1/4 3 1");
    let figures = Classical::of(&a, &RandomIndex::default(), &limits()).unwrap();
    assert!(
        figures.eigenvector().iter().zip(figures.geometric_means()).all(|(x, y)| is_equal(x, y))
    );
    let error = worst_error(&a, figures.eigenvector(), &limits()).unwrap();
    assert_eq!(error.as_radical(), Some(&literal::radius(&a).unwrap()));
}

#[test]
fn a_tie_beyond_the_limit_is_undecided() {
    let a = reciprocal(&Matrix::from_fn(6, 6, |i, j| Radical::from((i * i + j) as u64 % 9 + 1)));
    let [own, transposed] = [a.transpose(), a].map(|a| perron(&a, &limits()).unwrap());
    let short = own.root().compare(transposed.root(), &limits().with(Limit::Digits, 100));
    assert!(matches!(&short, Err(error @ SolveError::Undecided { .. }) if error.limit().is_some()));
    assert!(is_equal(own.root(), transposed.root()));
}

/// The residual of the rounded figures, which is small only for an eigenpair.
#[test]
fn order_200() {
    let a =
        reciprocal(&Matrix::from_fn(200, 200, |i, j| Radical::from((i * i + j) as u64 % 9 + 1)));
    let figures = Classical::of(&a, &RandomIndex::default(), &limits()).unwrap();
    let record = serde_json::to_value(figures.record(&limits()).unwrap()).unwrap();
    assert!(record["consistency_ratio"].is_null() && record["random_index"].is_null());
    let x: Vec<f64> = serde_json::from_value(record["eigenvector"].clone()).unwrap();
    for (row, own) in a.rows().zip(&x) {
        let image: f64 = row.iter().zip(&x).map(|(a, x)| a.to_f64() * x).sum();
        assert!((image / own / record["lambda_max"].as_f64().unwrap() - 1.0).abs() < 1e-13);
    }
}

#[test]
fn random_indices() {
    for table in RandomIndex::TABLES {
        assert_eq!(table.to_string().parse(), Ok(table.clone()));
        assert_eq!(table.value(2), Some(fraction("0")));
    }
    let at = |order| RandomIndex::TABLES.map(|table| table.value(order));
    assert_eq!(at(3), ["29/50", "13/25", "2457/5000", "599/1250"].map(|it| Some(fraction(it))));
    assert_eq!(at(16), [None, None, None, Some(fraction("239671/150000"))]);
    assert_eq!("1.12".parse::<RandomIndex>().unwrap().value(99), Some(fraction("28/25")));
    assert!(["0", "-1", "saaty", "2^(1/2)"].iter().all(|it| it.parse::<RandomIndex>().is_err()));
}

#[test]
fn a_missing_pair_is_named() {
    let error =
        Classical::of(&matrix("1 2 0; 1/2 1 2; 0 1/2 1"), &RandomIndex::default(), &limits());
    assert!(matches!(error, Err(SolveError::Incomplete { row: 0, column: 2, .. })));
}

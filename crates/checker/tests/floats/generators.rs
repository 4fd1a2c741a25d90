//! `generators`, by example and against the literal distances.

use crate::{WOOD, judge};
use maxtimes_checker::{
    audit::{Suite, Tag},
    check::{Answer, Options, check},
};
use maxtimes_core::{Cone, Matrix, MaxPlus, Radical, Semifield, Vector};
use maxtimes_solvers::literal;
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};
use serde_json::{Value, json};

fn generators(matrix: &str, vectors: &str) -> Value {
    judge::<Radical>(matrix, &format!("{{\"generators\": {vectors}}}"))["generators"].take()
}

#[test]
fn a_missing_generator_fails_and_is_shown() {
    let found = generators(WOOD, "[[1, 6, 3, 3], [1, 4, 2, 2]]");
    assert_eq!((&found["verdict"], &found["distance"]), (&json!("fail"), &json!(0.0)));
    assert_eq!(found["coverage"], 1.0 / 3.0);
    assert_eq!(found["missing"], json!([[1.0 / 3.0, 1.0, 0.5, 0.5]]));
}

#[test]
fn a_vector_that_is_not_optimal_fails() {
    let found = generators(WOOD, "[[1, 6, 3, 3], [2, 6, 3, 3], [3, 6, 3, 3]]");
    assert_eq!((&found["verdict"], &found["not_optimal"]), (&json!("fail"), &json!([3])));
    assert_eq!([&found["distance"], &found["coverage"]], [0.5, 0.0]);
}

#[test]
fn duplicates_and_combinations_are_only_warnings() {
    let found =
        generators(WOOD, "[[2, 6, 3, 3], [1, 6, 3, 3], [1, 4, 2, 2], [0.1, 0.6, 0.3, 0.3]]");
    assert_eq!(found["verdict"], "pass");
    assert_eq!((&found["duplicates"], &found["redundant"]), (&json!([[4, 2]]), &json!([3])));
}

#[test]
fn generators_that_nearly_coincide_may_come_once_or_twice() {
    let matrix = "1, 1; 0.99999999999999999999, 1";
    for (vectors, duplicates) in
        [("[[1, 1]]", 0), ("[[1, 1], [1, 1]]", 0), ("[[1, 1], [1, 1], [2, 2]]", 1)]
    {
        let found = generators(matrix, vectors);
        assert_eq!((&found["verdict"], &found["needed"]), (&json!("pass"), &json!(2)));
        assert_eq!(found["duplicates"].as_array().unwrap().len(), duplicates);
    }
    assert_eq!(generators("1, 1; 0.999999, 1", "[[1, 1]]")["verdict"], "fail");
}

#[test]
fn the_zeros_of_a_reducible_matrix_must_match() {
    let verdict = |vectors| generators("1, 2; 0, 1", vectors)["verdict"].take();
    let lists =
        ["[[1, 0], [2, 1]]", "[[1, 1e-300], [2, 1]]", "[[1, 0], [2, 1], [0, 1]]", "[[0, 0]]"];
    assert_eq!(lists.map(verdict), ["pass", "fail", "fail", "fail"]);
    let answer = r#"{"generators": [[5, "-inf"], [2, 0]]}"#;
    assert_eq!(judge::<MaxPlus>("0, 2; -inf, 0", answer)["verdict"], "pass");
}

#[test]
fn rows_in_place_of_columns_are_recognised() {
    let found = generators(WOOD, "[[6, 1, 2, 2], [3, 1, 2, 2]]");
    assert_eq!(found["looks_like"], json!(["transposed"]));
}

/// max x_i/y_i · max y_i/x_i.
fn hilbert(x: &Vector, y: &Vector) -> Radical {
    x.dot(&y.conj()).unwrap().times(&y.dot(&x.conj()).unwrap())
}

fn less_one(gap: &Radical) -> f64 {
    let (low, _) = gap.enclosure(300).unwrap();
    MaxPlus::from_rational(&low).unwrap().over(&MaxPlus::from(1)).to_f64()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Default::default()
    })]

    /// Rounded columns of the star, some left out, repeated or moved, on cases rich in near-ties.
    #[test]
    fn both_distances_equal_their_literal_twins(
        seed in 0..1000_u64,
        round in 1..12_usize,
        picks in vec((0..5_usize, 0..5_usize, select(&[0.0, 0.0, 0.0, 3e-16, 9e-10, 2e-9, 0.3])), 1..9),
    ) {
        let suite = Suite::default().with_tags([Tag::NearTie, Tag::Decimal]).with_max_size(4);
        let case = suite.with_seed(seed).with_cases(round).cases().unwrap().pop().unwrap();
        let a: &Matrix = case.matrix();
        let n = a.shape().0;
        let star = literal::star(&a.scale(&literal::radius(a).unwrap().conj())).unwrap();
        let doubles: Vec<Vec<f64>> = picks.iter().map(|(column, row, shift)| {
            let mut y: Vec<f64> = star.column(column % n).iter().map(Semifield::to_f64).collect();
            y[row % n] *= 1.0 + shift;
            y
        }).collect();
        let exact = |y: &Vec<f64>| y.iter().map(|x| Radical::from_f64(*x).unwrap()).collect();
        let given: Vec<Vector> = doubles.iter().map(exact).collect();

        let term = |y: &Vector, k: usize| star[(k / n, k % n)].times(&y[k % n]).over(&y[k / n]);
        let distance = given.iter().flat_map(|y| (0..n * n).map(move |k| term(y, k))).max().unwrap();
        let nearest = |g| given.iter().map(|y| hilbert(g, y)).min().unwrap();
        let cone = Cone::span(&star);
        let coverage = cone.generators().iter().map(nearest).max().unwrap();

        let answer = Answer::default().with_generators(doubles);
        let report = check(a, &answer, &Options::default()).unwrap();
        let found = serde_json::to_value(&report).unwrap()["generators"].take();
        let literal = [&distance, &coverage].map(less_one);
        prop_assert_eq!([&found["distance"], &found["coverage"]], literal);
        prop_assert_eq!(report.passed(), literal.iter().all(|error| *error <= 1e-9));
    }
}

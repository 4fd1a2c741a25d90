//! The paths of a certificate against exact arithmetic, and against the verifier.

use crate::{criteria::problem, generate::*};
use maxtimes_certificate::{FORMAT, VerifyError, verify};
use maxtimes_core::{ComparisonMatrix, Limits, Matrix, Radical, Semifield};
use maxtimes_solvers::{Rating, rate, rate_bounded};
use proptest::prelude::*;
use serde_json::json;

/// The verdict on a rating's result and paths, for a matrix that may be another.
fn verdict(rating: &Rating, matrix: &Matrix) -> Result<(), VerifyError> {
    let (mut forest, mut trees) = rating.paths().unwrap();
    trees.iter_mut().chain([&mut forest]).flatten().for_each(|node| *node += 1);
    let mut file = json!({
        "format": FORMAT, "labels": rating.labels(), "matrix": matrix, "result": rating,
        "witness": {"predecessors": forest, "successors": trees},
    });
    if let Some(bounds) = rating.bounds() {
        file["bounds"] = json!(bounds);
    }
    verify(file.to_string().as_bytes(), &Limits::default()).map(drop)
}

fn are_tight_and_accepted(rating: &Rating) {
    let scaled = rating.matrix().scale(&rating.lambda().conj());
    let m = rating.bounds().map_or(scaled.clone(), |bounds| scaled.plus(bounds).unwrap());
    let (star, x, (forest, trees)) =
        (plain_star(&m), rating.least_scores(), rating.paths().unwrap());
    for (j, &i) in forest.iter().enumerate() {
        assert!(if i == j { x[j].is_one() } else { m[(i, j)].times(&x[j]) == x[i] });
    }
    for (root, tree) in (0..forest.len()).filter(|&j| forest[j] == j).zip(trees) {
        for (i, j) in tree.into_iter().enumerate().filter(|(i, _)| *i != root) {
            assert_eq!(m[(i, j)].times(&star[(j, root)]), star[(i, root)]);
        }
    }
    assert_eq!(verdict(rating, rating.matrix()), Ok(()));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn of_any_judgments(judgments in judgments(1..=9), (bounded, _) in problem(1)) {
        are_tight_and_accepted(&rate(&judgments));
        if let Some(Ok(rating)) = bounded.bounds().map(|c| rate_bounded(&bounded.judgments()[0], c)) {
            are_tight_and_accepted(&rating);
        }
    }
}

#[test]
fn of_more_roots_than_one_group_holds() {
    let mut a =
        Matrix::from_fn(50, 50, |i, j| Radical::from(u64::from(i < j) * (1 + (i * j % 3) as u64)));
    (a[(0, 1)], a[(1, 2)], a[(0, 2)]) = (1000.into(), 1000.into(), Radical::from(1000).conj());
    let rating = rate(&ComparisonMatrix::new(a).unwrap());
    assert!(rating.paths().unwrap().1.len() > 32);
    are_tight_and_accepted(&rating);
}

/// Dear arcs leave few blocks of a row worth searching, and cheap ones many.
#[test]
fn of_rows_that_are_searched_by_blocks() {
    for dearest in [8, 1000] {
        let above = |i: usize, j: usize| u64::from(i < j) * (1 + ((i * i + 7 * j) % 5) as u64);
        let mut a = Matrix::from_fn(75, 75, |i, j| Radical::from(above(i, j)));
        let far = Radical::from(dearest);
        (a[(0, 1)], a[(1, 2)], a[(0, 2)]) = (far.clone(), far.clone(), far.conj());
        are_tight_and_accepted(&rate(&ComparisonMatrix::new(a).unwrap()));
    }
}

/// Here the verifier takes its logarithms in a frame. A judgment that is raised to just beyond what
/// the scores allow must be caught, however small the excess.
#[test]
fn of_a_consistent_matrix_worked_out_in_doubles() {
    let score = |k: usize| ((k * k % 23 + k + 1) as f64).sqrt();
    let above = |i, j| if i < j { score(i) / score(j) } else { 0.0 };
    let a = Matrix::from_fn(12, 12, |i, j| Radical::from_f64(above(i, j)).unwrap());
    let rating = rate(&ComparisonMatrix::new(a).unwrap());
    assert!(!rating.lambda().is_one());
    are_tight_and_accepted(&rating);

    let x = rating.least_scores();
    for (i, j) in (0..144).map(|at| (at / 12, at % 12)).filter(|(i, j)| i != j) {
        let allowed = rating.lambda().times(&x[i]).over(&x[j]);
        for digits in [17, 30, 44, 60] {
            let excess: Radical = format!("1.{:0>digits$}", 1).parse().unwrap();
            let (_, beyond) = allowed.times(&excess).enclosure(256).unwrap();
            let mut forged = rating.matrix().clone();
            forged[(i, j)] = Radical::from_rational(&beyond).unwrap();
            assert!(matches!(verdict(&rating, &forged), Err(VerifyError::Rejected { .. })));
        }
    }
}

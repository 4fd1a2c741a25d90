//! Gaps that floats cannot see, on λ and inside the star.

use crate::{generate::*, rating::follows_from_the_star};
use maxtimes_core::{ComparisonMatrix, Matrix, Radical, Semifield};
use maxtimes_solvers::{radius, rate, star};
use proptest::prelude::*;

fn number(text: &str) -> Radical {
    text.parse().unwrap()
}

/// 1 + 10^-digits, and its inverse.
fn nudges() -> impl Iterator<Item = Radical> {
    let nudge = |digits: usize| number(&format!("1.{:0>digits$}", 1));
    [10, 13, 15, 16, 17, 20, 40, 100, 300, 400].map(nudge).into_iter().flat_map(|x| [x.conj(), x])
}

#[test]
fn between_cycles_of_different_lengths() {
    for nudge in nudges() {
        // 2·3 around two nodes, against 6·2·3 around four, with a weak link between them.
        let mut a = Matrix::from_fn(6, 6, |_, _| number("1/10"));
        let arcs = [(0, 1, 2), (1, 0, 3), (2, 3, 6), (3, 4, 2), (4, 5, 3)];
        arcs.iter().for_each(|&(i, j, value)| a[(i, j)] = Radical::from(value));
        a[(5, 2)] = nudge.clone();
        let found = radius(&a).unwrap();
        let winner: &[usize] = if nudge > Radical::one() { &[2, 3, 4, 5] } else { &[0, 1] };
        assert_eq!(found.critical_classes(), [winner]);
        assert_eq!(*found.value(), along(&a, winner).root(winner.len()));
    }
}

#[test]
fn between_paths_and_on_the_edge_of_divergence() {
    for nudge in nudges() {
        let mut a: Matrix = "0, 3, 0; 0, 0, 7; 0, 0, 0".parse().unwrap();
        a[(0, 2)] = nudge.times(&Radical::from(21));
        assert_eq!(star(&a).unwrap()[(0, 2)], a[(0, 2)].plus(&Radical::from(21)));
        a[(2, 0)] = number("1/21");
        assert_eq!(star(&a).is_err(), nudge > Radical::one());
    }
}

fn rates_like_plain_floyd_warshall(judgments: &ComparisonMatrix) {
    let (a, rating) = (judgments.matrix(), rate(judgments));
    let cycle = rating.critical_cycle();
    assert_eq!(along(a, cycle).root(cycle.len()), *rating.lambda());
    follows_from_the_star(&rating, &plain_star(&a.scale(&rating.lambda().conj())));
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Ties of a coarse matrix, broken by gaps of one size.
    #[test]
    fn everywhere_at_once(
        coarse in square::<Radical>(&["1", "1 2", "1 1 1 1 1 1 1 3", "1 2 4 1/2"], 4..=8),
        fine in proptest::collection::vec(0..3usize, 64),
        scores in values::<Radical>(&["1", "1 3 7 10"], 8),
        nudge in proptest::sample::select(nudges().take(18).collect::<Vec<_>>()),
    ) {
        let n = coarse.shape().0;
        let steps = [Radical::one(), nudge.clone(), nudge.conj()];
        let entry = |i: usize, j: usize| {
            coarse[(i, j)].times(&steps[fine[i * n + j]]).times(&scores[i]).over(&scores[j])
        };
        let upper = Matrix::from_fn(n, n, |i, j| if i < j { entry(i, j) } else { Radical::zero() });
        rates_like_plain_floyd_warshall(&ComparisonMatrix::new(upper).unwrap());
    }
}

#[test]
fn a_consistent_matrix_worked_out_in_doubles() {
    let scores: Vec<f64> = (0..18).map(|k| f64::from(k * k % 23 + 1).sqrt()).collect();
    let ratio = |i: usize, j: usize| Radical::from_f64(scores[i] / scores[j]).unwrap();
    let mut a = Matrix::from_fn(18, 18, ratio);
    rates_like_plain_floyd_warshall(&ComparisonMatrix::as_typed(a.clone()).unwrap());
    a[(0, 17)] = a[(0, 17)].times(&Radical::from(3));
    a[(17, 0)] = a[(0, 17)].conj();
    rates_like_plain_floyd_warshall(&ComparisonMatrix::as_typed(a).unwrap());
}

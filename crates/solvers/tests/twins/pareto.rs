//! The front against all demands of cycles, and against β(α) = radius(B(A/α)*).

use crate::{criteria::*, generate::*, rating::follows_from_the_star};
use maxtimes_core::{Limits, Matrix, MaxPlus, Radical, Semifield};
use maxtimes_solvers::{SolveError, criteria, literal, pareto};
use proptest::prelude::*;

fn pairs<S: Semifield>(
    palettes: &'static [&'static str],
) -> impl Strategy<Value = (Matrix<S>, Matrix<S>)> {
    let pair = move |n| (degenerate::<S>(palettes, n..=n), degenerate::<S>(palettes, n..=n));
    (1..=4usize).prop_flat_map(pair).prop_map(|(a, b)| (a, b.transpose()))
}

fn agrees_with_the_corners<S: Semifield>((a, b): &(Matrix<S>, Matrix<S>)) {
    let found = pareto(a, b, &Limits::default());
    if [a, b].iter().any(|it| literal::radius(it).unwrap().is_zero()) {
        assert_eq!(found, Err(SolveError::NoCycle));
    } else {
        assert_eq!(found, literal::pareto(a, b));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_matrices(a in pairs::<Radical>(&TIMES[..7]), b in pairs::<MaxPlus>(PLUS)) {
        agrees_with_the_corners(&a);
        agrees_with_the_corners(&b);
    }

    /// The front is convex, so it holds an edge if it holds the edge's ends and middle.
    #[test]
    fn two_criteria((problem, _) in problem(2)) {
        let result = criteria::pareto(&problem, &Limits::default());
        let Some((front, allowed)) = within_bounds(&problem, result) else { return Ok(()) };
        let [a, b] = problem.judgments() else { unreachable!() };
        let best_given = |alpha: &Radical| {
            let limited = a.matrix().scale(&alpha.conj()).plus(&allowed).unwrap();
            minimise(b.matrix(), &literal::star(&limited).unwrap())
        };
        let points: Vec<_> = front.vertices().iter().map(|vertex| vertex.errors()).collect();
        prop_assert_eq!(&points[0][0], &minimise(a.matrix(), &allowed).0);
        prop_assert_eq!(&points[points.len() - 1][1], &minimise(b.matrix(), &allowed).0);
        let mut solutions = Vec::new();
        for (vertex, [alpha, beta]) in front.vertices().iter().zip(&points) {
            let (least, star) = best_given(alpha);
            prop_assert_eq!(&least, beta);
            follows_from_the_star(vertex.rating(), &star);
            prop_assert!(star.columns().all(|x| [error(a, &x), error(b, &x)] == *vertex.errors()));
            solutions.extend(star.columns());
        }
        is_the_standing_of(&front.standing(), &solutions);
        for apart in [1, 2] {
            for (left, right) in points.iter().zip(points.iter().skip(apart)) {
                prop_assert!(left[0] < right[0] && left[1] > right[1]);
                let [alpha, beta] = [0, 1].map(|k| left[k].times(&right[k]).root(2));
                prop_assert_eq!(best_given(&alpha).0 == beta, apart == 1);
            }
        }
    }
}

#[test]
fn a_front_with_an_irrational_corner() {
    let a: Matrix = "1 3 4 2; 1/3 1 1/2 1/3; 1/4 2 1 4; 1/2 3 1/4 1".parse().unwrap();
    let b: Matrix = "1 2 4 2; 1/2 1 1/3 1/2; 1/4 3 1 4; 1/2 2 1/4 1".parse().unwrap();
    let [two, corner, three] = ["2", "24^(1/4)", "3"].map(|text| text.parse::<Radical>().unwrap());
    let expected = [(two.clone(), three.clone()), (corner.clone(), corner), (three, two)];
    assert_eq!(pareto(&a, &b, &Limits::default()).unwrap(), expected);
}

use crate::generate::*;
use maxtimes_core::{ComparisonMatrix, Cone, Limits, Matrix, Radical, Semifield, Vector};
use maxtimes_solvers::{Rating, SolveError, literal, rate, rate_bounded};
use proptest::prelude::*;

/// Everything in a rating that is a plain function of B.
pub(crate) fn follows_from_the_star<S: Semifield>(rating: &Rating<S>, b: &Matrix<S>) {
    let n = b.shape().0;
    assert_eq!(rating.star(), b);
    assert_eq!(*rating.optimal_cone(), Cone::span(b));
    assert_eq!(rating.is_unique(), rating.optimal_cone().generators().len() == 1);
    let columns: Vec<Vector<S>> = b.columns().map(|x| x.normalize()).collect();
    for i in 0..n {
        let scores = || columns.iter().map(|x| x[i].clone());
        assert_eq!(rating.ranges()[i], (scores().min().unwrap(), scores().max().unwrap()));
        assert_eq!(rating.least_scores()[i], rating.ranges()[i].1);
        for j in 0..n {
            assert_eq!(rating.always_at_least(i, j), columns.iter().all(|x| x[i] >= x[j]));
        }
    }
    assert_eq!(rating.least_contrast(), b.entries().iter().max().unwrap());
    let greatest = columns.iter().filter_map(Vector::contrast).max().unwrap();
    assert_eq!(*rating.most_contrast(), greatest);
    let most = || columns.iter().filter(|x| x.contrast().as_ref() == Some(&greatest));
    let above = |x: &Vector<S>, y: &Vector<S>| x != y && x.iter().zip(y).all(|(x, y)| x >= y);
    let mut minimal: Vec<_> = most().filter(|x| !most().any(|y| above(x, y))).cloned().collect();
    minimal.sort_by(|x, y| y.cmp(x));
    minimal.dedup();
    assert_eq!(rating.most_minimal(), minimal);
    assert_eq!(*rating.most_scores(), minimal[0]);
}

fn agrees_with_the_theorems<S: Semifield>(rating: &Rating<S>, b: &Matrix<S>) {
    follows_from_the_star(rating, b);
    let ones = column(&Vector::ones(b.shape().0));
    let q = literal::product(&ones.transpose(), b).conj();

    let (least, spans) = literal::min_spread(b, &ones, &q).unwrap();
    let images: Vec<_> = spans.iter().map(|span| literal::product(b, span)).collect();
    assert_eq!((rating.least_contrast(), rating.least_cone()), (&least, &span_of_all(&images)));

    // Theorem 6 also names columns that are not at the top; their cones lie inside the others.
    let (most, maximisers) = literal::max_spread(b, &ones, &q).unwrap();
    assert_eq!(*rating.most_contrast(), most);
    let branches = rating.most_branches(&Limits::default()).unwrap();
    let mut matched = 0;
    for ((s, k), span) in maximisers {
        let cone = Cone::span(&literal::product(b, &span));
        assert!(branches.iter().any(|branch| branch.cone().includes(&cone)));
        let own = branches.iter().find(|branch| (branch.row(), branch.column()) == (s, k));
        assert!(most.is_one() || own.is_some() == (b[(s, k)] == most.conj()));
        matched += own.map_or(0, |branch| usize::from(*branch.cone() == cone));
    }
    assert_eq!(matched, branches.len());
}

fn literal_star<S: Semifield>(a: &Matrix<S>) -> Matrix<S> {
    literal::star(&a.scale(&literal::radius(a).unwrap().conj())).unwrap()
}

fn rates_as_it_stands<S: Semifield>(a: &Matrix<S>) {
    match Rating::of(a) {
        Ok(rating) => agrees_with_the_theorems(&rating, &literal_star(a)),
        Err(SolveError::NoCycle) => assert!(literal::radius(a).unwrap().is_zero()),
        Err(SolveError::Reducible { from, to, .. }) => {
            assert!(literal_star(a)[(from, to)].is_zero())
        }
        Err(other) => panic!("{other}"),
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn comparisons(judgments in judgments(1..=4)) {
        agrees_with_the_theorems(&rate(&judgments), &literal_star(judgments.matrix()));
    }

    #[test]
    fn any_matrix(a in max_times(1..=4), b in max_plus(1..=4)) {
        rates_as_it_stands(&a);
        rates_as_it_stands(&b);
    }

    #[test]
    fn more_alternatives(judgments in judgments(5..=9)) {
        follows_from_the_star(&rate(&judgments), &literal_star(judgments.matrix()));
    }

    #[test]
    fn under_bounds(judgments in judgments(4..=4), c in square::<Radical>(BOUNDS, 4..=4)) {
        let a = judgments.matrix();
        let rating = match rate_bounded(&judgments, &c) {
            Err(SolveError::ContradictoryBounds { cycle, .. }) => {
                prop_assert!(along(&c, &cycle) > Radical::one());
                return Ok(());
            }
            rated => rated.unwrap(),
        };
        let theta = literal::radius(&literal::product(a, &literal::star(&c).unwrap())).unwrap();
        prop_assert_eq!(rating.lambda(), &theta);
        let joint = a.scale(&theta.conj()).plus(&c).unwrap();
        agrees_with_the_theorems(&rating, &literal::star(&joint).unwrap());
        let cycle = rating.critical_cycle();
        prop_assert!(along(&joint, cycle).is_one());
        prop_assert!(!rating.is_bound(cycle[0], cycle[1 % cycle.len()]));
    }

    #[test]
    fn relabelling_permutes_the_result(
        judgments in judgments(6..=6),
        to in Just((0..6).collect::<Vec<usize>>()).prop_shuffle(),
    ) {
        let a = judgments.matrix();
        let moved = ComparisonMatrix::new(Matrix::from_fn(6, 6, |i, j| a[(to[i], to[j])].clone()));
        let (before, after) = (rate(&judgments), rate(&moved.unwrap()));
        prop_assert_eq!(before.lambda(), after.lambda());
        prop_assert_eq!(before.most_contrast(), after.most_contrast());
        prop_assert_eq!(before.most_minimal().len(), after.most_minimal().len());
        for (own, &old) in after.ranges().iter().zip(&to) {
            prop_assert_eq!(own, &before.ranges()[old]);
        }
    }

    #[test]
    fn rescaling_rescales_the_optimal_vectors(
        judgments in judgments(5..=5),
        d in values::<Radical>(&["1 7 2/3 5^(1/2) 1e50"], 6),
    ) {
        let a = judgments.matrix();
        let similar = Matrix::from_fn(5, 5, |i, j| a[(i, j)].times(&d[i]).over(&d[j]));
        let (before, after) = (rate(&judgments), Rating::of(&similar.scale(&d[5])).unwrap());
        prop_assert_eq!(&before.lambda().times(&d[5]), after.lambda());
        prop_assert_eq!(before.critical_arcs(), after.critical_arcs());
        let scaled = Matrix::from_fn(5, 5, |i, j| before.star()[(i, j)].times(&d[i]));
        prop_assert_eq!(after.optimal_cone(), &Cone::span(&scaled));
    }
}

const BOUNDS: &[&str] = &["0 0 0 0 0 0 0 0 1 2 1/2", "0 0 0 0 1/3 1/9 1 2^(1/2)"];

#[test]
fn example_1() {
    let a = "1, 1/3, 1/2, 1/3; 3, 1, 4, 1; 2, 1/4, 1, 2; 3, 1, 1/2, 1".parse().unwrap();
    let rating = rate(&ComparisonMatrix::new(a).unwrap());
    let generators: Matrix = "1/3, 1/6; 1, 1; 1/2, 1/2; 1/2, 1/2".parse().unwrap();
    assert_eq!(rating.optimal_cone().generators(), generators.columns().collect::<Vec<_>>());
    let expected = serde_json::json!({
        "format": "maxtimes/rating/1", "labels": ["1", "2", "3", "4"],
        "lambda": "2", "critical_cycle": ["2", "3", "4"], "unique": false,
        "least": {"contrast": "3", "scores": ["1/3", "1", "1/2", "1/2"]},
        "most": {"contrast": "6", "scores": ["1/6", "1", "1/2", "1/2"]},
        "ranges": [["1/6", "1/3"], ["1", "1"], ["1/2", "1/2"], ["1/2", "1/2"]],
    });
    assert_eq!(serde_json::to_value(&rating).unwrap(), expected);
}

//! The methods for several criteria against their definitions, exactly, on degenerate input.

use crate::{generate::*, rating::follows_from_the_star};
use maxtimes_core::{ComparisonMatrix, Cone, Matrix, Radical, Semifield, Vector};
use maxtimes_solvers::{
    SolveError,
    criteria::{Criteria, CriteriaError, Stage, Standing, lexicographic, max_ordering, weighted},
    literal,
};
use proptest::{collection::vec, option, prelude::*};

const BOUNDS: &[&str] = &["0", "0 0 0 0 0 0 1 2 1/2", "0 0 1", "0 0 0 1/3 1/9 1 2^(1/2)"];

/// Missing pairs, ties, near ties, consistent judgments, and those that are not reciprocal.
fn comparisons(n: usize) -> impl Strategy<Value = ComparisonMatrix> {
    let consistent = values::<Radical>(&["1", "1 2", "1 3 1/7 2^(1/2)"], n)
        .prop_map(move |x| Matrix::from_fn(n, n, |i, j| x[i].over(&x[j])))
        .prop_map(|a| ComparisonMatrix::new(a).unwrap());
    let as_typed = square::<Radical>(&["0 1 2 1/3"], n..=n).prop_filter_map("apart", move |a| {
        let entry = |i, j| if i == j { Radical::one() } else { a[(i, j)].clone() };
        ComparisonMatrix::as_typed(Matrix::from_fn(n, n, entry)).ok()
    });
    prop_oneof![3 => judgments(n..=n), 1 => consistent, 1 => as_typed]
}

/// A problem, whose bounds may be impossible, and comparisons of its `m` criteria.
pub(crate) fn problem(m: usize) -> impl Strategy<Value = (Criteria, ComparisonMatrix)> {
    let parts = (1..=4usize).prop_flat_map(move |n| {
        (comparisons(m), vec(comparisons(n), m), option::of(square::<Radical>(BOUNDS, n..=n)))
    });
    parts.prop_map(|(importance, judgments, bounds)| {
        let problem = Criteria::new(importance.labels().iter().zip(judgments)).unwrap();
        (bounds.into_iter().fold(problem, Criteria::with_bounds), importance)
    })
}

fn problems() -> impl Strategy<Value = (Criteria, ComparisonMatrix)> {
    (1..=3usize).prop_flat_map(problem)
}

/// The result with the star of the bounds; `None` if they are impossible, which it must say.
pub(crate) fn within_bounds<T>(
    problem: &Criteria,
    result: Result<T, CriteriaError>,
) -> Option<(T, Matrix)> {
    let n = problem.labels().len();
    let bounds = problem.bounds().cloned().unwrap_or_else(|| Matrix::zeros(n, n));
    if let Err(CriteriaError::Solve(SolveError::ContradictoryBounds { cycle, .. })) = &result {
        assert!(along(&bounds, cycle) > Radical::one());
        return None;
    }
    assert!(literal::radius(&bounds).unwrap() <= Radical::one());
    Some((result.unwrap(), literal::star(&bounds).unwrap()))
}

/// The least x⁻Ax over the span of a star, and the star that spans the vectors that attain it.
pub(crate) fn minimise(a: &Matrix, allowed: &Matrix) -> (Radical, Matrix) {
    let least = literal::radius(&literal::product(a, allowed)).unwrap();
    let star = literal::star(&a.scale(&least.conj()).plus(allowed).unwrap()).unwrap();
    (least, star)
}

pub(crate) fn error(a: &ComparisonMatrix, x: &Vector) -> Radical {
    let x = column(x);
    literal::product(&x.conj(), &literal::product(a.matrix(), &x)).trace().unwrap()
}

fn combination(problem: &Criteria, weights: &[Radical]) -> Matrix {
    let terms = problem.judgments().iter().zip(weights).map(|(a, w)| a.matrix().scale(w));
    terms.reduce(|sum, term| sum.plus(&term).unwrap()).unwrap()
}

pub(crate) fn is_the_standing_of(standing: &Standing, vectors: &[Vector]) {
    let all = 0..vectors[0].len();
    let leads = |x: &Vector, i: usize| x.iter().all(|other| x[i] >= *other);
    let always = all.clone().filter(|&i| vectors.iter().all(|x| leads(x, i)));
    let ever = all.filter(|&i| vectors.iter().any(|x| leads(x, i)));
    assert_eq!(standing.winners(), always.collect::<Vec<_>>());
    assert_eq!(standing.contenders(), ever.collect::<Vec<_>>());
}

/// The causes close a cycle, and each is a given value that every solution misses by just what
/// its criterion is `allowed`; a bound is met with equality.
fn is_the_stage_of(problem: &Criteria, stage: &Stage, star: &Matrix, allowed: &[Radical]) {
    follows_from_the_star(stage.rating(), star);
    assert_eq!(stage.causes().is_empty(), stage.rating().lambda().is_one());
    for cause in stage.causes() {
        let ((i, j), criterion) = (cause.arc(), cause.criterion());
        let given = criterion.map(|k| problem.judgments()[k].matrix()).or(problem.bounds());
        assert_eq!(*cause.value(), given.unwrap()[(i, j)]);
        let miss = criterion.map_or_else(Radical::one, |k| allowed[k].clone());
        assert!(star.columns().all(|x| cause.value().times(&x[j]).over(&x[i]) == miss));
        assert!(stage.causes().iter().any(|next| next.arc().0 == j));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn max_ordering_minimises_the_largest_error((problem, _) in problems()) {
        let Some((found, allowed)) = within_bounds(&problem, max_ordering(&problem)) else {
            return Ok(());
        };
        let m = problem.names().len();
        let (least, star) = minimise(&combination(&problem, &Vector::ones(m)), &allowed);
        prop_assert_eq!(found.rating().lambda(), &least);
        is_the_stage_of(&problem, &found.stages()[0], &star, &vec![least; m]);
        for (a, largest) in problem.judgments().iter().zip(found.errors()) {
            prop_assert_eq!(&star.columns().map(|x| error(a, &x)).max().unwrap(), largest);
        }
        is_the_standing_of(&found.standing(), &star.columns().collect::<Vec<_>>());
    }

    #[test]
    fn lexicographic_minimises_each_error_in_turn((problem, _) in problems()) {
        let Some((found, mut star)) = within_bounds(&problem, lexicographic(&problem)) else {
            return Ok(());
        };
        let mut errors = Vec::new();
        for (k, a) in problem.judgments().iter().enumerate() {
            let (least, left) = minimise(a.matrix(), &star);
            star = left;
            errors.push(least);
            is_the_stage_of(&problem, &found.stages()[k], &star, &errors);
        }
        prop_assert_eq!(found.errors(), &errors);
        for x in star.columns() {
            prop_assert!(problem.judgments().iter().map(|a| error(a, &x)).eq(errors.clone()));
        }
        is_the_standing_of(&found.standing(), &star.columns().collect::<Vec<_>>());
    }

    #[test]
    fn weighted_follows_both_extremes((problem, importance) in problems()) {
        let result = weighted(&problem, &importance);
        let Some((found, allowed)) = within_bounds(&problem, result) else { return Ok(()) };
        let free = Matrix::identity(problem.names().len());
        follows_from_the_star(found.criteria(), &minimise(importance.matrix(), &free).1);
        prop_assert_eq!(found.least().weights(), found.criteria().least_scores());
        prop_assert!(found.most().iter().map(|it| it.weights()).eq(found.criteria().most_minimal()));

        let (mut shown, mut optimal) = (Vec::new(), Vec::new());
        for (place, outcome) in [found.least()].into_iter().chain(found.most()).enumerate() {
            let (least, star) = minimise(&combination(&problem, outcome.weights()), &allowed);
            let rating = outcome.stage().rating();
            prop_assert_eq!(rating.lambda(), &least);
            is_the_stage_of(&problem, outcome.stage(), &star, &outcome.weights().conj().scale(&least));
            if place == 0 {
                let (n, floor) = (star.shape().0, rating.least_contrast().conj());
                let flattest = Matrix::from_fn(n, n, |i, j| star[(i, j)].plus(&floor));
                let spanned = Cone::generated_by(n, outcome.scores().to_vec()).unwrap();
                prop_assert_eq!(spanned, Cone::span(&literal::star(&flattest).unwrap()));
                prop_assert_eq!(&outcome.scores()[0], rating.least_scores());
            } else {
                prop_assert_eq!(outcome.scores(), rating.most_minimal());
            }
            prop_assert!(outcome.scores().iter().all(|x| x.contrast().unwrap() == *outcome.contrast()));
            shown.extend_from_slice(outcome.scores());
            optimal.extend(star.columns());
        }
        is_the_standing_of(&found.standing(), &shown);
        is_the_standing_of(&found.standing_in_all_optima(), &optimal);
    }
}

#[test]
fn parts_that_do_not_fit_are_refused() {
    let two = || ComparisonMatrix::new("1, 2; 1/2, 1".parse().unwrap()).unwrap();
    let renamed = two().with_labels(["2", "1"]).unwrap();
    let problem = Criteria::new([("a", two()), ("b", two())]).unwrap();
    let errors = [
        Criteria::new(Vec::<(String, _)>::new()).unwrap_err(),
        Criteria::new([("a", two()), ("a", two())]).unwrap_err(),
        Criteria::new([("a", two()), ("b", renamed)]).unwrap_err(),
        weighted(&problem, &two()).unwrap_err(),
    ];
    assert_eq!(errors[0], CriteriaError::Empty);
    assert!(matches!(&errors[1], CriteriaError::RepeatedName { name, .. } if name == "a"));
    assert!(matches!(errors[2], CriteriaError::OtherAlternatives { criterion: 1, .. }));
    assert_eq!(errors[3], CriteriaError::OtherCriteria);
    let misshapen = problem.with_bounds(Matrix::zeros(3, 3));
    for method in [max_ordering, lexicographic] {
        assert!(matches!(method(&misshapen), Err(CriteriaError::Solve(SolveError::Shape(_)))));
    }
}

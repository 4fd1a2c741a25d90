//! Bounds and the three methods against linear programs on the logarithms.

use crate::generate::seeded;
use maxtimes_core::{ComparisonMatrix, Matrix, Radical, Semifield, Vector};
use maxtimes_solvers::{
    Rating, SolveError,
    criteria::{Criteria, CriteriaError, Stage, lexicographic, max_ordering, weighted},
    rate_bounded,
};
use microlp::{ComparisonOp, OptimizationDirection, Problem};
use proptest::{collection::vec, prelude::*, sample::select};

const JUDGMENTS: &[&str] = &["1", "2", "3", "4", "7", "9", "1/2", "1/3", "1/4", "1/5", "1/8", "0"];
const BOUNDS: &[&str] = &["0", "0", "0", "0", "0", "0", "0", "0", "0", "1", "2", "1/2", "1/3"];

fn ln(x: &Radical) -> f64 {
    x.to_f64().ln()
}

/// Demands y_i - y_j ≥ ln a_ij + offset on the log scores y, for each matrix and offset.
#[derive(Clone)]
struct Program<'a> {
    n: usize,
    demands: Vec<(&'a Matrix, f64)>,
}

impl<'a> Program<'a> {
    fn new(problem: &'a Criteria) -> Self {
        let demands = problem.bounds().map(|c| (c, 0.0)).into_iter().collect();
        Self { n: problem.labels().len(), demands }
    }

    /// The least t with y_i - y_j + t ≥ ln a_ij + offset for the `goals`; `None` if infeasible.
    fn least(&self, goals: &[(&Matrix, f64)]) -> Option<f64> {
        let mut lp = Problem::new(OptimizationDirection::Minimize);
        let t = lp.add_var(1.0, (-100.0, 100.0));
        let y: Vec<_> = (0..self.n).map(|_| lp.add_var(0.0, (0.0, 100.0))).collect();
        for (list, slack) in [(&self.demands[..], 0.0), (goals, 1.0)] {
            for (a, offset) in list {
                for (place, entry) in a.entries().iter().enumerate().filter(|it| !it.1.is_zero()) {
                    let (i, j) = (place / self.n, place % self.n);
                    let terms = [(t, slack), (y[i], 1.0), (y[j], -1.0)];
                    let terms = &terms[..if i == j { 1 } else { 3 }];
                    lp.add_constraint(terms, ComparisonOp::Ge, ln(entry) + offset);
                }
            }
        }
        match lp.solve() {
            Err(microlp::Error::Infeasible) => None,
            solved => Some(solved.unwrap().into_solution().unwrap().objective()),
        }
    }

    /// Minimises, and keeps only the optimal vectors. The slack absorbs the solver's rounding.
    fn narrow(&mut self, goals: &[(&'a Matrix, f64)]) -> Option<f64> {
        let least = self.least(goals)?;
        self.demands.extend(goals.iter().map(|&(a, offset)| (a, offset - least - 1e-11)));
        Some(least)
    }

    /// The least y_i - y_j.
    fn least_gap(&self, i: usize, j: usize) -> f64 {
        let mut goal = Matrix::zeros(self.n, self.n);
        goal[(j, i)] = Radical::one();
        self.least(&[(&goal, 0.0)]).unwrap()
    }

    /// The rating's star holds the least ratios, so it has the same optimal set.
    fn assert_same_set(&self, rating: &Rating) {
        for (i, row) in rating.star().rows().enumerate() {
            row.iter().enumerate().for_each(|(j, b)| assert_close(b, self.least_gap(i, j)));
        }
        let ones = Matrix::from_fn(self.n, self.n, |_, _| Radical::one());
        assert_close(rating.least_contrast(), self.least(&[(&ones, 0.0)]).unwrap());
    }
}

#[track_caller]
fn assert_close(exact: &Radical, log: f64) {
    assert!((ln(exact) - log).abs() < 1e-6, "{exact} against {}", log.exp());
}

fn matrix(n: usize, values: &'static [&'static str]) -> impl Strategy<Value = Matrix> {
    vec(select(values), n * n)
        .prop_map(move |cells| Matrix::from_fn(n, n, |i, j| cells[i * n + j].parse().unwrap()))
}

fn comparisons(n: usize) -> impl Strategy<Value = ComparisonMatrix> {
    matrix(n, JUDGMENTS).prop_filter_map("connected", move |a| {
        let above = |i, j| if i < j { a[(i, j)].clone() } else { Radical::zero() };
        ComparisonMatrix::new(Matrix::from_fn(n, n, above)).ok()
    })
}

/// A problem, whose bounds may be impossible, and comparisons of its criteria.
fn problems() -> impl Strategy<Value = (Criteria, ComparisonMatrix)> {
    let parts = (1..=4usize, 1..=6usize).prop_flat_map(|(m, n)| {
        (comparisons(m), vec(comparisons(n), m), prop::option::weighted(0.7, matrix(n, BOUNDS)))
    });
    parts.prop_map(|(importance, judgments, bounds)| {
        let problem = Criteria::new(importance.labels().iter().zip(judgments)).unwrap();
        (bounds.into_iter().fold(problem, Criteria::with_bounds), importance)
    })
}

fn goals<'a>(problem: &'a Criteria, weights: &[Radical]) -> Vec<(&'a Matrix, f64)> {
    problem.judgments().iter().zip(weights).map(|(a, w)| (a.matrix(), ln(w))).collect()
}

fn error(a: &Matrix, x: &Vector) -> Radical {
    x.conj().dot(&a.apply(x).unwrap()).unwrap()
}

fn assert_contradiction(problem: &Criteria, error: impl Into<CriteriaError>) {
    let CriteriaError::Solve(SolveError::ContradictoryBounds { cycle, .. }) = error.into() else {
        panic!("the bounds are impossible");
    };
    let arcs = cycle.iter().zip(cycle.iter().cycle().skip(1));
    assert!(arcs.map(|(i, j)| ln(&problem.bounds().unwrap()[(*i, *j)])).sum::<f64>() > 1e-6);
}

/// The causes alone force the stage's error: the program with every other entry left out has it.
fn assert_causes_suffice(problem: &Criteria, stage: &Stage, offsets: &[f64], fixed: usize) {
    let n = problem.labels().len();
    let only = |criterion: Option<usize>| {
        let mut kept = Matrix::zeros(n, n);
        for cause in stage.causes().iter().filter(|cause| cause.criterion() == criterion) {
            let source = criterion.map(|k| problem.judgments()[k].matrix()).or(problem.bounds());
            assert_eq!(*cause.value(), source.unwrap()[cause.arc()]);
            kept[cause.arc()] = cause.value().clone();
        }
        kept
    };
    if stage.causes().is_empty() {
        return assert!(stage.rating().lambda().is_one());
    }
    let (bounds, kept): (_, Vec<_>) =
        (only(None), (0..offsets.len()).map(Some).map(only).collect());
    let kept: Vec<_> = kept.iter().zip(offsets.iter().copied()).collect();
    let program = Program { n, demands: [&kept[..fixed], &[(&bounds, 0.0)]].concat() };
    assert_close(stage.rating().lambda(), program.least(&kept[fixed..]).unwrap());
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn bounds_agree_with_a_linear_program((problem, _) in problems()) {
        let (judgments, n) = (&problem.judgments()[0], problem.labels().len());
        let result = rate_bounded(judgments, problem.bounds().unwrap_or(&Matrix::zeros(n, n)));
        let mut program = Program::new(&problem);
        match program.narrow(&[(judgments.matrix(), 0.0)]) {
            None => assert_contradiction(&problem, result.unwrap_err()),
            Some(least) => {
                let rating = result.unwrap();
                assert_close(rating.lambda(), least);
                program.assert_same_set(&rating);
            }
        }
    }

    #[test]
    fn lexicographic_steps_agree_with_linear_programs((problem, _) in problems()) {
        let mut program = Program::new(&problem);
        if program.least(&[]).is_none() {
            assert_contradiction(&problem, lexicographic(&problem).unwrap_err());
            return Ok(());
        }
        let decision = lexicographic(&problem).unwrap();
        let mut offsets = Vec::new();
        for (k, a) in problem.judgments().iter().map(ComparisonMatrix::matrix).enumerate() {
            let least = program.narrow(&[(a, 0.0)]).unwrap();
            assert_close(&decision.errors()[k], least);
            for x in decision.rating().optimal_cone().generators() {
                prop_assert_eq!(&error(a, x), &decision.errors()[k]);
            }
            offsets.push(0.0);
            assert_causes_suffice(&problem, &decision.stages()[k], &offsets, k);
            offsets[k] = -least - 1e-11;
        }
        program.assert_same_set(decision.rating());
    }

    #[test]
    fn max_ordering_agrees_with_a_linear_program((problem, _) in problems()) {
        let (m, n) = (problem.names().len(), problem.labels().len());
        let mut program = Program::new(&problem);
        let Some(least) = program.narrow(&goals(&problem, &Vector::ones(m))) else {
            assert_contradiction(&problem, max_ordering(&problem).unwrap_err());
            return Ok(());
        };
        let decision = max_ordering(&problem).unwrap();
        assert_close(decision.rating().lambda(), least);
        program.assert_same_set(decision.rating());
        assert_causes_suffice(&problem, &decision.stages()[0], &vec![0.0; m], 0);

        let solutions = decision.rating().optimal_cone().generators();
        for (a, largest) in problem.judgments().iter().zip(decision.errors()) {
            prop_assert_eq!(&solutions.iter().map(|x| error(a.matrix(), x)).max().unwrap(), largest);
        }
        let leads = |i: &usize| (0..n).all(|j| program.least_gap(*i, j) > -1e-6);
        let may_lead = |i: &usize| (0..n).all(|j| program.least_gap(j, *i) < 1e-6);
        let standing = decision.standing();
        prop_assert_eq!(standing.winners(), (0..n).filter(leads).collect::<Vec<_>>());
        prop_assert_eq!(standing.contenders(), (0..n).filter(may_lead).collect::<Vec<_>>());
    }

    #[test]
    fn weighted_outcomes_agree_with_linear_programs((problem, importance) in problems()) {
        let result = match weighted(&problem, &importance) {
            Ok(result) => result,
            Err(error) => {
                assert_contradiction(&problem, error);
                return Ok(());
            }
        };
        let most_weights: Vec<_> = result.most().iter().map(|it| it.weights().clone()).collect();
        prop_assert_eq!(most_weights, result.criteria().most_minimal());
        prop_assert_eq!(result.least().weights(), result.criteria().least_scores());
        for outcome in result.most().iter().chain([result.least()]) {
            let (goals, rating) = (goals(&problem, outcome.weights()), outcome.stage().rating());
            let mut program = Program::new(&problem);
            assert_close(rating.lambda(), program.narrow(&goals).unwrap());
            program.assert_same_set(rating);
            let offsets: Vec<f64> = goals.iter().map(|goal| goal.1).collect();
            assert_causes_suffice(&problem, outcome.stage(), &offsets, 0);
            for x in outcome.scores() {
                prop_assert!(rating.optimal_cone().contains(x));
                prop_assert_eq!(&x.contrast().unwrap(), outcome.contrast());
            }
        }
    }
}

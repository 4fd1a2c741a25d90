use crate::generate::*;
use maxtimes_core::{Cone, Limit, Limits, Matrix, MaxPlus, Radical, Semifield, Vector};
use maxtimes_solvers::{SolveError, literal, max_spread, min_spread};
use proptest::prelude::*;

type Problem<S> = (Matrix<S>, Vector<S>, Vector<S>);

fn problem<S: Semifield>(palettes: &'static [&'static str]) -> impl Strategy<Value = Problem<S>> {
    (1..=5usize, 1..=4usize).prop_flat_map(move |(m, n)| {
        values::<S>(palettes, m * n + m + n).prop_map(move |cells| {
            let a = Matrix::from_fn(m, n, |i, j| cells[i * n + j].clone());
            let regular = |x: &S| if x.is_zero() { S::one() } else { x.clone() };
            (
                a,
                cells[m * n..][..m].to_vec().into(),
                cells[m * n + m..].iter().map(regular).collect(),
            )
        })
    })
}

fn agrees_with_the_lemmas<S: Semifield>((a, p, q): &Problem<S>) {
    let objective =
        |x: &Vector<S>| q.conj().dot(x).unwrap().times(&a.apply(x).unwrap().conj().dot(p).unwrap());
    let regular_member = |cone: &Cone<S>| {
        cone.generators().iter().cloned().reduce(|x, y| x.plus(&y).unwrap()).unwrap()
    };
    match min_spread(a, p, q) {
        Ok(found) => {
            let (delta, spans) = literal::min_spread(a, &column(p), &column(q)).unwrap();
            assert_eq!(*found.value(), delta);
            assert_eq!(found.family_size(), spans.len().into());
            let factor = literal::product(&column(p), &column(q).conj()).scale(&delta.conj());
            let span = |member: Matrix<S>| {
                Matrix::identity(q.len()).plus(&literal::product(&member.conj(), &factor)).unwrap()
            };
            assert_eq!(found.family().map(span).collect::<Vec<_>>(), spans);
            let cone = found.cone(&Limits::default()).unwrap();
            assert_eq!(cone, span_of_all(&spans));
            assert_eq!(objective(&regular_member(&cone)), delta);
        }
        Err(_) => assert!(!a.is_row_regular() || p.is_zero()),
    }
    match max_spread(a, p, q) {
        Ok(found) => {
            let (delta, maximisers) = literal::max_spread(a, &column(p), &column(q)).unwrap();
            assert_eq!((found.value(), found.branches().len()), (&delta, maximisers.len()));
            for (branch, (place, span)) in found.branches().zip(maximisers) {
                assert_eq!((branch.row(), branch.column()), place);
                assert_eq!(*branch.cone(), Cone::span(&span));
                assert_eq!(objective(&regular_member(branch.cone())), delta);
            }
        }
        Err(_) => assert!(a.entries().iter().any(S::is_zero) || !p.is_regular()),
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn in_max_times(problem in problem::<Radical>(TIMES)) {
        agrees_with_the_lemmas(&problem);
    }

    #[test]
    fn in_max_plus(problem in problem::<MaxPlus>(PLUS)) {
        agrees_with_the_lemmas(&problem);
    }
}

#[test]
fn a_huge_family_with_few_generators_is_not_enumerated() {
    // Row 1 sets Δ = 1. Any column serves the others, each of which demands another amount.
    let a = Matrix::from_fn(12, 10, |i, _| Radical::from(i as u64 + 1));
    let spread = min_spread(&a, &Vector::ones(12), &Vector::ones(10)).unwrap();
    assert_eq!(spread.family_size(), 10u64.pow(12).into());
    assert_eq!(spread.family().take(3).count(), 3);
    assert_eq!(spread.cone(&Limits::default()).unwrap(), Cone::span(&Matrix::identity(10)));
}

#[test]
fn too_many_generators_meet_the_limit() {
    // Each row needs one of its own two columns, so there are 2^30 minimal ways.
    let a = Matrix::from_fn(30, 60, |i, j| Radical::from(u64::from(j / 2 == i)));
    let spread = min_spread(&a, &Vector::ones(30), &Vector::ones(60)).unwrap();
    let error = spread.cone(&Limits::default().with(Limit::Items, 500)).unwrap_err();
    assert!(matches!(error, SolveError::Limit(_)));
}

mod graphs;
mod whole;

use crate::generate::*;
use maxtimes_core::{Cone, Matrix, Semifield};
use maxtimes_solvers::{SolveError, eigen, literal, min_quadratic, radius, star, star_sum};
use proptest::prelude::*;

fn agrees_with_the_formulas<S: Semifield>(a: &Matrix<S>) {
    let n = a.shape().0;
    let (found, lambda) = (radius(a).unwrap(), literal::radius(a).unwrap());
    assert_eq!(*found.value(), lambda);
    assert_eq!(star_sum(a).unwrap(), literal::star(a).unwrap());
    match star(a) {
        Ok(b) => assert!(lambda <= S::one() && b == literal::star(a).unwrap()),
        Err(SolveError::Divergent { cycle, .. }) => assert!(along(a, &cycle) > S::one()),
        Err(other) => panic!("{other}"),
    }
    let eigenvectors = eigen(a).unwrap();
    for x in eigenvectors.cone().generators() {
        assert_eq!(a.apply(x).unwrap(), x.scale(&lambda));
    }
    if lambda.is_zero() {
        assert!(found.critical_cycle().is_empty() && found.critical_classes().is_empty());
        assert_eq!(min_quadratic(a), Err(SolveError::NoCycle));
        let zero_columns = a.columns().filter(|column| column.is_zero()).count();
        assert_eq!(eigenvectors.cone().generators().len(), zero_columns);
        return;
    }

    let cycle = found.critical_cycle();
    assert_eq!(along(a, cycle).root(cycle.len()), lambda);
    let scaled = a.scale(&lambda.conj());
    let b = literal::star(&scaled).unwrap();
    assert_eq!(star(&scaled).unwrap(), b);
    assert_eq!(*min_quadratic(a).unwrap().cone(), Cone::span(&b));

    let pairs = (0..n).flat_map(|i| (0..n).map(move |j| (i, j)));
    let arcs: Vec<_> = pairs.filter(|&(i, j)| scaled[(i, j)].times(&b[(j, i)]).is_one()).collect();
    assert_eq!(found.critical_arcs(), arcs);
    let class = |i: usize| (0..n).filter(|&j| b[(i, j)].times(&b[(j, i)]).is_one()).collect();
    let mut classes: Vec<Vec<usize>> = arcs.iter().map(|arc| class(arc.0)).collect();
    classes.sort();
    classes.dedup();
    assert_eq!(found.critical_classes(), classes);
    let critical_columns = arcs.iter().map(|arc| b.column(arc.0)).collect();
    assert_eq!(*eigenvectors.cone(), Cone::generated_by(n, critical_columns).unwrap());
}

/// The star of A/λ has a unit diagonal only if no cycle beats λ, and one cycle attains it.
fn agrees_with_plain_floyd_warshall<S: Semifield>(a: &Matrix<S>) {
    let found = radius(a).unwrap();
    let cycle = found.critical_cycle();
    assert_eq!(along(a, cycle).root(cycle.len()), *found.value());
    let scaled = a.scale(&found.value().conj());
    let b = plain_star(&scaled);
    assert!(b.trace().unwrap().is_one());
    assert_eq!(star(&scaled).unwrap(), b);
    let columns = b.columns().collect();
    assert_eq!(
        *min_quadratic(a).unwrap().cone(),
        Cone::generated_by(b.shape().0, columns).unwrap()
    );
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn small_max_times(a in max_times(1..=6)) {
        agrees_with_the_formulas(&a);
    }

    #[test]
    fn small_max_plus(a in max_plus(1..=6)) {
        agrees_with_the_formulas(&a);
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn larger_max_times(a in max_times(17..=40)) {
        agrees_with_plain_floyd_warshall(&a);
    }

    #[test]
    fn larger_max_plus(a in max_plus(17..=40)) {
        agrees_with_plain_floyd_warshall(&a);
    }
}

#[test]
fn refuses_a_matrix_that_is_not_square() {
    let a: Matrix = "1, 2".parse().unwrap();
    assert_eq!(
        radius(&a).unwrap_err().to_string(),
        "the matrix has 1 row and 2 columns, but must be square"
    );
}

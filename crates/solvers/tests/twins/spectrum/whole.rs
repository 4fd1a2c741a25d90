//! Every eigenvalue, its vectors and the cycle times, against their definitions.

use crate::generate::*;
use maxtimes_core::{Cone, Matrix, Semifield, Vector};
use maxtimes_solvers::{SolveError, cycle_times, eigenvalues, eigenvectors, literal};
use proptest::prelude::*;

fn restricted<S: Semifield>(a: &Matrix<S>, nodes: &[usize]) -> Matrix<S> {
    Matrix::from_fn(nodes.len(), nodes.len(), |i, j| a[(nodes[i], nodes[j])].clone())
}

/// Every (λ, x) with Ax = λx in which x is a unit vector, or a column of (B/λ)* for a principal
/// submatrix B of radius λ. An eigenvector is a combination of those that come from its support.
fn literal_eigenpairs<S: Semifield>(a: &Matrix<S>) -> Vec<(S, Vector<S>)> {
    let n = a.shape().0;
    let mut pairs: Vec<_> = Matrix::identity(n).columns().map(|x| (S::zero(), x)).collect();
    for subset in 1..1u32 << n {
        let nodes: Vec<usize> = (0..n).filter(|i| subset >> i & 1 == 1).collect();
        let b = restricted(a, &nodes);
        let lambda = literal::radius(&b).unwrap();
        for column in literal::star(&b.scale(&lambda.conj())).unwrap().columns() {
            let entry = |i| nodes.binary_search(&i).map_or(S::zero(), |k| column[k].clone());
            pairs.push((lambda.clone(), (0..n).map(entry).collect()));
        }
    }
    pairs.retain(|(lambda, x)| literal::product(a, &column(x)) == column(&x.scale(lambda)));
    pairs
}

/// The radius of all that each node reaches.
pub(super) fn literal_cycle_times<S: Semifield>(a: &Matrix<S>) -> Vector<S> {
    let (n, paths) = (a.shape().0, literal::star(a).unwrap());
    let reached = |i: usize| (0..n).filter(|&j| !paths[(i, j)].is_zero()).collect::<Vec<_>>();
    (0..n).map(|i| literal::radius(&restricted(a, &reached(i))).unwrap()).collect()
}

fn agrees_with_the_definitions<S: Semifield>(a: &Matrix<S>) {
    let (n, pairs) = (a.shape().0, literal_eigenpairs(a));
    let mut values: Vec<S> = pairs.iter().map(|pair| pair.0.clone()).collect();
    values.sort();
    values.dedup();
    assert_eq!(eigenvalues(a).unwrap(), values);
    let times = literal_cycle_times(a);
    assert_eq!(cycle_times(a).unwrap(), times);
    for lambda in values.iter().chain(&times).chain(&[S::zero(), S::one()]) {
        let vectors = pairs.iter().filter(|pair| pair.0 == *lambda).map(|pair| pair.1.clone());
        match eigenvectors(a, lambda) {
            Ok(cone) => {
                assert!(values.contains(lambda));
                assert_eq!(cone, Cone::generated_by(n, vectors.collect()).unwrap());
            }
            Err(SolveError::NoEigenvalue { eigenvalues, .. }) => {
                assert!(!values.contains(lambda));
                assert_eq!(eigenvalues, values.iter().map(S::to_string).collect::<Vec<_>>());
            }
            Err(other) => panic!("{other}"),
        }
    }
}

/// Keeps the arcs that do not climb a level. If `strict`, they must descend, which leaves no cycle.
fn layered<S: Semifield>(a: &Matrix<S>, levels: &[u8], strict: bool) -> Matrix<S> {
    let kept = |i: usize, j: usize| levels[i] >= levels[j] + u8::from(strict);
    let n = a.shape().0;
    Matrix::from_fn(n, n, |i, j| if kept(i, j) { a[(i, j)].clone() } else { S::zero() })
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn reducible_and_acyclic_matrices(
        a in max_times(1..=5),
        b in max_plus(1..=5),
        levels in prop::collection::vec(0..3u8, 5),
        strict in prop::bool::weighted(0.1),
    ) {
        agrees_with_the_definitions(&layered(&a, &levels, strict));
        agrees_with_the_definitions(&layered(&b, &levels, strict));
    }
}

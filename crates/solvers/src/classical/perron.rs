//! The principal eigenvalue and eigenvector, in ordinary arithmetic.

use super::{
    eigenpair::Eigenpair,
    means::{geometric_ratios, shares},
    real::Real,
};
use crate::{SolveError, error::Result, graph};
use maxtimes_core::{Limits, Matrix, Radical, Semifield, Vector, interrupt, sorting};
use std::sync::Arc;

/// The positive x with sum 1, and the λ, for which Ax = λx in ordinary arithmetic.
///
/// There is exactly one such x when one group of nodes has no arc out of it and a greater root
/// than every other strongly connected group, so always when A is irreducible. The result is exact
/// for a consistent matrix, for equal row sums and for reciprocal matrices of order 3. Otherwise
/// it is narrowed on demand, by O(n³) float operations once and O(n²) long ones for each forty
/// bits. The bounds of Collatz and Wielandt prove the root, and a maximum principle the vector.
///
/// # Errors
/// If the matrix is not square, or has no unique positive eigenvector because
/// [two groups are closed](SolveError::ClosedGroups) or
/// [the closed one does not lead](SolveError::OutgrownGroup); or a passed limit.
///
/// ```
/// use maxtimes_core::{Limits, Matrix};
///
/// let (a, limits): (Matrix, _) = ("1, 1; 1, 0".parse()?, Limits::default());
/// let perron = maxtimes_solvers::classical::perron(&a, &limits)?;
/// assert_eq!(perron.root().to_decimal(10, &limits)?, "1.6180339887");
/// assert_eq!(perron.vector()[1].to_decimal(4, &limits)?, "0.3820");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn perron(a: &Matrix, limits: &Limits) -> Result<Perron> {
    let order = a.order()?;
    let successors = |i: usize| (0..order).filter(move |&j| !a[(i, j)].is_zero());
    // Each group comes after all that it reaches, so the first is closed.
    let groups = graph::components(order, successors);
    let (hub, group_of) = (groups[0][0], graph::membership(order, &groups));
    let is_closed = |group: &&Vec<usize>| {
        group.iter().all(|&i| successors(i).all(|j| group_of[j] == group_of[i]))
    };
    if let Some(other) = groups[1..].iter().find(is_closed) {
        return Err(SolveError::ClosedGroups { first: hub, second: other[0] });
    }
    if groups.len() == 1 {
        return Perron::of(a, hub, limits);
    }
    let root_of = |group: &[usize]| {
        let block =
            Matrix::from_fn(group.len(), group.len(), |i, j| a[(group[i], group[j])].clone());
        Perron::of(&block, 0, limits).map(|perron| perron.root)
    };
    let root = root_of(&groups[0])?;
    for group in &groups[1..] {
        if root_of(group)?.compare(&root, limits)?.is_ge() {
            return Err(SolveError::OutgrownGroup { closed: hub, other: group[0] });
        }
    }
    Ok(Perron { root, ..Perron::of(a, hub, limits)? })
}

/// The result of [`perron`](fn@perron).
#[derive(Clone, Debug)]
pub struct Perron {
    root: Real,
    vector: Vec<Real>,
}

impl Perron {
    /// λ, which is the spectral radius in ordinary arithmetic.
    pub fn root(&self) -> &Real {
        &self.root
    }

    /// x.
    pub fn vector(&self) -> &[Real] {
        &self.vector
    }

    /// For a matrix with a unique positive eigenvector, in which every node reaches the hub.
    fn of(a: &Matrix, hub: usize, limits: &Limits) -> Result<Self> {
        let order = a.shape().0;
        let mut guesses = vec![Vector::ones(order), a.column(hub)];
        if order <= 3
            && let Ok(means) = geometric_ratios(a)
        {
            guesses.push(means.iter().filter_map(Real::as_radical).cloned().collect());
        }
        for x in guesses.iter().filter(|x| x.is_regular()) {
            if let Some(root) = eigenvalue_at(a, x, limits)? {
                let x: Vec<Real> = x.scale(&x[0].conj()).iter().cloned().map(Real::from).collect();
                return Ok(Self { root, vector: shares(&x, limits)? });
            }
        }
        let pair = Arc::new(Eigenpair::new(a.clone(), hub));
        let mut vector: Vec<Real> = Vec::new();
        for (i, row) in a.rows().enumerate() {
            // Equal rows have equal entries, which are then known to tie without narrowing.
            let twin = a.rows().take(i).position(|earlier| earlier == row);
            vector.push(twin.map_or_else(|| Real::of_pair(&pair, Some(i)), |k| vector[k].clone()));
        }
        Ok(Self { root: Real::of_pair(&pair, None), vector })
    }
}

/// (Ax)_i/x_i, if it is plainly the same in every row: a sum of the same terms, or one fraction.
fn eigenvalue_at(a: &Matrix, x: &Vector, limits: &Limits) -> Result<Option<Real>> {
    let terms = |i: usize| {
        let mut terms: Vec<Radical> =
            a.row(i).iter().zip(x).map(|(a, x_j)| a.times(x_j).over(&x[i])).collect();
        sorting::sort_by(&mut terms, Ord::cmp);
        terms
    };
    let sum =
        |terms: Vec<Radical>| Real::sum(&Vec::from_iter(terms.into_iter().map(Real::from)), limits);
    let first = terms(0);
    let value = sum(first.clone())?;
    for i in 1..x.len() {
        interrupt::checkpoint();
        let own = terms(i);
        if own != first
            && (value.as_radical().is_none() || sum(own)?.as_radical() != value.as_radical())
        {
            return Ok(None);
        }
    }
    Ok(Some(value))
}

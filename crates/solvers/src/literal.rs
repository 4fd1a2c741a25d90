//! The paper's formulas as printed, with no float anywhere: the twins that tests compare the
//! solvers with. Some take exponential time. Not part of the stable API.

use crate::error::Result;
use maxtimes_core::{Matrix, Semifield};

/// A ⊗ B, term by term.
pub fn product<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>) -> Matrix<S> {
    assert_eq!(a.shape().1, b.shape().0);
    Matrix::from_fn(a.shape().0, b.shape().1, |i, j| {
        (0..a.shape().1).fold(S::zero(), |sum, k| sum.plus(&a[(i, k)].times(&b[(k, j)])))
    })
}

/// The greatest k-th root of a product a_{i₁i₂}⋯a_{i_k i₁}, that is of tr Aᵏ, for k up to n.
pub fn radius<S: Semifield>(a: &Matrix<S>) -> Result<S> {
    let (mut power, mut radius) = (Matrix::identity(a.order()?), S::zero());
    for length in 1..=a.order()? {
        power = product(&power, a);
        radius = radius.plus(&power.trace()?.root(length));
    }
    Ok(radius)
}

/// I ⊕ A ⊕ … ⊕ Aⁿ⁻¹.
pub fn star<S: Semifield>(a: &Matrix<S>) -> Result<Matrix<S>> {
    let mut power = Matrix::identity(a.order()?);
    let mut sum = power.clone();
    for _ in 1..a.order()? {
        power = product(&power, a);
        sum = sum.plus(&power)?;
    }
    Ok(sum)
}

/// Lemma 2 for columns p and q: Δ, and I ⊕ Δ⁻¹A₁⁻pq⁻ for every A₁ in 𝒜.
pub fn min_spread<S: Semifield>(
    a: &Matrix<S>,
    p: &Matrix<S>,
    q: &Matrix<S>,
) -> Result<(S, Vec<Matrix<S>>)> {
    let (rows, columns) = a.shape();
    let delta = product(&product(a, q).conj(), p).trace()?;
    let thresholds = product(p, &q.conj()).scale(&delta.conj());
    let mut family = vec![Matrix::zeros(rows, columns)];
    for i in 0..rows {
        let kept = |&j: &usize| !a[(i, j)].is_zero() && a[(i, j)] >= thresholds[(i, j)];
        let with_entry = |member: &Matrix<S>, j: usize| {
            let mut member = member.clone();
            member[(i, j)] = a[(i, j)].clone();
            member
        };
        family = (family.iter())
            .flat_map(|member| (0..columns).filter(kept).map(move |j| with_entry(member, j)))
            .collect();
    }
    let identity = Matrix::identity(columns);
    let spans = family.iter().map(|member| identity.plus(&product(&member.conj(), &thresholds)));
    Ok((delta, spans.collect::<Result<_, _>>()?))
}

/// An (s, k), and I ⊕ A_sk⁻A.
pub type Maximiser<S> = ((usize, usize), Matrix<S>);

/// Lemma 3 for columns p and q: Δ, and every maximiser.
pub fn max_spread<S: Semifield>(
    a: &Matrix<S>,
    p: &Matrix<S>,
    q: &Matrix<S>,
) -> Result<(S, Vec<Maximiser<S>>)> {
    let (rows, columns) = a.shape();
    let by_column = product(&a.conj(), p);
    let delta = product(&q.conj(), &by_column).trace()?;
    let mut maximisers = Vec::new();
    for (s, k) in (0..rows).flat_map(|s| (0..columns).map(move |k| (s, k))) {
        let best = &by_column[(k, 0)];
        if best.over(&q[(k, 0)]) == delta && p[(s, 0)].over(&a[(s, k)]) == *best {
            let mut single = Matrix::zeros(rows, columns);
            single[(s, k)] = a[(s, k)].clone();
            maximisers.push(((s, k), Matrix::identity(columns).plus(&product(&single.conj(), a))?));
        }
    }
    Ok((delta, maximisers))
}

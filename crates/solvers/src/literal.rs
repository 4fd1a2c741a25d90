//! Formulas and definitions as printed, with no float anywhere: the twins that tests compare the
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

/// A ⊕ A² ⊕ … ⊕ Aⁿ.
pub fn plus<S: Semifield>(a: &Matrix<S>) -> Result<Matrix<S>> {
    Ok(product(a, &star(a)?))
}

/// x_kj is the least b_ij/a_ik with a_ik not zero; `None` if some k has no such i.
pub fn left_residual<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>) -> Option<Matrix<S>> {
    let mut x = Matrix::zeros(a.shape().1, b.shape().1);
    for (k, j) in places(x.shape()) {
        let rows = (0..a.shape().0).filter(|&i| !a[(i, k)].is_zero());
        x[(k, j)] = rows.map(|i| b[(i, j)].over(&a[(i, k)])).min()?;
    }
    Some(x)
}

/// x_ik is the least b_ij/a_kj with a_kj not zero; `None` if some k has no such j.
pub fn right_residual<S: Semifield>(b: &Matrix<S>, a: &Matrix<S>) -> Option<Matrix<S>> {
    let mut x = Matrix::zeros(b.shape().0, a.shape().0);
    for (i, k) in places(x.shape()) {
        let columns = (0..a.shape().1).filter(|&j| !a[(k, j)].is_zero());
        x[(i, k)] = columns.map(|j| b[(i, j)].over(&a[(k, j)])).min()?;
    }
    Some(x)
}

/// ab/(a ⊕ b) for each two entries.
pub fn meet<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>) -> Matrix<S> {
    let lesser = |a: &S, b: &S| a.times(b).over(&a.plus(b));
    Matrix::from_fn(a.shape().0, a.shape().1, |i, j| lesser(&a[(i, j)], &b[(i, j)]))
}

/// The nodes on a cycle of mean λ.
pub fn critical_nodes<S: Semifield>(a: &Matrix<S>) -> Result<Vec<usize>> {
    let paths = plus(&a.scale(&radius(a)?.conj()))?;
    Ok((0..a.order()?).filter(|&i| paths[(i, i)].is_one()).collect())
}

/// The critical nodes, grouped by whether one closed walk of mean λ passes both.
pub fn critical_classes<S: Semifield>(a: &Matrix<S>) -> Result<Vec<Vec<usize>>> {
    let (nodes, paths) = (critical_nodes(a)?, plus(&a.scale(&radius(a)?.conj()))?);
    let class = |&i: &usize| -> Option<Vec<usize>> {
        let mates = nodes.iter().copied().filter(|&j| paths[(i, j)].times(&paths[(j, i)]).is_one());
        Some(mates.collect::<Vec<_>>()).filter(|class| class[0] == i)
    };
    Ok(nodes.iter().filter_map(class).collect())
}

/// The lcm over the classes of the gcd of the k ≤ n with (Aᵏ)_ii = λᵏ at some node of the class.
pub fn cyclicity<S: Semifield>(a: &Matrix<S>) -> Result<usize> {
    let (classes, b) = (critical_classes(a)?, a.scale(&radius(a)?.conj()));
    let (mut power, mut periods) = (Matrix::identity(a.order()?), vec![0; classes.len()]);
    for length in 1..=a.order()? {
        power = product(&power, &b);
        for (period, class) in periods.iter_mut().zip(&classes) {
            if class.iter().any(|&i| power[(i, i)].is_one()) {
                *period = num_integer::gcd(*period, length);
            }
        }
    }
    Ok(periods.into_iter().fold(1, num_integer::lcm))
}

/// The first t with A^(t+c) = λᶜAᵗ, one power at a time; `None` if it is above `most`.
pub fn transient<S: Semifield>(a: &Matrix<S>, most: usize) -> Result<Option<usize>> {
    let (lambda, mut power) = (radius(a)?, Matrix::identity(a.order()?));
    let (mut later, mut factor) = (power.clone(), S::one());
    for _ in 0..cyclicity(a)? {
        (later, factor) = (product(&later, a), factor.times(&lambda));
    }
    Ok((0..=most).find(|_| {
        let holds = later == power.scale(&factor);
        (power, later) = (product(&power, a), product(&later, a));
        holds
    }))
}

/// The sum over all permutations, by expanding along the rows.
pub fn permanent<S: Semifield>(a: &Matrix<S>) -> Result<S> {
    fn expand<S: Semifield>(a: &Matrix<S>, taken: &[usize]) -> S {
        let free = (0..a.shape().1).filter(|j| !taken.contains(j));
        let terms = free.map(|j| a[(taken.len(), j)].times(&expand(a, &[taken, &[j]].concat())));
        terms.max().unwrap_or_else(S::one)
    }
    a.order()?;
    Ok(expand(a, &[]))
}

/// The corners of the region of (α, β) in which w ≤ αᵖβ^q for each p + q ≤ n, where w is the trace
/// of the sum of all products of p factors A and q factors B.
pub fn pareto<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>) -> Result<Vec<(S, S)>> {
    let (n, mut demands) = (a.order()?, Vec::new());
    // Indexed by p.
    let mut sums = vec![Matrix::identity(n)];
    for length in 1..=n {
        let mut longer = vec![Matrix::zeros(n, n); length + 1];
        for (p, sum) in sums.iter().enumerate() {
            longer[p] = longer[p].plus(&product(sum, b))?;
            longer[p + 1] = product(sum, a);
        }
        sums = longer;
        for (p, sum) in sums.iter().enumerate() {
            demands.push((p, length - p, sum.trace()?));
        }
    }
    demands.retain(|(_, _, w)| !w.is_zero());
    let power = |x: &S, k: usize| (0..k).fold(S::one(), |power, _| power.times(x));
    let mut corners = Vec::new();
    for (k, l) in places((demands.len(), demands.len())) {
        let ((p, q, w), (r, s, v)) = (&demands[k], &demands[l]);
        if p * s > r * q {
            let alpha = power(w, *s).over(&power(v, *q)).root(p * s - r * q);
            let beta = power(v, *p).over(&power(w, *r)).root(p * s - r * q);
            if demands.iter().all(|(p, q, w)| *w <= power(&alpha, *p).times(&power(&beta, *q))) {
                corners.push((alpha, beta));
            }
        }
    }
    corners.sort();
    corners.dedup();
    Ok(corners)
}

fn places((rows, columns): (usize, usize)) -> impl Iterator<Item = (usize, usize)> {
    (0..rows).flat_map(move |i| (0..columns).map(move |j| (i, j)))
}

//! The best compromises between the errors under two matrices.

use crate::{SolveError, error::Result, graph, radius::radius};
use maxtimes_core::{BigRational, Limit, Limits, Matrix, Semifield};

/// The vertices (α, β) of the Pareto front of (x⁻Ax, x⁻Bx) over regular x, by rising α.
///
/// Some x has errors of at most α and β exactly when no cycle of A/α ⊕ B/β is above one. A cycle
/// with p entries of A, q of B and the product w thus demands αᵖβ^q ≥ w, a half-plane in
/// logarithms, and the front is the convex chain β(α) = radius(B(A/α)*) that bounds them all.
///
/// The search follows each edge to its end. It tries the point where the edge's line meets the
/// least possible β; while the point fails, a critical cycle gives the line of a demand that it
/// breaks, and the point moves back to that line. Each try takes one [`radius`](fn@radius) and
/// O(n²) exact operations, and a few for each vertex are usual.
///
/// # Errors
/// If the matrices are not square and of one order, or either has [no cycle](SolveError::NoCycle);
/// or if a vertex passes the limit on bits, or the tries that on items.
///
/// ```
/// use maxtimes_core::{Limits, Matrix, Radical};
///
/// let (a, b): (Matrix, _) = ("1, 8; 1/8, 1".parse()?, "1, 1/2; 2, 1".parse()?);
/// let front = maxtimes_solvers::pareto(&a, &b, &Limits::default())?;
/// let [one, sixteen] = [1, 16].map(Radical::from);
/// assert_eq!(front, [(one.clone(), sixteen.clone()), (sixteen, one)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn pareto<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>, limits: &Limits) -> Result<Vec<(S, S)>> {
    let least = [radius(a)?.value().clone(), radius(b)?.value().clone()];
    Rivals { a, b, bounds: None }.vertices(least, limits)
}

/// Two matrices, and bounds Cx ≤ x that can be met.
pub(crate) struct Rivals<'a, S> {
    pub(crate) a: &'a Matrix<S>,
    pub(crate) b: &'a Matrix<S>,
    pub(crate) bounds: Option<&'a Matrix<S>>,
}

/// αᵖβ^q ≥ product.
struct Demand<S> {
    p: i64,
    q: i64,
    product: S,
}

impl<S: Semifield> Rivals<'_, S> {
    /// The front, given the least error under each matrix alone.
    pub(crate) fn vertices(&self, [alpha, beta]: [S; 2], limits: &Limits) -> Result<Vec<(S, S)>> {
        if alpha.is_zero() || beta.is_zero() {
            return Err(SolveError::NoCycle);
        }
        let mut edge = Demand { p: 1, q: 0, product: alpha };
        let floor = Demand { p: 0, q: 1, product: beta };
        // The demand that ends `edge`, as far as is known. It is flatter than the edge, since it
        // holds at the edge's start and was broken further along.
        let mut next: Option<Demand<S>> = None;
        let mut vertices = Vec::new();
        for tries in 1.. {
            limits.check(Limit::Items, tries)?;
            let point = edge.meet(next.as_ref().unwrap_or(&floor), limits)?;
            if let Some(broken) = self.broken_at(&point)? {
                next = Some(broken);
                continue;
            }
            // A line may touch the front at one vertex only.
            if vertices.last() != Some(&point) {
                vertices.push(point);
            }
            let Some(flatter) = next.take() else { break };
            edge = flatter;
        }
        Ok(vertices)
    }

    /// A/α ⊕ B/β ⊕ C. The vectors that it does not raise have at most these errors.
    pub(crate) fn joint(&self, (alpha, beta): &(S, S)) -> Result<Matrix<S>> {
        let both = self.a.scale(&alpha.conj()).plus(&self.b.scale(&beta.conj()))?;
        Ok(match self.bounds {
            Some(bounds) => both.plus(bounds)?,
            None => both,
        })
    }

    /// A demand that these errors break, if there is one.
    fn broken_at(&self, point: &(S, S)) -> Result<Option<Demand<S>>> {
        let joint = self.joint(point)?;
        let worst = radius(&joint)?;
        if *worst.value() <= S::one() {
            return Ok(None);
        }
        let mut demand = Demand { p: 0, q: 0, product: S::one() };
        for arc in graph::arcs_of(worst.critical_cycle()) {
            let entry = if self.a[arc].over(&point.0) == joint[arc] {
                demand.p += 1;
                &self.a[arc]
            } else if self.b[arc].over(&point.1) == joint[arc] {
                demand.q += 1;
                &self.b[arc]
            } else {
                &joint[arc]
            };
            demand.product = demand.product.times(entry);
        }
        Ok(Some(demand))
    }
}

impl<S: Semifield> Demand<S> {
    /// Where both hold with equality, by Cramer's rule.
    fn meet(&self, flatter: &Self, limits: &Limits) -> Result<(S, S)> {
        let determinant = self.p * flatter.q - flatter.p * self.q;
        let power = |demand: &Self, times: i64| {
            demand.product.pow(&BigRational::new(times.into(), determinant.into()), limits)
        };
        let alpha = power(self, flatter.q)?.over(&power(flatter, self.q)?);
        let beta = power(flatter, self.p)?.over(&power(self, flatter.p)?);
        limits.check_bits([&alpha, &beta])?;
        Ok((alpha, beta))
    }
}

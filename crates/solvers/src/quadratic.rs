//! The two problems that the columns of (A/λ)* solve.

use crate::{SolveError, error::Result, radius::Spectrum, star::Closure};
use maxtimes_core::{Cone, Matrix, Radical, Semifield};

/// A value, and the cone of the vectors that go with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution<S = Radical> {
    value: S,
    cone: Cone<S>,
}

impl<S> Solution<S> {
    pub(crate) fn new(value: S, cone: Cone<S>) -> Self {
        Self { value, cone }
    }

    /// The spectral radius λ.
    pub fn value(&self) -> &S {
        &self.value
    }

    /// The vectors.
    pub fn cone(&self) -> &Cone<S> {
        &self.cone
    }
}

/// Lemma 1: the least x⁻Ax over regular x is λ, and the regular vectors in the span of (A/λ)*
/// attain it. If A is reducible, the cone also holds vectors with zeros, which are no solutions.
///
/// Columns i and j of a star B are collinear exactly when b_ij·b_ji = 1, and no column is a
/// combination of those from other classes, so one from each class is the minimal generating set.
/// The cost is that of [`star`](fn@crate::star).
///
/// # Errors
/// If the matrix is not square, or has [no cycle](SolveError::NoCycle).
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "2, 1; 1, 1".parse()?;
/// let solution = maxtimes_solvers::min_quadratic(&a)?;
/// assert_eq!(solution.value().to_string(), "2");
/// assert_eq!(solution.cone().generators().len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn min_quadratic<S: Semifield>(a: &Matrix<S>) -> Result<Solution<S>> {
    let spectrum = Spectrum::of(a)?;
    let value = spectrum.radius.value().clone();
    if value.is_zero() {
        return Err(SolveError::NoCycle);
    }
    let (closure, _) = Closure::new(a.clone(), spectrum, value.clone());
    let cone = Cone::from_extreme_rays(a.order()?, closure.columns(&closure.tops));
    Ok(Solution { value, cone })
}

/// The greatest eigenvalue, which is λ, and all x with Ax = λx.
///
/// They are spanned by one column of (A/λ)* for each critical class. If λ is zero, they are the
/// vectors that are non-zero only where a column of A is zero. This takes O(n³) float operations,
/// and exact ones for those columns alone.
///
/// # Errors
/// If the matrix is not square.
///
/// ```
/// use maxtimes_core::{Matrix, MaxPlus};
///
/// let a: Matrix<MaxPlus> = "3, 7; 2, 4".parse()?;
/// let eigen = maxtimes_solvers::eigen(&a)?;
/// assert_eq!(eigen.value().to_string(), "9/2");
/// assert_eq!(eigen.cone().generators()[0].to_string(), "(0, -5/2)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn eigen<S: Semifield>(a: &Matrix<S>) -> Result<Solution<S>> {
    let (order, spectrum) = (a.order()?, Spectrum::of(a)?);
    let value = spectrum.radius.value().clone();
    let rays = if value.is_zero() {
        let identity = Matrix::identity(order);
        (0..order).filter(|&j| a.column(j).is_zero()).map(|j| identity.column(j)).collect()
    } else {
        let (closure, radius) = Closure::new(a.clone(), spectrum, value.clone());
        let top = |class: &Vec<usize>| closure.tops[closure.class_of[class[0]]];
        closure.columns(&radius.critical_classes().iter().map(top).collect::<Vec<_>>())
    };
    Ok(Solution { value, cone: Cone::from_extreme_rays(order, rays) })
}

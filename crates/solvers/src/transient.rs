//! When the powers of a matrix become periodic.

use crate::{SolveError, critical::cyclicity_of, error::Result, radius::Spectrum};
use maxtimes_core::{BigUint, Limit, Limits, Matrix, Semifield};

/// Each fresh start takes a root that keeps the entries short for this many more doublings.
const DOUBLINGS_PER_ROOT: usize = 12;
/// Beyond this length the gcds of an entry cost more than a fresh start.
const SHORT_BITS: usize = 8192;

/// For an irreducible A with spectral radius λ and [`cyclicity`](crate::cyclicity) c, the least
/// t ≥ 0 with A^(k+c) = λᶜAᵏ for all k ≥ t.
///
/// With B = A/λ, the equation Bᵏ·Bᶜ = Bᵏ holds for k + 1 once it holds for k. So k is doubled until
/// it holds, and the bits of t then follow from the top: O(log t + log c) matrix products in all.
///
/// In max-times the entries of Bᵏ can be k times as long as those of B. Taking the same root of
/// every entry preserves ⊕ and ⊗, and so t, and a [`Radical`](maxtimes_core::Radical) holds a
/// fractional power in little space. Where entries grow long, the search starts afresh on a root.
///
/// # Errors
/// If the matrix is not square or is [reducible](SolveError::Reducible); if an entry passes the
/// limit on bits; or if there are [more doublings](SolveError::LongTransient) than the limit on
/// nesting.
///
/// ```
/// use maxtimes_core::{Limits, Matrix, MaxPlus};
///
/// let a: Matrix<MaxPlus> = "0, -1000000000; -1000000000, -1".parse()?;
/// assert_eq!(maxtimes_solvers::transient(&a, &Limits::default())?, 2_000_000_000u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn transient<S: Semifield>(a: &Matrix<S>, limits: &Limits) -> Result<BigUint> {
    let (order, spectrum) = (a.order()?, Spectrum::of(a)?);
    if let [first, second, ..] = &spectrum.components[..] {
        return Err(SolveError::Reducible { from: first.nodes[0], to: second.nodes[0] });
    }
    let lambda = spectrum.radius.value();
    if lambda.is_zero() {
        // One node without a loop: A = λ·I.
        return Ok(BigUint::ZERO);
    }
    let cyclicity = cyclicity_of(&spectrum.radius);
    let (mut base, mut covered) = (a.scale(&lambda.conj()), 0);
    loop {
        let ladder = Ladder { rungs: vec![base.clone()], covered, limits };
        match ladder.transient(&cyclicity) {
            Ok(transient) => return Ok(transient),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::TooLong) => {}
        }
        base = Matrix::from_fn(order, order, |i, j| base[(i, j)].root(1 << DOUBLINGS_PER_ROOT));
        covered += DOUBLINGS_PER_ROOT;
    }
}

enum Stop {
    /// The entries call for a root.
    TooLong,
    Failed(SolveError),
}

impl<E: Into<SolveError>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// B, B², B⁴, …
struct Ladder<'a, S> {
    rungs: Vec<Matrix<S>>,
    /// Up to this rung, the roots already taken keep all exponents small.
    covered: usize,
    limits: &'a Limits,
}

impl<S: Semifield> Ladder<'_, S> {
    fn transient(mut self, cyclicity: &BigUint) -> Result<BigUint, Stop> {
        let identity = Matrix::identity(self.rungs[0].shape().0);
        let mut cycle = identity.clone();
        for level in (0..cyclicity.bits()).filter(|&level| cyclicity.bit(level)) {
            cycle = cycle.times(self.rung(level as usize)?)?;
        }
        if cycle == identity {
            return Ok(BigUint::ZERO);
        }
        let is_periodic = |power: &Matrix<S>| power.times(&cycle).map(|later| later == *power);
        let mut top = 0;
        while !is_periodic(self.rung(top)?)? {
            top += 1;
        }
        // The greatest k for which the equation fails, with Bᵏ.
        let (mut last, mut power) = (BigUint::ZERO, identity);
        for level in (0..top).rev() {
            let further = power.times(&self.rungs[level])?;
            if !is_periodic(&further)? {
                power = further;
                last.set_bit(level as u64, true);
            }
        }
        Ok(last + 1u8)
    }

    /// B^(2^level).
    fn rung(&mut self, level: usize) -> Result<&Matrix<S>, Stop> {
        let doublings = self.limits.check(Limit::Nesting, level);
        doublings.map_err(|limit| SolveError::LongTransient { limit })?;
        while self.rungs.len() <= level {
            let top = &self.rungs[self.rungs.len() - 1];
            let square = top.times(top)?;
            let longest = |a: &Matrix<S>| a.entries().iter().map(S::bits).max().unwrap_or(0);
            let (before, after) = (longest(top), longest(&square));
            if self.rungs.len() > self.covered && after > SHORT_BITS.max(before + before / 2) {
                return Err(Stop::TooLong);
            }
            self.limits.check(Limit::Bits, after)?;
            self.rungs.push(square);
        }
        Ok(&self.rungs[level])
    }
}

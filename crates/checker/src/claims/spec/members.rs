//! How far a vector is from a set.
//!
//! The largest multiple of a generator g below x meets x where x_i/g_i is least, and x is in a cone
//! exactly when such places cover it. The gap at i is by how much the best generator misses there.

use super::ledger::Origin;
use crate::check::{
    gauge::{Gauge, is_additive},
    magnitude::{doubles, moved},
};
use maxtimes_core::{Semifield, Vector};

/// The worst entry of a vector, against the greatest vector of a cone below it.
pub(super) struct Miss<S> {
    /// Relative, as the tolerance sees it.
    pub(super) gap: S,
    pub(super) magnitude: f64,
    pub(super) nearest: Vector<S>,
}

/// `None` if no vector of the generators' span has the zeros of x. In max-plus, `own` are the
/// magnitudes of x.
pub(super) fn miss<S: Semifield>(
    gauge: &Gauge<S>,
    generators: &[Vector<S>],
    origin: &Origin,
    x: &[S],
    own: &[f64],
) -> Option<Miss<S>> {
    let mut best: Vec<_> = x.iter().map(|x| x.is_zero().then(|| (S::one(), 0.0))).collect();
    let mut nearest = vec![S::zero(); x.len()];
    for g in generators.iter().filter(|g| g.iter().zip(x).all(|(g, x)| g.is_zero() || !x.is_zero()))
    {
        let quotients: Vec<_> =
            (0..x.len()).filter(|i| !g[*i].is_zero()).map(|i| (i, x[i].over(&g[i]))).collect();
        let least = quotients.iter().map(|(_, quotient)| quotient).min()?;
        nearest.iter_mut().zip(g).for_each(|(entry, g)| *entry = entry.plus(&g.times(least)));
        let mut sizes = vec![0.0; x.len()];
        if is_additive::<S>() {
            sizes = origin.sizes(&doubles(g), gauge.reach());
            sizes.iter_mut().zip(own).for_each(|(size, own)| *size = size.max(*own));
        }
        // The entry that holds the multiple down most, once each has had its own tolerance.
        let allowance = |i: usize| gauge.options.tolerance() * sizes[i];
        let (anchor, scale) = quotients.iter().min_by_key(|(i, quotient)| {
            if is_additive::<S>() { moved(quotient, allowance(*i)) } else { quotient.clone() }
        })?;
        for (i, quotient) in &quotients {
            let size = sizes[*i] + sizes[*anchor];
            let gap = gauge.relative(&quotient.over(scale).plus(&S::one()), size);
            if best[*i].as_ref().is_none_or(|(known, _)| gap < *known) {
                best[*i] = Some((gap, size));
            }
        }
    }
    let all: Vec<_> = best.into_iter().collect::<Option<_>>()?;
    let (gap, magnitude) = all.into_iter().max_by(|a, b| a.0.cmp(&b.0))?;
    Some(Miss { gap, magnitude, nearest: nearest.into() })
}

//! Potentials for a certificate, most of which are short.

use super::{howard::Settled, rows::Rows};
use crate::error::Result;
use maxtimes_core::{Algebra, Number, Semifield};

/// In a smaller component the exact potentials cost little, and read better.
const FEWEST_NODES: usize = 1000;

/// Numbers x with a_ij·x_j ≤ λ^t·x_i on every arc.
pub(super) fn potentials<S: Semifield>(
    mut settled: Settled<S>,
    rows: &Rows,
) -> Result<Vec<Number<S>>> {
    let pays = rows.order >= FEWEST_NODES.max(2 * settled.policy.cycle().len());
    if pays
        && Algebra::of::<S>() == Algebra::MaxPlus
        && let Some(mut numbers) = lifted(&settled)
    {
        let rivals = settled.heights.rivals(rows, greatest_lift(&settled) + settled.heights.margin);
        let Settled { policy, potentials, .. } = &mut settled;
        let others = rivals.iter().flat_map(|(node, places)| {
            let others = places.iter().filter(|&&place| place != policy.choices[*node].place());
            others.map(|&place| rows.head(*node, place))
        });
        let mut is_exact = vec![false; rows.order];
        for mut node in others.chain([policy.root()]) {
            while !std::mem::replace(&mut is_exact[node], true) {
                numbers[node] = potentials.value(policy, node)?.into();
                node = policy.choices[node].next();
            }
        }
        return Ok(numbers);
    }
    let Settled { policy, potentials, .. } = &mut settled;
    (0..rows.order).map(|node| Ok(potentials.value(policy, node)?.into())).collect()
}

fn greatest_lift<S>(settled: &Settled<S>) -> f64 {
    (settled.policy.depth + 2) as f64 * 8.0 * settled.heights.margin
}

/// Exact max-plus potentials are as long as λ and the finest weight together. Short decimals a
/// little above them serve as well, and leave the verifier nothing to do exactly.
///
/// A node d arcs from the root is lifted by 8(d + 1) margins. Its height, the rounding and the last
/// decimal place are together off by less than two, so each lift is positive and above that of the
/// next node, which keeps the policy's arcs. Another arc is kept if its slack is above every lift,
/// or if its head is not lifted. So the caller puts back the exact potentials of those heads, of
/// the cycle, and of all that they lead to.
fn lifted<S: Semifield>(settled: &Settled<S>) -> Option<Vec<Number<S>>> {
    let (policy, heights) = (&settled.policy, &settled.heights);
    let scales = std::iter::successors(Some(1.0), |scale| Some(scale * 10.0));
    let (places, scale) = (0..20).zip(scales).find(|(_, scale)| scale * heights.margin >= 1.0)?;
    let mut depths = vec![0u32; heights.values.len()];
    policy.outwards().for_each(|node| depths[node] = depths[policy.choices[node].next()] + 1);
    let short = |(height, depth): (&f64, u32)| {
        let lifted = height + f64::from(depth + 1) * 8.0 * heights.margin;
        Number::decimal((lifted * scale).round() as i64, places)
    };
    heights.values.iter().zip(depths).map(short).collect()
}

//! Checks that a cycle attains λ, and that potentials rule out any better one.
//!
//! A cycle stays on one level, as no arc climbs. Multiplying a_ij·x_j ≤ λ^t·x_i around it cancels
//! the potentials, and leaves its weight at most λ to the power of its time.

use super::file::GraphCertificate;
use crate::{Result, exact::product, json::refusal, require};
use maxtimes_core::{Column, Limit, Limits, Logs, MaxPlus, Semifield};
use rayon::prelude::*;
use std::{collections::HashMap, ops::Range};

const CYCLE: &str = "witness.cycle";
const POTENTIALS: &str = "witness.potentials";
/// The arcs that one thread checks at a time.
const BLOCK: usize = 1 << 14;

pub(super) fn check<S: Semifield>(proof: &GraphCertificate<S>, limits: &Limits) -> Result<()> {
    check_cycle(proof, limits)?;
    let count = proof.tails.len();
    let (potentials, value) = (proof.potentials.logs(0..proof.order), Logs::of([&proof.value]));
    let failure = |block: usize| {
        let arcs = block * BLOCK..count.min((block + 1) * BLOCK);
        check_arcs(proof, arcs, &potentials, &value, limits).err()
    };
    let failure: &(dyn Fn(usize) -> _ + Sync) = &failure;
    (0..count.div_ceil(BLOCK)).into_par_iter().find_map_first(failure).map_or(Ok(()), Err)
}

/// The cycle must be the critical one, and give the value. Without one, the value is zero.
fn check_cycle<S: Semifield>(proof: &GraphCertificate<S>, limits: &Limits) -> Result<()> {
    let GraphCertificate { cycle, tails, heads, critical_cycle, .. } = proof;
    let unknown = cycle.iter().find(|&&arc| arc == 0 || arc as usize > tails.len());
    require!(unknown.is_none(), "{CYCLE}: there is no arc {}", unknown.unwrap_or(&0));
    require!(critical_cycle.len() == cycle.len(), "result.critical_cycle: not the witness's cycle");
    let mut visited = vec![false; proof.order];
    for ((&arc, &next), label) in cycle.iter().zip(cycle.iter().cycle().skip(1)).zip(critical_cycle)
    {
        let node = tails[arc as usize - 1] as usize - 1;
        let is_linked = heads[arc as usize - 1] == tails[next as usize - 1];
        require!(is_linked, "{CYCLE}: arc {next} does not start where arc {arc} ends");
        require!(!std::mem::replace(&mut visited[node], true), "{CYCLE}: a node comes twice");
        let is_named = proof.labels.with(node, |name| name == label.0);
        require!(is_named, "result.critical_cycle: not the witness's cycle");
    }
    if cycle.is_empty() {
        require!(proof.value.is_zero(), "result.value: the witness has no cycle that attains it");
        return Ok(());
    }
    let time = match &proof.times {
        Some(times) => total(times, cycle, limits)?,
        None => MaxPlus::from(cycle.len() as i64),
    };
    let time = time.to_rational().filter(|_| !time.is_one());
    require!(time.is_some(), "{CYCLE}: takes no time");
    let ratio =
        total(&proof.weights, cycle, limits)?.pow(&time.unwrap_or_default().recip(), limits);
    let ratio = ratio.map_err(refusal(CYCLE))?;
    require!(
        proof.value.over(&ratio).is_one(),
        "result.value: the witness's cycle gives {}",
        if ratio.bits() <= 200 { proof.algebra.text(&ratio) } else { "another value".to_owned() }
    );
    Ok(())
}

/// The product over some arcs, by halves, which keeps the factors balanced.
fn total<S: Semifield>(column: &Column<S>, arcs: &[u32], limits: &Limits) -> Result<S> {
    if let &[arc] = arcs {
        return Ok(column.get(arc as usize - 1).into_owned());
    }
    let (front, back) = arcs.split_at(arcs.len() / 2);
    product(CYCLE, &total(column, front, limits)?, &total(column, back, limits)?, limits)
}

/// Logarithms settle an arc whose two sides differ by more than their errors. The estimate of λ^t
/// is within twice t times that of λ, which is far above the rounding of t and of the product; a
/// time beyond the range for which that holds is NaN, and settles nothing.
fn check_arcs<S: Semifield>(
    proof: &GraphCertificate<S>,
    arcs: Range<usize>,
    potentials: &Logs,
    value: &Logs,
    limits: &Limits,
) -> Result<()> {
    let (weights, x) = (proof.weights.logs(arcs.clone()), potentials.values());
    // Gathered without a branch, so that the processor waits for many nodes at once.
    let rise = |arc: usize| {
        let (i, j) = (proof.tails[arc] as usize - 1, proof.heads[arc] as usize - 1);
        (proof.levels[j].cmp(&proof.levels[i]), x[j] - x[i])
    };
    let (rises, mut powers) = (arcs.clone().map(rise).collect::<Vec<_>>(), HashMap::new());
    for ((arc, weight), (level, rise)) in arcs.zip(weights.values()).zip(rises) {
        if level.is_lt() {
            continue;
        }
        let number = arc + 1;
        require!(level.is_eq(), "witness.levels: arc {number} climbs");
        require!(!proof.value.is_zero(), "witness.levels: arc {number} may lie on a cycle");
        let time = proof.times.as_ref().map_or(1.0, |times| times.duration(arc));
        let excess = weight + rise - time * value.values()[0];
        let margin = weights.error() + 2.0 * (potentials.error() + time * value.error());
        let holds = excess < -margin
            || (excess <= margin || time.is_nan())
                && holds_exactly(proof, arc, &mut powers, limits)?;
        require!(holds, "{POTENTIALS}: they leave room for a better cycle through arc {number}");
    }
    Ok(())
}

/// `powers` keeps λ^t for the times that have been met.
fn holds_exactly<S: Semifield>(
    proof: &GraphCertificate<S>,
    arc: usize,
    powers: &mut HashMap<MaxPlus, S>,
    limits: &Limits,
) -> Result<bool> {
    let x = |node: u32| proof.potentials.get(node as usize - 1);
    let (weight, from, to) = (proof.weights.get(arc), x(proof.tails[arc]), x(proof.heads[arc]));
    let power = match proof.times.as_ref().map(|times| times.get(arc)) {
        None => &proof.value,
        Some(time) => {
            if !powers.contains_key(&*time) {
                // A short time such as 1e7 must not ask for a power far longer than the file.
                let near = 4 * (weight.bits() + from.bits() + to.bits()) + 64 * proof.value.bits();
                let most = limits.get(Limit::Bits).min(near + (limits.get(Limit::Bits) >> 10));
                let exponent = time.to_rational().unwrap_or_default();
                let power = proof.value.pow(&exponent, &limits.with(Limit::Bits, most));
                powers.insert(time.clone().into_owned(), power.map_err(refusal("graph.times"))?);
            }
            &powers[&*time]
        }
    };
    Ok(product(POTENTIALS, &*weight, &to, limits)? <= product(POTENTIALS, power, &from, limits)?)
}

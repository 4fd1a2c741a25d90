//! Derives every field of the result from the critical cycle and the witness.
//!
//! No claimed number takes part in the derivation; each is only compared with the derived one.

use crate::{
    Result, Verified,
    exact::product,
    file::{Certificate, Claims},
    require,
    witness::Constraints,
};
use maxtimes_core::{Limits, Matrix, Radical, Semifield};
use std::collections::{HashMap, HashSet};

pub(crate) fn check(certificate: Certificate, limits: &Limits) -> Result<Verified> {
    let Certificate { labels, matrix, bounds, result, witness } = certificate;
    check_comparisons(&matrix)?;
    let distinct = labels.iter().collect::<HashSet<_>>().len() == labels.len();
    require!(distinct, "labels: two alternatives have the same name");
    require!(result.labels == labels, "result.labels: not the labels of the matrix");

    // The cycle shows that no error is below λ, and the vectors that λ is reached.
    let lambda = cycle_mean(&matrix, bounds.as_ref(), &result, limits)?;
    same("result.lambda", &result.lambda, &lambda)?;
    let constraints = Constraints::new(&matrix, &lambda, bounds.as_ref(), limits);
    let (roots, greatest) = constraints.greatest(&witness.predecessors)?;
    let trees = &witness.successors;
    require!(trees.len() == roots.len(), "witness.successors: not one tree for each root");
    let columns = roots.iter().zip(trees).map(|(&root, tree)| constraints.column(root, tree));
    check_scores(&result, &greatest, &roots, &columns.collect::<Result<Vec<_>>>()?)?;
    Ok(Verified { labels, lambda, bounded: bounds.is_some() })
}

/// Only if A ⊕ A⁻ = A does x⁻Ax measure the error against every judgment, in both directions.
fn check_comparisons(a: &Matrix) -> Result<()> {
    for i in 0..a.shape().0 {
        require!(a[(i, i)].is_one(), "matrix, row {0}, column {0}: not 1", i + 1);
        for j in 0..i {
            let (below, above) = (&a[(i, j)], &a[(j, i)]);
            require!(
                below.is_zero() == above.is_zero() && *below >= above.conj(),
                "matrix, row {}, column {}: its product with the opposite entry is below 1",
                i + 1,
                j + 1
            );
        }
    }
    Ok(())
}

/// The k-th root of the product around the critical cycle, of which k arcs are judgments.
///
/// Scores with error e that keep the bounds have a_ij ≤ e·y_i/y_j and c_ij ≤ y_i/y_j. Around a
/// cycle the scores cancel, so the product is at most e^k.
fn cycle_mean(a: &Matrix, c: Option<&Matrix>, result: &Claims, limits: &Limits) -> Result<Radical> {
    let (place, bounds_place) = ("result.critical_cycle", "result.critical_bounds");
    let mut unvisited: HashMap<&String, usize> = result.labels.iter().zip(0..).collect();
    let cycle: Vec<usize> =
        result.critical_cycle.iter().filter_map(|label| unvisited.remove(label)).collect();
    require!(cycle.len() == result.critical_cycle.len(), "{place}: an unknown or repeated label");
    require!(
        result.critical_bounds.is_some() == c.is_some(),
        "{bounds_place}: must be there exactly when there are bounds"
    );
    let listed = result.critical_bounds.as_deref().unwrap_or_default();
    let is_listed: HashSet<_> = listed.iter().map(|[from, to]| (from, to)).collect();
    let is_bound = |(i, j)| is_listed.contains(&(&result.labels[i], &result.labels[j]));
    let arcs = || cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1));
    let judgments = arcs().filter(|&arc| !is_bound(arc)).count();
    require!(
        judgments + listed.len() == cycle.len(),
        "{bounds_place}: an arc is repeated, or is not on the critical cycle"
    );
    require!(judgments > 0, "{place}: holds no judgment");

    let mut weight = Radical::one();
    for arc in arcs() {
        weight = product(place, &weight, &c.filter(|_| is_bound(arc)).unwrap_or(a)[arc], limits)?;
    }
    require!(!weight.is_zero(), "{place}: passes through a pair that is not compared");
    let mean = weight.root(judgments);
    require!(
        c.is_none_or(|c| arcs().all(|arc| is_bound(arc) == (c[arc] > a[arc].over(&mean)))),
        "{bounds_place}: not the arcs on which the bound is stricter than the judgment"
    );
    Ok(mean)
}

/// Among the optimal vectors with top score 1, `greatest` is above all. Each of them also lies
/// above one of the `columns`: if y_j = 1, the forest's path to j gives y_root ≥ 1. The columns are
/// such vectors themselves, as they lie below `greatest`, so they hold all the lowest scores.
fn check_scores(
    result: &Claims,
    greatest: &[Radical],
    roots: &[usize],
    columns: &[Vec<Radical>],
) -> Result<()> {
    let contrast = |x: &[Radical]| x.iter().min().map_or_else(Radical::one, Radical::conj);
    same_list("result.least.scores", &result.least.scores, greatest)?;
    same("result.least.contrast", &result.least.contrast, &contrast(greatest))?;

    let lowest: Vec<Radical> = (greatest.iter().enumerate())
        .map(|(i, high)| columns.iter().map(|column| &column[i]).fold(high, Ord::min).clone())
        .collect();
    same_list("result.ranges, lower ends", &result.lowest, &lowest)?;
    same_list("result.ranges, upper ends", &result.highest, greatest)?;
    let unique = lowest == greatest;
    require!(result.unique == unique, "result.unique: the witness gives {unique}");

    let most = contrast(&lowest);
    same("result.most.contrast", &result.most.contrast, &most)?;
    // A column lies above another exactly when it scores the other's root 1.
    let above = |k: usize, l: usize| columns[k][roots[l]].is_one();
    let minimal = |k: usize| (0..roots.len()).all(|l| !above(k, l) || above(l, k));
    let candidates = (0..roots.len()).filter(|&k| minimal(k) && contrast(&columns[k]) == most);
    let first = candidates.map(|k| columns[k].as_slice()).max().unwrap_or_default();
    same_list("result.most.scores", &result.most.scores, first)
}

fn same_list(place: &str, claimed: &[Radical], derived: &[Radical]) -> Result<()> {
    let (found, n) = (claimed.len(), derived.len());
    require!(found == n, "{place}: {found} entries for {n} alternatives");
    (0..n).try_for_each(|i| same(&format!("{place}, entry {}", i + 1), &claimed[i], &derived[i]))
}

/// Dividing settles equality by gcds alone, however close the two numbers are.
fn same(place: &str, claimed: &Radical, derived: &Radical) -> Result<()> {
    const SHORT_BITS: usize = 200;
    require!(
        claimed.over(derived).is_one(),
        "{place}: the certificate's cycle and paths give {}",
        if derived.bits() <= SHORT_BITS { derived.to_string() } else { "another value".to_owned() }
    );
    Ok(())
}

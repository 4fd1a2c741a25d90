//! Greedy shrinking of a failing matrix: fewer alternatives first, then shorter numbers.

use super::{AuditError, Case, Tag, tag::is_reciprocal};
use maxtimes_core::{Matrix, Semifield};

/// A step towards a simpler matrix.
#[derive(Clone, Copy)]
enum Step {
    Remove(usize),
    /// Rescales an alternative so that its entry against the first is one.
    Rescale(usize),
    /// Changes an entry, and its mirror image in a reciprocal matrix.
    Change((usize, usize), Change),
}

#[derive(Clone, Copy)]
enum Change {
    One,
    /// To the square root, roughly, which tames extreme magnitudes.
    Root,
    Digits(usize),
}

/// Takes steps until none gives a matrix that `fails`, or until that returns `None`. Each step
/// taken shortens the matrix's text, so this ends. A matrix is never tried if it has a skipped tag,
/// or has become reducible or non-reciprocal.
pub(super) fn smallest<S: Semifield>(
    start: &Case<S>,
    skipped: &[Tag],
    mut fails: impl FnMut(&Case<S>) -> Result<Option<bool>, AuditError>,
) -> Result<Case<S>, AuditError> {
    let barred = |tag: &Tag| {
        let widens = matches!(tag, Tag::Reducible | Tag::NonReciprocal);
        skipped.contains(tag) || widens && !start.tags.contains(tag)
    };
    let mut best = start.clone();
    loop {
        let before = length(&best.matrix);
        for step in steps(best.matrix.shape().0) {
            let Some(matrix) = apply(step, &best.matrix) else { continue };
            if length(&matrix) >= length(&best.matrix) {
                continue;
            }
            let Ok(tags) = Tag::of(&matrix) else { continue };
            if tags.iter().any(barred) {
                continue;
            }
            let candidate = Case { id: start.id, tags, matrix };
            match fails(&candidate)? {
                Some(true) => best = candidate,
                Some(false) => {}
                None => return Ok(best),
            }
        }
        if length(&best.matrix) == before {
            return Ok(best);
        }
    }
}

fn length<S: Semifield>(a: &Matrix<S>) -> usize {
    a.to_string().len()
}

fn steps(n: usize) -> impl Iterator<Item = Step> {
    let everywhere = move |change| (0..n * n).map(move |k| Step::Change((k / n, k % n), change));
    let changes =
        [Change::One, Change::Root].into_iter().chain([1, 2, 4, 7, 10].map(Change::Digits));
    let removals = (0..n).rev().map(Step::Remove);
    removals.chain((1..n).map(Step::Rescale)).chain(changes.flat_map(everywhere))
}

/// `None` if the step does not fit the matrix, which earlier steps may have made smaller.
fn apply<S: Semifield>(step: Step, a: &Matrix<S>) -> Option<Matrix<S>> {
    let n = a.shape().0;
    let present =
        |(i, j): (usize, usize)| (i < n && j < n).then(|| &a[(i, j)]).filter(|x| !x.is_zero());
    match step {
        Step::Remove(k) => (k < n && n > 1).then(|| {
            let kept = |i: usize| i + usize::from(i >= k);
            Matrix::from_fn(n - 1, n - 1, |i, j| a[(kept(i), kept(j))].clone())
        }),
        Step::Rescale(k) => {
            let (factor, one) = (present((0, k))?, S::one());
            let unit = |i| if i == k { factor } else { &one };
            Some(Matrix::from_fn(n, n, |i, j| a[(i, j)].times(unit(i)).over(unit(j))))
        }
        Step::Change((i, j), change) => {
            let entry = present((i, j))?;
            let value = match change {
                Change::One => S::one(),
                Change::Root => entry.root(2).to_significant(1).parse().ok()?,
                Change::Digits(digits) => entry.to_significant(digits).parse().ok()?,
            };
            let mut simpler = a.clone();
            if is_reciprocal(a) {
                // Each pair is tried once, from the side of its larger entry.
                if *entry <= S::one() {
                    return None;
                }
                simpler[(j, i)] = value.conj();
            }
            simpler[(i, j)] = value;
            Some(simpler)
        }
    }
}

//! Looks for a common mistake that would explain a false claim. Each one offered has been checked
//! to account for the whole difference.

use super::{number, places, printed::Claimed};
use crate::claims::datum::Place;
use maxtimes_core::{Algebra, Matrix, Semifield};
use num_traits::{Signed, Zero};

pub(super) const ROUNDED: &str =
    "the claimed digits are correctly rounded; `==` is exact, so compare them with `~`";
pub(super) const CUT: &str = "the digits were cut rather than rounded";

/// `wrong` lists the entries that differ, and is empty if the shapes do.
pub(super) fn in_matrix<S: Semifield>(
    exact: &Matrix<S>,
    claimed: &Claimed<S>,
    rounded: bool,
    wrong: &[Place],
) -> Option<String> {
    let fits = |candidate: &Matrix<S>| claimed.fits(candidate, rounded);
    let in_wrong = |test: &dyn Fn(Place) -> bool| wrong.iter().all(|place| test(*place));
    let has_point = |place| claimed.places_after_point(place) > 0;
    let is_rounded = |place| claimed.allows(place, &exact[place], true);
    let (count, several_columns) =
        (exact.entries().len(), exact.shape().0 > 1 && exact.shape().1 > 1);
    let slip = if fits(&exact.transpose()) {
        "the claimed value is the transpose"
    } else if wrong.is_empty() {
        return fits(&exact.conj())
            .then(|| "the claimed value is the conjugate transpose".to_owned());
    } else if !rounded && in_wrong(&|place| has_point(place) && is_rounded(place)) {
        ROUNDED
    } else if in_wrong(&|place| {
        (rounded || has_point(place)) && is_cut(&exact[place], claimed, place)
    }) {
        CUT
    } else if fits(&exact.conj().transpose()) {
        if count == 1 {
            "the claimed value is the inverse"
        } else {
            "each claimed entry is the inverse"
        }
    } else if fits(&exact.conj()) {
        "the claimed value is the conjugate transpose"
    } else if exact.entries().iter().filter(|x| !x.is_zero()).nth(1).is_some()
        && let Some(factor) = common_factor(exact, claimed, rounded, places(exact.shape()))
    {
        let factor = if rounded {
            format!("about {}", claimed.algebra.signed(&factor).to_significant(4))
        } else {
            number(&factor, claimed.algebra)
        };
        return Some(format!("another scaling: the claimed value is the exact one ⊗ {factor}"));
    } else if wrong.len() == 1 && count > 1 {
        return Some(format!("one wrong entry among {count}"));
    } else if several_columns && is_rescaled_by_columns(exact, claimed, rounded) {
        "another scaling: each claimed column is a multiple of the exact one"
    } else if is_reordered(exact, &claimed.values) {
        if several_columns {
            "the same columns in another order"
        } else {
            "the same entries in another order"
        }
    } else {
        return None;
    };
    Some(slip.to_owned())
}

/// Whether dropping the later digits of `value` gives the claimed ones.
fn is_cut<S: Semifield>(value: &S, claimed: &Claimed<S>, place: Place) -> bool {
    let Some((centre, half)) = claimed.centre_and_half_unit(place) else { return false };
    let unit = &half + &half;
    // Min-plus holds its numbers negated, so there what follows a 0 is held below it.
    let falls = centre.is_negative() || (centre.is_zero() && claimed.algebra == Algebra::MinPlus);
    let end = if falls { &centre - unit } else { &centre + unit };
    let (kept, Some(end)) = (&claimed.values[place], S::from_rational(&end)) else { return false };
    (kept <= value && *value < end) || (end < *value && value <= kept)
}

/// A non-zero factor that makes these entries of `exact` fit the claimed ones.
fn common_factor<S: Semifield>(
    exact: &Matrix<S>,
    claimed: &Claimed<S>,
    rounded: bool,
    entries: impl Iterator<Item = Place>,
) -> Option<S> {
    let (mut least, mut most) = (S::zero(), None::<S>);
    for place in entries {
        let (low, high) = claimed.interval(place, rounded);
        if exact[place].is_zero() {
            low.is_zero().then_some(())?;
            continue;
        }
        least = least.plus(&low.over(&exact[place]));
        most = most.into_iter().chain([high.over(&exact[place])]).min();
    }
    let most = most.filter(|most| !least.is_zero() && least <= *most)?;
    Some(if least == most { least } else { least.times(&most).root(2) })
}

fn is_rescaled_by_columns<S: Semifield>(
    exact: &Matrix<S>,
    claimed: &Claimed<S>,
    rounded: bool,
) -> bool {
    let (rows, columns) = exact.shape();
    (0..columns)
        .all(|j| common_factor(exact, claimed, rounded, (0..rows).map(|i| (i, j))).is_some())
}

fn is_reordered<S: Semifield>(exact: &Matrix<S>, claimed: &Matrix<S>) -> bool {
    let sorted = |a: &Matrix<S>| {
        let mut columns: Vec<_> = if a.shape().1 == 1 {
            a.transpose().columns().collect()
        } else {
            a.columns().collect()
        };
        columns.sort();
        columns
    };
    sorted(exact) == sorted(claimed)
}

//! Compares sets, and explains why a vector is not in one.

use super::{Refutation, Side, number, places, printed::Claimed};
use crate::claims::{
    budget::Budget, datum::Datum, report::Discrepancy, set::Set, syntax::Relation,
};
use maxtimes_core::{Algebra, Cone, LimitError, Semifield, Vector};
use std::rc::Rc;

pub(in crate::claims) fn membership<'a, S: Semifield>(
    x: Vector<S>,
    set: &Rc<Set<S>>,
    algebra: Algebra,
) -> Option<Refutation<'a>> {
    if set.contains(&x) {
        return None;
    }
    let set = set.clone();
    Some(Box::new(move || {
        let cause =
            if set.cones().any(|cone| cone.contains(&x)) { ": a solution has no zero" } else { "" };
        let summary = format!("{} is not in the set{cause}", Datum::from(&x).brief(algebra));
        let slip = cause.is_empty().then(|| slip(&x, &set, algebra)).flatten();
        Discrepancy {
            slip,
            exact: Datum::Set(set).short_text(algebra),
            ..Discrepancy::new(summary)
        }
    }))
}

/// `==`, or inclusion with `<=` or `>=`.
pub(in crate::claims) fn sets<'a, S: Semifield>(
    exact: &Rc<Set<S>>,
    relation: Relation,
    claimed: &Rc<Set<S>>,
    budget: &mut Budget,
    algebra: Algebra,
) -> Result<Option<Refutation<'a>>, LimitError> {
    let (x, is_claimed) = if relation != Relation::AtMost
        && let Some(x) = claimed.vector_outside(exact, budget)?
    {
        (x, true)
    } else if relation != Relation::AtLeast
        && let Some(x) = exact.vector_outside(claimed, budget)?
    {
        (x, false)
    } else {
        return Ok(None);
    };
    let (exact, claimed) = (exact.clone(), claimed.clone());
    Ok(Some(Box::new(move || {
        let names =
            if relation == Relation::Equal { ["exact", "claimed"] } else { ["left", "right"] };
        let (inside, outside) = (names[usize::from(is_claimed)], names[usize::from(!is_claimed)]);
        let vector = Datum::from(&x).brief(algebra);
        let summary = format!("{vector} is in the {inside} set but not in the {outside} one");
        if relation != Relation::Equal {
            return Discrepancy::new(summary);
        }
        let slip = if !is_claimed {
            Some("every claimed vector is right, but some are missing".to_owned())
        } else if claimed.generators().any(|generator| *generator == x) {
            slip(&x, &exact, algebra)
        } else if claimed.generators().all(|generator| exact.contains(generator)) {
            Some(
                "each claimed generator is right, but the exact set is a `union` of cones"
                    .to_owned(),
            )
        } else {
            None
        };
        Discrepancy { slip, ..Discrepancy::new(summary) }
            .showing(&[Datum::Set(exact), Datum::Set(claimed)], algebra)
    })))
}

/// The refutation, with rounding as its slip if the `printed` vectors are members but for that.
pub(in crate::claims) fn with_rounding<'a, S: Semifield>(
    refutation: Refutation<'a>,
    printed: &Side<'a, S>,
    set: &Rc<Set<S>>,
    algebra: Algebra,
) -> Refutation<'a> {
    const ROUNDED: &str = "the claimed digits are those of a member, correctly rounded; sets are \
                           exact, so compare a vector or `generators(…)` with `~`";
    let Datum::Matrix(values) = &printed.datum else { return refutation };
    let (claimed, set) = (Claimed::new(values.clone(), printed.typed, algebra), set.clone());
    Box::new(move || {
        let discrepancy = refutation();
        // A whole number is meant exactly, or it would leave the scale all but free.
        let interval = |place| claimed.interval(place, claimed.places_after_point(place) > 0);
        let mut order: Vec<_> = places(claimed.shape()).collect();
        order.sort_by_key(|&(i, j)| (j, i));
        let (mut is_rounded, mut is_exact) = (true, true);
        for vector in order.chunks(set.dimension()) {
            let (low, high): (Vec<S>, Vec<S>) = vector.iter().map(|at| interval(*at)).unzip();
            is_rounded &= set.has_member_between(&low, &high);
            is_exact &=
                set.contains(&vector.iter().map(|at| claimed.values[*at].clone()).collect());
        }
        let slip = (is_rounded && !is_exact).then(|| ROUNDED.to_owned());
        Discrepancy { slip: slip.or(discrepancy.slip), ..discrepancy }
    })
}

/// A mistake that would explain why `x` is not in the set.
fn slip<S: Semifield>(x: &Vector<S>, set: &Set<S>, algebra: Algebra) -> Option<String> {
    const MOST_ENTRIES: usize = 100;
    if set.contains(&x.conj()) {
        return Some("the vector of the inverses is in the set".to_owned());
    }
    // Of two entries, either can always be blamed.
    if !(3..=MOST_ENTRIES).contains(&x.len()) {
        return None;
    }
    let cones = || set.cones().take(MOST_ENTRIES);
    let mut repairs =
        (0..x.len()).filter_map(|i| Some((i, cones().find_map(|cone| repaired(x, i, cone))?)));
    let (i, entry) = repairs.next()?;
    let others = if repairs.next().is_some() { ", for one," } else { "" };
    Some(format!(
        "one wrong entry; with {} as entry [{}]{others} the vector is in the set",
        number(&entry, algebra),
        i + 1
    ))
}

/// A value for entry `i` that puts `x` in the cone, read off the greatest combination of the
/// generators that stays below x in every other entry.
fn repaired<S: Semifield>(x: &Vector<S>, i: usize, cone: &Cone<S>) -> Option<S> {
    let at_i = |g: &Vector<S>| {
        let others = (0..x.len()).filter(|j| *j != i && !g[*j].is_zero());
        Some(others.map(|j| x[j].over(&g[j])).min()?.times(&g[i]))
    };
    let entry = cone.generators().iter().filter_map(at_i).max()?;
    let mut changed = x.to_vec();
    changed[i] = entry.clone();
    (!entry.is_zero() && cone.contains(&changed.into())).then_some(entry)
}

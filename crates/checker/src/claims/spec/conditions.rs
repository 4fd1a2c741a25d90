//! Decides the comparisons of a `where` within the tolerance. The evaluator does the logic.

use super::values::{Measure, invalid, remark};
use crate::{
    check::{Finding, entries::place, gauge, report::Real},
    claims::{
        compare::Refutation,
        datum::Datum,
        error::Result,
        evaluator::Evaluator,
        report::Discrepancy,
        syntax::{Expr, Relation},
    },
};
use maxtimes_core::{Algebra, Matrix, Semifield};
use std::{cell::Cell, rc::Rc};

/// The finding on a condition.
pub(super) fn judge<'a, S: Semifield>(
    evaluator: &mut Evaluator<'a, S>,
    measure: &Rc<Measure<S>>,
    condition: &'a Expr<'a>,
) -> Result<Finding> {
    // The largest error that passed, and the error of the comparison that is blamed.
    let errors = Rc::new((Cell::new(0.0_f64), Cell::new(f64::INFINITY)));
    let (measure, seen) = (measure.clone(), errors.clone());
    evaluator.comparer = Some(Rc::new(move |_, left, relation, right, _| {
        let Some(found) = compare(&measure, left, relation, right) else { return Ok(None) };
        if found.passed {
            seen.0.set(seen.0.get().max(found.deviation()));
            return Ok(Some(None));
        }
        let seen = seen.clone();
        let refutation: Refutation = Box::new(move || {
            seen.1.set(found.deviation());
            Discrepancy::new(found.describe(&[]).join("; "))
        });
        Ok(Some(Some(refutation)))
    }));
    evaluator.start_statement(false);
    let refutation = evaluator.refute(condition);
    evaluator.comparer = None;
    Ok(match refutation? {
        None => remark(
            true,
            errors.0.get(),
            format!("the condition holds, off by {}", Real(errors.0.get())),
        ),
        Some(explain) => {
            let text = format!("the condition fails: {}", explain().summary());
            remark(false, errors.1.get(), text)
        }
    })
}

/// `None` for a comparison that is left to the evaluator, and so is exact.
fn compare<S: Semifield>(
    measure: &Measure<S>,
    left: &Datum<S>,
    relation: Relation,
    right: &Datum<S>,
) -> Option<Finding> {
    use Relation::{AtLeast, AtMost, Equal, In};
    let a = &measure.matrix(left)?;
    let finding = match (relation, right) {
        (Equal | AtMost | AtLeast, _) if right.shape() == left.shape() => {
            entries(measure, a, relation, &measure.matrix(right)?)
        }
        (In, Datum::Set(set))
            if [(1, set.dimension()), (set.dimension(), 1)].contains(&a.shape()) =>
        {
            measure.member(set, a)
        }
        _ => return None,
    };
    let is_enclosed = [left, right].iter().any(|side| matches!(side, Datum::Reals(_)));
    Some(if is_enclosed { measure.settled(finding) } else { finding })
}

fn entries<S: Semifield>(
    Measure { gauge, ledger, .. }: &Measure<S>,
    a: &Rc<Matrix<S>>,
    relation: Relation,
    b: &Rc<Matrix<S>>,
) -> Finding {
    // Typed inequalities keep the usual order, and min-plus numbers are held negated.
    let is_upper_bound = (relation == Relation::AtMost) != (gauge.algebra == Algebra::MinPlus);
    let (rows, columns) = a.shape();
    let sides = |at: usize| {
        let [left, right] = [a, b].map(|side| gauge.shown(&side.entries()[at]).0);
        let place = match usize::from(rows > 1) + usize::from(columns > 1) {
            0 => String::new(),
            dimensions => format!("in {}, ", place(at, columns, dimensions)),
        };
        format!("{place}the left side is {left:?} and the right {right:?}")
    };
    let measured = [a, b].map(|side| ledger.find(side));
    let mut worst = (S::one(), 0);
    for (at, (x, y)) in a.entries().iter().zip(b.entries()).enumerate() {
        if x == y || relation != Relation::Equal && (x < y) == is_upper_bound {
            continue;
        } else if x.is_zero() || y.is_zero() {
            return invalid(sides(at));
        }
        let size = measured.iter().flatten().map(|side| side.sizes[at]).fold(0.0, f64::max);
        let gap = gauge.relative(&x.max(y).over(x.min(y)), size);
        worst = if gap > worst.0 { (gap, at) } else { worst };
    }
    let deviation = gauge::error(&worst.0);
    remark(
        gauge.allows(&worst.0),
        deviation,
        format!("{}, off by {}", sides(worst.1), Real(deviation)),
    )
}

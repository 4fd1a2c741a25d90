//! Numbers as their algebra shows them: those of min-plus are held negated.

use crate::number;
use maxtimes_core::{Algebra, Semifield};

pub(super) fn brief<S: Semifield>(algebra: Algebra, value: &S) -> String {
    if value.is_zero() { algebra.text(value) } else { number::brief(&algebra.signed(value)) }
}

pub(super) fn equation<S: Semifield>(algebra: Algebra, name: &str, value: &S) -> String {
    if value.is_zero() {
        return format!("{name} = {}", algebra.text(value));
    }
    number::equation(name, &algebra.signed(value))
}

/// The same with more digits, for the one number that a report on a graph is about.
pub(super) fn precise_equation<S: Semifield>(algebra: Algebra, name: &str, value: &S) -> String {
    const DIGITS: usize = 8;
    const LONGEST_EXACT: usize = 80;
    let exact = (value.bits() <= 1024).then(|| algebra.text(value));
    let decimal = number::trimmed(&algebra.signed(value).to_significant(DIGITS));
    let is_whole_truth = decimal.parse().is_ok_and(|read: S| read == algebra.signed(value));
    let sign = if is_whole_truth { '=' } else { '≈' };
    match exact.filter(|exact| exact.len() <= LONGEST_EXACT) {
        Some(exact) if exact == decimal || value.is_zero() => format!("{name} = {exact}"),
        Some(exact) => format!("{name} = {exact} {sign} {decimal}"),
        None => format!("{name} {sign} {decimal}"),
    }
}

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

//! Refuses work that would pass a limit, before the time and memory are spent.

use maxtimes_core::{Limit, LimitError, Limits, Matrix, Semifield};

type Checked = Result<(), LimitError>;

/// A matrix or a family may take as many bits as 64 of the largest numbers.
pub(super) fn check_total(limits: &Limits, bits: usize) -> Checked {
    limits.check(Limit::Bits, bits / 64)
}

pub(super) fn check_shape(limits: &Limits, (rows, columns): (usize, usize)) -> Checked {
    limits.check(Limit::Alternatives, rows.max(columns))
}

pub(super) fn longest<S: Semifield>(entries: &[S]) -> usize {
    entries.iter().map(S::bits).max().unwrap_or(0)
}

pub(super) fn check_scaling<S: Semifield>(limits: &Limits, a: &Matrix<S>, factor: &S) -> Checked {
    limits.check(Limit::Bits, longest(a.entries()) + factor.bits())?;
    check_total(limits, a.entries().len().saturating_mul(factor.bits()))
}

/// Entry (i, j) is the product of an entry of A's row i and one of B's column j.
pub(super) fn check_product<S: Semifield>(
    limits: &Limits,
    a: &Matrix<S>,
    b: &Matrix<S>,
) -> Checked {
    limits.check(Limit::Bits, longest(a.entries()) + longest(b.entries()))?;
    let in_columns: usize = b.columns().map(|column| longest(&column)).sum();
    let from_b = in_columns.saturating_mul(a.shape().0);
    check_total(limits, longest_path(a).saturating_mul(b.shape().1).saturating_add(from_b))
}

/// For a solver, whose numbers are products along paths and cycles.
pub(super) fn check_paths<S: Semifield>(limits: &Limits, a: &Matrix<S>) -> Checked {
    limits.check(Limit::Bits, longest_path(a))
}

/// For a result with as many entries as `a`, to each of which its longest entry may spread.
pub(super) fn check_spreading<S: Semifield>(limits: &Limits, a: &Matrix<S>) -> Checked {
    check_total(limits, longest(a.entries()).saturating_mul(a.entries().len()))
}

/// The most bits in a product of one entry from each row.
fn longest_path<S: Semifield>(a: &Matrix<S>) -> usize {
    a.rows().map(longest).sum()
}

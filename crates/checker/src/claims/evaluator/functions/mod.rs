//! The built-in functions: one [`table`], and their implementations in a file for each topic.

mod arguments;
mod classical;
mod collections;
mod files;
mod matrices;
mod numbers;
mod ratings;
mod row;
mod spectrum;
mod spreads;
mod table;

pub(super) use arguments::Arguments;
pub(super) use row::Body;
pub use row::Function;

use maxtimes_core::{Radical, Semifield};
use row::Row;
use table::table;

/// Every built-in function, in the order of the manual.
///
/// ```
/// let trace = maxtimes_checker::claims::functions().find(|it| it.name() == "trace").unwrap();
/// assert_eq!((trace.forms(), trace.help()), (&["A"][..], "the ⊕ of the diagonal"));
/// ```
pub fn functions() -> impl Iterator<Item = &'static Function> {
    function_rows().iter().map(|row| &row.function)
}

/// Callers' copies of the iterator above must not reach the generic table.
#[inline(never)]
fn function_rows() -> &'static [Row<Radical>] {
    table()
}

pub(super) fn find<S: Semifield>(name: &str) -> Option<&'static Row<S>> {
    table().iter().find(|row| row.function.name() == name)
}

/// Whether the result of this built-in function can jump when its arguments are rounded.
pub(in crate::claims) fn jumps(name: &str) -> bool {
    functions().any(|function| function.jumps && function.name() == name)
}

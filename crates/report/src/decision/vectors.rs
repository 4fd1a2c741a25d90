//! Several vectors side by side.

use crate::{number, section::Section, table::Table};
use maxtimes_core::Vector;

/// With more vectors than this side by side, exact values are left to `--json`.
const MOST_EXACT: usize = 2;
const MOST_IN_TABLE: usize = 6;

/// A vector under its title.
pub(super) type Column<'a> = (String, &'a Vector);

/// Adds the vectors side by side, in as many tables as their number needs.
pub(super) fn with_tables(
    section: Section,
    noun: &str,
    names: &[String],
    all: &[Column<'_>],
) -> Section {
    let cells = if all.len() <= MOST_EXACT { 2 } else { 1 };
    let table = |columns: &[Column<'_>]| {
        let titles = columns.iter().flat_map(|(title, _)| [title, ""].into_iter().take(cells));
        let mut table = Table::new([noun].into_iter().chain(titles));
        let shown: Vec<_> = columns.iter().map(|(_, x)| number::columns(x)).collect();
        for (i, name) in names.iter().enumerate() {
            table.row([name].into_iter().chain(shown.iter().flat_map(|x| &x[i][..cells])));
        }
        table
    };
    all.chunks(MOST_IN_TABLE).map(table).fold(section, Section::table)
}

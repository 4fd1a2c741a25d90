//! Stage 3: which cells are a matrix, and what its rows and columns are called.
//!
//! A grid is first read as one table, with nothing but text around it. Comparisons may also be a
//! list, a survey, or blocks that show themselves among other cells.

mod align;
mod beside;
mod blocks;
mod body;
mod calculations;
mod cells;
mod draft;
mod headings;
mod outline;
mod pairs;
mod roles;
mod slips;
mod strays;
mod summaries;
mod survey;
mod titles;
mod triangle;
mod window;
mod winners;

pub(crate) use blocks::{Block, find as blocks};
pub(crate) use cells::Table;
pub(crate) use pairs::List;
pub(crate) use strays::refuse_strays;
pub(crate) use survey::Survey;
pub(crate) use titles::titles;
pub(crate) use window::crop;

use crate::{
    context::{Context, Purpose},
    error::{Result, refusal},
    grid::{Grid, Source},
    message::Remedy,
    options::{Layout, Names},
};
use draft::Draft;

/// Whether every cell is a value, so that there is nothing to look for.
fn has_only_values(grid: &Grid, context: &Context) -> bool {
    grid.source == Source::Array
        && context
            .options
            .names
            .is_none_or(|names| names == Names::None || grid.names != [None, None])
}

/// The grid's lists of pairs, if that is what it holds.
pub(crate) fn lists<'a>(
    grid: &'a Grid<'a>,
    context: &mut Context,
) -> Result<Option<Vec<List<'a>>>> {
    let is_list = match context.options.layout {
        _ if grid.is_list => true,
        Some(Layout::Arcs) if context.purpose == Purpose::Comparisons => {
            let error = refusal!(Shape, "comparisons are not read as arcs");
            return Err(error
                .advising("for a list of them, give {}", &[Remedy::Layout(Some(Layout::Pairs))]));
        }
        None if has_only_values(grid, context) => false,
        None | Some(Layout::Pairs) => {
            winners::refuse_column(grid)?;
            context.options.layout.is_some()
                || context.options.names.is_none() && roles::is_list(grid)
        }
        _ => false,
    };
    is_list.then(|| pairs::read(grid, context)).transpose()
}

impl<'a> Table<'a> {
    /// The grid as one table.
    pub(crate) fn find(grid: &'a Grid<'a>, context: &mut Context) -> Result<Self> {
        if grid.is_list {
            return Err(refusal!(Shape, "a dictionary of pairs is read only as comparisons"));
        }
        let mut draft = if has_only_values(grid, context) {
            Draft::whole(grid)?
        } else {
            outline::find(grid, context)?
        };
        calculations::drop_totals(&mut draft, context);
        if context.purpose == Purpose::Comparisons
            && let Some(table) = triangle::read(&mut draft, context)?
        {
            return Ok(table);
        }
        Self::of_draft(draft, context)
    }

    pub(crate) fn of_draft(mut draft: Draft<'a>, context: &mut Context) -> Result<Self> {
        align::align(&mut draft, context)?;
        draft.refuse_ragged()?;
        context.check_size(draft.rows.len().max(draft.columns.len()))?;
        let Draft { grid, rows, columns, .. } = draft;
        let (mut row_names, mut column_names) = (rows.names, columns.names);
        if rows.at.len() == columns.at.len() && context.purpose != Purpose::Vector {
            row_names = row_names.or_else(|| column_names.clone());
            column_names = column_names.or_else(|| row_names.clone());
        }
        Ok(Self::dense(grid, [rows.at, columns.at], [row_names, column_names]))
    }
}

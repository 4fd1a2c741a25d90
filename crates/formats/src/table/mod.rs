//! Stage 3: which cells are the matrix, and what its rows and columns are called.

mod align;
mod body;
mod cells;
mod draft;
mod headings;
mod outline;
mod pairs;
mod summaries;
mod triangle;
mod winners;

pub(crate) use cells::Table;

use crate::{
    context::{Context, Purpose},
    error::{Result, refusal},
    grid::{Grid, Source},
    message::Remedy,
    options::{Layout, Names},
};
use draft::Draft;

impl<'a> Table<'a> {
    pub(crate) fn find(grid: &'a Grid<'a>, context: &mut Context) -> Result<Self> {
        let options = context.options;
        if context.purpose == Purpose::Comparisons && options.layout == Some(Layout::Arcs) {
            let error = refusal!(Shape, "comparisons are not read as arcs");
            return Err(error
                .advising("for a list of them, give {}", &[Remedy::Layout(Some(Layout::Pairs))]));
        }
        let only_values = grid.source == Source::Array
            && options.names.is_none_or(|names| names == Names::None || grid.names != [None, None]);
        if context.has_alternatives() && matches!(options.layout, None | Some(Layout::Pairs)) {
            winners::refuse_column(grid)?;
        }
        if context.has_alternatives()
            && (options.layout == Some(Layout::Pairs)
                || options.layout.is_none()
                    && options.names.is_none()
                    && !only_values
                    && pairs::detect(grid))
        {
            return pairs::read(grid, context);
        }
        let mut draft =
            if only_values { Draft::whole(grid)? } else { outline::find(grid, context)? };
        summaries::drop_totals(&mut draft, context);
        if context.purpose == Purpose::Comparisons
            && let Some(table) = triangle::read(&mut draft, context)?
        {
            return Ok(table);
        }
        align::align(&mut draft, context)?;
        draft.refuse_ragged()?;
        context.check_size(draft.rows.len().max(draft.columns.len()))?;
        let Draft { rows, columns, .. } = draft;
        let (mut row_names, mut column_names) = (rows.names, columns.names);
        if rows.at.len() == columns.at.len() && context.purpose != Purpose::Vector {
            row_names = row_names.or_else(|| column_names.clone());
            column_names = column_names.or_else(|| row_names.clone());
        }
        Ok(Self::dense(grid, [rows.at, columns.at], [row_names, column_names]))
    }
}

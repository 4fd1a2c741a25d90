//! Stage 2: a file of any kind to rows of cells.

mod brackets;
mod comments;
pub(crate) mod delimited;
mod dictionary;
mod latex;
mod markdown;
pub(crate) mod npy;
mod printout;
mod r_code;
pub(crate) mod separator;
mod text_table;

#[cfg(feature = "workbooks")]
use crate::workbook::read as read_workbook;
use crate::{
    archive,
    context::Context,
    decode::decode,
    document::{Node, quote_constants},
    error::{ReadError, Result, refuse},
    foreign,
    grid::{Grid, Row},
    lines::unfenced,
    message::Remedy,
    sheets,
    table::crop,
};
use std::borrow::Cow;

/// A file, told by its contents rather than its name.
pub(crate) enum Contents<'a> {
    Text(Cow<'a, str>),
    /// An array, which has its cells marked already.
    Cells(Box<Grid<'static>>),
    Sheets(Vec<Grid<'static>>),
}

impl<'a> Contents<'a> {
    pub(crate) fn open(bytes: &'a [u8], context: &mut Context) -> Result<Self> {
        match bytes {
            _ if bytes.starts_with(archive::MAGIC) => {
                return read_workbook(bytes, context).map(Self::Sheets);
            }
            [0xd0, 0xcf, 0x11, 0xe0, ..] => refuse!(
                Format,
                "this is an xls workbook or one with a password; save it as xlsx, ods or CSV"
            ),
            _ if context.wanted_sheet()?.is_some() => {
                context.note("this is not a workbook").advise("{} is unused", &[Remedy::Sheet])
            }
            _ => {}
        }
        if bytes.starts_with(npy::MAGIC) {
            return Ok(Self::Cells(npy::read(bytes, context)?.into()));
        }
        decode(bytes, context).map(Self::Text)
    }

    /// Hands the grids that may be meant, which may borrow from the text, to `then`.
    pub(crate) fn grids<'o, T>(
        &self,
        context: &mut Context<'o>,
        then: impl FnOnce(&[&Grid], &mut Context<'o>) -> Result<T>,
    ) -> Result<T> {
        let result = match self {
            Self::Text(text) => split_text(text, context).and_then(|grid| then(&[&grid], context)),
            Self::Cells(grid) => then(&[grid], context),
            Self::Sheets(all) => then(&sheets::in_question(all, context)?, context),
        };
        result.map_err(|error| {
            self.name_format().filter(|_| error.limit().is_none()).unwrap_or(error)
        })
    }

    /// The same for the cells of one table: on the one sheet that is meant, and within the range.
    pub(crate) fn split<'o, T>(
        &self,
        context: &mut Context<'o>,
        then: impl FnOnce(&Grid, &mut Context<'o>) -> Result<T>,
    ) -> Result<T> {
        self.grids(context, |grids, context| {
            let grid = sheets::only(grids, context)?;
            context.sheet = grid.tab.as_ref().map(|tab| tab.name.clone());
            let window = context.area()?.map(|area| crop(grid, &area, context)).transpose()?;
            then(window.as_ref().unwrap_or(grid), context)
        })
    }

    fn name_format(&self) -> Option<ReadError> {
        let grids = match self {
            Self::Text(text) => return foreign::name_format(text),
            Self::Cells(grid) => std::slice::from_ref(&**grid),
            Self::Sheets(sheets) => sheets,
        };
        let cells = grids.iter().flat_map(|grid| &grid.rows).flat_map(|row| row.filled());
        let bracketed = cells.take(10_000).filter(|cell| cell.starts_with(['(', '[']));
        foreign::name_format(&bracketed.collect::<Vec<_>>().join(","))
    }
}

fn split_text<'a>(text: &'a str, context: &mut Context) -> Result<Grid<'a>> {
    foreign::check_caption(text, context)?;
    if let Some(printed) = comments::printed_output(text) {
        let grid = text_table::split(&printed, context)?;
        return Ok(
            grid.with_rows(grid.rows.iter().map(|row| Row::of(row.number, row.cells())).collect())
        );
    }
    if context.options.delimiter.is_some() {
        return text_table::split(text, context);
    }
    let code = unfenced(text);
    // Enough to recognise a notation by, without a pass over a large file for each.
    let head = &code[..code.floor_char_boundary(1 << 16)];
    if head.starts_with('{') && head[1..].trim_start().starts_with(['"', '}']) {
        return Node::from_json(&quote_constants(code), context.limits())?.grid(context);
    }
    if head.starts_with('[')
        && let Some(node) = Node::if_json(code, context.limits())?
    {
        return node.grid(context);
    }
    if let Some(start) = dictionary::detect(head) {
        dictionary::split(code, start, context)
    } else if latex::detect(head) {
        latex::split(code, context)
    } else if markdown::detect(head) {
        markdown::split(text, context)
    } else if let Some(start) = r_code::detect(head) {
        r_code::split(code, start, context)
    } else if brackets::is_row_by_row(code) {
        brackets::split(&format!("[{code}]"), 0, context)
    } else if let Some(start) = brackets::detect(head) {
        brackets::split(code, start, context)
    } else if brackets::is_implied(code, context) {
        brackets::split(&format!("[{code}]"), 0, context)
    } else {
        foreign::refuse_fuzzy(text)?;
        text_table::split(text, context)
    }
}

#[cfg(not(feature = "workbooks"))]
fn read_workbook(bytes: &[u8], _: &Context) -> Result<Vec<Grid<'static>>> {
    archive::Archive::open(bytes)?;
    refuse!(Format, "this build reads no workbooks; save the sheet as CSV")
}

//! Stage 2: a file of any kind to rows of cells.

mod brackets;
pub(crate) mod delimited;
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
    document::Node,
    error::{Result, refuse},
    grid::Grid,
    lines::unfenced,
    message::Remedy,
    sheets,
};
use std::borrow::Cow;

/// A file, told by its contents rather than its name.
pub(crate) enum Contents<'a> {
    Text(Cow<'a, str>),
    /// A binary format, which has its cells marked already.
    Cells(Grid<'static>),
}

impl<'a> Contents<'a> {
    pub(crate) fn open(bytes: &'a [u8], context: &mut Context) -> Result<Self> {
        match bytes {
            _ if bytes.starts_with(archive::MAGIC) => {
                return sheets::choose(read_workbook(bytes, context)?, context).map(Self::Cells);
            }
            [0xd0, 0xcf, 0x11, 0xe0, ..] => refuse!(
                Format,
                "this is an xls workbook or one with a password; save it as xlsx, ods or CSV"
            ),
            _ if context.options.sheet.is_some() => {
                context.note("this is not a workbook").advise("{} is unused", &[Remedy::Sheet])
            }
            _ => {}
        }
        if bytes.starts_with(npy::MAGIC) {
            return npy::read(bytes, context).map(Self::Cells);
        }
        decode(bytes, context).map(Self::Text)
    }

    /// Hands the cells, which may borrow from the text, to `then`.
    pub(crate) fn split<'o, T>(
        &self,
        context: &mut Context<'o>,
        then: impl FnOnce(&Grid, &mut Context<'o>) -> Result<T>,
    ) -> Result<T> {
        match self {
            Self::Text(text) => then(&split_text(text, context)?, context),
            Self::Cells(grid) => then(grid, context),
        }
    }
}

fn split_text<'a>(text: &'a str, context: &mut Context) -> Result<Grid<'a>> {
    if context.options.delimiter.is_some() {
        return text_table::split(text, context);
    }
    let code = unfenced(text);
    // Enough to recognise a notation by, without a pass over a large file for each.
    let head = &code[..code.floor_char_boundary(1 << 16)];
    if head.starts_with('{') && head[1..].trim_start().starts_with(['"', '}']) {
        return Node::from_json(code, context.limits())?.grid(context);
    }
    if head.starts_with('[')
        && let Some(node) = Node::if_json(code, context.limits())?
    {
        return node.grid(context);
    }
    if latex::detect(head) {
        latex::split(code, context)
    } else if markdown::detect(head) {
        markdown::split(text, context)
    } else if let Some(start) = r_code::detect(head) {
        r_code::split(code, start, context)
    } else if let Some(start) = brackets::detect(head) {
        brackets::split(code, start, context)
    } else if brackets::is_implied(code, context) {
        brackets::split(&format!("[{code}]"), 0, context)
    } else {
        text_table::split(text, context)
    }
}

#[cfg(not(feature = "workbooks"))]
fn read_workbook(bytes: &[u8], _: &Context) -> Result<Vec<Grid<'static>>> {
    archive::Archive::open(bytes)?;
    refuse!(Format, "this build reads no workbooks; save the sheet as CSV")
}

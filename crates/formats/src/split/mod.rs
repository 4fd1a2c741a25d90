//! Stage 2: a file of any kind to rows of cells.

mod brackets;
mod delimited;
mod latex;
mod markdown;
mod npy;
mod ods;
mod printout;
mod r_code;
mod separator;
mod sheet;
mod workbook;
mod xlsx;

use crate::{
    context::Context,
    decode::decode,
    document::Node,
    error::{Result, refuse},
    grid::{Grid, is_padding},
    wording::counted,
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
            [b'P', b'K', 3, 4, ..] => return workbook::read(bytes, context).map(Self::Cells),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => refuse!(
                "this is an xls workbook or one with a password; save it as xlsx, ods or CSV"
            ),
            _ if context.options.sheet.is_some() => {
                context.note("--sheet is unused: not a workbook")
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
        return delimited::split(text, context);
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
        delimited::split(text, context)
    }
}

/// The text without the fence that a chat or a README puts around code.
pub(crate) fn unfenced(text: &str) -> &str {
    let text = text.trim_matches(is_padding);
    let inner =
        text.strip_prefix("```").and_then(|rest| rest.strip_suffix("```")?.split_once('\n'));
    inner.map_or(text, |(_, code)| code.trim())
}

/// The first line and the rest, whichever line ending divides them.
fn first_line(text: &str) -> (&str, &str) {
    let Some(end) = memchr::memchr2(b'\n', b'\r', text.as_bytes()) else { return (text, "") };
    let ending = if text[end..].starts_with("\r\n") { 2 } else { 1 };
    (&text[..end], &text[end + ending..])
}

/// Each line with its number.
pub(crate) fn lines(mut text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).map_while(move |number| {
        let (line, rest) = first_line(text);
        (!std::mem::replace(&mut text, rest).is_empty()).then_some((number, line))
    })
}

/// A marker alone does not make a comment: `#1` may be a name, and `#N/A` a cell.
fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let text = line.trim_start_matches(['#', '%']);
    let is_marked = text.len() < line.len();
    let is_prose = || {
        text.starts_with(char::is_alphabetic)
            && !text.contains(|c: char| c.is_ascii_digit())
            && !text.contains([',', ';', '\t'])
    };
    is_marked && (text.is_empty() || text.starts_with(' ') || is_prose())
        || line.starts_with("//")
        || line.starts_with("```")
}

fn note_left_out(count: usize, what: &str, context: &mut Context) {
    if count > 0 {
        context.note(format_args!("left out {}", counted(count, what)));
    }
}

/// The number of lines that hold something.
fn count_lines(text: &str) -> usize {
    lines(text).filter(|(_, line)| !line.trim().is_empty()).count()
}

//! Files that hold a graph by its arcs.

mod dimacs;
mod fields;
mod heading;
mod list;
mod marks;
mod matrix_market;
mod nodes;
mod npz;
mod numerals;
mod repeats;

use crate::{
    archive,
    context::{Context, Purpose},
    decode::decode,
    error::{ReadError, Result, refusal},
    message::Remedy,
    options::{Layout, Options},
    reading::Reading,
    split::{Contents, npy},
};
use maxtimes_core::{Graph, Labels, Limit, Matrix, Semifield};
use numerals::Numerals;
use std::borrow::Cow;

/// Reads DIMACS, Matrix Market, SciPy's `.npz`, or a list of arcs. A list shows itself by a heading
/// such as `from,to,weight`, or is asked for with [`Layout::Arcs`]. `None` means that the file is
/// none of these, and may be a table for [`read_matrix`](crate::read_matrix).
///
/// Time and memory follow the size of the file and the number of nodes. The graph holds the labels.
///
/// ```
/// use maxtimes_core::MaxPlus;
/// use maxtimes_formats::{Options, read_graph};
///
/// let reading = read_graph::<MaxPlus>(b"from,to,weight\nA,B,5\nB,A,0\n", &Options::default())?;
/// let graph = reading.unwrap().into_value();
/// assert_eq!((graph.label(1).as_str(), graph.weight(1, 0)), ("B", 0.into()));
/// # Ok::<(), maxtimes_formats::ReadError>(())
/// ```
///
/// # Errors
/// A file that is cut short or breaks the rules of its format, a node out of range, a weight that is
/// no number of the algebra, a negative time, and a passed limit.
#[inline(never)]
pub fn read_graph<S: Semifield>(
    bytes: &[u8],
    options: &Options,
) -> Result<Option<Reading<Graph<S>>>> {
    let (numerals, mut context) =
        (Numerals::new::<S>(options), Context::new(options, Purpose::Matrix));
    let (context, head) = (&mut context, head(bytes));
    let is_asked = options.layout == Some(Layout::Arcs);
    let is_table = !is_asked && (options.layout.is_some() || options.names.is_some());
    let is_array = bytes.starts_with(npy::MAGIC);
    let rows =
        head.strip_prefix('[').map(|rest| rest.trim_start().trim_start_matches('[').trim_start());
    let has_cells = bytes.starts_with(archive::MAGIC)
        || rows.is_some_and(|first| is_asked || first.starts_with('"'))
        || is_asked && is_array;
    let graph = match (Format::of(bytes, &head), options.layout) {
        (Some(format), Some(layout)) if !is_asked => {
            return Err(format.refusal().advising("leave out {}", &[Remedy::Layout(Some(layout))]));
        }
        (Some(Format::Dimacs), _) => dimacs::read(&text(bytes, context)?, &numerals)?,
        (Some(Format::MatrixMarket), _) => {
            matrix_market::read(&text(bytes, context)?, &numerals, context)?
        }
        (Some(Format::Npz), _) => npz::read(bytes, &numerals)?,
        _ if is_table => return Ok(None),
        _ if has_cells => return from_cells(bytes, &numerals, options),
        _ if is_asked || !is_array && list::find_heading_line(&head, options).is_some() => {
            list::read_text(&text(bytes, context)?, &numerals, context)?
        }
        _ => return Ok(None),
    };
    Ok(Some(reading(graph, context)))
}

fn reading<S: Semifield>(graph: Graph<S>, context: &mut Context) -> Reading<Graph<S>> {
    if context.options.ignores_times && graph.times().is_some() {
        context.left_out("the times or tokens of the arcs: only the problem `ratio` counts them");
    }
    Reading::unnamed(graph, std::mem::take(&mut context.notes))
}

/// A cut inside the last number leaves no other trace than the lack of a line ending.
fn text<'a>(bytes: &'a [u8], context: &mut Context) -> Result<Cow<'a, str>> {
    if context.options.range.is_some() {
        let error = refusal!(Shape, "the arcs of a text file are read whole");
        return Err(error.advising("leave out {}", &[Remedy::Range(None)]));
    }
    let text = decode(bytes, context)?;
    if text.ends_with(|c: char| c.is_ascii_digit() || matches!(c, '.' | ',')) {
        context.note("took the last line to be whole, though it has no line ending");
    }
    Ok(text)
}

/// A list in a workbook, in JSON or in an array.
fn from_cells<S: Semifield>(
    bytes: &[u8],
    numerals: &Numerals,
    options: &Options,
) -> Result<Option<Reading<Graph<S>>>> {
    let is_asked = options.layout == Some(Layout::Arcs);
    // Rows that are known to be arcs are not held to the size of a matrix.
    let most = options.limits.get(Limit::Arcs).max(options.limits.get(Limit::Alternatives));
    let wide = options.clone().with_limits(options.limits.with(Limit::Alternatives, most));
    let mut context = Context::new(if is_asked { &wide } else { options }, Purpose::Matrix);
    let mut is_list = is_asked;
    let graph = Contents::open(bytes, &mut context).and_then(|contents| {
        contents.split(&mut context, |grid, context| {
            is_list |= list::find_heading(&grid.rows).is_some();
            is_list.then(|| list::read_rows(&grid.rows, numerals, context)).transpose()
        })
    });
    // What is wrong with a table is for its own reader to say.
    Ok(if is_list { graph? } else { None }.map(|graph| reading(graph, &mut context)))
}

/// The matrix of a graph file, for the readers of matrices.
pub(crate) fn as_matrix<S: Semifield>(
    bytes: &[u8],
    options: &Options,
) -> Result<Option<Reading<Matrix<S>>>> {
    let graph = read_graph::<S>(bytes, &options.clone().ignoring_times(true))?;
    let Some(Reading { value: graph, messages, .. }) = graph else {
        return Ok(None);
    };
    let too_large = |error| ReadError::from(error).at("the graph's matrix");
    let matrix = graph.to_matrix(&options.limits).map_err(too_large)?;
    if *graph.labels() == Labels::From(1) {
        return Ok(Some(Reading::unnamed(matrix, messages)));
    }
    let labels: Vec<String> = (0..graph.order()).map(|node| graph.label(node)).collect();
    Ok(Some(Reading::named(matrix, &labels, messages)))
}

/// Keeps the lines of a graph file from being read as the rows of a table.
pub(crate) fn refuse_as_table(bytes: &[u8]) -> Result<()> {
    match Format::of(bytes, &head(bytes)) {
        Some(format) => Err(format.refusal()),
        None => Ok(()),
    }
}

/// The formats that hold nothing but a graph.
#[derive(Clone, Copy)]
enum Format {
    Dimacs,
    MatrixMarket,
    Npz,
}

impl Format {
    fn of(bytes: &[u8], head: &str) -> Option<Self> {
        if npz::detect(bytes) {
            Some(Self::Npz)
        } else if dimacs::detect(head) {
            Some(Self::Dimacs)
        } else {
            matrix_market::detect(head).then_some(Self::MatrixMarket)
        }
    }

    fn refusal(self) -> ReadError {
        let name = match self {
            Self::Dimacs => "DIMACS",
            Self::MatrixMarket => "Matrix Market",
            Self::Npz => "SciPy's sparse",
        };
        refusal!(Format, "this is a graph in {name} format, and not a table")
    }
}

/// Enough of a file to tell its format by. Only its ASCII characters need be right.
fn head(bytes: &[u8]) -> Cow<'_, str> {
    let head = &bytes[..bytes.len().min(1 << 18)];
    match head {
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..] => {
            let ascii = head.iter().filter(|byte| (1..0x80).contains(*byte));
            ascii.map(|&byte| char::from(byte)).collect()
        }
        _ => String::from_utf8_lossy(head.strip_prefix("\u{feff}".as_bytes()).unwrap_or(head)),
    }
}

//! The entry points for matrices and vectors, each of which runs the five stages.

use crate::{
    comparisons,
    context::{Context, Purpose},
    document::{Node, quote_constants},
    error::{Result, refusal},
    found::Found,
    graphs,
    grid::Grid,
    message::Remedy,
    numbers::Numbers,
    options::{DecimalMark, Layout, Names, Options},
    reading::Reading,
    split::{Contents, npy},
    table::Table,
};
use maxtimes_core::{ComparisonMatrix, Matrix, Semifield, Vector};
use std::mem::take;

/// Reads pairwise comparisons. [`Reading::labels`] is `None` if the file names no alternatives.
///
/// A missing cell becomes the reciprocal of the opposite one, and so does a cell that is that
/// reciprocal rounded or cut to its digits.
///
/// ```
/// use maxtimes_formats::{Options, read_comparisons};
///
/// let reading = read_comparisons(b";Oak;Elm\nOak;1;0,33\nElm;3;1\n", &Options::default())?;
/// assert_eq!(reading.value().labels(), ["Oak", "Elm"]);
/// assert_eq!(reading.value().matrix().to_string(), "[1, 1/3; 3, 1]");
/// assert_eq!(reading.notes().len(), 2);
/// # Ok::<(), maxtimes_formats::ReadError>(())
/// ```
///
/// # Errors
/// A file with no comparison matrix or several, a cell that is no positive number, a matrix that is
/// not reciprocal and connected, anything that could be read in two ways, and a passed limit.
pub fn read_comparisons(bytes: &[u8], options: &Options) -> Result<Reading<ComparisonMatrix>> {
    let mut context = Context::new(options, Purpose::Comparisons);
    comparisons::only(&open(bytes, &mut context)?, &mut context)
}

/// Reads every comparison matrix of a file, sheet by sheet and row by row: the tables of a
/// workbook or a text, the criteria of a list of pairs, or the respondents of a survey. There is
/// at least one. The outer notes are about the file, and each matrix has its own.
///
/// ```
/// use maxtimes_formats::{Options, read_each};
///
/// let text = b"Price\n,Oak,Elm\nOak,1,3\nElm,1/3,1\n\nLooks\n,Oak,Elm\nOak,1,2\nElm,2,1\n";
/// let found = read_each(text, &Options::default())?.into_value();
/// assert_eq!((found[0].name(), found[0].range().as_str()), (Some("Price"), "B3:C4"));
/// assert_eq!(found[0].reading().unwrap().value().matrix().to_string(), "[1, 3; 1/3, 1]");
/// assert!(found[1].reading().unwrap_err().to_string().contains("not reciprocal"));
/// # Ok::<(), maxtimes_formats::ReadError>(())
/// ```
///
/// # Errors
/// A file that cannot be opened or holds no comparison matrix, and a signed survey without
/// [`Options::with_negative`]. A fault in one matrix is in its [`Found::reading`].
pub fn read_each(bytes: &[u8], options: &Options) -> Result<Reading<Vec<Found>>> {
    let mut context = Context { wants_each: true, ..Context::new(options, Purpose::Comparisons) };
    let matrices = comparisons::each(&open(bytes, &mut context)?, &mut context)?;
    Ok(Reading::unnamed(matrices, context.notes))
}

/// Reads one JSON matrix, as rows or as `{"labels", "matrix"}`, with no detection of the format.
/// Entries are numbers, which are read as exact decimals, or strings.
///
/// ```
/// use maxtimes_formats::{Options, read_json_comparisons};
///
/// let reading = read_json_comparisons(r#"[[1, 0.1], [null, "1"]]"#, &Options::default())?;
/// assert_eq!(reading.value().matrix().to_string(), "[1, 1/10; 10, 1]");
/// # Ok::<(), maxtimes_formats::ReadError>(())
/// ```
///
/// # Errors
/// Text that is not JSON, and whatever [`read_comparisons`] refuses.
pub fn read_json_comparisons(json: &str, options: &Options) -> Result<Reading<ComparisonMatrix>> {
    if let Some(judgments) = crate::plain_json::comparisons(json, options) {
        return Ok(Reading::unnamed(judgments, Vec::new()));
    }
    let mut context = Context::new(options, Purpose::Comparisons);
    let json = quote_constants(json.trim_start_matches('\u{feff}'));
    let grid = Node::from_json(&json, &options.limits)?.grid(&mut context)?;
    comparisons::only(&Contents::Cells(grid.into()), &mut context)
}

/// Reads any matrix as typed; an empty cell is the semifield's zero. A file that
/// [`read_graph`](crate::read_graph) reads gives its graph's matrix.
///
/// ```
/// use maxtimes_core::MaxPlus;
/// use maxtimes_formats::{Options, read_matrix};
///
/// let reading = read_matrix::<MaxPlus>("A = [ε 3; -2.5 0]".as_bytes(), &Options::default())?;
/// assert_eq!(reading.value().to_string(), "[-inf, 3; -5/2, 0]");
/// # Ok::<(), maxtimes_formats::ReadError>(())
/// ```
///
/// # Errors
/// A file with no table or several, rows of unequal length, a cell that is not a number of the
/// semifield, anything that could be read in two ways, and a passed limit.
#[inline(never)]
pub fn read_matrix<S: Semifield>(bytes: &[u8], options: &Options) -> Result<Reading<Matrix<S>>> {
    if let Some(matrix) = graphs::as_matrix(bytes, options)? {
        return Ok(matrix);
    }
    if let Some(layout) = options.layout.filter(|layout| *layout != Layout::Matrix) {
        let error =
            refusal!(Shape, "a plain matrix is read as it stands, with a cell for every entry");
        return Err(error.advising("leave out {}", &[Remedy::Layout(Some(layout))]));
    }
    read(bytes, exact::<S>(options, Purpose::Matrix), |grid, context| {
        let table = Table::find(grid, context)?;
        let matrix = Numbers::new(&table, context).matrix(context)?;
        Ok(reading(matrix, table, context))
    })
}

/// Reads one row or one column.
///
/// ```
/// use maxtimes_core::Radical;
/// use maxtimes_formats::{Options, read_vector};
///
/// let reading = read_vector::<Radical>(b"Oak,1/2\nElm,3\n", &Options::default())?;
/// assert_eq!(reading.value()[1], Radical::from(3));
/// assert_eq!(reading.labels().unwrap(), ["Oak", "Elm"]);
/// # Ok::<(), maxtimes_formats::ReadError>(())
/// ```
///
/// # Errors
/// Whatever [`read_matrix`] refuses, and a table with several rows and several columns.
#[inline(never)]
pub fn read_vector<S: Semifield>(bytes: &[u8], options: &Options) -> Result<Reading<Vector<S>>> {
    read(bytes, exact::<S>(options, Purpose::Vector), vector)
}

/// Reads the rows, all of one length, of a matrix of doubles: each is the double nearest to its
/// text, and may be infinite or NaN. A mark for a missing value, such as `NA`, is NaN.
///
/// ```
/// use maxtimes_formats::{Options, read_floats};
///
/// let reading = read_floats(b"0.1 -inf\n1/4 1e400\n", &Options::default())?;
/// assert_eq!(reading.value(), &[[0.1, f64::NEG_INFINITY], [0.25, f64::INFINITY]]);
/// # Ok::<(), maxtimes_formats::ReadError>(())
/// ```
///
/// # Errors
/// Whatever [`read_matrix`] refuses in a table's shape, and a cell that is empty or no number.
pub fn read_floats(bytes: &[u8], options: &Options) -> Result<Reading<Vec<Vec<f64>>>> {
    read(bytes, floating(options, Purpose::Matrix), |grid, context| {
        let table = Table::find(grid, context)?;
        let rows = Numbers::new(&table, context).floats(context)?;
        Ok(reading(rows, table, context))
    })
}

/// Reads one row or one column of doubles.
///
/// ```
/// use maxtimes_formats::{Options, read_float_vector};
///
/// let reading = read_float_vector(b"array([0.5, 1. ])", &Options::default())?;
/// assert_eq!(reading.value(), &[0.5, 1.0]);
/// # Ok::<(), maxtimes_formats::ReadError>(())
/// ```
///
/// # Errors
/// Whatever [`read_floats`] refuses, and a table with several rows and several columns.
pub fn read_float_vector(bytes: &[u8], options: &Options) -> Result<Reading<Vec<f64>>> {
    read(bytes, floating(options, Purpose::Vector), |grid, context| {
        let table = line(grid, context)?;
        let entries = Numbers::new(&table, context).floats(context)?.concat();
        Ok(reading(entries, table, context))
    })
}

fn read<T>(
    bytes: &[u8],
    mut context: Context,
    finish: impl FnOnce(&Grid, &mut Context) -> Result<T>,
) -> Result<T> {
    open(bytes, &mut context)?.split(&mut context, finish)
}

fn open<'a>(bytes: &'a [u8], context: &mut Context) -> Result<Contents<'a>> {
    if !bytes.starts_with(npy::MAGIC) {
        graphs::refuse_as_table(bytes)?;
    }
    Contents::open(bytes, context)
}

fn exact<S: Semifield>(options: &Options, purpose: Purpose) -> Context<'_> {
    Context { algebra: Some(options.algebra_of::<S>()), ..Context::new(options, purpose) }
}

fn floating(options: &Options, purpose: Purpose) -> Context<'_> {
    Context { floats: true, algebra: options.algebra, ..Context::new(options, purpose) }
}

pub(crate) fn vector<S: Semifield>(
    grid: &Grid,
    context: &mut Context,
) -> Result<Reading<Vector<S>>> {
    let table = line(grid, context)?;
    let entries = Numbers::new(&table, context).matrix::<S>(context)?.entries().to_vec();
    Ok(reading(entries.into(), table, context))
}

/// A table of one row or one column.
fn line<'a>(grid: &'a Grid, context: &mut Context) -> Result<Table<'a>> {
    let table = Table::find(grid, context)?;
    if table.height() > 1 && table.width() > 1 {
        let error =
            refusal!(Shape, "found {}, but a vector is one row or one column", table.shape());
        if table.width() > 2 {
            return Err(error);
        }
        return Err(error.advising(
            "if the first column holds names give {}, and for decimal commas {}",
            &[Remedy::Names(Some(Names::Left)), Remedy::Decimal(Some(DecimalMark::Comma))],
        ));
    }
    Ok(table)
}

fn reading<T>(value: T, table: Table, context: &mut Context) -> Reading<T> {
    let is_row = table.width() > 1;
    let (labels, column_labels) = match context.purpose {
        Purpose::Vector if is_row => (table.column_names, None),
        Purpose::Vector => (table.row_names, None),
        _ => (table.row_names, table.column_names),
    };
    let mut reading = Reading::unnamed(value, take(&mut context.notes));
    (reading.labels, reading.column_labels) = (labels, column_labels);
    reading
}

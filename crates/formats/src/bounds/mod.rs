//! Bounds x_i ≥ c_ij·x_j, from a matrix or from inequalities.

mod inequalities;

pub(crate) use inequalities::Inequalities;

use crate::{
    Options, Reading,
    context::{Context, Purpose},
    error::{Result, refuse},
    grid::Grid,
    lines::lines,
    names::{Directory, match_names, unknown},
    numbers::Numbers,
    split::Contents,
    table::{self, Table},
    wording::counted,
};
use maxtimes_core::Matrix;

/// Reads bounds x_i ≥ c_ij·x_j on the alternatives called `labels`, as the matrix C.
///
/// The file is either a table, in which 0 or an empty cell demands nothing, or inequalities, one
/// a line. A table with names is matched by name and may leave alternatives out. An inequality
/// has `>=`, `<=` or `=` between multiples of two alternatives, or between their ratio and a number.
///
/// ```
/// use maxtimes_formats::{Options, read_bounds};
///
/// let labels = ["Red oak".to_owned(), "Elm".to_owned()];
/// let bounds = read_bounds(b"Red oak >= 2*Elm\nRed oak / Elm <= 3", &labels, &Options::default())?;
/// assert_eq!(bounds.value().to_string(), "[0, 2; 1/3, 0]");
/// # Ok::<(), maxtimes_formats::ReadError>(())
/// ```
///
/// # Errors
/// A name that is not among `labels`, a table without names of another size, a line that is no
/// such inequality, and whatever [`read_matrix`](crate::read_matrix) refuses.
pub fn read_bounds(bytes: &[u8], labels: &[String], options: &Options) -> Result<Reading<Matrix>> {
    // A range is for the comparisons.
    let options = &Options { range: None, ..options.clone() };
    let mut context = Context::new(options, Purpose::Bounds(labels.len()));
    let bounds = from_contents(&Contents::open(bytes, &mut context)?, labels, &mut context)?;
    Ok(Reading::named(bounds, labels, context.notes))
}

pub(crate) fn from_contents(
    contents: &Contents,
    labels: &[String],
    context: &mut Context,
) -> Result<Matrix> {
    let as_table = |context: &mut Context| {
        contents.split(context, |grid, context| from_grid(grid, labels, context))
    };
    let Contents::Text(text) = contents else { return as_table(context) };
    let reader = Inequalities::new(labels, context.options);
    let statements = || lines(text).filter(|(_, line)| !reader.is_remark(line));
    let as_lines =
        || reader.read(statements().map(|(number, line)| (format!("line {number}"), line)));
    let Some((_, first)) = statements().next() else {
        context.note("the file holds no bounds");
        return as_lines();
    };
    if statements().take(20).any(|(_, line)| reader.is_bound(line)) {
        return as_lines();
    }
    // A faulty inequality may hold numbers too, and must not pass for a title over a table.
    let has_relation = first.contains(">=") || first.contains("<=") || first.contains(['≥', '≤']);
    let may_be_inequality =
        first.contains(['<', '>', '=']) && !first.contains(['[', ',', ';', '\\', '\t']);
    match as_table(context) {
        _ if has_relation && !first.contains([',', ';', '\t', '|', '"']) => as_lines(),
        Err(_) if has_relation || may_be_inequality && !first.trim_end().ends_with('=') => {
            as_lines()
        }
        table => table,
    }
}

fn from_grid(grid: &Grid, labels: &[String], context: &mut Context) -> Result<Matrix> {
    let order = labels.len();
    let table = match table::lists(grid, context)? {
        Some(lists) => lists[0].table(context)?,
        None => Table::find(grid, context)?,
    };
    let typed: Matrix = Numbers::new(&table, context).matrix(context)?;
    let (Some(rows), Some(columns)) = (&table.row_names, &table.column_names) else {
        if typed.shape() != (order, order) {
            refuse!(
                Shape,
                "the bounds have {}, but there are {}",
                table.shape(),
                counted(order, "alternative")
            );
        }
        return Ok(typed);
    };
    spread(&typed, [rows, columns], labels)
}

/// The bounds with these names for their rows and columns, as bounds on all of `labels`.
pub(crate) fn spread(typed: &Matrix, names: [&[String]; 2], labels: &[String]) -> Result<Matrix> {
    let (rows, columns) = (places(names[0], labels)?, places(names[1], labels)?);
    let mut bounds = Matrix::zeros(labels.len(), labels.len());
    for (&i, row) in rows.iter().zip(typed.rows()) {
        for (&j, bound) in columns.iter().zip(row) {
            bounds[(i, j)] = bound.clone();
        }
    }
    Ok(bounds)
}

fn places(names: &[String], labels: &[String]) -> Result<Vec<usize>> {
    if let Ok(places) = match_names(labels, names) {
        return Ok(places);
    }
    // Bounds may leave alternatives out.
    let found = Directory::new(labels).find_each(names);
    names
        .iter()
        .zip(found)
        .map(|(name, place)| place.ok_or_else(|| unknown(name, labels)))
        .collect()
}

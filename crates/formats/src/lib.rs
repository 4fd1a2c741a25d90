//! Reads tables, workbooks and pasted code as exact matrices.

mod error;
mod options;
mod reading;

pub use error::ReadError;
pub use options::{DecimalMark, Layout, Names, Options};
pub use reading::Reading;

use error::{Result, refuse};
use maxtimes_core::{ComparisonMatrix, Matrix, NumberError, Semifield, Vector};
use std::path::Path;

fn cells(bytes: &[u8]) -> Reading<Vec<Vec<String>>> {
    let text = String::from_utf8_lossy(bytes).replace("],", "\n").replace(['[', ']', '"'], "");
    let split = |line: &str| line.split(',').map(|cell| cell.trim().to_owned()).collect();
    let mut table: Reading<Vec<Vec<String>>> =
        Reading::unnamed(text.trim().lines().map(split).collect(), Vec::new());
    if text.starts_with(',') {
        table.value.remove(0);
        table.labels = Some(table.value.iter_mut().map(|row| row.remove(0)).collect());
        table.column_labels = table.labels.clone();
    }
    table
}

/// Reads any matrix as typed; an empty cell is the semifield's zero.
pub fn read_matrix<S: Semifield>(bytes: &[u8], options: &Options) -> Result<Reading<Matrix<S>>> {
    let table = cells(bytes);
    let number = |cell: &String| match cell.as_str() {
        "" | "?" => Ok(S::zero()),
        _ => S::parse(cell, &options.limits).map_err(|error| match error {
            NumberError::Limit(limit) => limit.into(),
            other => ReadError::new(other).at(cell),
        }),
    };
    let rows = table.value.iter().map(|row| row.iter().map(number).collect());
    let matrix = Matrix::from_rows(rows.collect::<Result<_>>()?).map_err(ReadError::new)?;
    Ok(table.map(|_| matrix))
}

/// Reads pairwise comparisons. [`Reading::labels`] is `None` if the file names no alternatives.
pub fn read_comparisons(bytes: &[u8], options: &Options) -> Result<Reading<ComparisonMatrix>> {
    let table = read_matrix(bytes, options)?;
    let complete =
        if options.as_typed { ComparisonMatrix::as_typed } else { ComparisonMatrix::new };
    let mut judgments = complete(table.value.clone()).map_err(ReadError::new)?;
    if let Some(labels) = table.labels() {
        judgments = judgments.with_labels(labels).map_err(ReadError::new)?;
    }
    Ok(table.map(|_| judgments))
}

/// Reads one JSON matrix, as rows or as `{"labels", "matrix"}`, with no detection of the format.
pub fn read_json_comparisons(json: &str, options: &Options) -> Result<Reading<ComparisonMatrix>> {
    read_comparisons(json.as_bytes(), options)
}

/// Reads one row or one column.
pub fn read_vector<S: Semifield>(bytes: &[u8], options: &Options) -> Result<Reading<Vector<S>>> {
    Ok(read_matrix::<S>(bytes, options)?.map(|matrix| matrix.entries().to_vec().into()))
}

/// Reads the rows, all of one length, of a matrix of doubles.
pub fn read_floats(bytes: &[u8], options: &Options) -> Result<Reading<Vec<Vec<f64>>>> {
    let floats = |row: &[maxtimes_core::MaxPlus]| row.iter().map(Semifield::to_f64).collect();
    Ok(read_matrix(bytes, options)?.map(|matrix| matrix.rows().map(floats).collect()))
}

/// Reads one row or one column of doubles.
pub fn read_float_vector(bytes: &[u8], options: &Options) -> Result<Reading<Vec<f64>>> {
    Ok(read_floats(bytes, options)?.map(|rows| rows.concat()))
}

/// Reads bounds x_i ≥ c_ij·x_j on the alternatives called `labels`, as the matrix C.
pub fn read_bounds(bytes: &[u8], labels: &[String], options: &Options) -> Result<Reading<Matrix>> {
    let bounds = read_matrix(bytes, options)?;
    if bounds.value.shape() != (labels.len(), labels.len()) {
        refuse!("the bounds are not {0}×{0}", labels.len());
    }
    Ok(bounds)
}

/// A decision with several criteria.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    criteria_labels: Vec<String>,
    criteria: Option<ComparisonMatrix>,
    alternatives: Vec<ComparisonMatrix>,
    bounds: Option<Matrix>,
    files: Vec<std::path::PathBuf>,
}

impl Problem {
    /// The names of the criteria, of which there is at least one.
    pub fn criteria_labels(&self) -> &[String] {
        &self.criteria_labels
    }

    /// The comparisons of the criteria, if given. Weights w become the matrix w_i/w_j.
    pub fn criteria(&self) -> Option<&ComparisonMatrix> {
        self.criteria.as_ref()
    }

    /// The comparisons under each criterion, all with the same labels in the same order.
    pub fn alternatives(&self) -> &[ComparisonMatrix] {
        &self.alternatives
    }

    /// The matrix C that demands x_i ≥ c_ij·x_j, if given.
    pub fn bounds(&self) -> Option<&Matrix> {
        self.bounds.as_ref()
    }

    /// The other files that were read.
    pub fn files(&self) -> &[std::path::PathBuf] {
        &self.files
    }
}

/// Reads a problem in JSON or TOML, whose paths are relative to `folder`.
pub fn read_problem(_bytes: &[u8], _folder: &Path, _options: &Options) -> Result<Reading<Problem>> {
    refuse!("problem files cannot be read yet")
}

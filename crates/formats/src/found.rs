//! One of the comparison matrices of a file, and where it stands.

use crate::{address::Area, error::ReadError, names::match_names, reading::Reading};
use maxtimes_core::{ComparisonMatrix, Matrix};
use std::fmt;

/// A comparison matrix that [`read_each`](crate::read_each) found, or the fault in one. It
/// displays as its place, such as `Costs!B3:E6`, which [`Options::with_range`] takes.
///
/// [`Options::with_range`]: crate::Options::with_range
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    pub(crate) sheet: Option<String>,
    pub(crate) area: Area,
    pub(crate) name: Option<String>,
    pub(crate) reading: Result<Reading<ComparisonMatrix>, ReadError>,
}

impl Found {
    /// The name of its sheet, in a workbook.
    pub fn sheet(&self) -> Option<&str> {
        self.sheet.as_deref()
    }

    /// The cells of its numbers, such as `B3:E6`. In text, a row is a line of the file.
    pub fn range(&self) -> String {
        self.area.to_string()
    }

    /// The title near it, its criterion in a list of pairs, or its respondent in a survey.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The matrix with its names and notes.
    ///
    /// # Errors
    /// Whatever [`read_comparisons`](crate::read_comparisons) would refuse in this matrix alone.
    pub fn reading(&self) -> Result<&Reading<ComparisonMatrix>, &ReadError> {
        self.reading.as_ref()
    }
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.sheet {
            Some(sheet) => write!(f, "{}!{}", sheet.replace(char::is_control, " "), self.area),
            None => self.area.fmt(f),
        }
    }
}

/// The names of the alternatives, and each matrix that could be read, as typed and in their order.
///
/// # Errors
/// Matrices that compare different alternatives.
pub fn align(matrices: &[Found]) -> Result<(Vec<String>, Vec<Matrix>), ReadError> {
    let sound = || matrices.iter().filter_map(|found| Some((found, found.reading().ok()?)));
    let named = sound().find(|(_, reading)| reading.labels().is_some());
    let Some((first, reading)) = named.or_else(|| sound().next()) else {
        return Ok(Default::default());
    };
    let labels = reading.value().labels();
    let arranged = sound().map(|(found, reading)| {
        let order = match_names(reading.value().labels(), labels).map_err(|error| {
            error
                .at(format_args!("{found}, beside {first}"))
                .advising("a group must compare the same alternatives", &[])
        })?;
        let typed = reading.as_typed();
        Ok(Matrix::from_fn(order.len(), order.len(), |i, j| typed[(order[i], order[j])].clone()))
    });
    Ok((labels.to_vec(), arranged.collect::<Result<_, ReadError>>()?))
}

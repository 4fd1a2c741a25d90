//! What `check` and `audit` are given.

use crate::{failure::Failure, input::InputFlags};
use maxtimes_checker::check::Exact;
use maxtimes_core::{Algebra, Limits, Matrix};
use maxtimes_formats::Reading;
use std::path::Path;

/// A matrix as it stands, with the names of its rows or else of its columns.
pub(crate) fn read_exact(
    input: &InputFlags,
    source: &Path,
    algebra: Algebra,
    limits: &Limits,
) -> Result<(Exact, Vec<String>), Failure> {
    fn named<S>(matrix: Reading<Matrix<S>>, wrap: fn(Matrix<S>) -> Exact) -> (Exact, Vec<String>) {
        let labels = matrix.labels().or(matrix.column_labels()).unwrap_or_default().to_vec();
        (wrap(matrix.into_value()), labels)
    }
    let input = input.in_algebra(algebra);
    Ok(match algebra {
        Algebra::MaxTimes => named(input.matrix(source, limits)?, Exact::MaxTimes),
        Algebra::MinPlus => named(input.matrix(source, limits)?, Exact::MinPlus),
        _ => named(input.matrix(source, limits)?, Exact::MaxPlus),
    })
}

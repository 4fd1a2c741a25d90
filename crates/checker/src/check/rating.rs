//! Judges an answer about one square matrix: its λ, its star and its optimal vectors.

use super::{
    answer::{Answer, Key},
    digits, entries,
    error::CheckError,
    exact::{Exact, inside},
    generators,
    options::Options,
    reference::Reference,
    report::Report,
    vector,
};
use maxtimes_core::{Algebra, Matrix, Semifield};
use maxtimes_solvers::SolveError;

/// Judges every part of `answer` against the square `matrix`, which is taken as it stands.
///
/// This builds the exact star unless only λ is given, and then takes O(n²) exact operations for
/// each vector and for the star.
///
/// # Errors
/// An empty answer, a bad tolerance, a matrix that is not square, or a key that has no right
/// answer for this matrix.
#[inline(never)]
pub fn check<S: Semifield>(
    matrix: &Matrix<S>,
    answer: &Answer,
    options: &Options,
) -> Result<Report, CheckError> {
    check_in(Algebra::of::<S>(), matrix, answer, options)
}

/// The same as [`check`], for a matrix in any of the three algebras.
///
/// # Errors
/// As for [`check`].
pub fn check_exact(
    matrix: &Exact,
    answer: &Answer,
    options: &Options,
) -> Result<Report, CheckError> {
    inside!(matrix, held => check_in(matrix.algebra(), held, answer, options))
}

fn check_in<S: Semifield>(
    algebra: Algebra,
    matrix: &Matrix<S>,
    answer: &Answer,
    options: &Options,
) -> Result<Report, CheckError> {
    if answer.keys().next().is_none() {
        return Err(CheckError::NothingToCheck);
    }
    judge(&Reference::new(algebra, matrix, options)?, answer)
}

/// Judges the parts that the answer has, which may be none.
pub(crate) fn judge<S: Semifield>(
    reference: &Reference<'_, S>,
    answer: &Answer,
) -> Result<Report, CheckError> {
    let mut findings = Vec::new();
    for (key, rows) in answer.parts() {
        let mut finding = match key {
            Key::Lambda => entries::lambda(
                &reference.gauge,
                &reference.lambda,
                reference.lambda_size,
                rows[0][0],
            ),
            Key::Star => entries::star(reference, rows)?,
            Key::Generators => generators::judge(reference, rows)?,
            _ => vector::judge(reference, key, &rows[0])?,
        };
        finding.too_few_digits = digits::explain(&finding, rows.iter().map(Vec::as_slice));
        findings.push(finding);
    }
    Ok(reference.gauge.report(findings))
}

/// The matrix that these rows of doubles denote, exactly: the one that a program really holds.
///
/// ```
/// use maxtimes_checker::check::{Answer, Options, check, from_doubles};
/// use maxtimes_core::MaxPlus;
///
/// let a = from_doubles::<MaxPlus>(&[[3.0, 7.0], [2.0, f64::NEG_INFINITY]])?;
/// assert!(check(&a, &Answer::default().with_lambda(4.5), &Options::default())?.passed());
/// # Ok::<(), maxtimes_checker::check::CheckError>(())
/// ```
///
/// # Errors
/// No entries, rows of different lengths, or a double that the semifield does not hold.
pub fn from_doubles<S: Semifield>(rows: &[impl AsRef<[f64]>]) -> Result<Matrix<S>, CheckError> {
    let exact = rows.iter().enumerate().map(|(row, entries)| {
        let entry = |(column, value): (usize, &f64)| {
            S::from_f64(*value).ok_or(CheckError::Entry { row, column, algebra: S::NAME })
        };
        entries.as_ref().iter().enumerate().map(entry).collect()
    });
    Ok(Matrix::from_rows(exact.collect::<Result<_, _>>()?).map_err(SolveError::Shape)?)
}

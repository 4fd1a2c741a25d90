//! Judges an answer about one square matrix: its λ, its star and its optimal vectors.

use super::{
    answer::{Answer, Key},
    digits, entries,
    error::CheckError,
    exact::{ExactMatrix, inside},
    gauge::{Gauge, is_additive},
    generators,
    magnitude::{largest, moved, of_cycles, size},
    options::Options,
    reference::Reference,
    report::Report,
    vector,
};
use maxtimes_core::{Algebra, Graph, Limits, Matrix, Semifield};
use maxtimes_solvers::{Radius, SolveError, graph_radius};
use std::collections::BTreeMap;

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
    matrix: &ExactMatrix,
    answer: &Answer,
    options: &Options,
) -> Result<Report, CheckError> {
    inside!(matrix, held => check_in(matrix.algebra(), held, answer, options))
}

/// Judges the spectral radius of a graph, in time and memory that follow its arcs. `S` is the scalar
/// in which `algebra` is held.
///
/// # Errors
/// A bad tolerance or a passed limit.
#[doc(hidden)]
#[inline(never)]
pub fn check_graph<S: Semifield>(
    algebra: Algebra,
    graph: &Graph<S>,
    lambda: f64,
    options: &Options,
    limits: &Limits,
) -> Result<Report, CheckError> {
    let radius = graph_radius(graph, limits)?;
    let weights =
        || graph.arcs().filter(|_| is_additive::<S>()).map(|(_, _, weight)| weight.to_f64());
    let gauge = Gauge::new(algebra, options, &mut weights().map(size))?;
    let on = |radius: &Radius<S>, graph: &Graph<S>| {
        let is_critical = |from, to| radius.critical_arcs().binary_search(&(from, to)).is_ok();
        // Of parallel arcs, only the heaviest is on the cycle.
        let mut heaviest = BTreeMap::new();
        for (from, to, weight) in graph.arcs().filter(|(from, to, _)| is_critical(*from, *to)) {
            let known = heaviest.entry((from, to)).or_insert(f64::NEG_INFINITY);
            *known = weight.to_f64().max(*known);
        }
        largest(heaviest.into_values().map(size))
    };
    let rival = |reach: f64| {
        let raised = graph
            .arcs()
            .map(|(from, to, weight)| (from, to, moved(&weight, reach * size(weight.to_f64()))));
        let Ok(raised) = Graph::from_arcs(graph.order(), raised) else { return 0.0 };
        graph_radius(&raised, limits).map_or(0.0, |radius| on(&radius, &raised))
    };
    let judge = |magnitude| entries::lambda(&gauge, radius.value(), magnitude, lambda);
    let critical = if is_additive::<S>() { on(&radius, graph) } else { 0.0 };
    let mut finding = judge(critical);
    if !finding.passed {
        finding = judge(of_cycles(critical, 2.0 * largest(weights()), options, &rival));
    }
    finding.too_few_digits = digits::explain(&finding, [&[lambda][..]].into_iter());
    Ok(gauge.report(vec![finding]))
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

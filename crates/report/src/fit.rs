//! The error of a rating, and the cycles of judgments or bounds that are to blame.

use crate::{
    names,
    number::{self, brief, count},
    section::{MOST_LINES, Section},
    table::Table,
};
use maxtimes_core::{Matrix, Radical, Semifield};
use maxtimes_solvers::{Rating, SolveError, radius};

/// The arcs of a cycle, the closing one last.
pub(crate) fn arcs(cycle: &[usize]) -> impl ExactSizeIterator<Item = (usize, usize)> {
    (0..cycle.len()).map(|k| (cycle[k], cycle[(k + 1) % cycle.len()]))
}

/// The pairs of alternatives, each once.
pub(crate) fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| (i, j)))
}

/// The product of the entries around a cycle.
pub(crate) fn weight<S: Semifield>(matrix: &Matrix<S>, cycle: &[usize]) -> S {
    arcs(cycle).fold(S::one(), |weight, arc| weight.times(&matrix[arc]))
}

/// `λ`, or `θ` under bounds.
pub(crate) fn symbol(rating: &Rating) -> &'static str {
    if rating.bounds().is_some() { "θ" } else { "λ" }
}

pub(crate) fn section(rating: &Rating, names: &[String]) -> Section {
    let section = Section::new("Fit").paragraph(meaning(rating));
    if rating.lambda().is_one() {
        return section;
    }
    let (matrix, cycle) = (rating.matrix(), rating.critical_cycle());
    let mut table = Table::new(["judgment", "given", "fitted", ""]);
    for (i, j) in arcs(cycle).take(MOST_LINES) {
        let pair = format!("{} over {}", names[i], names[j]);
        match rating.bounds().filter(|_| rating.is_bound(i, j)) {
            Some(bounds) => {
                let bound = brief(&bounds[(i, j)]);
                table.row([pair, format!("at least {bound}"), bound, "(a bound)".to_owned()]);
            }
            None => {
                let fitted = matrix[(i, j)].over(rating.lambda());
                table.row([pair, number::judgment(&matrix[(i, j)]), number::decimal(&fitted)]);
            }
        }
    }
    if cycle.len() > MOST_LINES {
        table.row([format!("… and {} more in --json", cycle.len() - MOST_LINES)]);
    }
    let mut section = section
        .paragraph(format!(
            "Reconsider this critical cycle. In every best fit each of its judgments is too high \
             by the factor {}, and the error cannot fall until the cycle is changed:",
            symbol(rating)
        ))
        .table(table);
    let judged = |&(i, j): &(usize, usize)| i != j && !rating.is_bound(i, j);
    let critical = rating.critical_arcs().iter().copied().filter(judged).count();
    let others = critical.saturating_sub(arcs(cycle).filter(judged).count());
    if others > 0 {
        section = section.paragraph(format!(
            "Other cycles are just as far off, with {}; --full lists them.",
            count(others, "more judgment")
        ));
    }
    if pairs(names.len()).any(|(i, j)| matrix[(i, j)] != matrix[(j, i)].conj()) {
        section = section.paragraph(
            "The judgments are not reciprocal, so the value given for a pair is the larger of its \
             own entry and the reciprocal of the opposite one.",
        );
    }
    section
}

fn meaning(rating: &Rating) -> String {
    let error = rating.lambda();
    let (equation, factor) = (number::equation(symbol(rating), error), number::factor(error));
    match (rating.bounds(), error.is_one()) {
        (None, true) => {
            format!("{equation}: the judgments are consistent; the scores fit exactly.")
        }
        (Some(_), true) => format!("{equation}: the scores meet the bounds and fit exactly."),
        (None, false) => {
            format!(
                "{equation}: no scores fit every judgment within less than a factor of {factor}."
            )
        }
        (Some(_), false) => {
            let price = match radius(rating.matrix()) {
                Ok(free) if free.value() == error => " The bounds add nothing to it.".to_owned(),
                Ok(free) => {
                    format!(" Without the bounds, {}.", number::equation("λ", free.value()))
                }
                Err(_) => String::new(),
            };
            format!(
                "{equation}: no scores that meet the bounds fit every judgment within less than a \
                 factor of {factor}.{price}"
            )
        }
    }
}

/// Why a problem under `bounds` has no answer; bounds that contradict each other are spelt out.
pub(crate) fn refusal(error: &SolveError, labels: &[String], bounds: &Matrix) -> String {
    let SolveError::ContradictoryBounds { cycle, .. } = error else { return error.to_string() };
    let names = names::shown(labels, names::USUAL_WIDTH);
    let demand = |i: usize, factor: &Radical, j: usize| {
        let times = if factor.is_one() { String::new() } else { format!("{}*", brief(factor)) };
        format!("{} >= {times}{}", names[i], names[j])
    };
    let demands = arcs(cycle).map(|(i, j)| format!("  {}\n", demand(i, &bounds[(i, j)], j)));
    format!(
        "these bounds contradict each other:\n{}together they demand {}, which no score meets",
        demands.collect::<String>(),
        demand(cycle[0], &weight(bounds, cycle), cycle[0])
    )
}

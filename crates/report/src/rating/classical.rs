//! Saaty's eigenvector and the geometric means, beside the scores of a rating.

use super::RatingReport;
use crate::{
    fit, html,
    number::{self, count},
    section::{MOST_LINES, Section},
    table::Table,
};
use maxtimes_core::{Limits, MaxPlus, Semifield};
use maxtimes_solvers::{
    SolveError,
    classical::{Classical, RandomIndex, Real, shares, worst_error},
};
use std::cmp::Ordering;

const HEADING: &str = "Classical methods";
const METHODS: [&str; 3] = ["minimax", "eigenvector", "geometric means"];
const DIGITS: usize = 4;
const MOST_DIGITS: usize = 20;

/// The three methods side by side; `figures` is `None` where pairs are missing.
pub(crate) fn section(
    report: &RatingReport<'_>,
    figures: Option<&Classical>,
    limits: &Limits,
) -> Result<Section, SolveError> {
    let Some(figures) = figures else {
        return Ok(Section::new(HEADING).paragraph(
            "Saaty's eigenvector, the consistency ratio and the geometric means need a complete \
             matrix, and this one has pairs that were not compared.",
        ));
    };
    let rating = report.rating;
    let own = Vec::from_iter(rating.least_scores().iter().cloned().map(Real::from));
    let own = shares(&own, limits)?;
    let columns = [&own, figures.eigenvector(), figures.geometric_means()];
    let errors = [
        Real::from(rating.lambda().clone()),
        worst_error(rating.matrix(), figures.eigenvector(), limits)?,
        worst_error(rating.matrix(), figures.geometric_means(), limits)?,
    ];
    let standing = errors[1].compare(&errors[0], limits).ok();
    let digits = telling_digits(&errors[1], &errors[0], standing, limits)?;

    let mut table = Table::new(["alternative"].into_iter().chain(METHODS));
    let mut bars = Vec::new();
    for i in report.order.ranked() {
        let [a, b, c] = columns.map(|scores| decimal(&scores[i], limits));
        table.row([report.names[i].clone(), a?, b?, c?]);
        let [a, b, c] = columns.map(|scores| scores[i].to_f64(limits));
        bars.push((i, [a?, b?, c?]));
    }
    let [own_error, saatys, means] = errors.each_ref().map(|it| with_digits(it, digits, limits));
    let (own_error, saatys) = (own_error?, saatys?);
    table.row(["(worst error)", &own_error, &saatys, &means?]);

    let scores = if rating.is_unique() { "scores" } else { "least differentiating scores" };
    let section = Section::new(HEADING)
        .figure(html::method_bars(rating.labels(), METHODS, &bars))
        .table(table)
        .paragraph(format!(
            "Each method's scores add up to 1 here; “minimax” is the {scores} above. {}",
            against_the_best(report, standing, &saatys, &own_error)
        ));
    let section = with_order(section, report, figures.eigenvector(), limits);
    let a = rating.matrix();
    let lead = if fit::pairs(bars.len()).all(|(i, j)| a[(i, j)] == a[(j, i)].conj()) {
        "Saaty's measures:"
    } else {
        "Saaty's measures, which are not comparable with published ones, as this matrix is not \
         reciprocal:"
    };
    Ok(section.paragraph(lead).lines(measures(figures, limits)?))
}

/// `0.5` or `≈0.3333`, as [`number::decimal`].
pub(crate) fn decimal(value: &Real, limits: &Limits) -> Result<String, SolveError> {
    with_digits(value, DIGITS, limits)
}

fn with_digits(value: &Real, digits: usize, limits: &Limits) -> Result<String, SolveError> {
    let text = value.to_significant(digits, limits)?;
    let shown = text.parse::<MaxPlus>().ok().and_then(|shown| shown.to_rational());
    let order = shown.and_then(|shown| value.compare(&Real::from(&shown), limits).ok());
    Ok(if order == Some(Ordering::Equal) { number::trimmed(&text) } else { format!("≈{text}") })
}

/// Enough digits, within reason, to show two values apart if they differ.
fn telling_digits(
    a: &Real,
    b: &Real,
    order: Option<Ordering>,
    limits: &Limits,
) -> Result<usize, SolveError> {
    for digits in (DIGITS..=MOST_DIGITS).filter(|_| order.is_some_and(Ordering::is_ne)) {
        if a.to_significant(digits, limits)? != b.to_significant(digits, limits)? {
            return Ok(digits);
        }
    }
    Ok(DIGITS)
}

fn against_the_best(
    report: &RatingReport<'_>,
    standing: Option<Ordering>,
    error: &str,
    least: &str,
) -> String {
    let symbol = fit::symbol(report.rating);
    let within = if report.rating.bounds().is_some() { " within the bounds" } else { "" };
    let ending = match standing {
        Some(Ordering::Greater) => {
            format!("more than {symbol}, the least possible{within}, {least}")
        }
        Some(Ordering::Equal) => format!("exactly {symbol}, the least possible{within}"),
        Some(Ordering::Less) => format!("less than {symbol}, because it breaks the bounds"),
        None => format!("too close to {symbol} to tell which is larger"),
    };
    format!("The eigenvector misses a judgment by a factor of at most {error}: {ending}.")
}

/// Adds the pairs that the eigenvector ranks against the order of all best fits.
fn with_order(
    mut section: Section,
    report: &RatingReport<'_>,
    eigenvector: &[Real],
    limits: &Limits,
) -> Section {
    let (rating, names) = (report.rating, &report.names);
    let ranked: Vec<usize> = report.order.ranked().collect();
    let (mut against, mut undecided) = (Vec::new(), 0);
    for (i, j) in fit::pairs(ranked.len()).map(|(k, l)| (ranked[k], ranked[l])) {
        if !rating.always_at_least(i, j) {
            continue;
        }
        let ties = rating.always_at_least(j, i);
        match eigenvector[i].compare(&eigenvector[j], limits) {
            Ok(Ordering::Less) => against.push((j, i, ties)),
            Ok(Ordering::Greater) if ties => against.push((i, j, ties)),
            Ok(_) => {}
            Err(_) => undecided += 1,
        }
    }
    let order = "the order that every best fit shares";
    if against.is_empty() && undecided == 0 {
        section = section.paragraph(format!("The eigenvector keeps {order}."));
    }
    for (ties, verb, ending) in [
        (false, "ranks", format!("against {order}")),
        (true, "splits", "tied in every best fit".into()),
    ] {
        let pairs: Vec<_> = against.iter().filter(|pair| pair.2 == ties).collect();
        let line = |(high, low, _): &&(usize, usize, bool)| {
            format!("{} above {}", names[*high], names[*low])
        };
        let rest =
            (pairs.len() > MOST_LINES).then(|| format!("… and {} more", pairs.len() - MOST_LINES));
        if !pairs.is_empty() {
            section = section
                .paragraph(format!(
                    "The eigenvector {verb} {} {ending}:",
                    count(pairs.len(), "pair")
                ))
                .lines(pairs.iter().take(MOST_LINES).map(line).chain(rest).collect());
        }
    }
    match undecided {
        0 => section,
        pairs => section.paragraph(format!(
            "For {} its scores are too close to tell whether it keeps {order}.",
            count(pairs, "pair")
        )),
    }
}

fn measures(figures: &Classical, limits: &Limits) -> Result<Vec<String>, SolveError> {
    let equation = |name: &str, value: &Real| {
        decimal(value, limits).map(|text| match text.strip_prefix('≈') {
            Some(rounded) => format!("{name} ≈ {rounded}"),
            None => format!("{name} = {text}"),
        })
    };
    let (source, order) = (figures.random_index_source(), figures.eigenvector().len());
    let ratio = match (figures.consistency_ratio(), figures.random_index()) {
        (Some(ratio), Some(index)) => {
            let index = with_digits(&index.into(), DIGITS + 1, limits)?;
            let table = match source {
                RandomIndex::Number(_) => String::new(),
                table => format!(" ({table})"),
            };
            let ratio = equation("consistency ratio", ratio)?;
            format!("{ratio}, for the random index {index}{table}")
        }
        _ => format!(
            "no consistency ratio: {source} has no random index for {}; --random-index takes a \
             number{}",
            count(order, "alternative"),
            if order > 2 { ", or alonso-lamata" } else { "" }
        ),
    };
    Ok(vec![
        equation("λ_max", figures.lambda_max())?,
        equation("consistency index", figures.consistency_index())?,
        ratio,
    ])
}

//! The reports of the methods that end in one rating.

use super::subject::{Medium, Subject};
use crate::{
    html, number,
    rating::{RatingReport, footnote},
    section::Section,
    table::Table,
};
use maxtimes_solvers::criteria::Decision;

pub(super) fn max_ordering(subject: &Subject, decision: &Decision, medium: Medium) -> Vec<Section> {
    let error = number::equation("λ", decision.rating().lambda());
    let errors = Section::new("Errors").table(errors(subject, decision)).paragraph(
        "An error is the largest factor by which any best fit misses a judgment of that criterion. \
         The largest of them is as small as it can be:",
    );
    let errors = subject.with_causes(errors.lines(vec![error]), "It", &decision.stages()[0]);
    report(subject, "max-ordering", decision, errors, medium)
}

pub(super) fn lexicographic(
    subject: &Subject,
    decision: &Decision,
    medium: Medium,
) -> Vec<Section> {
    let stages = decision.stages();
    let settled = stages.iter().position(|stage| stage.rating().is_unique());
    let remark = match settled.filter(|k| k + 1 < stages.len()) {
        Some(k) => format!(
            " Only one score vector is left after {}, so the later criteria have no say.",
            subject.criteria[k]
        ),
        None => String::new(),
    };
    let mut errors = Section::new("Errors").table(errors(subject, decision)).paragraph(format!(
        "An error is the largest factor by which the scores miss a judgment of that criterion. \
         Each is as small as those above it allow.{remark}"
    ));
    for (name, stage) in subject.criteria.iter().zip(stages) {
        errors = subject.with_causes(errors, &format!("The error of {name}"), stage);
    }
    report(subject, "lexicographic", decision, errors, medium)
}

fn errors(subject: &Subject, decision: &Decision) -> Table {
    let mut table = Table::new(["criterion", "error", ""]);
    for (k, [_, exact]) in number::columns(decision.errors()).into_iter().enumerate() {
        table.row([subject.criteria[k].clone(), number::factor(&decision.errors()[k]), exact]);
    }
    table
}

fn report(
    subject: &Subject,
    method: &str,
    decision: &Decision,
    errors: Section,
    medium: Medium,
) -> Vec<Section> {
    let rating = RatingReport::new(decision.rating());
    let mut sections = vec![subject.opening(method, &rating.winner())];
    // The rating's own section on its fit would not tell the criteria apart.
    let shown = if subject.alternatives.len() == 1 { 1 } else { 2 };
    let parts = match medium {
        Medium::Terminal => vec![rating.scores(), rating.order()],
        Medium::Page => html::illustrated(&rating),
    };
    sections.extend(parts.into_iter().take(shown).chain([errors, footnote()]));
    sections
}

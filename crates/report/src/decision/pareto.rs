//! The report of the Pareto method.

use super::{subject::Subject, vectors::with_tables};
use crate::{html, names, number, rating::footnote, section::Section, table::Table};
use maxtimes_solvers::criteria::Front;

/// `criteria` are their names as given.
pub(super) fn pareto(
    subject: &Subject,
    criteria: &[String],
    has_weights: bool,
    front: &Front,
) -> Vec<Section> {
    let vertices = front.vertices();
    let (extent, place) = match vertices.len() {
        1 => ("The criteria do not conflict, so the front is one point.".to_owned(), "there"),
        many => (format!("The front has {many} vertices."), "at every vertex"),
    };
    let winner = subject.winner(&front.standing(), place);
    let unused = if has_weights { " The weights of the criteria play no part." } else { "" };
    let opening = subject.opening("Pareto", &format!("{extent} {winner}{unused}"));

    let [first, second] = [0, 1].map(|k| format!("error of {}", subject.criteria[k]));
    let mut table = Table::new(["vertex", &first, "", &second, ""]);
    let [alphas, betas] = [0, 1].map(|k| {
        let errors = Vec::from_iter(vertices.iter().map(|vertex| vertex.errors()[k].clone()));
        let cells = number::columns(&errors).into_iter().zip(&errors);
        Vec::from_iter(cells.map(|([_, exact], error)| [number::factor(error), exact]))
    });
    for (k, cells) in alphas.into_iter().zip(betas).enumerate() {
        table.row([(k + 1).to_string()].into_iter().chain(cells.0).chain(cells.1));
    }
    let meaning = if vertices.len() == 1 {
        "Both are as small as they can be."
    } else {
        "On the front neither can fall unless the other rises. Between two vertices, the weighted \
         geometric means of their scores give every other point of it."
    };
    let errors = Section::new("Front")
        .figure(html::pareto_front(front, criteria))
        .table(table)
        .paragraph(format!(
            "An error is the largest factor by which the scores miss a judgment of that criterion. \
             {meaning}"
        ));

    let scored =
        vertices.iter().zip(1..).map(|(it, k)| (format!("vertex {k}"), it.rating().least_scores()));
    let columns: Vec<_> = scored.collect();
    let scores =
        with_tables(Section::new("Scores"), "alternative", &subject.alternatives, &columns);
    let open = vertices.iter().zip(1..).filter(|(vertex, _)| !vertex.rating().is_unique());
    let open: Vec<String> = open.map(|(_, k): (_, usize)| k.to_string()).collect();
    let scores = scores.paragraph(match &open[..] {
        [] => "No other scores have the errors of a vertex, apart from their scale.".to_owned(),
        _ => format!(
            "At {} {} other scores have the same errors; those shown are the least differentiating.",
            if open.len() == 1 { "vertex" } else { "vertices" },
            names::list(&open, "and")
        ),
    });
    vec![opening, errors, scores, footnote()]
}

//! The report of the weighted method.

use super::{
    subject::{Medium, Subject},
    vectors::{Column, with_tables},
};
use crate::{
    html, names, number,
    rating::{RatingReport, footnote},
    section::Section,
};
use maxtimes_core::{Semifield, Vector};
use maxtimes_solvers::criteria::{Outcome, Weighted};

const METHOD: &str = "The weights scale each criterion's error; this is not AHP's weighted sum.";

/// One weight vector and the scores shown for it. The least and a most differentiating weight
/// vector can be the same, and then make one case.
struct Case<'a> {
    title: String,
    outcome: &'a Outcome,
    scores: Vec<Column<'a>>,
}

pub(super) fn weighted(subject: &Subject, result: &Weighted, medium: Medium) -> Vec<Section> {
    let cases = cases(result);
    let mut sections = vec![subject.opening("weighted", &winner(subject, result))];
    sections.push(weights(subject, result, &cases));
    for case in &cases {
        sections.push(outcome(subject, case, cases.len() == 1));
        if medium == Medium::Page {
            let report = RatingReport::new(case.outcome.stage().rating());
            sections.extend(html::illustrated(&report).into_iter().take(1));
        }
    }
    sections.push(Section::new("").paragraph(METHOD));
    sections.push(footnote());
    sections
}

fn cases(result: &Weighted) -> Vec<Case<'_>> {
    let least = result.least();
    let scores = titled("least", least.scores());
    let mut cases = vec![Case { title: "least".to_owned(), outcome: least, scores }];
    for (k, outcome) in result.most().iter().enumerate() {
        let title = numbered("most", k, result.most().len());
        let scores = titled("most", outcome.scores());
        if outcome.weights() != least.weights() {
            cases.push(Case { title, outcome, scores });
        } else if outcome.stage().rating().is_unique() {
            cases[0].scores[0].0 = "score".to_owned();
        } else {
            cases[0].scores.extend(scores);
        }
    }
    cases
}

fn titled<'a>(word: &str, vectors: &'a [Vector]) -> Vec<Column<'a>> {
    vectors.iter().enumerate().map(|(k, x)| (numbered(word, k, vectors.len()), x)).collect()
}

fn numbered(word: &str, k: usize, total: usize) -> String {
    if total == 1 { word.to_owned() } else { format!("{word} {}", k + 1) }
}

fn winner(subject: &Subject, result: &Weighted) -> String {
    let (standing, in_all) = (result.standing(), result.standing_in_all_optima());
    let winner = subject.winner(&standing, "in every solution shown");
    match subject.list(standing.winners(), in_all.winners(), "or").as_str() {
        "" => winner,
        unsure => format!(
            "{winner} That is not certain. Other scores that fit as well put {unsure} lower."
        ),
    }
}

fn weights(subject: &Subject, result: &Weighted, cases: &[Case<'_>]) -> Section {
    let criteria = result.criteria();
    let title =
        |case: &Case<'_>| if cases.len() == 1 { "weight".into() } else { case.title.clone() };
    let columns: Vec<_> = cases.iter().map(|case| (title(case), case.outcome.weights())).collect();
    let mut section =
        with_tables(Section::new("Weights"), "criterion", &subject.criteria, &columns);
    if !criteria.lambda().is_one() {
        let cycle = criteria.critical_cycle().iter().map(|&k| &subject.criteria[k]);
        section = section.paragraph(format!(
            "The comparisons of the criteria have the error {}, set by the cycle through {}.",
            number::equation("λ", criteria.lambda()),
            names::list(cycle, "and")
        ));
    }
    if criteria.is_unique() {
        return section;
    }
    section.paragraph(
        "The weights are not unique, and the outcome depends on them. The least and the most \
         differentiating ones are followed below; others fit the comparisons just as well.",
    )
}

fn outcome(subject: &Subject, case: &Case<'_>, alone: bool) -> Section {
    let heading = if alone {
        "Outcome".to_owned()
    } else {
        format!("Outcome for the weights “{}”", case.title)
    };
    let (stage, names) = (case.outcome.stage(), &subject.alternatives);
    let section = with_tables(Section::new(heading), "alternative", names, &case.scores);
    let rating = stage.rating();
    let choice = if rating.is_unique() {
        "These are the only best-fitting scores for these weights."
    } else {
        "Many scores fit equally well; “least” keeps top and bottom closest, and “most” sets them \
         furthest apart."
    };
    let section = section
        .paragraph(format!("{choice} The largest of the criteria's errors, each times its weight:"))
        .lines(vec![number::equation("λ", rating.lambda())]);
    subject.with_causes(section, "It", stage)
}

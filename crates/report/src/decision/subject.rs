//! What the reports of all methods share.

use crate::{
    names,
    number::{self, count},
    section::{MOST_LINES, Section},
    table::Table,
};
use maxtimes_core::Semifield;
use maxtimes_solvers::criteria::{Criteria, Stage, Standing};

/// Where a report is shown; only a page has pictures.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Terminal,
    Page,
}

/// A problem with its criteria and alternatives named for showing.
pub(super) struct Subject {
    pub(super) criteria: Vec<String>,
    pub(super) alternatives: Vec<String>,
    bounded: bool,
}

impl Subject {
    pub(super) fn of(problem: &Criteria) -> Self {
        Self {
            criteria: names::shown(problem.names(), names::USUAL_WIDTH),
            alternatives: names::shown(problem.labels(), names::USUAL_WIDTH),
            bounded: problem.bounds().is_some(),
        }
    }

    pub(super) fn opening(&self, method: &str, winner: &str) -> Section {
        let criteria = match self.criteria.len() {
            1 => "1 criterion".to_owned(),
            many => format!("{many} criteria"),
        };
        Section::new("").paragraph(format!(
            "{}, {criteria}{}, by the {method} method. {winner}",
            count(self.alternatives.len(), "alternative"),
            if self.bounded { ", under bounds" } else { "" },
        ))
    }

    /// The names of those in `all` but not in `except`.
    pub(super) fn list(&self, all: &[usize], except: &[usize], last: &str) -> String {
        let listed = all.iter().filter(|i| !except.contains(i));
        names::list(listed.map(|&i| &self.alternatives[i]), last)
    }

    /// A sentence on who comes first in the solutions that `place` names.
    pub(super) fn winner(&self, standing: &Standing, place: &str) -> String {
        let winners = standing.winners();
        let others = self.list(standing.contenders(), winners, "or");
        if winners.is_empty() {
            return format!(
                "No winner is certain: depending on the solution, {others} comes first."
            );
        }
        let verb = if winners.len() == 1 { "comes first" } else { "share first place" };
        let level =
            if others.is_empty() { others } else { format!("; in some, {others} is level") };
        format!("{} {verb} {place}{level}.", self.list(winners, &[], "and"))
    }

    /// Adds the judgments and bounds that set a stage's error, after the words `lead`.
    pub(super) fn with_causes(&self, section: Section, lead: &str, stage: &Stage) -> Section {
        let (causes, scores) = (stage.causes(), stage.rating().least_scores());
        if causes.is_empty() {
            return section;
        }
        let mut table = Table::new(["criterion", "judgment", "given", "fitted"]);
        for cause in causes.iter().take(MOST_LINES) {
            let ((i, j), given) = (cause.arc(), number::judgment(cause.value()));
            let (source, given) = match cause.criterion() {
                Some(k) => (self.criteria[k].clone(), given),
                None => ("(a bound)".to_owned(), format!("at least {given}")),
            };
            let pair = format!("{} over {}", self.alternatives[i], self.alternatives[j]);
            // Along a critical cycle, all optimal vectors have the same ratios.
            table.row([source, pair, given, number::decimal(&scores[i].over(&scores[j]))]);
        }
        let section = section.paragraph(format!("{lead} is forced by this cycle:")).table(table);
        match causes.len().saturating_sub(MOST_LINES) {
            0 => section,
            more => section.lines(vec![format!("… and {more} more; --json lists them")]),
        }
    }
}

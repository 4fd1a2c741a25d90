//! What an audit found.

use super::{
    fault::{Fault, FaultKind},
    question::Question,
    tag::Tag,
};
use crate::check::{Key, Options, Report, report::Real};
use maxtimes_core::Algebra;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};

/// The result of [`Suite::run`](super::Suite::run).
#[derive(Clone, Debug)]
#[must_use = "a wrong program is an audit that has not passed"]
#[non_exhaustive]
pub struct Audit {
    /// The algebra of the cases.
    pub algebra: Algebra,
    /// The tolerance and the precision that were applied.
    pub options: Options,
    /// The number of cases in the suite; more than `cases.run` if they ended early.
    pub planned: usize,
    /// The number of cases that were drawn again, as they had no answer that floats can hold.
    pub redrawn: usize,
    /// All the cases that were put.
    pub cases: Tally,
    /// The most rows or columns in any of them.
    pub largest_size: usize,
    pub(super) keys: BTreeMap<(Key, String), Tally>,
    /// The cases that had each tag.
    pub tags: BTreeMap<Tag, Tally>,
    /// The number of answers with generators that could be left out.
    pub warnings: usize,
    /// Keys of the replies that were not judged, at most twenty.
    pub ignored_keys: BTreeSet<String>,
    /// The first failure of each kind.
    pub failures: Vec<Counterexample>,
    /// Whether the audit was stopped, in its cases or in shrinking.
    pub interrupted: bool,
}

impl Audit {
    pub(super) fn new(algebra: Algebra, options: Options, planned: usize) -> Self {
        Self {
            algebra,
            options,
            planned,
            redrawn: 0,
            cases: Tally::default(),
            largest_size: 0,
            keys: BTreeMap::new(),
            tags: BTreeMap::new(),
            warnings: 0,
            ignored_keys: BTreeSet::new(),
            failures: Vec::new(),
            interrupted: false,
        }
    }

    /// Whether every case was answered, and rightly.
    pub fn passed(&self) -> bool {
        self.failures.is_empty() && !self.interrupted
    }

    /// For each answer's name, the cases whose reply had it, and those in which it was wrong.
    pub fn answers(&self) -> impl Iterator<Item = (&str, &Tally)> {
        self.keys.iter().map(|((_, name), tally)| (name.as_str(), tally))
    }

    pub(super) fn record(&mut self, case: &Question, response: Response) {
        let symptom = response.symptom();
        let findings =
            if let Response::Judged(report) = &response { report.findings() } else { &[] };
        let mut worst: f64 = 0.0;
        for finding in findings {
            self.keys
                .entry((finding.key(), finding.name().to_owned()))
                .or_default()
                .add(finding.passed(), finding.deviation());
            self.warnings += usize::from(finding.has_warning());
            worst = worst.max(finding.deviation());
        }
        let sizes = case.givens().iter().map(|given| given.exact().shape());
        self.largest_size = sizes.fold(self.largest_size, |most, (m, n)| most.max(m).max(n));
        self.cases.add(symptom.is_none(), worst);
        for tag in &case.tags {
            self.tags.entry(*tag).or_default().add(symptom.is_none(), worst);
        }
        if symptom.is_some() && self.failures.iter().all(|old| old.response.symptom() != symptom) {
            let (original, shrunk) = (case.clone(), case.clone());
            self.failures.push(Counterexample { original, shrunk, response, recurs_alone: false });
        }
    }
}

/// A count of cases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// How many were put.
    pub run: usize,
    /// How many of them failed.
    pub failed: usize,
    /// The largest [`deviation`](crate::check::Finding::deviation) in their answers.
    #[serde(serialize_with = "write_real")]
    pub worst: f64,
}

fn write_real<W: serde::Serializer>(value: &f64, serializer: W) -> Result<W::Ok, W::Error> {
    Real(*value).serialize(serializer)
}

impl Tally {
    fn add(&mut self, passed: bool, deviation: f64) {
        self.run += 1;
        self.failed += usize::from(!passed);
        self.worst = self.worst.max(deviation);
    }
}

/// A case that failed, and the smallest one found that fails in the same way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The case as it was drawn.
    pub original: Question,
    /// The shrunk case, or else the same one.
    pub shrunk: Question,
    /// What the program did with `shrunk`.
    pub response: Response,
    /// Whether a newly started program was seen to fail on `shrunk` alone. This is not tried after
    /// silence or a flood.
    pub recurs_alone: bool,
}

/// What a program did with one case.
#[derive(Clone, Debug)]
pub enum Response {
    /// It answered, rightly or not.
    Judged(Report),
    /// It gave no answer.
    Fault(Fault),
}

/// Failures with one symptom count as one kind.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Symptom {
    /// The first key that is wrong, as the later ones are usually derived from it, and whether its
    /// error is finite: a NaN and a near miss seldom have one cause.
    Wrong(String, bool),
    Fault(FaultKind),
}

impl Response {
    pub(super) fn symptom(&self) -> Option<Symptom> {
        match self {
            Self::Fault(fault) => Some(Symptom::Fault(fault.kind)),
            Self::Judged(report) => {
                let wrong = report.findings().iter().find(|finding| !finding.passed());
                wrong.map(|finding| {
                    Symptom::Wrong(finding.name().to_owned(), finding.deviation().is_finite())
                })
            }
        }
    }

    /// Whether the program is out of step, so that further cases would tell nothing.
    pub(super) fn is_fatal(&self) -> bool {
        matches!(self, Self::Fault(fault) if fault.kind != FaultKind::Error)
    }

    /// Whether seeing this again could take the whole time limit.
    pub(super) fn is_slow(&self) -> bool {
        matches!(self, Self::Fault(Fault { kind: FaultKind::Silence | FaultKind::Flood, .. }))
    }
}

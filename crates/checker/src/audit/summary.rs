//! What an audit found.

use super::{Case, Fault, FaultKind, Tag};
use crate::check::{Key, Report, report::Real};
use maxtimes_core::{Matrix, Radical, Semifield};
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};

/// The result of an audit.
#[derive(Clone, Debug)]
#[must_use = "a wrong program is a summary that has not passed"]
#[non_exhaustive]
pub struct Summary<S = Radical> {
    /// The number of cases in the suite; more than `cases.run` if a fault ended them early.
    pub planned: usize,
    /// All the cases that were put.
    pub cases: Tally,
    /// The cases whose answer had each key, and those in which that key was wrong.
    pub keys: BTreeMap<Key, Tally>,
    /// The cases that had each tag.
    pub tags: BTreeMap<Tag, Tally>,
    /// The number of answers with generators that could be left out.
    pub warnings: usize,
    /// Keys of the answers that were not judged, at most twenty.
    pub ignored_keys: BTreeSet<String>,
    /// The first failure of each kind.
    pub failures: Vec<Failure<S>>,
}

impl<S: Semifield> Summary<S> {
    pub(super) fn new(planned: usize) -> Self {
        Self {
            planned,
            cases: Tally::default(),
            keys: BTreeMap::new(),
            tags: BTreeMap::new(),
            warnings: 0,
            ignored_keys: BTreeSet::new(),
            failures: Vec::new(),
        }
    }

    /// Whether every case was answered, and rightly.
    pub fn passed(&self) -> bool {
        self.failures.is_empty()
    }

    pub(super) fn record(&mut self, case: &Case<S>, response: Response) {
        let symptom = response.symptom();
        let findings =
            if let Response::Judged(report) = &response { report.findings() } else { &[] };
        let mut worst: f64 = 0.0;
        for finding in findings {
            self.keys.entry(finding.key()).or_default().add(finding.passed(), finding.deviation());
            self.warnings += usize::from(finding.has_warning());
            worst = worst.max(finding.deviation());
        }
        self.cases.add(symptom.is_none(), worst);
        for tag in &case.tags {
            self.tags.entry(*tag).or_default().add(symptom.is_none(), worst);
        }
        if symptom.is_some() && self.failures.iter().all(|old| old.response.symptom() != symptom) {
            let (case, matrix) = (case.clone(), case.matrix.clone());
            self.failures.push(Failure { case, matrix, response, recurs_alone: false });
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

/// A case that failed, and the smallest matrix found that fails in the same way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure<S = Radical> {
    /// The case as it was drawn.
    pub case: Case<S>,
    /// The shrunk matrix, or else that of the case.
    pub matrix: Matrix<S>,
    /// What the program did with `matrix`.
    pub response: Response,
    /// Whether a newly started program was seen to fail on `matrix` alone. This is not tried after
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
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symptom {
    /// The first key that is wrong, as the later ones are usually derived from it, and whether its
    /// error is finite: a NaN and a near miss seldom have one cause.
    Wrong(Key, bool),
    Fault(FaultKind),
}

impl Response {
    pub(super) fn symptom(&self) -> Option<Symptom> {
        match self {
            Self::Fault(fault) => Some(Symptom::Fault(fault.kind)),
            Self::Judged(report) => {
                let wrong = report.findings().iter().find(|finding| !finding.passed());
                wrong.map(|finding| Symptom::Wrong(finding.key(), finding.deviation().is_finite()))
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

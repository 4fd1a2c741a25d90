//! The notes and failures of many matrices, of which standard error gets only the first few.

use crate::{failure::Failure, output};
use maxtimes_report::number::count;
use std::fmt::Display;

const MOST_MESSAGES: usize = 20;

pub(super) struct Tally {
    /// What messages call the file.
    name: String,
    notes: usize,
    failures: usize,
    bad_input: bool,
}

impl Tally {
    pub(super) fn new(name: String) -> Self {
        Self { name, notes: 0, failures: 0, bad_input: false }
    }

    pub(super) fn note(&mut self, place: impl Display, note: &str) {
        self.notes += 1;
        if self.notes <= MOST_MESSAGES {
            output::note(format_args!("{}: {place}: {note}", self.name));
        }
    }

    pub(super) fn fail(&mut self, place: impl Display, failure: &Failure) {
        self.failures += 1;
        self.bad_input |= matches!(failure, Failure::Input(_));
        if self.failures <= MOST_MESSAGES {
            output::error(format_args!("{}: {place}: {}", self.name, failure.message()));
        }
    }

    /// `all` counts what was read, and `fate` says what became of those that failed.
    pub(super) fn finish(self, all: &str, fate: &str) -> Result<(), Failure> {
        let name = self.name;
        if self.notes > MOST_MESSAGES {
            let rest = count(self.notes - MOST_MESSAGES, "more note");
            output::note(format_args!("{name}: {rest} on later lines"));
        }
        let summary = format!("{name}: {} of {all} {fate}", self.failures);
        match self.failures {
            0 => Ok(()),
            _ if self.bad_input => Err(Failure::Input(summary)),
            _ => Err(Failure::Limit(summary)),
        }
    }
}

//! The notes and failures of many matrices, of which standard error gets only the first few.

use crate::{failure::Failure, output};
use maxtimes_report::number::count;
use std::fmt::Display;

const MOST_MESSAGES: usize = 20;

pub(super) struct Tally {
    /// What messages call the file.
    name: String,
    /// How many matrices have had their notes shown, and the place of the last.
    shown: (usize, String),
    notes_not_shown: usize,
    failures: usize,
    bad_input: bool,
}

impl Tally {
    pub(super) fn new(name: String) -> Self {
        Self { name, shown: Default::default(), notes_not_shown: 0, failures: 0, bad_input: false }
    }

    /// A matrix has all of its notes shown or none, since any one may be about a changed judgment.
    pub(super) fn note(&mut self, place: impl Display, note: &str) {
        if self.shown.0 <= MOST_MESSAGES {
            let place = place.to_string();
            self.shown = (self.shown.0 + usize::from(place != self.shown.1), place);
        }
        if self.shown.0 <= MOST_MESSAGES {
            output::note(format_args!("{}: {place}: {note}", self.name));
        } else {
            self.notes_not_shown += 1;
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
        if self.notes_not_shown > 0 {
            let rest = count(self.notes_not_shown, "more note");
            output::note(format_args!("{name}: {rest} on later matrices"));
        }
        let summary = format!("{name}: {} of {all} {fate}", self.failures);
        match self.failures {
            0 => Ok(()),
            _ if self.bad_input => Err(Failure::Input(summary)),
            _ => Err(Failure::Limit(summary)),
        }
    }
}

//! The one list of names that all parts of a problem must agree with.

use crate::{
    error::{Result, refusal, refuse},
    names::{match_names, refuse_repeats},
    wording::counted,
};

pub(super) struct Roster {
    /// What the names are of, in the plural.
    what: &'static str,
    /// The part that gave them.
    origin: String,
    pub(super) names: Vec<String>,
}

impl Roster {
    pub(super) fn new(what: &'static str) -> Self {
        Self { what, origin: String::new(), names: Vec::new() }
    }

    /// Takes the names of the first part that has any.
    pub(super) fn consult(&mut self, place: &str, names: Option<Vec<String>>) -> Result<()> {
        let Some(names) = names else { return Ok(()) };
        refuse_repeats(&names, self.what).map_err(|error| error.at(place))?;
        if names.is_empty() || names.iter().any(String::is_empty) {
            return Err(refusal!(Names, "a name is missing").at(place));
        }
        if self.names.is_empty() {
            (self.origin, self.names) = (place.to_owned(), names);
        }
        Ok(())
    }

    /// The names, which are the numbers up to the size of this part if no part had any.
    pub(super) fn settle(&mut self, place: &str, size: usize) -> Vec<String> {
        if self.names.is_empty() {
            self.origin = place.to_owned();
            self.names = (1..=size).map(|number| number.to_string()).collect();
        }
        self.names.clone()
    }

    /// Where each of the roster's names stands in a part of this size.
    pub(super) fn order(
        &self,
        place: &str,
        names: Option<&[String]>,
        size: usize,
    ) -> Result<Vec<usize>> {
        let Self { what, origin, .. } = self;
        if size != self.names.len() {
            let size = if size == 1 {
                counted(1, if *what == "criteria" { "criterion" } else { "alternative" })
            } else {
                format!("{size} {what}")
            };
            refuse!(Shape, "{place} has {size}, but {origin} has {}", self.names.len());
        }
        let Some(names) = names else { return Ok((0..size).collect()) };
        match_names(names, &self.names)
            .map_err(|error| error.at(format_args!("{place}, beside {origin}")))
    }
}

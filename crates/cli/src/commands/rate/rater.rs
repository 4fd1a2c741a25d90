//! What is done with each matrix, whether it comes alone, in a batch or as one of a file's many.

use super::Args;
use crate::{failure::Failure, input, output};
use maxtimes_core::Limits;
use maxtimes_report::{
    rated::{Rated, Source},
    rater::{self, Judgments},
};
use serde::Serialize;
use std::io::Write;

pub(super) struct Rater<'a> {
    args: &'a Args,
    shared: rater::Rater,
}

impl<'a> Rater<'a> {
    pub(super) fn new(args: &'a Args, limits: &Limits) -> Result<Self, Failure> {
        let bounds = match &args.bounds {
            Some(path) => Some((input::name(path), input::read_bytes(path)?)),
            None => None,
        };
        let random_index = args.random_index.clone().or(args.classical.then(Default::default));
        let (options, limits) = (args.input.options(limits), *limits);
        Ok(Self { args, shared: rater::Rater { bounds, random_index, options, limits } })
    }

    pub(super) fn rate(
        &self,
        judgments: Judgments,
        note: &mut dyn FnMut(String),
    ) -> Result<Rated, Failure> {
        let rated = self.shared.rate(judgments, &mut |name, message| {
            note(format!("{name}: {}", input::worded(message)));
        })?;
        rated.note().map(str::to_owned).into_iter().for_each(note);
        Ok(rated)
    }

    /// Writes one line of JSON, or nothing if its record cannot be made.
    pub(super) fn write(
        &self,
        out: &mut impl Write,
        rated: &Rated,
        source: Option<&Source>,
    ) -> Result<(), Failure> {
        let notation = output::notation(self.args.float);
        Ok(output::write_json(
            out,
            &rated.record(notation, self.args.full, source, &self.shared.limits)?,
        )?)
    }
}

/// Writes the line that stands for a matrix that could not be rated, with `key` for its place.
pub(super) fn write_failure(
    json: &mut Vec<u8>,
    failure: &Failure,
    key: &str,
    place: impl Serialize,
) {
    let record = serde_json::json!({
        "format": "maxtimes/error/1",
        key: place,
        "error": failure.message(),
        "exit": failure.exit_code(),
    });
    output::write_json(json, &record).expect("memory takes any JSON value");
}

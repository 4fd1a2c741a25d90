//! What is done with each matrix, whether it comes alone, in a batch or as one of a file's many.

use super::Args;
use crate::{failure::Failure, input, output};
use maxtimes_core::{ComparisonMatrix, Limits, Matrix};
use maxtimes_formats::{self as formats, Options};
use maxtimes_report::rated::{Rated, Source};
use maxtimes_solvers::{rate, rate_bounded};
use serde::Serialize;
use std::io::Write;

pub(super) struct Rater<'a> {
    args: &'a Args,
    limits: &'a Limits,
    /// The file's name and bytes. Bounds name the alternatives, and those can differ by matrix.
    bounds: Option<(String, Vec<u8>, Options)>,
}

impl<'a> Rater<'a> {
    pub(super) fn new(args: &'a Args, limits: &'a Limits) -> Result<Self, Failure> {
        let options = || args.input.options(limits).for_another_file();
        let bounds = match &args.bounds {
            Some(path) => Some((input::name(path), input::read_bytes(path)?, options())),
            None => None,
        };
        Ok(Self { args, limits, bounds })
    }

    /// `typed` holds the judgments before any that are not reciprocal became A ⊕ A⁻.
    pub(super) fn rate(
        &self,
        judgments: &ComparisonMatrix,
        typed: &Matrix,
        note: &mut dyn FnMut(String),
    ) -> Result<Rated, Failure> {
        let rating = match &self.bounds {
            None => rate(judgments),
            Some((name, bytes, options)) => {
                let bounds = formats::read_bounds(bytes, judgments.labels(), options)
                    .map_err(|error| input::failure(&error).at(name))?;
                bounds
                    .messages()
                    .iter()
                    .for_each(|text| note(format!("{name}: {}", input::worded(text))));
                rate_bounded(judgments, bounds.value()).map_err(|error| {
                    Failure::under_bounds(&error, judgments.labels(), bounds.value()).at(name)
                })?
            }
        };
        let random_index =
            self.args.random_index.clone().or(self.args.classical.then(Default::default));
        let rated = Rated::new(rating, typed, random_index.as_ref(), self.limits)?;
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
        Ok(output::write_json(out, &rated.record(notation, self.args.full, source, self.limits)?)?)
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

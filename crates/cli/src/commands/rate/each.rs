//! `maxtimes rate --each` and `--group`: every matrix of a file, one by one or combined.

use super::{
    Args,
    rater::{Rater, write_failure},
    tally::Tally,
};
use crate::{
    failure::Failure,
    input,
    output::{self, Progress},
};
use maxtimes_core::{Limits, parallel};
use maxtimes_formats::Found;
use maxtimes_report::{
    csv,
    each::{self, Entry, Summary},
    rated::Source,
    rater::{self, Judgments},
};
use maxtimes_solvers::classical::Group;
use std::io::Write;

/// How many matrices are rated before their lines are written.
const ROUND: usize = 2048;

/// What became of one matrix.
struct Reply {
    json: Vec<u8>,
    rows: Vec<csv::Row>,
    notes: Vec<String>,
    /// No summary is made for JSON or CSV.
    summary: Result<Option<Summary>, Failure>,
}

pub(super) fn run(args: &Args, limits: &Limits) -> Result<(), Failure> {
    let matrices = args.input.each(&args.file, limits)?;
    let rater = Rater::new(args, limits)?;
    let progress = Progress::counter("rated", Some(matrices.len() as u64));
    let (mut tally, mut entries) = (Tally::new(input::name(&args.file)), Vec::new());
    let mut table = Vec::new();
    for round in matrices.chunks(ROUND) {
        let replies: Vec<Reply> =
            parallel::map(true, round.len(), |k| reply(&round[k], &rater, args, limits));
        output::stream(|out| {
            Ok(replies.iter().try_for_each(|reply| out.write_all(&reply.json))?)
        })?;
        for (found, Reply { rows, notes, summary, .. }) in round.iter().zip(replies) {
            table.extend(rows);
            notes.iter().for_each(|note| tally.note(found, note));
            let summary = summary.inspect_err(|failure| tally.fail(found, failure));
            if let Some(summary) =
                summary.map_err(|failure| failure.message().to_owned()).transpose()
            {
                entries.push(Entry {
                    place: found.to_string(),
                    name: found.name().map(str::to_owned),
                    summary,
                });
            }
        }
        progress.advance(round.len() as u64);
    }
    drop(progress);
    if args.csv {
        output::print(&csv::text(table, true, args.is_classical()))?;
    } else if !args.wants_json() {
        output::print(&each::text(&entries, args.bounds.is_some()))?;
    }
    tally.finish(&counted(matrices.len()), "could not be rated")
}

fn reply(found: &Found, rater: &Rater, args: &Args, limits: &Limits) -> Reply {
    let source = Source { sheet: found.sheet(), range: found.range(), name: found.name() };
    let (mut json, mut rows, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    let summary = found.reading().map_err(input::failure).and_then(|reading| {
        notes.extend(reading.messages().iter().map(input::worded));
        let rated = rater.rate(reading.clone().into_judgments(), &mut |note| notes.push(note))?;
        if args.wants_json() {
            return rater.write(&mut json, &rated, Some(&source)).map(|()| None);
        } else if args.csv {
            rows = rated.rows(Some(&source), limits)?;
            return Ok(None);
        }
        Ok(Some(Summary::new(&rated, limits)?))
    });
    if let Some(failure) = summary.as_ref().err().filter(|_| args.wants_json()) {
        write_failure(&mut json, failure, "source", &source);
    }
    Reply { json, rows, notes, summary }
}

/// The matrices of a file as one, and the failure to end with if some could not be read.
pub(super) fn combined(
    args: &Args,
    group: Group,
    limits: &Limits,
) -> Result<(Judgments, Result<(), Failure>), Failure> {
    let (name, matrices) = (input::name(&args.file), args.input.each(&args.file, limits)?);
    let mut tally = Tally::new(name.clone());
    for found in &matrices {
        match found.reading() {
            Ok(reading) => {
                reading.messages().iter().for_each(|note| tally.note(found, &input::worded(note)))
            }
            Err(error) => tally.fail(found, &input::failure(error)),
        }
    }
    let outcome =
        tally.finish(&counted(matrices.len()), "could not be read, and had no part in the group");
    let members: Vec<&Found> = matrices.iter().filter(|found| found.reading().is_ok()).collect();
    if members.is_empty() {
        return Err(outcome.err().unwrap_or(Failure::Input(format!("{name}: there is no matrix"))));
    }
    let judgments = rater::combined(&matrices, group, limits).map_err(|error| error.at(&name))?;
    output::note(format_args!(
        "{name}: combined {}: {}",
        counted(members.len()),
        each::roll(&members)
    ));
    Ok((judgments, outcome))
}

fn counted(matrices: usize) -> String {
    format!("{matrices} {}", if matrices == 1 { "matrix" } else { "matrices" })
}

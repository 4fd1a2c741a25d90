//! `maxtimes reproduce`.

use crate::{
    failure::{Failure, Outcome, unless_unread},
    input,
    output::{self, BAD, GOOD, HEADING, Progress, WARNING, visible},
    report::number::count,
};
use maxtimes_checker::claims::{self, ClaimsError, Discrepancy, Options, Report, Verdict};
use maxtimes_core::Limits;
use serde::Serialize;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Check published results, line by line, from .claims files
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Claims files, folders to search for *.claims, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  maxtimes reproduce paper-examples
  echo 'claim \"radius\": radius([1 4; 1/2 1]) ~ 1.414' | maxtimes reproduce -

Exits with 1 if a claim is false or an erratum is true. docs/claims.md describes the language.";

#[derive(Serialize)]
struct Checked {
    path: String,
    #[serde(flatten)]
    report: Report,
}

#[derive(Serialize)]
struct Record<'a> {
    format: &'static str,
    verdict: &'static str,
    passed: usize,
    failed: usize,
    files: &'a [Checked],
}

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let paths = self.paths.iter().map(|path| files_in(path)).collect::<Result<Vec<_>, _>>()?;
        let (mut files, mut failures) = (Vec::new(), Vec::new());
        for path in paths.iter().flatten() {
            match check(path, limits) {
                Ok(file) => {
                    if !self.json {
                        unless_unread(output::print(&listing(&file)))?;
                    }
                    files.push(file);
                }
                Err(failure) => failures.push(failure),
            }
        }
        let verdicts: Vec<_> = files.iter().flat_map(|file| file.report.verdicts()).collect();
        let failed = verdicts.iter().filter(|verdict| !verdict.passed()).count();
        if !self.json && !files.is_empty() {
            unless_unread(output::print(&summary(&verdicts, failures.len())))?;
        }
        // The last failure sets the exit code, and bad input outranks a limit.
        failures.sort_by_key(|failure| std::cmp::Reverse(failure.exit_code()));
        if let Some(last) = failures.pop() {
            failures.iter().for_each(|failure| output::error(failure.message()));
            return Err(last);
        }
        if self.json {
            unless_unread(output::print_json(&Record {
                format: "maxtimes/reproduction/1",
                verdict: if failed == 0 { "pass" } else { "fail" },
                passed: verdicts.len() - failed,
                failed,
                files: &files,
            }))?;
        }
        Ok(if failed == 0 { Outcome::Holds } else { Outcome::False })
    }
}

/// The path itself or, for a folder, every claims file below it in the order of the names.
fn files_in(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    if path == Path::new("-") || !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    for entry in WalkDir::new(path).sort_by_file_name() {
        let entry = entry.map_err(|error| Failure::Input(error.to_string()))?.into_path();
        let is_claims = entry.extension().is_some_and(|end| end.eq_ignore_ascii_case("claims"));
        if is_claims && !entry.is_dir() {
            files.push(entry);
        }
    }
    if files.is_empty() {
        return Err(Failure::Input(format!("{} holds no .claims file", path.display())));
    }
    Ok(files)
}

fn check(path: &Path, limits: &Limits) -> Result<Checked, Failure> {
    let (name, source) = (input::name(path), read_source(path)?);
    let folder = path.parent().unwrap_or(Path::new(""));
    let options = Options::default().with_limits(*limits).with_folder(folder);
    let _progress = Progress::spinner(&name);
    let report = claims::reproduce(&source, &options).map_err(|error| located(&error, &name))?;
    report.notes().iter().for_each(output::note);
    Ok(Checked { path: name, report })
}

pub(super) fn read_source(path: &Path) -> Result<String, Failure> {
    String::from_utf8(input::read_bytes(path)?).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = valid.split(|byte| *byte == b'\n').count();
        Failure::Input(format!(
            "{}:{line}: this is not UTF-8; save the file as UTF-8",
            input::name(path)
        ))
    })
}

/// The error in the form `file:line:column: cause`, above the line of the source.
pub(super) fn located(error: &ClaimsError, name: &str) -> Failure {
    let place = format!("{name}:{}:{}", error.line(), error.column());
    let mut failure = Failure::new(error.message(), error.limit()).at(place);
    if let Failure::Input(message) | Failure::Limit(message) = &mut failure {
        *message += &format!("\n{}", error.excerpt());
    }
    failure
}

fn listing(file: &Checked) -> String {
    let verdicts = file.report.verdicts();
    let width = verdicts.last().map_or(0, |last| last.line().to_string().len());
    let mut text = format!("{HEADING}{}{HEADING:#}\n", visible(&file.path));
    for verdict in verdicts {
        let (style, word, remark) = match (verdict.is_erratum(), verdict.discrepancy()) {
            (false, None) => (GOOD, "true", String::new()),
            (false, Some(why)) => (BAD, "FALSE", format!(": {}", why.summary())),
            (true, Some(why)) => (WARNING, "erratum", format!(": {}", why.summary())),
            (true, None) => (BAD, "FAILED", ": recorded as an erratum, but true".to_owned()),
        };
        let title = visible(&format!("{}{remark}", verdict.title()));
        text += &format!("  {:>width$}  {style}{word:7}{style:#}  {title}\n", verdict.line());
        for detail in
            verdict.discrepancy().filter(|_| !verdict.passed()).into_iter().flat_map(details)
        {
            text += &format!("{:indent$}{}\n", "", visible(&detail), indent = width + 15);
        }
    }
    text + "\n"
}

/// The lines that follow a discrepancy's summary.
pub(super) fn details(why: &Discrepancy) -> impl Iterator<Item = String> {
    let parts =
        [("exact:  ", why.exact()), ("claimed:", why.claimed()), ("likely slip:", why.slip())];
    parts.into_iter().filter_map(|(label, part)| Some(format!("{label} {}", part?)))
}

fn summary(verdicts: &[&Verdict], unchecked: usize) -> String {
    let tally = |erratum: bool, passed: bool| {
        verdicts.iter().filter(|it| it.is_erratum() == erratum && it.passed() == passed).count()
    };
    let errata = |amount| format!("{amount} {}", if amount == 1 { "erratum" } else { "errata" });
    let mut parts = vec![format!("{} true", count(tally(false, true), "claim"))];
    parts.push(format!("{} false", tally(false, false)));
    for (amount, ending) in
        [(tally(true, true), "confirmed"), (tally(true, false), "not confirmed")]
    {
        if amount > 0 {
            parts.push(format!("{} {ending}", errata(amount)));
        }
    }
    if unchecked > 0 {
        parts.push(format!("{} not checked", count(unchecked, "file")));
    }
    let style = if unchecked == 0 && verdicts.iter().all(|it| it.passed()) { GOOD } else { BAD };
    format!("{style}{}{style:#}\n", parts.join(", "))
}

//! `maxtimes reproduce`.

use crate::{
    failure::{Failure, Outcome, unless_unread},
    input,
    output::{self, Progress},
};
use maxtimes_checker::claims::{self, Options};
use maxtimes_core::{Algebra, Limits, sorting};
use maxtimes_report::{
    refusal::Refusal,
    verdicts::{Checked, listing, record, summary},
};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Check published results, line by line, from .claims files
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Claims files, folders to search for *.claims, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The algebra of files without an `algebra` line [default: max-times]
    #[arg(long, value_parser = crate::flags::algebra())]
    algebra: Option<Algebra>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  maxtimes reproduce paper-examples
  echo 'claim \"radius\": radius([1 4; 1/2 1]) ~ 1.414' | maxtimes reproduce -

Exits with 1 if a claim is false or an erratum is true. docs/language.md describes the language.";

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let paths = self.paths.iter().map(|path| files_in(path)).collect::<Result<Vec<_>, _>>()?;
        let mut options = Options::default().with_limits(*limits);
        if let Some(algebra) = self.algebra {
            options = options.with_algebra(algebra);
        }
        let (mut files, mut failures) = (Vec::new(), Vec::new());
        for path in paths.iter().flatten() {
            match check(path, &options) {
                Ok(file) => {
                    if !self.json {
                        unless_unread(output::print(&listing(&file.path, file.report.verdicts())))?;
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
        sorting::sort_by_key(&mut failures, |failure| std::cmp::Reverse(failure.exit_code()));
        if let Some(last) = failures.pop() {
            failures.iter().for_each(|failure| output::error(failure.message()));
            return Err(last);
        }
        if self.json {
            unless_unread(output::print_json(&record(&files)))?;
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

fn check(path: &Path, options: &Options) -> Result<Checked, Failure> {
    let (name, source) = (input::name(path), input::read_text(path)?);
    let folder = path.parent().unwrap_or(Path::new(""));
    let options = options.clone().with_folder(folder);
    let _progress = Progress::spinner(&name);
    let report = claims::reproduce(&source, &options)
        .inspect_err(|error| error.notes().iter().for_each(output::note))
        .map_err(|error| Refusal::in_source(&error, &name))?;
    report.notes().iter().for_each(output::note);
    Ok(Checked { path: name, report })
}

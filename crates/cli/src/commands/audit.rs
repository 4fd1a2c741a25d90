//! `maxtimes audit`.

mod process;
mod program;

use crate::{
    failure::{Failure, Outcome},
    flags::{Algebra, Judging, SuiteFlags},
    input::InputFlags,
    output::{self, note_ignored},
    report::audit::{AuditReport, compact},
};
use maxtimes_checker::audit::{self, replay};
use maxtimes_core::{Limits, MaxPlus, Radical, Semifield};
use program::External;
use std::{ffi::OsString, path::PathBuf, time::Duration};

/// Test a floating-point program on seeded cases that expose common mistakes
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Args {
    /// The program and its arguments, which no shell sees
    #[arg(last = true, required = true, value_name = "PROGRAM")]
    program: Vec<OsString>,
    /// How long to wait for each answer, start-up included
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// Put only this matrix, as it stands: a file, or rows such as '[1, 2; 1/2, 1]'
    #[arg(long, value_name = "MATRIX", conflicts_with = "SuiteFlags")]
    replay: Option<PathBuf>,
    #[command(flatten)]
    judging: Judging,
    #[command(flatten)]
    suite: SuiteFlags,
}

const AFTER_HELP: &str = r#"The program reads one line for each case,
  {"id": 1, "algebra": "max-times", "matrix": [[1.0, ...]], "exact": [["1", ...]]}
and prints and flushes one line: {"error": "..."}, or an object with any of lambda, star, scores,
least, most and generators.

Example:
  maxtimes audit -- python3 adapters/numpy_adapter.py"#;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a number of seconds above 0")
}

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        match self.judging.arithmetic.algebra {
            Algebra::MaxTimes => self.run_in::<Radical>(limits),
            Algebra::MaxPlus => self.run_in::<MaxPlus>(limits),
        }
    }

    fn run_in<S: Semifield>(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let options = self.judging.options();
        let start = |cases, order| External::start(&self.program, self.timeout, cases, order);
        let summary = match &self.replay {
            Some(source) => {
                let matrix = InputFlags::default().matrix::<S>(source, limits)?.into_value();
                replay(&matrix, &mut start(1, matrix.shape().0)?, &options)
                    .map_err(|error| Failure::from(error).at("--replay"))?
            }
            None => {
                let suite = self.suite.suite(&self.judging.arithmetic, limits)?;
                suite.audit(&mut start(self.suite.cases, self.suite.max_size)?, &options)?
            }
        };
        note_ignored(&summary.ignored_keys);
        let commands = summary.failures.iter().map(|failure| self.command(failure)).collect();
        let report = AuditReport { summary: &summary, options, commands };
        let printed = if self.judging.json {
            output::print_json(&report.json())
        } else {
            output::print(&report.text())
        };
        Outcome::after(printed, summary.passed())
    }

    /// The command that shows a failure again, quoted for a POSIX shell.
    fn command<S: Semifield>(&self, failure: &audit::Failure<S>) -> String {
        let cases = if failure.recurs_alone {
            format!("--replay '{}'", compact(&failure.matrix))
        } else {
            self.suite.repeating(failure.case.id())
        };
        let flags = [
            matches!(self.judging.arithmetic.algebra, Algebra::MaxPlus)
                .then(|| "--algebra max-plus".into()),
            self.judging.arithmetic.f32.then(|| "--f32".into()),
            self.judging.tolerance.map(|tolerance| format!("--tolerance {tolerance:e}")),
            (self.timeout != DEFAULT_TIMEOUT)
                .then(|| format!("--timeout {}", self.timeout.as_secs_f64())),
        ];
        let program = self.program.iter().map(|word| word.to_string_lossy());
        let flags: String = flags.into_iter().flatten().map(|flag| flag + " ").collect();
        format!("maxtimes audit {cases} {flags}-- {}", shell_words::join(program))
    }
}

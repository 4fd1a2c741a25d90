//! `maxtimes audit`.

mod process;
mod program;

use crate::{
    failure::{Failure, Outcome},
    flags::{Judging, SuiteFlags, read_exact},
    input::InputFlags,
    output::{self, note_ignored},
};
use maxtimes_checker::audit::{Counterexample, Subject};
use maxtimes_core::{Algebra, Limits};
use maxtimes_report::audit::{self as report, compact};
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
        let (options, algebra) = (self.judging.options(), self.judging.arithmetic.algebra);
        let subject = Subject::Rating(algebra.unwrap_or_default());
        let start =
            |cases, order| External::start(&self.program, subject, self.timeout, cases, order);
        let audit = match &self.replay {
            Some(source) => {
                let (matrix, _) = read_exact(
                    &InputFlags::default(),
                    source,
                    algebra.unwrap_or_default(),
                    limits,
                )?;
                let mut program = start(1, matrix.shape().0)?;
                subject
                    .replay(&[("matrix", matrix)], &mut program, &options)
                    .map_err(|error| Failure::from(error).at("--replay"))?
            }
            None => {
                let suite = self.suite.suite(&self.judging.arithmetic, limits)?;
                suite.run(subject, &mut start(self.suite.cases, self.suite.max_size)?, &options)?
            }
        };
        note_ignored(&audit.ignored_keys);
        let commands: Vec<_> = audit.failures.iter().map(|failure| self.command(failure)).collect();
        let printed = if self.judging.json {
            output::print_json(&report::json(&audit, &commands))
        } else {
            output::print(&report::text(&audit, &commands))
        };
        Outcome::after(printed, audit.passed())
    }

    /// The command that shows a failure again, quoted for a POSIX shell.
    fn command(&self, failure: &Counterexample) -> String {
        let cases = if failure.recurs_alone {
            format!("--replay '{}'", compact(failure.shrunk.givens()[0].exact()))
        } else {
            self.suite.repeating(failure.original.id())
        };
        let flags = [
            (self.judging.arithmetic.algebra.filter(|algebra| *algebra != Algebra::MaxTimes))
                .map(|algebra| format!("--algebra {algebra}")),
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

//! `maxtimes audit`.

mod process;
mod program;

use crate::{
    failure::{Failure, Outcome},
    flags::{
        Judging, SuiteFlags,
        spec::{SpecFlag, named, read_exact, read_givens, subject},
    },
    input::InputFlags,
    output::{self, note_ignored},
};
use maxtimes_checker::audit::{Audit, Counterexample, Given};
use maxtimes_checker::check::tables::Rosters;
use maxtimes_core::{Algebra, Limits};
use maxtimes_report::audit::{self as report, compact};
use program::{External, Manner};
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
    #[arg(long, value_name = "MATRIX", conflicts_with_all = ["SuiteFlags", "spec"])]
    replay: Option<PathBuf>,
    #[command(flatten)]
    spec: SpecFlag,
    /// Put only the case with these inputs of the spec: files, or rows such as A='1,2;3,4'
    #[arg(long, value_name = "NAME=VALUE", value_parser = named, num_args = 1..)]
    #[arg(requires = "spec", conflicts_with_all = ["SuiteFlags", "replay"])]
    given: Vec<(String, PathBuf)>,
    /// Pass over lines of output that are no replies, such as a library's warnings
    #[arg(long)]
    ignore_noise: bool,
    #[command(flatten)]
    judging: Judging,
    #[command(flatten)]
    suite: SuiteFlags,
}

const AFTER_HELP: &str = r#"The program reads one line for each case. With a spec that is
  {"id": 1, "algebra": "max-plus", "given": {"A": [[0.5, ...]]}, "exact": {"A": [["1/2", ...]]}}
and it prints and flushes one line: an object with any of the spec's answers, or {"error": "..."}.
Without a spec the line has one "matrix", and the answers are lambda, star, scores, least, most and
generators.

Examples:
  maxtimes audit --spec star --algebra min-plus -- python3 adapters/spec_adapter.py
  maxtimes audit -- python3 adapters/numpy_adapter.py"#;

/// Longer givens are replayed by drawing the cases again.
const LONGEST_GIVENS: usize = 4000;
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a number of seconds above 0")
}

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let audit = self.audit(limits)?;
        note_ignored(&audit.ignored_keys);
        let commands: Vec<_> = audit.failures.iter().map(|failure| self.command(failure)).collect();
        let printed = if self.judging.json {
            output::print_json(&report::json(&audit, &commands))
        } else {
            output::print(&report::text(&audit, &commands))
        };
        process::end_if_interrupted();
        Outcome::after(printed, audit.passed())
    }

    fn audit(&self, limits: &Limits) -> Result<Audit, Failure> {
        let (options, algebra) = (self.judging.options(), self.judging.arithmetic.algebra);
        let spec = self.spec.load(algebra, limits)?;
        let (subject, plain) = (subject(spec.as_ref(), algebra), InputFlags::default());
        let manner = Manner {
            words: &self.program,
            subject,
            timeout: self.timeout,
            ignore_noise: self.ignore_noise,
        };
        let givens = match (&spec, &self.replay) {
            (Some(spec), _) => {
                read_givens(&mut Rosters::default(), spec, &self.given, &plain, limits)?
            }
            (None, Some(source)) => {
                vec![("matrix", read_exact(&plain, source, algebra.unwrap_or_default(), limits)?.0)]
            }
            (None, None) => Vec::new(),
        };
        let orders = givens.iter().map(|(_, exact)| exact.shape().0.max(exact.shape().1));
        let audit = match orders.max() {
            Some(order) => {
                subject.replay(&givens, &mut External::start(manner, 1, order)?, &options)
            }
            None => {
                let suite = self.suite.suite(&self.judging.arithmetic, limits)?;
                let mut program = External::start(manner, self.suite.cases, self.suite.max_size)?;
                suite.run(subject, &mut program, &options)
            }
        };
        let failure = |error| self.spec.audit_failure(error);
        audit.map_err(|error| {
            if self.replay.is_some() { failure(error).at("--replay") } else { failure(error) }
        })
    }

    /// The command that shows a failure again, quoted for a POSIX shell.
    fn command(&self, failure: &Counterexample) -> String {
        let typed = |given: &Given| match self.spec.spec {
            None => format!("--replay '{}'", compact(given.exact())),
            Some(_) => format!("--given {}='{}'", given.name(), compact(given.exact())),
        };
        let mut cases = failure.shrunk.givens().iter().map(typed).collect::<Vec<_>>().join(" ");
        let is_drawn = self.replay.is_none() && self.given.is_empty();
        if is_drawn
            && (!failure.recurs_alone || self.spec.spec.is_some() && cases.len() > LONGEST_GIVENS)
        {
            cases = self.suite.repeating(failure.original.id());
        }
        if let Some(spec) = &self.spec.spec {
            cases = format!("--spec {} {cases}", shell_words::quote(&spec.to_string_lossy()));
        }
        let flags = [
            self.ignore_noise.then(|| "--ignore-noise".into()),
            (self.judging.arithmetic.algebra.filter(|algebra| *algebra != Algebra::MaxTimes))
                .map(|algebra| format!("--algebra {algebra}")),
            self.judging.arithmetic.f32.then(|| "--f32".into()),
            self.judging
                .tolerance
                .map(|_| format!("--tolerance {}", self.judging.options().tolerance_text())),
            (self.timeout != DEFAULT_TIMEOUT)
                .then(|| format!("--timeout {}", self.timeout.as_secs_f64())),
        ];
        let program = self.program.iter().map(|word| word.to_string_lossy());
        let flags: String = flags.into_iter().flatten().map(|flag| flag + " ").collect();
        format!("maxtimes audit {cases} {flags}-- {}", shell_words::join(program))
    }
}

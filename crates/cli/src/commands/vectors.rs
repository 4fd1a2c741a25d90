//! `maxtimes vectors`.

use crate::{
    failure::{Failure, Outcome},
    flags::{Arithmetic, SuiteFlags},
    output::{self, Progress},
};
use maxtimes_checker::audit::Subject;
use maxtimes_core::Limits;
use std::path::PathBuf;

/// Write the cases of `audit` with their exact answers, one JSON object a line
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  maxtimes vectors --tag near-tie --cases 20 --output ties.jsonl"
)]
pub(crate) struct Args {
    /// The file to write
    #[arg(long, short, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    arithmetic: Arithmetic,
    #[command(flatten)]
    suite: SuiteFlags,
}

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let suite = self.suite.suite(&self.arithmetic, limits)?;
        let subject = Subject::Rating(self.arithmetic.algebra.unwrap_or_default());
        let progress = Progress::counter("solving", Some(self.suite.cases as u64));
        let mut lines = Vec::new();
        suite.vectors(subject, &mut |line| {
            output::write_json(&mut lines, &line).expect("memory takes any JSON value");
            progress.advance(1);
        })?;
        drop(progress);
        output::save(&self.output, &lines)?;
        Ok(Outcome::Holds)
    }
}

//! `maxtimes vectors`.

use crate::{
    failure::{Failure, Outcome},
    flags::{
        Arithmetic, SuiteFlags,
        spec::{SpecFlag, subject},
    },
    output::{self, Progress},
};
use maxtimes_core::Limits;
use std::path::PathBuf;

/// Write the cases of `audit` with their exact answers, one JSON object a line
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  maxtimes vectors --tag near-tie --cases 20 --output ties.jsonl\n  \
                  maxtimes vectors --spec product --algebra max-plus"
)]
pub(crate) struct Args {
    /// The file to write
    #[arg(long, short, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    spec: SpecFlag,
    #[command(flatten)]
    arithmetic: Arithmetic,
    #[command(flatten)]
    suite: SuiteFlags,
}

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let suite = self.suite.suite(&self.arithmetic, limits)?;
        output::check_files(&[Some(&self.output)], self.spec.spec.as_deref().as_slice(), false)?;
        let spec = self.spec.load(self.arithmetic.algebra, limits)?;
        let subject = subject(spec.as_ref(), self.arithmetic.algebra);
        let progress = Progress::counter("solving", Some(self.suite.cases as u64));
        let mut lines = Vec::new();
        suite
            .vectors(subject, &mut |line| {
                output::write_json(&mut lines, &line).expect("memory takes any JSON value");
                progress.advance(1);
            })
            .map_err(|error| self.spec.audit_failure(error))?;
        drop(progress);
        output::save(&self.output, &lines)?;
        Ok(Outcome::Holds)
    }
}

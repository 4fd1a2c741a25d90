//! `maxtimes vectors`.

use crate::{
    failure::{Failure, Outcome},
    flags::{Algebra, Arithmetic, SuiteFlags},
    output::{self, Progress},
};
use maxtimes_checker::audit::Suite;
use maxtimes_core::{Limits, MaxPlus, Radical, Semifield};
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
        let lines = match self.arithmetic.algebra {
            Algebra::MaxTimes => self.lines::<Radical>(&suite),
            Algebra::MaxPlus => self.lines::<MaxPlus>(&suite),
        };
        output::save(&self.output, &lines?)?;
        Ok(Outcome::Holds)
    }

    fn lines<S: Semifield>(&self, suite: &Suite) -> Result<Vec<u8>, Failure> {
        let progress = Progress::counter("solving", Some(self.suite.cases as u64));
        let mut lines = Vec::new();
        for case in suite.cases::<S>()? {
            output::write_json(&mut lines, &case.solved()?)?;
            progress.advance(1);
        }
        Ok(lines)
    }
}

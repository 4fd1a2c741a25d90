//! `maxtimes verify`.

use crate::{
    failure::{Failure, Outcome},
    input,
    output::{self, Progress},
};
use maxtimes_core::Limits;
use maxtimes_report::solution::verify;
use std::path::PathBuf;

/// Check a certificate from `rate` or `solve`, without solving anything
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Args {
    /// The certificate; - is standard input
    certificate: PathBuf,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
}

const AFTER_HELP: &str = "\
Example:
  maxtimes rate fixtures/wood.csv --certificate proof.json
  maxtimes verify proof.json

Exit codes: 0 accepted, 1 rejected, 2 not a certificate, 3 a limit was reached.";

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let bytes = input::read_bytes(&self.certificate)?;
        let progress = Progress::spinner("verifying");
        let verification = verify(&bytes, limits).map_err(|error| {
            Failure::new(&error, error.limit()).at(input::name(&self.certificate))
        })?;
        drop(progress);
        let printed = if self.json {
            output::print_json(&verification)
        } else {
            output::print(&verification.text())
        };
        Outcome::after(printed, verification.passed())
    }
}

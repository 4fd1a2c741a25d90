//! `maxtimes verify`.

use crate::{
    failure::{Failure, Outcome},
    input,
    output::{self, BAD, GOOD, Progress},
    report::number,
};
use maxtimes_certificate::{Verified, VerifyError};
use maxtimes_core::Limits;
use serde::Serialize;
use std::path::PathBuf;

/// Check a certificate from `rate --certificate`, without solving anything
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

#[derive(Serialize)]
struct Record<'a> {
    format: &'static str,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a String>,
}

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let bytes = input::read_bytes(&self.certificate)?;
        let progress = Progress::spinner("verifying");
        let verdict = match maxtimes_certificate::verify(&bytes, limits) {
            Ok(verified) => Ok(verified),
            Err(VerifyError::Rejected { reason, .. }) => Err(reason),
            Err(error) => {
                return Err(Failure::new(&error, error.limit()).at(input::name(&self.certificate)));
            }
        };
        drop(progress);
        let printed = if self.json {
            output::print_json(&Record {
                format: "maxtimes/verification/1",
                verdict: if verdict.is_ok() { "pass" } else { "fail" },
                reason: verdict.as_ref().err(),
            })
        } else {
            output::print(&match &verdict {
                Ok(verified) => acceptance(verified),
                Err(reason) => format!("{BAD}Rejected.{BAD:#} {}\n", output::visible(reason)),
            })
        };
        Outcome::after(printed, verdict.is_ok())
    }
}

fn acceptance(verified: &Verified) -> String {
    let (symbol, bounds) = if verified.is_bounded() { ("θ", " under bounds") } else { ("λ", "") };
    format!(
        "{GOOD}Accepted.{GOOD:#} Every field of the result is proved: {}{bounds}, {}.\n",
        number::count(verified.labels().len(), "alternative"),
        number::equation(symbol, verified.lambda()),
    )
}

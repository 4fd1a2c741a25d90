//! `maxtimes verify`.

use crate::{
    failure::{Failure, Outcome},
    input,
    output::{self, BAD, GOOD, Progress},
    report::{number, solution},
};
use maxtimes_certificate::{VerifyError, is_about_graph, verify, verify_graph};
use maxtimes_core::Limits;
use serde::Serialize;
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
        let verdict = match proved(&bytes, limits) {
            Ok(result) => Ok(result),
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
                Ok(result) => format!(
                    "{GOOD}Accepted.{GOOD:#} Every field of the result is proved: {result}.\n"
                ),
                Err(reason) => format!("{BAD}Rejected.{BAD:#} {}\n", output::visible(reason)),
            })
        };
        Outcome::after(printed, verdict.is_ok())
    }
}

/// What the certificate proves, in a few words.
fn proved(json: &[u8], limits: &Limits) -> Result<String, VerifyError> {
    if is_about_graph(json) {
        let graph = verify_graph(json, limits)?;
        let size = (graph.order(), graph.arc_count());
        return Ok(solution::proved_cycle(graph.algebra(), graph.is_ratio(), size, graph.value()));
    }
    let rating = verify(json, limits)?;
    let (symbol, bounds) = if rating.is_bounded() { ("θ", " under bounds") } else { ("λ", "") };
    let alternatives = number::count(rating.labels().len(), "alternative");
    Ok(format!("{alternatives}{bounds}, {}", number::equation(symbol, rating.lambda())))
}

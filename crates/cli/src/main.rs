//! The `maxtimes` command: arguments, reports and exit codes.

mod commands;
mod failure;
mod flags;
mod input;
mod output;

use clap::Parser;
use failure::{Failure, Outcome};
use maxtimes_report as report;
use std::process::ExitCode;

/// Exact max-times algebra, and ratings from pairwise comparisons, with proof
#[derive(Parser)]
#[command(name = "maxtimes", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    limits: flags::LimitFlags,
}

const AFTER_HELP: &str = "\
Example:
  maxtimes rate fixtures/drinks.csv

Exit codes: 0 done or all true, 1 something checked is false, 2 bad input, 3 a limit was reached.";

fn main() -> ExitCode {
    let cli = Cli::parse();
    ExitCode::from(match cli.command.run(&cli.limits.limits()) {
        Ok(Outcome::Holds) | Err(Failure::ClosedPipe) => 0,
        Ok(Outcome::False) => 1,
        Err(failure) => {
            output::error(failure.message());
            failure.exit_code()
        }
    })
}

//! The `maxtimes` command: arguments, files and exit codes.
//!
//! It is a library only so that the Python package can hold it, and promises no Rust items.

mod commands;
mod failure;
mod flags;
mod input;
mod output;

#[doc(hidden)]
pub use failure::flag_of;

use clap::{
    Parser,
    error::{ContextKind, ErrorKind},
};
use failure::{Failure, Outcome};
use maxtimes_core::Limits;
use maxtimes_formats::Options;
use std::{ffi::OsString, io::Write};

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

/// Runs the command with these arguments, its own name first, and gives the exit code.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>) -> u8 {
    let cli = Cli::parse_from(arguments);
    let outcome = cli.command.run(&cli.limits.limits());
    // Only a Rust program does this by itself at its end.
    let _ = std::io::stdout().flush();
    match outcome {
        Ok(Outcome::Holds) | Err(Failure::ClosedPipe) => 0,
        Ok(Outcome::False) => 1,
        Err(failure) => {
            output::error(failure.message());
            failure.exit_code()
        }
    }
}

/// What the flags for reading and for limits say. An error names the flag as a keyword.
#[doc(hidden)]
pub fn settings(flags: &[String]) -> Result<(Options, Limits), String> {
    #[derive(Parser)]
    #[command(no_binary_name = true)]
    struct Settings {
        #[command(flatten)]
        input: input::InputFlags,
        #[command(flatten)]
        limits: flags::LimitFlags,
    }
    if flags.is_empty() {
        return Ok(Default::default());
    }
    let Settings { input, limits } = Settings::try_parse_from(flags).map_err(|error| {
        let part = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
        let flag = part(ContextKind::InvalidArg);
        let key = flag.trim_start_matches('-').split([' ', '=']).next().unwrap_or_default();
        let (key, value) = (key.replace('-', "_"), part(ContextKind::InvalidValue));
        match (error.kind(), part(ContextKind::ValidValue).as_str()) {
            (ErrorKind::UnknownArgument, _) => format!("there is no setting {key}"),
            (_, "") => format!("{key} cannot be {value:?}"),
            (_, choices) => format!("{key} cannot be {value:?}; choose from {choices}"),
        }
    })?;
    Ok((input.options(&limits.limits()), limits.limits()))
}

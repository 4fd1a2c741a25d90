//! One module for each command: its flags and what it does with them.

mod completions;

use crate::failure::{Failure, Outcome};
use maxtimes_core::Limits;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        match self {
            Self::Completions(args) => args.run(),
        }
    }
}

//! `maxtimes completions`.

use crate::{
    Cli,
    failure::{Failure, Outcome},
    output,
};
use clap::CommandFactory;

/// Print a script that completes commands and flags in your shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  maxtimes completions bash")]
pub(crate) struct Args {
    /// The shell to write for
    shell: clap_complete::Shell,
}

impl Args {
    pub(crate) fn run(&self) -> Result<Outcome, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "maxtimes", &mut script);
        output::print(&String::from_utf8_lossy(&script))?;
        Ok(Outcome::Holds)
    }
}

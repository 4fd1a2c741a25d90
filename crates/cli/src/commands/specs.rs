//! `maxtimes specs`.

use crate::{
    failure::{Failure, Outcome},
    flags::spec::unknown_spec,
    output,
};
use maxtimes_checker::claims::spec::{SHIPPED, shipped};

/// List the shipped specs of `check`, `audit` and `vectors`, or print one to copy
#[derive(clap::Args)]
#[command(after_help = "Example:\n  maxtimes specs product > mine.spec")]
pub(crate) struct Args {
    /// The spec to print
    name: Option<String>,
}

impl Args {
    pub(crate) fn run(&self) -> Result<Outcome, Failure> {
        let line = |(name, source): &(&str, &str)| {
            format!(
                "{name:12} {}\n",
                source.lines().next().unwrap_or_default().trim_start_matches("# ")
            )
        };
        output::print(&match &self.name {
            None => SHIPPED.iter().map(line).collect(),
            Some(name) => shipped(name)
                .ok_or_else(|| unknown_spec(&format!("no spec is called {name}")))?
                .to_owned(),
        })?;
        Ok(Outcome::Holds)
    }
}

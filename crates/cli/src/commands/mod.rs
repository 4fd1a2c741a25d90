//! One module for each command: its flags and what it does with them.

mod audit;
mod check;
mod completions;
mod decide;
mod eval;
mod rate;
mod reproduce;
mod solve;
mod specs;
mod vectors;
mod verify;

use crate::failure::{Failure, Outcome};
use maxtimes_core::Limits;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Rate(rate::Args),
    Solve(solve::Args),
    Decide(decide::Args),
    Reproduce(reproduce::Args),
    Eval(eval::Args),
    Check(check::Args),
    Audit(audit::Args),
    Vectors(vectors::Args),
    Specs(specs::Args),
    Verify(verify::Args),
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        match self {
            Self::Rate(args) => args.run(limits),
            Self::Solve(args) => args.run(limits),
            Self::Decide(args) => args.run(limits),
            Self::Reproduce(args) => args.run(limits),
            Self::Eval(args) => args.run(limits),
            Self::Check(args) => args.run(limits),
            Self::Audit(args) => args.run(limits),
            Self::Vectors(args) => args.run(limits),
            Self::Specs(args) => args.run(),
            Self::Verify(args) => args.run(limits),
            Self::Completions(args) => args.run(),
        }
    }
}

//! `maxtimes verify`.

use crate::failure::{Failure, Outcome};
use maxtimes_core::Limits;

#[derive(clap::Args)]
pub(crate) struct Args {}

impl Args {
    pub(crate) fn run(&self, _limits: &Limits) -> Result<Outcome, Failure> {
        Err(Failure::Input("`verify` is not built yet".to_owned()))
    }
}

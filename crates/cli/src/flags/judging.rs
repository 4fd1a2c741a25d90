//! How `check` and `audit` judge an answer.

use super::Arithmetic;
use maxtimes_checker::check::{CheckError, Options};

#[derive(clap::Args)]
pub(crate) struct Judging {
    /// The largest relative error that passes [default: 1e-9, or 1e-4 with --f32]
    #[arg(long, value_name = "T", value_parser = tolerance, allow_negative_numbers = true)]
    pub(crate) tolerance: Option<f64>,
    #[command(flatten)]
    pub(crate) arithmetic: Arithmetic,
    /// Print the verdicts and errors as JSON
    #[arg(long)]
    pub(crate) json: bool,
}

fn tolerance(text: &str) -> Result<f64, CheckError> {
    let valid = |value: &f64| (0.0..f64::INFINITY).contains(value);
    text.parse().ok().filter(valid).ok_or(CheckError::Tolerance)
}

impl Judging {
    pub(crate) fn options(&self) -> Options {
        let options = Options::default().with_precision(self.arithmetic.precision());
        self.tolerance.into_iter().fold(options, Options::with_tolerance)
    }
}

//! `maxtimes check`.

mod by_spec;
mod rating;

use crate::{
    failure::{Failure, Outcome},
    flags::{
        Judging,
        spec::{SpecFlag, named, read_givens},
    },
    input::InputFlags,
    output,
};
use maxtimes_checker::{
    check::{Report, tables::Rosters},
    claims::spec::Spec,
};
use maxtimes_core::Limits;
use std::path::PathBuf;

/// Judge a floating-point answer against the exact solution set
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP, mut_arg("as_typed", |flag| flag.help(AS_TYPED)))]
pub(crate) struct Args {
    /// The comparisons; with --as-typed or in another algebra, any square matrix or graph
    #[arg(required_unless_present = "spec", conflicts_with = "spec")]
    matrix: Option<PathBuf>,
    /// A JSON object with any of lambda, star, scores, least, most and generators
    answer: Option<PathBuf>,
    /// The spectral radius to judge
    #[arg(long, value_name = "X", allow_hyphen_values = true, conflicts_with = "spec")]
    lambda: Option<f64>,
    /// The scores to judge, at any scale: a file, or a list such as 0.25,1,0.5
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true, conflicts_with = "spec")]
    scores: Option<PathBuf>,
    /// The matrix (A/λ)* to judge
    #[arg(long, value_name = "FILE", conflicts_with = "spec")]
    star: Option<PathBuf>,
    #[command(flatten)]
    spec: SpecFlag,
    /// An input of the spec: a file, or rows such as A='1,2;3,4'
    #[arg(long, value_name = "NAME=VALUE", value_parser = named, num_args = 1.., requires = "spec", conflicts_with = "matrix")]
    given: Vec<(String, PathBuf)>,
    /// A result to judge by the spec, in the same form; or a JSON file with any of them
    #[arg(long = "answer", value_name = "NAME=VALUE", num_args = 1.., requires = "spec", conflicts_with = "matrix")]
    answers: Vec<String>,
    #[command(flatten)]
    judging: Judging,
    #[command(flatten)]
    input: InputFlags,
}

const AS_TYPED: &str =
    "Take any square matrix as it stands (unlike `rate --as-typed`, which rates A ⊕ A⁻)";
const AFTER_HELP: &str = "\
Examples:
  maxtimes check fixtures/wood.csv --lambda 2.0000000000000004 --scores 1,4,2,2
  maxtimes check fixtures/drinks.csv fixtures/answers/drinks.json
  maxtimes check --spec star --algebra min-plus --given A='0,3;1,0' --answer S='0,3;1,0'";

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let (verdict, labels) =
            match (self.spec.load(self.judging.arithmetic.algebra, limits)?, &self.matrix) {
                (Some(spec), _) => (self.by_spec(&spec, limits)?, Vec::new()),
                (None, Some(source)) => self.rating(source, limits)?,
                (None, None) => unreachable!("the arguments require one of the two"),
            };
        let printed = if self.judging.json {
            output::print_json(&verdict)
        } else {
            output::print(&maxtimes_report::check::text(&verdict, &labels))
        };
        Outcome::after(printed, verdict.passed())
    }

    fn by_spec(&self, spec: &Spec, limits: &Limits) -> Result<Report, Failure> {
        let mut rosters = Rosters::default();
        let givens = read_givens(&mut rosters, spec, &self.given, &self.input, limits)?;
        let reply = by_spec::reply(spec, &self.answers, &mut rosters, limits)?;
        let _progress = output::Progress::spinner("checking");
        spec.check(&givens, &reply, &self.judging.options())
            .map_err(|error| self.spec.failure(error))
    }
}

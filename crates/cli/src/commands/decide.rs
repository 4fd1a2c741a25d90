//! `maxtimes decide`.

use crate::{
    failure::{Failure, Outcome},
    input::{self, InputFlags},
    output::{self, Progress},
};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use maxtimes_core::Limits;
use maxtimes_report::{
    decision::{DecideError, Decided, Medium, Method},
    html, section,
};
use std::path::{Path, PathBuf};

/// Choose among alternatives that are compared under several criteria
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The problem, in JSON or TOML; - for standard input
    problem: PathBuf,
    /// How to reconcile the criteria
    #[arg(long, value_parser = methods(), default_value = Method::Weighted.name())]
    method: Method,
    /// Print JSON, with exact numbers as strings
    #[arg(long)]
    json: bool,
    /// Print JSON, with correctly rounded doubles
    #[arg(long)]
    float: bool,
    /// Also write the report as a self-contained page with pictures
    #[arg(long, value_name = "OUT")]
    html: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    let names = Method::ALL.map(|method| PossibleValue::new(method.name()).help(method.summary()));
    let named = |name: String| Method::ALL.into_iter().find(|method| method.name() == name);
    PossibleValuesParser::new(names).try_map(move |name| named(name).ok_or("no such method"))
}

const EXAMPLES: &str = "\
Examples:
  maxtimes decide fixtures/stored/problem-v1.toml
  maxtimes decide fixtures/stored/problem-v1.toml --method lexicographic --html decision.html
  maxtimes decide fixtures/two-criteria.toml --method pareto";

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let file = self.input.problem(&self.problem, limits)?;
        let inputs: Vec<&Path> =
            file.files().iter().chain([&self.problem]).map(PathBuf::as_path).collect();
        output::check_files(&[self.html.as_deref()], &inputs, self.json || self.float)?;
        let progress = Progress::spinner("deciding");
        let decided = Decided::of(&file, self.method, limits)
            .map_err(|error| refusal(&error).at(input::name(&self.problem)))?;
        if let Some(path) = &self.html {
            let title = output::page_title("Decision", "on", &self.problem);
            output::save(path, html::page(&title, &decided.sections(Medium::Page)).as_bytes())?;
        }
        drop(progress);
        if self.json || self.float {
            output::print_json(&decided.record(output::notation(self.float)))?;
        } else if self.html.as_deref() != Some(Path::new("-")) {
            output::print(&section::text(&decided.sections(Medium::Terminal)))?;
        }
        Ok(Outcome::Holds)
    }
}

fn refusal(error: &DecideError) -> Failure {
    let remedy = match error {
        DecideError::NoWeights => "; --method max-ordering and --method lexicographic need neither",
        _ => "",
    };
    Failure::new(format!("{error}{remedy}"), error.limit())
}

//! `maxtimes eval`.

use crate::{
    failure::{Failure, Outcome, unless_unread},
    input,
    output::{self, Progress},
};
use maxtimes_checker::claims::{self, AnyEvaluation, Enclosed, Options};
use maxtimes_core::{Algebra, Limits};
use maxtimes_report::{latex, refusal::Refusal, verdicts::details};
use std::path::Path;

/// Print the exact value of an expression in the claims language
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, after_long_help = long_help())]
pub(crate) struct Args {
    /// The expression, after any definitions that end in ; or - for standard input
    #[arg(allow_hyphen_values = true, value_parser = expression)]
    expression: String,
    /// The algebra [default: max-times]
    #[arg(long, value_parser = crate::flags::algebra())]
    algebra: Option<Algebra>,
    /// Print JSON, with exact numbers as strings
    #[arg(long)]
    json: bool,
    /// Print correctly rounded doubles in place of exact numbers
    #[arg(long)]
    float: bool,
    /// Print LaTeX for use in math mode
    #[arg(long, conflicts_with_all = ["json", "float"])]
    latex: bool,
}

const EXAMPLES: &str = "\
Examples:
  maxtimes eval 'radius([1 4; 1/2 1])'
  maxtimes eval 'A = read(\"fixtures/wood.csv\"); star(A / radius(A))' --latex
  maxtimes eval 'eigenvectors([3 7; 2 4])' --algebra max-plus

Exits with 1 if the expression is a false condition. docs/language.md describes the language.";

/// The examples, below a line for each function.
fn long_help() -> String {
    let line = |function: &claims::Function| {
        let forms = function.forms().iter().map(|form| format!("{}({form})", function.name()));
        format!("  {:40}  {}\n", forms.collect::<Vec<_>>().join(", "), function.help())
    };
    format!("Functions:\n{}\n{EXAMPLES}", claims::functions().map(line).collect::<String>())
}

/// An expression may start with a minus, but a mistyped flag is not one.
fn expression(text: &str) -> Result<String, &'static str> {
    if text.starts_with("--") { Err("there is no such flag") } else { Ok(text.to_owned()) }
}

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let (name, source) = match self.expression.as_str() {
            "-" => (input::name(Path::new("-")), input::read_text(Path::new("-"))?),
            text => ("expression".to_owned(), text.to_owned()),
        };
        let mut options = Options::default().with_limits(*limits).with_folder("");
        if let Some(algebra) = self.algebra {
            options = options.with_algebra(algebra);
        }
        let progress = Progress::spinner("evaluating");
        let result = claims::evaluate_any(&source, &options)
            .inspect_err(|error| error.notes().iter().for_each(output::note))
            .map_err(|error| Refusal::in_source(&error, &name))?;
        drop(progress);
        result.notes().iter().for_each(output::note);
        if !self.float && matches!(&result, AnyEvaluation::MaxTimes(it) if !it.value().is_exact()) {
            let digits = Enclosed::DIGITS;
            output::note(format!(
                "this is held between bounds, and shown rounded to {digits} digits"
            ));
        }
        let notation = output::notation(self.float);
        unless_unread(if self.json {
            output::print_json(&result.record(notation))
        } else {
            output::print(
                &(if self.latex { latex::evaluation(&result) } else { result.text(notation) }
                    + "\n"),
            )
        })?;
        let Some(why) = result.discrepancy() else { return Ok(Outcome::Holds) };
        let lines: Vec<String> =
            [why.summary().to_owned()].into_iter().chain(details(why)).collect();
        output::note(lines.join("\n      "));
        Ok(Outcome::False)
    }
}

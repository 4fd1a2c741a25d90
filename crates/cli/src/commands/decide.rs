//! `maxtimes decide`.

use crate::{
    failure::{Failure, Outcome},
    input::{self, InputFlags},
    output::{self, Progress},
};
use maxtimes_core::{ComparisonMatrix, Limits, Matrix};
use maxtimes_formats::Problem;
use maxtimes_report::{
    decision::{self, Medium, Subject},
    html,
    section::{self, Section},
};
use maxtimes_solvers::criteria::{self, Criteria, CriteriaError};
use serde::Serialize;
use std::path::{Path, PathBuf};

/// Choose among alternatives that are compared under several criteria
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The problem, in JSON or TOML; - for standard input
    problem: PathBuf,
    /// How to reconcile the criteria
    #[arg(long, value_enum, default_value_t = Method::Weighted)]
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

#[derive(Clone, Copy, clap::ValueEnum)]
enum Method {
    /// Rate the criteria, then minimise the largest weighted error
    Weighted,
    /// Minimise the largest error over the criteria
    MaxOrdering,
    /// Minimise each criterion's error in turn, in the order of the file
    Lexicographic,
    /// Show every best compromise between two criteria
    Pareto,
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
        let given = file.alternatives().iter().chain(file.criteria()).map(ComparisonMatrix::matrix);
        limits.check_bits(given.chain(file.bounds()).flat_map(Matrix::entries))?;
        let progress = Progress::spinner("deciding");
        let refusal = |error| self.refusal(error, &file);
        let problem = criteria_of(&file).map_err(refusal)?;
        let (subject, notation) = (Subject::of(&problem), output::notation(self.float));
        match self.method {
            Method::Weighted => {
                let importance = file.criteria().ok_or_else(|| self.no_weights())?;
                let result = criteria::weighted(&problem, importance).map_err(refusal)?;
                result.check_bits(limits)?;
                let report = |medium| decision::weighted(&subject, &result, medium);
                self.write(progress, &result.record(notation), report)
            }
            Method::MaxOrdering => {
                let result = criteria::max_ordering(&problem).map_err(refusal)?;
                result.check_bits(limits)?;
                let report = |medium| decision::max_ordering(&subject, &result, medium);
                self.write(progress, &result.record(notation), report)
            }
            Method::Lexicographic => {
                let result = criteria::lexicographic(&problem).map_err(refusal)?;
                result.check_bits(limits)?;
                let report = |medium| decision::lexicographic(&subject, &result, medium);
                self.write(progress, &result.record(notation), report)
            }
            Method::Pareto => {
                let result = criteria::pareto(&problem, limits).map_err(refusal)?;
                self.write(progress, &result.record(notation), |_| {
                    decision::pareto(&problem, &result)
                })
            }
        }?;
        Ok(Outcome::Holds)
    }

    fn no_weights(&self) -> Failure {
        let message = "the weighted method needs `criteria`: their comparisons or a list of \
                       weights; --method max-ordering and --method lexicographic need neither";
        Failure::new(message, None).at(input::name(&self.problem))
    }

    fn refusal(&self, error: CriteriaError, file: &Problem) -> Failure {
        let failure = match (error, file.alternatives().first().zip(file.bounds())) {
            (CriteriaError::Solve(error), Some((first, bounds))) => {
                Failure::under_bounds(&error, first.labels(), bounds)
            }
            (CriteriaError::Solve(error), None) => error.into(),
            (error, _) => Failure::new(error, None),
        };
        failure.at(input::name(&self.problem))
    }

    fn write(
        &self,
        progress: Progress,
        record: &impl Serialize,
        report: impl Fn(Medium) -> Vec<Section>,
    ) -> Result<(), Failure> {
        if let Some(path) = &self.html {
            let title = output::page_title("Decision", "on", &self.problem);
            output::save(path, html::page(&title, &report(Medium::Page)).as_bytes())?;
        }
        drop(progress);
        if self.json || self.float {
            output::print_json(record)
        } else if self.html.as_deref() == Some(Path::new("-")) {
            Ok(())
        } else {
            output::print(&section::text(&report(Medium::Terminal)))
        }
    }
}

fn criteria_of(file: &Problem) -> Result<Criteria, CriteriaError> {
    let judgments = file.alternatives().iter().cloned();
    let criteria = Criteria::new(file.criteria_labels().iter().zip(judgments))?;
    Ok(file.bounds().cloned().into_iter().fold(criteria, Criteria::with_bounds))
}

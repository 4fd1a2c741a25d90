//! `maxtimes rate`.

mod batch;

use crate::{
    failure::{Failure, Outcome},
    input::{self, InputFlags},
    output::{self, Progress},
    report::{self, rating::RatingReport, section},
};
use clap::ArgGroup;
use maxtimes_checker::certify::certify;
use maxtimes_core::{ComparisonMatrix, Limits, Matrix};
use maxtimes_solvers::{Rating, rate, rate_bounded};
use std::{
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf},
};

/// Rate alternatives from pairwise comparisons, exactly
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("as_json").multiple(true).conflicts_with("as_other"))]
#[command(group = ArgGroup::new("as_other"))]
pub(crate) struct Args {
    /// The comparisons: a table, a workbook, JSON or pasted code; - for standard input
    file: PathBuf,
    /// Demand x_i ≥ c_ij·x_j: a file with the matrix C, or with lines such as A >= 2*B
    #[arg(long, value_name = "FILE")]
    bounds: Option<PathBuf>,
    /// Print JSON, with exact numbers as strings
    #[arg(long, group = "as_json")]
    json: bool,
    /// Print JSON with the matrix, its star, the certain order and all generators too
    #[arg(long, group = "as_json")]
    full: bool,
    /// Print JSON, with correctly rounded doubles
    #[arg(long, group = "as_json")]
    float: bool,
    /// Read one JSON matrix a line, and print one JSON result a line
    #[arg(long, group = "as_json", conflicts_with_all = ["html", "certificate"])]
    batch: bool,
    /// Print the scores as a table for a spreadsheet
    #[arg(long, group = "as_other")]
    csv: bool,
    /// Print the worked calculation in LaTeX
    #[arg(long, group = "as_other")]
    latex: bool,
    /// Print the results as a claims file, for `maxtimes reproduce`
    #[arg(long, group = "as_other")]
    claims: bool,
    /// Also write the report as a self-contained page with pictures
    #[arg(long, value_name = "OUT")]
    html: Option<PathBuf>,
    /// Also write a proof of the result, for `maxtimes verify`
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

const EXAMPLES: &str = "\
Examples:
  maxtimes rate fixtures/drinks.csv
  maxtimes rate fixtures/drinks.csv --html drinks.html
  echo 'Oak >= 2*Ash' | maxtimes rate fixtures/wood.csv --bounds - --json";

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        if self.batch { batch::run(self, limits) } else { self.rate_one(limits) }?;
        Ok(Outcome::Holds)
    }

    fn rate_one(&self, limits: &Limits) -> Result<(), Failure> {
        let files = [&self.html, &self.certificate].map(Option::as_deref);
        let other_form = self.wants_json() || self.csv || self.latex || self.claims;
        let replaces_report = output::check_files(&files, &self.inputs(), other_form)?;
        // A spinner would draw over what the user types.
        let typed = self.inputs().into_iter().any(input_is_typed);
        let progress = (!typed).then(|| Progress::spinner("rating"));
        let judgments = self.input.comparisons(&self.file, limits)?;
        let read_bounds = |path: &Path| self.input.bounds(path, judgments.labels(), limits);
        let bounds = self.bounds.as_deref().map(read_bounds).transpose()?;
        let rating = self.rating(&judgments, bounds.as_ref(), limits)?;

        // Files come first, so that a reader who closes the pipe early still gets them.
        if let Some(path) = &self.certificate {
            output::save(path, &certificate_bytes(&rating)?)?;
        }
        if let Some(path) = &self.html {
            let title = output::page_title("Rating", "of", &self.file);
            output::save(path, report::rating_page(&rating, &title).as_bytes())?;
        }
        if replaces_report {
            return Ok(());
        }
        if self.wants_json() {
            return output::stream(|out| self.write_record(out, &rating, limits));
        }
        let text = if self.csv {
            report::rating_csv(&rating)
        } else if self.latex {
            report::rating_latex(&rating)
        } else if self.claims {
            report::rating_claims(&rating)
        } else {
            section::text(&RatingReport::new(&rating).sections())
        };
        drop(progress);
        output::print(&text)
    }

    fn wants_json(&self) -> bool {
        self.json || self.full || self.float
    }

    fn inputs(&self) -> Vec<&Path> {
        [&self.file].into_iter().chain(&self.bounds).map(PathBuf::as_path).collect()
    }

    fn rating(
        &self,
        judgments: &ComparisonMatrix,
        bounds: Option<&Matrix>,
        limits: &Limits,
    ) -> Result<Rating, Failure> {
        let rating = match bounds.zip(self.bounds.as_ref()) {
            None => rate(judgments),
            Some((bounds, path)) => rate_bounded(judgments, bounds).map_err(|error| {
                Failure::under_bounds(&error, judgments.labels(), bounds).at(input::name(path))
            })?,
        };
        rating.check_bits(limits)?;
        Ok(rating)
    }

    fn write_record(
        &self,
        out: &mut impl Write,
        rating: &Rating,
        limits: &Limits,
    ) -> Result<(), Failure> {
        let notation = output::notation(self.float);
        if self.full {
            output::write_json(out, &rating.full_record(notation, limits)?)?;
        } else {
            output::write_json(out, &rating.record(notation))?;
        }
        Ok(())
    }
}

fn certificate_bytes(rating: &Rating) -> Result<Vec<u8>, Failure> {
    let certificate = certify(rating).map_err(|error| Failure::new(error, None))?;
    let mut bytes = Vec::new();
    output::write_json(&mut bytes, &certificate)?;
    Ok(bytes)
}

fn input_is_typed(path: &Path) -> bool {
    path == Path::new("-") && io::stdin().is_terminal()
}

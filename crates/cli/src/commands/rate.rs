//! `maxtimes rate`.

mod batch;
mod each;
mod rater;
mod tally;

use crate::{
    failure::{Failure, Outcome},
    input::{self, InputFlags, one_of},
    output::{self, Progress},
};
use clap::ArgGroup;
use maxtimes_checker::certify::certify;
use maxtimes_core::{ComparisonMatrix, Limits};
use maxtimes_formats::{self as formats, Remedy};
use maxtimes_report::{self as report, rater::Judgments};
use maxtimes_solvers::{
    Rating,
    classical::{Group, RandomIndex},
};
use rater::Rater;
use std::{
    io::{self, IsTerminal},
    path::{Path, PathBuf},
};

/// Rate alternatives from pairwise comparisons, exactly
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("as_json").multiple(true).conflicts_with("as_other"))]
#[command(group = ArgGroup::new("as_other"))]
pub(crate) struct Args {
    /// The comparisons: a table, a workbook, JSON or pasted code; - for standard input; or rows such
    /// as '1,3;1/3,1'
    file: PathBuf,
    /// Demand x_i ≥ c_ij·x_j: a file with the matrix C, or with lines such as A >= 2*B
    #[arg(long, value_name = "FILE")]
    bounds: Option<PathBuf>,
    /// Rate every matrix of the file, or every respondent of a survey
    #[arg(long, conflicts_with_all = ["batch", "group", "latex", "claims", "html", "certificate"])]
    each: bool,
    /// Combine every matrix of the file, pair by pair, and rate the result
    #[arg(long, value_name = "HOW", value_parser = one_of(Group::ALL, Group::name))]
    #[arg(conflicts_with = "batch")]
    group: Option<Group>,
    /// Also give Saaty's eigenvector, the consistency ratio and the geometric means
    #[arg(long, conflicts_with_all = ["latex", "claims"])]
    classical: bool,
    /// For the consistency ratio: a number, saaty-1980 (the default), saaty-2005, donegan-dodd or
    /// alonso-lamata; implies --classical
    #[arg(long, value_name = "INDEX", conflicts_with_all = ["latex", "claims"])]
    random_index: Option<RandomIndex>,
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
  maxtimes rate fixtures/inputs/several/survey.csv --each --negative first --classical
  echo 'Oak >= 2*Ash' | maxtimes rate fixtures/wood.csv --bounds - --json";

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        match (self.batch, self.each) {
            (true, _) => batch::run(self, limits)?,
            (_, true) => each::run(self, limits)?,
            _ => self.rate_one(limits)?,
        }
        Ok(Outcome::Holds)
    }

    fn rate_one(&self, limits: &Limits) -> Result<(), Failure> {
        let files = [&self.html, &self.certificate].map(Option::as_deref);
        let other_form = self.wants_json() || self.csv || self.latex || self.claims;
        let prints = !output::check_files(&files, &self.inputs(), other_form)?;
        // A spinner would draw over what the user types.
        let typed = self.inputs().into_iter().any(input_is_typed);
        let progress = (!typed).then(|| Progress::spinner("rating"));
        let (judgments, outcome) = match self.group {
            Some(group) => each::combined(self, group, limits)?,
            None => (self.read(limits)?.into_judgments(), Ok(())),
        };
        let text = self.report(judgments, prints, limits)?;
        drop(progress);
        output::print(&text).and(outcome)
    }

    /// The one matrix of the file. Of several, the refusal ends with the commands to type next.
    fn read(&self, limits: &Limits) -> Result<formats::Reading<ComparisonMatrix>, Failure> {
        let (name, bytes) = input::file_or_rows(&self.file)?;
        let reading = formats::read_comparisons(&bytes, &self.input.options(limits));
        let remedies = reading.as_ref().err().map_or(&[][..], |error| error.message().remedies());
        let file = shell_words::quote(&self.file.to_string_lossy()).into_owned();
        let commands = remedies
            .iter()
            .filter(|remedy| matches!(remedy, Remedy::Range(Some(_)) | Remedy::Each));
        let commands: Vec<String> = commands
            .map(|remedy| format!("\n  maxtimes rate {file} {}", input::flag(remedy)))
            .collect();
        input::report(&name, reading).map_err(|failure| match failure {
            Failure::Input(message) if commands.len() > 1 => {
                Failure::Input(message + &commands.concat())
            }
            other => other,
        })
    }

    /// Writes the files and any JSON, and gives the text that remains to be printed.
    fn report(
        &self,
        judgments: Judgments,
        prints: bool,
        limits: &Limits,
    ) -> Result<String, Failure> {
        let rater = Rater::new(self, limits)?;
        let rated = rater.rate(judgments, &mut output::note)?;
        let rating = rated.rating();

        // Files come first, so that a reader who closes the pipe early still gets them.
        if let Some(path) = &self.certificate {
            output::save(path, &certificate_bytes(rating)?)?;
        }
        if let Some(path) = &self.html {
            let title = output::page_title("Rating", "of", &self.file) + &self.input.part();
            output::save(path, rated.page(&title, limits)?.as_bytes())?;
        }
        Ok(if !prints {
            String::new()
        } else if self.wants_json() {
            output::stream(|out| rater.write(out, &rated, None))?;
            String::new()
        } else if self.csv {
            report::csv::text(rated.rows(None, limits)?, false, self.is_classical())
        } else if self.latex {
            report::rating_latex(rating)
        } else if self.claims {
            report::rating_claims(rating)
        } else {
            rated.text(limits)?
        })
    }

    fn is_classical(&self) -> bool {
        self.classical || self.random_index.is_some()
    }

    fn wants_json(&self) -> bool {
        self.json || self.full || self.float
    }

    fn inputs(&self) -> Vec<&Path> {
        [&self.file].into_iter().chain(&self.bounds).map(PathBuf::as_path).collect()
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

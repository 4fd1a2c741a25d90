//! `maxtimes check`.

use crate::{
    failure::{Failure, Outcome},
    flags::{Judging, read_exact},
    input::{self, InputFlags},
    output, report,
};
use maxtimes_checker::check::{Answer, AnswerError, CheckError, Exact, Key, arrange, check_exact};
use maxtimes_core::{Algebra, Limits};
use maxtimes_formats::{ReadError, match_names};
use std::path::{Path, PathBuf};

/// Judge a floating-point answer against the exact solution set
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP, mut_arg("as_typed", |flag| flag.help(AS_TYPED)))]
pub(crate) struct Args {
    /// The comparisons; with --as-typed or in max-plus, any square matrix
    matrix: PathBuf,
    /// A JSON object with any of lambda, star, scores, least, most and generators
    answer: Option<PathBuf>,
    /// The spectral radius to judge
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    lambda: Option<f64>,
    /// The scores to judge, at any scale: a file, or a list such as 0.25,1,0.5
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    scores: Option<PathBuf>,
    /// The matrix (A/λ)* to judge
    #[arg(long, value_name = "FILE")]
    star: Option<PathBuf>,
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
  maxtimes check fixtures/drinks.csv fixtures/answers/drinks.json";

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let (matrix, labels) = self.matrix(limits)?;
        let answer = self.answer(&labels, limits)?;
        let options = self.judging.options();
        let progress = output::Progress::spinner("checking");
        let verdict = check_exact(&matrix, &answer, &options).map_err(|error| match error {
            CheckError::NothingToCheck => Failure::Input(match &self.answer {
                Some(path) => format!("{}: {error}", input::name(path)),
                None => {
                    "nothing to check: give an answer file, --lambda, --scores or --star".into()
                }
            }),
            _ => Failure::new(&error, error.limit()).at(input::name(&self.matrix)),
        })?;
        drop(progress);
        let printed = if self.judging.json {
            output::print_json(&verdict)
        } else {
            output::print(&report::check::text(&verdict, &labels))
        };
        Outcome::after(printed, verdict.passed())
    }

    fn matrix(&self, limits: &Limits) -> Result<(Exact, Vec<String>), Failure> {
        let algebra = self.judging.arithmetic.algebra.unwrap_or_default();
        if algebra != Algebra::MaxTimes || self.input.as_typed {
            return read_exact(&self.input, &self.matrix, algebra, limits);
        }
        let judgments = self.input.comparisons(&self.matrix, limits)?;
        Ok((Exact::MaxTimes(judgments.matrix().clone()), judgments.labels().to_vec()))
    }

    /// The answer file and the flags, together.
    fn answer(&self, labels: &[String], limits: &Limits) -> Result<Answer, Failure> {
        let mut answer = match &self.answer {
            Some(path) => read_answer(path, labels)?,
            None => Answer::default(),
        };
        let flags = [
            (Key::Lambda, self.lambda.is_some()),
            (Key::Star, self.star.is_some()),
            (Key::Scores, self.scores.is_some()),
        ];
        if let Some(key) = answer.keys().find(|key| flags.contains(&(*key, true))) {
            return Err(Failure::Input(format!(
                "`{key}` is given both in the answer and by --{key}"
            )));
        }
        if let Some(lambda) = self.lambda {
            answer = answer.with_lambda(lambda);
        }
        // The flags that describe the matrix's file, such as --sheet, do not describe these.
        let plain = InputFlags::default();
        if let Some(source) = &self.scores {
            let scores =
                plain.float_vector(source, limits).map_err(|error| error.at("--scores"))?;
            let places = places(source, scores.labels(), labels)?;
            let mut scores = scores.into_value();
            arrange(&mut scores, &places);
            answer = answer.with_scores(scores);
        }
        if let Some(source) = &self.star {
            let star = plain.floats(source, limits).map_err(|error| error.at("--star"))?;
            // Names on one side of a square table stand for both.
            let rows = places(source, star.labels().or(star.column_labels()), labels)?;
            let columns = places(source, star.column_labels().or(star.labels()), labels)?;
            let mut star = star.into_value();
            arrange(&mut star, &rows);
            star.iter_mut().for_each(|row| arrange(row, &columns));
            answer = answer.with_star(star);
        }
        Ok(answer)
    }
}

fn read_answer(path: &Path, labels: &[String]) -> Result<Answer, Failure> {
    let bytes = input::read_bytes(path)?;
    let text = String::from_utf8_lossy(&bytes);
    let answer = Answer::from_json(&text).map_err(|error| {
        let is_object = text.trim_start_matches('\u{feff}').trim_start().starts_with('{');
        let hint = match error {
            AnswerError::Malformed(_) if !is_object => {
                "; give a vector with --scores, or a matrix with --star"
            }
            _ => "",
        };
        Failure::Input(format!("{error}{hint}")).at(input::name(path))
    })?;
    let answer = answer
        .arranged(labels)
        .map_err(|error| Failure::Input(format!("`labels` {error}")).at(input::name(path)))?;
    output::note_ignored(answer.ignored_keys());
    Ok(answer)
}

/// Where each of the matrix's alternatives stands in a table; empty if either has no names.
fn places(
    source: &Path,
    names: Option<&[String]>,
    labels: &[String],
) -> Result<Vec<usize>, Failure> {
    let Some(names) = names.filter(|_| !labels.is_empty()) else { return Ok(Vec::new()) };
    let refused = |error: ReadError| Failure::Input(error.to_string()).at(input::name(source));
    match_names(names, labels).map_err(refused)
}

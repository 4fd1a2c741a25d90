//! `maxtimes check`.

use crate::{
    failure::{Failure, Outcome},
    flags::{Algebra, Judging},
    input::{self, InputFlags},
    output, report,
};
use maxtimes_checker::check::{Answer, AnswerError, CheckError, Key, check};
use maxtimes_core::{Limits, Matrix, MaxPlus, Radical, Semifield};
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

const AS_TYPED: &str = "Take the matrix as it stands: not reciprocal, completed or mirrored";
const AFTER_HELP: &str = "\
Examples:
  maxtimes check fixtures/wood.csv --lambda 2.0000000000000004 --scores 1,4,2,2
  maxtimes check fixtures/drinks.csv fixtures/answers/drinks.json";

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        match self.judging.arithmetic.algebra {
            Algebra::MaxPlus => self.judge_as_typed::<MaxPlus>(limits),
            Algebra::MaxTimes if self.input.as_typed => self.judge_as_typed::<Radical>(limits),
            Algebra::MaxTimes => {
                let judgments = self.input.comparisons(&self.matrix, limits)?;
                self.judge(judgments.matrix(), judgments.labels(), limits)
            }
        }
    }

    fn judge_as_typed<S: Semifield>(&self, limits: &Limits) -> Result<Outcome, Failure> {
        let matrix = self.input.matrix::<S>(&self.matrix, limits)?;
        self.judge(matrix.value(), matrix.labels().unwrap_or_default(), limits)
    }

    fn judge<S: Semifield>(
        &self,
        matrix: &Matrix<S>,
        labels: &[String],
        limits: &Limits,
    ) -> Result<Outcome, Failure> {
        let answer = self.answer(labels, limits)?;
        let options = self.judging.options();
        let progress = output::Progress::spinner("checking");
        let verdict = check(matrix, &answer, &options).map_err(|error| match error {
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
            output::print(&report::check::text(&verdict, labels, &options))
        };
        Outcome::after(printed, verdict.passed())
    }

    /// The answer file and the flags, together.
    fn answer(&self, labels: &[String], limits: &Limits) -> Result<Answer, Failure> {
        let mut answer = self.answer.as_deref().map(read_answer).transpose()?.unwrap_or_default();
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
            same_order(source, scores.labels(), labels)?;
            answer = answer.with_scores(scores.into_value());
        }
        if let Some(source) = &self.star {
            let star = plain.floats(source, limits).map_err(|error| error.at("--star"))?;
            same_order(source, star.labels(), labels)?;
            same_order(source, star.column_labels(), labels)?;
            answer = answer.with_star(star.into_value());
        }
        Ok(answer)
    }
}

fn read_answer(path: &Path) -> Result<Answer, Failure> {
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
    output::note_ignored(answer.ignored_keys());
    Ok(answer)
}

/// Entries are matched by position, so a table sorted by score would be judged as another vector.
fn same_order(source: &Path, names: Option<&[String]>, labels: &[String]) -> Result<(), Failure> {
    let names = names.unwrap_or_default();
    if names.len() == labels.len() && names != labels && labels.iter().all(|l| names.contains(l)) {
        let message = "the alternatives are in another order than in the matrix";
        return Err(Failure::Input(message.to_owned()).at(input::name(source)));
    }
    Ok(())
}

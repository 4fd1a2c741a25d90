//! `maxtimes check` without a spec: λ, the star and the optimal vectors of one matrix.

use super::Args;
use crate::{
    failure::Failure,
    input::{self, InputFlags, MatrixOrGraph},
    output,
};
use maxtimes_checker::check::{
    Answer, AnswerError, CheckError, ExactMatrix, Key, Report, check_exact, check_graph,
    tables::{arrange, labels},
};
use maxtimes_core::{Algebra, Limits, Matrix, Semifield};
use maxtimes_formats::{ReadError, match_names, read_comparisons, read_graph};
use std::path::Path;

impl Args {
    /// The verdict, and the names of the alternatives.
    pub(super) fn rating(
        &self,
        source: &Path,
        limits: &Limits,
    ) -> Result<(Report, Vec<String>), Failure> {
        let algebra = self.judging.arithmetic.algebra.unwrap_or_default();
        let plain = self.input.in_algebra(algebra);
        match algebra {
            Algebra::MaxTimes if !self.input.as_typed => self.comparisons(source, limits),
            Algebra::MaxTimes => self.as_typed(
                plain.matrix_or_graph(source, limits)?,
                ExactMatrix::MaxTimes,
                source,
                limits,
            ),
            Algebra::MinPlus => self.as_typed(
                plain.matrix_or_graph(source, limits)?,
                ExactMatrix::MinPlus,
                source,
                limits,
            ),
            _ => self.as_typed(
                plain.matrix_or_graph(source, limits)?,
                ExactMatrix::MaxPlus,
                source,
                limits,
            ),
        }
    }

    /// A graph is taken as it stands if only λ is to be judged, or if it is no table of comparisons.
    fn comparisons(
        &self,
        source: &Path,
        limits: &Limits,
    ) -> Result<(Report, Vec<String>), Failure> {
        let ((name, bytes), options) = (input::file_or_rows(source)?, self.input.options(limits));
        let judgments = self.only_lambda().is_none().then(|| read_comparisons(&bytes, &options));
        if judgments.as_ref().is_none_or(Result::is_err)
            && let Ok(Some(graph)) = read_graph(&bytes, &options)
        {
            output::note(format_args!(
                "{name}: read as a graph; a list of comparisons needs --layout pairs"
            ));
            let graph = MatrixOrGraph::Graph(input::report(&name, Ok(graph))?.into_value());
            return self.as_typed(graph, ExactMatrix::MaxTimes, source, limits);
        }
        let (labels, matrix) =
            input::report(&name, judgments.unwrap_or_else(|| read_comparisons(&bytes, &options)))?
                .into_value()
                .into_parts();
        self.dense(&ExactMatrix::MaxTimes(matrix), labels, source, limits)
    }

    fn only_lambda(&self) -> Option<f64> {
        self.lambda.filter(|_| {
            [&self.answer, &self.scores, &self.star].iter().all(|other| other.is_none())
        })
    }

    /// A graph stays a list of arcs if only λ is to be judged.
    fn as_typed<S: Semifield>(
        &self,
        input: MatrixOrGraph<S>,
        exact: fn(Matrix<S>) -> ExactMatrix,
        source: &Path,
        limits: &Limits,
    ) -> Result<(Report, Vec<String>), Failure> {
        let (matrix, labels) = match (input, self.only_lambda()) {
            (MatrixOrGraph::Graph(graph), Some(lambda)) => {
                let (algebra, options) =
                    (self.judging.arithmetic.algebra.unwrap_or_default(), self.judging.options());
                let _progress = output::Progress::spinner("checking");
                let verdict = check_graph(algebra, &graph, lambda, &options, limits);
                return Ok((verdict.map_err(|error| self.failure(&error, source))?, Vec::new()));
            }
            (MatrixOrGraph::Graph(graph), None) => {
                let matrix = graph
                    .to_matrix(limits)
                    .map_err(|error| Failure::from(error).at(input::name(source)))?;
                (matrix, (0..graph.order()).map(|node| graph.label(node)).collect())
            }
            (MatrixOrGraph::Matrix(table), _) => {
                let numbers = (1..=table.value().shape().0).map(|number| number.to_string());
                let names = labels(&table).into_iter().find(|names| !names.is_empty());
                (table.into_value(), names.unwrap_or_else(|| numbers.collect()))
            }
        };
        self.dense(&exact(matrix), labels, source, limits)
    }

    fn dense(
        &self,
        matrix: &ExactMatrix,
        labels: Vec<String>,
        source: &Path,
        limits: &Limits,
    ) -> Result<(Report, Vec<String>), Failure> {
        let answer = self.answer(&labels, limits)?;
        let _progress = output::Progress::spinner("checking");
        let verdict = check_exact(matrix, &answer, &self.judging.options());
        Ok((verdict.map_err(|error| self.failure(&error, source))?, labels))
    }

    fn failure(&self, error: &CheckError, source: &Path) -> Failure {
        match (error, &self.answer) {
            (CheckError::NothingToCheck, Some(path)) => {
                Failure::Input(format!("{}: {error}", input::name(path)))
            }
            (CheckError::NothingToCheck, None) => Failure::Input(
                "nothing to check: give an answer file, --lambda, --scores or --star".into(),
            ),
            _ => Failure::new(error, error.limit()).at(input::name(source)),
        }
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
    // The strict check is many times quicker than the lenient one.
    let text = str::from_utf8(&bytes).map_or_else(|_| String::from_utf8_lossy(&bytes), Into::into);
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

/// Where each of the matrix's alternatives stands in a table; empty if that has no names.
fn places(
    source: &Path,
    names: Option<&[String]>,
    labels: &[String],
) -> Result<Vec<usize>, Failure> {
    let Some(names) = names else { return Ok(Vec::new()) };
    let refused = |error: ReadError| Failure::Input(error.to_string()).at(input::name(source));
    match_names(names, labels).map_err(refused)
}

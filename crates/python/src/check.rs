//! `check`, the assertions and `verify`.

use crate::{
    document::{Verdict, verdict},
    input::{self, File, Input},
    refusal::{Refusal, Result, Unworded},
    worker,
};
use maxtimes_checker::{
    check::{Answer, ExactMatrix, Options, Precision, Reply, check_exact, tables::arrange},
    claims::spec::{SHIPPED, Spec, shipped},
};
use maxtimes_core::Algebra;
use maxtimes_formats::{ReadError, match_names, read_comparisons};
use maxtimes_report as report;
use pyo3::prelude::*;
use serde_json::Value;
use std::path::Path;

/// An algebra, a tolerance, and whether the code computes in single precision.
#[derive(FromPyObject)]
pub(crate) struct Judging(pub(crate) Option<String>, Option<f64>, pub(crate) bool);

impl Judging {
    pub(crate) fn options(&self) -> Options {
        let precision = if self.2 { Precision::Single } else { Precision::Double };
        self.1
            .into_iter()
            .fold(Options::default().with_precision(precision), Options::with_tolerance)
    }

    pub(crate) fn algebra(&self) -> Result<Algebra> {
        Ok(self.0.as_deref().map(str::parse).transpose()?.unwrap_or_default())
    }
}

/// A spec's file, or the name of a shipped one.
#[derive(FromPyObject)]
pub(crate) enum SpecSource {
    File(File),
    Shipped(String),
}

impl SpecSource {
    pub(crate) fn name(&self) -> &str {
        let (Self::File(File(name, ..)) | Self::Shipped(name)) = self;
        name
    }

    fn text(&self) -> Result<&str> {
        match self {
            Self::File(file) => file.text(),
            Self::Shipped(name) => shipped(name).ok_or_else(|| {
                let names: Vec<_> = SHIPPED.iter().map(|(name, _)| *name).collect();
                let known = format!("the shipped specs are {}", names.join(", "));
                Refusal::new(format!("no file or shipped spec is called {name}; {known}"))
            }),
        }
    }

    pub(crate) fn parse(&self, input: &Input, judging: &Judging) -> Result<Spec> {
        let folder = Path::new(self.name()).parent().and_then(Path::to_str).unwrap_or_default();
        let (options, _) = input.for_claims(self.text()?, folder, judging.0.as_deref())?;
        let spec = Spec::parse(self.text()?, &options);
        Ok(spec.map_err(|error| Unworded::in_source(&error, self.name()))?)
    }
}

/// A line of JSON, and the names along the axes of those of its parts that have any.
#[derive(FromPyObject)]
pub(crate) struct Returned(String, Vec<(String, Vec<Option<Vec<String>>>)>);

impl Returned {
    /// The reply, with each named axis put in order by its `places`.
    fn arranged(
        &self,
        mut places: impl FnMut(&[String]) -> std::result::Result<Vec<usize>, ReadError>,
    ) -> Result<Reply> {
        fn along(axis: usize, value: &mut Value, places: &[usize]) {
            match value {
                Value::Array(items) if axis == 0 => arrange(items, places),
                Value::Array(rows) => rows.iter_mut().for_each(|row| along(0, row, places)),
                _ => {}
            }
        }
        let mut reply = Reply::from_json(&self.0).map_err(Refusal::new)?;
        for (part, axes) in &self.1 {
            for (axis, names) in axes.iter().enumerate() {
                let Some(names) = names else { continue };
                let places = places(names).map_err(|error| Refusal::from(&error).at(part))?;
                along(axis, &mut reply.parts()[part], &places);
            }
        }
        Ok(reply)
    }
}

#[pyfunction]
pub(crate) fn check_rating(
    py: Python<'_>,
    table: File,
    returned: Returned,
    judging: Judging,
    as_typed: bool,
    flags: Vec<String>,
) -> PyResult<(Verdict, Vec<String>)> {
    let bytes = table.1.len();
    let work = move || -> Result<_> {
        let (mut input, algebra) = (Input::new(&flags)?, judging.algebra()?);
        let (matrix, labels) = if !as_typed {
            let judgments = input.read(&table, read_comparisons)?.into_value();
            (ExactMatrix::MaxTimes(judgments.matrix().clone()), judgments.labels().to_vec())
        } else {
            let (matrix, labels) = input.exact(&table, algebra)?;
            let numbers = (1..=matrix.shape().0).map(|number| number.to_string()).collect();
            (matrix, labels.into_iter().find(|names| !names.is_empty()).unwrap_or(numbers))
        };
        let mut reply = returned.arranged(|names| match_names(names, &labels))?;
        let answer = Answer::from_json(&Value::Object(std::mem::take(reply.parts())).to_string());
        let answer = answer.map_err(Refusal::new)?.arranged(&labels);
        let answer = answer.map_err(|error| Refusal::from(&error).at("labels"))?;
        input.notes.extend(report::check::ignored(answer.ignored_keys()));
        let found = check_exact(&matrix, &answer, &judging.options())?;
        Ok((verdict(found.passed(), &report::check::text(&found, &labels), &found)?, input.notes))
    };
    worker::run(py, bytes, work)
}

/// With `is_expression`, the source is an expression that is the one answer, `value`.
#[pyfunction]
pub(crate) fn check_spec(
    py: Python<'_>,
    source: SpecSource,
    is_expression: bool,
    given: Vec<(String, File)>,
    returned: Returned,
    judging: Judging,
    flags: Vec<String>,
) -> PyResult<(Verdict, Vec<String>)> {
    let bytes = input::size(&given);
    let work = move || -> Result<_> {
        let mut input = Input::new(&flags)?;
        let (options, algebra) = input.for_claims(source.text()?, "", judging.0.as_deref())?;
        let read = given.iter().map(|(name, file)| Ok((&**name, input.given(file, algebra)?)));
        let givens = read.collect::<Result<Vec<_>>>()?;
        let spec = if is_expression {
            let shapes: Vec<_> =
                givens.iter().map(|(name, exact)| (*name, exact.shape())).collect();
            Spec::of_expression(source.text()?, &shapes, &options)
                .map_err(|error| Unworded::in_source(&error, source.name()))?
        } else {
            source.parse(&input, &judging)?
        };
        let mut reply = returned.arranged(|names| {
            let [places, _] =
                input.rosters.places([names.to_vec(), Vec::new()], (names.len(), 0))?;
            Ok(places)
        })?;
        let unknown = reply.parts().keys().filter(|key| spec.answers().all(|own| own != *key));
        input.notes.extend(report::check::ignored(unknown));
        let found = spec.check(&givens, &reply, &judging.options());
        let found = found.map_err(|error| Unworded::in_spec(&error, source.name()))?;
        Ok((verdict(found.passed(), &report::check::text(&found, &[]), &found)?, input.notes))
    };
    worker::run(py, bytes, work)
}

#[pyfunction]
pub(crate) fn verify(py: Python<'_>, file: File, flags: Vec<String>) -> PyResult<Verdict> {
    let bytes = file.1.len();
    let work = move || -> Result<_> {
        let found = report::solution::verify(&file.1, &Input::new(&flags)?.limits)
            .map_err(|error| Refusal::limited(&error, error.limit()).at(&file.0))?;
        verdict(found.passed(), &found.text(), &found)
    };
    worker::run(py, bytes, work)
}

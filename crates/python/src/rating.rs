//! `rate`.

use crate::{
    document::{Document, Forms, json},
    exact::Exact,
    input::{File, Input},
    refusal::{Refusal, Result},
    worker,
};
use maxtimes_checker::certify::certify;
use maxtimes_core::{ComparisonMatrix, Limits, Matrix, Notation, Radical};
use maxtimes_formats::{self as formats, Found};
use maxtimes_report::{
    fit,
    rated::{Rated, Source},
};
use maxtimes_solvers::{
    self as solvers,
    classical::{Group, RandomIndex, combine},
};
use pyo3::{IntoPyObjectExt, prelude::*};

struct Held {
    rated: Rated,
    /// The sheet, the range and the name, if it is one of several.
    source: Option<(Option<String>, String, Option<String>)>,
    limits: Limits,
}

impl Forms for Held {
    fn text(&self) -> Result<String> {
        Ok(self.rated.text(&self.limits)?)
    }

    fn json(&self, notation: Notation, full: bool) -> Result<String> {
        let source = self.source.as_ref().map(|(sheet, range, name)| Source {
            sheet: sheet.as_deref(),
            range: range.clone(),
            name: name.as_deref(),
        });
        json(&self.rated.record(notation, full, source.as_ref(), &self.limits)?)
    }

    fn page(&self) -> Result<String> {
        Ok(self.rated.page("Rating", &self.limits)?)
    }

    fn certificate(&self) -> Result<String> {
        json(&certify(self.rated.rating()).map_err(Refusal::new)?)
    }
}

type Extreme = (Exact, Vec<Exact>);
/// The fields of Python's `Rating`, in order.
type Figures =
    (Vec<String>, Exact, Vec<String>, bool, Extreme, Extreme, Vec<(Exact, Exact)>, Document);

fn figures(held: Held) -> Figures {
    let rating = held.rated.rating();
    let labels = rating.labels().to_vec();
    let cycle = rating.critical_cycle().iter().map(|&i| labels[i].clone()).collect();
    let extreme = |contrast: &Radical, scores: &[Radical]| {
        (contrast.into(), scores.iter().map(Exact::from).collect())
    };
    let least = extreme(rating.least_contrast(), rating.least_scores());
    let most = extreme(rating.most_contrast(), rating.most_scores());
    let ranges = rating.ranges().iter().map(|(low, high)| (low.into(), high.into())).collect();
    let (error, unique, bytes) =
        (rating.lambda().into(), rating.is_unique(), 8 * labels.len().pow(2));
    (labels, error, cycle, unique, least, most, ranges, Document::new(held, bytes))
}

struct Rater {
    input: Input,
    bounds: Option<File>,
    random_index: Option<RandomIndex>,
}

impl Rater {
    fn rate(
        &mut self,
        judgments: &ComparisonMatrix,
        typed: &Matrix,
        found: Option<&Found>,
    ) -> Result<Figures> {
        let (labels, limits) = (judgments.labels(), self.input.limits);
        let rating = match &self.bounds {
            None => solvers::rate(judgments),
            Some(file) => {
                let bounds = self.input.read(file, |bytes, options| {
                    formats::read_bounds(bytes, labels, &options.for_another_file())
                })?;
                solvers::rate_bounded(judgments, bounds.value()).map_err(|error| {
                    let cause = fit::refusal(&error, labels, bounds.value());
                    Refusal::limited(cause, error.limit()).at(&file.0)
                })?
            }
        };
        let rated = Rated::new(rating, typed, self.random_index.as_ref(), &limits)?;
        self.input.notes.extend(rated.note().map(str::to_owned));
        let owned = |text: Option<&str>| text.map(str::to_owned);
        let source = found.map(|it| (owned(it.sheet()), it.range(), owned(it.name())));
        Ok(figures(Held { rated, source, limits }))
    }

    fn one(&mut self, table: &File) -> Result<Figures> {
        let reading = self.input.read(table, formats::read_comparisons)?;
        self.rate(reading.value(), reading.as_typed(), None)
    }

    /// Bad input in one matrix is noted, and does not stop the rest.
    fn each(&mut self, table: &File) -> Result<Vec<Result<Figures>>> {
        let matrices = self.input.read(table, formats::read_each)?.into_value();
        let rate = |found: &Found| {
            let place = format!("{}: {found}", table.0);
            let rated = found.reading().map_err(Refusal::from).and_then(|reading| {
                self.input.note(&place, reading.messages());
                self.rate(reading.value(), reading.as_typed(), Some(found))
            });
            match rated.map_err(|refusal| refusal.at(place)) {
                Err(refusal) if refusal.is_limit => Err(refusal),
                rated => Ok(rated.inspect_err(|it| self.input.notes.push(it.message.clone()))),
            }
        };
        matrices.iter().map(rate).collect()
    }

    fn combined(&mut self, table: &File, group: Group) -> Result<Figures> {
        let matrices = self.input.read(table, formats::read_each)?.into_value();
        for found in &matrices {
            let place = format!("{}: {found}", table.0);
            let reading = found.reading().map_err(|error| Refusal::from(error).at(&place))?;
            self.input.note(&place, reading.messages());
        }
        let (labels, members) =
            formats::align(&matrices).map_err(|error| Refusal::from(&error).at(&table.0))?;
        let typed = combine(&members, group, &self.input.limits)?;
        let judgments =
            ComparisonMatrix::as_typed(typed.clone()).and_then(|it| it.with_labels(labels));
        self.rate(&judgments.map_err(Refusal::new)?, &typed, None)
    }
}

/// Gives a list with the figures of each rating, or the error in its place.
#[pyfunction]
pub(crate) fn rate(
    py: Python<'_>,
    table: File,
    bounds: Option<File>,
    each: bool,
    group: Option<&str>,
    random_index: Option<&str>,
    flags: Vec<String>,
) -> PyResult<(Vec<Py<PyAny>>, Vec<String>)> {
    let group = group.map(|name| match name {
        "geometric-mean" => Ok(Group::GeometricMean),
        "max" => Ok(Group::Max),
        _ => Err(Refusal::new("group must be geometric-mean or max")),
    });
    let (group, bytes) = (group.transpose()?, table.1.len());
    let random_index = random_index.map(str::parse).transpose().map_err(Refusal::new)?;
    let is_slight = table.is_slight() && bounds.is_none() && random_index.is_none();
    let mut rater = Rater { input: Input::new(&flags)?, bounds, random_index };
    let work = move || -> Result<_> {
        let ratings = match group {
            Some(group) => vec![Ok(rater.combined(&table, group)?)],
            None if each => rater.each(&table)?,
            None => vec![Ok(rater.one(&table)?)],
        };
        Ok((ratings, rater.input.notes))
    };
    let (ratings, notes) = if is_slight { py.detach(work)? } else { worker::run(py, bytes, work)? };
    let object = |rating: Result<Figures>| match rating {
        Ok(figures) => figures.into_py_any(py),
        Err(refusal) => PyErr::from(refusal).into_py_any(py),
    };
    Ok((ratings.into_iter().map(object).collect::<PyResult<_>>()?, notes))
}

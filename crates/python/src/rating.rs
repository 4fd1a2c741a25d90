//! `rate`.

use crate::{
    document::{Document, Forms, json},
    exact::Exact,
    input::{File, Input, choice},
    refusal::{Refusal, Result},
    worker,
};
use maxtimes_checker::certify::certify;
use maxtimes_core::{Limits, Notation, Radical};
use maxtimes_formats::{self as formats, Found};
use maxtimes_report::{
    rated::{Rated, Source},
    rater::{Judgments, Rater, combined},
};
use maxtimes_solvers::classical::Group;
use pyo3::{IntoPyObjectExt, prelude::*};
use std::slice;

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

struct Call {
    input: Input,
    rater: Rater,
}

impl Call {
    fn rate(&mut self, judgments: Judgments, found: Option<&Found>) -> Result<Figures> {
        let input = &mut self.input;
        let rated = self
            .rater
            .rate(judgments, &mut |name, note| input.note(name, slice::from_ref(note)))?;
        input.notes.extend(rated.note().map(str::to_owned));
        let owned = |text: Option<&str>| text.map(str::to_owned);
        let source = found.map(|it| (owned(it.sheet()), it.range(), owned(it.name())));
        Ok(figures(Held { rated, source, limits: input.limits }))
    }

    fn one(&mut self, table: &File) -> Result<Figures> {
        let reading = self.input.read(table, formats::read_comparisons)?;
        self.rate(reading.into_judgments(), None)
    }

    /// Bad input in one matrix is noted, and does not stop the rest.
    fn each(&mut self, table: &File) -> Result<Vec<Result<Figures>>> {
        let matrices = self.input.read(table, formats::read_each)?.into_value();
        let rate = |found: &Found| {
            let place = format!("{}: {found}", table.0);
            let rated = found.reading().map_err(Refusal::from).and_then(|reading| {
                self.input.note(&place, reading.messages());
                self.rate(reading.clone().into_judgments(), Some(found))
            });
            match rated.map_err(|refusal| refusal.at(place)) {
                Err(refusal) if refusal.0.is_limit() => Err(refusal),
                rated => Ok(rated.inspect_err(|it| self.input.notes.push(it.message()))),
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
        let judgments = combined(&matrices, group, &self.input.limits);
        self.rate(judgments.map_err(|error| error.at(&table.0))?, None)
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
    let group = group.map(|name| choice("group", name, Group::ALL, Group::name));
    let (group, bytes) = (group.transpose()?, table.1.len());
    let random_index = random_index.map(str::parse).transpose().map_err(Refusal::new)?;
    let is_slight = table.is_slight() && bounds.is_none() && random_index.is_none();
    let input = Input::new(&flags)?;
    let bounds = bounds.map(|File(name, bytes, ..)| (name, bytes.to_vec()));
    let (options, limits) = (input.options.clone(), input.limits);
    let mut call = Call { input, rater: Rater { bounds, random_index, options, limits } };
    let work = move || -> Result<_> {
        let ratings = match group {
            Some(group) => vec![Ok(call.combined(&table, group)?)],
            None if each => call.each(&table)?,
            None => vec![Ok(call.one(&table)?)],
        };
        Ok((ratings, call.input.notes))
    };
    let (ratings, notes) = if is_slight { py.detach(work)? } else { worker::run(py, bytes, work)? };
    let object = |rating: Result<Figures>| match rating {
        Ok(figures) => figures.into_py_any(py),
        Err(refusal) => PyErr::from(refusal).into_py_any(py),
    };
    Ok((ratings.into_iter().map(object).collect::<PyResult<_>>()?, notes))
}

//! `decide`.

use crate::{
    document::{Document, Forms, json},
    input::{File, Input, choice},
    refusal::{Refusal, Result},
    worker,
};
use maxtimes_core::Notation;
use maxtimes_formats::read_problem;
use maxtimes_report::{
    decision::{Decided, Medium, Method},
    html, section,
};
use pyo3::prelude::*;
use std::path::Path;

impl Forms for Decided {
    fn text(&self) -> Result<String> {
        Ok(section::text(&self.sections(Medium::Terminal)))
    }

    fn json(&self, notation: Notation, _full: bool) -> Result<String> {
        json(&self.record(notation))
    }

    fn page(&self) -> Result<String> {
        Ok(html::page("Decision", &self.sections(Medium::Page)))
    }
}

#[pyfunction]
pub(crate) fn decide(
    py: Python<'_>,
    file: File,
    method: &str,
    flags: Vec<String>,
) -> PyResult<(Document, Vec<String>)> {
    let method = choice("method", method, &Method::ALL, Method::name)?;
    let work = move || -> Result<_> {
        let mut input = Input::new(&flags)?;
        let folder = Path::new(&file.0).parent().unwrap_or(Path::new(""));
        let problem = input.read(&file, |bytes, options| read_problem(bytes, folder, options))?;
        let decided = Decided::of(problem.value(), method, &input.limits)
            .map_err(|error| Refusal::limited(&error, error.limit()).at(&file.0))?;
        Ok((Document::new(decided, file.1.len()), input.notes))
    };
    worker::run(py, usize::MAX, work)
}

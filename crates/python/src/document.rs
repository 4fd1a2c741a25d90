//! A result that is written out only in the forms that Python asks for.

use crate::{
    refusal::{Refusal, Result},
    worker,
};
use maxtimes_core::Notation;
use maxtimes_report::terminal::unstyled;
use pyo3::prelude::*;
use serde::Serialize;
use std::sync::Arc;

/// What a [`Document`] holds.
pub(crate) trait Forms: Send + Sync + 'static {
    /// May hold a terminal's styles.
    fn text(&self) -> Result<String>;

    fn json(&self, notation: Notation, full: bool) -> Result<String>;

    fn page(&self) -> Result<String> {
        Err(Refusal::new("this result has no page"))
    }

    fn certificate(&self) -> Result<String> {
        Err(Refusal::new("this result has no certificate"))
    }
}

pub(crate) fn json(record: &impl Serialize) -> Result<String> {
    serde_json::to_string(record).map_err(Refusal::new)
}

/// Whether everything held, as text and as JSON.
pub(crate) type Verdict = (bool, String, String);

pub(crate) fn verdict(passed: bool, text: &str, record: &impl Serialize) -> Result<Verdict> {
    Ok((passed, unstyled(text), json(record)?))
}

/// A report, with Python's words for the flags that it points to.
fn in_python(report: String) -> String {
    let words = [
        ("--json", "to_dict()"),
        ("--full", "to_dict(full=True)"),
        ("--classical", "classical=True"),
        ("--random-index", "random_index"),
    ];
    words.iter().fold(report, |report, (flag, word)| report.replace(flag, word))
}

#[pyclass(frozen, module = "maxtimes._native")]
pub(crate) struct Document {
    forms: Arc<dyn Forms>,
    /// The size of the input.
    bytes: usize,
}

impl Document {
    pub(crate) fn new(forms: impl Forms, bytes: usize) -> Self {
        Self { forms: Arc::new(forms), bytes }
    }

    fn write(
        &self,
        py: Python<'_>,
        form: impl FnOnce(&dyn Forms) -> Result<String> + Send + 'static,
    ) -> PyResult<String> {
        let forms = Arc::clone(&self.forms);
        worker::run(py, self.bytes, move || form(&*forms))
    }
}

#[pymethods]
impl Document {
    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.write(py, |forms| Ok(in_python(unstyled(&forms.text()?))))
    }

    fn json(&self, py: Python<'_>, float: bool, full: bool) -> PyResult<String> {
        let notation = if float { Notation::Float } else { Notation::Exact };
        self.write(py, move |forms| forms.json(notation, full))
    }

    fn page(&self, py: Python<'_>) -> PyResult<String> {
        self.write(py, |forms| forms.page().map(in_python))
    }

    fn certificate(&self, py: Python<'_>) -> PyResult<String> {
        self.write(py, |forms| forms.certificate())
    }
}

//! Reads matrices from data files.

use super::Evaluator;
use crate::claims::{
    error::{Fault, Result, fault},
    syntax::{Expr, Kind},
};
use maxtimes_core::{Matrix, Semifield};
use maxtimes_formats::{self as formats, Reading};
use std::fs;

impl<S: Semifield> Evaluator<'_, S> {
    pub(super) fn read(&mut self, function: &str, argument: &Expr) -> Result<Matrix<S>> {
        let span = argument.span;
        let Kind::Text(name) = &argument.kind else {
            fault!(span, "expected a file's name in quotes")
        };
        let Some(folder) = &self.options.folder else {
            fault!(span, "reading files is not enabled")
        };
        let path = folder.join(name);
        // A device or a pipe might never end.
        let bytes = match fs::metadata(&path).map(|file| file.is_file().then(|| fs::read(&path))) {
            Ok(Some(Ok(bytes))) => bytes,
            Ok(None) => fault!(span, "cannot read {}: not a regular file", path.display()),
            Ok(Some(Err(error))) | Err(error) => {
                fault!(span, "cannot read {}: {error}", path.display())
            }
        };
        let options = formats::Options::default().with_limits(*self.limits);
        let refusal =
            |error: formats::ReadError| Fault::new(span, format!("{name}: {error}"), error.limit());
        if function == "read" {
            return Ok(self.noted(name, formats::read_matrix(&bytes, &options).map_err(refusal)?));
        }
        let judgments =
            self.noted(name, formats::read_comparisons(&bytes, &options).map_err(refusal)?);
        match (judgments.matrix() as &dyn std::any::Any).downcast_ref::<Matrix<S>>() {
            Some(matrix) => Ok(matrix.clone()),
            None => fault!(span, "comparisons are ratios, so they need max-times; use `read`"),
        }
    }

    fn noted<T>(&mut self, file: &str, reading: Reading<T>) -> T {
        for note in reading.notes().iter().map(|note| format!("{file}: {note}")) {
            if !self.notes.contains(&note) {
                self.notes.push(note);
            }
        }
        reading.into_value()
    }
}

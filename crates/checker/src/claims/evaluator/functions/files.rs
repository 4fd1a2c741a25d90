//! Functions that read a matrix from a data file.

use super::arguments::Arguments;
use crate::claims::{
    datum::Datum,
    error::{Result, SourceError, fault},
    options::Options,
    syntax::{Expr, Kind, Span},
};
use maxtimes_core::{Matrix, Semifield};
use maxtimes_formats::{self as formats, ReadError, Reading};
use std::{any::Any, fs};

pub(super) fn read<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    Ok(read_with(call, formats::read_matrix::<S>)?.into())
}

pub(super) fn read_comparisons<S: Semifield>(call: &mut Arguments<S>) -> Result<Datum<S>> {
    call.needs_max_times("comparisons are ratios, so they need max-times; use `read`")?;
    let judgments = read_with(call, formats::read_comparisons)?;
    let matrix = (judgments.matrix() as &dyn Any).downcast_ref::<Matrix<S>>();
    Ok(matrix.expect("the algebra is max-times").clone().into())
}

fn read_with<S: Semifield, T>(
    call: &mut Arguments<S>,
    reader: fn(&[u8], &formats::Options) -> Result<Reading<T>, ReadError>,
) -> Result<T> {
    let (name, bytes) = contents(&call.list[0], call.evaluator.options)?;
    let options = formats::Options::default().with_limits(*call.limits).with_algebra(call.algebra);
    let reading =
        reader(&bytes, &options).map_err(|error| refusal(name, &error, call.span_of(0)))?;
    for note in reading.notes() {
        call.evaluator.note(format!("{name}: {note}"));
    }
    Ok(reading.into_value())
}

fn refusal(name: &str, error: &ReadError, span: Span) -> Box<SourceError> {
    SourceError::new(span, format_args!("{name}: {error}"), error.limit())
}

/// The file's name as typed, and its bytes.
fn contents<'a>(argument: &'a Expr, options: &Options) -> Result<(&'a str, Vec<u8>)> {
    let span = argument.span;
    let Kind::Text(name) = &argument.kind else { fault!(span, "expected a file's name in quotes") };
    let Some(folder) = &options.folder else { fault!(span, "reading files is not enabled") };
    let path = folder.join(name);
    // A device or a pipe might never end.
    match fs::metadata(&path).map(|file| file.is_file().then(|| fs::read(&path))) {
        Ok(Some(Ok(bytes))) => Ok((name, bytes)),
        Ok(None) => fault!(span, "cannot read {}: not a regular file", path.display()),
        Ok(Some(Err(error))) | Err(error) => {
            fault!(span, "cannot read {}: {error}", path.display())
        }
    }
}

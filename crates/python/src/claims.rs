//! `evaluate` and `reproduce`.

use crate::{
    document::{Verdict, verdict},
    exact::Exact,
    input::{self, File, Input},
    refusal::{Refusal, Result, Unworded},
    worker,
};
use maxtimes_checker::{
    check,
    claims::{self, AnyEvaluation, Options, Value},
};
use maxtimes_core::{Algebra, Cone, Semifield};
use maxtimes_report::{
    terminal::unstyled,
    verdicts::{self, Checked},
};
use pyo3::{IntoPyObjectExt, prelude::*, types::PyTuple};
use std::{path::Path, slice};

type Given = Vec<(String, File)>;

fn options(
    input: &mut Input,
    source: &str,
    folder: &str,
    algebra: Option<&str>,
    given: &Given,
) -> Result<Options> {
    let (options, algebra) = input.for_claims(source, folder, algebra)?;
    given.iter().try_fold(options, |options, (name, file)| {
        Ok(match input.given(file, algebra)? {
            check::ExactMatrix::MaxTimes(matrix) => options.with_matrix(name, matrix),
            check::ExactMatrix::MaxPlus(matrix) | check::ExactMatrix::MinPlus(matrix) => {
                options.with_matrix(name, matrix)
            }
            _ => return Err(Refusal::new("this algebra is not offered")),
        })
    })
}

/// `cones` is the class that stands for a set.
#[pyfunction]
pub(crate) fn evaluate<'py>(
    source: String,
    algebra: Option<String>,
    given: Given,
    cones: &Bound<'py, PyAny>,
    flags: Vec<String>,
) -> PyResult<(Bound<'py, PyAny>, Vec<String>)> {
    let (result, notes) = worker::run(cones.py(), input::size(&given), move || {
        let mut input = Input::new(&flags)?;
        let options = options(&mut input, &source, "", algebra.as_deref(), &given)?;
        let result = claims::evaluate_any(&source, &options)
            .map_err(|error| Unworded::in_source(&error, "expression"))?;
        input.notes.extend_from_slice(result.notes());
        Ok((result, input.notes))
    })?;
    let value = match &result {
        AnyEvaluation::MaxTimes(it) => object(it.value(), result.algebra(), cones),
        AnyEvaluation::MaxPlus(it) | AnyEvaluation::MinPlus(it) => {
            object(it.value(), result.algebra(), cones)
        }
        _ => Err(Refusal::new("this algebra is not offered").into()),
    };
    Ok((value?, notes))
}

fn object<'py, S: Semifield>(
    value: &Value<S>,
    algebra: Algebra,
    cones: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = cones.py();
    let row = |row: &[S]| {
        py.check_signals()?;
        PyTuple::new(py, row.iter().map(|entry| Exact::shown(entry, algebra))).map(Bound::into_any)
    };
    let tuple = |items: &mut dyn Iterator<Item = PyResult<Bound<'py, PyAny>>>| {
        PyTuple::new(py, items.collect::<PyResult<Vec<_>>>()?).map(Bound::into_any)
    };
    match value {
        Value::Scalar(x) => Exact::shown(x, algebra).into_bound_py_any(py),
        Value::Vector(x) => row(x),
        Value::Matrix(a) => tuple(&mut a.rows().map(row)),
        Value::Set(union) => {
            let cone = |cone: &Cone<S>| tuple(&mut cone.generators().iter().map(|x| row(x)));
            cones.call1((tuple(&mut union.iter().map(cone))?,))
        }
        Value::Family(members) => {
            let members = members.iter().map(|member| object(member, algebra, cones));
            members.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
        }
        Value::Truth(truth) => truth.into_bound_py_any(py),
        Value::Enclosed(enclosed) => {
            let floats = |row: &[f64]| PyTuple::new(py, row).map(Bound::into_any);
            match (enclosed.doubles(), enclosed.shape()) {
                ([only], _) => only.into_bound_py_any(py),
                (column, (_, 1)) => floats(column),
                (entries, (_, width)) => tuple(&mut entries.chunks(width).map(floats)),
            }
        }
        _ => Err(Refusal::new("this kind of value is not offered").into()),
    }
}

/// A title, a line, and the report of a claim that failed.
type Claim = (String, usize, Option<String>);

#[pyfunction]
pub(crate) fn reproduce(
    py: Python<'_>,
    files: Vec<File>,
    algebra: Option<String>,
    given: Given,
    flags: Vec<String>,
) -> PyResult<(Verdict, Vec<Claim>, Vec<String>)> {
    let work = move || -> Result<_> {
        let (mut input, mut checked, mut text) = (Input::new(&flags)?, Vec::new(), String::new());
        let mut claims = Vec::new();
        for file in &files {
            let (path, source) = (file.0.clone(), file.text()?);
            let folder = Path::new(&path).parent().and_then(Path::to_str).unwrap_or_default();
            let options = options(&mut input, source, folder, algebra.as_deref(), &given)?;
            let report = claims::reproduce(source, &options)
                .map_err(|error| Unworded::in_source(&error, &path))?;
            input.notes.extend_from_slice(report.notes());
            text += &verdicts::listing(&path, report.verdicts());
            claims.extend(report.verdicts().iter().map(|it| {
                let listing = || unstyled(&verdicts::listing(&path, slice::from_ref(it)));
                (it.title().to_owned(), it.line(), (!it.passed()).then(listing))
            }));
            checked.push(Checked { path, report });
        }
        let all: Vec<_> = checked.iter().flat_map(|file| file.report.verdicts()).collect();
        text += &verdicts::summary(&all, 0);
        let passed = all.iter().all(|it| it.passed());
        Ok((verdict(passed, &text, &verdicts::record(&checked))?, claims, input.notes))
    };
    worker::run(py, usize::MAX, work)
}

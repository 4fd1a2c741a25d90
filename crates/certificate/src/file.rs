//! Reads a certificate. Only its form is checked here.

use crate::{
    FORMAT, Result,
    json::{self, Object, Text, expect_format, malformed, not_null, passed},
};
use maxtimes_core::{Algebra, Limit, Limits, Matrix, Radical};
use serde::Deserialize;
use std::{collections::HashMap, fmt};

const RESULT_FORMAT: &str = "maxtimes/rating/1";

/// The matrices are square, with one row for each label.
pub(crate) struct Certificate {
    pub(crate) labels: Vec<String>,
    pub(crate) matrix: Matrix,
    pub(crate) bounds: Option<Matrix>,
    pub(crate) result: Claims,
    pub(crate) witness: Witness,
}

pub(crate) struct Claims {
    pub(crate) labels: Vec<String>,
    pub(crate) lambda: Radical,
    pub(crate) critical_cycle: Vec<String>,
    pub(crate) critical_bounds: Option<Vec<[String; 2]>>,
    pub(crate) unique: bool,
    pub(crate) least: Extreme<Radical>,
    pub(crate) most: Extreme<Radical>,
    pub(crate) lowest: Vec<Radical>,
    pub(crate) highest: Vec<Radical>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Extreme<Number> {
    pub(crate) contrast: Number,
    pub(crate) scores: Vec<Number>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Witness {
    pub(crate) predecessors: Vec<usize>,
    pub(crate) successors: Vec<Vec<usize>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredCertificate<'a> {
    format: String,
    labels: Vec<String>,
    #[serde(borrow)]
    matrix: Vec<Vec<Text<'a>>>,
    #[serde(borrow, default, deserialize_with = "not_null")]
    bounds: Option<Vec<Vec<Text<'a>>>>,
    result: Object<StoredResult>,
    witness: Object<Witness>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredResult {
    format: String,
    labels: Vec<String>,
    lambda: String,
    critical_cycle: Vec<String>,
    #[serde(default, deserialize_with = "not_null")]
    critical_bounds: Option<Vec<[String; 2]>>,
    unique: bool,
    least: Object<Extreme<String>>,
    most: Object<Extreme<String>>,
    ranges: Vec<[String; 2]>,
}

pub(crate) fn read(json: &[u8], limits: &Limits) -> Result<Certificate> {
    let stored: StoredCertificate<'_> = json::document(json, FORMAT)?;
    expect_format("format", &stored.format, FORMAT)?;
    let order = stored.labels.len();
    limits.check(Limit::Alternatives, order).map_err(passed("labels"))?;
    Ok(Certificate {
        matrix: matrix("matrix", &stored.matrix, order, limits)?,
        bounds: stored.bounds.map(|rows| matrix("bounds", &rows, order, limits)).transpose()?,
        result: claims(stored.result.0, limits)?,
        labels: stored.labels,
        witness: stored.witness.0,
    })
}

fn matrix(name: &str, rows: &[Vec<Text<'_>>], order: usize, limits: &Limits) -> Result<Matrix> {
    if rows.len() != order || rows.iter().any(|row| row.len() != order) {
        return Err(malformed(name, format_args!("must be {order}×{order}, to match the labels")));
    }
    let entry = |i: usize, j: usize| {
        number(format_args!("{name}, row {}, column {}", i + 1, j + 1), &rows[i][j].0, limits)
    };
    let rows = (0..order).map(|i| (0..order).map(|j| entry(i, j)).collect());
    Matrix::from_rows(rows.collect::<Result<_>>()?).map_err(|error| malformed(name, error))
}

fn claims(stored: StoredResult, limits: &Limits) -> Result<Claims> {
    expect_format("result.format", &stored.format, RESULT_FORMAT)?;
    let one = |key: &str, text: &str| number(format_args!("result.{key}"), text, limits);
    // A long score is slow to read, and most of them stand in the result several times.
    let mut known: HashMap<&String, Radical> = HashMap::new();
    let mut list = |key: &str, texts: Vec<_>| -> Result<Vec<Radical>> {
        let read = |(i, text)| match known.get(text) {
            Some(value) => Ok(value.clone()),
            None => one(&format!("{key}, entry {}", i + 1), String::as_str(text))
                .inspect(|value| drop(known.insert(text, value.clone()))),
        };
        texts.into_iter().enumerate().map(read).collect()
    };
    let (Object(least), Object(most)) = (&stored.least, &stored.most);
    Ok(Claims {
        lambda: one("lambda", &stored.lambda)?,
        least: Extreme {
            contrast: one("least.contrast", &least.contrast)?,
            scores: list("least.scores", least.scores.iter().collect())?,
        },
        most: Extreme {
            contrast: one("most.contrast", &most.contrast)?,
            scores: list("most.scores", most.scores.iter().collect())?,
        },
        lowest: list("ranges", stored.ranges.iter().map(|[low, _]| low).collect())?,
        highest: list("ranges", stored.ranges.iter().map(|[_, high]| high).collect())?,
        labels: stored.labels,
        critical_cycle: stored.critical_cycle,
        critical_bounds: stored.critical_bounds,
        unique: stored.unique,
    })
}

fn number(place: fmt::Arguments<'_>, text: &str, limits: &Limits) -> Result<Radical> {
    json::number(place, text, limits, |limits| Algebra::MaxTimes.parse(text, limits))
}

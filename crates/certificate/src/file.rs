//! Reads a certificate. Only its form is checked here.

use crate::{FORMAT, Result, VerifyError};
use maxtimes_core::{Limit, Limits, Matrix, NumberError, Radical, Semifield};
use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, Visitor, value::MapAccessDeserializer},
};
use std::{borrow::Cow, collections::HashMap, fmt, marker::PhantomData};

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

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

pub(crate) fn read(json: &[u8], limits: &Limits) -> Result<Certificate> {
    let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
    let Object::<StoredCertificate<'_>>(stored) =
        serde_json::from_slice(json).map_err(|error| unreadable(json, &error))?;
    expect_format("format", &stored.format, FORMAT)?;
    let order = stored.labels.len();
    let size = limits.check(Limit::Alternatives, order);
    size.map_err(|cause| VerifyError::Limit { place: "labels".to_owned(), cause })?;
    Ok(Certificate {
        matrix: matrix("matrix", &stored.matrix, order, limits)?,
        bounds: stored.bounds.map(|rows| matrix("bounds", &rows, order, limits)).transpose()?,
        result: claims(stored.result.0, limits)?,
        labels: stored.labels,
        witness: stored.witness.0,
    })
}

/// For a file of another kind or version, its format says more than its first unknown key.
fn unreadable(json: &[u8], error: &serde_json::Error) -> VerifyError {
    #[derive(Deserialize)]
    struct Head {
        format: String,
    }
    let head = serde_json::from_slice::<Object<Head>>(json).ok();
    head.and_then(|head| expect_format("format", &head.0.format, FORMAT).err())
        .unwrap_or_else(|| malformed("not a certificate", error))
}

fn expect_format(place: &str, found: &str, expected: &str) -> Result<()> {
    if found == expected {
        return Ok(());
    }
    Err(malformed(place, format_args!("{found:?} where {expected:?} is needed")))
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

/// A number written out in full takes under 8 bits a character. One such as `3^20000000` could keep
/// the verifier busy for hours, so only a small share of the limit on bits is allowed beyond that.
fn number(place: fmt::Arguments<'_>, text: &str, limits: &Limits) -> Result<Radical> {
    let most = limits.get(Limit::Bits);
    let bits = most.min(text.len().saturating_mul(8).saturating_add(most >> 14));
    Radical::parse(text, &limits.for_stored_text().with(Limit::Bits, bits)).map_err(|e| match e {
        NumberError::Limit(cause) => VerifyError::Limit { place: place.to_string(), cause },
        other => malformed(place, other),
    })
}

fn malformed(place: impl fmt::Display, cause: impl fmt::Display) -> VerifyError {
    VerifyError::Malformed { reason: format!("{place}: {cause}") }
}

fn not_null<'de, D: Deserializer<'de>, T: Deserialize<'de>>(key: D) -> Result<Option<T>, D::Error> {
    T::deserialize(key).map(Some)
}

/// A struct that must be a JSON object; serde alone would also take a list of its fields.
struct Object<T>(T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        struct Keys<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Keys<T> {
            type Value = T;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<M: MapAccess<'de>>(self, keys: M) -> Result<T, M::Error> {
                T::deserialize(MapAccessDeserializer::new(keys))
            }
        }
        source.deserialize_map(Keys(PhantomData)).map(Self)
    }
}

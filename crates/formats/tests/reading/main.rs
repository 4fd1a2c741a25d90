//! Tests of the readers through their public interface.

mod blocks;
mod comparisons;
mod graphs;
mod lists;
mod matching;
mod matrices;
mod plain_json;
mod problems;
mod properties;
#[cfg(feature = "workbooks")]
mod workbooks;

use maxtimes_formats::{Options, read_comparisons, read_each};

/// The names, if there are any, and the matrix; or the refusal.
fn outcome(bytes: impl AsRef<[u8]>, options: &Options) -> String {
    match read_comparisons(bytes.as_ref(), options) {
        Ok(reading) => named(reading.labels(), reading.value().matrix()),
        Err(error) => format!("refused: {error}"),
    }
}

/// The place, title and outcome of every matrix; or the refusal.
fn every(bytes: impl AsRef<[u8]>, options: &Options) -> String {
    let describe = |found: &maxtimes_formats::Found| {
        let outcome = found.reading().map(|it| named(it.labels(), it.value().matrix()));
        format!(
            "{found} {}: {}",
            found.name().unwrap_or("-"),
            outcome.as_deref().unwrap_or("refused")
        )
    };
    match read_each(bytes.as_ref(), options) {
        Ok(found) => found.value().iter().map(describe).collect::<Vec<_>>().join(" / "),
        Err(error) => format!("refused: {error}"),
    }
}

fn named(labels: Option<&[String]>, value: impl std::fmt::Display) -> String {
    labels.map_or_else(|| value.to_string(), |labels| format!("{} {value}", labels.join("|")))
}

/// Checks every case before failing. An expectation `!text` is a refusal that holds the text.
#[track_caller]
fn expect<'a>(cases: impl IntoIterator<Item = (&'a str, &'a str)>, read: impl Fn(&str) -> String) {
    let mut faults = String::new();
    for (input, expected) in cases {
        let found = read(input);
        let holds = match expected.strip_prefix('!') {
            Some(part) => found.starts_with("refused") && found.contains(part),
            None => found == expected,
        };
        if !holds {
            faults += &format!("\n{input:?}\n  expected {expected}\n  found    {found}");
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

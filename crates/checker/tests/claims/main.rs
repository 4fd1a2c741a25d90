//! Tests of the claims language.

mod classical;
mod errors;
mod meaning;
mod paper;
mod properties;
mod twins;

use maxtimes_checker::claims::{Options, evaluate, evaluate_any};
use maxtimes_core::Semifield;
use std::{fs, path::PathBuf};

fn repository() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The name and the text of each file of published examples.
fn publications() -> Vec<(String, String)> {
    let entries = fs::read_dir(repository().join("paper-examples")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|end| end == "claims"))
        .map(|path| {
            (path.file_stem().unwrap().display().to_string(), fs::read_to_string(path).unwrap())
        })
        .collect();
    files.sort();
    files
}

#[track_caller]
fn text<S: Semifield>(source: &str) -> String {
    match evaluate::<S>(source, &Options::default()) {
        Ok(result) => result.value().to_string(),
        Err(error) => panic!("{source}: {error}"),
    }
}

/// Each false condition, above what is said about it.
fn explanations(definitions: &str, conditions: &[&str]) -> String {
    let explain = |source: &&str| {
        let result = evaluate_any(&format!("{definitions}{source}"), &Options::default()).unwrap();
        let why = result.discrepancy().unwrap_or_else(|| panic!("{source} holds"));
        let parts = [Some(why.summary()), why.exact(), why.claimed(), why.slip()];
        let labelled = ["", "exact: ", "claimed: ", "slip: "].into_iter().zip(parts);
        let lines = labelled.filter_map(|(label, part)| Some(format!("    {label}{}\n", part?)));
        format!("{source}\n{}", lines.collect::<String>())
    };
    conditions.iter().map(explain).collect()
}

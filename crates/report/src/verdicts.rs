//! The verdicts on claims.

use crate::number::count;
use crate::terminal::{BAD, GOOD, HEADING, WARNING, visible};
use maxtimes_checker::claims::{Discrepancy, Report, Verdict};
use serde::Serialize;

/// A file, and the verdicts on it.
#[derive(Serialize)]
pub struct Checked {
    /// The file's name.
    pub path: String,
    /// Its verdicts.
    #[serde(flatten)]
    pub report: Report,
}

/// The object that `reproduce --json` prints.
pub fn record(files: &[Checked]) -> impl Serialize {
    #[derive(Serialize)]
    struct Reproduction<'a> {
        format: &'static str,
        verdict: &'static str,
        passed: usize,
        failed: usize,
        files: &'a [Checked],
    }
    let verdicts = || files.iter().flat_map(|file| file.report.verdicts());
    let failed = verdicts().filter(|verdict| !verdict.passed()).count();
    Reproduction {
        format: "maxtimes/reproduction/1",
        verdict: if failed == 0 { "pass" } else { "fail" },
        passed: verdicts().count() - failed,
        failed,
        files,
    }
}

/// One line for each claim of a file.
pub fn listing(path: &str, verdicts: &[Verdict]) -> String {
    let width = verdicts.last().map_or(0, |last| last.line().to_string().len());
    let mut text = format!("{HEADING}{}{HEADING:#}\n", visible(path));
    for verdict in verdicts {
        let (style, word, remark) = match (verdict.is_erratum(), verdict.discrepancy()) {
            (false, None) => (GOOD, "true", String::new()),
            (false, Some(why)) => (BAD, "FALSE", format!(": {}", why.summary())),
            (true, Some(why)) => (WARNING, "erratum", format!(": {}", why.summary())),
            (true, None) => (BAD, "FAILED", ": recorded as an erratum, but true".to_owned()),
        };
        let title = visible(&format!("{}{remark}", verdict.title()));
        text += &format!("  {:>width$}  {style}{word:7}{style:#}  {title}\n", verdict.line());
        for detail in
            verdict.discrepancy().filter(|_| !verdict.passed()).into_iter().flat_map(details)
        {
            text += &format!("{:indent$}{}\n", "", visible(&detail), indent = width + 15);
        }
    }
    text + "\n"
}

/// The lines that follow a discrepancy's summary.
pub fn details(why: &Discrepancy) -> impl Iterator<Item = String> {
    let parts =
        [("exact:  ", why.exact()), ("claimed:", why.claimed()), ("likely slip:", why.slip())];
    parts.into_iter().filter_map(|(label, part)| Some(format!("{label} {}", part?)))
}

/// The counts over all files, of which `unchecked` had an error.
pub fn summary(verdicts: &[&Verdict], unchecked: usize) -> String {
    let tally = |erratum: bool, passed: bool| {
        verdicts.iter().filter(|it| it.is_erratum() == erratum && it.passed() == passed).count()
    };
    let errata = |amount| format!("{amount} {}", if amount == 1 { "erratum" } else { "errata" });
    let mut parts = vec![format!("{} true", count(tally(false, true), "claim"))];
    parts.push(format!("{} false", tally(false, false)));
    for (amount, ending) in
        [(tally(true, true), "confirmed"), (tally(true, false), "not confirmed")]
    {
        if amount > 0 {
            parts.push(format!("{} {ending}", errata(amount)));
        }
    }
    if unchecked > 0 {
        parts.push(format!("{} not checked", count(unchecked, "file")));
    }
    let style = if unchecked == 0 && verdicts.iter().all(|it| it.passed()) { GOOD } else { BAD };
    format!("{style}{}{style:#}\n", parts.join(", "))
}

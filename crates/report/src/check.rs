//! The report of `maxtimes check`.

use crate::terminal::{BAD, GOOD, visible};
use maxtimes_checker::check::{Finding, Report};

pub fn text(report: &Report, labels: &[String]) -> String {
    let findings = findings(report.findings(), labels, "");
    format!(
        "{findings}\n{} at tolerance {}\n",
        verdict(report.passed()),
        report.options().tolerance_text()
    )
}

/// The note on the keys of a reply that were not judged, if there are any.
pub fn ignored<'a>(keys: impl IntoIterator<Item = &'a String>) -> Option<String> {
    let keys: Vec<String> = keys.into_iter().map(|key| format!("{key:?}")).collect();
    (!keys.is_empty()).then(|| format!("not checked, being unknown or null: {}", keys.join(", ")))
}

pub(crate) fn verdict(passed: bool) -> String {
    let (style, word) = if passed { (GOOD, "pass") } else { (BAD, "FAIL") };
    format!("{style}{word}{style:#}")
}

/// A line for each finding, with its further lines hanging under the first.
pub(crate) fn findings(findings: &[Finding], labels: &[String], indent: &str) -> String {
    let width = findings.iter().map(|finding| finding.name().chars().count()).max().unwrap_or(0);
    let hanging = format!("\n{indent}{:width$}        ", "");
    let entry = |finding: &Finding| {
        let lines: Vec<String> =
            finding.describe(labels).iter().map(|line| visible(line)).collect();
        let (key, verdict) = (visible(finding.name()), verdict(finding.passed()));
        format!("{indent}{key:width$}  {verdict}  {}\n", lines.join(&hanging))
    };
    findings.iter().map(entry).collect()
}

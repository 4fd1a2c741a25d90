//! The report of `maxtimes audit`.

use crate::terminal::{HEADING, visible};
use crate::{
    check::{findings, verdict},
    number::count,
    table::Table,
};
use maxtimes_checker::{
    audit::{Failure, Response, Summary, Tally},
    check::Options,
};
use maxtimes_core::Semifield;
use serde_json::{Value, json};

pub struct AuditReport<'a, S> {
    pub summary: &'a Summary<S>,
    pub options: Options,
    /// For each failure, the command that replays it.
    pub commands: Vec<String>,
}

impl<S: Semifield> AuditReport<'_, S> {
    fn failures(&self) -> impl Iterator<Item = (&Failure<S>, &String)> {
        self.summary.failures.iter().zip(&self.commands)
    }

    pub fn json(&self) -> Value {
        let summary = self.summary;
        let failure = |(failure, command): (&Failure<S>, _)| {
            let mut object = json!({
                "id": failure.case.id(),
                "tags": failure.case.tags(),
                "original": failure.case.matrix(),
                "matrix": failure.matrix,
                "replay": command,
            });
            match &failure.response {
                Response::Judged(report) => object["check"] = json!(report),
                Response::Fault(fault) => object["fault"] = json!(fault),
            }
            object
        };
        json!({
            "format": "maxtimes/audit/1",
            "verdict": if summary.passed() { "pass" } else { "fail" },
            "algebra": S::NAME,
            "tolerance": self.options.tolerance(),
            "planned": summary.planned,
            "cases": summary.cases.run,
            "failed": summary.cases.failed,
            "warnings": summary.warnings,
            "keys": summary.keys,
            "tags": summary.tags,
            "failures": self.failures().map(failure).collect::<Vec<_>>(),
        })
    }

    pub fn text(&self) -> String {
        let mut parts = Vec::new();
        if self.summary.planned > 1 {
            parts.extend(self.tables());
        }
        parts.extend(self.failures().map(|(failure, command)| failure_text(failure, command)));
        parts.push(self.conclusion());
        parts.join("\n")
    }

    fn tables(&self) -> impl Iterator<Item = String> {
        let counts = |tally: &Tally| [tally.run, tally.failed].map(|count| count.to_string());
        let mut keys = Table::new(["key", "cases", "failed", "worst error"]);
        for (key, tally) in &self.summary.keys {
            let worst =
                if tally.worst == 0.0 { "0".into() } else { format!("{:.1e}", tally.worst) };
            let [run, failed] = counts(tally);
            keys.row([key.to_string(), run, failed, worst]);
        }
        let mut tags = Table::new(["tag", "cases", "failed", "exposes"]);
        for (tag, tally) in &self.summary.tags {
            let [run, failed] = counts(tally);
            tags.row([tag.name(), &run, &failed, tag.exposes()]);
        }
        let Summary { keys: judged, cases, .. } = self.summary;
        let shown = [(!judged.is_empty()).then_some(keys), (cases.failed > 1).then_some(tags)];
        shown.into_iter().flatten().map(|table| table.lines().join("\n") + "\n")
    }

    fn conclusion(&self) -> String {
        let Summary { planned, cases, warnings, .. } = self.summary;
        let (run, tolerance) = (count(cases.run, "case"), self.options.tolerance());
        let mut text = match *warnings {
            0 => String::new(),
            _ => format!("warning: more generators than needed in {}\n", count(*warnings, "case")),
        };
        text += &format!("{} at tolerance {tolerance:e}: ", verdict(self.summary.passed()));
        text += &match cases.failed {
            0 => run,
            failed => format!("{failed} of {run} failed"),
        };
        if cases.run < *planned {
            text += &format!(", and {} were not run", planned - cases.run);
        }
        text + "\n"
    }
}

/// Exact text with long runs of zeros as exponents, such as `1/3e120`. It reads back the same.
pub fn compact(exact: &impl ToString) -> String {
    let shorten = |piece: &str| {
        let number = piece.trim_end_matches(|c: char| !c.is_ascii_digit());
        let head = number.trim_end_matches('0');
        match number.len() - head.len() {
            zeros @ 6.. => format!("{head}e{zeros}{}", &piece[number.len()..]),
            _ => piece.to_owned(),
        }
    };
    exact.to_string().split_inclusive(|c: char| !c.is_ascii_digit()).map(shorten).collect()
}

fn failure_text<S: Semifield>(failure: &Failure<S>, command: &str) -> String {
    let Failure { case, matrix, response, .. } = failure;
    let (before, after) = (case.matrix().shape().0, matrix.shape().0);
    let tags: String = case.tags().iter().map(|tag| format!(", {tag}")).collect();
    let shrunk =
        if matrix == case.matrix() { String::new() } else { format!(", shrunk to n = {after}") };
    let mut text = format!("{HEADING}Case {} (n = {before}{tags}){shrunk}{HEADING:#}\n", case.id());

    let cells: Vec<String> = matrix.entries().iter().map(compact).collect();
    let width = |j| cells.iter().skip(j).step_by(after).map(String::len).max().unwrap_or(0);
    for row in cells.chunks(after) {
        text.extend(row.iter().enumerate().map(|(j, cell)| format!("  {cell:>0$}", width(j))));
        text.push('\n');
    }
    text += &match response {
        Response::Judged(report) => findings(report.findings(), &[], "  "),
        Response::Fault(fault) => {
            let lines: Vec<String> = fault.message.lines().map(visible).collect();
            format!("  {}: {}\n", fault.kind, lines.join("\n    "))
        }
    };
    // An argument may be a script of several lines, and must still paste as it was.
    let lines: Vec<String> = command.split('\n').map(visible).collect();
    text + &format!("  replay: {}\n", lines.join("\n"))
}

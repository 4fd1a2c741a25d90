//! The report of `maxtimes audit`. The caller words how each failure is replayed.

use crate::{
    check::{findings, verdict},
    number::count,
    table::Table,
    terminal::{HEADING, WARNING, visible},
};
use maxtimes_checker::{
    audit::{Audit, Counterexample, Given, Question, Response, Tally},
    check::ExactMatrix,
};
use serde_json::{Value, json};

/// A spec's larger givens are left to the JSON form.
const MOST_ENTRIES_SHOWN: usize = 400;

/// The object that `--json` prints, with one of `replays` for each failure.
pub fn json(audit: &Audit, replays: &[String]) -> Value {
    let failure = |(failure, replay): (&Counterexample, &String)| {
        let Counterexample { original, shrunk, response, .. } = failure;
        let mut object = json!({"id": original.id(), "tags": original.tags(), "original": original.inputs(true)});
        object[if shrunk.is_rating() { "matrix" } else { "given" }] = shrunk.inputs(true);
        object["replay"] = json!(replay);
        match response {
            Response::Judged(report) => object["check"] = json!(report),
            Response::Fault(fault) => object["fault"] = json!(fault),
        }
        object
    };
    let verdict = match audit.failures.is_empty() {
        true if audit.interrupted => "interrupted",
        true => "pass",
        false => "fail",
    };
    let mut object = json!({
        "format": "maxtimes/audit/1",
        "verdict": verdict,
        "algebra": audit.algebra.name(),
        "tolerance": audit.options.tolerance(),
        "planned": audit.planned,
        "cases": audit.cases.run,
        "failed": audit.cases.failed,
        "warnings": audit.warnings,
        "keys": audit.answers().map(|(name, tally)| (name, json!(tally))).collect::<Value>(),
        "tags": audit.tags,
        "failures": audit.failures.iter().zip(replays).map(failure).collect::<Value>(),
    });
    if audit.redrawn > 0 {
        object["redrawn"] = json!(audit.redrawn);
    }
    if audit.interrupted {
        object["interrupted"] = json!(true);
    }
    object
}

/// The text for people, with one of `replays` for each failure.
pub fn text(audit: &Audit, replays: &[String]) -> String {
    let mut parts = if audit.planned > 1 { tables(audit) } else { Vec::new() };
    parts.extend(audit.failures.iter().zip(replays).map(|(one, replay)| failure_text(one, replay)));
    parts.push(conclusion(audit));
    parts.join("\n")
}

fn tables(audit: &Audit) -> Vec<String> {
    let counts = |tally: &Tally| [tally.run, tally.failed].map(|count| count.to_string());
    let mut keys = Table::new(["key", "cases", "failed", "worst error"]);
    for (name, tally) in audit.answers() {
        let worst = if tally.worst == 0.0 { "0".into() } else { format!("{:.1e}", tally.worst) };
        let [run, failed] = counts(tally);
        keys.row([name, &run, &failed, &worst]);
    }
    let mut tags = Table::new(["tag", "cases", "failed", "exposes"]);
    for (tag, tally) in &audit.tags {
        let [run, failed] = counts(tally);
        tags.row([tag.name(), &run, &failed, tag.exposes()]);
    }
    let shown = [audit.answers().next().map(|_| keys), (audit.cases.failed > 1).then_some(tags)];
    shown.into_iter().flatten().map(|table| table.lines().join("\n") + "\n").collect()
}

fn conclusion(audit: &Audit) -> String {
    let Audit { planned, cases, warnings, redrawn, .. } = audit;
    let (run, tolerance) = (count(cases.run, "case"), audit.options.tolerance_text());
    let mut text = String::new();
    if *warnings > 0 {
        text += &format!("warning: more generators than needed in {}\n", count(*warnings, "case"));
    }
    if *redrawn > 0 {
        text += &format!("drawn again, as the spec had no answer: {}\n", count(*redrawn, "case"));
    }
    let verdict = match (audit.interrupted, audit.failures.is_empty()) {
        (true, true) => format!("{WARNING}interrupted{WARNING:#}"),
        (true, false) => format!("interrupted; {}", verdict(false)),
        (false, passed) => verdict(passed),
    };
    text += &format!("{verdict} at tolerance {tolerance}: ");
    text += &match cases.failed {
        0 if audit.interrupted => format!("{run} passed"),
        0 => format!("{run}{}", reach(audit)),
        failed => format!("{failed} of {run} failed"),
    };
    if cases.run < *planned {
        let left = planned - cases.run;
        text += &format!(", and {left} {} not run", if left == 1 { "was" } else { "were" });
    }
    text + "\n"
}

/// What a pass does not cover: larger cases, and answers that were left out of some replies.
fn reach(audit: &Audit) -> String {
    let partial = audit.answers().filter(|(_, tally)| tally.run < audit.cases.run);
    let partial =
        partial.map(|(name, it)| format!("; {} judged in only {}", visible(name), it.run));
    format!(" of sizes up to {}{}", audit.largest_size, partial.collect::<String>())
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

/// `n = 3` for a rating, or the shape of each given that has one.
fn sizes(case: &Question) -> String {
    let shape = |given: &Given| match (given.dimensions(), given.exact().shape()) {
        (_, (n, _)) if case.is_rating() => format!("n = {n}"),
        (0, _) => visible(given.name()),
        (_, (rows, columns)) => format!("{} {rows}×{columns}", visible(given.name())),
    };
    case.givens().iter().map(shape).collect::<Vec<_>>().join(", ")
}

/// The entries in aligned columns, after `label`.
fn rows(matrix: &ExactMatrix, label: &str) -> String {
    let (cells, columns): (Vec<_>, _) =
        (matrix.texts().iter().map(compact).collect(), matrix.shape().1);
    let width = |j| cells.iter().skip(j).step_by(columns).map(String::len).max().unwrap_or(0);
    let (widths, mut text): (Vec<_>, _) = ((0..columns).map(width).collect(), String::new());
    for (i, row) in cells.chunks(columns).enumerate() {
        text += &if i == 0 { label.to_owned() } else { " ".repeat(label.chars().count()) };
        text.extend(row.iter().zip(&widths).map(|(cell, width)| format!("  {cell:>width$}")));
        text.push('\n');
    }
    text
}

fn failure_text(failure: &Counterexample, replay: &str) -> String {
    let Counterexample { original, shrunk, response, .. } = failure;
    let tags: String = original.tags().iter().map(|tag| format!(", {tag}")).collect();
    let mut text = format!("{HEADING}Case {} ({}{tags})", original.id(), sizes(original));
    if shrunk.givens() != original.givens() {
        text += &format!(", shrunk to {}", sizes(shrunk));
    }
    text += &format!("{HEADING:#}\n");
    for given in shrunk.givens() {
        let (name, (height, width)) = (visible(given.name()), given.exact().shape());
        text += &match height * width {
            _ if shrunk.is_rating() => rows(given.exact(), ""),
            ..=MOST_ENTRIES_SHOWN => rows(given.exact(), &format!("  {name} =")),
            _ => format!("  {name} is too large to show\n"),
        };
    }
    text += &match response {
        Response::Judged(report) => findings(report.findings(), &[], "  "),
        Response::Fault(fault) => {
            let lines: Vec<String> = fault.message.lines().map(visible).collect();
            format!("  {}: {}\n", fault.kind, lines.join("\n    "))
        }
    };
    // An argument may be a script of several lines, and must still paste as it was.
    let lines: Vec<String> = replay.split('\n').map(visible).collect();
    text + &format!("  replay: {}\n", lines.join("\n"))
}

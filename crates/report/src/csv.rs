//! The table of scores for a spreadsheet.

use crate::terminal::visible;
use crate::{number, rating::RatingReport};
use maxtimes_core::{Radical, Semifield};
use std::io;

const SCORES: [&str; 4] = ["least", "most", "low", "high"];
/// As many significant digits as a spreadsheet keeps.
const DIGITS: usize = 15;

pub(crate) fn scores(report: &RatingReport<'_>) -> io::Result<String> {
    let rating = report.rating;
    // Without a byte-order mark Excel reads the file in a local code page.
    let mark = if rating.labels().iter().all(|label| label.is_ascii()) { "" } else { "\u{feff}" };
    let mut table = csv::Writer::from_writer(mark.as_bytes().to_vec());
    let titles = ["rank", "alternative"].into_iter().chain(SCORES).map(str::to_owned);
    table.write_record(titles.chain(SCORES.map(|title| format!("{title}_exact"))))?;
    for (i, rank) in report.ranks() {
        let (low, high) = &rating.ranges()[i];
        let scores = [&rating.least_scores()[i], &rating.most_scores()[i], low, high];
        let decimals = scores.map(|score| number::trimmed(&score.to_significant(DIGITS)));
        let start = [rank.to_string(), as_text(&rating.labels()[i])];
        table.write_record(start.into_iter().chain(decimals).chain(scores.map(exact)))?;
    }
    let bytes = table.into_inner().map_err(|failed| failed.into_error())?;
    String::from_utf8(bytes).map_err(io::Error::other)
}

/// An apostrophe keeps a spreadsheet from running a name as a formula. One goes after a semicolon
/// too, since that is where a cell starts in many locales.
fn as_text(name: &str) -> String {
    let guarded = |part: &str| {
        let start = part.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{part}", if formula { "'" } else { "" })
    };
    visible(name).split(';').map(guarded).collect::<Vec<_>>().join(";")
}

/// A spreadsheet would read a bare `1/3` as a date; in brackets it is still exact text.
fn exact(score: &Radical) -> String {
    let text = score.to_string();
    if text.contains('/') && !text.contains('^') { format!("({text})") } else { text }
}

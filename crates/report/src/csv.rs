//! The table of scores for a spreadsheet.

use crate::{number, rated::Source, rating::RatingReport, terminal::visible};
use maxtimes_core::{Limits, Radical, Semifield};
use maxtimes_solvers::{Rating, SolveError, classical::Classical};

const SOURCE: [&str; 3] = ["sheet", "range", "name"];
const SCORES: [&str; 4] = ["least", "most", "low", "high"];
const CLASSICAL: [&str; 3] = ["eigenvector", "geometric_means", "consistency_ratio"];
/// As many significant digits as a spreadsheet keeps.
const DIGITS: usize = 15;

pub type Row = Vec<String>;

/// A row for each alternative, best first.
pub(crate) fn rows(
    rating: &Rating,
    figures: Option<&Classical>,
    source: Option<&Source>,
    limits: &Limits,
) -> Result<Vec<Row>, SolveError> {
    let row = |(i, rank): (usize, usize)| {
        let mut row = Row::new();
        if let Some(Source { sheet, range, name }) = source {
            row.extend([sheet.unwrap_or(""), range, name.unwrap_or("")].map(as_text));
        }
        let (low, high) = &rating.ranges()[i];
        let scores = [&rating.least_scores()[i], &rating.most_scores()[i], low, high];
        row.extend([rank.to_string(), as_text(&rating.labels()[i])]);
        row.extend(scores.map(|score| number::trimmed(&score.to_significant(DIGITS))));
        row.extend(scores.map(exact));
        if let Some(figures) = figures {
            let weights = [&figures.eigenvector()[i], &figures.geometric_means()[i]];
            for figure in weights.into_iter().chain(figures.consistency_ratio()) {
                row.push(number::trimmed(&figure.to_significant(DIGITS, limits)?));
            }
        }
        Ok(row)
    };
    RatingReport::new(rating).ranks().into_iter().map(row).collect()
}

/// The rows under their titles. Classical figures that do not exist are left blank.
pub fn text(rows: Vec<Row>, has_source: bool, is_classical: bool) -> String {
    const IN_MEMORY: &str = "text is written to memory";
    let mut titles = Row::new();
    titles.extend(SOURCE.iter().filter(|_| has_source).map(|title| title.to_string()));
    titles.extend(["rank", "alternative"].iter().chain(&SCORES).map(|title| title.to_string()));
    titles.extend(SCORES.map(|title| format!("{title}_exact")));
    titles.extend(CLASSICAL.iter().filter(|_| is_classical).map(|title| title.to_string()));
    let (mut table, width) = (csv::Writer::from_writer(Vec::new()), titles.len());
    for mut row in [titles].into_iter().chain(rows) {
        row.resize(width, String::new());
        table.write_record(row).expect(IN_MEMORY);
    }
    let text = String::from_utf8(table.into_inner().expect(IN_MEMORY)).expect(IN_MEMORY);
    // Without a byte-order mark Excel reads the file in a local code page.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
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

//! Many ratings as one table, with a row for each.

use crate::{
    names,
    number::{self, count},
    rated::Rated,
    rating::{RatingReport, classical},
    section::{self, Section},
    table::Table,
};
use maxtimes_core::Limits;
use maxtimes_formats::Found;
use maxtimes_solvers::{SolveError, classical::Classical};

const NAME_WIDTH: usize = 24;
const MOST_SCORES: usize = 5;

/// What the table says of one rating.
pub struct Summary {
    order: usize,
    error: String,
    consistency_ratio: String,
    scores: String,
}

impl Summary {
    pub fn new(rated: &Rated, limits: &Limits) -> Result<Self, SolveError> {
        let rating = rated.rating();
        let names = names::shown(rating.labels(), NAME_WIDTH);
        let score =
            |i: usize| format!("{} {}", names[i], number::decimal(&rating.least_scores()[i]));
        let ranked = RatingReport::new(rating).ranks().into_iter().take(MOST_SCORES);
        let more = (names.len() > MOST_SCORES).then(|| "…".to_owned());
        let ratio = rated.figures().and_then(Classical::consistency_ratio);
        Ok(Self {
            order: names.len(),
            error: number::factor(rating.lambda()),
            consistency_ratio: ratio
                .map_or(Ok(String::new()), |ratio| classical::decimal(ratio, limits))?,
            scores: ranked.map(|(i, _)| score(i)).chain(more).collect::<Vec<_>>().join(", "),
        })
    }
}

/// One matrix of a file.
pub struct Entry {
    pub place: String,
    pub name: Option<String>,
    /// Or why it could not be rated.
    pub summary: Result<Summary, String>,
}

/// The table for a terminal. Under bounds the least error is called θ.
pub fn text(entries: &[Entry], is_bounded: bool) -> String {
    let symbol = if is_bounded { "θ" } else { "λ" };
    let mut table =
        Table::new(["range", "name", "size", symbol, "consistency ratio", "scores, best first"]);
    for Entry { place, name, summary } in entries {
        let name = name.as_deref().unwrap_or("");
        match summary {
            Ok(Summary { order, error, consistency_ratio, scores }) => {
                table.row([place, name, &order.to_string(), error, consistency_ratio, scores]);
            }
            Err(cause) => table.row([place, name, "", "", "", &format!("not rated: {cause}")]),
        }
    }
    let rated = entries.iter().filter(|entry| entry.summary.is_ok()).count();
    let legend = format!(
        "{}. No scores fit every judgment of a matrix within less than a factor of its {symbol}. \
         Those shown are the least differentiating ones that do, with a top score of 1; ≈ marks a \
         rounded decimal.",
        count(rated, "rating")
    );
    section::text(&[Section::new("").table(table).paragraph(legend)])
}

/// The names or places of the first few and the last two, where a row of totals would stand.
pub fn roll(matrices: &[&Found]) -> String {
    const MOST: usize = 8;
    let name = |found: &&Found| found.name().map_or_else(|| found.to_string(), str::to_owned);
    let mut all: Vec<String> = matrices.iter().map(name).collect();
    if all.len() > MOST {
        all.splice(MOST - 3..all.len() - 2, ["…".to_owned()]);
    }
    all.join(", ")
}

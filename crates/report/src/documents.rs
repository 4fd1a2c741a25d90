//! A whole rating in each form that it is read in.

use crate::{claims_file, csv, html, latex, rating::RatingReport, section, terminal};
use maxtimes_solvers::Rating;

/// The report as plain text: the scores, the order and the judgments that fit worst.
pub fn rating_text(rating: &Rating) -> String {
    terminal::unstyled(&section::text(&RatingReport::new(rating).sections_with(None)))
}

/// The report as one HTML page with pictures. It holds no script and fetches nothing.
pub fn rating_page(rating: &Rating, title: &str) -> String {
    html::page(title, &html::rating_sections(&RatingReport::new(rating), None))
}

/// The scores as a table for a spreadsheet, best first.
pub fn rating_csv(rating: &Rating) -> String {
    let rows = csv::rows(rating, None, None, &Default::default());
    csv::text(rows.expect("only classical figures can pass a limit"), false, false)
}

/// The worked calculation, to paste into a LaTeX document that loads amsmath.
pub fn rating_latex(rating: &Rating) -> String {
    latex::worked(rating)
}

/// The matrix and its exact results as a claims file.
pub fn rating_claims(rating: &Rating) -> String {
    claims_file::of(rating)
}

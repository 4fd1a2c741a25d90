//! Reports as one self-contained page: no script, and nothing to fetch.

mod bars;
mod diagram;
mod front;
mod grid;
mod matrix;
mod ranges;

pub(crate) use bars::method_bars;
pub(crate) use front::pareto_front;

use super::{
    escape::escape,
    rating::{RatingReport, ending},
    section::Section,
};
use unicode_width::UnicodeWidthStr;

/// The most columns that a name takes inside a picture.
const NAME_WIDTH: usize = 26;

pub fn page(title: &str, sections: &[Section]) -> String {
    let (title, style) = (escape(title), include_str!("style.css"));
    let body: String = sections.iter().map(Section::html).collect();
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<main>
<h1>{title}</h1>
{body}</main>
</body>
</html>
"#
    )
}

/// The whole page of `rate`, with the section on the classical methods if it was asked for.
pub(crate) fn rating_sections(
    report: &RatingReport<'_>,
    classical: Option<Section>,
) -> Vec<Section> {
    [report.summary()].into_iter().chain(illustrated(report)).chain(ending(classical)).collect()
}

/// The sections of a rating with their pictures: scores, order and fit.
pub(crate) fn illustrated(report: &RatingReport<'_>) -> Vec<Section> {
    let scores = Section::new("Scores").markup(ranges::chart(report));
    let mut sections = vec![report.explain_scores(scores)];
    if report.names.len() > 1 {
        sections.push(report.order().figure(diagram::figure(report)));
        sections.push(report.fit().figure(matrix::figure(report)));
    }
    sections
}

/// A picture that scrolls, rather than shrinks, where the page is too narrow.
fn svg(width: f64, height: f64, description: &str, content: &str) -> String {
    format!(
        "<div class=\"scroll\"><svg width=\"{width:.0}\" height=\"{height:.0}\" role=\"img\" \
         aria-label=\"{description}\">\n{content}</svg></div>\n"
    )
}

/// A generous guess at the length of text in a font of this size; only a browser could measure it.
fn text_length(text: &str, size: f64) -> f64 {
    let capitals = text.chars().filter(|c| c.is_uppercase() || "mwжмшщю…".contains(*c)).count();
    (0.58 * text.width() as f64 + 0.25 * capitals as f64) * size
}

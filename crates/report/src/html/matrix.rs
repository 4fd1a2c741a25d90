//! The judgments, shaded by how far each is from the fit, with the critical cycle marked.

use super::{grid::Grid, text_length};
use crate::{fit, number, rating::RatingReport};
use maxtimes_core::{Logs, Radical, Semifield};

const LEAST_SIDE_FOR_VALUES: f64 = 30.0;
/// Shades come from floats, so an error this near to 1 is not stretched over the whole scale.
const LEAST_LOG_ERROR: f64 = 1e-9;

pub(super) fn figure(report: &RatingReport<'_>) -> String {
    let rating = report.rating;
    let cycle = if rating.lambda().is_one() { &[] } else { rating.critical_cycle() };
    let critical: Vec<(usize, usize)> = fit::arcs(cycle).collect();
    let grid = Grid::new(report, cycle);
    let scores = Logs::of(rating.least_scores());
    let log = |value: &Radical| Logs::of([value]).values()[0];
    let full_scale = log(rating.lambda()).max(LEAST_LOG_ERROR);

    let (mut cells, mut marks) = (String::new(), String::new());
    for ((i, j), corner) in grid.cells() {
        let judgment = &rating.matrix()[(i, j)];
        if critical.contains(&(i, j)) {
            let class = if rating.is_bound(i, j) { "critical bound" } else { "critical" };
            marks += &grid.square(corner, &format!("class=\"{class}\""), "");
        }
        if judgment.is_zero() {
            cells += &grid.square(corner, "class=\"missing\"", "");
            continue;
        }
        let excess = log(judgment) - scores.values()[i] + scores.values()[j];
        let given = number::brief(judgment);
        let title = format!("{} over {}: {given}", grid.names[i], grid.names[j]);
        cells += &grid.square(corner, &format!("fill=\"{}\"", shade(excess / full_scale)), &title);
        if i != j && grid.side >= LEAST_SIDE_FOR_VALUES {
            cells += &value(judgment, given, corner, grid.side);
        }
    }
    grid.figure("The judgments, shaded by their error", &(cells + &marks), &caption(report))
}

/// From blue at -1 through a pale grey to orange at 1.
fn shade(share: f64) -> String {
    let end = if share < 0.0 { [110.0, 165.0, 225.0] } else { [245.0, 150.0, 70.0] };
    let [red, green, blue] =
        end.map(|end: f64| (243.0 + (end - 243.0) * share.abs().min(1.0)).round() as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The judgment in its cell, if some form of it fits.
fn value(judgment: &Radical, given: String, (x, y): (f64, f64), side: f64) -> String {
    let size = |text: &str| if text.chars().count() <= 3 { 12.0 } else { 9.0 };
    let fits = |text: &String| text_length(text, size(text)) <= side;
    let Some(text) = [given, number::decimal(judgment)].into_iter().find(fits) else {
        return String::new();
    };
    let size = size(&text);
    let (x, y) = (x + side / 2.0, y + side / 2.0);
    format!("<text class=\"value\" x=\"{x}\" y=\"{y}\" font-size=\"{size}\">{text}</text>")
}

fn caption(report: &RatingReport<'_>) -> String {
    let rating = report.rating;
    let mut caption = "Row over column. ".to_owned();
    if rating.lambda().is_one() {
        caption += "Every judgment equals its fit.";
    } else {
        let scores = if rating.is_unique() { "scores" } else { "least differentiating scores" };
        let key = |share| format!("<i class=\"key\" style=\"background:{}\"></i>", shade(share));
        caption += &format!(
            "Against the {scores}, a judgment is {}too&nbsp;low or {}too&nbsp;high, by a factor \
             of up to {}. <i class=\"key critical\"></i>The critical cycle{}.",
            key(-1.0),
            key(1.0),
            fit::symbol(rating),
            if rating.bounds().is_some() { ", dashed at a bound" } else { "" }
        );
    }
    if rating.matrix().entries().iter().any(Radical::is_zero) {
        caption += " <i class=\"key missing\"></i>Not compared.";
    }
    caption
}

//! The scores of three methods, as a group of bars for each alternative.

use super::{NAME_WIDTH, escape, svg, text_length};
use crate::names;

const MOST_ALTERNATIVES: usize = 20;
const CLASSES: [&str; 3] = ["own", "second", "third"];
const LONGEST: f64 = 260.0;
const BAR: f64 = 7.0;
const GROUP: f64 = 31.0;

/// Each row holds an alternative's place among the labels, and its scores.
pub(crate) fn method_bars(
    labels: &[String],
    methods: [&str; 3],
    rows: &[(usize, [f64; 3])],
) -> String {
    let (names, shown) =
        (names::shown(labels, NAME_WIDTH), &rows[..rows.len().min(MOST_ALTERNATIVES)]);
    let left = shown.iter().map(|(i, _)| text_length(&names[*i], 13.0)).fold(0.0, f64::max) + 10.0;
    let largest = shown.iter().flat_map(|(_, scores)| *scores).fold(0.0, f64::max);
    let mut content = String::new();
    for ((i, scores), place) in shown.iter().zip(0u32..) {
        let top = f64::from(place) * GROUP + 4.0;
        content += &format!(
            "<text class=\"row\" x=\"{:.0}\" y=\"{}\" font-size=\"13\">{}</text>",
            left - 8.0,
            top + 1.5 * BAR,
            escape(&names[*i])
        );
        for ((score, class), k) in scores.iter().zip(CLASSES).zip(0u32..) {
            content += &format!(
                "<rect class=\"{class}\" x=\"{left:.0}\" y=\"{}\" width=\"{:.1}\" height=\"{}\"/>\n",
                top + f64::from(k) * BAR,
                LONGEST * score / largest,
                BAR - 1.0
            );
        }
    }
    let key = |k: usize| format!("<i class=\"key {}\"></i>{}", CLASSES[k], methods[k]);
    let mut caption = [0, 1, 2].map(key).join(" &nbsp; ");
    if shown.len() < rows.len() {
        caption += &format!("<br>Only the first {} alternatives are shown.", shown.len());
    }
    let height = shown.len() as f64 * GROUP;
    let picture = svg(left + LONGEST + 2.0, height, "The scores by each method", &content);
    format!("{picture}<figcaption>{caption}</figcaption>")
}

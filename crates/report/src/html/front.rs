//! The Pareto front, on logarithmic axes, where its edges are straight.

use super::{NAME_WIDTH, escape, svg, text_length};
use crate::{names, number};
use maxtimes_core::{Logs, Radical, Semifield};
use maxtimes_solvers::criteria::Front;

const WIDTH: f64 = 360.0;
const HEIGHT: f64 = 280.0;
/// Between the frame and the outermost vertices.
const MARGIN: f64 = 36.0;
const FONT: f64 = 12.0;

pub(crate) fn pareto_front(front: &Front, criteria: &[String]) -> String {
    let [alphas, betas] =
        [0, 1].map(|k| Vec::from_iter(front.vertices().iter().map(|it| &it.errors()[k])));
    let xs: Vec<f64> = positions(&alphas, WIDTH).collect();
    let ys: Vec<f64> = positions(&betas, HEIGHT).map(|y| HEIGHT - y).collect();
    let chain: String = xs.iter().zip(&ys).map(|(x, y)| format!("L{x:.1} {y:.1}")).collect();
    let mut content = format!(
        "<path class=\"reachable\" d=\"M{:.1} 0{chain}H{WIDTH}V0Z\"/>\
         <path d=\"M0 0V{HEIGHT}H{WIDTH}\"/><path class=\"front\" d=\"M{}\"/>\n",
        xs[0],
        &chain[1..]
    );

    // A label that would touch the one before it is left to the table.
    let (mut free_x, mut free_y, mut longest) = (f64::MIN, f64::MIN, 0.0);
    let mut numbered = (f64::MIN, f64::MIN);
    for (k, (&x, &y)) in xs.iter().zip(&ys).enumerate() {
        let [alpha, beta] = [alphas[k], betas[k]].map(number::factor);
        let half = text_length(&alpha, FONT) / 2.0 + 3.0;
        if x - half >= free_x {
            free_x = x + half;
            content += &format!(
                "<path class=\"guide\" d=\"M{x:.1} {y:.1}V{HEIGHT}\"/><text x=\"{x:.1}\" y=\"{}\">{alpha}</text>",
                HEIGHT + 13.0
            );
        }
        if y >= free_y {
            (free_y, longest) = (y + FONT + 2.0, text_length(&beta, FONT).max(longest));
            content += &format!(
                "<path class=\"guide\" d=\"M{x:.1} {y:.1}H0\"/><text class=\"row\" x=\"-6\" y=\"{y:.1}\">{beta}</text>"
            );
        }
        content += &format!(
            "<circle class=\"least\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4.5\"><title>vertex {}: {alpha}, {beta}</title></circle>\n",
            k + 1
        );
        if (x - numbered.0).max(y - numbered.1) > FONT + 2.0 {
            numbered = (x, y);
            content +=
                &format!("<text x=\"{:.1}\" y=\"{:.1}\">{}</text>", x + 11.0, y - 11.0, k + 1);
        }
    }

    let names = names::shown(criteria, NAME_WIDTH);
    let left = longest + 32.0;
    content += &format!(
        "<text x=\"{}\" y=\"{}\">error of {}</text>\
         <text transform=\"rotate(-90)\" x=\"-{}\" y=\"{:.0}\">error of {}</text>",
        WIDTH / 2.0,
        HEIGHT + 34.0,
        escape(&names[0]),
        HEIGHT / 2.0,
        10.0 - left,
        escape(&names[1])
    );
    let content =
        format!("<g transform=\"translate({left:.0} 1)\" font-size=\"{FONT}\">{content}</g>");
    let picture = svg(left + WIDTH + MARGIN, HEIGHT + 46.0, "The Pareto front", &content);
    format!(
        "{picture}<figcaption>Both scales are logarithmic. No scores have errors outside the \
         shaded region.</figcaption>"
    )
}

/// The distance of each value from the start of an axis of this length.
fn positions(values: &[&Radical], length: f64) -> impl Iterator<Item = f64> {
    // Quotients keep their digits where the whole front is tiny.
    let (one, least) = (Radical::one(), values[0].min(values[values.len() - 1]).conj());
    let logs = Logs::near_one(values.iter().map(|value| [*value, &least, &one])).values().to_vec();
    let span = logs.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    logs.into_iter().map(move |log| MARGIN + (length - 2.0 * MARGIN) * (log / span).clamp(0.0, 1.0))
}

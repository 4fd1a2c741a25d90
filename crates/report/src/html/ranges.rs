//! Each alternative's range of scores, with the least and most differentiating ones marked.

use super::escape;
use crate::{names, rating::RatingReport};
use maxtimes_core::{Logs, Radical, Semifield};
use std::f64::consts::LN_10;

/// Names wrap in the table, so they can be longer than elsewhere.
const NAME_WIDTH: usize = 120;
/// With more contrast than this, a linear axis would crowd most scores at 0.
const MOST_LINEAR_CONTRAST: u64 = 100;
const INTERVALS: u32 = 4;

enum Axis {
    Linear,
    Logarithmic { decades_per_interval: f64 },
}

impl Axis {
    fn for_contrast(contrast: &Radical) -> Self {
        if *contrast <= Radical::from(MOST_LINEAR_CONTRAST) {
            return Self::Linear;
        }
        Self::Logarithmic { decades_per_interval: (log10(contrast) / f64::from(INTERVALS)).ceil() }
    }

    /// In percent from the left.
    fn position(&self, score: &Radical) -> f64 {
        100.0
            * match self {
                Self::Linear => score.to_f64(),
                Self::Logarithmic { decades_per_interval } => {
                    1.0 + log10(score) / (decades_per_interval * f64::from(INTERVALS))
                }
            }
    }

    fn labels(&self) -> String {
        let label = |tick: u32| {
            let text = match self {
                Self::Logarithmic { decades_per_interval } if tick < INTERVALS => {
                    format!("1e-{}", decades_per_interval * f64::from(INTERVALS - tick))
                }
                _ => (f64::from(tick) / f64::from(INTERVALS)).to_string(),
            };
            format!("<text x=\"{}%\" y=\"16\">{text}</text>", 100 * tick / INTERVALS)
        };
        (0..=INTERVALS).map(label).collect()
    }
}

fn log10(value: &Radical) -> f64 {
    Logs::of([value]).values()[0] / LN_10
}

pub(super) fn chart(report: &RatingReport<'_>) -> String {
    let rating = report.rating;
    let axis = Axis::for_contrast(rating.most_contrast());
    let names = names::shown(rating.labels(), NAME_WIDTH);
    let titles = if rating.is_unique() {
        "<th>score</th>"
    } else {
        "<th><i class=\"key least\"></i>least<br>differentiating</th>\
         <th><i class=\"key most\"></i>most<br>differentiating</th>\
         <th><i class=\"key range\"></i>range</th>"
    };
    let scale = if matches!(axis, Axis::Linear) { "" } else { "logarithmic scale" };
    let mut html = format!(
        "<div class=\"scroll\"><table class=\"scores\">\n<tr><th>rank</th><th>alternative</th>\
         <th class=\"axis\">{scale}<svg>{}</svg></th>{titles}</tr>\n",
        axis.labels()
    );
    let [least_cells, most_cells] = report.score_cells();
    for (i, rank) in report.ranks() {
        let (least, most) = (&rating.least_scores()[i], &rating.most_scores()[i]);
        let (low, high) = &rating.ranges()[i];
        let mark = |class: &str, score: &Radical, radius: f64| {
            let x = axis.position(score);
            format!("<circle class=\"{class}\" cx=\"{x:.1}%\" cy=\"50%\" r=\"{radius}\"/>")
        };
        let (mut marks, mut cells) = (mark("least", least, 6.5), cell(&least_cells[i]));
        if !rating.is_unique() {
            let [from, to] = [low, high].map(|end| axis.position(end));
            marks = format!(
                "<line x1=\"{from:.1}%\" x2=\"{to:.1}%\" y1=\"50%\" y2=\"50%\"/>{marks}{}",
                mark("most", most, 4.0)
            );
            cells += &format!("{}<td>{}</td>", cell(&most_cells[i]), report.range(i));
        }
        html += &format!(
            "<tr><td>{rank}</td><td class=\"name\"><bdi>{}</bdi></td>\
             <td class=\"plot\"><svg>{marks}</svg></td>{cells}</tr>\n",
            escape(&names[i])
        );
    }
    html + "</table></div>\n"
}

fn cell([decimal, exact]: &[String; 2]) -> String {
    format!("<td>{decimal} <small>{exact}</small></td>")
}

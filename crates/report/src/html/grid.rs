//! A square picture with a row and a column for each alternative.

use super::{NAME_WIDTH, escape, svg, text_length};
use crate::{names, rating::RatingReport};

/// Beyond this many alternatives the cells are too small to read and the page too large to send.
const MOST_ALTERNATIVES: usize = 64;
const GAP: f64 = 8.0;

pub(super) struct Grid {
    /// The alternatives shown, best first.
    members: Vec<usize>,
    /// The names of all alternatives, escaped.
    pub(super) names: Vec<String>,
    /// The side of a cell.
    pub(super) side: f64,
    font_size: f64,
    longest_name: f64,
}

impl Grid {
    /// Where not all fit, those in `wanted` are kept first, then the best ranked.
    pub(super) fn new(report: &RatingReport<'_>, wanted: &[usize]) -> Self {
        let others = report.order.ranked().filter(|i| !wanted.contains(i));
        let kept: Vec<usize> =
            wanted.iter().copied().chain(others).take(MOST_ALTERNATIVES).collect();
        let members: Vec<usize> = report.order.ranked().filter(|i| kept.contains(i)).collect();
        let side = (760.0 / members.len() as f64).floor().min(40.0);
        let font_size = (side - 2.0).min(13.0);
        let names = names::shown(report.rating.labels(), NAME_WIDTH);
        let lengths = members.iter().map(|&i| text_length(&names[i], font_size));
        let longest_name = lengths.fold(0.0, f64::max).ceil();
        let names = names.iter().map(|name| escape(name)).collect();
        Self { members, names, side, font_size, longest_name }
    }

    /// Each cell's pair of alternatives, and its top left corner.
    pub(super) fn cells(&self) -> impl Iterator<Item = ((usize, usize), (f64, f64))> {
        let placed =
            || self.members.iter().zip(0u32..).map(|(&i, k)| (i, f64::from(k) * self.side));
        placed().flat_map(move |(i, y)| placed().map(move |(j, x)| ((i, j), (x, y))))
    }

    /// A cell with these attributes, and a title that shows under the pointer.
    pub(super) fn square(&self, (x, y): (f64, f64), attributes: &str, title: &str) -> String {
        let side = self.side - 1.0;
        let shape =
            format!("<rect x=\"{x}\" y=\"{y}\" width=\"{side}\" height=\"{side}\" {attributes}");
        match title {
            "" => format!("{shape}/>"),
            _ => format!("{shape}><title>{title}</title></rect>"),
        }
    }

    /// The cells with the names around them, and a caption that says if some are left out.
    pub(super) fn figure(&self, description: &str, cells: &str, caption: &str) -> String {
        let upright = self.longest_name <= self.side;
        let left = self.longest_name + GAP;
        let top = GAP + if upright { self.font_size + 4.0 } else { self.longest_name };
        let mut labels = String::new();
        for (&i, place) in self.members.iter().zip(0u32..) {
            let (name, middle) = (&self.names[i], (f64::from(place) + 0.5) * self.side);
            labels += &format!("<text class=\"row\" x=\"-{GAP}\" y=\"{middle}\">{name}</text>");
            labels += &if upright {
                format!("<text x=\"{middle}\" y=\"-14\">{name}</text>\n")
            } else {
                format!("<text class=\"column\" x=\"{GAP}\" y=\"{middle}\">{name}</text>\n")
            };
        }
        let content = format!(
            "<g transform=\"translate({left} {top})\" font-size=\"{}\">\n{labels}{cells}\n</g>",
            self.font_size
        );
        let (shown, all) = (self.members.len(), self.names.len());
        let extent = self.side * shown as f64 + 2.0;
        let part = if shown < all {
            format!(" Only {shown} of the {all} alternatives are shown.")
        } else {
            String::new()
        };
        let picture = svg(left + extent, top + extent, description, &content);
        format!("{picture}<figcaption>{caption}{part}</figcaption>")
    }
}

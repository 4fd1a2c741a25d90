//! The certain order: boxes and lines where those stay legible, and otherwise a grid of pairs.

use super::{NAME_WIDTH, escape, grid::Grid, svg, text_length};
use crate::{names, rating::RatingReport};

const MOST_GROUPS: usize = 30;
const MOST_STEPS: usize = 40;
const MOST_LEVELS: usize = 16;
const MOST_WIDTH: f64 = 960.0;
const BOX_HEIGHT: f64 = 26.0;
const LEVEL_HEIGHT: f64 = 52.0;
const GAP: f64 = 18.0;
const DESCRIPTION: &str = "The order that every best fit shares";

pub(super) fn figure(report: &RatingReport<'_>) -> String {
    boxes(report).unwrap_or_else(|| pairs(report))
}

/// A box, or, with no label, a place where a line passes a level between the boxes.
#[derive(Default)]
struct Node {
    label: Option<String>,
    level: usize,
    width: f64,
    above: Vec<usize>,
    below: Vec<usize>,
    x: f64,
}

impl Node {
    fn top(&self) -> f64 {
        1.0 + self.level as f64 * LEVEL_HEIGHT
    }
}

fn boxes(report: &RatingReport<'_>) -> Option<String> {
    let mut nodes = levelled(report)?;
    let levels = nodes.iter().map(|node| node.level + 1).max().filter(|&n| n <= MOST_LEVELS)?;
    // Sweeping down, up and down again undoes most needless crossings.
    let mut sweep = |level, from: Neighbours| arrange(&mut nodes, level, from);
    (0..levels).for_each(|level| _ = sweep(level, |node| &node.above));
    (0..levels).rev().for_each(|level| _ = sweep(level, |node| &node.below));
    let widths = (0..levels).map(|level| sweep(level, |node| &node.above));
    let width = Some(widths.fold(0.0, f64::max)).filter(|&width| width <= MOST_WIDTH)?;

    let mut content = format!("<g transform=\"translate({:.0} 0)\">", width / 2.0);
    for node in &nodes {
        let (x, y) = (node.x, node.top());
        for upper in node.above.iter().map(|&k| &nodes[k]) {
            let (from, start) = (upper.x, upper.top() + BOX_HEIGHT);
            let bend = (start + y) / 2.0;
            content += &format!(
                "<path d=\"M{from:.0} {start}C{from:.0} {bend} {x:.0} {bend} {x:.0} {y}\"/>"
            );
        }
        content += &match &node.label {
            None => format!("<path d=\"M{x:.0} {y}v{BOX_HEIGHT}\"/>\n"),
            Some(label) => format!(
                "<rect class=\"box\" x=\"{:.0}\" y=\"{y}\" width=\"{:.0}\" height=\"{BOX_HEIGHT}\" \
                 rx=\"7\"/><text x=\"{x:.0}\" y=\"{}\" font-size=\"13\">{}</text>\n",
                x - node.width / 2.0,
                node.width,
                y + BOX_HEIGHT / 2.0,
                escape(label)
            ),
        };
    }
    let height = (levels - 1) as f64 * LEVEL_HEIGHT + BOX_HEIGHT + 2.0;
    let caption = "A line leads down to one that never scores more.";
    let picture = svg(width, height, DESCRIPTION, &(content + "</g>"));
    Some(format!("{picture}<figcaption>{caption}</figcaption>"))
}

/// A box for each group, one level below the lowest above it; `None` if there are too many.
fn levelled(report: &RatingReport<'_>) -> Option<Vec<Node>> {
    let groups = Some(&report.order.groups).filter(|groups| groups.len() <= MOST_GROUPS)?;
    let steps = report.order.steps();
    let steps =
        || steps.iter().enumerate().flat_map(|(g, lower)| lower.iter().map(move |&h| (g, h)));
    if steps().count() > MOST_STEPS {
        return None;
    }
    let names = names::shown(report.rating.labels(), NAME_WIDTH);
    let boxed = |group: &Vec<usize>| {
        let label = group.iter().map(|&i| names[i].as_str()).collect::<Vec<_>>().join(" = ");
        Node { width: text_length(&label, 13.0) + 22.0, label: Some(label), ..Node::default() }
    };
    let mut nodes: Vec<Node> = groups.iter().map(boxed).collect();
    for (upper, lower) in steps() {
        nodes[lower].level = nodes[lower].level.max(nodes[upper].level + 1);
    }
    for (mut upper, lower) in steps() {
        for level in nodes[upper].level + 1..nodes[lower].level {
            nodes.push(Node { level, above: vec![upper], ..Node::default() });
            upper = nodes.len() - 1;
        }
        nodes[lower].above.push(upper);
    }
    for lower in 0..nodes.len() {
        for upper in nodes[lower].above.clone() {
            nodes[upper].below.push(lower);
        }
    }
    Some(nodes)
}

type Neighbours = fn(&Node) -> &[usize];

/// Centres a level, with its nodes in the order of their neighbours' means, and gives its width.
fn arrange(nodes: &mut [Node], level: usize, neighbours: Neighbours) -> f64 {
    let pull = |node: &Node| match neighbours(node) {
        [] => node.x,
        some => some.iter().map(|&k| nodes[k].x).sum::<f64>() / some.len() as f64,
    };
    let mut row: Vec<usize> = (0..nodes.len()).filter(|&k| nodes[k].level == level).collect();
    row.sort_by(|&a, &b| nodes[a].x.total_cmp(&nodes[b].x));
    row.sort_by(|&a, &b| pull(&nodes[a]).total_cmp(&pull(&nodes[b])));
    let width: f64 = row.iter().map(|&k| nodes[k].width + GAP).sum();
    let mut left = -width / 2.0;
    for k in row {
        nodes[k].x = left + (nodes[k].width + GAP) / 2.0;
        left += nodes[k].width + GAP;
    }
    width
}

fn pairs(report: &RatingReport<'_>) -> String {
    let grid = Grid::new(report, &[]);
    let at_least = |i, j| report.rating.always_at_least(i, j);
    let cell = |((i, j), corner)| {
        let class = match (at_least(i, j), at_least(j, i)) {
            (true, true) => "tied",
            (true, false) => "certain",
            (false, false) => "open",
            (false, true) => return String::new(),
        };
        grid.square(corner, &format!("class=\"{class}\""), "")
    };
    let caption = "The row <i class=\"key certain\"></i>never scores less than the column, \
        <i class=\"key tied\"></i>always ties with it, or <i class=\"key open\"></i>can be on \
        either side. The best ranked come first.";
    grid.figure(DESCRIPTION, &grid.cells().map(cell).collect::<String>(), caption)
}

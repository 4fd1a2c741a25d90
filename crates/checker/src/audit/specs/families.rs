//! The families that a spec's cases are drawn from, each for every kind of given.

use super::paint::{Sketch, Style};
use crate::{
    audit::{draw::Draw, tag::Tag},
    check::{ExactMatrix, Precision},
    claims::spec::{
        Spec,
        kind::{Declaration, MatrixKind},
    },
};
use maxtimes_core::Algebra;

/// A family's place in this list seeds it, so new ones go at the end.
const FAMILIES: [Tag; 15] = [
    Tag::Decimal,
    Tag::Missing,
    Tag::Negative,
    Tag::Positive,
    Tag::Rectangular,
    Tag::Tie,
    Tag::NearTie,
    Tag::ZeroLine,
    Tag::Extreme,
    Tag::Tiny,
    Tag::CycleLength,
    Tag::SeveralClasses,
    Tag::Reducible,
    Tag::Tile,
    Tag::Tile,
];
/// This family joins the other with its tag where there are several widths to get through.
const MORE_TILES: usize = 14;
const TILE_WIDTHS: [usize; 6] = [8, 16, 32, 64, 128, 256];
/// Larger sizes show little that these do not, so they are drawn seldom.
const USUAL_SIZE: usize = 12;
const TOP: i64 = 8;

/// The key and the tag of each family that means something for this spec.
pub(super) fn of(spec: &Spec, max_size: usize) -> Vec<(usize, Tag)> {
    let outline = spec.outline();
    let any = |test: &dyn Fn(&Declaration) -> bool| outline.givens.iter().any(test);
    let is_free = |it: &Declaration| matches!(it.kind, MatrixKind::Matrix | MatrixKind::Convergent);
    let is_graph = |it: &Declaration| it.is_square() && it.kind != MatrixKind::Comparisons;
    let applies = |&(key, tag): &(usize, Tag)| match tag {
        Tag::Extreme if outline.jumping.len() == outline.answers.len() => false,
        Tag::Missing => {
            any(&|it| is_free(it) || it.kind == MatrixKind::Irreducible && max_size > 1)
        }
        Tag::Negative | Tag::Positive | Tag::Extreme => {
            !any(&|it| it.kind == MatrixKind::Comparisons)
        }
        Tag::Rectangular => {
            max_size > 1
                && !outline.sizes.is_empty()
                && any(&|it| it.kind.dimensions() == 2 && !it.is_square())
        }
        Tag::ZeroLine => any(&is_free),
        Tag::Tiny => !outline.sizes.is_empty(),
        Tag::CycleLength => max_size > 2 && any(&is_graph),
        Tag::SeveralClasses => max_size > 4 && any(&is_graph),
        Tag::Reducible => max_size > 1 && any(&|it| is_free(it) && it.is_square()),
        Tag::Tile => {
            !outline.sizes.is_empty() && max_size + 1 >= TILE_WIDTHS[usize::from(key == MORE_TILES)]
        }
        _ => true,
    };
    FAMILIES.into_iter().enumerate().filter(applies).collect()
}

/// The givens of one case of the family with this key.
pub(super) fn draw(spec: &Spec, key: usize, draw: &mut Draw) -> Vec<ExactMatrix> {
    let (outline, algebra, tag) = (spec.outline(), spec.algebra(), FAMILIES[key]);
    let sizes = sizes(key, outline.sizes.len(), draw);
    let shapes: Vec<_> = outline.givens.iter().map(|it| it.shape(&sizes)).collect();
    let order = shapes.iter().map(|(rows, columns)| *rows.max(columns)).max().unwrap_or(1);
    // Answers that jump are judged only on numbers that floats hold; the others need the rest too.
    let is_held = outline.jumping.len() == outline.answers.len()
        || !outline.jumping.is_empty() && tag != Tag::Extreme && draw.round.is_multiple_of(2);
    let style = if is_held { held_style(tag, draw) } else { style(tag, algebra, order, draw) };
    let given = |(declaration, shape): (&Declaration, _)| {
        let kind = declaration.kind;
        let mut sketch = sketch(tag, declaration, shape, algebra, draw);
        let style = match style {
            Style::Extreme(exponent)
                if kind == MatrixKind::Convergent && algebra == Algebra::MaxTimes =>
            {
                Style::Extreme(-exponent.abs())
            }
            style => style,
        };
        if kind == MatrixKind::Comparisons && algebra == Algebra::MaxTimes {
            // Judgments seldom pass a factor of ten.
            sketch.levels.iter_mut().flatten().for_each(|level| *level %= 4);
        }
        sketch.paint(style, algebra, kind == MatrixKind::Comparisons, draw)
    };
    outline.givens.iter().zip(shapes).map(given).collect()
}

fn sizes(key: usize, count: usize, draw: &mut Draw) -> Vec<usize> {
    let (round, most) = (draw.round, draw.max_size);
    let all_equal = draw.one_in(2);
    let cap = if draw.one_in(6) { most } else { most.min(USUAL_SIZE) };
    let widths = TILE_WIDTHS.iter().filter(|width| **width <= most + 1).count();
    let turn = if widths > 1 { 2 * round + usize::from(key == MORE_TILES) } else { round };
    let mut size = |index: usize| match FAMILIES[key] {
        Tag::Tiny => draw.between(1, most.min(if round == 0 { 1 } else { 2 })),
        Tag::Rectangular if round % 2 == 1 && index == round / 2 % count => 1,
        Tag::Rectangular => draw.size(2, cap),
        Tag::CycleLength => 3 + round % (most - 2),
        Tag::SeveralClasses => draw.between(5, cap),
        // Each width has a turn one above, then at it, then one below; later the sizes mix.
        Tag::Tile => {
            let below = if turn / widths < 3 { turn / widths } else { draw.between(0, 2) };
            most.min(TILE_WIDTHS[turn % widths] + 1 - below)
        }
        _ => draw.size(cap.min(3), cap),
    };
    let mut sizes: Vec<usize> = (0..count).map(&mut size).collect();
    for index in 1..count {
        sizes[index] = match FAMILIES[key] {
            Tag::Rectangular if sizes[index] == sizes[index - 1] => sizes[index] % cap + 1,
            Tag::Rectangular | Tag::Tile => sizes[index],
            _ => sizes[if all_equal { 0 } else { index }],
        };
    }
    sizes
}

/// A program needs some epsilon to find a tie, so margins stay well above the rounding of sums.
fn held_style(tag: Tag, draw: &Draw) -> Style {
    match (tag, draw.precision == Precision::Single) {
        (Tag::NearTie, true) => Style::BinaryTie(4),
        (Tag::NearTie, false) => Style::BinaryTie([12, 8, 20, 10, 16][draw.round % 5]),
        (Tag::Decimal, false) => Style::Binary,
        _ => Style::Whole,
    }
}

fn style(tag: Tag, algebra: Algebra, order: usize, draw: &mut Draw) -> Style {
    const PLACES: [usize; 13] = [3, 6, 16, 4, 9, 20, 5, 12, 17, 7, 14, 8, 15];
    let is_single = draw.precision == Precision::Single;
    match tag {
        Tag::Decimal | Tag::Tile => Style::Decimal,
        Tag::Tie => Style::Whole,
        Tag::NearTie => Style::NearTie(PLACES[draw.round % PLACES.len()]),
        Tag::Extreme => {
            // In max-times a product along a path must stay in range.
            let reach = match (algebra, is_single) {
                (Algebra::MaxTimes, true) => 20 / (order as i64 + 1),
                (Algebra::MaxTimes, false) => 240 / (order as i64 + 1),
                (_, true) => 20,
                (_, false) => [12, 24, 40, 120][draw.round / 2 % 4],
            };
            let exponent = draw.signed(reach * 5 / 6, reach);
            Style::Extreme(if draw.round.is_multiple_of(2) { exponent } else { -exponent })
        }
        _ if draw.one_in(2) => Style::Whole,
        _ => Style::Decimal,
    }
}

fn sketch(
    tag: Tag,
    declaration: &Declaration,
    (rows, columns): (usize, usize),
    algebra: Algebra,
    draw: &mut Draw,
) -> Sketch {
    let (kind, is_square) = (declaration.kind, declaration.is_square());
    // Min-plus numbers are held negated.
    let is_above = matches!(
        (tag, algebra == Algebra::MinPlus),
        (Tag::Positive, false) | (Tag::Negative, true)
    );
    let is_planted = is_square && matches!(tag, Tag::CycleLength | Tag::SeveralClasses);
    let (low, high) = match tag {
        _ if is_above => (2, TOP),
        Tag::Negative | Tag::Positive => (-TOP, -1),
        Tag::Tie | Tag::NearTie => (-1, 1),
        _ if algebra == Algebra::MaxTimes && rows.max(columns) > USUAL_SIZE => (0, 1),
        _ if is_planted => (-TOP, 0),
        _ => (-TOP, TOP),
    };
    let levels = (0..rows * columns).map(|_| Some(draw.signed(low, high))).collect();
    let mut sketch = Sketch { columns, levels };
    if matches!(kind, MatrixKind::Matrix | MatrixKind::Convergent | MatrixKind::Irreducible) {
        sketch.thin(tag, is_square, kind == MatrixKind::Irreducible, draw);
    }
    if kind == MatrixKind::Irreducible {
        let ring = draw.permutation(rows);
        for (k, &i) in ring.iter().enumerate() {
            let level = draw.signed(low, high);
            sketch.levels[i * columns + ring[(k + 1) % rows]].get_or_insert(level);
        }
    }
    if is_planted {
        sketch.plant(tag, high + if high == 0 { TOP } else { 2 }, draw);
    } else if tag == Tag::Tile && kind != MatrixKind::Convergent && draw.one_in(2) {
        // A blocked loop that loses its remainder then loses the best term.
        sketch.levels[rows * columns - 1] = Some(high + 1);
    }
    if kind == MatrixKind::Convergent {
        sketch.converge(is_above, draw);
    }
    let keeps_signs = matches!(tag, Tag::Negative | Tag::Positive);
    if is_square
        && !keeps_signs
        && (is_planted || kind == MatrixKind::Convergent)
        && !draw.one_in(3)
    {
        sketch.disguise(draw);
    }
    sketch
}

impl Sketch {
    fn rows(&self) -> usize {
        self.levels.len() / self.columns
    }

    fn clear(&mut self, is_zero: &mut dyn FnMut(usize, usize) -> bool) {
        let columns = self.columns;
        for (at, level) in self.levels.iter_mut().enumerate() {
            *level = level.filter(|_| !is_zero(at / columns, at % columns));
        }
    }

    /// Puts in the zeros.
    fn thin(&mut self, tag: Tag, is_square: bool, stays_linked: bool, draw: &mut Draw) {
        let (rows, columns) = (self.rows(), self.columns);
        let (row, column) = (draw.between(0, rows - 1), draw.between(0, columns - 1));
        match tag {
            Tag::ZeroLine if !stays_linked => {
                let (by_row, by_column) =
                    [(true, false), (false, true), (true, true)][draw.between(0, 2)];
                let whole = draw.one_in(12);
                self.clear(&mut |i, j| whole || by_row && i == row || by_column && j == column);
            }
            Tag::Reducible if is_square && rows > 1 && !stays_linked => {
                // No arc leads to an earlier group, and the groups have means of their own.
                let mut groups: Vec<usize> = (0..rows).map(|_| draw.between(0, 3)).collect();
                (groups[row], groups[(row + 1) % rows]) = (0, 3);
                self.clear(&mut |i, j| groups[j] < groups[i] || draw.one_in(3));
            }
            Tag::Missing => {
                let rarity = draw.between(2, 4);
                self.clear(&mut |i, j| (i, j) == (row, column) || !draw.one_in(rarity));
            }
            Tag::Decimal | Tag::Negative | Tag::Positive => {}
            _ if draw.one_in(2) => self.clear(&mut |_, _| draw.one_in(3)),
            _ => {}
        }
    }

    /// Makes one long cycle critical, or two of unlike lengths that may share a node.
    fn plant(&mut self, tag: Tag, level: i64, draw: &mut Draw) {
        let n = self.columns;
        let nodes = draw.permutation(n);
        let cycles = if tag == Tag::CycleLength || n < 5 {
            vec![&nodes[..]]
        } else {
            let first = draw.between(2, n / 2);
            let start = first - draw.round % 2;
            vec![
                &nodes[..first],
                &nodes[start..][..draw.between((first + 1).min(n - start), n - start)],
            ]
        };
        for cycle in &cycles {
            for (k, &i) in cycle.iter().enumerate() {
                // One lighter arc gives a lone cycle a mean that floats do not hold.
                let lighter = i64::from(k == 0 && cycles.len() == 1);
                self.levels[i * n + cycle[(k + 1) % cycle.len()]] = Some(level - lighter);
            }
        }
    }

    /// Leaves no cycle above one: by lowering every entry, or else by leaving no cycle at all.
    fn converge(&mut self, keeps_levels: bool, draw: &mut Draw) {
        if keeps_levels {
            let rank = draw.permutation(self.columns);
            self.clear(&mut |i, j| rank[i] >= rank[j]);
        } else {
            let top = self.levels.iter().flatten().copied().fold(0, i64::max);
            self.levels.iter_mut().flatten().for_each(|level| *level -= top);
        }
    }

    /// Gives each node its own unit, which keeps the weight of every cycle.
    fn disguise(&mut self, draw: &mut Draw) {
        let n = self.columns;
        let units: Vec<i64> = (0..n).map(|_| draw.signed(0, TOP / 2)).collect();
        for (at, level) in self.levels.iter_mut().enumerate() {
            *level = level.map(|level| level + units[at / n] - units[at % n]);
        }
    }
}

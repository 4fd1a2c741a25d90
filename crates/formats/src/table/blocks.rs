//! Comparison matrices among other cells. A block shows itself by its diagonal of ones and its
//! reciprocal pairs, and grows along that diagonal for as long as they last.
//!
//! A cell starts at most one search, each new line is judged by a few of its cells, and a block is
//! not searched again. So the time is in proportion to the cells.

use super::{
    beside::{self, Margin},
    calculations::{
        Links, Standing, doubt, is_calculation, is_on_scale, is_result_name, positive, standing,
    },
    draft::{Axis, Draft, Side},
    outline::filled_columns,
};
use crate::{
    cell::{Kind, is_one, is_whole},
    error::{ReadError, refusal},
    grid::{Grid, Source, Spot},
    names::{are_alike, tidy},
};
use maxtimes_core::interrupt;
use std::{collections::HashSet, ops::Range};

/// How far from a block its names may stand, in lines that are not empty.
pub(super) const REACH: usize = 3;

pub(crate) struct Block<'a> {
    pub(crate) draft: Draft<'a>,
    /// Why the block may be only a part of a matrix.
    pub(crate) doubt: Option<ReadError>,
    /// Whether it has no judgment at all, as in a template.
    pub(crate) is_unfilled: bool,
    /// Whether its rows and columns have the same names.
    pub(crate) is_named: bool,
    /// Whether chance could hardly have made it.
    is_evident: bool,
    /// The lines that touch its edges, and are not its names.
    neighbours: Vec<(Side, usize)>,
    margins: [Option<Margin>; 2],
}

/// The blocks of a grid, row by row.
pub(crate) fn find<'a>(grid: &'a Grid<'a>) -> Vec<Block<'a>> {
    let rows = (0..grid.rows.len()).filter(|&row| grid.rows[row].extent() > 0).collect();
    let columns = filled_columns(grid.rows.iter());
    let mut search = Search { grid, free_from: vec![0; columns.len()], rows, columns };
    let mut blocks = Vec::new();
    for r in 0..search.rows.len() {
        interrupt::checkpoint();
        let length = grid.rows[search.rows[r]].len();
        for c in 0..search.columns.partition_point(|&column| column <= length) {
            if let Some(block) = search.shuffled(r, c) {
                blocks.push(block);
            } else if search.may_start(r, c) {
                blocks.extend(search.block(r, c));
            }
        }
    }
    let evident = blocks.iter().filter(|block| block.is_evident);
    let edges: HashSet<(usize, usize)> = evident.flat_map(Block::edge_cells).collect();
    blocks.retain_mut(|block| block.weigh_neighbours(&edges));
    blocks
}

/// Its positions count only the rows and columns that hold something.
struct Search<'a> {
    grid: &'a Grid<'a>,
    rows: Vec<usize>,
    columns: Vec<usize>,
    /// For each column, the first row below the blocks that were found in it.
    free_from: Vec<usize>,
}

impl<'a> Search<'a> {
    /// Whether a second 1 follows on this cell's diagonal, or it has the same name on both sides.
    fn may_start(&self, r: usize, c: usize) -> bool {
        let cell = |r: usize, c: usize| match (self.rows.get(r), self.columns.get(c)) {
            (Some(&row), Some(&column)) => self.grid.cell(row, column),
            _ => "",
        };
        if self.free_from[c] > r || r + 1 == self.rows.len() || c + 1 == self.columns.len() {
            return false;
        }
        let (left, above) = (cell(r, c.wrapping_sub(1)), cell(r.wrapping_sub(1), c));
        if left.contains(char::is_alphabetic) && left == above && Kind::of(left) == Kind::Text {
            return true;
        }
        let is_numbered = |r: usize, c: usize| {
            let (top, left) = (r.wrapping_sub(1), c.wrapping_sub(1));
            let names = [(top, c + 1), (top, c), (r, left), (r + 1, left)];
            names.into_iter().zip(["2", "1", "1", "2"]).all(|((r, c), name)| cell(r, c) == name)
                && Kind::of(cell(top, left)) != Kind::Number
        };
        if is_numbered(r, c) {
            return true;
        }
        // The 1 that numbers a first row or column stands beside the matrix's own.
        let (right, below) = (cell(r, c + 1), cell(r + 1, c));
        is_one(cell(r, c))
            && !(right == "2" && is_one(below) || below == "2" && is_one(right))
            && !(is_numbered(r + 1, c) || is_numbered(r, c + 1))
            && (is_one(cell(r + 1, c + 1)) || is_one(cell(r + 2, c + 2)))
    }

    /// The block that starts here, if the names above it are those to its left in another order.
    fn shuffled(&mut self, r: usize, c: usize) -> Option<Block<'a>> {
        const LARGEST: usize = 64;
        let grid = self.grid;
        let (top, left) = (self.rows[r.checked_sub(1)?], self.columns[c.checked_sub(1)?]);
        let is_name =
            |cell: &&str| cell.contains(char::is_alphabetic) && Kind::of(cell) == Kind::Text;
        if self.free_from[c] > r || is_name(&grid.cell(self.rows[r], self.columns[c])) {
            return None;
        }
        let down = self.rows[r..].iter().map(|&row| grid.cell(row, left)).take_while(is_name);
        let across = self.columns[c..].iter().map(|&at| grid.cell(top, at)).take_while(is_name);
        let (down, across): (Vec<&str>, Vec<&str>) = down.zip(across).take(LARGEST).unzip();
        let place = |name: &&str| across.iter().position(|other| other == name);
        let places: Vec<usize> = down.iter().map_while(place).collect();
        let is_closed = |order: &usize| (0..*order).all(|at| places[..*order].contains(&at));
        let order =
            (2..places.len() + 1).rfind(is_closed).filter(|&order| !places[..order].is_sorted())?;
        let axis =
            |at| Axis { at, names: Some(down[..order].iter().map(|name| tidy(name)).collect()) };
        let columns = places[..order].iter().map(|place| self.columns[c + place]).collect();
        self.free_from[c..c + order].fill(r + order);
        Block::new(
            Draft::new(grid, axis(self.rows[r..r + order].to_vec()), axis(columns)),
            None,
            [None; 2],
            Vec::new(),
        )
    }

    /// The nearest columns to the left of a position and rows above it.
    fn before(&self, r: usize, c: usize) -> [Vec<usize>; 2] {
        [&self.columns[..c], &self.rows[..r]]
            .map(|lines| lines.iter().rev().take(REACH).copied().collect())
    }

    fn block(&mut self, r: usize, c: usize) -> Option<Block<'a>> {
        let grid = self.grid;
        let [left, above] = self.before(r, c);
        let lines = |order| [&self.rows[r..r + order], &self.columns[c..c + order]];
        let (grown, doubt) = self.grow(r, c, beside::margins(grid, lines(2), [&left, &above]));
        let reach = grown.rows.len();
        if reach < 2 {
            return None;
        }
        let used = (2..reach + 1).rfind(|&order| !is_padding(&grown, order - 1));
        let order = used.unwrap_or(reach);
        let margins = beside::margins(grid, lines(order), [&left, &above]);
        let [rows, columns] = beside::axes(grid, lines(order), margins);
        let neighbours = self.neighbours([r..r + order, c..c + order], margins, order == reach);
        let mut block = Block::new(Draft::new(grid, rows, columns), doubt, margins, neighbours);
        if let Some((block, &top)) = block.as_mut().zip(above.first())
            && may_lack_diagonal(&block.draft, top)
        {
            let place = grid.row_place(top);
            block.is_evident = true;
            block.doubt.get_or_insert(refusal!(
                Ambiguous,
                "{place} has one heading too many for the triangle below it, which may lack its \
                 diagonal; name its rows too"
            ));
        }
        if reach > 2 || block.as_ref().is_some_and(|block| block.is_evident) {
            self.free_from[c..c + reach].fill(r + reach);
        }
        block
    }

    /// The lines from this position on that belong together, and any doubt about the next.
    fn grow(
        &self,
        r: usize,
        c: usize,
        margins: [Option<Margin>; 2],
    ) -> (Draft<'a>, Option<ReadError>) {
        let [rows, columns] =
            margins.map(|margin| Axis { at: Vec::new(), names: margin.map(|_| Vec::new()) });
        let mut draft = Draft::new(self.grid, rows, columns);
        let free =
            self.columns[c..].iter().zip(&self.free_from[c..]).take_while(|(_, from)| **from <= r);
        for (index, (&row, (&column, _))) in self.rows[r..].iter().zip(free).enumerate() {
            for ((side, at), margin) in Side::BOTH.into_iter().zip([row, column]).zip(margins) {
                let name = margin.map_or(String::new(), |margin| tidy(margin.cell(self.grid, at)));
                draft.axis_mut(side).push(at, name);
            }
            let verdict = (index == 0 || continues(&draft, index)).then(|| standing(&draft, index));
            if verdict != Some(Standing::Alternative) {
                let doubt = (verdict == Some(Standing::Doubtful)).then(|| doubt(&draft, index));
                Side::BOTH.iter().for_each(|&side| draft.axis_mut(side).truncate(index));
                return (draft, doubt);
            }
        }
        (draft, None)
    }

    /// The lines that would continue the block at these positions, at its own spacing.
    fn neighbours(
        &self,
        spans: [Range<usize>; 2],
        [left, top]: [Option<Margin>; 2],
        looks_after: bool,
    ) -> Vec<(Side, usize)> {
        let mut found = Vec::new();
        let sides = [(Side::Rows, &self.rows, top), (Side::Columns, &self.columns, left)];
        for ((side, lines, margin), span) in sides.into_iter().zip(spans) {
            let gap = |a: usize, b: usize| distance(self.grid, side, lines[a], lines[b]);
            let step = gap(span.start, span.start + 1);
            let before = span.start.checked_sub(1).filter(|&at| gap(at, span.start) <= step);
            let after = Some(span.end)
                .filter(|&at| looks_after && at < lines.len() && gap(at - 1, at) <= step);
            let touching = before.into_iter().chain(after).map(|at| lines[at]);
            found.extend(
                touching
                    .filter(|&at| margin.is_none_or(|margin| margin.at != at))
                    .map(|at| (side, at)),
            );
        }
        found
    }
}

/// How far apart two rows or columns of the grid stand in the file.
fn distance(grid: &Grid, side: Side, first: usize, second: usize) -> usize {
    match side {
        Side::Rows => grid.rows[second].number - grid.rows[first].number,
        Side::Columns => second - first,
    }
}

/// Whether a line carries on the diagonal: by its names, by its 1, or by its reciprocal pairs.
fn continues(draft: &Draft, index: usize) -> bool {
    let is_evenly_spaced = Side::BOTH.iter().all(|&side| {
        let at = &draft.axis(side).at;
        distance(draft.grid, side, at[index - 1], at[index])
            == distance(draft.grid, side, at[0], at[1])
    });
    let links = Links::of(draft, index);
    are_alike(draft.rows.name(index), draft.columns.name(index))
        || links.telling > links.conflicts
        || is_evenly_spaced && is_one(draft.cell(index, index)) && links.words <= links.numbers()
}

/// Whether this is a triangle without row names, under a row that also heads an empty column at
/// its side. Its ones may then be ties next to the diagonal.
fn may_lack_diagonal(draft: &Draft, top: usize) -> bool {
    let (grid, columns) = (draft.grid, &draft.columns.at);
    let is_headed = |&column: &usize| !grid.cell(top, column).is_empty();
    let is_spare = |column: usize| {
        is_headed(&column)
            && !is_result_name(grid.cell(top, column))
            && draft.rows.at.iter().all(|&row| grid.cell(row, column).is_empty())
    };
    let is_one_sided = |at: usize| {
        let links = Links::of(draft, at);
        links.lone > 0 && links.lone == links.numbers()
    };
    draft.rows.names.is_none()
        && columns.iter().all(is_headed)
        && (is_spare(columns[columns.len() - 1] + 1)
            || columns[0].checked_sub(1).is_some_and(is_spare))
        && (1..columns.len()).all(is_one_sided)
}

/// Whether this is an unused line of a template: it has no judgment, and nothing says that it is
/// an alternative, which would then never be compared.
fn is_padding(draft: &Draft, index: usize) -> bool {
    let names = Side::BOTH.map(|side| draft.axis(side).name(index));
    let has_names = draft.rows.names.is_some() || draft.columns.names.is_some();
    let is_nameless = has_names && names.iter().all(|name| ["", "0"].contains(name));
    let is_numbered = has_names && names.iter().all(|name| name.is_empty() || is_whole(name));
    let is_unused = |cell: &str| positive(cell).is_none() || is_nameless && is_one(cell);
    (is_nameless
        || is_numbered && draft.grid.source == Source::Sheet
        || draft.cell(index, index) == "0")
        && Side::BOTH.iter().all(|&side| draft.line(side, index).take(index).all(is_unused))
}

impl<'a> Block<'a> {
    /// `None` if these lines are some other table, such as a matrix divided by its column sums.
    fn new(
        mut draft: Draft<'a>,
        doubt: Option<ReadError>,
        margins: [Option<Margin>; 2],
        neighbours: Vec<(Side, usize)>,
    ) -> Option<Self> {
        let order = draft.rows.len();
        let count = |holds: &dyn Fn(usize) -> bool| (0..order).filter(|&at| holds(at)).count();
        let links = (1..order).map(|at| Links::of(&draft, at)).fold(Links::default(), Links::plus);
        let is_named =
            2 * count(&|at| are_alike(draft.rows.name(at), draft.columns.name(at))) > order;
        let has_names = margins.iter().any(Option::is_some);
        let has_ones = 2 * count(&|at| is_one(draft.cell(at, at))) > order;
        let is_open = count(&|at| positive(draft.cell(at, at)).is_some()) == 0 && links.words == 0;
        let is_reciprocal = links.conflicts <= links.mirrored;
        let is_evident = is_named && (has_ones || is_reciprocal && (is_open || links.telling > 0))
            || has_ones && is_reciprocal && (links.telling > 1 || order > 2 && has_names);
        let is_possible = order > 2 || links.telling > 0 || has_names && links.mirrored > 0;
        let is_unfilled = links.numbers() == 0;
        let is_staircase = (0..order)
            .all(|at| draft.grid.rows[draft.rows.at[at]].extent() <= draft.columns.at[at] + 1);
        if is_staircase {
            draft.full_length = 0;
        }
        (is_evident || has_ones && is_possible).then_some(Self {
            draft,
            doubt,
            is_unfilled,
            is_named,
            is_evident,
            neighbours,
            margins,
        })
    }

    pub(crate) fn has_words_for_names(&self) -> bool {
        self.is_named && !self.draft.names().all(is_whole)
    }

    /// The cells of its outer rows and columns, and of its names.
    fn edge_cells(&self) -> impl Iterator<Item = (usize, usize)> {
        let (rows, columns) = (&self.draft.rows.at, &self.draft.columns.at);
        let ends = |lines: &[usize], margin: Option<Margin>| {
            [lines[0], lines[lines.len() - 1], margin.map_or(lines[0], |margin| margin.at)]
        };
        let (across, down) = (ends(rows, self.margins[1]), ends(columns, self.margins[0]));
        let across = columns.iter().flat_map(move |&column| across.map(|row| (row, column)));
        across.chain(rows.iter().flat_map(move |&row| down.map(|column| (row, column))))
    }

    /// Whether it still counts as a block. A line beside it that looks like its own may be the rest
    /// of a damaged matrix: that puts an evident block in doubt, and explains any other as chance.
    fn weigh_neighbours(&mut self, other_blocks: &HashSet<(usize, usize)>) -> bool {
        let order = self.draft.rows.len();
        let is_on_scale = (1..order).all(|at| Links::of(&self.draft, at).off_scale == 0);
        for (side, at) in std::mem::take(&mut self.neighbours) {
            let margin = self.margins[usize::from(side == Side::Columns)];
            // A top row that lacks its corner has no name for the first column.
            let name = margin.filter(|_| at > 0 || side == Side::Rows);
            let name = name.map_or(String::new(), |margin| tidy(margin.cell(self.draft.grid, at)));
            self.draft.axis_mut(side).push(at, name);
            let is_explained = self.is_explained(side, other_blocks);
            if self.is_missed(side)
                || !is_explained
                    && (!self.is_evident && order == 2 || self.resembles(side, is_on_scale))
            {
                let (line, other) = (self.draft.describe(side, order), side.other().noun());
                let cause = refusal!(
                    Ambiguous,
                    "{line} has no {other} to match, but may hold judgments of the matrix beside it"
                );
                self.doubt.get_or_insert(cause);
            }
            self.draft.axis_mut(side).truncate(order);
        }
        self.is_evident || self.doubt.is_none()
    }

    /// Whether the neighbour that was added to this side is a calculation or part of another block.
    /// Sums and weights come after a matrix, so before it only a name can show them.
    fn is_explained(&self, side: Side, other_blocks: &HashSet<(usize, usize)>) -> bool {
        let (draft, order) = (&self.draft, self.draft.axis(side.other()).len());
        let axis = draft.axis(side);
        let is_taken = |spot: Spot| {
            other_blocks.contains(&(spot.row, spot.column)) || draft.grid.is_formula(spot)
        };
        // Numbers that name a copy of the matrix have no number of their own.
        let repeats_names = Kind::of(axis.name(order)) != Kind::Number
            && axis.names.is_some()
            && draft.line(side, order).zip(0..).all(|(cell, at)| {
                are_alike(cell, draft.axis(side.other()).name(at)) && are_alike(cell, axis.name(at))
            });
        (0..order).any(|across| is_taken(draft.spot(side, order, across)))
            || repeats_names
            || is_result_name(axis.name(order))
            || draft.line(side, order).all(|cell| positive(cell).is_none())
            || axis.at[order] > axis.at[0] && is_calculation(draft, side, order, order)
    }

    /// Whether that neighbour has the name of a line across, which was paired with another.
    fn is_missed(&self, side: Side) -> bool {
        let (own, other) = (self.draft.axis(side), self.draft.axis(side.other()));
        let name = own.name(other.len());
        (0..other.len()).any(|at| are_alike(other.name(at), name) && !are_alike(own.name(at), name))
    }

    /// Whether that neighbour could be more of the same.
    fn resembles(&self, side: Side, is_block_on_scale: bool) -> bool {
        let (draft, order) = (&self.draft, self.draft.axis(side.other()).len());
        let values: Vec<f64> = draft.line(side, order).filter_map(positive).collect();
        let is_text = draft.grid.source != Source::Sheet;
        let is_alike = values.iter().copied().all(is_on_scale) || is_text && !is_block_on_scale;
        // Without names, only a gap or a word shows where a matrix ends.
        if self.margins.iter().all(Option::is_none)
            && draft.line(side, order).all(|cell| Kind::of(cell) != Kind::Text)
        {
            return !values.is_empty() && (is_alike || is_text);
        }
        if !is_text || side == Side::Rows || values.is_empty() {
            return is_alike && 2 * values.len() > order;
        }
        // In text, one separator too many moves the rest of its row out of the block.
        let length = |&row: &usize| draft.grid.rows[row].len();
        let is_ragged = draft.rows.at.iter().any(|row| length(row) != length(&draft.rows.at[0]));
        match draft.columns.name(order) {
            "" => is_ragged || is_alike && 2 * values.len() > order,
            _ => is_alike,
        }
    }
}

//! Puts matrices together and takes them apart.

use super::{
    Evaluator, mismatch,
    plain::{as_rational, as_whole},
    shape_of, size,
};
use crate::claims::{
    datum::{Datum, Place, shape_name},
    error::{At, Result, fault},
    reals::Reals,
    syntax::{Expr, Kind, Loop, Span},
};
use maxtimes_core::{Limits, Semifield};

impl<'a, S: Semifield> Evaluator<'a, S> {
    /// A matrix in brackets, whose entries may be blocks.
    pub(super) fn assemble(&mut self, rows: &'a [Vec<Expr<'a>>]) -> Result<Datum<S>> {
        let mut blocks = Vec::new();
        let layout = self.lay_out(rows, &mut |this, entry| {
            let (block, shape) = this.block(entry)?;
            blocks.push(block);
            Ok(shape)
        })?;
        Ok(Datum::gather(&blocks, layout.shape(), &|place| layout.source(place)))
    }

    /// The same in ordinary arithmetic.
    pub(super) fn plain_rows(&mut self, rows: &'a [Vec<Expr<'a>>]) -> Result<Reals> {
        let mut blocks: Vec<Reals> = Vec::new();
        let layout = self.lay_out(rows, &mut |this, entry| {
            blocks.push(this.plain(entry)?);
            Ok(blocks[blocks.len() - 1].shape())
        })?;
        Ok(layout.reals(&blocks))
    }

    /// `take` evaluates and keeps a block, and gives its shape.
    fn lay_out(
        &mut self,
        rows: &'a [Vec<Expr<'a>>],
        take: &mut dyn FnMut(&mut Self, &'a Expr<'a>) -> Result<Place>,
    ) -> Result<Layout> {
        let mut layout = Layout::default();
        for entries in rows {
            for entry in entries {
                layout.append(take(self, entry)?, entry.span, self.limits)?;
            }
            layout.end_strip(entries[0].span.to(entries[entries.len() - 1].span), self.limits)?;
        }
        if is_list_of_rows(rows) {
            self.note(format!(
                "`[[…], […]]` puts its rows side by side, here as {}; a matrix is written `[1, 2; 3, 4]`",
                shape_name(layout.shape())
            ));
        }
        Ok(layout)
    }

    /// `[body for name in family if filter]`.
    pub(super) fn side_by_side(
        &mut self,
        head: &'a Loop<'a>,
        filter: Option<&'a Expr<'a>>,
    ) -> Result<Datum<S>> {
        let (blocks, span) = (self.comprehension(head, filter)?, head.body.span);
        let mut layout = Layout::default();
        for block in &blocks {
            layout.append(shape_of(block, span)?, span, self.limits)?;
        }
        layout.end_loop(head, self.limits)?;
        Ok(Datum::gather(&blocks, layout.shape(), &|place| layout.source(place)))
    }

    /// The same in ordinary arithmetic.
    pub(super) fn plain_side_by_side(
        &mut self,
        head: &'a Loop<'a>,
        filter: Option<&'a Expr<'a>>,
    ) -> Result<Reals> {
        let (mut layout, mut blocks) = (Layout::default(), Vec::new());
        self.for_each_kept(head, filter, &mut |this| {
            let block = this.plain(&head.body)?;
            layout.append(block.shape(), head.body.span, this.limits)?;
            blocks.push(block);
            Ok(())
        })?;
        layout.end_loop(head, self.limits)?;
        Ok(layout.reals(&blocks))
    }

    /// `A[i, j]`, or `x[i]` for a row or a column.
    pub(super) fn select(
        &mut self,
        a: &Datum<S>,
        shape: Place,
        selectors: &'a [Option<Expr<'a>>],
        span: Span,
    ) -> Result<Datum<S>> {
        let (rows, columns) = match (selectors, shape) {
            ([i, j], (rows, columns)) => (self.indices(i, rows)?, self.indices(j, columns)?),
            ([i], (rows, 1)) => (self.indices(i, rows)?, vec![0]),
            ([j], (1, columns)) => (vec![0], self.indices(j, columns)?),
            _ => fault!(span, "{} takes two indices, as in `A[1, 2]`", shape_name(shape)),
        };
        size::check_shape(self.limits, (rows.len(), columns.len())).at(span)?;
        Ok(a.rearranged((rows.len(), columns.len()), &|(i, j)| (rows[i], columns[j])))
    }

    fn indices(&mut self, selector: &'a Option<Expr<'a>>, length: usize) -> Result<Vec<usize>> {
        let Some(selector) = selector else { return Ok((0..length).collect()) };
        let span = selector.span;
        if let Kind::Number(_) | Kind::Negative(_) | Kind::Arithmetic(..) | Kind::Suffixed(..) =
            selector.kind
        {
            return Ok(vec![self.index(selector, length)?]);
        }
        let members = match self.value(selector)? {
            Datum::Family(family) => self.written_out(&family, span)?,
            single => vec![single],
        };
        if members.is_empty() {
            fault!(span, "this selects nothing");
        }
        let index = |member: &Datum<S>| {
            if member.shape() != Some((1, 1)) {
                return mismatch(span, "an index", member);
            }
            let number = as_rational(&self.as_written(member, span)?, self.limits, span)?;
            within(as_whole(&number, 1, span)?, length, span)
        };
        members.iter().map(index).collect()
    }

    /// An index typed from 1, counted from 0.
    pub(super) fn index(&mut self, expression: &'a Expr<'a>, length: usize) -> Result<usize> {
        within(self.whole(expression, 1)?, length, expression.span)
    }
}

fn within(index: usize, length: usize, span: Span) -> Result<usize> {
    if index > length {
        fault!(span, "this index is outside 1..{length}");
    }
    Ok(index - 1)
}

/// Whether this is `[[1, 2], [3, 4]]`, which other languages read as two rows.
fn is_list_of_rows(rows: &[Vec<Expr>]) -> bool {
    let is_row = |entry: &Expr| matches!(&entry.kind, Kind::Rows(inner) if inner.len() == 1);
    matches!(rows, [entries] if entries.len() > 1 && entries.iter().all(is_row))
}

/// Where the entries of a matrix come from, as its blocks are laid down strip by strip.
#[derive(Default)]
struct Layout {
    /// For each finished row, its strip and its row in that strip.
    rows: Vec<Place>,
    /// For each column of each finished strip, its block and its column in that block.
    strips: Vec<Vec<Place>>,
    open: Vec<Place>,
    open_height: usize,
    blocks: usize,
}

impl Layout {
    fn append(&mut self, (rows, columns): Place, span: Span, limits: &Limits) -> Result<()> {
        if !self.open.is_empty() && rows != self.open_height {
            let (found, height) = (shape_name((rows, columns)), self.open_height);
            fault!(span, "{found} cannot stand beside entries of height {height}");
        }
        size::check_shape(limits, (rows, self.open.len() + columns)).at(span)?;
        self.open.extend((0..columns).map(|column| (self.blocks, column)));
        (self.open_height, self.blocks) = (rows, self.blocks + 1);
        Ok(())
    }

    fn end_strip(&mut self, span: Span, limits: &Limits) -> Result<()> {
        let (found, expected) = (self.open.len(), self.strips.first().unwrap_or(&self.open).len());
        let strip = self.strips.len();
        if found != expected {
            fault!(span, "row {} has length {found} where row 1 has length {expected}", strip + 1);
        }
        size::check_shape(limits, (self.rows.len() + self.open_height, found)).at(span)?;
        self.rows.extend((0..self.open_height).map(|row| (strip, row)));
        self.strips.push(std::mem::take(&mut self.open));
        Ok(())
    }

    fn end_loop(&mut self, head: &Loop, limits: &Limits) -> Result<()> {
        if self.open.is_empty() {
            fault!(head.family.span, "there is no member to put in the matrix");
        }
        self.end_strip(head.body.span, limits)
    }

    fn reals(&self, blocks: &[Reals]) -> Reals {
        Reals::gather(self.shape(), &|place| {
            let (block, place) = self.source(place);
            blocks[block][place].clone()
        })
    }

    fn shape(&self) -> Place {
        (self.rows.len(), self.strips[0].len())
    }

    fn source(&self, (i, j): Place) -> (usize, Place) {
        let (strip, row) = self.rows[i];
        let (block, column) = self.strips[strip][j];
        (block, (row, column))
    }
}

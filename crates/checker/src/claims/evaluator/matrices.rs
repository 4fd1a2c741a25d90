//! Puts matrices together and takes them apart.

use super::{
    Evaluator, mismatch,
    plain::{as_whole, rational},
    size,
};
use crate::claims::{
    datum::{Datum, shape_name},
    error::{At, Result, fault},
    syntax::{Expr, Kind, Span},
};
use maxtimes_core::{Matrix, Semifield};

impl<'a, S: Semifield> Evaluator<'a, S> {
    /// A matrix in brackets, whose entries may be blocks.
    pub(super) fn assemble(&mut self, rows: &'a [Vec<Expr<'a>>], span: Span) -> Result<Matrix<S>> {
        let mut all: Vec<Vec<S>> = Vec::new();
        for (index, entries) in rows.iter().enumerate() {
            let strip = self.side_by_side(entries)?;
            let place = entries[0].span.to(entries[entries.len() - 1].span);
            let (found, expected) = (strip[0].len(), all.first().unwrap_or(&strip[0]).len());
            if found != expected {
                let row = index + 1;
                fault!(place, "row {row} has length {found} where row 1 has length {expected}");
            }
            size::check_shape(self.limits, (all.len() + strip.len(), found)).at(place)?;
            all.extend(strip);
        }
        Matrix::from_rows(all).at(span)
    }

    fn side_by_side(&mut self, entries: &'a [Expr<'a>]) -> Result<Vec<Vec<S>>> {
        let mut strip: Vec<Vec<S>> = Vec::new();
        for entry in entries {
            let block = self.matrix(entry)?;
            let (rows, columns) = block.shape();
            if strip.is_empty() {
                strip.resize(rows, Vec::new());
            } else if rows != strip.len() {
                let (found, height) = (shape_name(block.shape()), strip.len());
                fault!(entry.span, "{found} cannot stand beside entries of height {height}");
            }
            size::check_shape(self.limits, (rows, strip[0].len() + columns)).at(entry.span)?;
            strip.iter_mut().zip(block.rows()).for_each(|(row, more)| row.extend_from_slice(more));
        }
        Ok(strip)
    }

    /// `A[i, j]`, or `x[i]` for a row or a column.
    pub(super) fn select(
        &mut self,
        a: &Matrix<S>,
        selectors: &'a [Option<Expr<'a>>],
        span: Span,
    ) -> Result<Matrix<S>> {
        let (rows, columns) = match (selectors, a.shape()) {
            ([i, j], (rows, columns)) => (self.indices(i, rows)?, self.indices(j, columns)?),
            ([i], (rows, 1)) => (self.indices(i, rows)?, vec![0]),
            ([j], (1, columns)) => (vec![0], self.indices(j, columns)?),
            _ => fault!(span, "{} takes two indices, as in `A[1, 2]`", shape_name(a.shape())),
        };
        size::check_shape(self.limits, (rows.len(), columns.len())).at(span)?;
        Ok(Matrix::from_fn(rows.len(), columns.len(), |i, j| a[(rows[i], columns[j])].clone()))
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
        let index = |member: &Datum<S>| match member.as_scalar() {
            Some(scalar) => within(as_whole(&rational(scalar, span)?, 1, span)?, length, span),
            None => mismatch(span, "an index", member),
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

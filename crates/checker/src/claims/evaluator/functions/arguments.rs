//! The arguments of one call, each evaluated when an implementation asks for it.

use crate::claims::{
    compare::methods::{Figure, Sighting},
    datum::Datum,
    error::{At, Result, fault},
    evaluator::{Evaluator, inexact, mismatch, size},
    syntax::{Call, Expr, Span},
};
use maxtimes_core::{Algebra, Limit, Limits, Matrix, Semifield, ShapeError, Vector};
use maxtimes_solvers::classical::Real;
use std::{any::Any, rc::Rc};

pub(in crate::claims::evaluator) struct Arguments<'e, 'a, S> {
    pub(super) evaluator: &'e mut Evaluator<'a, S>,
    pub(super) list: &'a [Expr<'a>],
    /// Of the whole call.
    pub(super) span: Span,
    pub(super) limits: &'a Limits,
    pub(super) algebra: Algebra,
}

impl<'e, 'a, S: Semifield> Arguments<'e, 'a, S> {
    pub(in crate::claims::evaluator) fn new(
        evaluator: &'e mut Evaluator<'a, S>,
        call: &'a Call<'a>,
    ) -> Self {
        let (limits, algebra) = (evaluator.limits, evaluator.algebra);
        Self { limits, algebra, evaluator, list: &call.arguments, span: call.span }
    }

    pub(super) fn needs_max_times(&self, message: &str) -> Result<()> {
        if self.algebra != Algebra::MaxTimes {
            fault!(self.span, "{message}");
        }
        Ok(())
    }

    /// Keeps a figure of a max-times matrix, to explain a false claim about it.
    pub(super) fn sight<T: 'static>(&mut self, figure: Figure, matrix: &Rc<T>, values: &[Real]) {
        const KEPT: usize = 32;
        if let Ok(matrix) = (matrix.clone() as Rc<dyn Any>).downcast() {
            let sightings = &mut self.evaluator.sightings;
            sightings.drain(..sightings.len().saturating_sub(KEPT));
            sightings.push(Rc::new(Sighting { figure, matrix, values: values.to_vec() }));
        }
    }

    pub(super) fn has(&self, index: usize) -> bool {
        index < self.list.len()
    }

    pub(super) fn span_of(&self, index: usize) -> Span {
        self.list[index].span
    }

    /// A scalar, vector or matrix, whose entries may be enclosed.
    pub(super) fn numbers(&mut self, index: usize) -> Result<Datum<S>> {
        Ok(self.evaluator.block(&self.list[index])?.0)
    }

    pub(super) fn matrix(&mut self, index: usize) -> Result<Rc<Matrix<S>>> {
        self.evaluator.matrix(&self.list[index])
    }

    pub(super) fn vector(&mut self, index: usize) -> Result<Vector<S>> {
        self.evaluator.vector(&self.list[index])
    }

    pub(super) fn scalar(&mut self, index: usize) -> Result<S> {
        self.evaluator.scalar(&self.list[index])
    }

    /// A matrix for a solver, whose numbers are products along its paths.
    pub(super) fn operand(&mut self, index: usize) -> Result<Rc<Matrix<S>>> {
        let a = self.matrix(index)?;
        size::check_paths(self.limits, &a).at(self.span_of(index))?;
        Ok(a)
    }

    pub(super) fn square(&mut self, index: usize) -> Result<Rc<Matrix<S>>> {
        let a = self.operand(index)?;
        a.order().at(self.span_of(index))?;
        Ok(a)
    }

    /// For a solver that builds about as many exact numbers as the matrix has entries.
    pub(super) fn spreading(&mut self, index: usize) -> Result<Rc<Matrix<S>>> {
        let a = self.square(index)?;
        size::check_spreading(self.limits, &a).at(self.span)?;
        Ok(a)
    }

    /// All the arguments, with each family replaced by its members. There is at least one.
    pub(super) fn flattened(&mut self) -> Result<Vec<(Datum<S>, Span)>> {
        let mut all = Vec::new();
        for argument in self.list {
            let members = match self.evaluator.value(argument)? {
                Datum::Family(family) => self.evaluator.written_out(&family, argument.span)?,
                single => vec![single],
            };
            all.extend(members.into_iter().map(|member| (member, argument.span)));
        }
        if all.is_empty() {
            fault!(self.span_of(0), "the family is empty");
        }
        Ok(all)
    }

    /// The columns of all the arguments: at least one, and all of one length.
    pub(super) fn all_columns(&mut self) -> Result<Vec<Vector<S>>> {
        let mut columns: Vec<Vector<S>> = Vec::new();
        for (datum, span) in self.flattened()? {
            let datum = datum.recognized(self.limits);
            let Datum::Matrix(a) = &datum else {
                if datum.is_enclosed() {
                    return inexact(span);
                }
                return mismatch(span, "a vector or matrix", &datum);
            };
            let (length, count) = a.shape();
            if length == 1 && count > 1 {
                fault!(span, "expected columns, found a row; transpose it with `'`");
            }
            ShapeError::expect_length(columns.first().map_or(length, |x| x.len()), length)
                .at(span)?;
            self.limits.check(Limit::Alternatives, columns.len() + count).at(span)?;
            self.limits.check(Limit::Bits, 2 * size::longest(a.entries())).at(span)?;
            size::check_spreading(self.limits, a).at(span)?;
            columns.extend(a.columns());
        }
        Ok(columns)
    }
}

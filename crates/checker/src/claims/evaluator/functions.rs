//! The functions that need no solver.

use super::{Evaluator, arithmetic, as_set, mismatch, size};
use crate::claims::{
    datum::{Datum, Family, shape_name},
    error::{At, Fault, Result, fault},
    set::{Admits, Set},
    syntax::{Call, Expr, Span},
};
use maxtimes_core::{BigRational, Cone, Limit, Matrix, Semifield, ShapeError, Vector};

impl<'a, S: Semifield> Evaluator<'a, S> {
    pub(super) fn call(&mut self, call: &'a Call<'a>, span: Span) -> Result<Datum<S>> {
        self.check_call(call, span)?;
        let (name, arguments) = (call.name, call.arguments.as_slice());
        match name {
            "eye" | "ones" | "zeros" => self.constant(name, arguments, span).map(Datum::from),
            "read" | "read_comparisons" => self.read(name, &arguments[0]).map(Datum::from),
            "count" | "sum" | "union" | "cones" | "generators" => self.of_collection(call, span),
            "plain" | "sqrt" | "contrast" | "argmax" | "argmin" | "max" | "min" => {
                self.of_numbers(call, span)
            }
            "conj" | "trace" | "normalize" | "rows" | "columns" | "choices" | "keep"
            | "drop_below" => self.of_matrix(name, arguments),
            "span" => {
                let (dimension, columns) = self.all_columns(arguments)?;
                Ok(Set::new(Cone::generated_by(dimension, columns).at(span)?, Admits::All).into())
            }
            _ => self.solve(name, arguments, span),
        }
    }

    fn constant(&mut self, name: &str, sizes: &'a [Expr<'a>], span: Span) -> Result<Matrix<S>> {
        let rows = self.whole(&sizes[0], 1)?;
        let columns = sizes.get(1).map_or(Ok(1), |columns| self.whole(columns, 1))?;
        size::check_shape(self.limits, (rows, columns)).at(span)?;
        Ok(match name {
            "eye" => Matrix::identity(rows),
            "ones" => Matrix::from_fn(rows, columns, |_, _| S::one()),
            _ => Matrix::zeros(rows, columns),
        })
    }

    fn of_numbers(&mut self, call: &'a Call<'a>, span: Span) -> Result<Datum<S>> {
        let (name, first) = (call.name, &call.arguments[0]);
        let extreme = if name.ends_with("max") { Ord::max } else { Ord::min };
        let scalar = match name {
            "plain" => {
                S::from_rational(&self.plain(first)?).ok_or("max-times numbers are 0 or positive")
            }
            "sqrt" => {
                let half = BigRational::new(1.into(), 2.into());
                Ok(self.scalar(first)?.pow(&half, self.limits).at(span)?)
            }
            "contrast" => {
                self.vector(first)?.contrast().ok_or("a vector with a zero has no contrast")
            }
            "argmax" | "argmin" => {
                let x = self.vector(first)?;
                let best = x.iter().cloned().reduce(extreme);
                let places = (0..x.len()).filter(|i| Some(&x[*i]) == best.as_ref());
                return Ok(Datum::family(places.map(|i| Datum::whole(i + 1))));
            }
            _ => {
                let mut best = None;
                for (datum, span) in self.members_or_values(&call.arguments)? {
                    let Datum::Matrix(a) = &datum else { return mismatch(span, "numbers", &datum) };
                    best = a.entries().iter().cloned().chain(best).reduce(extreme);
                }
                best.ok_or("the family is empty")
            }
        };
        scalar.map(Datum::scalar).map_err(|message| Fault::new(span, message, None))
    }

    fn of_matrix(&mut self, name: &str, arguments: &'a [Expr<'a>]) -> Result<Datum<S>> {
        let (a, span) = (self.matrix(&arguments[0])?, arguments[0].span);
        let (rows, columns) = a.shape();
        let keeping = |kept: &dyn Fn((usize, usize)) -> bool| {
            let entry = |i, j| if kept((i, j)) { a[(i, j)].clone() } else { S::zero() };
            Datum::from(Matrix::from_fn(rows, columns, entry))
        };
        Ok(match name {
            "conj" => a.conj().into(),
            "trace" => Datum::scalar(a.trace().at(span)?),
            "normalize" => {
                size::check_spreading(self.limits, &a).at(span)?;
                // A row is a vector too; scaling its columns one by one would leave only ones.
                let by_rows = if rows == 1 { Matrix::clone(&a) } else { a.transpose() };
                let scaled = by_rows.rows().map(|x| Vector::from(x.to_vec()).normalize().to_vec());
                let scaled = Matrix::from_rows(scaled.collect()).at(span)?;
                size::check_paths(self.limits, &scaled).at(span)?;
                if rows == 1 { scaled } else { scaled.transpose() }.into()
            }
            "columns" => Datum::family(a.columns().map(|column| Datum::from(&column))),
            "rows" => {
                Datum::family(a.rows().map(|x| Matrix::from_fn(1, columns, |_, j| x[j].clone())))
            }
            "choices" => {
                let kept = |row: &[S]| (0..columns).filter(|j| !row[*j].is_zero()).collect();
                let columns: Vec<Vec<usize>> = a.rows().map(kept).collect();
                if let Some(row) = columns.iter().position(Vec::is_empty) {
                    fault!(span, "row {} has no entry to keep: all are zero", row + 1);
                }
                Family::Choices { matrix: a.clone(), columns }.into()
            }
            "keep" => {
                let kept = (self.index(&arguments[1], rows)?, self.index(&arguments[2], columns)?);
                keeping(&|place| place == kept)
            }
            _ => {
                let threshold = self.matrix(&arguments[1])?;
                match threshold.entries() {
                    [least] => keeping(&|place| a[place] >= *least),
                    _ if threshold.shape() == a.shape() => {
                        keeping(&|place| a[place] >= threshold[place])
                    }
                    _ => {
                        fault!(arguments[1].span, "expected a scalar or {}", shape_name(a.shape()))
                    }
                }
            }
        })
    }

    fn of_collection(&mut self, call: &'a Call<'a>, span: Span) -> Result<Datum<S>> {
        let (name, first) = (call.name, &call.arguments[0]);
        Ok(match name {
            "count" => Datum::whole(self.family(first)?.size()),
            "cones" => Datum::family(self.set(first)?.split()),
            "generators" => Datum::family(self.set(first)?.generators()),
            "sum" => {
                let family = self.family(first)?;
                let members = self.written_out(&family, first.span)?;
                let Some(head) = members.first() else { fault!(first.span, "the family is empty") };
                members
                    .iter()
                    .try_fold(head.clone(), |sum, next| arithmetic::plus(&sum, next, span))?
            }
            _ => {
                let members = self.members_or_values(&call.arguments)?.into_iter();
                let sets =
                    members.map(|(set, span)| as_set(set, span)).collect::<Result<Vec<_>>>()?;
                if sets.is_empty() {
                    fault!(first.span, "the family is empty");
                }
                self.budget.spend(sets.iter().map(|set| set.cones().count()).sum()).at(span)?;
                Set::union(&sets).at(span)?.into()
            }
        })
    }

    /// The arguments, with each family replaced by its members.
    fn members_or_values(&mut self, arguments: &'a [Expr<'a>]) -> Result<Vec<(Datum<S>, Span)>> {
        let mut all = Vec::new();
        for argument in arguments {
            let members = match self.value(argument)? {
                Datum::Family(family) => self.written_out(&family, argument.span)?,
                single => vec![single],
            };
            all.extend(members.into_iter().map(|member| (member, argument.span)));
        }
        Ok(all)
    }

    /// The columns of all the arguments, and their common length.
    pub(super) fn all_columns(
        &mut self,
        arguments: &'a [Expr<'a>],
    ) -> Result<(usize, Vec<Vector<S>>)> {
        let mut columns: Vec<Vector<S>> = Vec::new();
        for (datum, span) in self.members_or_values(arguments)? {
            let Datum::Matrix(a) = &datum else {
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
        match columns.first() {
            Some(first) => Ok((first.len(), columns)),
            None => fault!(arguments[0].span, "the family is empty"),
        }
    }
}

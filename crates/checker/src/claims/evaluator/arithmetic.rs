//! The operators of the algebra.

use super::{Evaluator, inexact, shape_of, size};
use crate::claims::{
    datum::{Datum, shape_name},
    error::{At, Result, SourceError, fault},
    syntax::{Expr, Link, Operator, Span, Suffix},
    value::generator_matrix,
};
use maxtimes_core::{Algebra, BigRational, BigUint, Limit, Matrix, Semifield};
use maxtimes_solvers::{self as solvers, SolveError, classical::Real};
use num_traits::ToPrimitive;

impl<'a, S: Semifield> Evaluator<'a, S> {
    pub(super) fn negative(&mut self, operand: &'a Expr<'a>, span: Span) -> Result<Datum<S>> {
        if self.algebra == Algebra::MaxTimes {
            fault!(
                span,
                "max-times numbers are 0 or positive; `algebra max-plus` has negative ones"
            );
        }
        match self.scalar(operand)? {
            zero if zero.is_zero() => {
                fault!(span, "{} has no negative in {}", self.algebra.text(&zero), self.algebra)
            }
            value => Ok(Datum::scalar(value.conj())),
        }
    }

    pub(super) fn arithmetic(
        &mut self,
        first: &'a Expr<'a>,
        links: &'a [Link<'a, Operator>],
    ) -> Result<Datum<S>> {
        let mut left = self.value(first)?;
        for Link { sign, span, operand } in links {
            if *sign == Operator::Minus {
                fault!(*span, "the algebra has no subtraction; `plain(a - b)` is the ordinary one");
            }
            let right = self.value(operand)?;
            let divisor = if *sign == Operator::Under { first.span } else { operand.span };
            left = self.apply(&left, *sign, &right, [*span, divisor])?;
        }
        Ok(left)
    }

    /// The spans are those of the sign and of a divisor.
    pub(super) fn apply(
        &mut self,
        left: &Datum<S>,
        sign: Operator,
        right: &Datum<S>,
        spans @ [span, _]: [Span; 2],
    ) -> Result<Datum<S>> {
        if (left.is_enclosed() || right.is_enclosed())
            && let Some((left, right)) = left.to_reals().zip(right.to_reals())
        {
            return self
                .real_arithmetic(Real::max, span)
                .apply(&left, sign, &right)
                .map(Datum::from_reals);
        }
        match sign {
            Operator::Times | Operator::CircledTimes => self.times(left, right, span),
            Operator::Over => self.residual(left, right, sign, spans),
            Operator::Under => self.residual(right, left, sign, spans),
            _ => plus(left, right, span),
        }
    }

    /// `B / A` or `A \ B`. The spans are those of the sign and of A.
    fn residual(
        &self,
        b: &Datum<S>,
        a: &Datum<S>,
        sign: Operator,
        [span, divisor]: [Span; 2],
    ) -> Result<Datum<S>> {
        if let Some(scalar) = a.as_scalar() {
            if scalar.is_zero() {
                fault!(divisor, "a division by zero");
            }
            return self.times(b, &Datum::scalar(scalar.conj()), span);
        }
        let (Datum::Matrix(b), Datum::Matrix(a)) = (b, a) else {
            fault!(span, "cannot divide {} by {}", b.kind(), a.kind());
        };
        let unfit = |lines| {
            let [b, a] = [b, a].map(|matrix| shape_name(matrix.shape()));
            fault!(span, "cannot divide {b} by {a}: they need the same number of {lines}")
        };
        let residual = match sign {
            Operator::Over if a.shape().1 != b.shape().1 => return unfit("columns"),
            Operator::Over => {
                size::check_product(self.limits, b, &a.transpose()).at(span)?;
                solvers::right_residual(b, a)
            }
            _ if a.shape().0 != b.shape().0 => return unfit("rows"),
            _ => {
                size::check_product(self.limits, &a.transpose(), b).at(span)?;
                solvers::left_residual(a, b)
            }
        };
        Ok(residual.at(span)?.into())
    }

    /// A* or A⁺, by `solver`. The `remedy` ends the message if the series diverges.
    pub(super) fn series(
        &self,
        a: &Matrix<S>,
        solver: fn(&Matrix<S>) -> Result<Matrix<S>, SolveError>,
        remedy: &str,
        span: Span,
    ) -> Result<Datum<S>> {
        size::check_paths(self.limits, a).at(span)?;
        size::check_spreading(self.limits, a).at(span)?;
        match solver(a) {
            Err(SolveError::Divergent { cycle, .. }) => {
                Err(divergence(&cycle, self.algebra, remedy, span))
            }
            sum => Ok(sum.at(span)?.into()),
        }
    }

    fn times(&self, left: &Datum<S>, right: &Datum<S>, span: Span) -> Result<Datum<S>> {
        match (left, right) {
            (Datum::Matrix(a), Datum::Matrix(b)) => match (left.as_scalar(), right.as_scalar()) {
                (_, Some(factor)) => self.scaled(a, factor, span),
                (Some(factor), _) => self.scaled(b, factor, span),
                _ => self.product(a, b, span),
            }
            .map(Datum::from),
            (Datum::Matrix(a), Datum::Set(set)) if a.shape().1 == set.dimension() => {
                for cone in set.cones() {
                    let columns = generator_matrix(cone);
                    size::check_product(self.limits, a, &columns).at(span)?;
                }
                Ok(set.image(a).at(span)?.into())
            }
            (Datum::Reals(_), Datum::Set(_)) => inexact(span),
            _ => fault!(span, "cannot multiply {} by {}", left.kind(), right.kind()),
        }
    }

    fn scaled(&self, a: &Matrix<S>, factor: &S, span: Span) -> Result<Matrix<S>> {
        size::check_scaling(self.limits, a, factor).at(span)?;
        Ok(a.scale(factor))
    }

    pub(super) fn product(&self, a: &Matrix<S>, b: &Matrix<S>, span: Span) -> Result<Matrix<S>> {
        if a.shape().1 != b.shape().0 {
            fault!(span, "cannot multiply {} by {}", shape_name(a.shape()), shape_name(b.shape()));
        }
        size::check_product(self.limits, a, b).at(span)?;
        a.times(b).at(span)
    }

    pub(super) fn suffixed(
        &mut self,
        operand: &'a Expr<'a>,
        suffixes: &'a [(Suffix<'a>, Span)],
    ) -> Result<Datum<S>> {
        let mut datum = self.value(operand)?;
        for (suffix, span) in suffixes {
            let (shape, whole) = (shape_of(&datum, operand.span)?, operand.span.to(*span));
            datum = match (self.exponent(suffix, *span)?, suffix, &datum) {
                (_, Suffix::Index(selectors), _) => self.select(&datum, shape, selectors, *span)?,
                (_, Suffix::Transpose, _) => datum.rearranged((shape.1, shape.0), &|(i, j)| (j, i)),
                (Some(exponent), _, Datum::Matrix(a)) => self.power(a, &exponent, whole)?.into(),
                (_, Suffix::Plus, Datum::Matrix(a)) => self.series(a, solvers::plus, "", whole)?,
                (_, _, Datum::Matrix(a)) => a.conj().into(),
                (Some(exponent), _, Datum::Reals(a)) => {
                    Datum::from_reals(self.real_arithmetic(Real::max, whole).power(a, &exponent)?)
                }
                (_, Suffix::Conjugate, Datum::Reals(a)) => {
                    Datum::from_reals(a.conj(self.limits).at(whole)?)
                }
                _ => return inexact(operand.span),
            };
        }
        Ok(datum)
    }

    pub(super) fn power(
        &mut self,
        a: &Matrix<S>,
        exponent: &BigRational,
        span: Span,
    ) -> Result<Matrix<S>> {
        if let [base] = a.entries() {
            let power = base.pow(exponent, self.limits).at(span)?;
            return Ok(Matrix::from_fn(1, 1, |_, _| power.clone()));
        }
        let whole = exponent.is_integer().then(|| exponent.numer().to_biguint()).flatten();
        let Some(exponent) = whole else {
            fault!(span, "a matrix has only the powers 0, 1, 2, …; its conjugate is `conj(A)`")
        };
        self.matrix_power(a, &exponent, span)
    }

    /// By repeated squaring. Powers such as (A/λ)^p stay short for any p, so the exponent alone
    /// cannot be refused. Max-times entries that do grow, grow in proportion to the exponent, so
    /// once they are longer than any path of A explains, their final length is foreseen.
    fn matrix_power(&mut self, a: &Matrix<S>, exponent: &BigUint, span: Span) -> Result<Matrix<S>> {
        let order = a.order().at(span)?;
        self.budget.spend(usize::try_from(exponent.bits()).unwrap_or(usize::MAX)).at(span)?;
        let explained = 4 * order * size::longest(a.entries());
        let mut power = Matrix::identity(order);
        for bit in (0..exponent.bits()).rev() {
            power = self.product(&power, &power, span)?;
            if exponent.bit(bit) {
                power = self.product(&power, a, span)?;
            }
            let growth = size::longest(power.entries()).saturating_sub(explained);
            if growth > 0 && self.algebra == Algebra::MaxTimes {
                let foreseen = (BigUint::from(growth) << bit).to_usize().unwrap_or(usize::MAX);
                self.limits.check(Limit::Bits, foreseen).at(span)?;
            }
        }
        Ok(power)
    }
}

fn plus<S: Semifield>(left: &Datum<S>, right: &Datum<S>, span: Span) -> Result<Datum<S>> {
    match (left, right) {
        (Datum::Matrix(a), Datum::Matrix(b)) if a.shape() == b.shape() => {
            Ok(a.plus(b).at(span)?.into())
        }
        (Datum::Set(_), Datum::Set(_)) => fault!(span, "sets are joined with `union(a, b)`"),
        _ => fault!(span, "cannot add {} and {}", left.kind(), right.kind()),
    }
}

fn divergence(cycle: &[usize], algebra: Algebra, remedy: &str, span: Span) -> Box<SourceError> {
    let stops = cycle.iter().chain(cycle.first()).map(|node| (node + 1).to_string());
    let route = stops.collect::<Vec<_>>().join(" → ");
    let fault = match algebra {
        Algebra::MaxTimes => "a product above 1",
        Algebra::MinPlus => "a negative weight",
        _ => "a positive weight",
    };
    let message = format!(
        "the series diverges: the cycle {route} has {fault}; divide by `radius(A)`{remedy}"
    );
    SourceError::new(span, message, None)
}

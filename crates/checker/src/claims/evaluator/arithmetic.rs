//! The operators of the algebra.

use super::{Evaluator, is_max_plus, mismatch, size};
use crate::claims::{
    datum::{Datum, shape_name},
    error::{At, Result, fault},
    syntax::{Expr, Link, Operator, Span, Suffix},
    value::generator_matrix,
};
use maxtimes_core::{BigRational, BigUint, Limit, Matrix, Semifield};
use num_traits::ToPrimitive;

impl<'a, S: Semifield> Evaluator<'a, S> {
    pub(super) fn negative(&mut self, operand: &'a Expr<'a>, span: Span) -> Result<Datum<S>> {
        if !is_max_plus::<S>() {
            fault!(
                span,
                "max-times numbers are 0 or positive; `algebra max-plus` has negative ones"
            );
        }
        match self.scalar(operand)? {
            zero if zero.is_zero() => fault!(span, "-inf has no negative in max-plus"),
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
            left = match sign {
                Operator::Plus | Operator::CircledPlus => {
                    plus(&left, &self.value(operand)?, *span)?
                }
                Operator::Times | Operator::CircledTimes => {
                    let right = self.value(operand)?;
                    self.times(&left, &right, *span)?
                }
                Operator::Over => {
                    let divisor = self.scalar(operand)?;
                    if divisor.is_zero() {
                        fault!(operand.span, "a division by zero");
                    }
                    self.times(&left, &Datum::scalar(divisor.conj()), *span)?
                }
                Operator::Minus => {
                    fault!(
                        *span,
                        "the algebra has no subtraction; `plain(a - b)` is the ordinary one"
                    )
                }
            };
        }
        Ok(left)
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
            let Datum::Matrix(a) = &datum else {
                return mismatch(operand.span, "a scalar, vector or matrix", &datum);
            };
            datum = match self.exponent(suffix, *span)? {
                Some(exponent) => self.power(a, &exponent, operand.span.to(*span))?,
                None => match suffix {
                    Suffix::Index(selectors) => self.select(a, selectors, *span)?,
                    Suffix::Conjugate => a.conj(),
                    _ => a.transpose(),
                },
            }
            .into();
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
            if growth > 0 && !is_max_plus::<S>() {
                let foreseen = (BigUint::from(growth) << bit).to_usize().unwrap_or(usize::MAX);
                self.limits.check(Limit::Bits, foreseen).at(span)?;
            }
        }
        Ok(power)
    }
}

pub(super) fn plus<S: Semifield>(
    left: &Datum<S>,
    right: &Datum<S>,
    span: Span,
) -> Result<Datum<S>> {
    match (left, right) {
        (Datum::Matrix(a), Datum::Matrix(b)) if a.shape() == b.shape() => {
            Ok(a.plus(b).at(span)?.into())
        }
        (Datum::Set(_), Datum::Set(_)) => fault!(span, "sets are joined with `union(a, b)`"),
        _ => fault!(span, "cannot add {} and {}", left.kind(), right.kind()),
    }
}

//! Operators on matrices of real numbers, with their errors and limits. They serve ordinary
//! arithmetic, and max-times where an entry is only enclosed.

use super::size;
use crate::claims::{
    budget::Budget,
    datum::shape_name,
    error::{At, Result, fault},
    reals::{Addition, Reals, is_zero},
    syntax::{Operator, Span},
};
use maxtimes_core::{BigRational, Limit, Limits, Radical, Semifield};
use maxtimes_solvers::classical::Real;
use num_traits::Signed;

pub(super) struct RealArithmetic<'e> {
    pub(super) add: Addition,
    pub(super) limits: &'e Limits,
    pub(super) budget: &'e mut Budget,
    /// Of the operator.
    pub(super) span: Span,
}

impl RealArithmetic<'_> {
    pub(super) fn apply(&mut self, left: &Reals, sign: Operator, right: &Reals) -> Result<Reals> {
        match sign {
            Operator::Plus | Operator::CircledPlus => self.plus(left, right),
            Operator::Minus => {
                self.plus(left, &right.map(&|entry| Ok(entry.negated())).at(self.span)?)
            }
            Operator::Times | Operator::CircledTimes => self.times(left, right),
            Operator::Over => self.over(left, right),
            Operator::Under => self.over(right, left),
        }
    }

    fn plus(&mut self, left: &Reals, right: &Reals) -> Result<Reals> {
        if left.shape() != right.shape() {
            fault!(
                self.span,
                "cannot add {} and {}",
                shape_name(left.shape()),
                shape_name(right.shape())
            );
        }
        self.pay(left.entries().len(), [left, right])?;
        left.plus(right, self.add, self.limits).at(self.span)
    }

    fn times(&mut self, left: &Reals, right: &Reals) -> Result<Reals> {
        let (a, b) = (left.shape(), right.shape());
        let products = match (a, b) {
            ((1, 1), other) | (other, (1, 1)) => other.0 * other.1,
            _ if a.1 == b.0 => (a.0 * a.1).saturating_mul(b.1),
            _ => fault!(self.span, "cannot multiply {} by {}", shape_name(a), shape_name(b)),
        };
        self.pay(products, [left, right])?;
        left.times(right, self.add, self.limits).at(self.span)
    }

    fn over(&mut self, left: &Reals, right: &Reals) -> Result<Reals> {
        let Some(divisor) = right.as_scalar() else {
            fault!(self.span, "here only a scalar can divide, not {}", shape_name(right.shape()));
        };
        if is_zero(divisor, self.limits).at(self.span)? {
            fault!(self.span, "a division by zero");
        }
        self.pay(left.entries().len(), [left, right])?;
        left.map(&|entry| entry.over(divisor, self.limits)).at(self.span)
    }

    /// A rational power of a scalar, or a whole one of a square matrix.
    pub(super) fn power(&mut self, base: &Reals, exponent: &BigRational) -> Result<Reals> {
        if let Some(scalar) = base.as_scalar() {
            self.check_tower(scalar, exponent)?;
            return base.power(exponent, self.limits).at(self.span);
        }
        let (rows, columns) = base.shape();
        if rows != columns || !exponent.is_integer() || exponent.is_negative() {
            fault!(self.span, "only a square matrix has powers, and only 0, 1, 2, …");
        }
        let identity = Reals::from_fn(base.shape(), &mut |i, j| Ok(i64::from(i == j).into()));
        let mut power = identity.at(self.span)?;
        for bit in (0..exponent.numer().bits()).rev() {
            self.budget.spend(1).at(self.span)?;
            power = self.times(&power, &power)?;
            if exponent.numer().bit(bit) {
                power = self.times(&power, base)?;
            }
        }
        Ok(power)
    }

    /// A tower such as 2^10^10^7 would spend seconds on an exponent that is then refused, so a
    /// power may be no longer than a stored number. A digit takes under 4 bits.
    fn check_tower(&self, base: &Real, exponent: &BigRational) -> Result<()> {
        let stored = self.limits.for_stored_text();
        let most_bits = stored.get(Limit::Digits).saturating_mul(4);
        let size = exact_size(base).filter(|size| !size.is_zero());
        let tight = self.limits.with(Limit::Bits, most_bits);
        if most_bits < self.limits.get(Limit::Bits)
            && size.is_some_and(|size| size.pow(exponent, &tight).is_err())
        {
            stored.check(Limit::Digits, usize::MAX).at(self.span)?;
        }
        Ok(())
    }

    /// A step on enclosed numbers is kept for narrowing, so it counts as an item; of exact ones,
    /// a hundred do.
    fn pay(&mut self, steps: usize, operands: [&Reals; 2]) -> Result<()> {
        let sizes = || operands.iter().flat_map(|operand| operand.entries()).map(exact_size);
        let is_fraction = |size: Option<Radical>| size.is_some_and(|x| x.to_rational().is_some());
        let items = if steps == 1 || sizes().all(is_fraction) { steps / 100 } else { steps };
        self.budget.spend(items).at(self.span)?;
        let longest = sizes().flatten().map(|size| size.bits()).max().unwrap_or(0);
        size::check_total(self.limits, longest.saturating_mul(steps)).at(self.span)
    }
}

/// The absolute value of a number that is held exactly.
fn exact_size(number: &Real) -> Option<Radical> {
    number.as_radical().cloned().or_else(|| number.negated().as_radical().cloned())
}

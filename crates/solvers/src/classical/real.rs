//! Real numbers with ordinary arithmetic, which can be narrowed at will.

use super::{
    eigenpair::Eigenpair,
    expression::{Kind, Node},
    interval::Interval,
    narrowing, precision,
};
use crate::{SolveError, error::Result};
use maxtimes_core::{
    BigRational, Limit, Limits, MaxPlus, NumberError, Radical, Semifield, ShapeError,
};
use num_traits::{Signed, Zero};
use std::{cmp::Ordering, fmt, sync::Arc};

/// Many fractions are added exactly only up to this length, as the gcds soon cost more than
/// narrowing does.
const MOST_SUMMED_BITS: usize = 8192;
/// Up to this degree an integer root is the quickest enclosure.
const MOST_PLAIN_DEGREE: usize = 16;

/// A real algebraic number of either sign, with ordinary sums, products and quotients.
///
/// Fractions and radicals stay exact for as long as the operations allow. Any other value is held
/// as the expression that built it, and every question about it is answered from intervals, which
/// are narrowed until the answer is proved. Two values are proved equal when their difference is
/// nearer to zero than its degree and height permit. What is not settled within the limit on digits
/// is [`Undecided`](SolveError::Undecided). Cloning is cheap, and clones share their enclosures.
///
/// Every operation fails if its result passes the limit on bits, or lies deeper than the limit on
/// nesting; [`sum`](Self::sum) adds any number of terms in one level.
///
/// ```
/// use maxtimes_core::{Limits, Radical};
/// use maxtimes_solvers::classical::Real;
///
/// let limits = Limits::default();
/// let (root, one) = (Real::from("2^(1/2)".parse::<Radical>()?), Real::from(1));
/// let silver = root.plus(&one, &limits)?;
/// assert_eq!(silver.to_decimal(6, &limits)?, "2.414214");
/// assert!(silver.times(&root.minus(&one, &limits)?, &limits)?.compare(&one, &limits)?.is_eq());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Real(Arc<Node>);

impl From<Radical> for Real {
    fn from(size: Radical) -> Self {
        Self::signed(false, size)
    }
}

/// A fraction whose denominator is zero, which only `new_raw` can make, counts as zero.
impl From<&BigRational> for Real {
    fn from(value: &BigRational) -> Self {
        Self(Node::rational(value))
    }
}

impl From<i64> for Real {
    fn from(value: i64) -> Self {
        Self::signed(value < 0, value.unsigned_abs().into())
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exact() {
            Some((negative, size)) => write!(f, "{}{size}", if negative { "-" } else { "" }),
            None => match self.to_f64(&Limits::default()) {
                Ok(nearest) => write!(f, "≈{nearest:?}"),
                Err(error) => write!(f, "({error})"),
            },
        }
    }
}

/// Arithmetic.
impl Real {
    fn signed(negative: bool, size: Radical) -> Self {
        Self(Node::exact(negative, size))
    }

    pub(super) fn of_pair(pair: &Arc<Eigenpair>, entry: Option<usize>) -> Self {
        Self(Node::new(Kind::Eigen(pair.clone(), entry), Vec::new()))
    }

    /// The root of a positive radical.
    pub(super) fn root_of(radicand: &Radical, degree: usize) -> Self {
        let root = Self::from(radicand.root(degree));
        if let Some(radicand) = radicand.to_rational().filter(|_| degree <= MOST_PLAIN_DEGREE)
            && root.to_fraction().is_none()
        {
            let interval = Interval::of_root(&radicand, degree as u32, 2 * precision::FIRST);
            root.0.remember(precision::FIRST, interval);
        }
        root
    }

    fn built(kind: Kind, operands: &[&Self], limits: &Limits) -> Result<Self> {
        let node = Node::new(kind, operands.iter().map(|operand| operand.0.clone()).collect());
        limits.check(Limit::Nesting, node.depth)?;
        Ok(Self(node))
    }

    /// Whether it is negative, and its size, if it is held exactly.
    fn exact(&self) -> Option<(bool, &Radical)> {
        self.0.as_exact()
    }

    fn to_fraction(&self) -> Option<BigRational> {
        self.0.to_fraction()
    }

    /// The numerators and the denominator, if these are all quotients by the same number.
    fn over_one_divisor(terms: &[&Self]) -> Option<(Vec<Self>, Self)> {
        let divisor = terms.first()?.0.operands.get(1)?;
        let numerator = |term: &&Self| match (&term.0.kind, &term.0.operands[..]) {
            (Kind::Quotient, [top, bottom]) if bottom.is_same(divisor) => Some(Self(top.clone())),
            _ => None,
        };
        Some((terms.iter().map(numerator).collect::<Option<_>>()?, Self(divisor.clone())))
    }

    /// -x.
    #[must_use]
    pub fn negated(&self) -> Self {
        Self(Node::negation(&self.0))
    }

    /// The sum of all terms; 0 if there is none.
    ///
    /// # Errors
    /// A passed limit.
    pub fn sum(terms: &[Self], limits: &Limits) -> Result<Self> {
        let sizes = terms.iter().filter_map(Self::exact).map(|(_, size)| size.bits());
        let is_short = terms.len() <= 2 || sizes.sum::<usize>() <= MOST_SUMMED_BITS;
        // In max-plus, ⊗ adds fractions, and does so quickly.
        let (mut constant, mut others) = (MaxPlus::one(), Vec::new());
        for term in terms {
            match term.to_fraction().filter(|_| is_short).and_then(|it| MaxPlus::from_rational(&it))
            {
                Some(fraction) => constant = constant.times(&fraction),
                None => others.push(term),
            }
        }
        limits.check_bits([&constant])?;
        let constant = Self::from(&constant.to_rational().unwrap_or_default());
        if others.is_empty() || constant.as_radical().is_none_or(|it| !it.is_zero()) {
            others.push(&constant);
        }
        if let [only] = others[..] {
            return Ok(only.clone());
        }
        match Self::over_one_divisor(&others) {
            Some((numerators, divisor)) => Self::sum(&numerators, limits)?.over(&divisor, limits),
            None => Self::built(Kind::Sum, &others, limits),
        }
    }

    /// The greatest term. No comparison is made, so ties do no harm.
    ///
    /// # Errors
    /// If there is no term, or a limit is passed.
    pub fn max(terms: &[Self], limits: &Limits) -> Result<Self> {
        let (exact, mut others): (Vec<_>, Vec<_>) =
            terms.iter().partition(|it| it.exact().is_some());
        others.extend(exact.into_iter().max_by_key(|term| term.0.exact_key()));
        match others[..] {
            [] => Err(ShapeError::Empty.into()),
            [only] => Ok(only.clone()),
            _ => Self::built(Kind::Max, &others, limits),
        }
    }

    /// x + y.
    ///
    /// # Errors
    /// A passed limit.
    pub fn plus(&self, other: &Self, limits: &Limits) -> Result<Self> {
        Self::sum(&[self.clone(), other.clone()], limits)
    }

    /// x - y.
    ///
    /// # Errors
    /// A passed limit.
    pub fn minus(&self, other: &Self, limits: &Limits) -> Result<Self> {
        if self.0.is_same(&other.0) { Ok(0.into()) } else { self.plus(&other.negated(), limits) }
    }

    /// x·y.
    ///
    /// # Errors
    /// A passed limit.
    pub fn times(&self, other: &Self, limits: &Limits) -> Result<Self> {
        match (self.exact(), other.exact()) {
            (Some((a, x)), Some((b, y))) => {
                limits.check(Limit::Bits, x.bits() + y.bits())?;
                Ok(Self::signed(a != b, x.times(y)))
            }
            (Some((_, x)), _) | (_, Some((_, x))) if x.is_zero() => Ok(0.into()),
            (Some((false, x)), _) if x.is_one() => Ok(other.clone()),
            (_, Some((false, y))) if y.is_one() => Ok(self.clone()),
            _ => Self::built(Kind::Product, &[self, other], limits),
        }
    }

    /// x/y.
    ///
    /// # Errors
    /// If y is zero or cannot be told from it, or a limit is passed.
    pub fn over(&self, other: &Self, limits: &Limits) -> Result<Self> {
        if narrowing::sign(&other.0, limits)?.is_eq() {
            return Err(NumberError::DivisionByZero.into());
        }
        if let Some((negative, size)) = other.exact() {
            return self.times(&Self::signed(negative, size.conj()), limits);
        }
        if self.0.is_same(&other.0) {
            return Ok(1.into());
        }
        match Self::over_one_divisor(&[self, other]) {
            Some((numerators, _)) => numerators[0].over(&numerators[1], limits),
            None if self.as_radical().is_some_and(Radical::is_zero) => Ok(0.into()),
            None => Self::built(Kind::Quotient, &[self, other], limits),
        }
    }

    /// A rational power. Any value to the power 0 is 1.
    ///
    /// # Errors
    /// A negative power of zero, a [fractional one of a negative number](SolveError::NegativeBase),
    /// a base whose sign is undecided, or a passed limit.
    pub fn pow(&self, exponent: &BigRational, limits: &Limits) -> Result<Self> {
        if exponent.denom().is_zero() {
            return Err(NumberError::DivisionByZero.into());
        }
        let sign = narrowing::sign(&self.0, limits)?;
        if sign.is_lt() && !exponent.is_integer() {
            return Err(SolveError::NegativeBase);
        }
        let zero = Radical::zero();
        if let Some((negative, size)) = self.exact().or(sign.is_eq().then_some((false, &zero))) {
            let is_odd = negative && exponent.to_integer().bit(0);
            return Ok(Self::signed(is_odd, size.pow(exponent, limits)?));
        }
        let (whole, fraction) = (exponent.abs().to_integer(), exponent.abs().fract());
        let mut power = Self::from(1);
        for bit in (0..whole.bits()).rev() {
            power = power.times(&power, limits)?;
            if whole.bit(bit) {
                power = power.times(self, limits)?;
            }
        }
        if !fraction.is_zero() {
            power = power.times(&Self::built(Kind::Power(fraction), &[self], limits)?, limits)?;
        }
        if exponent.is_negative() { Self::from(1).over(&power, limits) } else { Ok(power) }
    }
}

/// Questions.
impl Real {
    /// The order of the two values.
    ///
    /// # Errors
    /// [`Undecided`](SolveError::Undecided) if they agree to as many digits as the limit allows
    /// and that does not prove them equal.
    pub fn compare(&self, other: &Self, limits: &Limits) -> Result<Ordering> {
        match Self::over_one_divisor(&[self, other]) {
            Some((numerators, divisor)) => {
                let order = numerators[0].compare(&numerators[1], limits)?;
                Ok(if narrowing::sign(&divisor.0, limits)?.is_lt() {
                    order.reverse()
                } else {
                    order
                })
            }
            None => narrowing::compare(&self.0, &other.0, limits),
        }
    }

    /// The value, if it is held exactly and is not negative. This narrows nothing.
    pub fn as_radical(&self) -> Option<&Radical> {
        self.exact().filter(|(negative, _)| !negative).map(|(_, size)| size)
    }

    /// The value, if it is proved to be a fraction. One that is not held exactly is found if its
    /// two parts have up to about 290 digits together; `None` does not prove it irrational.
    pub fn to_rational(&self, limits: &Limits) -> Option<BigRational> {
        narrowing::rational(&self.0, limits)
    }

    /// Fractions below and above the value, apart by at most 2^-`bits` of it.
    ///
    /// # Errors
    /// [`Undecided`](SolveError::Undecided), as for every rounding.
    pub fn enclosure(&self, bits: u32, limits: &Limits) -> Result<(BigRational, BigRational)> {
        match self.to_fraction() {
            Some(value) => Ok((value.clone(), value)),
            None => Ok(self.interval(bits.into(), limits)?.ends().into()),
        }
    }

    pub(super) fn interval(&self, bits: i64, limits: &Limits) -> Result<Interval> {
        narrowing::narrowed(&self.0, bits, limits)
    }

    /// The nearest double, ties to even; infinite beyond the range.
    ///
    /// # Errors
    /// [`Undecided`](SolveError::Undecided) if the value cannot be told from a tie, or from zero.
    pub fn to_f64(&self, limits: &Limits) -> Result<f64> {
        narrowing::rounded(&self.0, limits, &|value| value.to_f64().to_bits()).map(f64::from_bits)
    }

    /// The nearest decimal with `places` digits after the point, as [`Semifield::to_decimal`].
    ///
    /// # Errors
    /// [`Undecided`](SolveError::Undecided) if the value cannot be told from a tie.
    pub fn to_decimal(&self, places: usize, limits: &Limits) -> Result<String> {
        narrowing::rounded(&self.0, limits, &|value| value.to_decimal(places))
    }

    /// The nearest decimal with `digits` significant digits, as [`Semifield::to_significant`].
    ///
    /// # Errors
    /// [`Undecided`](SolveError::Undecided) if the value cannot be told from a tie, or from zero.
    pub fn to_significant(&self, digits: usize, limits: &Limits) -> Result<String> {
        narrowing::rounded(&self.0, limits, &|value| value.to_significant(digits))
    }
}

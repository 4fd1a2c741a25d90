//! Real numbers against exact arithmetic in the field of p + q√2.

use crate::generate::seeded;
use maxtimes_core::{BigRational, Limit, Limits, MaxPlus, NumberError, Radical, Semifield};
use maxtimes_solvers::{SolveError, classical::Real};
use num_traits::{Signed, Zero};
use proptest::{collection::vec, prelude::*};
use std::cmp::Ordering;

/// p + q√2.
#[derive(Clone, Debug)]
struct Twin(BigRational, BigRational);

fn ratio(top: i64, bottom: i64) -> BigRational {
    BigRational::new(top.into(), bottom.into())
}

fn real(text: &str) -> Real {
    text.parse::<Radical>().unwrap().into()
}

impl Twin {
    fn minus(&self, other: &Self) -> Self {
        Self(&self.0 - &other.0, &self.1 - &other.1)
    }

    fn times(&self, Self(r, s): &Self) -> Self {
        Self(&self.0 * r + &self.1 * s * ratio(2, 1), &self.0 * s + &self.1 * r)
    }

    fn norm(&self) -> BigRational {
        &self.0 * &self.0 - &self.1 * &self.1 * ratio(2, 1)
    }

    fn inverse(&self) -> Self {
        Self(&self.0 / self.norm(), -&self.1 / self.norm())
    }

    fn sign(&self) -> Ordering {
        if self.norm().is_positive() { &self.0 } else { &self.1 }.cmp(&BigRational::zero())
    }

    fn against(&self, value: &BigRational) -> Ordering {
        Self(&self.0 - value, self.1.clone()).sign()
    }
}

fn agrees(x: &Real, twin: &Twin) {
    let limits = Limits::default();
    let (low, high) = x.enclosure(100, &limits).unwrap();
    assert!(twin.against(&low).is_ge() && twin.against(&high).is_le());
    if twin.1.is_zero() {
        let exact = MaxPlus::from_rational(&twin.0).unwrap();
        assert_eq!(x.to_rational(&limits).as_ref(), Some(&twin.0));
        assert_eq!(x.to_f64(&limits), Ok(exact.to_f64()));
        assert_eq!(x.to_decimal(0, &limits), Ok(exact.to_decimal(0)));
        assert_eq!(x.to_significant(2, &limits), Ok(exact.to_significant(2)));
    } else {
        assert_eq!(x.to_rational(&limits), None);
        let nearest = x.to_f64(&limits).unwrap();
        let exactly = |double| BigRational::from_float(double).unwrap();
        let halfway = |other| (exactly(nearest) + exactly(other)) / ratio(2, 1);
        assert!(twin.against(&halfway(nearest.next_down())).is_gt());
        assert!(twin.against(&halfway(nearest.next_up())).is_lt());
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_calculation(steps in vec((0..8, 0..60usize, 0..60usize), 1..8)) {
        let l = Limits::default();
        let seeds = [("2^(1/2)", 0, 2), ("1", 2, 0), ("1/2", 1, 0), ("8^(1/2)", 0, 4)];
        let mut all = seeds.map(|(text, p, q)| (real(text), Twin(ratio(p, 2), ratio(q, 2)))).to_vec();
        let root = all[0].0.plus(&all[1].0, &l).unwrap();
        all.push((root, Twin(ratio(1, 1), ratio(1, 1))));
        for (operation, i, j) in steps {
            let ((x, a), (y, b)) = (&all[i % all.len()], &all[j % all.len()]);
            prop_assert_eq!(x.compare(y, &l), Ok(a.minus(b).sign()));
            let negative = |it: &Twin| Twin(-&it.0, -&it.1);
            let (result, twin) = match operation {
                0 => (x.plus(y, &l), a.minus(&negative(b))),
                1 | 2 => (x.minus(y, &l), a.minus(b)),
                3 => (x.times(y, &l), a.times(b)),
                4 | 5 if b.sign().is_eq() => {
                    prop_assert_eq!(x.over(y, &l).unwrap_err(), NumberError::DivisionByZero.into());
                    continue;
                }
                4 => (x.over(y, &l), a.times(&b.inverse())),
                5 => (y.pow(&ratio(-3, 1), &l), b.times(b).times(b).inverse()),
                6 => (
                    x.times(x, &l).unwrap().pow(&ratio(1, 2), &l),
                    if a.sign().is_lt() { negative(a) } else { a.clone() },
                ),
                _ => (Real::max(&[x.clone(), y.clone()], &l), if a.minus(b).sign().is_lt() { b } else { a }.clone()),
            };
            let result = result.unwrap();
            agrees(&result, &twin);
            all.push((result, twin));
        }
    }
}

/// The best fractions for √2 are as close to it as any number of their height can be.
#[test]
fn a_near_miss_is_not_taken_for_equality() {
    let l = Limits::default();
    let mut twin = Twin(ratio(1, 1), ratio(1, 1));
    for _ in 0..11 {
        twin = twin.times(&twin);
        let gap = real("2^(1/2)").minus(&(&(&twin.0 / &twin.1)).into(), &l).unwrap();
        assert_eq!(gap.compare(&0.into(), &l), Ok(Ordering::Less));
    }
}

#[test]
fn what_has_no_value_or_would_run_away_is_refused() {
    let l = Limits::default();
    let small = Real::from(1).minus(&real("2^(1/2)"), &l).unwrap();
    assert_eq!(small.pow(&ratio(1, 2), &l).unwrap_err(), SolveError::NegativeBase);

    let limit = |error: SolveError| error.limit().unwrap().limit;
    let huge = small.pow(&ratio(-1 << 60, 1), &l).and_then(|it| it.to_f64(&l));
    assert_eq!(limit(huge.unwrap_err()), Limit::Bits);
    let deep = (0..1000).try_fold(small.clone(), |sum, _| sum.plus(&small, &l));
    assert_eq!(limit(deep.unwrap_err()), Limit::Nesting);
}

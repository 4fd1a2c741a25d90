//! The Perron root and vector by another route: the characteristic polynomial, Sturm's theorem and
//! the adjugate, in integers alone.

use maxtimes_core::{BigInt, BigRational, Matrix, Semifield};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// Coefficients from the highest power down.
type Polynomial = Vec<BigInt>;

pub(crate) struct Characteristic {
    /// The polynomials are those of this multiple of the matrix, which has whole entries.
    scale: BigInt,
    chain: Vec<Polynomial>,
    /// The row sums of adj(tI - A), which at the root are a multiple of the vector.
    adjugate: Vec<Polynomial>,
}

impl Characteristic {
    /// By the recurrence of Faddeev and LeVerrier.
    pub(crate) fn of(a: &Matrix) -> Self {
        let n = a.shape().0;
        let entries: Vec<_> = a.entries().iter().map(|it| it.to_rational().unwrap()).collect();
        let scale = entries.iter().fold(BigInt::one(), |scale, it| scale.lcm(it.denom()));
        let whole: Vec<BigInt> =
            entries.iter().map(|it| it.numer() * &scale / it.denom()).collect();
        let (mut polynomial, mut adjugate) = (vec![BigInt::one()], vec![Vec::new(); n]);
        let mut m = vec![BigInt::zero(); n * n];
        for k in 1..=n {
            m.iter_mut().step_by(n + 1).for_each(|entry| *entry += &polynomial[k - 1]);
            adjugate
                .iter_mut()
                .zip(m.chunks(n))
                .for_each(|(sums, row)| sums.push(row.iter().sum()));
            let entry =
                |at: usize| (0..n).map(|l| &whole[at / n * n + l] * &m[l * n + at % n]).sum();
            m = (0..n * n).map(entry).collect();
            polynomial.push(-m.iter().step_by(n + 1).sum::<BigInt>() / k);
        }
        let derivative = (0..n).map(|k| &polynomial[k] * (n - k)).collect();
        let mut chain = vec![polynomial, derivative];
        while let [.., a, b] = &chain[..]
            && let Some(rest) = negated_remainder(a, b)
        {
            chain.push(rest);
        }
        Self { scale, chain, adjugate }
    }

    /// The number of distinct real eigenvalues above t, which is no multiple one.
    pub(crate) fn roots_above(&self, t: &BigRational) -> usize {
        let changes = |values: Vec<BigInt>| {
            let signs: Vec<_> =
                values.iter().filter(|it| !it.is_zero()).map(BigInt::sign).collect();
            signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
        };
        changes(self.chain.iter().map(|p| self.value(p, t)).collect())
            - changes(self.chain.iter().map(|p| p[0].clone()).collect())
    }

    /// Whether the greatest real eigenvalue lies between the two.
    pub(crate) fn has_root_in(&self, (low, high): &(BigRational, BigRational)) -> bool {
        let is_root = self.value(&self.chain[0], low).is_zero();
        self.roots_above(high) == 0 && (is_root || self.roots_above(low) > 0)
    }

    /// The shares of adj(tI - A)·1, which tend to the vector as t falls to the root.
    pub(crate) fn vector_at(&self, t: &BigRational) -> Vec<BigRational> {
        let x: Vec<BigInt> = self.adjugate.iter().map(|p| self.value(p, t)).collect();
        x.iter().map(|entry| BigRational::new_raw(entry.clone(), x.iter().sum())).collect()
    }

    /// p(scale·t), times a power of t's denominator.
    fn value(&self, p: &Polynomial, t: &BigRational) -> BigInt {
        let (top, mut power) = (t.numer() * &self.scale, BigInt::one());
        p.iter().fold(BigInt::zero(), |value, coefficient| {
            let value = value * &top + coefficient * &power;
            power *= t.denom();
            value
        })
    }
}

/// A positive multiple of -(a mod b); `None` if that is zero.
fn negated_remainder(a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
    let mut rest = a.clone();
    while rest.len() >= b.len() {
        let factor = &rest[0] * b[0].signum();
        rest.iter_mut().for_each(|coefficient| *coefficient *= b[0].abs());
        rest.iter_mut().zip(b).for_each(|(coefficient, own)| *coefficient -= &factor * own);
        rest.remove(0);
    }
    let rest: Polynomial = rest.into_iter().skip_while(Zero::is_zero).map(|it| -it).collect();
    (!rest.is_empty()).then_some(rest)
}

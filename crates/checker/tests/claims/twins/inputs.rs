//! Small, seeded and mostly degenerate operands.

use maxtimes_checker::claims::Options;
use maxtimes_core::{Algebra, BigRational, Limits, Matrix, Semifield};
use proptest::{
    prelude::Rng,
    test_runner::{RngAlgorithm, TestRng},
};

/// One operand for each name that the table's forms use.
#[derive(Debug)]
pub(super) struct Inputs<S> {
    pub(super) algebra: Algebra,
    pub(super) a: Matrix<S>,
    /// Of the shape of `a`; it is also the threshold T and any further argument.
    pub(super) b: Matrix<S>,
    /// Square, with as many rows as `a`.
    pub(super) c: Matrix<S>,
    /// With one entry for each row of `a`; it is also x.
    pub(super) p: Matrix<S>,
    /// With one entry for each column of `a`.
    pub(super) q: Matrix<S>,
    pub(super) scalar: S,
}

/// The number 2 of the algebra, to a power.
pub(super) fn step<S: Semifield>(exponent: i64) -> S {
    let whole = |number: i64| BigRational::from_integer(number.into());
    S::from_rational(&whole(2)).unwrap().pow(&whole(exponent), &Limits::default()).unwrap()
}

struct Dice(TestRng);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    /// Few values, so that ties are common.
    fn number<S: Semifield>(&mut self) -> S {
        let three = S::from_rational(&BigRational::from_integer(3.into())).unwrap();
        let power = step::<S>(self.below(4) as i64 - 2);
        if self.below(8) == 0 { power.times(&three) } else { power }
    }

    /// `zeros` in eight of the entries that `may_be_set` are zero all the same.
    fn matrix<S: Semifield>(
        &mut self,
        (rows, columns): (usize, usize),
        zeros: usize,
        may_be_set: impl Fn(usize, usize) -> bool,
    ) -> Matrix<S> {
        Matrix::from_fn(rows, columns, |i, j| {
            if may_be_set(i, j) && self.below(8) >= zeros { self.number() } else { S::zero() }
        })
    }
}

impl<S: Semifield> Inputs<S> {
    pub(super) fn draw(algebra: Algebra, seed: u8) -> Self {
        let mut dice = Dice(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]));
        let (n, any) = (2 + dice.below(3), |_, _| true);
        let line = dice.below(n);
        let a: Matrix<S> = match seed % 9 {
            0 => dice.matrix((n, n), 0, any).scale(&step(2)),
            1 => dice.matrix((n, n), 2, any),
            2 => dice.matrix((n, n), 5, any),
            3 => dice.matrix((n, n), 1, |i, j| i <= line.min(n - 2) || j > line.min(n - 2)),
            4 => dice.matrix((n, n), 1, |i, j| (i + line) % n < (j + line) % n),
            5 => dice.matrix((n, n), 1, |i, _| i != line),
            6 => dice.matrix((n, n), 1, |_, j| j != line),
            7 => dice.matrix((1 + line, 1 + (line + 1) % n), usize::from(seed % 2), any),
            _ => dice.matrix((1, 1), 3, any),
        };
        let (rows, columns) = a.shape();
        Self {
            algebra,
            b: dice.matrix(a.shape(), 2, any),
            c: dice.matrix((rows, rows), 4, |i, j| i != j || seed.is_multiple_of(5)),
            p: dice.matrix((rows, 1), 1, any),
            q: dice.matrix((columns, 1), usize::from(seed.is_multiple_of(7)), any),
            scalar: dice.matrix::<S>((1, 1), 1, any)[(0, 0)].clone(),
            a,
        }
    }

    /// The last entry of `a`, which is often an eigenvalue.
    pub(super) fn corner(&self) -> S {
        self.a.entries().last().unwrap().clone()
    }

    /// Binds the matrices; [`DEFINITIONS`] gives the other names.
    pub(super) fn options(&self) -> Options {
        let scalar = Matrix::from_fn(1, 1, |_, _| self.scalar.clone());
        let corner = Matrix::from_fn(1, 1, |_, _| self.corner());
        let Self { a, b, c, p, q, .. } = self;
        let named = [
            ("A", a),
            ("B", b),
            ("T", b),
            ("C", c),
            ("p", p),
            ("x", p),
            ("q", q),
            ("a", &scalar),
            ("λ", &corner),
        ];
        let bind =
            |options: Options, (name, a): (_, &Matrix<S>)| options.with_matrix(name, a.clone());
        named.into_iter().fold(Options::default().with_algebra(self.algebra), bind)
    }
}

pub(super) const DEFINITIONS: &str =
    "m = 2; n = 3; i = 2; j = 1; r = 1.25; F = {A, B, A}; S = union(span(columns(A)), span(x))\n";

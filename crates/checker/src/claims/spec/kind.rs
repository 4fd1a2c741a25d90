//! The kinds of given and of answer.

use crate::check::{ExactMatrix, entries::place, exact::inside, gauge::is_additive};
use maxtimes_core::{Algebra, Matrix, Semifield};
use maxtimes_solvers::radius;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MatrixKind {
    Scalar,
    Vector,
    Full,
    Matrix,
    Irreducible,
    Convergent,
    Comparisons,
}

/// Each kind with its name and the sizes that it takes.
pub(super) const KINDS: [(MatrixKind, &str, &[&str]); 7] = [
    (MatrixKind::Scalar, "scalar", &[]),
    (MatrixKind::Vector, "vector", &["n"]),
    (MatrixKind::Full, "full", &["m", "n"]),
    (MatrixKind::Matrix, "matrix", &["m", "n"]),
    (MatrixKind::Irreducible, "irreducible", &["n"]),
    (MatrixKind::Convergent, "convergent", &["n"]),
    (MatrixKind::Comparisons, "comparisons", &["n"]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Size {
    Fixed(usize),
    /// The named size with this index.
    Shared(usize),
}

/// A name with its kind, and the sizes of its rows and columns.
#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub(crate) name: String,
    pub(crate) kind: MatrixKind,
    pub(crate) sizes: [Size; 2],
}

impl Declaration {
    pub(crate) fn shape(&self, shared: &[usize]) -> (usize, usize) {
        let value = |size| match size {
            Size::Fixed(size) => size,
            Size::Shared(index) => shared[index],
        };
        self.sizes.map(value).into()
    }

    pub(crate) fn is_square(&self) -> bool {
        self.kind.dimensions() == 2 && self.sizes[0] == self.sizes[1]
    }
}

impl MatrixKind {
    pub(crate) fn dimensions(self) -> usize {
        match self {
            Self::Scalar => 0,
            Self::Vector => 1,
            _ => 2,
        }
    }

    /// What keeps a matrix of the right shape from being of this kind.
    pub(crate) fn flaw(self, exact: &ExactMatrix) -> Option<String> {
        let (algebra, columns) = (exact.algebra(), exact.shape().1);
        match self {
            Self::Scalar | Self::Vector | Self::Full => {
                let place =
                    place(exact.zeros().iter().position(|zero| *zero)?, columns, self.dimensions());
                Some(format!("must have no zero of {algebra}, but {place} is one"))
            }
            Self::Matrix => None,
            Self::Irreducible => {
                let (from, to) = unreachable_pair(&exact.zeros(), columns)?;
                Some(format!(
                    "must be irreducible, but no path leads from {} to {}",
                    from + 1,
                    to + 1
                ))
            }
            Self::Convergent => {
                let cycle = inside!(exact, a => divergent_cycle(a))?;
                let stops = cycle.iter().chain(cycle.first()).map(|node| (node + 1).to_string());
                let route = stops.collect::<Vec<_>>().join(" → ");
                Some(format!("must be convergent, but its star diverges on the cycle {route}"))
            }
            Self::Comparisons => {
                let (i, j) = inside!(exact, a => unlike_pair(a)).map(|(i, j)| (i + 1, j + 1))?;
                let one = u8::from(algebra == Algebra::MaxTimes);
                Some(match i == j {
                    true => format!("must hold comparisons, but row {i}, column {i} is not {one}"),
                    false => format!(
                        "must hold comparisons, but row {i}, column {j} and row {j}, column {i} are not reciprocal to within 1e-6"
                    ),
                })
            }
        }
    }
}

/// Two nodes with no path of at least one arc between them, given which entries are zero.
pub(crate) fn unreachable_pair(zeros: &[bool], n: usize) -> Option<(usize, usize)> {
    let unreached = |is_arc: &dyn Fn(usize, usize) -> bool| {
        let (mut seen, mut pending) = (vec![false; n], vec![0]);
        while let Some(i) = pending.pop() {
            pending
                .extend((0..n).filter(|&j| is_arc(i, j) && !std::mem::replace(&mut seen[j], true)));
        }
        seen.iter().rposition(|seen| !seen)
    };
    let forwards = unreached(&|i, j| !zeros[i * n + j]).map(|j| (0, j));
    forwards.or_else(|| unreached(&|i, j| !zeros[j * n + i]).map(|i| (i, 0)))
}

fn divergent_cycle<S: Semifield>(a: &Matrix<S>) -> Option<Vec<usize>> {
    let radius = radius(a).ok().filter(|radius| *radius.value() > S::one())?;
    Some(radius.critical_cycle().to_vec())
}

/// A program is often given the nearest floats, so a pair need be reciprocal only as `f32`s are.
fn unlike_pair<S: Semifield>(a: &Matrix<S>) -> Option<(usize, usize)> {
    let unlike = |&(i, j): &(usize, usize)| {
        let (above, below) = (&a[(i, j)], a[(j, i)].conj());
        let near = || {
            let (x, y) = (above.to_f64(), below.to_f64());
            (x - y).abs() <= 1e-6 * x.abs().min(y.abs()) && (x != 0.0 || is_additive::<S>())
        };
        if i == j { !above.is_one() } else { *above != below && !near() }
    };
    let n = a.shape().0;
    (0..n).flat_map(|i| (i..n).map(move |j| (i, j))).find(unlike)
}

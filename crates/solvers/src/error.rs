//! Why a problem has no answer.

use maxtimes_core::{LimitError, NumberError, ShapeError};

/// Why a problem has no answer, with the place that shows it.
///
/// A cycle `[i, j, k]` stands for the product a_ij·a_jk·a_ki.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The operands do not fit the problem.
    #[error(transparent)]
    Shape(#[from] ShapeError),
    /// The answer is too large to list.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// The series I ⊕ A ⊕ A² ⊕ … grows without end.
    #[error("the star diverges: the cycle {} is heavier than the identity", route(cycle))]
    #[non_exhaustive]
    Divergent {
        /// A cycle whose product is above one.
        cycle: Vec<usize>,
    },
    /// No regular vector meets the bounds.
    #[error("the bounds along {} contradict each other", route(cycle))]
    #[non_exhaustive]
    ContradictoryBounds {
        /// A cycle of bounds whose product is above one.
        cycle: Vec<usize>,
    },
    /// The spectral radius is zero, which no regular vector attains.
    #[error("the matrix has no cycle, so its spectral radius is the zero of the algebra")]
    NoCycle,
    /// The problem needs a path from every node to every other.
    #[error("the matrix is reducible: no path leads from {} to {}", from + 1, to + 1)]
    #[non_exhaustive]
    Reducible {
        /// A row from which no chain of non-zero entries leads to `to`.
        from: usize,
        /// That column.
        to: usize,
    },
    /// Lemma 2 needs a row-regular matrix.
    #[error("row {} holds only the zero of the algebra, and every row needs another entry", row + 1)]
    #[non_exhaustive]
    ZeroRow {
        /// The row.
        row: usize,
    },
    /// Lemma 3 needs regular columns.
    #[error("row {}, column {} is the zero of the algebra, and no entry may be", row + 1, column + 1)]
    #[non_exhaustive]
    ZeroEntry {
        /// The entry's row.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// Lemma 3 needs a regular p.
    #[error("entry {} of p is the zero of the algebra, and no entry may be", index + 1)]
    #[non_exhaustive]
    ZeroInP {
        /// The entry.
        index: usize,
    },
    /// Lemmas 2 and 3 need a regular q.
    #[error("entry {} of q is the zero of the algebra, and no entry may be", index + 1)]
    #[non_exhaustive]
    ZeroInQ {
        /// The entry.
        index: usize,
    },
    /// Lemma 2 needs a non-zero p.
    #[error("p holds only the zero of the algebra, and needs another entry")]
    ZeroP,
    /// A \ B has no greatest solution.
    #[error("column {0} of the divisor holds only the zero of the algebra, so nothing bounds row {0} of the result", column + 1)]
    #[non_exhaustive]
    UnboundedColumn {
        /// The column of A.
        column: usize,
    },
    /// B / A has no greatest solution.
    #[error("row {0} of the divisor holds only the zero of the algebra, so nothing bounds column {0} of the result", row + 1)]
    #[non_exhaustive]
    UnboundedRow {
        /// The row of A.
        row: usize,
    },
    /// The powers are not yet periodic after as many doublings as the limit allows.
    #[error("the powers are not periodic by the exponent 2^{}, and one more doubling is {limit}", limit.maximum)]
    #[non_exhaustive]
    LongTransient {
        /// That limit.
        limit: LimitError,
    },
    /// No enclosure within the limit settles a comparison or a rounding.
    #[error(
        "undecided: the values are equal or too close to tell apart, and narrowing them further is {limit}"
    )]
    #[non_exhaustive]
    Undecided {
        /// That limit.
        limit: LimitError,
    },
    /// A fractional power of a negative number is not real.
    #[error("a negative number has only whole powers")]
    NegativeBase,
    /// A classical method needs every judgment.
    #[error("row {}, column {} is 0 or missing, and this figure needs a complete matrix", row + 1, column + 1)]
    #[non_exhaustive]
    Incomplete {
        /// The first such entry's row.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// Two groups of nodes have no arc out of them, so a positive eigenvector, if there is one,
    /// can be scaled on either alone.
    #[error(
        "the matrix has no unique positive eigenvector: it is reducible, and no path leads from {0} to {1} or from {1} to {0}",
        first + 1, second + 1
    )]
    #[non_exhaustive]
    ClosedGroups {
        /// A node of one.
        first: usize,
        /// A node of the other.
        second: usize,
    },
    /// The one group of nodes with no arc out of it has no greater Perron root than another group.
    #[error(
        "the matrix has no positive eigenvector: it is reducible, no path leads from {0} to {1}, and the block of {1} has at least the root of the block of {0}",
        closed + 1, other + 1
    )]
    #[non_exhaustive]
    OutgrownGroup {
        /// A node of the closed group.
        closed: usize,
        /// A node of the other.
        other: usize,
    },
    /// An operation on numbers has no result.
    #[error(transparent)]
    Number(NumberError),
    /// No vector x ≠ 0 has Ax = λx for this λ.
    #[error("that is not an eigenvalue; the matrix has {}", eigenvalues.join(", "))]
    #[non_exhaustive]
    NoEigenvalue {
        /// The exact text of those that are.
        eigenvalues: Vec<String>,
    },
    /// A cycle has no ratio of weight to time.
    #[error("the cycle {} takes no time", route(cycle))]
    #[non_exhaustive]
    TimelessCycle {
        /// That cycle.
        cycle: Vec<usize>,
    },
}

pub(crate) type Result<T, E = SolveError> = std::result::Result<T, E>;

impl SolveError {
    /// The limit that was passed, if that is the cause; the problem may then have an answer.
    pub fn limit(&self) -> Option<LimitError> {
        match self {
            Self::Limit(limit) | Self::LongTransient { limit } | Self::Undecided { limit } => {
                Some(*limit)
            }
            _ => None,
        }
    }
}

impl From<NumberError> for SolveError {
    fn from(error: NumberError) -> Self {
        match error {
            NumberError::Limit(limit) => Self::Limit(limit),
            other => Self::Number(other),
        }
    }
}

fn route(cycle: &[usize]) -> String {
    let stops = cycle.iter().chain(cycle.first()).map(|node| (node + 1).to_string());
    stops.collect::<Vec<_>>().join(" → ")
}

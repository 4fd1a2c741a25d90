//! Pairwise comparison matrices that are valid by construction.

use crate::{Matrix, Radical, Semifield, ShapeError};
use std::{borrow::Cow, collections::HashSet, sync::LazyLock};

/// Why a matrix and its labels are not a [`ComparisonMatrix`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ComparisonError {
    /// The matrix is empty or not square.
    #[error(transparent)]
    Shape(#[from] ShapeError),
    /// A diagonal entry is neither 1 nor missing.
    #[error("row {0}, column {0}: an alternative compared with itself must be 1", index + 1)]
    #[non_exhaustive]
    Diagonal {
        /// Its row and column.
        index: usize,
    },
    /// Two opposite entries are not each other's reciprocals.
    #[error("row {0}, column {1} and row {1}, column {0} are not reciprocal", row + 1, column + 1)]
    #[non_exhaustive]
    NotReciprocal {
        /// The row of the entry above the diagonal.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// The comparisons do not link all alternatives, so no common scale exists.
    #[error("the alternatives form {} groups that are never compared with each other", groups.len())]
    #[non_exhaustive]
    Disconnected {
        /// The linked groups, each in rising order.
        groups: Vec<Vec<usize>>,
    },
    /// There is not one label for each alternative.
    #[error("{found} labels for {expected} alternatives")]
    #[non_exhaustive]
    LabelCount {
        /// The number of labels.
        found: usize,
        /// The number of alternatives.
        expected: usize,
    },
    /// Two alternatives have the same label.
    #[error("two alternatives are called {label:?}")]
    #[non_exhaustive]
    RepeatedLabel {
        /// That label.
        label: String,
    },
}

/// Judgments a_ij ≈ x_i/x_j on named alternatives, with 0 for a pair that was not compared.
///
/// The matrix is square with ones on the diagonal, a_ij·a_ji ≥ 1 for every compared pair, and the
/// comparisons link all alternatives. Labels are distinct, and default to "1", "2", …
///
/// ```
/// use maxtimes_core::ComparisonMatrix;
///
/// let judgments = ComparisonMatrix::new("1, 3; 0, 1".parse()?)?.with_labels(["Oak", "Elm"])?;
/// assert_eq!(judgments.matrix().to_string(), "[1, 3; 1/3, 1]");
/// # Ok::<(), maxtimes_core::ComparisonError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ComparisonMatrix {
    labels: Cow<'static, [String]>,
    matrix: Matrix,
}

impl ComparisonMatrix {
    /// Takes a reciprocal matrix. A zero opposite a judgment becomes its reciprocal, and a zero on
    /// the diagonal becomes 1.
    ///
    /// # Errors
    /// A matrix that is not square, reciprocal and connected, or has another diagonal.
    pub fn new(matrix: Matrix) -> Result<Self, ComparisonError> {
        Self::complete(matrix, true)
    }

    /// Takes a matrix A that need not be reciprocal, and holds A ⊕ A⁻: its least x⁻(A ⊕ A⁻)x is the
    /// least log-Chebyshev error against every judgment as typed.
    ///
    /// # Errors
    /// A matrix that is not square and connected, or has a diagonal entry other than 0 and 1.
    pub fn as_typed(matrix: Matrix) -> Result<Self, ComparisonError> {
        Self::complete(matrix, false)
    }

    fn complete(mut matrix: Matrix, reciprocal: bool) -> Result<Self, ComparisonError> {
        let order = matrix.order()?;
        for row in 0..order {
            if matrix[(row, row)].is_zero() {
                matrix[(row, row)] = Radical::one();
            } else if !matrix[(row, row)].is_one() {
                return Err(ComparisonError::Diagonal { index: row });
            }
            for column in row + 1..order {
                let (above, below) = (&matrix[(row, column)], &matrix[(column, row)]);
                if above.mirrors(below) {
                    continue;
                }
                if reciprocal && !above.is_zero() && !below.is_zero() {
                    return Err(ComparisonError::NotReciprocal { row, column });
                }
                (matrix[(row, column)], matrix[(column, row)]) =
                    (above.plus(&below.conj()), below.plus(&above.conj()));
            }
        }
        if matrix.row(0).iter().any(Radical::is_zero)
            && let groups @ [_, _, ..] = &linked_groups(&matrix, order)[..]
        {
            return Err(ComparisonError::Disconnected { groups: groups.to_vec() });
        }
        Ok(Self { labels: numbers(order), matrix })
    }

    /// The same judgments with these names for the alternatives.
    ///
    /// # Errors
    /// The wrong number of labels, or a repeated one.
    pub fn with_labels(
        self,
        labels: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, ComparisonError> {
        let labels: Vec<String> = labels.into_iter().map(Into::into).collect();
        let (found, expected) = (labels.len(), self.labels.len());
        if found != expected {
            return Err(ComparisonError::LabelCount { found, expected });
        }
        let mut seen = HashSet::new();
        if let Some(label) = labels.iter().find(|label| !seen.insert(*label)) {
            return Err(ComparisonError::RepeatedLabel { label: label.clone() });
        }
        Ok(Self { labels: labels.into(), ..self })
    }

    /// The names of the alternatives, in the order of the rows.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// The judgments.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The labels and the judgments, without a copy of the latter.
    #[doc(hidden)]
    pub fn into_parts(self) -> (Vec<String>, Matrix) {
        (self.labels.into_owned(), self.matrix)
    }

    /// Whether this is the [`matrix`](Self::matrix) of some comparisons.
    #[doc(hidden)]
    pub fn could_hold(matrix: &Matrix) -> bool {
        let is_complete = |i: usize, j: usize| {
            let (above, below) = (&matrix[(i, j)], &matrix[(j, i)]);
            above.mirrors(below) || !below.is_zero() && *above > below.conj()
        };
        matrix.order().is_ok_and(|order| {
            (0..order).all(|i| matrix[(i, i)].is_one() && (i + 1..order).all(|j| is_complete(i, j)))
                && linked_groups(matrix, order).len() == 1
        })
    }
}

/// "1", "2", …; small matrices come in bulk, and share theirs.
fn numbers(count: usize) -> Cow<'static, [String]> {
    fn up_to(count: usize) -> Vec<String> {
        (1..=count).map(|number| number.to_string()).collect()
    }
    static FIRST: LazyLock<Vec<String>> = LazyLock::new(|| up_to(32));
    FIRST.get(..count).map_or_else(|| up_to(count).into(), Cow::Borrowed)
}

fn linked_groups(matrix: &Matrix, order: usize) -> Vec<Vec<usize>> {
    let mut groups = Vec::new();
    let mut outside: Vec<usize> = (0..order).collect();
    while !outside.is_empty() {
        let mut group = vec![outside.remove(0)];
        let mut visited = 0;
        while let Some(&member) = group.get(visited) {
            group.extend(outside.extract_if(.., |other| !matrix[(member, *other)].is_zero()));
            visited += 1;
        }
        group.sort_unstable();
        groups.push(group);
    }
    groups
}

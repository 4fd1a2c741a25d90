//! The tropical permanent, which is the assignment problem.

mod hungarian;

use crate::error::Result;
use hungarian::{Assignment, Log};
use maxtimes_core::{Logs, Matrix, Radical, Semifield};

/// The greatest product a_{1,π(1)}⋯a_{n,π(n)} over the permutations π.
///
/// On logarithms, the Hungarian method finds prices which prove that most entries lie on no best
/// permutation. If many nearly tie, it does so again after an exact rescaling that brings them near
/// one, where logarithms keep more digits. It then runs exactly on the rest. Each run takes O(n³)
/// operations.
///
/// # Errors
/// If the matrix is not square.
///
/// ```
/// use maxtimes_core::Matrix;
///
/// let a: Matrix = "1, 4; 3, 2".parse()?;
/// let permanent = maxtimes_solvers::permanent(&a)?;
/// assert_eq!(permanent.value().to_string(), "12");
/// assert_eq!(permanent.permutation(), Some(&[1, 0][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn permanent<S: Semifield>(a: &Matrix<S>) -> Result<Permanent<S>> {
    let permutation = best_permutation(a, a.order()?);
    let product = |columns: &Vec<usize>| {
        columns.iter().enumerate().fold(S::one(), |product, (i, &j)| product.times(&a[(i, j)]))
    };
    Ok(Permanent { value: permutation.as_ref().map_or_else(S::zero, product), permutation })
}

/// The result of [`permanent`](fn@permanent).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permanent<S = Radical> {
    value: S,
    permutation: Option<Vec<usize>>,
}

impl<S> Permanent<S> {
    /// The greatest product.
    pub fn value(&self) -> &S {
        &self.value
    }

    /// The column of each row in a permutation that attains it; `None` if every product is zero.
    pub fn permutation(&self) -> Option<&[usize]> {
        self.permutation.as_deref()
    }
}

/// For each row, the columns that it may still take.
type Choices = Vec<Vec<usize>>;

fn best_permutation<S: Semifield>(a: &Matrix<S>, order: usize) -> Option<Vec<usize>> {
    let present = |row: &[S]| (0..order).filter(|&j| !row[j].is_zero()).collect();
    let all: Choices = a.rows().map(present).collect();
    let mut choices = contenders(&all, &Logs::of(places(&all).map(|place| &a[place])))?;
    // Without ties there are about two for each row.
    if places(&choices).count() > 3 * order {
        let scales = levelling_scales(a, &choices);
        let scaled = places(&choices).map(|(i, j)| [&a[(i, j)], &scales[i], &scales[order + j]]);
        choices = contenders(&choices, &Logs::near_one(scaled))?;
    }
    let mut arcs = vec![Vec::new(); order];
    places(&choices).for_each(|(i, j)| arcs[i].push((j, a[(i, j)].clone())));
    Some(Assignment::best(&arcs)?.column_of)
}

fn places(choices: &Choices) -> impl Iterator<Item = (usize, usize)> {
    choices.iter().enumerate().flat_map(|(i, columns)| columns.iter().map(move |&j| (i, j)))
}

/// Factors for the rows and then the columns that make a spanning forest of the choices one. They
/// multiply all permutations alike.
fn levelling_scales<S: Semifield>(a: &Matrix<S>, choices: &Choices) -> Vec<S> {
    let order = choices.len();
    let mut links = vec![Vec::new(); 2 * order];
    for (i, j) in places(choices) {
        links[i].push((order + j, &a[(i, j)]));
        links[order + j].push((i, &a[(i, j)]));
    }
    // Breadth first, so that the paths and with them the factors are short.
    let mut scales = vec![S::zero(); 2 * order];
    for root in 0..order {
        if !scales[root].is_zero() {
            continue;
        }
        scales[root] = S::one();
        let mut queue = std::collections::VecDeque::from([root]);
        while let Some(known) = queue.pop_front() {
            for &(next, entry) in &links[known] {
                if scales[next].is_zero() {
                    scales[next] = entry.times(&scales[known]).conj();
                    queue.push_back(next);
                }
            }
        }
    }
    scales
}

/// The choices that a best permutation may use, given their logarithms; `None` if they hold none.
///
/// For any prices, the slacks u_i + v_j - log a_ij along a permutation add up to a constant less
/// the logarithm of its product. Let no true slack be below -δ, and none on the permutation that
/// the floats found be above δ. Those of a best one then add up to at most nδ, so each is at most
/// (2n - 1)δ, and its estimate at most 2nδ.
fn contenders(choices: &Choices, logs: &Logs) -> Option<Choices> {
    let (order, mut arcs) = (choices.len(), vec![Vec::new(); choices.len()]);
    places(choices).zip(logs.values()).for_each(|((i, j), &log)| arcs[i].push((j, Log(log))));
    let Assignment { column_of, row_prices, column_prices, .. } = Assignment::best(&arcs)?;
    let slack =
        |i: usize, &(j, Log(log)): &(usize, Log)| row_prices[i].0 + column_prices[j].0 - log;

    let mut flaw: f64 = 0.0;
    for (i, row) in arcs.iter().enumerate() {
        let flaws = row
            .iter()
            .map(|arc| if arc.0 == column_of[i] { slack(i, arc).abs() } else { -slack(i, arc) });
        flaw = flaws.fold(flaw, f64::max);
    }
    // A slack is rounded twice. The estimate's own share of that is within the table's error.
    let largest =
        row_prices.iter().chain(&column_prices).fold(0.0, |most, it| it.0.abs().max(most));
    let delta = flaw + logs.error() + 4.0 * f64::EPSILON * largest;
    // The third nδ covers the rounding of this bound.
    let most = 3.0 * order as f64 * delta;
    let kept = |(i, row): (usize, &Vec<(usize, Log)>)| {
        row.iter().filter(|arc| slack(i, arc) <= most).map(|arc| arc.0).collect()
    };
    Some(arcs.iter().enumerate().map(kept).collect())
}

//! Greedy shrinking of a failing case: smaller sizes first, then shorter numbers.

use super::{error::AuditError, question::Question};
use crate::check::{ExactMatrix, exact::inside};
use maxtimes_core::{Algebra, Matrix, Semifield};

/// Above this size, a spec's rows and columns are first removed in blocks.
const SMALL: usize = 12;

/// A step towards a simpler case.
#[derive(Clone, Copy)]
enum Reduction {
    /// Removes `count` rows or columns, from `first` on, wherever a shared size counts them:
    /// that `axis`, or else each that is large enough.
    Remove { axis: Option<usize>, first: usize, count: usize },
    /// Changes the given with this index.
    Edit(usize, Edit),
}

#[derive(Clone, Copy)]
enum Edit {
    /// Rescales a node so that its entry against the first is one.
    Rescale(usize),
    /// Changes an entry, and its mirror image in a reciprocal matrix.
    Entry((usize, usize), Change),
}

#[derive(Clone, Copy)]
enum Change {
    One,
    /// To the square root, roughly, which tames extreme magnitudes.
    Root,
    Digits(usize),
}

/// Whether a candidate fails alike; `None` ends the search. It may set the candidate's tags.
pub(super) type Trial<'a> = &'a mut dyn FnMut(&mut Question) -> Result<Option<bool>, AuditError>;

/// Takes steps until none gives a case that `fails`. Each step taken shortens the case's text, so
/// this ends.
pub(super) fn smallest(start: &Question, fails: Trial<'_>) -> Result<Question, AuditError> {
    let (mut best, mut shortest) = (start.clone(), length(start));
    loop {
        let before = shortest;
        for step in steps(&best) {
            let Some(mut candidate) = apply(step, &best) else { continue };
            let length = length(&candidate);
            if length >= shortest {
                continue;
            }
            match fails(&mut candidate)? {
                Some(true) => (best, shortest) = (candidate, length),
                Some(false) => {}
                None => return Ok(best),
            }
        }
        if shortest == before {
            return Ok(best);
        }
    }
}

fn length(case: &Question) -> usize {
    case.givens.iter().map(|given| given.exact.to_string().len()).sum()
}

/// The value of each shared size.
fn sizes(case: &Question) -> Vec<usize> {
    let mut sizes = Vec::new();
    for given in &case.givens {
        for (axis, size) in given.axes.into_iter().zip(<[usize; 2]>::from(given.exact.shape())) {
            let Some(axis) = axis else { continue };
            sizes.resize(sizes.len().max(axis + 1), 1);
            sizes[axis] = size;
        }
    }
    sizes
}

fn steps(case: &Question) -> Vec<Reduction> {
    let (sizes, mut steps) = (sizes(case), Vec::new());
    let largest = sizes.iter().copied().max().unwrap_or(1);
    let blocks = if largest > SMALL && !case.is_rating { (largest - 1).ilog2() } else { 0 };
    for count in (0..=blocks).rev().map(|power| 1 << power) {
        // Some faults show only while two sizes are equal.
        let together = (sizes.len() > 1).then_some((None, largest));
        for (axis, size) in (0..).map(Some).zip(sizes.iter().copied()).chain(together) {
            let firsts = (0..size).step_by(count).rev();
            steps.extend(firsts.map(|first| Reduction::Remove { axis, first, count }));
        }
    }
    for (index, given) in case.givens.iter().enumerate() {
        let (rows, columns) = given.exact.shape();
        if rows * columns > SMALL.pow(3) && !case.is_rating {
            continue;
        } else if rows == columns && given.axes[0] == given.axes[1] {
            steps.extend((1..rows).map(|node| Reduction::Edit(index, Edit::Rescale(node))));
        }
        let digits = [1, 2, 4, 7, 10].map(Change::Digits);
        for change in [Change::One, Change::Root].into_iter().chain(digits) {
            let edit =
                |at| Reduction::Edit(index, Edit::Entry((at / columns, at % columns), change));
            steps.extend((0..rows * columns).map(edit));
        }
    }
    steps
}

/// `None` if the step does not fit the case, which earlier steps may have made smaller.
fn apply(step: Reduction, case: &Question) -> Option<Question> {
    let algebra = case.algebra();
    match step {
        Reduction::Remove { axis, first, count } => {
            let sizes = sizes(case);
            let loses = |own: usize| {
                axis.is_none_or(|axis| axis == own)
                    && first + count <= sizes[own]
                    && count < sizes[own]
            };
            let mut simpler = (0..sizes.len()).any(loses).then(|| case.clone())?;
            for given in &mut simpler.givens {
                let counts = given.axes.map(|own| if own.is_some_and(loses) { count } else { 0 });
                given.exact = inside!(&given.exact, a => without(a, first, counts, algebra));
            }
            Some(simpler)
        }
        Reduction::Edit(index, edit) => {
            let exact = inside!(&case.givens[index].exact, a => edited(a, edit, algebra))?;
            let mut simpler = case.clone();
            simpler.givens[index].exact = exact;
            Some(simpler)
        }
    }
}

fn without<S: Semifield>(
    a: &Matrix<S>,
    first: usize,
    counts: [usize; 2],
    algebra: Algebra,
) -> ExactMatrix {
    let kept = |i: usize, side: usize| if i < first { i } else { i + counts[side] };
    let (rows, columns) = (a.shape().0 - counts[0], a.shape().1 - counts[1]);
    ExactMatrix::new(
        Matrix::from_fn(rows, columns, |i, j| a[(kept(i, 0), kept(j, 1))].clone()),
        algebra,
    )
}

fn edited<S: Semifield>(a: &Matrix<S>, edit: Edit, algebra: Algebra) -> Option<ExactMatrix> {
    let (rows, columns) = a.shape();
    let present = |(i, j): (usize, usize)| {
        (i < rows && j < columns).then(|| &a[(i, j)]).filter(|x| !x.is_zero())
    };
    let simpler = match edit {
        Edit::Rescale(k) => {
            let (factor, one) = (present((0, k))?, S::one());
            let unit = |i| if i == k { factor } else { &one };
            Matrix::from_fn(rows, columns, |i, j| a[(i, j)].times(unit(i)).over(unit(j)))
        }
        Edit::Entry((i, j), change) => {
            let entry = present((i, j))?;
            let value = match change {
                Change::One => S::one(),
                Change::Root => entry.root(2).to_significant(1).parse().ok()?,
                Change::Digits(digits) => entry.to_significant(digits).parse().ok()?,
            };
            // Each pair is tried once, from the side of its larger entry.
            let mirrored = is_reciprocal(a);
            if value == *entry || mirrored && *entry <= S::one() {
                return None;
            }
            let mut simpler = a.clone();
            if mirrored {
                simpler[(j, i)] = value.conj();
            }
            simpler[(i, j)] = value;
            simpler
        }
    };
    Some(ExactMatrix::new(simpler, algebra))
}

pub(super) fn is_reciprocal<S: Semifield>(a: &Matrix<S>) -> bool {
    a.order().is_ok_and(|n| (0..n).all(|i| a[(i, i)].is_one())) && *a == a.conj()
}

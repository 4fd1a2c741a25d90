//! The families of matrices that a rating's cases are drawn from, written once for both semifields.

use super::features;
use crate::{
    audit::{
        draw::{Draw, power_of_ten},
        tag::Tag,
    },
    check::{Precision, gauge::is_additive},
};
use maxtimes_core::{Matrix, Semifield};

pub(super) struct Recipe<S> {
    pub(super) tag: Tag,
    pub(super) smallest: usize,
    pub(super) draw: fn(&mut Draw) -> Matrix<S>,
}

/// A family's place in this list seeds it, so new ones go at the end.
pub(super) fn all<S: Semifield>() -> Vec<Recipe<S>> {
    let family = |tag, smallest, draw| Recipe { tag, smallest, draw };
    vec![
        family(Tag::Irrational, 3, irrational),
        family(Tag::Decimal, 3, decimal),
        family(Tag::CycleLength, 3, cycle_length),
        family(Tag::SeveralClasses, 6, several_classes),
        family(Tag::TiedArgmax, 5, tied_argmax),
        family(Tag::NearTie, 6, |draw| nudged(several_classes(draw), draw)),
        family(Tag::NearTie, 3, |draw| nudged(consistent(draw), draw)),
        family(Tag::NearTie, 5, |draw| nudged(tied_argmax(draw), draw)),
        family(Tag::Extreme, 3, extreme),
        family(Tag::Consistent, 3, consistent),
        family(Tag::Ones, 3, ones),
        family(Tag::Missing, 3, missing),
        family(Tag::Tiny, 1, tiny),
        family(Tag::NonReciprocal, 1, non_reciprocal),
        family(Tag::Reducible, 2, reducible),
    ]
}

const ANY_SIZE: usize = usize::MAX;

fn set_pair<S: Semifield>(a: &mut Matrix<S>, (i, j): (usize, usize), value: S) {
    a[(j, i)] = value.conj();
    a[(i, j)] = value;
}

fn reciprocal<S: Semifield>(n: usize, mut entry: impl FnMut(usize, usize) -> S) -> Matrix<S> {
    let mut a = Matrix::identity(n);
    for i in 0..n {
        (i + 1..n).for_each(|j| set_pair(&mut a, (i, j), entry(i, j)));
    }
    a
}

/// Draws until the matrix has a feature that a fair share of the draws have.
fn with_feature<S: Semifield>(tag: Tag, mut draw: impl FnMut() -> Matrix<S>) -> Matrix<S> {
    loop {
        let a = draw();
        if features::of(&a).is_ok_and(|tags| tags.contains(&tag)) {
            return a;
        }
    }
}

/// Renumbers the alternatives and gives each its own unit. Every cycle keeps its weight, but the
/// largest entries no longer give the critical one away.
fn disguised<S: Semifield>(a: &Matrix<S>, draw: &mut Draw) -> Matrix<S> {
    let n = a.shape().0;
    let order = draw.permutation(n);
    let units: Vec<S> = (0..n).map(|_| draw.above_one(0, 8, 0)).collect();
    Matrix::from_fn(n, n, |i, j| a[(order[i], order[j])].times(&units[i]).over(&units[j]))
}

fn irrational<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    with_feature(Tag::Irrational, || reciprocal(draw.size(3, ANY_SIZE), |_, _| draw.judgment()))
}

/// The ratios of hidden scores, with noise, to four digits.
fn decimal<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    let n = draw.size(3, ANY_SIZE);
    let hidden: Vec<S> = (0..n).map(|_| draw.above_one(0, 600, 2)).collect();
    reciprocal(n, |i, j| {
        let noisy = hidden[i].over(&hidden[j]).times(&draw.around_one(0, 500, 3));
        noisy.to_significant(4).parse().unwrap_or(noisy)
    })
}

/// Light entries, and disjoint cycles with these heavy weights, which are thus the critical ones.
fn planted<S: Semifield>(n: usize, cycles: &[Vec<S>], draw: &mut Draw) -> Matrix<S> {
    let mut a = reciprocal(n, |_, _| draw.around_one(1, 10, 1));
    let mut start = 0;
    for weights in cycles {
        for (i, weight) in weights.iter().enumerate() {
            set_pair(&mut a, (start + i, start + (i + 1) % weights.len()), weight.clone());
        }
        start += weights.len();
    }
    disguised(&a, draw)
}

fn heavy<S: Semifield>(length: usize, draw: &mut Draw) -> Vec<S> {
    (0..length).map(|_| draw.above_one(7, 8, 0)).collect()
}

fn cycle_length<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    let length = 3 + draw.round % (draw.max_size - 2);
    let n = if draw.one_in(2) { length } else { draw.size(length, ANY_SIZE) };
    planted(n, &[heavy(length, draw)], draw)
}

/// Equal triads, whose mean is seldom rational, or cycles of any lengths with one weight.
fn several_classes<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    let n = draw.size(6, ANY_SIZE);
    let triad: Vec<S> = heavy(3, draw);
    let cycles = if draw.one_in(2) {
        vec![triad; draw.between(2, n / 3)]
    } else {
        let first = draw.between(3, n - 3);
        [first, draw.between(3, n - first)].map(|length| vec![triad[0].clone(); length]).into()
    };
    planted(n, &cycles, draw)
}

/// Few distinct values make ties likely.
fn tied_argmax<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    with_feature(Tag::TiedArgmax, || {
        let step: S = draw.above_one(1, 2, 0);
        let values = [S::one(), step.clone(), step.clone(), step.times(&step)];
        reciprocal(draw.size(5, 7), |_, _| {
            let value = values[draw.between(0, 3)].clone();
            draw.either_way(value)
        })
    })
}

/// Breaks the ties of `a`, moving pairs by one or two steps of a size that changes each round.
fn nudged<S: Semifield>(a: Matrix<S>, draw: &mut Draw) -> Matrix<S> {
    const PLACES: [usize; 13] = [3, 6, 16, 4, 9, 20, 5, 12, 17, 7, 14, 8, 15];
    let places = PLACES[draw.round % PLACES.len()];
    reciprocal(a.shape().0, |i, j| a[(i, j)].times(&draw.around_one(1, 2, places)))
}

/// In max-times, entries whose products overflow, or ordinary judgments in wildly different units;
/// in max-plus, ordinary judgments magnified or shrunk. With entries between 1/M and M, the star
/// lies between 1/M² and M², so every right answer is a normal float.
fn extreme<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    let n = draw.size(3, 6);
    let reach = if draw.precision == Precision::Single { 15 } else { 120 };
    let alternate = draw.round % 2 == 1;
    if is_additive::<S>() {
        let factor = power_of_ten(draw.between(6, reach.min(30)));
        let factor = if alternate { factor.recip() } else { factor };
        return reciprocal(n, |_, _| {
            let value = draw.around_one::<S>(1, 80, 1).to_rational().unwrap_or_default();
            S::from_rational(&(value * &factor)).unwrap_or_else(S::one)
        });
    }
    let power = |exponent| S::from_rational(&power_of_ten(exponent)).unwrap_or_else(S::one);
    let units: Vec<S> = (0..n).map(|_| power(draw.between(0, reach))).collect();
    reciprocal(n, |i, j| {
        let size = if alternate {
            units[i].over(&units[j])
        } else {
            let size = power(draw.between(reach * 9 / 10, reach));
            draw.either_way(size)
        };
        size.times(&draw.judgment())
    })
}

fn consistent<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    let n = draw.size(3, ANY_SIZE);
    let scores: Vec<S> = (0..n).map(|_| draw.above_one(0, 80, 1)).collect();
    reciprocal(n, |i, j| scores[i].over(&scores[j]))
}

fn ones<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    with_feature(Tag::Ones, || {
        let n = draw.size(3, ANY_SIZE);
        reciprocal(n, |_, _| if draw.one_in(3) { draw.judgment() } else { S::one() })
    })
}

/// A chain or a tree links the alternatives; the other pairs are compared rarely or often.
fn missing<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    with_feature(Tag::Missing, || {
        let (n, chain) = (draw.size(3, ANY_SIZE), draw.one_in(2));
        let parents: Vec<_> =
            (1..n).map(|j| if chain { j - 1 } else { draw.between(0, j - 1) }).collect();
        let rarity = draw.between(2, 2 * n);
        let a = reciprocal(n, |i, j| {
            if parents[j - 1] == i || draw.one_in(rarity) { draw.judgment() } else { S::zero() }
        });
        disguised(&a, draw)
    })
}

fn tiny<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    let n = if draw.round == 0 { 1 } else { draw.max_size.min(2) };
    reciprocal(n, |_, _| draw.around_one(0, 80, 1))
}

/// A ring through all nodes and some other arcs. By turns a loop is critical, a 2-cycle is, every
/// entry is below one, or nothing is arranged.
fn non_reciprocal<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    with_feature(Tag::NonReciprocal, || {
        let (n, rarity) = (draw.size(1, ANY_SIZE), draw.between(1, 3));
        let mut a = Matrix::from_fn(n, n, |i, j| {
            if j == (i + 1) % n || draw.one_in(rarity) { draw.judgment() } else { S::zero() }
        });
        let large: S = draw.above_one(10, 20, 0);
        match draw.round % 4 {
            0 => a[(0, 0)] = large,
            1 => (a[(0, n - 1)], a[(n - 1, 0)]) = (draw.above_one(10, 20, 0), large),
            2 => a = a.scale(&large.conj()),
            _ => {}
        }
        disguised(&a, draw)
    })
}

/// No arc leads from the last nodes back to the first ones, and some node has a loop.
fn reducible<S: Semifield>(draw: &mut Draw) -> Matrix<S> {
    let n = draw.size(2, ANY_SIZE);
    let (border, looped) = (draw.between(1, n - 1), draw.between(0, n - 1));
    let a = Matrix::from_fn(n, n, |i, j| {
        let present = (i, j) == (looped, looped) || (i < border || j >= border) && draw.one_in(2);
        if present { draw.judgment() } else { S::zero() }
    });
    disguised(&a, draw)
}

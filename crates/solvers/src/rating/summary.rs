//! The part of a rating that has O(n) entries.

use crate::{
    star::{Closure, Place, Resolver},
    term::Term,
};
use maxtimes_core::{Logs, Semifield, Vector};
use std::cmp::Ordering::{Greater, Less};

#[derive(Clone, Debug)]
pub(super) struct Summary<S> {
    pub(super) ranges: Vec<(S, S)>,
    pub(super) least_contrast: S,
    pub(super) least_scores: Vector<S>,
    pub(super) most_contrast: S,
    pub(super) most_scores: Vector<S>,
    /// The classes (of s, of k) of the least entries b_sk.
    pub(super) lowest_places: Vec<Place>,
    /// The classes whose top node's column is a minimal most differentiating vector.
    pub(super) minimal_classes: Vec<usize>,
}

impl<S: Semifield> Summary<S> {
    /// A column's greatest entry is in the row of a top node, and a row's least entry in the column
    /// of one, so the star between the classes is enough.
    pub(super) fn of(closure: &Closure<S>) -> Self {
        let mut resolver = Resolver::new(closure);
        let all = 0..closure.classes.len();
        let [rows, columns] = closure.contenders();
        let along = |c: usize| columns[c].iter().map(move |&d| (c, d));
        let greatest = |d: usize| resolver.extreme(Greater, rows[d].iter().map(|&c| (c, d))).0;
        let highest: Vec<Term<S>> =
            all.clone().map(greatest).map(|greatest| Term::one().over(&greatest)).collect();
        let least = |c: usize| resolver.extreme(Less, along(c)).0;
        let lowest: Vec<Term<S>> = all.clone().map(least).collect();
        let [least_scores, low_scores] = [highest, lowest].map(|tops| {
            let score = |(offset, &class): (&Term<S>, &usize)| {
                closure.divisor.evaluate(&offset.times(&tops[class]))
            };
            closure.offsets.iter().zip(&closure.class_of).map(score).collect::<Vector<S>>()
        });
        let [least_contrast, most_contrast] =
            [&least_scores, &low_scores].map(|x| smallest(x).conj());

        let floor = most_contrast.conj();
        let mut lowest_places = Vec::new();
        for (c, members) in closure.classes.iter().enumerate() {
            if members.iter().any(|&i| low_scores[i] == floor) {
                lowest_places.extend(resolver.extreme(Less, along(c)).1);
            }
        }
        let minimal_classes = minimal_columns(closure, &mut resolver, &lowest_places);
        let first = lexicographically_greatest(&mut resolver, all.end, minimal_classes.clone());
        Self {
            ranges: low_scores.iter().cloned().zip(least_scores.iter().cloned()).collect(),
            most_scores: resolver.column(closure.tops[first]),
            least_contrast,
            least_scores,
            most_contrast,
            lowest_places,
            minimal_classes,
        }
    }
}

/// Comparing pair by pair would estimate each logarithm several times.
fn smallest<S: Semifield>(scores: &[S]) -> &S {
    let logs = Logs::of(scores);
    let bound = logs.values().iter().fold(f64::MAX, |low, log| low.min(*log)) + 2.0 * logs.error();
    let close = scores.iter().zip(logs.values()).filter(|(_, log)| **log <= bound);
    close.map(|(score, _)| score).min().expect("a rating has scores")
}

/// A vector of contrast Δ with top score x_k = 1 and lowest score x_s has b_sk = 1/Δ, and lies above
/// column k, which has that contrast too. Among such columns, k lies above l exactly when b_lk ≥ 1.
fn minimal_columns<S: Semifield>(
    closure: &Closure<S>,
    resolver: &mut Resolver<'_, S>,
    lowest_places: &[Place],
) -> Vec<usize> {
    let mut columns: Vec<usize> = lowest_places.iter().map(|&(_, k)| k).collect();
    columns.sort_unstable();
    columns.dedup();
    let mut lies_above =
        |k: usize, l: usize| k != l && resolver.reaches_one(closure.tops[l], closure.tops[k]);
    columns.iter().copied().filter(|&k| !columns.iter().any(|&l| lies_above(k, l))).collect()
}

/// Rows of one class are collinear, and classes are in the order of their first rows.
fn lexicographically_greatest<S: Semifield>(
    resolver: &mut Resolver<'_, S>,
    classes: usize,
    mut columns: Vec<usize>,
) -> usize {
    for row in 0..classes {
        if columns.len() > 1 {
            let (_, best) = resolver.extreme(Greater, columns.iter().map(|&d| (row, d)));
            columns = best.into_iter().map(|(_, d)| d).collect();
        }
    }
    columns[0]
}

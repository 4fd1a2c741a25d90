//! Reads the tags of a spec's case off its givens.

use crate::{
    audit::{question::Given, tag::Tag},
    claims::spec::kind::unreachable_pair,
};
use maxtimes_core::Algebra;

/// The tags that can be read off; the others say how a case was drawn.
pub(super) fn of(givens: &[Given]) -> Vec<Tag> {
    let each: Vec<_> = givens.iter().map(of_one).collect();
    let has = |tag: &Tag| match tag {
        Tag::Negative | Tag::Positive => each.iter().all(|tags| tags.contains(tag)),
        _ => each.iter().any(|tags| tags.contains(tag)),
    };
    Tag::ALL.iter().copied().filter(has).collect()
}

fn of_one(Given { exact, dimensions, axes, .. }: &Given) -> Vec<Tag> {
    let ((rows, columns), zeros, doubles) = (exact.shape(), exact.zeros(), exact.doubles());
    let one = f64::from(exact.algebra() == Algebra::MaxTimes);
    let is_square = *dimensions == 2 && rows == columns && axes[0] == axes[1];
    let present =
        || doubles.iter().zip(&zeros).filter(|(_, zero)| !**zero).map(|(entry, _)| *entry);
    let on_diagonal = |at: usize| is_square && at / columns == at % columns;
    let zero_row = zeros.chunks(columns).any(|row| row.iter().all(|zero| *zero));
    let zero_column = (0..columns).any(|j| zeros.iter().skip(j).step_by(columns).all(|zero| *zero));
    let features = [
        (
            Tag::Ones,
            doubles.iter().enumerate().any(|(at, entry)| *entry == one && !on_diagonal(at)),
        ),
        (Tag::Missing, zeros.contains(&true)),
        (
            Tag::Tiny,
            axes.iter().zip([rows, columns]).any(|(axis, size)| axis.is_some() && size <= 2),
        ),
        (Tag::Reducible, is_square && unreachable_pair(&zeros, rows).is_some()),
        (Tag::ZeroLine, zero_row || zero_column),
        (Tag::Negative, present().next().is_some() && present().all(|entry| entry < one)),
        (Tag::Positive, present().next().is_some() && present().all(|entry| entry > one)),
        (Tag::Rectangular, *dimensions == 2 && rows != columns),
    ];
    features.into_iter().filter_map(|(tag, present)| present.then_some(tag)).collect()
}

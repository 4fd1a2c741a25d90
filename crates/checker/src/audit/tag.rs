//! The features of a case, each of which exposes a mistake.

use serde::{Serialize, Serializer};
use std::fmt;

/// A feature of a case. It displays and serialises as its [`name`](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Tag {
    /// λ is irrational; in max-plus, it is not a double.
    Irrational,
    /// One planted critical cycle, whose length goes from 3 to the largest size in turn.
    CycleLength,
    /// The critical cycles form several classes.
    SeveralClasses,
    /// There are several minimal most differentiating vectors.
    TiedArgmax,
    /// A tie is broken by a margin between 1e-3 and 1e-20.
    NearTie,
    /// Very large or very small entries.
    Extreme,
    /// Every cycle weighs one.
    Consistent,
    /// An entry off the diagonal is one, whose logarithm is 0.
    Ones,
    /// An entry is the semifield's zero.
    Missing,
    /// n is 1 or 2.
    Tiny,
    /// Noisy judgments with several decimal places.
    Decimal,
    /// Not a reciprocal matrix. In max-times, such cases are drawn only if this tag is chosen.
    NonReciprocal,
    /// Not strongly connected. For a rating, such cases are drawn only if this tag is chosen.
    Reducible,
    /// A whole row or column is the semifield's zero. This and the tags below are drawn for specs.
    ZeroLine,
    /// Every number is negative; in max-times, below 1.
    Negative,
    /// Every number is positive; in max-times, above 1.
    Positive,
    /// Few distinct values, so that many terms tie exactly.
    Tie,
    /// A matrix is not square.
    Rectangular,
    /// The sizes are just around a power of two from 8 to 256.
    Tile,
}

impl Tag {
    /// Every tag.
    pub const ALL: &[Self] = &[
        Self::Irrational,
        Self::CycleLength,
        Self::SeveralClasses,
        Self::TiedArgmax,
        Self::NearTie,
        Self::Extreme,
        Self::Consistent,
        Self::Ones,
        Self::Missing,
        Self::Tiny,
        Self::Decimal,
        Self::NonReciprocal,
        Self::Reducible,
        Self::ZeroLine,
        Self::Negative,
        Self::Positive,
        Self::Tie,
        Self::Rectangular,
        Self::Tile,
    ];

    /// The word for it in flags and JSON, such as `near-tie`.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// The mistake that it exposes, in a few words.
    pub fn exposes(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Irrational => ("irrational", "taking a rounded λ as exact"),
            Self::CycleLength => ("cycle-length", "stopping before the longest cycle or path"),
            Self::SeveralClasses => ("several-classes", "assuming one critical cycle"),
            Self::TiedArgmax => ("tied-argmax", "mixing the results of tied maxima"),
            Self::NearTie => ("near-tie", "a coarse epsilon"),
            Self::Extreme => ("extreme", "overflow, underflow, absolute epsilons"),
            Self::Consistent => ("consistent", "failing when every cycle is critical"),
            Self::Ones => ("ones", "taking a weight of 0 (log 1) for no arc"),
            Self::Missing => ("missing", "taking a missing entry for a value"),
            Self::Tiny => ("tiny", "assuming n ≥ 3"),
            Self::Decimal => ("decimal", "relying on whole numbers"),
            Self::NonReciprocal => ("non-reciprocal", "ignoring loops, 2-cycles or a small λ"),
            Self::Reducible => ("reducible", "assuming that every node reaches every other"),
            Self::ZeroLine => ("zero-line", "a sum with no terms; inf - inf"),
            Self::Negative => ("negative", "starting a maximum at 0; mishandling signs"),
            Self::Positive => ("positive", "starting a minimum at 0"),
            Self::Tie => ("tie", "assuming one best term"),
            Self::Rectangular => ("rectangular", "mixing up sizes or strides"),
            Self::Tile => ("tile", "losing the remainder of a blocked loop"),
        }
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Serialize for Tag {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.serialize_str(self.name())
    }
}

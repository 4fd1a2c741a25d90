//! The scores of a record. Most stand in it several times, and their text is worked out once.

use super::Rating;
use maxtimes_core::{Notation, Semifield};
use serde::{Serialize, Serializer};
use std::cell::OnceCell;

pub(super) struct Scores<'a, S> {
    rating: &'a Rating<S>,
    /// The two ends of each range.
    texts: Vec<[OnceCell<String>; 2]>,
    notation: Notation,
}

pub(super) struct Score<'a, S> {
    value: &'a S,
    text: Option<&'a OnceCell<String>>,
    notation: Notation,
}

impl<'a, S: Semifield> Scores<'a, S> {
    pub(super) fn of(rating: &'a Rating<S>, notation: Notation) -> Self {
        Self { rating, texts: vec![Default::default(); rating.ranges().len()], notation }
    }

    pub(super) fn lowest(&self) -> impl Iterator<Item = Score<'_, S>> {
        self.scores(self.rating.ranges().iter().map(|(low, _)| low))
    }

    pub(super) fn highest(&self) -> impl Iterator<Item = Score<'_, S>> {
        self.scores(self.rating.least_scores().iter())
    }

    pub(super) fn most(&self) -> impl Iterator<Item = Score<'_, S>> {
        self.scores(self.rating.most_scores().iter())
    }

    fn scores(&self, values: impl Iterator<Item = &'a S>) -> impl Iterator<Item = Score<'_, S>> {
        values.zip(self.rating.ranges()).zip(&self.texts).map(|((value, (low, high)), texts)| {
            let text = [high, low].iter().position(|end| *end == value).map(|end| &texts[end]);
            Score { value, text, notation: self.notation }
        })
    }
}

impl<S: Semifield> Serialize for Score<'_, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        match self.text.filter(|_| self.notation == Notation::Exact) {
            Some(text) => serializer.serialize_str(text.get_or_init(|| self.value.to_string())),
            None => self.notation.scalar(self.value).serialize(serializer),
        }
    }
}

//! Which cases to draw.

use super::{
    draw::Draw,
    error::AuditError,
    question::{Given, Question},
    tag::Tag,
};
use crate::check::Precision;

/// A recipe for cases. The same recipe gives the same cases on every platform, and a longer suite
/// starts with the cases of a shorter one.
///
/// The default is 200 cases of at most 12 alternatives, from seed 0, for `f64`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suite {
    cases: usize,
    seed: u64,
    pub(super) max_size: usize,
    pub(super) precision: Precision,
    pub(super) chosen: Vec<Tag>,
    pub(super) skipped: Vec<Tag>,
}

impl Default for Suite {
    fn default() -> Self {
        let (chosen, skipped) = (Vec::new(), Vec::new());
        Self { cases: 200, seed: 0, max_size: 12, precision: Precision::Double, chosen, skipped }
    }
}

/// After this many rounds in a row with only skipped cases, no other is expected.
const BARREN_ROUNDS: usize = 100;

impl Suite {
    /// Draws this many cases.
    #[must_use]
    pub fn with_cases(self, cases: usize) -> Self {
        Self { cases, ..self }
    }

    /// Draws from this seed.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Draws matrices of at most this order. Families that need more are left out.
    #[must_use]
    pub fn with_max_size(self, max_size: usize) -> Self {
        Self { max_size, ..self }
    }

    /// Keeps the entries and the right answers within the range of this float type.
    #[must_use]
    pub fn with_precision(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// Draws only from the families of these tags; with none, from the default ones.
    #[must_use]
    pub fn with_tags(self, tags: impl IntoIterator<Item = Tag>) -> Self {
        Self { chosen: tags.into_iter().collect(), ..self }
    }

    /// Leaves out every case that has one of these tags, whatever its family, in shrinking too.
    #[must_use]
    pub fn without_tags(self, tags: impl IntoIterator<Item = Tag>) -> Self {
        Self { skipped: tags.into_iter().collect(), ..self }
    }

    /// Whether the families of this tag are drawn from.
    pub(super) fn wants(&self, tag: Tag, by_default: bool) -> bool {
        let chosen = if self.chosen.is_empty() { by_default } else { self.chosen.contains(&tag) };
        chosen && !self.skipped.contains(&tag)
    }

    /// Takes cases from each family in turn. A family is its tag and the key that seeds it.
    pub(super) fn draw(
        &self,
        families: &[(usize, Tag)],
        is_rating: bool,
        make: Maker<'_>,
    ) -> Result<Vec<Question>, AuditError> {
        let mut cases = Vec::new();
        let (mut round, mut last_fruitful) = (0, 0);
        while self.cases > 0 && round - last_fruitful < BARREN_ROUNDS {
            for &(key, tag) in families {
                let mut draw =
                    Draw::new([self.seed, key as u64], round, self.max_size, self.precision);
                let Some((givens, mut tags)) = make(key, &mut draw)? else { continue };
                tags.retain(|other| *other != tag);
                tags.insert(0, tag);
                if tags.iter().any(|tag| self.skipped.contains(tag)) {
                    continue;
                }
                cases.push(Question { id: cases.len() + 1, tags, givens, is_rating });
                if cases.len() == self.cases {
                    return Ok(cases);
                }
                last_fruitful = round;
            }
            round += 1;
        }
        Err(AuditError::NoCases)
    }
}

/// Draws the givens of a case, with their features, from the family with this key; `None` if they
/// make no fair question.
type Maker<'a> =
    &'a mut dyn FnMut(usize, &mut Draw) -> Result<Option<(Vec<Given>, Vec<Tag>)>, AuditError>;

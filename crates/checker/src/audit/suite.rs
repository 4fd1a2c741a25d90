//! Which cases to draw.

use super::{AuditError, Case, Program, Summary, Tag, draw::Draw, families, run};
use crate::check::{Options, Precision};
use maxtimes_core::Semifield;

/// A recipe for cases. The same recipe gives the same cases on every platform, and a longer suite
/// starts with the cases of a shorter one.
///
/// The default is 200 cases of at most 12 alternatives, from seed 0, for `f64`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suite {
    cases: usize,
    seed: u64,
    max_size: usize,
    precision: Precision,
    chosen: Vec<Tag>,
    skipped: Vec<Tag>,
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

    /// The cases, taken from each family in turn.
    ///
    /// ```
    /// use maxtimes_checker::audit::{Suite, Tag};
    /// use maxtimes_core::MaxPlus;
    ///
    /// let cases = Suite::default().with_tags([Tag::Missing]).with_cases(5).cases::<MaxPlus>()?;
    /// assert!(cases.iter().all(|case| case.doubles().concat().contains(&f64::NEG_INFINITY)));
    /// # Ok::<(), maxtimes_checker::audit::AuditError>(())
    /// ```
    ///
    /// # Errors
    /// If the tags and the size leave no cases to draw.
    pub fn cases<S: Semifield>(&self) -> Result<Vec<Case<S>>, AuditError> {
        let wanted = |tag: Tag| match self.chosen.as_slice() {
            _ if self.skipped.contains(&tag) => false,
            [] => tag.is_default::<S>(),
            chosen => chosen.contains(&tag),
        };
        let mut families: Vec<_> = (0..).zip(families::all::<S>()).collect();
        families.retain(|(_, family)| wanted(family.tag) && family.smallest <= self.max_size);
        let mut cases = Vec::new();
        let (mut round, mut last_fruitful) = (0, 0);
        while self.cases > 0 && round - last_fruitful < BARREN_ROUNDS {
            for (key, family) in &families {
                let mut draw = Draw::new([self.seed, *key], round, self.max_size, self.precision);
                let matrix = (family.draw)(&mut draw);
                let mut tags = Tag::of(&matrix)?;
                tags.retain(|tag| *tag != family.tag);
                tags.insert(0, family.tag);
                if tags.iter().any(|tag| self.skipped.contains(tag)) {
                    continue;
                }
                cases.push(Case { id: cases.len() + 1, tags, matrix });
                if cases.len() == self.cases {
                    return Ok(cases);
                }
                last_fruitful = round;
            }
            round += 1;
        }
        Err(AuditError::NoCases)
    }

    /// Puts the cases to `program`, judges whichever keys it returns, and shrinks the first failure
    /// of each kind. Any [`Fault`](super::Fault) but a reported error ends the cases early.
    ///
    /// # Errors
    /// An empty suite or a bad tolerance.
    pub fn audit<S: Semifield>(
        &self,
        program: &mut impl Program<S>,
        options: &Options,
    ) -> Result<Summary<S>, AuditError> {
        run::audit(&self.cases()?, program, options, &self.skipped)
    }
}

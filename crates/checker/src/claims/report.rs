//! What checking a file or evaluating an expression found.

use super::value::{Record, Value};
use maxtimes_core::{Algebra, MaxPlus, Notation, Radical};
use serde::{Serialize, Serializer, ser::SerializeMap};

/// The verdicts on one file, of which there is at least one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Report {
    pub(super) algebra: &'static str,
    #[serde(rename = "claims")]
    pub(super) verdicts: Vec<Verdict>,
    #[serde(skip)]
    pub(super) notes: Vec<String>,
}

impl Report {
    /// One verdict for each claim and erratum, in the order of the file.
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// Whether every claim is true and every erratum false.
    pub fn passed(&self) -> bool {
        self.verdicts.iter().all(Verdict::passed)
    }

    /// What was left out or may have been meant otherwise, in the source and in the data files
    /// that it read. Show it to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// The verdict on one claim or erratum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub(super) line: usize,
    pub(super) title: String,
    pub(super) erratum: bool,
    pub(super) discrepancy: Option<Discrepancy>,
}

impl Verdict {
    /// The line on which the statement starts, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The statement's title, or the start of its text if it has none.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Whether the statement is recorded as false.
    pub fn is_erratum(&self) -> bool {
        self.erratum
    }

    /// Why the statement is false; `None` if it is true.
    pub fn discrepancy(&self) -> Option<&Discrepancy> {
        self.discrepancy.as_ref()
    }

    /// Whether this is a true claim or a false erratum.
    pub fn passed(&self) -> bool {
        self.erratum == self.discrepancy.is_some()
    }
}

impl Serialize for Verdict {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("line", &self.line)?;
        map.serialize_entry("kind", if self.erratum { "erratum" } else { "claim" })?;
        map.serialize_entry("title", &self.title)?;
        map.serialize_entry("holds", &self.discrepancy.is_none())?;
        map.serialize_entry("verdict", if self.passed() { "pass" } else { "fail" })?;
        if let Some(discrepancy) = &self.discrepancy {
            map.serialize_entry("discrepancy", discrepancy)?;
        }
        map.end()
    }
}

/// Why a condition is false, in words for people: the wording may change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Discrepancy {
    pub(super) summary: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) exact: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) claimed: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) slip: Option<String>,
}

impl Discrepancy {
    pub(super) fn new(summary: impl Into<String>) -> Self {
        Self { summary: summary.into(), exact: None, claimed: None, slip: None }
    }

    /// One line that names the number, entry, vector or member that differs.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The whole computed matrix or set, if it is small enough to show.
    pub fn exact(&self) -> Option<&str> {
        self.exact.as_deref()
    }

    /// The whole claimed matrix or set, if it is small enough to show.
    pub fn claimed(&self) -> Option<&str> {
        self.claimed.as_deref()
    }

    /// A common mistake that would explain the difference.
    pub fn slip(&self) -> Option<&str> {
        self.slip.as_deref()
    }
}

/// The result of [`evaluate`](super::evaluate).
#[derive(Clone, Debug)]
pub struct Evaluation<S = Radical> {
    pub(super) value: Value<S>,
    pub(super) discrepancy: Option<Discrepancy>,
    pub(super) notes: Vec<String>,
}

impl<S> Evaluation<S> {
    /// The expression's exact value.
    pub fn value(&self) -> &Value<S> {
        &self.value
    }

    /// If the expression is a false condition, why it is false.
    pub fn discrepancy(&self) -> Option<&Discrepancy> {
        self.discrepancy.as_ref()
    }

    /// What was left out or may have been meant otherwise, in the source and in the data files
    /// that it read. Show it to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// The result of [`evaluate_any`](super::evaluate_any).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyEvaluation {
    /// In max-times.
    MaxTimes(Evaluation<Radical>),
    /// In max-plus.
    MaxPlus(Evaluation<MaxPlus>),
    /// In min-plus, whose numbers are held negated; see [`Algebra`].
    MinPlus(Evaluation<MaxPlus>),
}

impl AnyEvaluation {
    /// The algebra of the value.
    pub fn algebra(&self) -> Algebra {
        match self {
            Self::MaxTimes(_) => Algebra::MaxTimes,
            Self::MaxPlus(_) => Algebra::MaxPlus,
            Self::MinPlus(_) => Algebra::MinPlus,
        }
    }

    /// The value's [`text`](Value::text).
    pub fn text(&self, notation: Notation) -> String {
        let notation = notation.in_algebra(self.algebra());
        match self {
            Self::MaxTimes(it) => it.value.text(notation),
            Self::MaxPlus(it) | Self::MinPlus(it) => it.value.text(notation),
        }
    }

    /// The value's [`record`](Value::record).
    pub fn record(&self, notation: Notation) -> impl Serialize {
        #[derive(Serialize)]
        #[serde(untagged)]
        enum AnyRecord<'a> {
            Radicals(Record<'a, Radical>),
            Rationals(Record<'a, MaxPlus>),
        }
        let notation = notation.in_algebra(self.algebra());
        match self {
            Self::MaxTimes(it) => AnyRecord::Radicals(Record::of(&it.value, notation)),
            Self::MaxPlus(it) | Self::MinPlus(it) => {
                AnyRecord::Rationals(Record::of(&it.value, notation))
            }
        }
    }

    /// As [`Evaluation::discrepancy`].
    pub fn discrepancy(&self) -> Option<&Discrepancy> {
        match self {
            Self::MaxTimes(it) => it.discrepancy(),
            Self::MaxPlus(it) | Self::MinPlus(it) => it.discrepancy(),
        }
    }

    /// As [`Evaluation::notes`].
    pub fn notes(&self) -> &[String] {
        match self {
            Self::MaxTimes(it) => it.notes(),
            Self::MaxPlus(it) | Self::MinPlus(it) => it.notes(),
        }
    }
}

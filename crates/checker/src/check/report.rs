//! The verdicts and measurements of a check, and their JSON form.

use super::{answer::Key, options::Options};
use maxtimes_core::Algebra;
use serde::{Serialize, Serializer, ser::SerializeMap};

/// The verdict on an answer, with one [`Finding`] for each of its parts.
///
/// It displays as a few lines for people, and serialises as the object of `maxtimes check --json`.
#[derive(Clone, Debug)]
#[must_use = "a wrong answer is a report that has not passed"]
pub struct Report {
    pub(crate) algebra: Algebra,
    pub(crate) options: Options,
    pub(crate) findings: Vec<Finding>,
}

impl Report {
    /// Whether every part is within the tolerance.
    pub fn passed(&self) -> bool {
        self.findings.iter().all(Finding::passed)
    }

    /// The tolerance and the precision that were applied.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The findings, in the order of [`Key`] or of the spec.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The finding on one part, if the answer had it.
    pub fn finding(&self, key: Key) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.key == key)
    }
}

impl Serialize for Report {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("format", "maxtimes/check/1")?;
        object.serialize_entry("verdict", verdict(self.passed()))?;
        object.serialize_entry("algebra", self.algebra.name())?;
        object.serialize_entry("precision", self.options.precision().name())?;
        object.serialize_entry("tolerance", &self.options.tolerance())?;
        for finding in &self.findings {
            object.serialize_entry(finding.name(), finding)?;
        }
        object.end()
    }
}

fn verdict(passed: bool) -> &'static str {
    if passed { "pass" } else { "fail" }
}

/// The verdict on one part of an answer. It is decided exactly; the errors are then rounded.
#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    #[serde(skip)]
    pub(crate) key: Key,
    #[serde(skip)]
    pub(crate) name: Option<String>,
    #[serde(rename = "verdict", serialize_with = "write_verdict")]
    pub(crate) passed: bool,
    pub(crate) deviation: Real,
    #[serde(flatten)]
    pub(crate) detail: Detail,
    #[serde(rename = "looks_like", skip_serializing_if = "Vec::is_empty")]
    pub(crate) mixups: Vec<Mixup>,
    /// In max-plus, the magnitude that the worst error was divided by.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) magnitude: Option<f64>,
    /// Whether it fails by no more than the rounding of its printed digits.
    #[serde(skip)]
    pub(crate) too_few_digits: bool,
}

fn write_verdict<W: Serializer>(passed: &bool, serializer: W) -> Result<W::Ok, W::Error> {
    serializer.serialize_str(verdict(*passed))
}

impl Finding {
    pub(crate) fn new(key: Key, passed: bool, deviation: f64, detail: Detail) -> Self {
        Self {
            key,
            name: None,
            passed,
            deviation: Real(deviation),
            detail,
            mixups: Vec::new(),
            magnitude: None,
            too_few_digits: false,
        }
    }

    pub(crate) fn invalid(key: Key, cause: String) -> Self {
        Self::new(key, false, f64::INFINITY, Detail::Invalid { cause })
    }

    /// The part that was judged.
    pub fn key(&self) -> Key {
        self.key
    }

    /// The name of that part.
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or(self.key.name())
    }

    /// Whether it is within the tolerance.
    pub fn passed(&self) -> bool {
        self.passed
    }

    /// The error that was compared with the tolerance; infinite if none could be measured.
    pub fn deviation(&self) -> f64 {
        self.deviation.0
    }

    /// The error of λ, or of the star's worst entry, in units of the float spacing.
    pub fn ulps(&self) -> Option<f64> {
        if let Detail::Entry(entry) = &self.detail { Some(entry.ulps.0) } else { None }
    }

    /// Whether some of the generators could be left out, which is not a failure.
    pub fn has_warning(&self) -> bool {
        let Detail::Generators(set) = &self.detail else { return false };
        !set.duplicates.is_empty() || !set.redundant.is_empty()
    }
}

/// Another question, to which a wrong answer is the right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Mixup {
    Transposed,
    PrincipalEigenvector,
    RowGeometricMean,
    Transpose,
    ColumnMajor,
    MaxTimes,
    MaxPlus,
    MinPlus,
    LargeNumberForZero,
}

/// Indices in these count from 1, as they are only ever shown.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub(crate) enum Detail {
    Invalid { cause: String },
    Remark { remark: String },
    Entry(EntryError),
    Vector(VectorError),
    Generators(GeneratorsError),
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct EntryError {
    pub(crate) ulps: Real,
    pub(crate) relative_error: Real,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) row: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) column: Option<usize>,
    pub(crate) given: Real,
    pub(crate) exact: String,
    pub(crate) rounded: Real,
    /// In max-plus, whether the value has no magnitude of its own.
    #[serde(skip)]
    pub(crate) of_zeros: bool,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct VectorError {
    pub(crate) excess: Real,
    pub(crate) distance: Real,
    pub(crate) optimal: bool,
    pub(crate) nearest: Vec<Real>,
    pub(crate) misranked: Vec<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) contrast: Option<Contrast>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Contrast {
    pub(crate) given: Real,
    pub(crate) exact: String,
    pub(crate) rounded: Real,
    pub(crate) relative_error: Real,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct GeneratorsError {
    pub(crate) distance: Real,
    pub(crate) coverage: Real,
    pub(crate) given: usize,
    pub(crate) needed: usize,
    pub(crate) not_optimal: Vec<usize>,
    pub(crate) missing: Vec<Vec<Real>>,
    pub(crate) duplicates: Vec<[usize; 2]>,
    pub(crate) redundant: Vec<usize>,
}

/// A double that serialises as core's float notation does: as a string if it is infinite.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Real(pub(crate) f64);

impl Serialize for Real {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        if self.0.is_finite() {
            self.0.serialize(serializer)
        } else {
            serializer.collect_str(&self.0)
        }
    }
}

//! Findings as people read them.

use super::{
    answer::Key,
    report::{Detail, EntryError, Finding, GeneratorsError, Mixup, Real, Report, VectorError},
};
use maxtimes_core::{MaxPlus, Semifield};
use std::fmt;

/// Longer lists are cut short; the JSON form has them whole.
const SHOWN_ITEMS: usize = 5;
const SHOWN_ENTRIES: usize = 12;

const TOO_FEW_DIGITS: &str =
    "rounding to the digits given can explain this; print all 17 digits, or widen the tolerance";

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for finding in &self.findings {
            let verdict = if finding.passed { "pass" } else { "FAIL" };
            writeln!(f, "{}: {verdict}: {}", finding.name(), finding.describe(&[]).join("\n  "))?;
        }
        write!(f, "tolerance {}", self.options.tolerance_text())
    }
}

impl Finding {
    /// What was measured, as one or more lines. Alternatives beyond `labels` go by their numbers.
    pub fn describe(&self, labels: &[String]) -> Vec<String> {
        let mut lines = match &self.detail {
            Detail::Invalid { cause } | Detail::Remark { remark: cause } => vec![cause.clone()],
            Detail::Entry(entry) => entry.lines(self.deviation, self.magnitude),
            Detail::Vector(vector) => vector.lines(self.key, labels),
            Detail::Generators(set) => set.lines(),
        };
        if let (Key::Spec, false, Detail::Entry(entry)) = (self.key, self.passed, &self.detail) {
            lines.extend(entry.exactly(self.magnitude));
        }
        lines.extend(self.mixups.iter().map(|mixup| {
            let suspect = match mixup {
                Mixup::Transposed => "the answer for the transposed matrix",
                Mixup::PrincipalEigenvector => "the principal eigenvector of ordinary algebra",
                Mixup::RowGeometricMean => "the row geometric means",
                Mixup::Transpose => "the transpose of the right answer",
                Mixup::ColumnMajor => "the answer for the givens read in column-major order",
                Mixup::MaxTimes => "the answer in max-times",
                Mixup::MaxPlus => "the answer in max-plus",
                Mixup::MinPlus => "the answer in min-plus",
                Mixup::LargeNumberForZero => "a finite number standing in for the algebra's zero",
            };
            format!("this looks like {suspect}")
        }));
        if self.too_few_digits {
            lines.push(TOO_FEW_DIGITS.to_owned());
        }
        lines
    }
}

impl EntryError {
    /// The exact value and the ULPs, where the first line does not give them.
    fn exactly(&self, magnitude: Option<f64>) -> Option<String> {
        const LONGEST: usize = 60;
        let is_new = self.exact.len() <= LONGEST && self.exact.parse() != Ok(self.rounded.0);
        let exact = is_new.then(|| format!("the exact value is {}", self.exact));
        let has_ulps = magnitude > Some(self.rounded.0.abs()) && self.rounded.0 != 0.0;
        let parts: Vec<_> =
            exact.into_iter().chain(has_ulps.then(|| format!("{} ULP", self.ulps))).collect();
        (!parts.is_empty()).then(|| parts.join("; "))
    }

    fn lines(&self, deviation: Real, magnitude: Option<f64>) -> Vec<String> {
        let place = match (self.row, self.column) {
            _ if deviation.0 == 0.0 => String::new(),
            (Some(i), Some(j)) => format!("worst at row {i}, column {j}: "),
            (Some(i), None) => format!("worst at entry {i}: "),
            _ => String::new(),
        };
        let (given, rounded) = (self.given.0, self.rounded.0);
        let errors = format!("{} ULP, relative error {}", self.ulps, self.relative_error);
        vec![match deviation.0 {
            0.0 if self.ulps.0 == 0.0 => "exact".to_owned(),
            _ if self.of_zeros => format!("{place}{given:?} for {rounded:?}, a sum of zeros alone"),
            _ if magnitude > Some(rounded.abs()) => format!(
                "{place}{given:?} for {rounded:?}, off by {deviation} of the magnitude {}",
                Real(magnitude.unwrap_or_default())
            ),
            _ if given == rounded => format!("{place}{given:?}, the nearest double; {errors}"),
            _ => format!("{place}{given:?} for {rounded:?}; {errors}"),
        }]
    }
}

impl VectorError {
    fn lines(&self, key: Key, labels: &[String]) -> Vec<String> {
        let state = if self.optimal { "optimal" } else { "not optimal" };
        let mut lines =
            vec![format!("{state}: distance {}, excess {}", self.distance, self.excess)];
        if let Some(contrast) = &self.contrast {
            let (given, right) = (digits(contrast.given, 6), digits(contrast.rounded, 6));
            let error = contrast.relative_error;
            lines.push(format!(
                "contrast {given}, the {key} possible is {right}; relative error {error}"
            ));
        }
        if !self.optimal {
            lines.push(format!("nearest optimal vector {}", tuple(&self.nearest, 6)));
        }
        let name = |i: usize| labels.get(i - 1).cloned().unwrap_or_else(|| i.to_string());
        let pair = |&[i, j]: &[usize; 2]| format!("{} above {}", name(j), name(i));
        if !self.misranked.is_empty() {
            let pairs = listed(&self.misranked, SHOWN_ITEMS, pair);
            lines.push(format!("ranks {pairs}, which no optimal vector does"));
        }
        lines
    }
}

impl GeneratorsError {
    fn lines(&self) -> Vec<String> {
        let Self { distance, coverage, given, needed, .. } = self;
        let (vectors, generators) = (count(*given, "vector"), count(*needed, "generator"));
        let repeat = |[k, first]: &[usize; 2]| format!("vector {k} repeats vector {first}");
        let numbered = |k: &usize| format!("vector {k}");
        let remarks = [
            ("not optimal:", listed(&self.not_optimal, SHOWN_ITEMS, numbered)),
            ("missing:", listed(&self.missing, 2, |generator| tuple(generator, 6))),
            ("warning:", listed(&self.duplicates, SHOWN_ITEMS, repeat)),
            ("warning: optimal but not needed:", listed(&self.redundant, SHOWN_ITEMS, numbered)),
        ];
        let remarks = remarks.into_iter().filter(|(_, items)| !items.is_empty());
        std::iter::once(format!(
            "{vectors} for {generators}: distance {distance}, coverage {coverage}"
        ))
        .chain(remarks.map(|(heading, items)| format!("{heading} {items}")))
        .collect()
    }
}

/// An error, to three digits.
impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&digits(*self, 3))
    }
}

fn digits(Real(value): Real, significant: usize) -> String {
    MaxPlus::from_f64(value).map_or_else(|| value.to_string(), |exact| brief(&exact, significant))
}

/// At most this many significant digits, without trailing zeros.
pub(crate) fn brief<S: Semifield>(value: &S, significant: usize) -> String {
    let text = value.to_significant(significant);
    let end = text.find('e').unwrap_or(text.len());
    let zeros = text.find('.').map_or(end, |point| {
        text[..end].rfind(|digit| digit != '0').map_or(end, |last| last + usize::from(last > point))
    });
    [&text[..zeros], &text[end..]].concat()
}

pub(crate) fn tuple(entries: &[Real], significant: usize) -> String {
    format!(
        "({})",
        listed(entries, SHOWN_ENTRIES, |entry| if significant < 17 {
            digits(*entry, significant)
        } else {
            format!("{:?}", entry.0)
        })
    )
}

fn listed<T>(items: &[T], most: usize, show: impl Fn(&T) -> String) -> String {
    let shown = items.iter().take(most).map(show).collect::<Vec<_>>().join(", ");
    if items.len() > most { format!("{shown} and {} more", items.len() - most) } else { shown }
}

pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

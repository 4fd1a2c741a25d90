//! A rating with what was asked for beside it, as a record, a text and a page.

use crate::{
    csv, html,
    rating::{RatingReport, classical},
    section::{self, Section},
};
use maxtimes_core::{Limits, Matrix, Notation};
use maxtimes_solvers::{
    Rating, SolveError,
    classical::{Classical, RandomIndex},
};
use serde::Serialize;

pub struct Rated {
    rating: Rating,
    is_classical: bool,
    /// `None` unless they were asked for and every pair is compared.
    figures: Option<Classical>,
}

/// Where a matrix stands in its file.
#[derive(Clone, Debug, Serialize)]
pub struct Source<'a> {
    pub sheet: Option<&'a str>,
    pub range: String,
    pub name: Option<&'a str>,
}

#[derive(Serialize)]
struct RatedRecord<'a, B, F, C> {
    #[serde(flatten)]
    brief: Option<B>,
    #[serde(flatten)]
    full: Option<F>,
    #[serde(skip_serializing_if = "Option::is_none")]
    classical: Option<Option<C>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<&'a Source<'a>>,
}

impl Rated {
    /// A random index asks for the classical figures. They are those of `typed`, if the judgments
    /// were not reciprocal.
    pub(crate) fn new(
        rating: Rating,
        typed: Option<&Matrix>,
        random_index: Option<&RandomIndex>,
        limits: &Limits,
    ) -> Result<Self, SolveError> {
        rating.check_bits(limits)?;
        let typed = typed.unwrap_or(rating.matrix());
        let figures = match random_index.map(|index| Classical::of(typed, index, limits)) {
            Some(Err(SolveError::Incomplete { .. })) => None,
            figures => figures.transpose()?,
        };
        Ok(Self { rating, is_classical: random_index.is_some(), figures })
    }

    pub fn rating(&self) -> &Rating {
        &self.rating
    }

    pub fn figures(&self) -> Option<&Classical> {
        self.figures.as_ref()
    }

    /// Why classical figures that were asked for are missing.
    pub fn note(&self) -> Option<&'static str> {
        (self.is_classical && self.figures.is_none()).then_some(
            "the classical figures need a complete matrix, and this one has missing pairs",
        )
    }

    /// The rating's record, with `classical` if it was asked for and `source` if there is one.
    pub fn record<'a>(
        &'a self,
        notation: Notation,
        is_full: bool,
        source: Option<&'a Source<'a>>,
        limits: &'a Limits,
    ) -> Result<impl Serialize, SolveError> {
        let figures = self.figures.as_ref().map(|figures| figures.record(limits)).transpose()?;
        Ok(RatedRecord {
            brief: (!is_full).then(|| self.rating.record(notation)),
            full: is_full.then(|| self.rating.full_record(notation, limits)).transpose()?,
            classical: self.is_classical.then_some(figures),
            source,
        })
    }

    /// Its part of a table for a spreadsheet.
    pub fn rows(
        &self,
        source: Option<&Source>,
        limits: &Limits,
    ) -> Result<Vec<csv::Row>, SolveError> {
        csv::rows(&self.rating, self.figures(), source, limits)
    }

    /// The report for a terminal, with its styles.
    pub fn text(&self, limits: &Limits) -> Result<String, SolveError> {
        let report = RatingReport::new(&self.rating);
        Ok(section::text(&report.sections_with(self.classical(&report, limits)?)))
    }

    pub fn page(&self, title: &str, limits: &Limits) -> Result<String, SolveError> {
        let report = RatingReport::new(&self.rating);
        Ok(html::page(title, &html::rating_sections(&report, self.classical(&report, limits)?)))
    }

    fn classical(
        &self,
        report: &RatingReport,
        limits: &Limits,
    ) -> Result<Option<Section>, SolveError> {
        self.is_classical.then(|| classical::section(report, self.figures(), limits)).transpose()
    }
}

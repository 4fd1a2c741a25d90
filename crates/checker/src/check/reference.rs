//! The exact results for one matrix, which every part of an answer is measured against.

use super::{
    Answer, CheckError, Finding, Key, Options, Report, digits, entries, gauge::Gauge, generators,
    vector,
};
use maxtimes_core::{Matrix, Semifield};
use maxtimes_solvers::{self as solvers, Rating, SolveError};
use std::cell::OnceCell;

pub(crate) struct Reference<'a, S> {
    pub(super) matrix: &'a Matrix<S>,
    pub(super) gauge: Gauge<S>,
    pub(crate) lambda: S,
    star: OnceCell<Matrix<S>>,
}

impl<'a, S: Semifield> Reference<'a, S> {
    pub(crate) fn new(matrix: &'a Matrix<S>, options: &Options) -> Result<Self, CheckError> {
        let radius = solvers::radius(matrix)?;
        let gauge = Gauge::new(matrix, radius.critical_arcs(), options)?;
        Ok(Self { matrix, gauge, lambda: radius.value().clone(), star: OnceCell::new() })
    }

    /// B = (A/λ)*, built on first use.
    pub(crate) fn star(&self) -> Result<&Matrix<S>, CheckError> {
        if let Some(star) = self.star.get() {
            return Ok(star);
        }
        if self.lambda.is_zero() {
            return Err(CheckError::NoCycle);
        }
        let star = match Rating::of(self.matrix) {
            Ok(rating) => rating.star().clone(),
            Err(SolveError::Reducible { .. }) => {
                solvers::star(&self.matrix.scale(&self.lambda.conj()))?
            }
            Err(error) => return Err(error.into()),
        };
        Ok(self.star.get_or_init(|| star))
    }

    /// δ = max b_ij. Every optimal x has x_i/x_j ≥ b_ij, and (1ᵀB)⁻ has no larger ratio; neither
    /// step needs B to be free of zeros.
    pub(crate) fn least_contrast(&self) -> Result<S, CheckError> {
        Ok(self.star()?.entries().iter().max().map_or_else(S::one, S::clone))
    }

    /// Δ = 1/min b_ij, as x_j/x_i ≤ 1/b_ij with equality in column j of B.
    pub(crate) fn most_contrast(&self) -> Result<S, CheckError> {
        let smallest = self.star()?.entries().iter().min().filter(|entry| !entry.is_zero());
        smallest.map(S::conj).ok_or(CheckError::UnboundedContrast)
    }

    /// Judges those of `keys` that the answer has.
    pub(crate) fn judge(
        &self,
        answer: &Answer,
        keys: impl Iterator<Item = Key>,
    ) -> Result<Report, CheckError> {
        let mut findings: Vec<Finding> =
            keys.filter_map(|key| self.finding(answer, key)).collect::<Result<_, _>>()?;
        for finding in findings.iter_mut().filter(|f| !f.passed && f.mixups.is_empty()) {
            finding.too_few_digits = digits::explain(finding, answer, &self.gauge);
        }
        Ok(Report { algebra: S::NAME, options: self.gauge.options, findings })
    }

    fn finding(&self, answer: &Answer, key: Key) -> Option<Result<Finding, CheckError>> {
        Some(match key {
            Key::Lambda => Ok(entries::lambda(self, answer.lambda?)),
            Key::Star => entries::star(self, answer.star.as_ref()?),
            Key::Scores => vector::judge(self, key, answer.scores.as_ref()?),
            Key::Least => vector::judge(self, key, answer.least.as_ref()?),
            Key::Most => vector::judge(self, key, answer.most.as_ref()?),
            Key::Generators => generators::judge(self, answer.generators.as_ref()?),
        })
    }
}

//! Values that are held between bounds, as callers get them.

use super::reals::Reals;
use maxtimes_core::{Limits, Notation};
use maxtimes_solvers::{SolveError, classical::Real};
use serde_json::Value as Json;

/// A scalar, vector or matrix with an entry that is not known to be a radical, such as a Perron
/// root. Its text and its record hold correctly rounded numbers.
#[derive(Clone, Debug)]
pub struct Enclosed {
    reals: Reals,
    doubles: Vec<f64>,
    decimals: Vec<String>,
}

impl Enclosed {
    /// The significant digits of [`decimals`](Self::decimals).
    #[doc(hidden)]
    pub const DIGITS: usize = 20;

    /// Rounds every entry now, so that showing the value cannot fail.
    pub(super) fn new(reals: Reals, limits: &Limits) -> Result<Self, SolveError> {
        let (mut doubles, mut decimals) = (Vec::new(), Vec::new());
        for entry in reals.entries() {
            decimals.push(entry.to_significant(Self::DIGITS, limits)?);
            doubles.push(entry.to_f64(limits)?);
        }
        Ok(Self { reals, doubles, decimals })
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        self.reals.shape()
    }

    /// The entries, row by row. Each can be narrowed at will.
    pub fn entries(&self) -> &[Real] {
        self.reals.entries()
    }

    /// The nearest double to each entry.
    pub fn doubles(&self) -> &[f64] {
        &self.doubles
    }

    /// The nearest decimal to each entry.
    pub fn decimals(&self) -> &[String] {
        &self.decimals
    }

    pub(super) fn entry_text(&self, (i, j): (usize, usize), notation: Notation) -> String {
        let index = i * self.shape().1 + j;
        if notation.is_float() {
            format!("{:?}", self.doubles[index])
        } else {
            self.decimals[index].clone()
        }
    }

    /// The `kind` and the `value` of its record.
    pub(super) fn record(&self, notation: Notation) -> (&'static str, Json) {
        let entry = |index: usize| match self.doubles[index] {
            _ if !notation.is_float() => Json::from(self.decimals[index].as_str()),
            finite if finite.is_finite() => finite.into(),
            infinite => infinite.to_string().into(),
        };
        match self.shape() {
            (1, 1) => ("scalar", entry(0)),
            (rows, 1) => ("vector", (0..rows).map(entry).collect()),
            (rows, columns) => {
                let row = |i| (i * columns..(i + 1) * columns).map(entry).collect::<Json>();
                ("matrix", (0..rows).map(row).collect())
            }
        }
    }
}

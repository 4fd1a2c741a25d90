//! What every stage knows about the reading in hand.

use crate::{
    address::{Area, split_sheet},
    error::{Result, refusal},
    message::{Message, MessageKind, Remedy},
    names::are_alike,
    options::Options,
    wording::{counted, quoted},
};
use maxtimes_core::{Algebra, Limit, Limits};
use std::fmt;

/// What the caller wants, which decides between readings that the file leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Comparisons,
    /// Bounds on this many alternatives.
    Bounds(usize),
    Matrix,
    Vector,
}

pub(crate) struct Context<'o> {
    pub(crate) options: &'o Options,
    pub(crate) purpose: Purpose,
    /// Whether doubles are wanted rather than exact numbers.
    pub(crate) floats: bool,
    /// The algebra of a plain matrix or vector, if it is known.
    pub(crate) algebra: Option<Algebra>,
    /// Whether the caller takes any number of matrices.
    pub(crate) wants_each: bool,
    /// Whether this is a survey's row, in which every pair has one cell at most.
    pub(crate) is_survey: bool,
    /// Whether this is a part of a problem file, which names its sheets itself.
    pub(crate) in_problem: bool,
    /// The sheet to read if none is asked for and the workbook has one of this name.
    pub(crate) namesake: Option<&'o str>,
    /// The name of the sheet that was read.
    pub(crate) sheet: Option<String>,
    /// The title of the matrix that was read.
    pub(crate) title: Option<String>,
    pub(crate) notes: Vec<Message>,
}

impl<'o> Context<'o> {
    pub(crate) fn new(options: &'o Options, purpose: Purpose) -> Self {
        let namesake = matches!(purpose, Purpose::Bounds(_)).then_some("bounds");
        Self {
            options,
            purpose,
            floats: false,
            algebra: None,
            wants_each: false,
            is_survey: false,
            in_problem: false,
            namesake,
            sheet: None,
            title: None,
            notes: Vec::new(),
        }
    }

    /// The same context without its notes, for a reading that may be dropped or is one of many.
    pub(crate) fn fork(&self) -> Self {
        Self { sheet: None, title: None, notes: Vec::new(), ..*self }
    }

    /// The cells that the range names.
    pub(crate) fn area(&self) -> Result<Option<Area>> {
        let Some(range) = &self.options.range else { return Ok(None) };
        let error = || {
            refusal!(Format, "the range {} is not of the form B3:E6 or Sheet!B3:E6", quoted(range))
        };
        Area::parse(split_sheet(range).1).map(Some).ok_or_else(error)
    }

    /// The sheet that is asked for, by itself or in the range.
    pub(crate) fn wanted_sheet(&self) -> Result<Option<String>> {
        let in_range = self.options.range.as_ref().and_then(|range| split_sheet(range).0);
        match (in_range, &self.options.sheet) {
            (Some(first), Some(second)) if !are_alike(&first, second) => {
                let error = refusal!(
                    Ambiguous,
                    "the range names the sheet {}, not {}",
                    quoted(&first),
                    quoted(second)
                );
                Err(error.advising("leave out {}", &[Remedy::Sheet]))
            }
            (in_range, sheet) => Ok(in_range.or(sheet.clone())),
        }
    }

    pub(crate) fn limits(&self) -> &'o Limits {
        &self.options.limits
    }

    /// Whether rows and columns stand for the same alternatives.
    pub(crate) fn has_alternatives(&self) -> bool {
        matches!(self.purpose, Purpose::Comparisons | Purpose::Bounds(_))
    }

    pub(crate) fn check_size(&self, rows_or_columns: usize) -> Result<()> {
        Ok(self.limits().check(Limit::Alternatives, rows_or_columns)?)
    }

    /// The same check before names, titles and totals have been told from the values.
    pub(crate) fn check_rough_size(&self, rows_or_columns: usize) -> Result<()> {
        const MARGIN: usize = 64;
        self.check_size(rows_or_columns.saturating_sub(MARGIN))
    }

    /// Notes something that was reinterpreted.
    pub(crate) fn note(&mut self, text: impl fmt::Display) -> &mut Message {
        self.notes.push_mut(Message::new(MessageKind::Reinterpreted, text.to_string()))
    }

    pub(crate) fn left_out(&mut self, what: impl fmt::Display) -> &mut Message {
        self.notes.push_mut(Message::new(MessageKind::LeftOut, format!("left out {what}")))
    }

    /// Notes this many things as left out, unless there are none.
    pub(crate) fn left_out_some(&mut self, count: usize, noun: &str, rest: &str) {
        if count > 0 {
            self.left_out(counted(count, noun) + rest);
        }
    }
}

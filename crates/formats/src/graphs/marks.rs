//! Decimal marks in a list of arcs.

use crate::{
    cell::remove_marks,
    error::{Result, refusal},
    message::Remedy,
    options::DecimalMark,
    wording::quoted,
};

/// The decimal marks of a list that is read only once: each number is read as it shows itself, and
/// all must agree in the end.
#[derive(Default)]
pub(super) struct Marks {
    given: Option<DecimalMark>,
    /// The first number that was read with a decimal point, with a comma, and with a comma that
    /// might as well group thousands.
    point: Option<String>,
    comma: Option<String>,
    open: Option<String>,
}

impl Marks {
    pub(super) fn new(given: Option<DecimalMark>) -> Self {
        Self { given, ..Self::default() }
    }

    pub(super) fn of(&mut self, cell: &str) -> DecimalMark {
        let fits = |mark| remove_marks(cell, mark).is_some();
        let (mark, witness) = match self.given {
            Some(mark) => return mark,
            None if !cell.bytes().any(|byte| matches!(byte, b'.' | b',')) => {
                return DecimalMark::Point;
            }
            None if !cell.contains(',') || !fits(DecimalMark::Comma) => {
                (DecimalMark::Point, &mut self.point)
            }
            None if fits(DecimalMark::Point) => (DecimalMark::Comma, &mut self.open),
            None => (DecimalMark::Comma, &mut self.comma),
        };
        witness.get_or_insert_with(|| quoted(cell));
        mark
    }

    pub(super) fn check(&self) -> Result<()> {
        let error = match (&self.point, &self.comma, &self.open) {
            (Some(point), Some(comma), _) => {
                refusal!(Ambiguous, "{point} has a decimal point but {comma} a decimal comma")
            }
            (_, None, Some(open)) => {
                refusal!(Ambiguous, "the mark in {open} may start decimals or group thousands")
            }
            _ => return Ok(()),
        };
        let marks = [DecimalMark::Point, DecimalMark::Comma].map(Some).map(Remedy::Decimal);
        Err(error.advising("give {} or {}", &marks))
    }
}

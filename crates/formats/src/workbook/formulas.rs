//! The formulas that need no saved result: arithmetic on numbers and on other cells.

use super::sheet::Sheet;
use crate::{address::parse_cell, address::split_sheet, rounding::shortened_fraction};
use maxtimes_core::{BigRational, Limit, Limits, MaxPlus, Semifield};
use num_traits::{ToPrimitive, Zero};
use std::collections::{BTreeMap, HashMap};

/// A sheet's index, a row and a column.
type Place = (usize, usize, usize);

const LONGEST_FORMULA: usize = 256;
const DEEPEST: usize = 64;
const MOST_BITS: usize = 1024;

/// Works out the formulas that have no saved result, and the quotients of numbers, whose saved
/// results are rounded. Any other formula without a result keeps its text, and so is no number.
///
/// Programs that calculate nothing save 0 for each formula. So a 0 counts as a result only if the
/// workbook shows other results, and does not say that it `is_uncalculated`.
pub(super) fn work_out(sheets: &mut [Sheet], is_uncalculated: bool) {
    let has_results = sheets.iter().any(|sheet| {
        let mut saved = sheet.formulas.iter().filter(|formula| formula.is_saved);
        saved.any(|formula| sheet.cell(formula.row, formula.column) != "0")
    });
    let mut pending = BTreeMap::new();
    for (index, sheet) in sheets.iter_mut().enumerate() {
        for formula in std::mem::take(&mut sheet.formulas) {
            let (row, column, text) = (formula.row, formula.column, formula.text);
            let is_placeholder =
                (is_uncalculated || !has_results) && sheet.cell(row, column) == "0";
            if is_placeholder {
                sheet.replace(row, column, &format!("={text}"));
            }
            let is_quotient = text.contains('/') && !text.contains(char::is_alphabetic);
            if (is_placeholder || is_quotient || !formula.is_saved)
                && !sheet.cell(row, column).is_empty()
            {
                pending.insert((index, row, column), text);
            }
        }
    }
    let names = sheets.iter().map(|sheet| sheet.tab.name.to_lowercase()).zip(0..).collect();
    let mut book = Calculator { sheets, names, pending, depth: 0 };
    while let Some((&place, _)) = book.pending.first_key_value() {
        book.settle(place);
    }
}

struct Calculator<'a> {
    sheets: &'a mut [Sheet],
    names: HashMap<String, usize>,
    pending: BTreeMap<Place, String>,
    /// Of brackets and references together.
    depth: usize,
}

enum Stop {
    /// The formula is not of those that are worked out.
    Unknown,
    DivisionByZero,
}

type Value = Result<BigRational, Stop>;

impl Calculator<'_> {
    /// A formula that leads back to its own cell meets its own text there, and stays unknown.
    fn settle(&mut self, place @ (sheet, row, column): Place) {
        let Some(formula) = self.pending.remove(&place) else { return };
        if formula.len() > LONGEST_FORMULA || self.depth > DEEPEST {
            return;
        }
        self.depth += 1;
        let result = self.result(formula.trim().trim_start_matches(['=', '+']), sheet);
        self.depth -= 1;
        let sheet = &mut self.sheets[sheet];
        if let Some(text) = result.filter(|text| sheet.spend(text.len()).is_ok()) {
            sheet.replace(row, column, &text);
        }
    }

    fn result(&mut self, mut formula: &str, sheet: usize) -> Option<String> {
        if let Some(text) = self.referred(formula, sheet) {
            return Some(text);
        }
        match self.expression(&mut formula, sheet, 0) {
            _ if !formula.trim().is_empty() => None,
            Ok(value) => Some(value.to_string()),
            Err(Stop::DivisionByZero) => Some("#DIV/0!".to_owned()),
            Err(Stop::Unknown) => None,
        }
    }

    /// What a reference such as `$C4` or `Costs!C4` gives. An empty cell gives 0.
    fn referred(&mut self, reference: &str, own_sheet: usize) -> Option<String> {
        let (name, cell) = split_sheet(reference);
        let sheet =
            name.map_or(Some(own_sheet), |name| self.names.get(&name.to_lowercase()).copied())?;
        let (row, column) = parse_cell(cell)?;
        self.settle((sheet, row, column));
        let text = self.sheets[sheet].cell(row, column);
        Some(if text.is_empty() { "0" } else { text }.to_owned())
    }

    /// Reads operands while their operators bind at least as tightly as `weakest`.
    fn expression(&mut self, rest: &mut &str, sheet: usize, weakest: u8) -> Value {
        let mut value = self.operand(rest, sheet)?;
        loop {
            let (operator, strength) = match rest.trim_start().chars().next() {
                Some(operator @ ('+' | '-')) => (operator, 0),
                Some(operator @ ('*' | '/')) => (operator, 1),
                Some('^') => ('^', 2),
                _ => return Ok(value),
            };
            if strength < weakest {
                return Ok(value);
            }
            *rest = &rest.trim_start()[1..];
            value = apply(value, operator, self.expression(rest, sheet, strength + 1)?)?;
        }
    }

    /// As in a spreadsheet, a sign binds more tightly than a power.
    fn operand(&mut self, rest: &mut &str, sheet: usize) -> Value {
        let unsigned = rest.trim_start_matches(['+', '-', ' ']);
        let is_negative = rest[..rest.len() - unsigned.len()].matches('-').count() % 2 == 1;
        let value = match unsigned.strip_prefix('(') {
            Some(_) if self.depth > DEEPEST => return Err(Stop::Unknown),
            Some(inside) => {
                *rest = inside;
                self.depth += 1;
                let value = self.expression(rest, sheet, 0);
                self.depth -= 1;
                *rest = rest.trim_start().strip_prefix(')').ok_or(Stop::Unknown)?;
                value?
            }
            None => {
                let mut is_quoted = false;
                let end = unsigned.find(|c| {
                    is_quoted ^= c == '\'';
                    !is_quoted && "+-*/^() ".contains(c)
                });
                let word;
                (word, *rest) = unsigned.split_at(end.unwrap_or(unsigned.len()));
                number(&self.referred(word, sheet).unwrap_or_else(|| word.to_owned()))?
            }
        };
        Ok(if is_negative { -value } else { value })
    }
}

fn number(text: &str) -> Value {
    // A spreadsheet's own arithmetic would turn the double nearest to 1/3 back into 3.
    if let Some((top, bottom)) = shortened_fraction(text).filter(|_| text.len() > 15) {
        return Ok(BigRational::new(top.into(), bottom.into()));
    }
    let limits = Limits::default().with(Limit::Digits, 300).with(Limit::Exponent, 308);
    match MaxPlus::parse(text, &limits).ok().and_then(|value| value.to_rational()) {
        None if text == "#DIV/0!" => Err(Stop::DivisionByZero),
        value => value.ok_or(Stop::Unknown),
    }
}

fn apply(left: BigRational, operator: char, right: BigRational) -> Value {
    let value = match operator {
        '+' => left + right,
        '-' => left - right,
        '*' => left * right,
        '/' if right.is_zero() => return Err(Stop::DivisionByZero),
        '/' => left / right,
        _ => {
            let exponent = right.to_i8().filter(|_| right.is_integer() && !left.is_zero());
            left.pow(exponent.ok_or(Stop::Unknown)?.into())
        }
    };
    let is_small = value.numer().bits() + value.denom().bits() <= MOST_BITS as u64;
    if is_small { Ok(value) } else { Err(Stop::Unknown) }
}

//! Stage 4: the cells of a table as numbers.

mod marks;
mod spelling;

pub(crate) use spelling::{Kind, approximate, is_one, is_whole};

use crate::{
    DecimalMark, Options, ReadError,
    context::{Context, Purpose},
    error::Result,
    grid::{Spot, map_rows},
    table::Table,
    wording::{brief, quoted},
};
use maxtimes_core::{Limit, Limits, Matrix, MaxPlus, NumberError, Radical, Semifield};
use spelling::{Fault, Habit, is_missing, is_plain, respell};
use std::{
    borrow::Cow,
    sync::{
        OnceLock,
        atomic::{AtomicBool, AtomicU8, AtomicUsize, Ordering::Relaxed},
    },
};

pub(crate) struct Numbers<'a> {
    pub(crate) table: &'a Table<'a>,
    options: &'a Options,
    purpose: Purpose,
    /// Found when the first comma is met, so that other tables pay nothing for it.
    mark: OnceLock<Result<DecimalMark>>,
    habits: AtomicU8,
    any_missing: AtomicBool,
    /// The size of the numbers that are far longer than their text, such as 9^999999.
    swollen_bits: AtomicUsize,
}

impl<'a> Numbers<'a> {
    pub(crate) fn new(table: &'a Table<'a>, context: &Context<'a>) -> Self {
        Self {
            table,
            options: context.options,
            purpose: context.purpose,
            mark: OnceLock::new(),
            habits: AtomicU8::new(0),
            any_missing: AtomicBool::new(false),
            swollen_bits: AtomicUsize::new(0),
        }
    }

    /// The table as typed, with the semifield's zero for a missing cell.
    pub(crate) fn matrix<S: Semifield>(&self, context: &mut Context) -> Result<Matrix<S>> {
        let rows = self.rows(S::zero(), |spot| self.exact(spot), context);
        // Which cell passes the sum depends on the threads, so the refusal names none.
        self.check_swelling(0).map_err(|error| error.at("all its numbers together"))?;
        if self.any_missing.load(Relaxed) && !context.has_alternatives() {
            context.note(format_args!("read empty and missing cells as {}", S::zero()));
        }
        Matrix::from_rows(rows?).map_err(ReadError::new)
    }

    pub(crate) fn floats(&self, context: &mut Context) -> Result<Vec<Vec<f64>>> {
        self.rows(f64::NAN, |spot| self.float(spot), context)
    }

    fn rows<T: Clone + Send + Sync>(
        &self,
        absent: T,
        read: impl Fn(Spot) -> Result<T> + Sync,
        context: &mut Context,
    ) -> Result<Vec<Vec<T>>> {
        let rows = map_rows(self.table.height(), |row| {
            let mut values = Vec::with_capacity(self.table.width());
            for (column, spot) in self.table.row(row) {
                if values.len() < column {
                    values.resize(column, absent.clone());
                }
                values.push(read(spot)?);
            }
            values.resize(self.table.width(), absent.clone());
            Ok(values)
        });
        let habits = self.habits.load(Relaxed);
        for (bit, note) in Habit::NOTES.iter().enumerate() {
            if habits >> bit & 1 == 1 {
                context.note(note);
            }
        }
        rows.into_iter().collect()
    }

    #[inline]
    fn exact<S: Semifield>(&self, spot: Spot) -> Result<S> {
        let cell = self.table.text(spot);
        if cell.is_empty() {
            return Ok(self.missing());
        }
        let as_it_stands = self.stands(cell).then(|| S::parse(cell, &self.options.limits));
        let value = match as_it_stands {
            Some(Ok(value)) => value,
            _ if is_missing(cell) => return Ok(self.missing()),
            _ => S::parse(&self.respelled(spot)?, &self.options.limits)
                .map_err(|error| self.refusal(spot, error))?,
        };
        if value.bits() > 4096 + 8 * cell.len() {
            self.check_swelling(value.bits())?;
        }
        Ok(value)
    }

    fn missing<S: Semifield>(&self) -> S {
        if !self.any_missing.load(Relaxed) {
            self.any_missing.store(true, Relaxed);
        }
        S::zero()
    }

    fn check_swelling(&self, bits: usize) -> Result<()> {
        let total = self.swollen_bits.fetch_add(bits, Relaxed) + bits;
        Ok(self.options.limits.check(Limit::Bits, total)?)
    }

    fn float(&self, spot: Spot) -> Result<f64> {
        let cell = self.table.text(spot);
        if cell.is_empty() {
            return Err(ReadError::new("the cell is empty").at(self.table.place(spot)));
        }
        if is_missing(cell) {
            return Ok(f64::NAN);
        }
        let text = self.exact_text(spot)?;
        let limits = &self.options.limits;
        let exact = || match MaxPlus::parse(&text, limits) {
            Err(NumberError::Syntax) => Radical::parse(&text, limits).map(|value| value.to_f64()),
            signed => signed.map(|value| value.to_f64()),
        };
        text.parse().or_else(|_| exact()).map_err(|error| self.refusal(spot, error))
    }

    #[inline]
    fn stands(&self, cell: &str) -> bool {
        self.options.decimal != Some(DecimalMark::Comma) && is_plain(cell)
    }

    /// A cell that is not missing, as the core would read it.
    pub(crate) fn exact_text(&self, spot: Spot) -> Result<Cow<'a, str>> {
        let cell = self.table.text(spot);
        let is_decimal = cell.bytes().all(|byte| byte.is_ascii_digit() || b".e+-".contains(&byte));
        Ok(if is_decimal && self.stands(cell) { cell.into() } else { self.respelled(spot)?.into() })
    }

    fn respelled(&self, spot: Spot) -> Result<String> {
        let cell = self.table.text(spot);
        let mark = match self.options.decimal {
            Some(mark) => mark,
            None if cell.contains(',') => {
                self.mark.get_or_init(|| marks::detect(self.table)).clone()?
            }
            None => DecimalMark::Point,
        };
        let (text, habits) = respell(cell, mark).map_err(|fault| {
            ReadError::new(format_args!("{} {fault}", quoted(cell))).at(self.table.place(spot))
        })?;
        if habits & !self.habits.load(Relaxed) != 0 {
            self.habits.fetch_or(habits, Relaxed);
        }
        Ok(text)
    }

    fn refusal(&self, spot: Spot, error: NumberError) -> ReadError {
        let cell = self.table.text(spot);
        let (shown, text) = (brief(cell), quoted(cell));
        let refusal = match error {
            NumberError::Limit(limit) => ReadError::from(limit).at(shown),
            NumberError::Negative if self.purpose == Purpose::Comparisons => ReadError::new(
                format!("{shown} is negative; a ratio must be positive (a third as good is 1/3)"),
            ),
            NumberError::Syntax if self.table.may_be_name(spot) => {
                ReadError::new(format!("{text} is not a number; if it is a name, give --names"))
            }
            NumberError::Syntax => ReadError::new(format!("{text} {}", why_not_a_number(cell))),
            other => ReadError::new(format!("{shown} is {other}")),
        };
        refusal.at(self.table.place(spot))
    }
}

fn why_not_a_number(cell: &str) -> &'static str {
    match approximate(cell) {
        Some(f64::NEG_INFINITY) => "is the zero of max-plus, and no max-times number",
        Some(f64::INFINITY) => "is not a finite number",
        Some(_) => "is not rational, as max-plus numbers must be",
        None if cell.starts_with('=') => {
            "is a formula with no saved value; open the file in a spreadsheet and save it again"
        }
        None if ["...", "…", "⋮", "⋯"].contains(&cell) => {
            "stands for entries that the printout leaves out; save the whole matrix to a file"
        }
        None => "is not a number",
    }
}

/// One number outside a table, where a comma can only be a decimal mark if the options say so.
pub(crate) fn lone(
    text: &str,
    mark: Option<DecimalMark>,
    limits: &Limits,
) -> Result<Radical, NumberError> {
    match respell(text, mark.unwrap_or(DecimalMark::Point)) {
        Ok(_) if mark.is_none() && text.contains(',') => Err(NumberError::Syntax),
        Ok((text, _)) => Radical::parse(&text, limits),
        Err(Fault::Bracketed) => Radical::parse(text, limits),
        Err(_) => Err(NumberError::Syntax),
    }
}

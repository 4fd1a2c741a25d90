//! Stage 4: the cells of a table as numbers.

use crate::{
    cell::{
        Fault, Habit, approximate, is_dot, is_epsilon, is_missing, is_plain, remove_marks, respell,
        starts_plainly,
    },
    context::{Context, Purpose},
    error::{ReadError, Result, refusal, refuse},
    grid::{SHARED_ROWS, Spot},
    message::Remedy,
    options::{DecimalMark, Options},
    table::Table,
    wording::{brief, quoted},
};
use maxtimes_core::{
    Algebra, Limit, Limits, Matrix, MaxPlus, NumberError, Radical, Semifield, parallel,
};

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
        let algebra = self.options.algebra_of::<S>();
        let entries = self.entries(S::zero(), |spot| self.exact(algebra, spot), context);
        // Which cell passes the sum depends on the threads, so the refusal names none.
        self.check_swelling(0).map_err(|error| error.at("all its numbers together"))?;
        if self.any_missing.load(Relaxed) && !context.has_alternatives() {
            let zero = algebra.text(&S::zero());
            context.note(format_args!("read empty and missing cells as {zero}"));
        }
        Matrix::from_entries(self.table.height(), entries?)
            .map_err(|error| refusal!(Shape, "{error}"))
    }

    pub(crate) fn floats(&self, context: &mut Context) -> Result<Vec<Vec<f64>>> {
        let (entries, width) =
            (self.entries(f64::NAN, |spot| self.float(spot), context)?, self.table.width());
        Ok((0..self.table.height()).map(|i| entries[i * width..][..width].to_vec()).collect())
    }

    /// Row by row.
    fn entries<T: Clone + Send + Sync>(
        &self,
        absent: T,
        read: impl Fn(Spot) -> Result<T> + Sync,
        context: &mut Context,
    ) -> Result<Vec<T>> {
        let mut entries = vec![absent; self.table.height() * self.table.width()];
        let mut faults: Vec<Option<ReadError>> = vec![None; self.table.height()];
        let rows = entries.chunks_mut(self.table.width().max(1)).zip(&mut faults).enumerate();
        parallel::each(self.table.height() >= SHARED_ROWS, rows, |(i, (row, fault))| {
            for (j, spot) in self.table.row(i) {
                match read(spot) {
                    Ok(value) => row[j] = value,
                    Err(error) => return *fault = Some(error),
                }
            }
        });
        if let Some(spot) = self.table.hidden_cell() {
            context.note(format_args!(
                "used hidden rows or columns, as at {}",
                self.table.place(spot)
            ));
        }
        let habits = self.habits.load(Relaxed);
        for (bit, note) in Habit::NOTES.iter().enumerate() {
            if habits >> bit & 1 == 1 {
                context.note(note);
            }
        }
        faults.into_iter().flatten().next().map_or(Ok(entries), Err)
    }

    #[inline(always)]
    fn exact<S: Semifield>(&self, algebra: Algebra, spot: Spot) -> Result<S> {
        let cell = self.table.text(spot);
        if cell.is_empty() {
            return Ok(self.missing());
        }
        if self.has_points()
            && starts_plainly(cell)
            && let Some(value) = algebra.parse_short(cell, &self.options.limits)
        {
            return Ok(value);
        }
        self.in_any_spelling(algebra, spot)
    }

    #[inline(never)]
    fn in_any_spelling<S: Semifield>(&self, algebra: Algebra, spot: Spot) -> Result<S> {
        let cell = self.table.text(spot);
        let parse = |text: &str| algebra.parse::<S>(text, &self.options.limits);
        let value = match (self.has_points() && is_plain(cell)).then(|| parse(cell)) {
            Some(Ok(value)) => value,
            _ if is_missing(cell) => return Ok(self.missing()),
            _ => parse(&self.respelled(spot)?).map_err(|error| self.refusal(spot, error))?,
        };
        let bits = value.bits();
        self.options
            .limits
            .check(Limit::Bits, bits)
            .map_err(|error| self.refusal(spot, NumberError::Limit(error)))?;
        if bits > 4096 + 8 * cell.len() {
            self.check_swelling(bits)?;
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
            return Err(refusal!(Number, "the cell is empty").at(self.table.place(spot)));
        }
        match self.options.algebra {
            Some(Algebra::MaxTimes) if is_dot(cell) => return Ok(0.0),
            Some(algebra) if is_dot(cell) => return Ok(algebra.to_f64(&MaxPlus::zero())),
            _ if is_missing(cell) && !is_dot(cell) => return Ok(f64::NAN),
            _ => {}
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
    fn has_points(&self) -> bool {
        self.options.decimal != Some(DecimalMark::Comma)
    }

    /// A cell that is not missing, as the core would read it.
    pub(crate) fn exact_text(&self, spot: Spot) -> Result<Cow<'a, str>> {
        let cell = self.table.text(spot);
        let is_decimal =
            cell.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'e' | b'+' | b'-'));
        Ok(if is_decimal && self.has_points() { cell.into() } else { self.respelled(spot)?.into() })
    }

    fn respelled(&self, spot: Spot) -> Result<String> {
        let cell = self.table.text(spot);
        if self.options.algebra == Some(Algebra::MinPlus) && is_epsilon(cell) {
            return Ok("inf".to_owned());
        }
        let mark = match self.options.decimal {
            Some(mark) => mark,
            None if cell.contains(',') => {
                self.mark.get_or_init(|| detect_mark(self.table)).clone()?
            }
            None => DecimalMark::Point,
        };
        let (text, habits) = respell(cell, mark).map_err(|fault| {
            match fault {
                Fault::Marks => refusal!(Number, "{} {}", quoted(cell), why_not_a_number(cell)),
                _ => refusal!(Number, "{} {fault}", quoted(cell)),
            }
            .at(self.table.place(spot))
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
            NumberError::Negative if self.purpose == Purpose::Comparisons => refusal!(
                Number,
                "{shown} is negative; a ratio must be positive (a third as good is 1/3)"
            ),
            NumberError::Syntax if self.table.may_be_name(spot) => {
                refusal!(Number, "{text} is not a number")
                    .advising("if it is a name, give {}", &[Remedy::Names(None)])
            }
            NumberError::Syntax
                if self.purpose == Purpose::Matrix
                    && approximate(cell) == Some(f64::NEG_INFINITY) =>
            {
                refusal!(Number, "{text} {}", why_not_a_number(cell)).advising(
                    "for that, give {}",
                    &[Remedy::Algebra(maxtimes_core::Algebra::MaxPlus)],
                )
            }
            NumberError::Syntax => refusal!(Number, "{text} {}", why_not_a_number(cell)),
            other => refusal!(Number, "{shown} is {other}"),
        };
        refusal.at(self.table.place(spot))
    }
}

fn why_not_a_number(cell: &str) -> &'static str {
    match approximate(cell) {
        Some(_) if cell.contains(',') => "is not a number",
        Some(f64::NEG_INFINITY) => "is the zero of max-plus, and no number of this algebra",
        Some(f64::INFINITY) => "is not a finite number, and a zero only in min-plus",
        Some(_) => "is not rational, as max-plus and min-plus numbers must be",
        None if cell.starts_with('=') => {
            "is a formula with no saved value; open the file in a spreadsheet and save it again"
        }
        None if ["...", "…", "⋮", "⋯"].contains(&cell) => {
            "stands for entries that the printout leaves out; save the whole matrix to a file"
        }
        None if cell == "e" => "is not a number; the unit of max-plus and min-plus is 0",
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

/// The decimal mark of a table in which some number holds a comma.
fn detect_mark(table: &Table) -> Result<DecimalMark> {
    let (mut point, mut comma, mut open_point, mut open_comma) = (None, None, None, None);
    for spot in (0..table.height()).flat_map(|row| table.row(row)).map(|(_, spot)| spot) {
        let cell = table.text(spot);
        if !cell.contains(['.', ',']) {
            continue;
        }
        let fits = |mark| remove_marks(cell, mark).is_some();
        let witness = match (fits(DecimalMark::Point), fits(DecimalMark::Comma)) {
            (true, false) => &mut point,
            (false, true) => &mut comma,
            (true, true) if cell.contains(',') => &mut open_comma,
            (true, true) => &mut open_point,
            (false, false) => continue,
        };
        witness.get_or_insert(spot);
    }
    let show = |spot| format!("{} ({})", quoted(table.text(spot)), table.place(spot));

    match (point, comma, open_point.or(open_comma)) {
        (Some(point), Some(comma), _) => {
            refuse!(
                Ambiguous,
                "{} has a decimal point but {} a decimal comma",
                show(point),
                show(comma)
            )
        }
        (None, Some(_), _) if open_point.is_none() => Ok(DecimalMark::Comma),
        (None, _, Some(open)) => {
            let marks = [DecimalMark::Point, DecimalMark::Comma].map(Some).map(Remedy::Decimal);
            Err(refusal!(
                Ambiguous,
                "the mark in {} may start decimals or group thousands",
                show(open)
            )
            .advising("give {} or {}", &marks))
        }
        _ => Ok(DecimalMark::Point),
    }
}

//! Stage 5: numbers to a comparison matrix, pair by pair.

use crate::{
    context::Context,
    error::{ReadError, Result, refusal},
    grid::{Spot, map_rows},
    message::Remedy,
    numbers::Numbers,
    options::{Favoured, Layout},
    reading::Reading,
    rounding::{Judgment, Keep, is_noisy_one, reconcile, shortened_fraction},
    table::Table,
    wording::{brief, counted, listed},
};
use maxtimes_core::{ComparisonError, ComparisonMatrix, Matrix, MaxPlus, Radical, Semifield};
use num_traits::Signed;
use std::cmp::Reverse;

/// The table as comparisons, with the notes so far.
pub(crate) fn reading(table: Table, context: &mut Context) -> Result<Reading<ComparisonMatrix>> {
    let numbers = Numbers::new(&table, context);
    let mut matrix: Matrix = match context.options.negative {
        Some(favoured) => from_signed(&numbers, favoured, context)?,
        None => numbers.matrix(context)?,
    };
    table.refuse_unless_square()?;
    mend_diagonal(&numbers, &mut matrix, context);
    check_diagonal(&table, &matrix)?;
    let as_typed = context.options.as_typed;
    let is_exact = as_typed || context.options.negative.is_some();
    let mut pairs = Pairs::default();
    for row in map_rows(table.height(), |row| Pairs::in_row(row, &matrix, &numbers, is_exact)) {
        pairs.add(row?);
    }
    pairs.report(&table, context)?;
    for (row, column) in pairs.rounded {
        matrix[(row, column)] = matrix[(column, row)].conj();
    }
    let typed = (pairs.conflicts > 0).then(|| filled(&matrix).into());
    let complete = if as_typed { ComparisonMatrix::as_typed } else { ComparisonMatrix::new };
    let mut judgments = complete(matrix).map_err(|error| match error {
        ComparisonError::Disconnected { groups, .. } => disconnected(&groups, &table),
        other => refusal!(Judgments, "{other}"),
    })?;
    if let Some(names) = &table.row_names {
        judgments = judgments.with_labels(names).map_err(|error| refusal!(Names, "{error}"))?;
    }
    let mut reading = Reading::unnamed(judgments, std::mem::take(&mut context.notes));
    (reading.labels, reading.column_labels, reading.typed) =
        (table.row_names, table.column_names, typed);
    Ok(reading)
}

/// The matrix with 1 on its diagonal, and the opposite reciprocal for each missing cell.
fn filled(matrix: &Matrix) -> Matrix {
    Matrix::from_fn(matrix.shape().0, matrix.shape().1, |i, j| match &matrix[(i, j)] {
        _ if i == j => Radical::one(),
        entry if entry.is_zero() => matrix[(j, i)].conj(),
        entry => entry.clone(),
    })
}

/// The ratios that a signed scale stands for: k for one sign, and 1/k for the other.
fn from_signed(numbers: &Numbers, favoured: Favoured, context: &mut Context) -> Result<Matrix> {
    let (table, signed) = (numbers.table, numbers.matrix::<MaxPlus>(context)?);
    let mut ratios: Matrix = Matrix::zeros(table.height(), table.width());
    for i in 0..table.height() {
        for (j, spot) in table.row(i) {
            let Some(value) = signed[(i, j)].to_rational() else { continue };
            let Some(size) =
                Radical::from_rational(&value.abs()).filter(|size| *size >= Radical::one())
            else {
                let error = refusal!(
                    Number,
                    "{} is not on a signed scale, where 1 and -1 mean equal",
                    brief(table.text(spot))
                );
                return Err(error.at(table.place(spot)));
            };
            let favours_first = value.is_negative() == (favoured == Favoured::First);
            ratios[(i, j)] = if favours_first { size } else { size.conj() };
        }
    }
    Ok(ratios)
}

/// A program that divides w by w in floats may print 0.9999999999999999.
fn mend_diagonal(numbers: &Numbers, matrix: &mut Matrix, context: &mut Context) {
    let (table, mut example) = (numbers.table, None);
    for i in 0..table.height() {
        if let Some(spot) = table.spot(i, i).filter(|_| !matrix[(i, i)].is_one())
            && numbers.exact_text(spot).is_ok_and(|text| is_noisy_one(&text))
        {
            matrix[(i, i)] = Radical::one();
            example = example.or(Some(spot));
        }
    }
    if let Some(spot) = example {
        let (text, place) = (brief(table.text(spot)), table.place(spot));
        context.note(format_args!("read floats on the diagonal, such as {text} at {place}, as 1"));
    }
}

fn check_diagonal(table: &Table, matrix: &Matrix) -> Result<()> {
    let order = table.height();
    let is_sound = |i: &usize| matrix[(*i, *i)].is_one() || matrix[(*i, *i)].is_zero();
    let Some(spot) = (0..order).find(|i| !is_sound(i)).and_then(|i| table.spot(i, i)) else {
        return Ok(());
    };
    let is_empty = |row: usize, column: usize| matrix[(row, column)].is_zero();
    let text = brief(table.text(spot));
    let error = refusal!(Judgments, "an alternative compared with itself must be 1, not {text}")
        .at(table.place(spot));
    let layout = if (0..order).all(|i| (0..i).all(|j| is_empty(i, j))) {
        Layout::Upper
    } else if (0..order).all(|i| (0..i).all(|j| is_empty(j, i))) {
        Layout::Lower
    } else {
        return Err(table.suggest_pairs(error));
    };
    Err(error
        .advising("for a triangle without its diagonal, give {}", &[Remedy::Layout(Some(layout))]))
}

/// A row and a column of the matrix.
type Entry = (usize, usize);

/// The pairs of opposite cells that are not exact reciprocals.
#[derive(Default)]
struct Pairs {
    one_sided: usize,
    /// The first one-sided cell that looks like a simple fraction, with that fraction.
    near_fraction: Option<(Spot, (u8, u8))>,
    uncompared: usize,
    /// The entries that give way to their opposites.
    rounded: Vec<Entry>,
    /// The first of them with the widest gap, in millionths. It is the likeliest to be a slip.
    coarsest: Option<(u64, Reverse<Entry>, Entry)>,
    conflicts: usize,
    first_conflict: Option<Entry>,
}

impl Pairs {
    /// Those with a cell in this row, right of the diagonal.
    fn in_row(row: usize, matrix: &Matrix, numbers: &Numbers, is_exact: bool) -> Result<Self> {
        let mut pairs = Self::default();
        for (column, above) in matrix.row(row).iter().enumerate().skip(row + 1) {
            let below = &matrix[(column, row)];
            match (above.is_zero(), below.is_zero()) {
                (true, true) => pairs.uncompared += 1,
                (true, false) => pairs.lone(numbers, column, row),
                (false, true) => pairs.lone(numbers, row, column),
                _ if above.mirrors(below) => {}
                _ if is_exact => pairs.conflict(row, column),
                _ => pairs.reconcile(numbers, matrix, row, column)?,
            }
        }
        Ok(pairs)
    }

    fn reconcile(
        &mut self,
        numbers: &Numbers,
        matrix: &Matrix,
        row: usize,
        column: usize,
    ) -> Result<()> {
        let places = [(row, column), (column, row)];
        let [above, below] = places.map(|(i, j)| {
            numbers.table.spot(i, j).map(|spot| numbers.exact_text(spot)).transpose()
        });
        let texts = [above?.unwrap_or_default(), below?.unwrap_or_default()];
        let cells = [0, 1].map(|side| Judgment::new(&matrix[places[side]], &texts[side]));
        let Some(keep) = reconcile(&cells[0], &cells[1]) else {
            self.conflict(row, column);
            return Ok(());
        };
        let dropped = usize::from(keep == Keep::First);
        let log = |side: usize| matrix[places[side]].to_f64().ln();
        let gap = if cells[dropped].is_fine() { 0 } else { ((log(0) + log(1)).abs() * 1e6) as u64 };
        self.coarsest = self.coarsest.max(Some((gap, Reverse(places[0]), places[dropped])));
        self.rounded.push(places[dropped]);
        Ok(())
    }

    fn lone(&mut self, numbers: &Numbers, row: usize, column: usize) {
        self.one_sided += 1;
        if self.near_fraction.is_none()
            && let Some(spot) = numbers.table.spot(row, column)
            && matches!(
                numbers.table.text(spot).as_bytes(),
                [b'0', _, _, _, ..] | [_, _, _, _, _, _, _, ..]
            )
            && let Ok(text) = numbers.exact_text(spot)
        {
            self.near_fraction = shortened_fraction(&text).map(|fraction| (spot, fraction));
        }
    }

    fn conflict(&mut self, row: usize, column: usize) {
        self.conflicts += 1;
        self.first_conflict.get_or_insert((row, column));
    }

    fn add(&mut self, later: Self) {
        self.one_sided += later.one_sided;
        self.near_fraction = self.near_fraction.or(later.near_fraction);
        self.uncompared += later.uncompared;
        self.rounded.extend(later.rounded);
        self.coarsest = self.coarsest.max(later.coarsest);
        self.conflicts += later.conflicts;
        self.first_conflict = self.first_conflict.or(later.first_conflict);
    }

    fn report(&self, table: &Table, context: &mut Context) -> Result<()> {
        let both = |(i, j)| table.spot(i, j).zip(table.spot(j, i));
        if let Some((above, below)) = self.first_conflict.and_then(both) {
            if !context.options.as_typed {
                return Err(not_reciprocal(table, above, below, self.conflicts - 1));
            }
            let pairs = counted(self.conflicts, "pair");
            context.note(format_args!("took {pairs} of cells that are not reciprocal as typed"));
        }
        if let Some((dropped, kept)) = self.coarsest.and_then(|(.., entry)| both(entry)) {
            context.note(format_args!(
                "read {} as rounded reciprocals, such as {} at {} as the reciprocal of {}",
                counted(self.rounded.len(), "pair"),
                brief(table.text(dropped)),
                table.place(dropped),
                brief(table.text(kept)),
            ));
        }
        if self.one_sided > 0 && !context.is_survey {
            let cells = counted(self.one_sided, "missing cell");
            context.note(format_args!("filled {cells} with the reciprocal of the opposite one"));
        }
        if let Some((spot, (top, bottom))) = self.near_fraction {
            context.note(format_args!(
                "read {} at {} as typed; type {top}/{bottom} (={top}/{bottom} in a workbook) if \
                 that is meant",
                brief(table.text(spot)),
                table.place(spot)
            ));
        }
        if self.uncompared > 0 {
            let pairs = counted(self.uncompared, "pair");
            context.note(format_args!("took {pairs} with both cells missing as not compared"));
        }
        Ok(())
    }
}

fn not_reciprocal(table: &Table, above: Spot, below: Spot, others: usize) -> ReadError {
    /// The numbers that spreadsheets store for the days of the years 2000 to 2063.
    const DATES: std::ops::Range<u32> = 36_526..60_000;
    let show = |spot| format!("{} at {}", brief(table.text(spot)), table.place(spot));
    let more = match others {
        0 => String::new(),
        _ => format!(
            " (nor {} {})",
            if others == 1 { "is" } else { "are" },
            counted(others, "other pair")
        ),
    };
    let is_date = |spot| table.text(spot).parse::<u32>().is_ok_and(|days| DATES.contains(&days));
    let mend = if is_date(above) || is_date(below) {
        "a spreadsheet may have turned a fraction into a date; type it as =1/3, or give {} to rate both as they stand"
    } else {
        "correct or empty one of them, or give {} to rate both as they stand"
    };
    refusal!(Judgments, "{} and {} are not reciprocal{more}", show(above), show(below))
        .advising(mend, &[Remedy::AsTyped])
}

fn disconnected(groups: &[Vec<usize>], table: &Table) -> ReadError {
    let name = |&index: &usize| match &table.row_names {
        Some(names) => brief(&names[index]),
        None => (index + 1).to_string(),
    };
    let (first, mut rest) = (&groups[0], groups[1..].concat());
    rest.sort_unstable();
    let kind = match (&table.row_names, first.len()) {
        (Some(_), _) => "",
        (None, 1) => "alternative ",
        (None, _) => "alternatives ",
    };
    refusal!(
        Judgments,
        "{kind}{} {} never compared with {}, so no one scale fits them; add a comparison that links \
         the {} groups",
        listed(first.iter().map(name)),
        if first.len() == 1 { "is" } else { "are" },
        listed(rest.iter().map(name)),
        groups.len()
    )
}

//! Rows and columns that were computed from the matrix, such as totals and weights, and how they
//! differ from judgments. Floats serve here, since nothing is read: lines are only told apart.

use super::draft::{Draft, Side};
use crate::{
    cell::{Kind, approximate, is_one},
    context::Context,
    error::{ReadError, refusal},
    names::{are_alike, loose},
};

const TOTALS: &str = "sum sums total totals totale totaal totaux summe summa suma soma somma somme \
    som gesamt σ ∑ сумма итого всего 合计 合計 总计 和 합계 jumlah toplam";

const RESULTS: &str = "weight weights w priority priorities eigenvector eigenvalue eigen vector \
    score scores rank ranking mean average avg geomean gm product root normalized normalised \
    lambda λ λmax ci cr ri consistency inconsistency gewicht gewichte gewichtung priorität rang \
    poids priorité peso pesos prioridad prioridade waga bobot вес веса приоритет вектор 权重 重み \
    가중치";

/// How many cells of a line are enough to tell what it is. This keeps large tables cheap.
const SAMPLE: usize = 8;

fn has_word(name: &str, words: &str) -> bool {
    let name = loose(name);
    let mut parts = name.split(|c: char| !c.is_alphanumeric() && c != '∑');
    parts.any(|part| words.split(' ').any(|word| word == part))
}

fn is_total_name(name: &str) -> bool {
    has_word(name, TOTALS)
}

pub(super) fn is_result_name(name: &str) -> bool {
    is_total_name(name) || has_word(name, RESULTS)
}

/// A cell's value, if it could be a judgment.
pub(super) fn positive(cell: &str) -> Option<f64> {
    approximate(cell).filter(|value| *value > 0.0 && value.is_finite())
}

/// Whether this is, to two places, a fraction of two digits, as people's judgments are.
pub(super) fn is_on_scale(value: f64) -> bool {
    (1..=9).map(f64::from).any(|bottom| {
        let top = (value * bottom).round();
        (1.0..=9.0).contains(&top) && (value - top / bottom).abs() < 0.0051
    })
}

/// What some pairs of opposite cells are.
#[derive(Clone, Copy, Default)]
pub(super) struct Links {
    /// Reciprocal, to within a coarse rounding.
    pub(super) mirrored: usize,
    /// Those of the mirrored ones that are not 1 and 1, which any table may have.
    pub(super) telling: usize,
    pub(super) conflicts: usize,
    /// With a number on one side only.
    pub(super) lone: usize,
    /// With words and no number.
    pub(super) words: usize,
    /// With a number that is not on the scale of judgments.
    pub(super) off_scale: usize,
}

impl Links {
    /// The nearest few filled pairs that join the line `index` to those before it.
    pub(super) fn of(draft: &Draft, index: usize) -> Self {
        let mut links = Self::default();
        let pairs =
            (0..index).rev().map(|other| [draft.cell(other, index), draft.cell(index, other)]);
        let is_filled = |cells: &[&str; 2]| cells.iter().any(|cell| !["", "0"].contains(cell));
        for cells in pairs.filter(is_filled).take(SAMPLE) {
            let values = cells.map(positive);
            links.off_scale += usize::from(values.iter().flatten().any(|x| !is_on_scale(*x)));
            match values {
                [Some(a), Some(b)] if (a * b - 1.0).abs() < 0.06 => {
                    links.mirrored += 1;
                    links.telling += usize::from(a != b);
                }
                [Some(_), Some(_)] => links.conflicts += 1,
                [None, None] => {
                    links.words += usize::from(cells.map(Kind::of).contains(&Kind::Text))
                }
                _ => links.lone += 1,
            }
        }
        links
    }

    pub(super) fn numbers(self) -> usize {
        self.mirrored + self.conflicts + self.lone
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            mirrored: self.mirrored + other.mirrored,
            telling: self.telling + other.telling,
            conflicts: self.conflicts + other.conflicts,
            lone: self.lone + other.lone,
            words: self.words + other.words,
            off_scale: self.off_scale + other.off_scale,
        }
    }
}

/// Whether a line starts with the sums of the first `order` lines, to about two digits.
fn adds_up(draft: &Draft, side: Side, index: usize, order: usize) -> bool {
    (0..draft.axis(side.other()).len().min(order).min(SAMPLE)).all(|across| {
        let value = |line| approximate(draft.crossing(side, line, across));
        value(index).is_some_and(|total| {
            let sum: f64 = (0..order).filter_map(value).sum();
            (total - sum).abs() <= 0.01 * sum.abs()
        })
    })
}

/// Whether the first `order` cells of a line are weights, which add up to 1 or 100.
fn are_weights(draft: &Draft, side: Side, index: usize, order: usize) -> bool {
    let values = || draft.line(side, index).take(order).map(positive);
    let makes = |whole: f64| {
        values().sum::<Option<f64>>().is_some_and(|sum| (sum / whole - 1.0).abs() < 0.025)
    };
    makes(1.0) || makes(100.0) && !values().flatten().all(is_on_scale)
}

/// Whether a line beside a matrix of this order, with no line across to pair it with, is plainly
/// no alternative: by its name, by holding no number, or by its sums.
pub(super) fn is_calculation(draft: &Draft, side: Side, index: usize, order: usize) -> bool {
    let values: Vec<f64> = draft.line(side, index).take(order).filter_map(positive).collect();
    // Judgments on the scale often add up to 1 by chance, so as weights they must fit the matrix.
    let fits = |i: usize| {
        let judgment =
            positive(draft.cell(i - 1, i)).or(positive(draft.cell(i, i - 1)).map(f64::recip));
        judgment.is_none_or(|ratio| (ratio * values[i] / values[i - 1]).ln().abs() < 0.25)
    };
    let may_be_weights = || {
        let square = draft.rows.len().min(draft.columns.len()).min(values.len());
        !values.iter().copied().all(is_on_scale) || order > 2 && (1..square).all(fits)
    };
    is_result_name(draft.axis(side).name(index))
        || draft.line(side, index).all(|cell| Kind::of(cell) != Kind::Number)
        || index >= order
            && (adds_up(draft, side, index, order)
                || are_weights(draft, side, index, order) && may_be_weights())
}

/// What a row and a column that cross on the diagonal are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Alternative,
    Calculation,
    Doubtful,
}

/// A row of sums and a column of weights cross in a 1, and for consistent judgments they are even
/// reciprocal. No one sign tells them from an alternative, so this asks for two.
pub(super) fn standing(draft: &Draft, index: usize) -> Standing {
    let names = |index| Side::BOTH.map(|side| draft.axis(side).name(index));
    let agree = |index| are_alike(draft.rows.name(index), draft.columns.name(index));
    if index < 2 || agree(index) && is_one(draft.cell(index, index)) {
        return Standing::Alternative;
    }
    let mut above = draft.line(Side::Columns, index).take(index);
    if !agree(index)
        && is_result_name(names(index)[0])
        && above.all(|cell| Kind::of(cell) == Kind::Text)
    {
        return Standing::Calculation;
    }
    let (own, before) = (Links::of(draft, index), Links::of(draft, index - 1));
    let is_mirrored = own.mirrored > 0 && own.conflicts == 0;
    let is_lopsided = own.mirrored == 0 && own.numbers() > 0 && before.mirrored > 0;
    let is_odd = own.off_scale > 0 && own.mirrored == 0 && before.off_scale == 0;
    // A slip or an abbreviation keeps a name's first letter.
    let [row_initial, column_initial] = names(index).map(|name| loose(name).chars().next());
    let is_renamed = row_initial != column_initial && agree(0) && agree(index - 1)
        || names(index)
            .iter()
            .zip(names(0))
            .any(|(own, first)| own.is_empty() && !first.is_empty());
    let is_called = names(index)
        .into_iter()
        .any(|name| is_total_name(name) || !is_mirrored && is_result_name(name));
    if !(is_renamed || is_called || is_lopsided || is_odd) {
        return Standing::Alternative;
    }
    let is_computed = Side::BOTH
        .iter()
        .any(|&side| adds_up(draft, side, index, index) || are_weights(draft, side, index, index));
    let is_telling = index > 2 || own.off_scale > 0;
    match (is_computed, is_renamed || is_called) {
        (true, true) if is_telling || is_renamed || is_lopsided => Standing::Calculation,
        (true, false) if is_telling => Standing::Doubtful,
        (false, true) if is_lopsided && !agree(index) => Standing::Doubtful,
        _ => Standing::Alternative,
    }
}

/// The refusal of lines whose [`standing`] is doubtful.
pub(super) fn doubt(draft: &Draft, index: usize) -> ReadError {
    let [row, column] = Side::BOTH.map(|side| draft.describe(side, index));
    refusal!(Ambiguous, "{row} and {column} may be an alternative, or totals and weights")
}

/// Leaves out a last row and a last column that are called totals and add up. One with a 1 where
/// it meets a line of its own name is an alternative, whatever it is called.
pub(super) fn drop_totals(draft: &mut Draft, context: &mut Context) {
    let is_total = |side: Side| {
        let (axis, other) = (draft.axis(side), draft.axis(side.other()));
        let last = axis.len() - 1;
        let name = axis.name(last);
        let is_alternative = || match other.names {
            None => axis.len() == other.len(),
            Some(_) => (0..other.len()).any(|across| {
                are_alike(other.name(across), name) && is_one(draft.crossing(side, last, across))
            }),
        };
        last > 1 && is_total_name(name) && !is_alternative() && adds_up(draft, side, last, last)
    };
    for (side, found) in Side::BOTH.map(|side| (side, is_total(side))) {
        if found {
            draft.leave_out(side, &[draft.axis(side).len() - 1], "totals", context);
        }
    }
}

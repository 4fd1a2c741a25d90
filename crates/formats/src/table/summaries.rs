//! Rows and columns that were computed from the matrix: totals, weights and the like.

use super::draft::{Draft, Side};
use crate::{
    cell::{Kind, approximate, is_one},
    context::{Context, Purpose},
    names::loose,
};

const TOTALS: &str = "sum sums total totals totale totaal totaux summe summa suma soma somma somme som \
    gesamt σ ∑ сумма итого всего 合计 合計 总计 和 합계 jumlah toplam";

const RESULTS: &str = "weight weights w priority priorities eigenvector eigenvalue eigen vector score \
    scores rank ranking mean average avg geomean gm product root normalized normalised lambda λ λmax \
    ci cr ri consistency inconsistency gewicht gewichte gewichtung priorität rang poids priorité peso \
    pesos prioridad prioridade waga bobot вес веса приоритет вектор 权重 重み 가중치";

fn has_word(name: &str, words: &str) -> bool {
    let name = loose(name);
    let mut parts = name.split(|c: char| !c.is_alphanumeric() && c != '∑');
    parts.any(|part| words.split(' ').any(|word| word == part))
}

pub(super) fn is_summary_name(name: &str) -> bool {
    has_word(name, TOTALS) || has_word(name, RESULTS)
}

/// Leaves out a last row and a last column of totals. One with a 1 where it meets a line of its
/// own name is an alternative, whatever it is called.
pub(super) fn drop_totals(draft: &mut Draft, context: &mut Context) {
    let is_total = |side: Side| {
        let (axis, other) = (draft.axis(side), draft.axis(side.other()));
        let last = axis.len() - 1;
        let name = axis.name(last);
        if axis.names.is_none() || last < 2 {
            return false;
        }
        let is_called_total = || has_word(name, TOTALS) && name.split(' ').count() <= 2;
        let namesake = (0..other.len())
            .find(|&across| !name.is_empty() && loose(other.name(across)) == loose(name));
        match namesake {
            Some(across) => {
                is_called_total()
                    && !is_one(draft.crossing(side, last, across))
                    && adds_up(draft, side)
            }
            None if other.names.is_none() && axis.len() == other.len() => false,
            None if context.purpose == Purpose::Comparisons => {
                adds_up(draft, side)
                    || is_called_total() && !(last < other.len() && is_one(draft.cell(last, last)))
            }
            None => is_called_total() && adds_up(draft, side),
        }
    };
    for (side, found) in Side::BOTH.map(|side| (side, is_total(side))) {
        if found {
            draft.leave_out(side, &[draft.axis(side).len() - 1], "totals", context);
        }
    }
}

/// Whether the last line starts with the sums of the lines before it, to about three digits.
fn adds_up(draft: &Draft, side: Side) -> bool {
    let last = draft.axis(side).len() - 1;
    (0..draft.axis(side.other()).len().min(last).min(8)).all(|across| {
        let value = |index| approximate(draft.crossing(side, index, across));
        let terms: Vec<f64> = (0..last).filter_map(value).collect();
        let sum: f64 = terms.iter().sum();
        value(last).is_some_and(|total| (total - sum).abs() <= 0.01 * sum.abs())
    })
}

/// Whether a line that matches no alternative is plainly not one: by its name, by holding no
/// number, or by being decimals that add up to 1 or 100.
pub(super) fn is_summary(draft: &Draft, side: Side, index: usize) -> bool {
    let cells = || draft.line(side, index);
    let are_weights = || {
        let decimal = |cell: &str| approximate(cell).filter(|_| cell.contains(['.', ',', '%']));
        let sum: Option<f64> = cells().map(decimal).sum();
        cells().count() > 2
            && sum.is_some_and(|sum| {
                [1.0, 100.0].iter().any(|whole| (sum / whole - 1.0).abs() < 0.015)
            })
    };
    is_summary_name(draft.axis(side).name(index))
        || cells().all(|cell| Kind::of(cell) != Kind::Number)
        || are_weights()
}

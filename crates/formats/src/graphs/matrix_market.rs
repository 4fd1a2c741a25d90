//! Matrix Market: a banner, comments, the sizes, and then a line for each stored entry.

use super::{
    fields::{Fields, claimed},
    numerals::Numerals,
    repeats::Repeats,
};
use crate::{
    context::Context,
    error::{Result, refusal, refuse},
    lines::lines,
    message::Remedy,
    wording::quoted,
};
use maxtimes_core::{Algebra, ArcList, Graph, Number, Semifield, check_graph_size, interrupt};

const COMMENTS: &[u8] = b"%";

/// A banner that is damaged, or stands below comments, counts too, so that it is refused and the
/// entries are not taken for a table.
pub(super) fn detect(head: &str) -> bool {
    let is_banner = |line: &str| {
        line[..line.floor_char_boundary(80)]
            .to_lowercase()
            .replace(' ', "")
            .contains("%matrixmarket")
    };
    let is_data = |line: &str| line.trim_start().starts_with(|c: char| c.is_ascii_digit());
    lines(head).take(100).take_while(|(_, line)| !is_data(line)).any(|(_, line)| is_banner(line))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    /// Whether every entry is stored, column by column, without its place.
    is_array: bool,
    is_pattern: bool,
    symmetry: Symmetry,
}

impl Banner {
    fn read(fields: &mut Fields) -> Result<Self> {
        fields.next_line(b"");
        let line = fields.words().join(" ").to_lowercase();
        let words: Vec<&str> = line.trim_start_matches(['%', ' ']).split(' ').collect();
        let ["matrixmarket", "matrix", storage @ ("coordinate" | "array"), field, symmetry] =
            words[..]
        else {
            refuse!(
                Format,
                "the first line must be the banner `%%MatrixMarket matrix coordinate|array FIELD SYMMETRY`"
            );
        };
        let (is_array, is_pattern) = (storage == "array", field == "pattern");
        if !(["real", "double", "integer", "unsigned-integer"].contains(&field)
            || is_pattern && !is_array)
        {
            refuse!(Format, "the field of this {storage} matrix cannot be {}", quoted(field));
        }
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" if !is_pattern => Symmetry::Skew,
            other => {
                refuse!(Format, "the symmetry of this {field} matrix cannot be {}", quoted(other))
            }
        };
        Ok(Self { is_array, is_pattern, symmetry })
    }

    /// The order, and the number of stored entries.
    fn sizes(&self, fields: &mut Fields, numerals: &Numerals) -> Result<(usize, usize)> {
        fields.next_line(COMMENTS);
        let (limits, words) = (&numerals.limits, fields.words());
        let (rows, columns, entries) = match (&words[..], self.is_array) {
            (&[rows, columns], true) => (rows, columns, None),
            (&[rows, columns, entries], false) => (rows, columns, Some(entries)),
            (_, true) => refuse!(Format, "the sizes must have the form `rows columns`"),
            (_, false) => refuse!(Format, "the sizes must have the form `rows columns entries`"),
        };
        let (order, width) = (claimed(rows, "rows", limits)?, claimed(columns, "columns", limits)?);
        if order != width || order == 0 {
            refuse!(
                Shape,
                "the matrix is {order}×{width}, but that of a graph is square and not empty"
            );
        }
        let count = match (entries, self.symmetry) {
            (Some(entries), _) => claimed(entries, "entries", limits)?,
            (None, symmetry) => {
                check_graph_size(order.saturating_mul(order), limits)?;
                match symmetry {
                    Symmetry::General => order * order,
                    Symmetry::Symmetric => order * (order + 1) / 2,
                    Symmetry::Skew => order * (order - 1) / 2,
                }
            }
        };
        Ok((order, count))
    }

    /// The places of an array's entries, in the order of the file.
    fn places(&self, order: u32) -> impl Iterator<Item = (u32, u32)> {
        let first = |column: u32| match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        };
        (0..order).flat_map(move |column| (first(column)..order).map(move |row| (row, column)))
    }
}

pub(super) fn read<S: Semifield>(
    text: &str,
    numerals: &Numerals,
    context: &mut Context,
) -> Result<Graph<S>> {
    let mut fields = Fields::new(text, 0);
    let graph = entries(&mut fields, text.len(), numerals, context);
    graph.map_err(|error| fields.locate(error))
}

/// On an error, `fields` is left at the line to blame.
fn entries<S: Semifield>(
    fields: &mut Fields,
    bytes: usize,
    numerals: &Numerals,
    context: &mut Context,
) -> Result<Graph<S>> {
    let banner = Banner::read(fields)?;
    let Banner { is_array, is_pattern, symmetry } = banner;
    if symmetry == Symmetry::Skew && numerals.algebra == Algebra::MaxTimes {
        let additive = [Algebra::MaxPlus, Algebra::MinPlus].map(Remedy::Algebra);
        let error = refusal!(Number, "a skew-symmetric matrix has negative entries");
        return Err(error.advising("if weights add up, give {} or {}", &additive));
    }
    let (order, count) = banner.sizes(fields, numerals)?;
    let (start, mut places) = (*fields, banner.places(order as u32));
    let (mut list, mut seen) = (ArcList::with_capacity(count.min(bytes / 2)), Repeats::default());
    let one: Number<S> = numerals.weight("1", None)?;
    let shape = match (is_array, is_pattern) {
        (true, _) => "value",
        (_, true) => "row column",
        _ => "row column value",
    };
    for found in 0..count {
        if found.is_multiple_of(1 << 16) {
            interrupt::checkpoint();
        }
        if !fields.next_line(COMMENTS) {
            refuse!(
                Format,
                "the file is cut short: it has {found} of the {count} entries promised"
            );
        }
        let (row, column) = match is_array.then(|| places.next()).flatten() {
            Some(place) => place,
            None => (fields.node(order)?, fields.node(order)?),
        };
        let weight = if is_pattern { one.clone() } else { fields.weight(numerals)? };
        fields.expect_line_end(shape)?;
        match symmetry {
            Symmetry::Skew if row == column && !weight.value().is_one() => {
                refuse!(Number, "a skew-symmetric matrix has only 0 on its diagonal");
            }
            Symmetry::Skew if weight.is_zero() => {
                refuse!(Number, "an infinite entry has no opposite")
            }
            _ if row == column => {}
            Symmetry::General => {}
            Symmetry::Symmetric => list.push(column, row, weight.clone(), None),
            Symmetry::Skew => list.push(column, row, weight.value().conj().into(), None),
        }
        list.push(row, column, weight, None);
        match symmetry {
            _ if is_array => {}
            Symmetry::General => seen.push(row, column),
            _ => seen.push(row.max(column), row.min(column)),
        }
    }
    if fields.next_line(COMMENTS) {
        refuse!(Shape, "one entry too many: the sizes promise {count}");
    }
    if let Some(((row, column), entries)) = seen.repeat() {
        let [first, second] = entries.map(|entry| start.after_lines(entry, COMMENTS));
        *fields = second;
        let (row, column, line) = (row + 1, column + 1, first.line());
        refuse!(Ambiguous, "row {row}, column {column} is given twice, first on line {line}");
    }
    if is_array && symmetry == Symmetry::Skew {
        (0..order as u32).for_each(|node| list.push(node, node, S::one().into(), None));
    }
    check_graph_size(list.len(), &numerals.limits)?;
    if is_pattern {
        context.note("gave every arc of the pattern the weight 1");
    }
    Ok(list.into_graph(order))
}

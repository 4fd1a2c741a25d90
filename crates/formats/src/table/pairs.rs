//! Lists with a row for each comparison: two names and their ratio.

use super::{body, cells::Table, outline::filled_columns, roles::Roles, slips};
use crate::{
    address::Area,
    cell::Kind,
    context::{Context, Purpose},
    error::{Result, refusal, refuse},
    grid::{Grid, Row, Source, Spot},
    names::{key, tidy},
    wording::{brief, counted, listed, quoted},
};
use std::collections::{HashMap, HashSet};

/// The rows of a grid that make one matrix.
pub(crate) struct List<'a> {
    grid: &'a Grid<'a>,
    /// What its rows have in common, such as their criterion.
    pub(crate) name: Option<String>,
    rows: Vec<usize>,
    pair: [usize; 2],
    ratio: usize,
}

/// The lists in the order in which they start; at least one.
pub(super) fn read<'a>(grid: &'a Grid<'a>, context: &mut Context) -> Result<Vec<List<'a>>> {
    let Roles { pair, ratio, mut keys } = Roles::of(grid)?;
    if context.purpose != Purpose::Comparisons {
        keys.clear();
    }
    let span = span(grid, pair, ratio)?;
    let is_other = |at: &usize| *at != ratio && !pair.contains(at) && !keys.contains(at);
    let mut others = filled_columns(grid.rows[span.clone()].iter());
    others.retain(is_other);

    let (mut lists, mut indices) = (Vec::<List>::new(), HashMap::new());
    let mut values = vec![String::new(); keys.len()];
    for index in span.clone().filter(|&index| grid.rows[index].extent() > 0) {
        let row = &grid.rows[index];
        let is_second_number =
            |&&at: &&usize| at > pair[0].min(ratio) && Kind::of(row.cell(at)) == Kind::Number;
        if let Some(&column) = others.iter().find(is_second_number) {
            let error = refusal!(Shape, "a second number, where a pair has one ratio");
            return Err(error.at(grid.place(Spot { row: index, column })));
        }
        // An empty cell carries on the one above it, as merged cells do.
        for (value, &column) in
            values.iter_mut().zip(&keys).filter(|(_, at)| !row.cell(**at).is_empty())
        {
            *value = tidy(row.cell(column));
        }
        let name = values.join(" / ");
        let at = *indices.entry(key(&name)).or_insert(lists.len());
        if at == lists.len() {
            let name = Some(name).filter(|name| !name.is_empty());
            lists.push(List { grid, name, rows: Vec::new(), pair, ratio });
        }
        lists[at].rows.push(index);
    }
    let heading = span.start.checked_sub(1).filter(|&row| names_a_pair(&grid.rows[row], pair));
    body::note_unused(grid, |row| span.contains(&row) || heading == Some(row), context);
    if !others.is_empty() {
        let others = listed(others.iter().map(|&column| grid.column_place(column)));
        context.left_out(format_args!("{others}: neither names nor ratios"));
    }
    context.note("read each row as a pair: the first name's score over the second's");
    Ok(lists)
}

fn names_a_pair(row: &Row, pair: [usize; 2]) -> bool {
    pair.iter().all(|&column| !row.cell(column).is_empty())
}

/// The rows from the first pair to the last, whether judged or not.
fn span(grid: &Grid, pair: [usize; 2], ratio: usize) -> Result<std::ops::Range<usize>> {
    let has_ratio =
        |row: &Row| row.filled().nth(2).is_some() && Kind::of(row.cell(ratio)).is_value();
    let (Some(start), Some(last)) =
        (grid.rows.iter().position(has_ratio), grid.rows.iter().rposition(has_ratio))
    else {
        refuse!(Shape, "a list of pairs needs rows of two names and then their ratio");
    };
    let is_unjudged =
        |row: &&Row| names_a_pair(row, pair) && row.len() > ratio && row.cell(ratio).is_empty();
    let start = start - grid.rows[..start].iter().rev().take_while(is_unjudged).count();
    let end =
        last + 1 + grid.rows[last + 1..].iter().take_while(|row| names_a_pair(row, pair)).count();
    // A first pair with a mistyped ratio must not pass for a heading.
    let is_known = |name: &str| {
        let name = tidy(name);
        grid.rows[start..end].iter().any(|row| pair.iter().any(|&column| row.cell(column) == name))
    };
    let is_pair = |&index: &usize| {
        pair.iter().all(|&at| !grid.cell(index, at).is_empty() && is_known(grid.cell(index, at)))
    };
    if let Some(row) = (0..start).rev().take(8).find(is_pair) {
        let error = refusal!(Number, "{} is not a number", quoted(grid.cell(row, ratio)));
        return Err(error.at(grid.place(Spot { row, column: ratio })));
    }
    let has_number = |row: &&Row| {
        row.filled().nth(2).is_some()
            && names_a_pair(row, pair)
            && row.filled().any(|cell| Kind::of(cell) == Kind::Number)
    };
    match grid.rows[..start]
        .last()
        .filter(has_number)
        .filter(|row| row.number + 1 == grid.rows[start].number)
    {
        Some(row) => {
            refuse!(Shape, "row {} needs two names and a ratio, as the other rows have", row.number)
        }
        None => Ok(start..end),
    }
}

impl<'a> List<'a> {
    pub(crate) fn area(&self) -> Area {
        self.grid.area(self.rows.iter().map(|&row| Spot { row, column: self.ratio }))
    }

    /// Whether some name comes first in one pair and second in another.
    pub(crate) fn is_two_sided(&self) -> bool {
        let [firsts, mut seconds] =
            self.pair.map(|at| self.rows.iter().map(move |&row| self.grid.cell(row, at)));
        let firsts: HashSet<&str> = firsts.collect();
        seconds.any(|name| firsts.contains(name))
    }

    pub(crate) fn table(&self, context: &mut Context) -> Result<Table<'a>> {
        let (grid, mut entries) = (self.grid, Entries::default());
        for &index in &self.rows {
            let row = &grid.rows[index];
            if !names_a_pair(row, self.pair)
                || row.len() <= self.ratio && grid.source != Source::Sheet
            {
                refuse!(
                    Shape,
                    "row {} needs two names and a ratio, as the other rows have",
                    row.number
                );
            }
            let [i, j] = self.pair.map(|column| entries.index(row.cell(column), context));
            entries.rows[i?].push((j?, Spot { row: index, column: self.ratio }));
        }
        entries.merge_repeats(grid, context)?;
        let has =
            |i: usize, j: usize| entries.rows[i].binary_search_by_key(&j, |entry| entry.0).is_ok();
        if context.purpose == Purpose::Comparisons
            && let Some(alike) = slips::find(&entries.names, |i, j| has(i, j) || has(j, i))
        {
            let [first, second] = alike.map(|index| quoted(&entries.names[index]));
            context.note(format_args!("took {first} and {second} to be two alternatives; if they are one, mend the spelling"));
        }
        Ok(Table::listed(grid, entries.rows, Some(entries.names)))
    }
}

/// The name without the emphasis that Markdown, HTML or LaTeX puts around it.
fn unmarked(mut name: &str) -> &str {
    const MARKUP: [(&str, &str); 10] = [
        ("*", "*"),
        ("_", "_"),
        ("`", "`"),
        ("<b>", "</b>"),
        ("<i>", "</i>"),
        ("<em>", "</em>"),
        ("<strong>", "</strong>"),
        ("\\textbf{", "}"),
        ("\\textit{", "}"),
        ("\\emph{", "}"),
    ];
    while let Some(inner) = MARKUP.iter().find_map(|(open, close)| {
        name.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.is_empty())
    }) {
        name = inner;
    }
    name
}

/// The alternatives in the order in which they first appear, and the cells of each.
#[derive(Default)]
struct Entries {
    names: Vec<String>,
    indices: HashMap<String, usize>,
    spellings: HashMap<String, usize>,
    rows: Vec<Vec<(usize, Spot)>>,
}

impl Entries {
    fn index(&mut self, cell: &str, context: &mut Context) -> Result<usize> {
        if let Some(&index) = self.indices.get(cell).or_else(|| self.indices.get(&tidy(cell))) {
            return Ok(index);
        }
        let name = tidy(cell);
        let index = *self.spellings.entry(key(unmarked(&name))).or_insert(self.names.len());
        if let Some(twin) = self.names.get_mut(index) {
            context.note(format_args!("took {} to be {}", quoted(&name), quoted(twin)));
            *twin = unmarked(twin).to_owned();
            self.indices.insert(name, index);
            return Ok(index);
        }
        context.check_size(index + 1)?;
        self.indices.insert(name.clone(), index);
        self.names.push(name);
        self.rows.push(Vec::new());
        Ok(index)
    }

    fn merge_repeats(&mut self, grid: &Grid, context: &mut Context) -> Result<()> {
        let text = |spot: Spot| grid.cell(spot.row, spot.column);
        let mut repeats = 0;
        for (i, row) in self.rows.iter_mut().enumerate() {
            row.sort_by_key(|entry| entry.0);
            if let Some([(j, a), (_, b)]) =
                row.windows(2).find(|two| two[0].0 == two[1].0 && text(two[0].1) != text(two[1].1))
            {
                let show =
                    |spot: Spot| format!("{} in {}", brief(text(spot)), grid.row_place(spot.row));
                let (first, second) = (brief(&self.names[i]), brief(&self.names[*j]));
                refuse!(
                    Shape,
                    "{first} over {second} is given twice: {} and {}",
                    show(*a),
                    show(*b)
                );
            }
            repeats += row.len();
            row.dedup_by_key(|entry| entry.0);
            repeats -= row.len();
        }
        if repeats > 0 {
            context
                .left_out(format_args!("{}: the same as an earlier one", counted(repeats, "row")));
        }
        Ok(())
    }
}

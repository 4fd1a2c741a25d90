//! What the matrices of a sheet are called: the text above each, or in its corner.

use crate::{
    address::Area,
    cell::{Kind, is_whole},
    grid::{Grid, Source},
    names::tidy,
};
use std::collections::HashMap;

/// How many lines above its numbers a matrix's title may stand.
const HIGHEST: usize = 6;

/// A title for the numbers in each area. Text that several have, such as an instruction, names
/// none of them, so any other is preferred.
pub(crate) fn titles(grid: &Grid, areas: &[Area]) -> Vec<Option<String>> {
    let nearby: Vec<Nearby> = areas.iter().map(|area| Nearby::of(grid, area)).collect();
    let mut uses: HashMap<&String, usize> = HashMap::new();
    for text in nearby.iter().flat_map(|texts| texts.above.iter().chain(&texts.corner)) {
        *uses.entry(text).or_default() += 1;
    }
    let is_own = |text: &&String| uses[text] == 1;
    // A title over the whole sheet must not displace the first of a series of corners.
    let prefers_corners = !nearby.iter().all(|texts| texts.above.iter().any(|text| is_own(&text)));
    let title = |texts: &Nearby| {
        let corner = || texts.corner.iter();
        let all = || corner().filter(|_| prefers_corners).chain(&texts.above).chain(corner());
        all().find(is_own).or(texts.above.first()).or(corner().next()).cloned()
    };
    nearby.iter().map(title).collect()
}

#[derive(Default)]
struct Nearby {
    /// Nearest first.
    above: Vec<String>,
    corner: Option<String>,
}

impl Nearby {
    fn of(grid: &Grid, area: &Area) -> Self {
        let mut nearby = Self::default();
        let Some(first) = grid.index_of(area.rows.start).filter(|_| grid.source != Source::Array)
        else {
            return nearby;
        };
        let beside = (0..area.columns.start).rev().take(3);
        let names = beside.take_while(|&column| {
            column + 1 == area.columns.start || Kind::of(grid.cell(first, column)) != Kind::Number
        });
        let left = names.last().unwrap_or(area.columns.start);
        let mut has_passed_names = false;
        for index in
            grid.indices_of(&(area.rows.start.saturating_sub(HIGHEST)..area.rows.start)).rev()
        {
            let row = &grid.rows[index];
            let filled = |columns: std::ops::Range<usize>| -> Vec<&str> {
                columns.map(|column| row.cell(column)).filter(|cell| !cell.is_empty()).collect()
            };
            let cells = filled(left..area.columns.end);
            let is_words = |cells: &[&str]| {
                cells.first().is_some_and(|cell| Kind::of(cell) == Kind::Text)
                    && cells
                        .iter()
                        .filter(|cell| Kind::of(cell) != Kind::Text)
                        .all(|cell| is_whole(cell) && cells.len() == 2)
            };
            if !has_passed_names
                && nearby.above.is_empty()
                && cells.len() >= area.columns.len().max(2)
            {
                has_passed_names = true;
                let corner = filled(left..area.columns.start);
                let is_titled = cells.len() > area.columns.len() && is_words(&corner);
                nearby.corner = is_titled.then(|| tidy(&corner.join(" ")));
            } else if is_words(&cells) {
                let whole =
                    if grid.source == Source::Spaced { row.filled().collect() } else { cells };
                nearby.above.push(tidy(&whole.join(" ")));
            } else if !cells.is_empty() {
                break;
            }
        }
        nearby
    }
}

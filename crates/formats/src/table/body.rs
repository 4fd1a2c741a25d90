//! The run of rows that holds the numbers, between any titles and footnotes.

use crate::{
    cell::Kind,
    context::Context,
    error::{Result, refusal, refuse},
    grid::{Grid, Row},
    message::Remedy,
    wording::{listed, quoted},
};
use maxtimes_core::sorting;
use std::ops::Range;

/// What a row's first filled cells are. A few tell enough, and keep wide tables cheap.
#[derive(Clone, Copy)]
pub(super) struct Profile {
    pub(super) values: usize,
    pub(super) texts: usize,
    starts_with_text: bool,
}

impl Profile {
    pub(super) fn of(row: &Row) -> Self {
        let mut profile = Self { values: 0, texts: 0, starts_with_text: false };
        for (index, cell) in row.filled().take(12).enumerate() {
            let is_text = Kind::of(cell) == Kind::Text;
            profile.starts_with_text |= is_text && index == 0;
            *if is_text { &mut profile.texts } else { &mut profile.values } += 1;
        }
        profile
    }

    fn filled(self) -> usize {
        self.values + self.texts
    }

    fn is_data(self) -> bool {
        self.values > 0 && (!self.starts_with_text || self.texts <= self.values + 1)
    }

    /// Several words and no row of data: a heading, which ends a run.
    fn is_heading(self) -> bool {
        !self.is_data() && self.texts > 1
    }
}

pub(super) fn find(grid: &Grid) -> Result<Range<usize>> {
    let profiles: Vec<Profile> = grid.rows.iter().map(Profile::of).collect();
    let runs = runs(&profiles);
    let weight =
        |run: &&Range<usize>| profiles[(*run).clone()].iter().map(|row| row.values).sum::<usize>();
    let Some(run) = runs.iter().rev().max_by_key(weight) else {
        match grid.rows.iter().find(|row| row.extent() > 0) {
            Some(row) => {
                refuse!(Shape, "found no numbers; row {} reads {}", row.number, excerpt(row))
            }
            None => refuse!(Shape, "the file is empty"),
        }
    };
    let mut body = without_captions(run.clone(), &profiles);
    let widest = profiles[body.clone()].iter().map(|row| row.values).max().unwrap_or(0);
    let is_table = |other: &&Range<usize>| {
        let rows = &profiles[(*other).clone()];
        let [own, main] = [other.start, run.start]
            .map(|start| grid.rows[..start].iter().rfind(|row| row.extent() > 0));
        let repeats_names = own.zip(main).is_some_and(|(own, main)| {
            own.filled().nth(1).is_some() && own.filled().eq(main.filled())
        });
        repeats_names
            || rows.iter().any(|row| row.values >= widest && row.texts <= 1)
            || rows.iter().filter(|row| row.values > 1 && row.values > row.texts).count() > 1
    };
    if let Some(other) = runs.iter().filter(|other| *other != run).find(is_table) {
        let (first, second) = if other.start < run.start { (other, run) } else { (run, other) };
        let between = (first.end..second.start).find(|&row| profiles[row].is_heading());
        let between = &grid.rows[between.unwrap_or(first.end)];
        let (number, text) = (between.number, excerpt(between));
        let error = refusal!(
            Several,
            "row {number} ({text}) is not a row of numbers, but has some above and below it"
        );
        return Err(error.advising("mend it, or choose one table with {}", &[Remedy::Range(None)]));
    }
    // A last row of mistyped numbers must be refused, not dropped as a footnote.
    while profiles
        .get(body.end)
        .is_some_and(|next| next.filled() == profiles[body.end - 1].filled())
        && grid.rows[body.end].extent() == grid.rows[body.end - 1].extent()
        && grid.rows[body.end].number == grid.rows[body.end - 1].number + 1
    {
        body.end += 1;
    }
    Ok(body)
}

/// Each run starts and ends with a row of data.
fn runs(profiles: &[Profile]) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    let mut is_open = false;
    for (row, profile) in profiles.iter().enumerate() {
        match runs.last_mut() {
            _ if !profile.is_data() => {}
            Some(run) if is_open => run.end = row + 1,
            _ => runs.push(row..row + 1),
        }
        is_open = profile.is_data() || is_open && !profile.is_heading();
    }
    runs
}

/// Takes lines such as `Table 2` and `CR, 0.05` off both ends.
fn without_captions(mut run: Range<usize>, profiles: &[Profile]) -> Range<usize> {
    let mut rows = profiles[run.clone()].to_vec();
    let most = rows.iter().map(|row| row.values).max();
    rows.retain(|row| Some(row.values) == most);
    sorting::sort_by_key(&mut rows, |row| row.texts);
    let fullest = rows[rows.len() / 2];
    let is_caption = |row: usize| {
        let row = profiles[row];
        let may_be_named = fullest.texts > 0 && row.texts <= fullest.texts && row.is_data();
        row.texts >= row.values && row.filled() != fullest.filled() && !may_be_named
    };
    while run.len() > 1 && is_caption(run.start) {
        run.start += 1;
    }
    while run.len() > 1 && is_caption(run.end - 1) {
        run.end -= 1;
    }
    run
}

fn excerpt(row: &Row) -> String {
    quoted(&row.filled().take(30).collect::<Vec<_>>().join(" "))
}

/// Notes the rows that hold something and are not used.
pub(super) fn note_unused(grid: &Grid, is_used: impl Fn(usize) -> bool, context: &mut Context) {
    let rows = grid.rows.iter().enumerate().filter(|(at, row)| !is_used(*at) && row.extent() > 0);
    let unused = listed(rows.map(|(_, row)| format!("row {} ({})", row.number, excerpt(row))));
    if !unused.is_empty() {
        context.left_out(format_args!("{unused}: outside the table"));
    }
}

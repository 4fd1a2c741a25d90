//! Users' names, made safe and short enough to show.

use crate::terminal::visible;
use std::collections::HashMap;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The most columns that a name takes in a sentence or a table.
pub(crate) const USUAL_WIDTH: usize = 40;

/// Each label in at most about `width` columns, and still distinct.
///
/// Alternatives without names become `#1`, `#2`, …, as `2 ≥ 3` would read as arithmetic.
pub(crate) fn shown(labels: &[String], width: usize) -> Vec<String> {
    if labels.iter().zip(1usize..).all(|(label, number)| *label == number.to_string()) {
        return labels.iter().map(|label| format!("#{label}")).collect();
    }
    let names: Vec<String> = labels.iter().map(|label| shortened(&visible(label), width)).collect();
    let mut uses: HashMap<&str, usize> = HashMap::new();
    names.iter().for_each(|name| *uses.entry(name).or_default() += 1);
    let distinct = |(name, number): (&String, usize)| match uses[name.as_str()] {
        1 => name.clone(),
        _ => format!("{name} #{number}"),
    };
    names.iter().zip(1..).map(distinct).collect()
}

/// Cuts out the middle, since long names often differ only at the end.
fn shortened(name: &str, width: usize) -> String {
    fn within(characters: impl Iterator<Item = char>, mut room: usize) -> Vec<char> {
        let fitting = characters.map_while(|c| {
            room = room.checked_sub(c.width().unwrap_or(0))?;
            Some(c)
        });
        fitting.collect()
    }
    if name.width() <= width {
        return name.to_owned();
    }
    let (start, end) = (within(name.chars(), width * 2 / 3), within(name.chars().rev(), width / 4));
    start.into_iter().chain(['…']).chain(end.into_iter().rev()).collect()
}

/// `A`, `A and B`, `A, B and C`, or the first few and how many more; `last` is the joining word.
pub(crate) fn list<'a>(names: impl IntoIterator<Item = &'a String>, last: &str) -> String {
    const MOST: usize = 7;
    let names: Vec<&str> = names.into_iter().map(String::as_str).collect();
    match names.as_slice() {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [first @ .., end] if names.len() <= MOST => format!("{} {last} {end}", first.join(", ")),
        _ => format!("{} {last} {} more", names[..MOST - 1].join(", "), names.len() - MOST + 1),
    }
}

//! Tidying names, and finding one name among others.

use crate::{
    error::{ReadError, Result, refusal, refuse},
    wording::{counted, listed, quoted},
};
use std::collections::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

/// The name on one line, with single spaces and composed accents.
pub(crate) fn tidy(name: &str) -> String {
    if name.bytes().all(|byte| byte.is_ascii_graphic()) {
        return name.to_owned();
    }
    name.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect()
}

/// What remains of a name when case, and the marks that programs put for a space, are ignored.
pub(crate) fn loose(name: &str) -> String {
    let plain = |c| match c {
        '.' | '_' => ' ',
        '’' => '\'',
        '–' => '-',
        _ => c,
    };
    tidy(name).trim_end_matches('.').nfkc().flat_map(char::to_lowercase).map(plain).collect()
}

/// Whether these are one name, and not none.
pub(crate) fn are_alike(first: &str, second: &str) -> bool {
    let differ_at_once = match (first.bytes().next(), second.bytes().next()) {
        (Some(a), Some(b)) => {
            a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && !a.eq_ignore_ascii_case(&b)
        }
        _ => true,
    };
    !differ_at_once && (first == second || loose(first) == loose(second))
}

/// What a name in a list is known by. Letters such as a and A are often meant to differ; words
/// are not.
pub(crate) fn key(name: &str) -> String {
    if name.chars().count() > 1 { loose(name) } else { name.to_owned() }
}

pub(crate) fn refuse_repeats(names: &[String], what: &str) -> Result<()> {
    let mut seen = HashSet::new();
    match names.iter().find(|name| !name.is_empty() && !seen.insert(*name)) {
        Some(name) => refuse!(Names, "two {what} are called {}", quoted(name)),
        None => Ok(()),
    }
}

/// The one rule for matching two lists of names: for each of `wanted`, its place in `given`.
///
/// A name matches its own spelling or, failing that, the only one that differs from it in case or
/// in the mark for a space. A list that merely counts (1, 2, … or 0, 1, … or R's V1, V2, …) names
/// nothing, and is taken in order unless the other list uses some of those numbers as names.
///
/// # Errors
/// A name that only one list has, or that stands twice. The message names it, and reads on from
/// the place of `given`.
pub fn match_names(given: &[String], wanted: &[String]) -> Result<Vec<usize>> {
    if given == wanted {
        return Ok((0..given.len()).collect());
    }
    refuse_repeats(given, "entries")?;
    refuse_repeats(wanted, "of the entries to be matched")?;
    // Reports call alternatives without names #1, #2, …, and list them by rank.
    let numbers: Option<Vec<String>> = given
        .iter()
        .map(|name| {
            name.strip_prefix('#').filter(|rest| rest.parse::<usize>().is_ok()).map(str::to_owned)
        })
        .collect();
    if let Some(numbers) = numbers.filter(|numbers| is_count(wanted) && !numbers.is_empty()) {
        return match_names(&numbers, wanted);
    }
    let found = Directory::new(given).find_each(wanted);
    let lacking = found.iter().position(Option::is_none).map(|at| quoted(&wanted[at]));
    let used: HashSet<usize> = found.iter().flatten().copied().collect();
    let stranger = (0..given.len()).find(|at| !used.contains(at)).map(|at| quoted(&given[at]));
    let is_in_order = match (is_count(given), is_count(wanted)) {
        (true, true) => true,
        (false, false) => false,
        _ => used.is_empty(),
    };
    match (stranger, lacking) {
        (None, None) => Ok(found.into_iter().flatten().collect()),
        _ if is_in_order && given.len() == wanted.len() => Ok((0..given.len()).collect()),
        _ if is_in_order => {
            refuse!(Names, "has {} where {} are needed", counted(given.len(), "name"), wanted.len())
        }
        (Some(stranger), Some(lacking)) => refuse!(Names, "names {stranger} but not {lacking}"),
        (None, Some(lacking)) => refuse!(Names, "does not name {lacking}"),
        (Some(stranger), None) => {
            let known = listed(wanted.iter().map(|name| quoted(name)));
            refuse!(Names, "names {stranger}, which is not among {known}")
        }
    }
}

fn is_count(names: &[String]) -> bool {
    [("", 0), ("", 1), ("V", 1)].into_iter().any(|(prefix, first)| {
        names.iter().zip(first..).all(|(name, count)| *name == format!("{prefix}{count}"))
    })
}

/// Finds a name as it is spelled or, failing that, the only one that is loosely the same.
pub(crate) struct Directory<'a> {
    exact: HashMap<&'a str, usize>,
    loose: HashMap<String, Option<usize>>,
}

impl<'a> Directory<'a> {
    pub(crate) fn new(names: &'a [String]) -> Self {
        let mut directory = Self { exact: HashMap::new(), loose: HashMap::new() };
        for (index, name) in names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            directory.exact.insert(name, index);
            directory.loose.entry(loose(name)).and_modify(|at| *at = None).or_insert(Some(index));
        }
        directory
    }

    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied().or_else(|| *self.loose.get(&loose(name))?)
    }

    /// The place of each of `names`, using no place twice; exact spellings come first.
    pub(crate) fn find_each(&self, names: &[String]) -> Vec<Option<usize>> {
        let mut taken = HashSet::new();
        let mut claim = |place: Option<usize>| place.filter(|place| taken.insert(*place));
        let mut places: Vec<_> =
            names.iter().map(|name| claim(self.exact.get(name.as_str()).copied())).collect();
        for (place, name) in places.iter_mut().zip(names).filter(|(place, _)| place.is_none()) {
            *place = claim(self.find(name));
        }
        places
    }
}

pub(crate) fn unknown(name: &str, labels: &[String]) -> ReadError {
    let known = listed(labels.iter().map(|label| quoted(label)));
    refusal!(Names, "no alternative is called {}; they are {known}", quoted(name))
}

/// The text that fills more than half of these cells, and more than one.
pub(crate) fn commonest<'c>(cells: impl Iterator<Item = &'c str>) -> Option<&'c str> {
    let (mut uses, mut count) = (HashMap::new(), 0);
    for cell in cells {
        *uses.entry(cell).or_insert(0) += 1;
        count += 1;
    }
    uses.into_iter()
        .find(|(cell, uses)| !cell.is_empty() && *uses > 1 && 2 * uses > count)
        .map(|(cell, _)| cell)
}

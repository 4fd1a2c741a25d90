//! Tidying names, and finding one name among others.

use crate::{
    error::{Result, refuse},
    wording::quoted,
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

pub(crate) fn refuse_repeats(names: &[String], what: &str) -> Result<()> {
    let mut seen = HashSet::new();
    match names.iter().find(|name| !name.is_empty() && !seen.insert(*name)) {
        Some(name) => refuse!("two {what} are called {}", quoted(name)),
        None => Ok(()),
    }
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

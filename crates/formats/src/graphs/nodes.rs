//! The nodes of a list of arcs: those that it mentions, by name or by number.

use crate::{
    cell::is_whole,
    context::Context,
    error::Result,
    names::{loose, tidy},
    wording::quoted,
};
use maxtimes_core::{Labels, Limits, check_graph_size};
use std::collections::HashMap;

/// Numbers below this are looked up in a table, which is far quicker than hashing their text.
const SMALL: usize = 1 << 23;

/// Numbered in the order in which they appear.
#[derive(Default)]
pub(super) struct Nodes {
    names: Vec<String>,
    by_name: HashMap<String, u32>,
    /// One more than the node, or 0.
    by_number: Vec<u32>,
}

fn small_number(name: &str) -> Option<usize> {
    let is_canonical = is_whole(name) && (name.len() == 1 || !name.starts_with('0'));
    name.parse().ok().filter(|number| is_canonical && *number < SMALL)
}

/// The whole number that a name spells, also as `3.0` or as the `3.00e+00` of `numpy.savetxt`.
fn number(name: &str) -> Option<u64> {
    let whole = |value: &f64| value.fract() == 0.0 && (0.0..1e15).contains(value);
    let is_float = name.contains(".0") || name.contains("e+");
    let float =
        || name.parse().ok().filter(|value| is_float && whole(value)).map(|it: f64| it as u64);
    if is_whole(name) { name.parse().ok() } else { float() }
}

impl Nodes {
    pub(super) fn find(&self, name: &str) -> Option<u32> {
        match small_number(name) {
            Some(number) => self.by_number.get(number)?.checked_sub(1),
            None => self.by_name.get(name).copied(),
        }
    }

    pub(super) fn index(&mut self, cell: &str, limits: &Limits) -> Result<u32> {
        if let Some(known) = self.find(cell) {
            return Ok(known);
        }
        let name = tidy(cell);
        if let Some(known) = self.find(&name) {
            return Ok(known);
        }
        let node = self.names.len() as u32;
        check_graph_size(self.names.len() + 1, limits)?;
        if let Some(number) = small_number(&name) {
            self.by_number.resize(self.by_number.len().max(number + 1), 0);
            self.by_number[number] = node + 1;
        } else {
            self.by_name.insert(name.clone(), node);
        }
        self.names.push(name);
        Ok(node)
    }

    /// The number of nodes, their labels and, if they are numbers, the place of each in rising order.
    pub(super) fn finish(self, context: &mut Context) -> (usize, Labels, Option<Vec<u32>>) {
        let numbers: Option<Vec<u64>> = self.names.iter().map(|name| number(name)).collect();
        let Some(numbers) = numbers else {
            self.note_lookalikes(context);
            return (self.names.len(), Labels::Names(self.names), None);
        };
        let mut rising = numbers.clone();
        rising.sort_unstable();
        rising.dedup();
        if rising.len() < numbers.len() {
            context.note("took nodes such as 7, 07 and 7.0 to be the same");
        }
        let places = numbers.iter().map(|number| rising.partition_point(|it| it < number) as u32);
        let labels = match rising[..] {
            [first @ (0 | 1), .., last] if last - first < rising.len() as u64 => {
                Labels::From(first as usize)
            }
            _ => Labels::Names(rising.iter().map(u64::to_string).collect()),
        };
        (rising.len(), labels, Some(places.collect()))
    }

    /// Names are identifiers, so they are never merged; but a slip would silently open a cycle.
    fn note_lookalikes(&self, context: &mut Context) {
        let key = |name: &str| number(name).map_or_else(|| loose(name), |it| it.to_string());
        let mut spellings = HashMap::with_capacity(self.names.len());
        let mut twins =
            self.names.iter().filter_map(|name| Some((spellings.insert(key(name), name)?, name)));
        if let Some((first, second)) = twins.next() {
            context.note(format_args!(
                "took {} and {} to be different nodes",
                quoted(first),
                quoted(second)
            ));
        }
    }
}

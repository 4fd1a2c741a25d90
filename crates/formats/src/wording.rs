//! Users' text and counts, in a form fit for a one-line message.

use std::fmt::Display;

/// The text on one line, cut short if it is long.
pub(crate) fn brief(text: &str) -> String {
    const LONGEST: usize = 48;
    let mut shown = String::new();
    for (count, c) in text.chars().enumerate() {
        match c {
            _ if count == LONGEST => return shown + "…",
            _ if c.is_control() => shown.extend(c.escape_default()),
            _ => shown.push(c),
        }
    }
    shown
}

pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", brief(text))
}

/// "a", "a and b", "a, b and c", or the first few "and 7 more".
pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    listed_up_to(6, items)
}

pub(crate) fn listed_up_to(most: usize, items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(most).map(|item| item.to_string()).collect();
    let last = match items.count() {
        0 => shown.pop().unwrap_or_default(),
        more => format!("{more} more"),
    };
    if shown.is_empty() { last } else { format!("{} and {last}", shown.join(", ")) }
}

/// "1 row" or "2 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

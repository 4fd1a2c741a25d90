//! Python's `{('Oak', 'Elm'): 3, ...}`, or its items on lines of their own, as a list of pairs.

use super::brackets::{cells, check_surroundings, offset, without_comments};
use crate::{
    context::Context,
    error::{Result, refuse},
    grid::{Grid, Row, Source},
    wording::quoted,
};

/// Where the first item starts.
pub(super) fn detect(head: &str) -> Option<usize> {
    let mut starts = head.match_indices('(').take(16).map(|(at, _)| at);
    let start = starts.find(|&at| key(&head[at..]).is_some())?;
    let before = head[..start].rsplit(['\n', '\r']).next().unwrap_or("").trim();
    (before.is_empty() || before.ends_with('{')).then_some(start)
}

pub(super) fn split(text: &str, start: usize, context: &mut Context) -> Result<Grid<'static>> {
    let (mut rows, mut rest) = (Vec::new(), &text[start..]);
    while let Some((names, after)) = key(rest) {
        let mut depth = 0;
        let end = after.find(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0 && ",}#\n\r".contains(c)
        });
        let (value, after) = after.split_at(end.unwrap_or(after.len()));
        let value = cells(value).cells().collect::<Vec<_>>().join(" ");
        rows.push(Row::of(rows.len() + 1, [names[0], names[1], &value]));
        rest = after.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
        while rest.starts_with('#') {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
        }
    }
    let before = text[..start].trim_end();
    let (before, after) = match (before.rsplit_once('{'), rest.strip_prefix('}')) {
        (Some((before, _)), Some(after)) => (before, after),
        (None, None) if rest.is_empty() => (&text[..start], rest),
        _ => refuse!(
            Format,
            "{} is not an item such as ('Oak', 'Elm'): 3",
            quoted(&text[offset(text, rest)..])
        ),
    };
    if detect(after).is_some() {
        refuse!(Several, "the text holds more than one dictionary; keep one in the file");
    }
    check_surroundings(before, &without_comments(after, &['#']), context)?;
    Ok(Grid { is_list: true, ..Grid::new(rows, Source::Delimited) })
}

/// The names in a leading `('Oak', 'Elm'):`, and the text after the colon.
fn key(text: &str) -> Option<([&str; 2], &str)> {
    let (first, rest) = name(text.strip_prefix('(')?)?;
    let (second, rest) = name(rest.strip_prefix(',')?)?;
    Some(([first, second], rest.strip_prefix(')')?.trim_start().strip_prefix(':')?))
}

/// A string in quotes or a whole number, and what follows it.
fn name(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let (name, rest) = match text.chars().next()? {
        quote @ ('\'' | '"') => text[1..].split_once(quote)?,
        _ => text.split_at(text.find(|c: char| !c.is_ascii_digit())?),
    };
    (!name.is_empty()).then_some((name, rest.trim_start()))
}

//! The lines of a text, and which of them are comments.

use crate::grid::is_padding;

/// The text without the fence that a chat or a README puts around code.
pub(crate) fn unfenced(text: &str) -> &str {
    let text = text.trim_matches(is_padding);
    let inner =
        text.strip_prefix("```").and_then(|rest| rest.strip_suffix("```")?.split_once('\n'));
    inner.map_or(text, |(_, code)| code.trim())
}

/// The first line and the rest, whichever line ending divides them.
pub(crate) fn first_line(text: &str) -> (&str, &str) {
    let Some(end) = memchr::memchr2(b'\n', b'\r', text.as_bytes()) else { return (text, "") };
    let ending = if text[end..].starts_with("\r\n") { 2 } else { 1 };
    (&text[..end], &text[end + ending..])
}

/// Each line with its number.
pub(crate) fn lines(mut text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).map_while(move |number| {
        let (line, rest) = first_line(text);
        (!std::mem::replace(&mut text, rest).is_empty()).then_some((number, line))
    })
}

/// A marker alone does not make a comment: `#1` may be a name, and `#N/A` a cell.
pub(crate) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let text = line.trim_start_matches(['#', '%']);
    let is_marked = text.len() < line.len();
    let is_prose = || {
        text.starts_with(char::is_alphabetic)
            && !text.contains(|c: char| c.is_ascii_digit())
            && !text.contains([',', ';', '\t'])
    };
    is_marked && (text.is_empty() || text.starts_with(' ') || is_prose())
        || line.starts_with("//")
        || line.starts_with("```")
}

/// The number of lines that hold something.
pub(crate) fn count_lines(text: &str) -> usize {
    lines(text).filter(|(_, line)| !line.trim().is_empty()).count()
}

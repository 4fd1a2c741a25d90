//! Cuts the source into tokens, one at a time.

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Number,
    Name,
    /// In double quotes.
    Text,
    /// A run of raised digits, or a raised minus with or without them.
    Superscript,
    /// A keyword or a sign, in its ASCII spelling if it has one.
    Sign(&'static str),
    /// A character that starts no token.
    Stray,
    End,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    None,
    Space,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) class: Class,
    pub(super) span: Span,
    pub(super) gap: Gap,
}

const KEYWORDS: [&str; 11] =
    ["algebra", "and", "claim", "erratum", "false", "for", "if", "in", "not", "or", "true"];

/// Each sign comes before any that it starts with.
const SIGNS: [&str; 30] = [
    ",", ";", "/", "(", ")", "[", "]", "{", "}", "+", "-", "*", "^", "'", ":", "?", "..", "==",
    "=", "!=", "<=", "<", ">=", ">", "~", "⊕", "⊗", "∞", "\\", "⁺",
];

const SPELLINGS: [(char, &str); 13] = [
    ('−', "-"),
    ('·', "*"),
    ('⋅', "*"),
    ('×', "*"),
    ('ᵀ', "'"),
    ('′', "'"),
    ('’', "'"),
    ('≠', "!="),
    ('≤', "<="),
    ('≥', ">="),
    ('≈', "~"),
    ('∈', "in"),
    ('…', ".."),
];

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The first token at or after the byte `offset`.
pub(super) fn token_at(source: &str, offset: usize) -> Token {
    let mut rest = source[offset..].trim_start();
    while rest.starts_with('#') {
        rest = rest.trim_start_matches(|c| c != '\n').trim_start();
    }
    let start = source.len() - rest.len();
    let gap = match &source[offset..start] {
        "" => Gap::None,
        skipped if skipped.contains('\n') => Gap::Line,
        _ => Gap::Space,
    };
    let Some(first) = rest.chars().next() else {
        return Token { class: Class::End, span: Span { start: offset, end: offset }, gap };
    };
    let (class, length) = classify(first, rest);
    Token { class, span: Span { start, end: start + length }, gap }
}

fn classify(first: char, rest: &str) -> (Class, usize) {
    let starts_with_digit = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    if starts_with_digit(rest.strip_prefix('.').unwrap_or(rest)) {
        (Class::Number, number_length(rest))
    } else if let Some(sign) = SIGNS.iter().find(|sign| rest.starts_with(**sign)) {
        (Class::Sign(sign), sign.len())
    } else if let Some((_, sign)) = SPELLINGS.iter().find(|(spelling, _)| *spelling == first) {
        (Class::Sign(sign), first.len_utf8())
    } else if first == '⁻' || RAISED_DIGITS.contains(&first) {
        let after = rest[first.len_utf8()..].trim_start_matches(RAISED_DIGITS);
        (Class::Superscript, rest.len() - after.len())
    } else if first.is_alphabetic() || first == '_' {
        let word = &rest[..rest.find(|c| !continues_name(c)).unwrap_or(rest.len())];
        let keyword = KEYWORDS.iter().find(|keyword| **keyword == word);
        (keyword.map_or(Class::Name, |keyword| Class::Sign(keyword)), word.len())
    } else if let Some(length) = text_length(rest) {
        (Class::Text, length)
    } else {
        (Class::Stray, first.len_utf8())
    }
}

fn continues_name(c: char) -> bool {
    let is_accent = ('\u{300}'..='\u{36f}').contains(&c);
    (c.is_alphanumeric() || c == '_' || is_accent) && c != 'ᵀ' && !RAISED_DIGITS.contains(&c)
}

fn number_length(text: &str) -> usize {
    fn after_digits(text: &str) -> &str {
        text.trim_start_matches(|c: char| c.is_ascii_digit())
    }
    let mut rest = after_digits(text);
    if rest.starts_with('.') && !rest.starts_with("..") {
        rest = after_digits(&rest[1..]);
    }
    if let Some(exponent) = rest.strip_prefix(['e', 'E']) {
        let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        if after_digits(digits).len() < digits.len() {
            rest = after_digits(digits);
        }
    }
    text.len() - rest.len()
}

/// The length of a text that opens here and closes on the same line.
fn text_length(rest: &str) -> Option<usize> {
    let mut escaped = false;
    for (offset, c) in rest.strip_prefix('"')?.char_indices().take_while(|(_, c)| *c != '\n') {
        if c == '"' && !escaped {
            return Some(offset + 2);
        }
        escaped = c == '\\' && !escaped;
    }
    None
}

/// What a text token says: `\"` and `\\` are the only escapes.
pub(super) fn unquoted(token: &str) -> String {
    let pieces = token[1..token.len() - 1].split("\\\\").map(|piece| piece.replace("\\\"", "\""));
    pieces.collect::<Vec<_>>().join("\\")
}

/// A superscript token in ordinary characters.
pub(super) fn lowered(token: &str) -> String {
    let digit = |c| RAISED_DIGITS.iter().zip('0'..='9').find(|(raised, _)| **raised == c);
    token.chars().map(|c| digit(c).map_or('-', |(_, plain)| plain)).collect()
}

/// No nesting is deeper than this: each level takes a bracket, `-`, `^`, `not` or `for`.
pub(in crate::claims) fn nesting_bound(source: &str) -> usize {
    source.matches(['(', '[', '{', '-', '−', '^', 'o']).count()
}

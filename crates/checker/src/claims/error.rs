//! Errors, with their place in the source.

use super::span::Span;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use maxtimes_core::{LimitError, NumberError, ShapeError};
use maxtimes_solvers::SolveError;
use std::fmt::Display;

/// Why a source has no verdict or value. It displays as `line 3, column 7: message`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
pub struct ClaimsError {
    line: usize,
    column: usize,
    message: String,
    excerpt: String,
    limit: Option<LimitError>,
    notes: Box<[String]>,
}

impl ClaimsError {
    pub(super) fn new(
        SourceError { span, message, limit, notes }: SourceError,
        source: &str,
    ) -> Self {
        let (before, rest) = source.split_at(span.start);
        let line = before.matches('\n').count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at(rest.len().min(span.end - span.start));
        let excerpt = excerpt(line, before, marked, after);
        Self {
            line,
            column: before.chars().count() + 1,
            message,
            excerpt,
            limit,
            notes: notes.into(),
        }
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The character in that line, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The source line with the place underlined, as several lines of plain text.
    pub fn excerpt(&self) -> &str {
        &self.excerpt
    }

    /// The limit that was passed, if that is the cause; the source may then be sound.
    pub fn limit(&self) -> Option<LimitError> {
        self.limit
    }

    /// The notes that were made before the error, which they may explain. Show them to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

fn excerpt(line: usize, before: &str, marked: &str, after: &str) -> String {
    // A line may hold a whole matrix, so only the neighbourhood of the place is shown.
    const REACH: usize = 60;
    let printable = |text: &str| text.replace('\t', " ").replace(char::is_control, "\u{fffd}");
    let before = match before.char_indices().nth_back(REACH) {
        Some((cut, _)) => format!("…{}", printable(&before[cut..])),
        None => printable(before),
    };
    let shown = printable(&abridged(marked, REACH));
    let after = if shown.ends_with('…') { String::new() } else { abridged(after, REACH / 2) };
    let text = format!("{before}{shown}{}", printable(&after));
    let mark = AnnotationKind::Primary.span(before.len()..before.len() + shown.len());
    let snippet = Snippet::source(&text).line_start(line).annotation(mark);
    Renderer::plain()
        .term_width(8 * REACH)
        .render(&[Group::with_level(Level::ERROR).element(snippet)])
}

/// The first `length` characters, and `…` if there are more.
pub(super) fn abridged(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// An error whose place is still a range of bytes.
#[derive(Debug)]
pub(super) struct SourceError {
    span: Span,
    message: String,
    pub(super) limit: Option<LimitError>,
    pub(super) notes: Vec<String>,
}

pub(super) type Result<T, E = Box<SourceError>> = std::result::Result<T, E>;

impl SourceError {
    pub(super) fn new(span: Span, message: impl Display, limit: Option<LimitError>) -> Box<Self> {
        Box::new(Self { span, message: message.to_string(), limit, notes: Vec::new() })
    }
}

/// Returns a [`SourceError`] at a span, with a formatted message.
macro_rules! fault {
    ($span:expr, $($message:tt)*) => {
        return Err($crate::claims::error::SourceError::new($span, format_args!($($message)*), None))
    };
}
pub(super) use fault;

/// Another crate's error, which may be a passed limit.
pub(super) trait Cause: Display {
    fn passed_limit(&self) -> Option<LimitError>;
}

impl Cause for LimitError {
    fn passed_limit(&self) -> Option<LimitError> {
        Some(*self)
    }
}

impl Cause for NumberError {
    fn passed_limit(&self) -> Option<LimitError> {
        if let Self::Limit(limit) = self { Some(*limit) } else { None }
    }
}

impl Cause for ShapeError {
    fn passed_limit(&self) -> Option<LimitError> {
        None
    }
}

impl Cause for SolveError {
    fn passed_limit(&self) -> Option<LimitError> {
        self.limit()
    }
}

/// Gives another crate's error its place.
pub(super) trait At<T> {
    fn at(self, span: Span) -> Result<T>;
}

impl<T, E: Cause> At<T> for Result<T, E> {
    fn at(self, span: Span) -> Result<T> {
        self.map_err(|error| SourceError::new(span, &error, error.passed_limit()))
    }
}

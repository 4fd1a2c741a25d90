//! What a refusal or a note says, as data.

use crate::options::{DecimalMark, Favoured, Layout, Names};
use maxtimes_core::Algebra;
use std::fmt;

/// What a [`Message`] is about. The last two are the kinds of notes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageKind {
    /// The file is damaged, or of a format that is not read.
    Format,
    /// The rows and columns do not make the table that is needed.
    Shape,
    /// A cell is not a number of the algebra.
    Number,
    /// A name is missing, repeated or unknown.
    Names,
    /// The numbers are not pairwise comparisons.
    Judgments,
    /// The file could be read in two ways.
    Ambiguous,
    /// The file holds more than one table.
    Several,
    /// A limit was passed.
    Limit,
    /// A part of the file was not used.
    LeftOut,
    /// A part of the file was read as something other than its plain text.
    Reinterpreted,
}

/// A setting of [`Options`](crate::Options) that would change a reading. `None` leaves the value
/// to the user.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Take the judgments as typed.
    AsTyped,
    /// Choose a sheet.
    Sheet,
    /// Choose cells.
    Range(Option<String>),
    /// Take every matrix, with [`read_each`](crate::read_each).
    Each,
    /// Take every matrix, and combine them.
    Group,
    /// Say whom a negative judgment favours.
    Negative(Favoured),
    /// Name the text's encoding.
    Encoding,
    /// Name the decimal mark.
    Decimal(Option<DecimalMark>),
    /// Say where the names are.
    Names(Option<Names>),
    /// Name the layout.
    Layout(Option<Layout>),
    /// Read in this algebra.
    Algebra(Algebra),
}

impl Remedy {
    /// The setting's name, such as `as_typed` or `layout`.
    pub fn setting(&self) -> &'static str {
        match self {
            Self::AsTyped => "as_typed",
            Self::Sheet => "sheet",
            Self::Range(_) => "range",
            Self::Each => "each",
            Self::Group => "group",
            Self::Negative(_) => "negative",
            Self::Encoding => "encoding",
            Self::Decimal(_) => "decimal",
            Self::Names(_) => "names",
            Self::Layout(_) => "layout",
            Self::Algebra(_) => "algebra",
        }
    }

    /// The value that it should have, such as `upper`.
    pub fn value(&self) -> Option<&str> {
        match self {
            Self::Range(range) => range.as_deref(),
            Self::Negative(favoured) => Some(favoured.name()),
            Self::Decimal(mark) => mark.map(DecimalMark::name),
            Self::Names(names) => names.map(Names::name),
            Self::Layout(layout) => layout.map(Layout::name),
            Self::Algebra(algebra) => Some(algebra.name()),
            _ => None,
        }
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value() {
            Some(value) => write!(f, "`{}={value}`", self.setting()),
            None => write!(f, "`{}`", self.setting()),
        }
    }
}

/// A refusal or a note. It displays as one line: `place: cause; advice`.
///
/// ```
/// use maxtimes_formats::{Layout, MessageKind, Options, Remedy, read_comparisons};
///
/// let error = read_comparisons(b"2,3\n,4", &Options::default()).unwrap_err();
/// assert_eq!(error.message().kind(), MessageKind::Judgments);
/// assert_eq!(error.message().place(), Some("row 1, column 1"));
/// assert_eq!(error.message().remedies(), [Remedy::Layout(Some(Layout::Upper))]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    kind: MessageKind,
    place: Option<String>,
    cause: String,
    /// Has a `{}` for each remedy, and none of the user's text.
    advice: String,
    remedies: Vec<Remedy>,
}

impl Message {
    pub(crate) fn new(kind: MessageKind, cause: String) -> Self {
        Self { kind, place: None, cause, advice: String::new(), remedies: Vec::new() }
    }

    /// Puts a wider place in front of any that it has.
    pub(crate) fn locate(&mut self, place: &dyn fmt::Display) {
        let inner = self.place.as_ref().map(|inner| format!(": {inner}")).unwrap_or_default();
        self.place = Some(format!("{place}{inner}"));
    }

    pub(crate) fn advise(&mut self, advice: &'static str, remedies: &[Remedy]) {
        debug_assert_eq!(advice.matches("{}").count(), remedies.len());
        self.advice.extend(["; ", advice]);
        self.remedies.extend_from_slice(remedies);
    }

    /// What it is about.
    pub fn kind(&self) -> MessageKind {
        self.kind
    }

    /// The part of the file that it concerns, such as `cell D4 (Oak, Elm)`, if it is one part.
    pub fn place(&self) -> Option<&str> {
        self.place.as_deref()
    }

    /// The settings that it advises.
    pub fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }

    /// The line, with the caller's own wording of each remedy: a flag, say, or a keyword argument.
    #[doc(hidden)]
    pub fn worded(&self, word: &dyn Fn(&Remedy) -> String) -> String {
        let mut line = self.place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default();
        line += &self.cause;
        let mut remedies = self.remedies.iter();
        for piece in self.advice.split("{}") {
            line += piece;
            line.extend(remedies.next().map(word));
        }
        line
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(&Remedy::to_string))
    }
}

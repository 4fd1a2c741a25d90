//! The tree of a source text, and the parser that builds it.

mod brackets;
mod expressions;
mod lexer;
mod parser;
mod statements;
mod walk;

pub(super) use super::span::Span;
pub(super) use lexer::nesting_bound;
pub(super) use statements::{declared_algebra, parse};

/// A name or a number, with its place.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    pub(super) span: Span,
}

pub(super) enum Statement<'a> {
    Definition(Definition<'a>),
    Claim(Claim<'a>),
    Given(GivenLine<'a>),
    Answer(AnswerLine<'a>),
    Expression(Expr<'a>),
}

/// `name = body`, or with parameters `name(x, y) = body`.
pub(super) struct Definition<'a> {
    pub(super) name: Word<'a>,
    pub(super) parameters: Vec<Word<'a>>,
    pub(super) body: Expr<'a>,
    /// The deepest nesting in the body.
    pub(super) nesting: usize,
}

/// A spec's `given name: kind`.
pub(super) struct GivenLine<'a> {
    pub(super) name: Word<'a>,
    pub(super) kind: Shape<'a>,
}

/// A spec's `answer name …`.
pub(super) struct AnswerLine<'a> {
    pub(super) name: Word<'a>,
    pub(super) demand: Demand<'a>,
}

pub(super) enum Demand<'a> {
    /// `= expression`.
    Equal(Expr<'a>),
    /// `in set`.
    In(Expr<'a>),
    /// `: kind where condition`.
    Where(Shape<'a>, Option<Expr<'a>>),
}

/// A kind as it is typed, such as `scalar` or `matrix(m, 3)`.
pub(super) struct Shape<'a> {
    pub(super) name: Word<'a>,
    pub(super) sizes: Vec<Word<'a>>,
}

pub(super) struct Claim<'a> {
    pub(super) erratum: bool,
    pub(super) line: usize,
    pub(super) title: String,
    pub(super) condition: Expr<'a>,
}

/// A run of operators of one precedence is one node, so the tree is only as deep as the nesting.
pub(super) struct Expr<'a> {
    pub(super) span: Span,
    pub(super) kind: Kind<'a>,
}

pub(super) enum Kind<'a> {
    /// An unsigned decimal, or one over another.
    Number(&'a str),
    /// `?`, or an infinity with its sign.
    Zero,
    Text(String),
    Name(&'a str),
    Negative(Box<Expr<'a>>),
    Arithmetic(Box<Expr<'a>>, Vec<Link<'a, Operator>>),
    Suffixed(Box<Expr<'a>>, Vec<(Suffix<'a>, Span)>),
    Call(Box<Call<'a>>),
    /// A matrix; `(a, b)` is the same as `[a; b]`.
    Rows(Vec<Vec<Expr<'a>>>),
    Range(Box<[Expr<'a>; 2]>),
    Family(Vec<Expr<'a>>),
    /// `{body for name in family if filter}`.
    Comprehension(Box<Loop<'a>>, Option<Box<Expr<'a>>>),
    /// The same in square brackets.
    SideBySide(Box<Loop<'a>>, Option<Box<Expr<'a>>>),
    Truth(bool),
    Comparison(Box<Expr<'a>>, Vec<Link<'a, Relation>>),
    Not(Box<Expr<'a>>),
    And(Vec<Expr<'a>>),
    Or(Vec<Expr<'a>>),
    ForAll(Box<Loop<'a>>),
    ForSome(Box<Loop<'a>>),
}

/// An infix sign and the operand to its right.
pub(super) struct Link<'a, T> {
    pub(super) sign: T,
    pub(super) span: Span,
    pub(super) operand: Expr<'a>,
}

/// `⊕` and `⊗` differ from `+` and `*` only in having no meaning in plain arithmetic.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Plus,
    CircledPlus,
    Minus,
    Times,
    CircledTimes,
    Over,
    /// `\`.
    Under,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    Rounds,
    In,
    AtMost,
    Below,
    AtLeast,
    Above,
}

pub(super) enum Suffix<'a> {
    Transpose,
    Conjugate,
    /// `⁺`.
    Plus,
    Power(Expr<'a>),
    /// An exponent such as `⁻¹`, in ordinary characters.
    Superscript(String),
    /// `None` stands for `:`.
    Index(Vec<Option<Expr<'a>>>),
}

pub(super) struct Call<'a> {
    pub(super) name: &'a str,
    pub(super) name_span: Span,
    /// From the name to the closing bracket.
    pub(super) span: Span,
    pub(super) arguments: Vec<Expr<'a>>,
}

pub(super) struct Loop<'a> {
    pub(super) name: &'a str,
    pub(super) family: Expr<'a>,
    pub(super) body: Expr<'a>,
}

impl Kind<'_> {
    /// Whether this form is a condition, whatever its parts are.
    pub(super) fn is_logical(&self) -> bool {
        use Kind::{And, Comparison, ForAll, ForSome, Not, Or, Truth};
        matches!(self, Truth(_) | Comparison(..) | Not(_) | And(_) | Or(_) | ForAll(_) | ForSome(_))
    }
}

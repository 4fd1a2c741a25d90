//! The parser's place in the source, and its errors.

use super::{
    Expr, Kind, Span, Word,
    lexer::{self, Class, Gap, Token},
};
use crate::claims::error::{At, Result, abridged, fault};
use maxtimes_core::{Algebra, Limit, Limits};

pub(super) struct Parser<'a> {
    source: &'a str,
    limits: Limits,
    pub(super) algebra: Algebra,
    /// The next token.
    pub(super) token: Token,
    /// The place of the token before it.
    pub(super) previous: Span,
    depth: usize,
    /// The greatest depth so far.
    pub(super) deepest: usize,
    /// Whether the innermost bracket is a matrix's, in which a space can separate entries.
    pub(super) in_matrix: bool,
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a str, algebra: Algebra, limits: &Limits) -> Self {
        Self {
            source,
            limits: *limits,
            algebra,
            token: lexer::token_at(source, 0),
            previous: Span::default(),
            depth: 0,
            deepest: 0,
            in_matrix: false,
        }
    }

    /// Whether ⊗ is addition, so that `5/2` and `2x` do not mean what they do in max-times.
    pub(super) fn is_additive(&self) -> bool {
        self.algebra != Algebra::MaxTimes
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        &self.source[span.start..span.end]
    }

    pub(super) fn after(&self, token: Token) -> Token {
        lexer::token_at(self.source, token.span.end)
    }

    /// Moves on by one token, and returns the one passed.
    pub(super) fn advance(&mut self) -> Token {
        let token = self.token;
        (self.previous, self.token) = (token.span, self.after(token));
        token
    }

    pub(super) fn at(&self, sign: &'static str) -> bool {
        self.token.class == Class::Sign(sign)
    }

    pub(super) fn take(&mut self, sign: &'static str) -> bool {
        let found = self.at(sign);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn word(&mut self) -> Result<Word<'a>> {
        if self.token.class != Class::Name {
            return self.expected("a name");
        }
        let span = self.advance().span;
        Ok(Word { text: self.text(span), span })
    }

    /// The node that runs from `start` to the last token passed.
    pub(super) fn node(&self, start: Span, kind: Kind<'a>) -> Expr<'a> {
        Expr { span: start.to(self.previous), kind }
    }

    /// Parses one level of nesting deeper. Every recursion of the parser passes through here.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        self.limits.check(Limit::Nesting, self.depth).at(self.previous)?;
        let parsed = parse(self)?;
        self.depth -= 1;
        Ok(parsed)
    }

    pub(super) fn expected<T>(&self, what: &str) -> Result<T> {
        let Token { class, span, .. } = self.token;
        match (class, self.text(span)) {
            (Class::End, _) => fault!(span, "expected {what}, but the text ends here"),
            (Class::Stray, "\"") => fault!(span, "this quote is not closed on its line"),
            (Class::Sign("\\"), _) if self.after(self.token).gap == Gap::None => {
                fault!(span, "expected {what}, found `\\`; LaTeX commands have no meaning here")
            }
            (Class::Stray, ".") => {
                fault!(span, "a dot is no value; the zero of the algebra is `?`")
            }
            (Class::Stray, "@") => fault!(span, "the product of matrices is written `A * B`"),
            (Class::Stray, stray) => {
                fault!(span, "the character `{}` has no meaning here", stray.escape_debug())
            }
            (_, found) => fault!(span, "expected {what}, found `{}`", abridged(found, 30)),
        }
    }

    /// The same where an operand has just ended, which is where the usual slips show.
    pub(super) fn expected_after_operand<T>(&self, what: &str) -> Result<T> {
        match self.token.class {
            Class::Sign("=") => fault!(self.token.span, "`=` defines a name; compare with `==`"),
            Class::Name | Class::Number | Class::Sign("(" | "[") if self.token.gap != Gap::Line => {
                fault!(self.token.span, "expected {what}; a product is written with `*`")
            }
            _ => self.expected(what),
        }
    }
}

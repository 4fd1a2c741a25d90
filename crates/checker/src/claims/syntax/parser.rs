//! The parser's place in the source, and statements.

use super::{
    Claim, Expr, Kind, Span, Statement,
    lexer::{self, Class, Gap, Token},
};
use crate::claims::error::{At, Result, abridged, fault};
use maxtimes_core::{Algebra, Limit, Limits};

pub(super) struct Parser<'a> {
    source: &'a str,
    limits: Limits,
    pub(super) max_plus: bool,
    /// The next token.
    pub(super) token: Token,
    /// The place of the token before it.
    pub(super) previous: Span,
    depth: usize,
    /// Whether the innermost bracket is a matrix's, in which a space can separate entries.
    pub(super) in_matrix: bool,
}

/// The statements of a source that is to be evaluated in `algebra`.
pub(in crate::claims) fn parse<'a>(
    source: &'a str,
    algebra: Algebra,
    limits: &Limits,
) -> Result<Vec<Statement<'a>>> {
    let mut parser = Parser::new(source, algebra, limits);
    let start = parser.token.span;
    if let Some(declared) = parser.algebra()? {
        if declared != algebra {
            fault!(start.to(parser.previous), "the source is being evaluated in {algebra}");
        }
        parser.end_of_statement()?;
    }
    let mut statements = Vec::new();
    let (mut line, mut counted) = (1, 0);
    while parser.token.class != Class::End {
        line += source[counted..parser.token.span.start].matches('\n').count();
        counted = parser.token.span.start;
        statements.push(parser.statement(line)?);
        parser.end_of_statement()?;
    }
    Ok(statements)
}

pub(in crate::claims) fn declared_algebra(source: &str) -> Option<Algebra> {
    let source = source.trim_start_matches('\u{feff}').replace('\r', "\n");
    Parser::new(&source, Algebra::MaxTimes, &Limits::default()).algebra().ok()?
}

impl<'a> Parser<'a> {
    fn new(source: &'a str, algebra: Algebra, limits: &Limits) -> Self {
        Self {
            source,
            limits: *limits,
            max_plus: algebra == Algebra::MaxPlus,
            token: lexer::token_at(source, 0),
            previous: Span::default(),
            depth: 0,
            in_matrix: false,
        }
    }

    fn algebra(&mut self) -> Result<Option<Algebra>> {
        if !self.take("algebra") {
            return Ok(None);
        }
        let mut name = self.advance().span;
        while self.token.gap == Gap::None && (self.at("-") || self.token.class == Class::Name) {
            name = name.to(self.advance().span);
        }
        match [Algebra::MaxTimes, Algebra::MaxPlus]
            .into_iter()
            .find(|known| known.name() == self.text(name))
        {
            None => fault!(name, "the algebra is `max-times` or `max-plus`"),
            known => Ok(known),
        }
    }

    fn statement(&mut self, line: usize) -> Result<Statement<'a>> {
        if self.at("algebra") {
            fault!(self.token.span, "`algebra` must come before every other statement");
        }
        if self.after(self.token).class == Class::Sign("=") {
            let name = self.name()?;
            self.advance();
            return Ok(Statement::Definition(name, self.expression()?));
        }
        let erratum = self.take("erratum");
        if !erratum && !self.take("claim") {
            if self.token.class == Class::Name && self.after(self.token).class == Class::Text {
                return self.expected("`claim` or `erratum`");
            }
            return Ok(Statement::Expression(self.expression()?));
        }
        let title = (self.token.class == Class::Text).then(|| self.advance().span);
        if !self.take(":") && title.is_some() {
            return self.expected("`:` after the title");
        }
        let condition = self.expression()?;
        let title = title.map(|title| lexer::unquoted(self.text(title))).unwrap_or_else(|| {
            let words: Vec<&str> = self.text(condition.span).split_whitespace().take(60).collect();
            abridged(&words.join(" "), 60)
        });
        Ok(Statement::Claim(Claim { erratum, line, title, condition }))
    }

    fn end_of_statement(&mut self) -> Result<()> {
        if self.take(";") || self.token.class == Class::End || self.token.gap == Gap::Line {
            return Ok(());
        }
        self.expected_after_operand("an operator or the end of the line")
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

    pub(super) fn name(&mut self) -> Result<&'a str> {
        if self.token.class != Class::Name {
            return self.expected("a name");
        }
        let name = self.advance().span;
        Ok(self.text(name))
    }

    /// The node that runs from `start` to the last token passed.
    pub(super) fn node(&self, start: Span, kind: Kind<'a>) -> Expr<'a> {
        Expr { span: start.to(self.previous), kind }
    }

    /// Parses one level of nesting deeper. Every recursion of the parser passes through here.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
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

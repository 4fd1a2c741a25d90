//! Statements.

use super::{
    AnswerLine, Claim, Definition, Demand, Expr, GivenLine, Kind, Shape, Statement, Suffix, Word,
    lexer::{self, Class, Gap, Token},
    parser::Parser,
};
use crate::claims::error::{Result, abridged, fault};
use maxtimes_core::{Algebra, Limits};
use std::collections::HashSet;

/// The statements of a source that is to be evaluated in `algebra`.
pub(in crate::claims) fn parse<'a>(
    source: &'a str,
    algebra: Algebra,
    limits: &Limits,
) -> Result<Vec<Statement<'a>>> {
    let mut parser = Parser::new(source, algebra, limits);
    let start = parser.token.span;
    if let Some(declared) = parser.declaration()? {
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
    Parser::new(&source, Algebra::MaxTimes, &Limits::default()).declaration().ok()?
}

impl<'a> Parser<'a> {
    fn declaration(&mut self) -> Result<Option<Algebra>> {
        if !self.take("algebra") {
            return Ok(None);
        }
        let mut name = self.advance().span;
        while self.token.gap == Gap::None && (self.at("-") || self.token.class == Class::Name) {
            name = name.to(self.advance().span);
        }
        match Algebra::ALL.iter().copied().find(|known| known.name() == self.text(name)) {
            None => fault!(name, "the algebra is `max-times`, `max-plus` or `min-plus`"),
            known => Ok(known),
        }
    }

    fn statement(&mut self, line: usize) -> Result<Statement<'a>> {
        if self.at("algebra") {
            fault!(self.token.span, "`algebra` must come before every other statement");
        }
        if self.starts_definition(self.token)
            && (self.token.class == Class::Name || self.after(self.token).class == Class::Sign("="))
        {
            return self.definition().map(Statement::Definition);
        } else if self.at_opening("given") {
            return self.given().map(Statement::Given);
        } else if self.at_opening("answer") {
            return self.answer().map(Statement::Answer);
        }
        let erratum = self.take("erratum");
        if !erratum && !self.take("claim") {
            if self.token.class == Class::Name && self.after(self.token).class == Class::Text {
                return self.expected("`claim` or `erratum`");
            }
            return Ok(Statement::Expression(self.lone_expression()?));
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

    /// Whether `name =` or `name(x, y) =` starts at this token.
    pub(super) fn starts_definition(&self, name: Token) -> bool {
        let mut next = self.after(name);
        if next.class == Class::Sign("(") && next.gap != Gap::Line {
            loop {
                let parameter = self.after(next);
                next = self.after(parameter);
                match (parameter.class, next.class) {
                    (Class::Name, Class::Sign(",")) => {}
                    (Class::Name, Class::Sign(")")) => break,
                    _ => return false,
                }
            }
            next = self.after(next);
        }
        next.class == Class::Sign("=")
    }

    fn definition(&mut self) -> Result<Definition<'a>> {
        let name = self.word()?;
        let mut parameters = Vec::new();
        if self.at("(") {
            parameters = self.enclosed(")", |parser| parser.separated(Self::word))?;
        }
        let mut seen = HashSet::new();
        if let Some(repeat) = parameters.iter().find(|parameter| !seen.insert(parameter.text)) {
            fault!(repeat.span, "two parameters have this name");
        }
        self.advance();
        self.deepest = 0;
        let body = self.expression()?;
        Ok(Definition { name, parameters, body, nesting: self.deepest })
    }

    /// Whether `word` opens a statement here. These words are not reserved: an expression never
    /// has two names in a row.
    pub(super) fn at_opening(&self, word: &str) -> bool {
        let next = self.after(self.token);
        self.text(self.token.span) == word && next.class == Class::Name && next.gap == Gap::Space
    }

    fn given(&mut self) -> Result<GivenLine<'a>> {
        self.advance();
        let name = self.word()?;
        if !self.take(":") {
            return self.expected("`:` and a kind, as in `given A: matrix(m, n)`");
        }
        Ok(GivenLine { name, kind: self.shape()? })
    }

    fn answer(&mut self) -> Result<AnswerLine<'a>> {
        self.advance();
        let name = self.word()?;
        let demand = if self.take("=") {
            Demand::Equal(self.expression()?)
        } else if self.take("in") {
            Demand::In(self.expression()?)
        } else if self.take(":") {
            let kind = self.shape()?;
            let is_where =
                self.text(self.token.span) == "where" && !self.starts_definition(self.token);
            let condition = is_where.then(|| {
                self.advance();
                self.expression()
            });
            Demand::Where(kind, condition.transpose()?)
        } else {
            return self.expected("`= expression`, `in set` or `: kind where condition`");
        };
        Ok(AnswerLine { name, demand })
    }

    fn shape(&mut self) -> Result<Shape<'a>> {
        if self.token.class != Class::Name {
            return self.expected("a kind such as `scalar` or `matrix(m, n)`");
        }
        let name = self.word()?;
        let size = |parser: &mut Self| {
            if !matches!(parser.token.class, Class::Name | Class::Number) {
                return parser.expected("a size: a name or a number");
            }
            let span = parser.advance().span;
            Ok(Word { text: parser.text(span), span })
        };
        let mut sizes = Vec::new();
        if self.at("(") && self.token.gap != Gap::Line {
            sizes = self.enclosed(")", |parser| parser.separated(size))?;
        }
        Ok(Shape { name, sizes })
    }

    fn lone_expression(&mut self) -> Result<Expr<'a>> {
        let expression = self.expression()?;
        let is_index = |(suffix, _): &(Suffix, _)| matches!(suffix, Suffix::Index(_));
        match &expression.kind {
            Kind::Suffixed(_, suffixes) if self.at("=") && suffixes.iter().any(is_index) => fault!(
                expression.span.to(self.token.span),
                "an entry cannot be assigned; define the whole matrix anew, or compare with `==`"
            ),
            Kind::Call(_) if self.at("=") => fault!(
                expression.span.to(self.token.span),
                "a function is defined with names for parameters, as in `f(X, y) = …`; \
                 compare with `==`"
            ),
            _ => Ok(expression),
        }
    }
}

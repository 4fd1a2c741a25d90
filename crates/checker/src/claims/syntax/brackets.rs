//! Operands: names, calls and everything in brackets.

use super::{
    Call, Expr, Kind, Loop, Word,
    lexer::{self, Class, Gap},
    parser::Parser,
};
use crate::claims::error::{Result, fault};
use std::mem;

impl<'a> Parser<'a> {
    pub(super) fn operand(&mut self) -> Result<Expr<'a>> {
        let start = self.token.span;
        let kind = match self.token.class {
            Class::Name => self.name_or_call()?,
            Class::Sign("(") => {
                let mut items = self.enclosed(")", |parser| parser.separated(Self::expression))?;
                match items.len() {
                    1 => items.remove(0).kind,
                    _ => Kind::Rows(items.into_iter().map(|item| vec![item]).collect()),
                }
            }
            Class::Sign("[") => self.enclosed("]", Self::matrix)?,
            Class::Sign("{") => self.enclosed("}", Self::family)?,
            class => {
                let kind = match class {
                    Class::Text => Kind::Text(lexer::unquoted(self.text(start))),
                    Class::Sign("?") => Kind::Zero,
                    Class::Sign(word @ ("true" | "false")) => Kind::Truth(word == "true"),
                    _ => return self.expected("a value"),
                };
                self.advance();
                kind
            }
        };
        Ok(self.node(start, kind))
    }

    fn name_or_call(&mut self) -> Result<Kind<'a>> {
        let Word { text: name, span: name_span } = self.word()?;
        let joined =
            self.token.gap == Gap::None || (self.token.gap == Gap::Space && !self.in_matrix);
        if !(self.at("(") && joined) {
            return Ok(Kind::Name(name));
        }
        let arguments = self.enclosed(")", |parser| {
            if parser.at(")") { Ok(Vec::new()) } else { parser.separated(Self::expression) }
        })?;
        let span = name_span.to(self.previous);
        Ok(Kind::Call(Box::new(Call { name, name_span, span, arguments })))
    }

    pub(super) fn index(&mut self) -> Result<Vec<Option<Expr<'a>>>> {
        let selector =
            |parser: &mut Self| if parser.take(":") { Ok(None) } else { parser.range().map(Some) };
        self.enclosed("]", |parser| parser.separated(selector))
    }

    /// What stands between the opening bracket that comes next and its `closing` one.
    pub(super) fn enclosed<T>(
        &mut self,
        closing: &'static str,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let opening = self.advance().span;
        let outer = mem::replace(&mut self.in_matrix, false);
        let parsed = self.nested(inside)?;
        self.in_matrix = outer;
        if self.take(closing) {
            Ok(parsed)
        } else if self.at_next_statement() {
            fault!(opening, "this bracket is not closed")
        } else {
            self.expected_after_operand(&format!("`,` or `{closing}`"))
        }
    }

    pub(super) fn at_next_statement(&self) -> bool {
        match self.token.class {
            Class::End | Class::Sign("claim" | "erratum") => true,
            Class::Name if self.token.gap == Gap::Line => {
                self.starts_definition(self.token)
                    || (!self.in_matrix && (self.at_opening("given") || self.at_opening("answer")))
            }
            _ => false,
        }
    }

    pub(super) fn separated<T>(&mut self, item: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn family(&mut self) -> Result<Kind<'a>> {
        if self.at("}") {
            return Ok(Kind::Family(Vec::new()));
        }
        let mut members = self.separated(Self::expression)?;
        if members.len() > 1 || !self.take("for") {
            return Ok(Kind::Family(members));
        }
        self.comprehension(members.remove(0), Kind::Comprehension)
    }

    /// What follows `body for`.
    fn comprehension(
        &mut self,
        body: Expr<'a>,
        kind: fn(Box<Loop<'a>>, Option<Box<Expr<'a>>>) -> Kind<'a>,
    ) -> Result<Kind<'a>> {
        self.in_matrix = false;
        let (name, family) = self.loop_head()?;
        let filter = if self.take("if") { Some(Box::new(self.expression()?)) } else { None };
        Ok(kind(Box::new(Loop { name, family, body }), filter))
    }

    fn matrix(&mut self) -> Result<Kind<'a>> {
        self.in_matrix = true;
        let mut rows = vec![self.row()?];
        if rows[0].len() == 1 && self.take("for") {
            return self.comprehension(rows[0].remove(0), Kind::SideBySide);
        }
        while (self.take(";") || self.token.gap == Gap::Line) && self.at_entry() {
            rows.push(self.row()?);
        }
        Ok(Kind::Rows(rows))
    }

    fn row(&mut self) -> Result<Vec<Expr<'a>>> {
        let mut entries = vec![self.entry()?];
        let with_commas = self.at(",");
        while self.at(",") || (self.token.gap == Gap::Space && self.at_entry()) {
            // This also catches decimal commas, as in `[1,5 2,5]`.
            if self.at(",") != with_commas {
                fault!(self.token.span, "this row separates its entries by both commas and spaces");
            }
            self.take(",");
            entries.push(self.entry()?);
        }
        Ok(entries)
    }

    fn at_entry(&self) -> bool {
        match self.token.class {
            Class::Name => !self.at_next_statement(),
            Class::Number | Class::Sign("(" | "[" | "-" | "+" | "?" | "∞") => true,
            _ => false,
        }
    }

    fn entry(&mut self) -> Result<Expr<'a>> {
        if self.at("+") && self.infinity().is_none() {
            fault!(self.token.span, "an entry cannot start with `+`; a sum is written `a + b`");
        }
        self.sum()
    }
}

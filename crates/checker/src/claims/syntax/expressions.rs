//! Expressions, from the loosest binding to the tightest.

use super::{
    Expr, Kind, Link, Loop, Operator, Relation, Suffix,
    lexer::{self, Class, Gap, Token},
    parser::Parser,
};
use crate::claims::error::{Result, abridged, fault};
use maxtimes_core::Algebra;

/// Where a factor stands, which decides whether `1/2` and `2λ` can be read there as one thing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Free,
    Divisor,
    Exponent,
}

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Result<Expr<'a>> {
        self.joined("or", Kind::Or, |parser| parser.joined("and", Kind::And, Self::condition))
    }

    fn joined(
        &mut self,
        word: &'static str,
        kind: fn(Vec<Expr<'a>>) -> Kind<'a>,
        operand: fn(&mut Self) -> Result<Expr<'a>>,
    ) -> Result<Expr<'a>> {
        let first = operand(self)?;
        if !self.at(word) {
            return Ok(first);
        }
        let (start, mut operands) = (first.span, vec![first]);
        while self.take(word) {
            operands.push(operand(self)?);
        }
        Ok(self.node(start, kind(operands)))
    }

    fn condition(&mut self) -> Result<Expr<'a>> {
        let start = self.token.span;
        let kind = if self.take("not") {
            Kind::Not(Box::new(self.nested(Self::condition)?))
        } else if self.take("for") {
            self.nested(Self::quantified)?
        } else {
            return self.chain(
                Self::range,
                Self::relation,
                |parser, _| parser.range(),
                Kind::Comparison,
            );
        };
        Ok(self.node(start, kind))
    }

    fn quantified(&mut self) -> Result<Kind<'a>> {
        let kind = match self.text(self.token.span) {
            "all" => Kind::ForAll,
            "some" => Kind::ForSome,
            _ => return self.expected("`all` or `some`"),
        };
        self.advance();
        let (name, family) = self.loop_head()?;
        if !self.take(":") {
            return self.expected_after_operand("`:` and a condition");
        }
        Ok(kind(Box::new(Loop { name, family, body: self.expression()? })))
    }

    /// `name in family`.
    pub(super) fn loop_head(&mut self) -> Result<(&'a str, Expr<'a>)> {
        let name = self.word()?.text;
        if !self.take("in") {
            return self.expected("`in`");
        }
        Ok((name, self.range()?))
    }

    fn chain<T: Copy>(
        &mut self,
        first: fn(&mut Self) -> Result<Expr<'a>>,
        sign: fn(&Self) -> Option<T>,
        operand: fn(&mut Self, T) -> Result<Expr<'a>>,
        kind: fn(Box<Expr<'a>>, Vec<Link<'a, T>>) -> Kind<'a>,
    ) -> Result<Expr<'a>> {
        let first = first(self)?;
        let mut links = Vec::new();
        while let Some(sign) = sign(self) {
            links.push(Link { sign, span: self.advance().span, operand: operand(self, sign)? });
        }
        Ok(if links.is_empty() {
            first
        } else {
            self.node(first.span, kind(Box::new(first), links))
        })
    }

    fn relation(&self) -> Option<Relation> {
        let Class::Sign(sign) = self.token.class else { return None };
        Some(match sign {
            "==" => Relation::Equal,
            "!=" => Relation::Unequal,
            "~" => Relation::Rounds,
            "in" => Relation::In,
            "<=" => Relation::AtMost,
            "<" => Relation::Below,
            ">=" => Relation::AtLeast,
            ">" => Relation::Above,
            _ => return None,
        })
    }

    pub(super) fn range(&mut self) -> Result<Expr<'a>> {
        let first = self.sum()?;
        if !self.take("..") {
            return Ok(first);
        }
        let last = self.sum()?;
        Ok(self.node(first.span, Kind::Range(Box::new([first, last]))))
    }

    pub(super) fn sum(&mut self) -> Result<Expr<'a>> {
        let sign = |parser: &Self| match parser.token.class {
            Class::Sign("⊕") => Some(Operator::CircledPlus),
            Class::Sign("+") if !parser.at_leading_sign() => Some(Operator::Plus),
            Class::Sign("-") if !parser.at_leading_sign() => Some(Operator::Minus),
            _ => None,
        };
        self.chain(Self::product, sign, |parser, _| parser.product(), Kind::Arithmetic)
    }

    /// Whether this sign starts an entry or a line, as the minus does in `[1 -2]`.
    fn at_leading_sign(&self) -> bool {
        let apart = self.token.gap == Gap::Line || (self.in_matrix && self.token.gap == Gap::Space);
        apart && self.after(self.token).gap == Gap::None
    }

    fn product(&mut self) -> Result<Expr<'a>> {
        let sign = |parser: &Self| match parser.token.class {
            Class::Sign("*") => Some(Operator::Times),
            Class::Sign("⊗") => Some(Operator::CircledTimes),
            Class::Sign("/") => Some(Operator::Over),
            Class::Sign("\\") => Some(Operator::Under),
            _ => None,
        };
        let operand = |parser: &mut Self, sign| {
            if parser.text(parser.previous) == "*" && parser.at_end_of_operand() {
                fault!(
                    parser.previous,
                    "`*` needs a value after it; the Kleene star is written `star(A)`"
                );
            }
            parser.factor(if sign == Operator::Over { Position::Divisor } else { Position::Free })
        };
        self.chain(|parser| parser.factor(Position::Free), sign, operand, Kind::Arithmetic)
    }

    fn at_end_of_operand(&self) -> bool {
        matches!(self.token.class, Class::Sign(")" | "]" | "}" | "," | ";" | "*" | "⊗"))
            || self.relation().is_some()
            || self.at_next_statement()
    }

    /// The last token of the algebra's zero, if that comes next as an infinity. A bare `inf` is
    /// left to be a name.
    pub(super) fn infinity(&self) -> Option<Token> {
        let sign = match self.algebra {
            Algebra::MaxPlus => "-",
            Algebra::MinPlus if self.at("∞") => return Some(self.token),
            Algebra::MinPlus => "+",
            _ => return None,
        };
        let word = self.at(sign).then(|| self.after(self.token));
        word.filter(|word| ["inf", "Inf", "∞"].contains(&self.text(word.span)))
    }

    fn factor(&mut self, position: Position) -> Result<Expr<'a>> {
        let start = self.token.span;
        if let Some(last) = self.infinity() {
            (self.previous, self.token) = (last.span, self.after(last));
            return Ok(self.node(start, Kind::Zero));
        }
        if self.take("-") {
            let operand = self.nested(|parser| parser.factor(position))?;
            return Ok(self.node(start, Kind::Negative(Box::new(operand))));
        }
        if self.token.class != Class::Number {
            let operand = self.operand()?;
            return self.suffixed(operand, position);
        }
        let number = self.number(position)?;
        if !starts_adjacent_factor(self.token) {
            return self.suffixed(number, position);
        }
        if self.is_additive() {
            fault!(
                start.to(self.token.span),
                "in {} write `2 * x` to add or `x^2` to double",
                self.algebra
            );
        }
        if position != Position::Free {
            fault!(start.to(self.token.span), "this reads two ways; use brackets, as in `1/(4λ)`");
        }
        let (span, operand) = (self.token.span, self.operand()?);
        let link = Link { sign: Operator::Times, span, operand: self.suffixed(operand, position)? };
        Ok(self.node(start, Kind::Arithmetic(Box::new(number), vec![link])))
    }

    /// A decimal, or a fraction of two. Under max-times the fraction is only a short cut, taken
    /// where it means the same as a division. Under max-plus a division would subtract, so there
    /// a slash between two numbers is a fraction or an error.
    fn number(&mut self, position: Position) -> Result<Expr<'a>> {
        let start = self.advance().span;
        if let Some(denominator) = self.denominator_at(self.token) {
            let next = self.after(denominator);
            let stands_alone = position == Position::Free
                && ![self.token.gap, denominator.gap].contains(&Gap::Line)
                && !matches!(next.class, Class::Sign("^") | Class::Superscript)
                && !starts_adjacent_factor(next)
                && self.denominator_at(next).is_none();
            if stands_alone {
                (self.previous, self.token) = (denominator.span, next);
            } else if self.is_additive() {
                let place = start.to(denominator.span);
                fault!(
                    place,
                    "in {} this reads two ways; put the fraction in brackets",
                    self.algebra
                );
            }
        }
        if self.is_additive() && self.at("/") {
            let mut divisor = self.after(self.token);
            while divisor.class == Class::Sign("-") {
                divisor = self.after(divisor);
            }
            if divisor.class == Class::Number {
                fault!(
                    start.to(divisor.span),
                    "this reads two ways; write `-5/2` for a fraction, or `(5) / -2` to subtract"
                );
            }
        }
        Ok(self.node(start, Kind::Number(self.text(start.to(self.previous)))))
    }

    fn denominator_at(&self, slash: Token) -> Option<Token> {
        let next = (slash.class == Class::Sign("/")).then(|| self.after(slash));
        next.filter(|next| next.class == Class::Number)
    }

    fn suffixed(&mut self, operand: Expr<'a>, position: Position) -> Result<Expr<'a>> {
        let mut suffixes = Vec::new();
        loop {
            let Token { class, span, gap } = self.token;
            let suffix = match class {
                Class::Sign("^") => {
                    self.advance();
                    Suffix::Power(self.exponent()?)
                }
                _ if gap != Gap::None => break,
                // In `A^2'` the prime belongs to the power, not to the exponent.
                Class::Sign("'" | "⁺") if position == Position::Exponent => break,
                Class::Sign("[") | Class::Superscript if position == Position::Exponent => {
                    fault!(span, "this reads two ways; put the power or the exponent in brackets")
                }
                Class::Sign("[") => Suffix::Index(self.index()?),
                Class::Sign("'" | "⁺") | Class::Superscript => {
                    self.advance();
                    match self.text(span) {
                        "⁻" => Suffix::Conjugate,
                        "⁺" => Suffix::Plus,
                        raised if class == Class::Superscript => {
                            Suffix::Superscript(lexer::lowered(raised))
                        }
                        _ => Suffix::Transpose,
                    }
                }
                _ => break,
            };
            suffixes.push((suffix, span.to(self.previous)));
        }
        if suffixes.is_empty() {
            return Ok(operand);
        }
        Ok(self.node(operand.span, Kind::Suffixed(Box::new(operand), suffixes)))
    }

    fn exponent(&mut self) -> Result<Expr<'a>> {
        if self.at("*") {
            fault!(self.previous.to(self.token.span), "the Kleene star is written `star(A)`");
        }
        if self.at("+") {
            fault!(self.previous.to(self.token.span), "A ⊕ A² ⊕ … is written `plus(A)` or `A⁺`");
        }
        if self.at("⊗") {
            fault!(self.previous.to(self.token.span), "every power is the algebra's; write `A^2`");
        }
        if self.at("{") {
            fault!(
                self.previous.to(self.token.span),
                "an exponent takes round brackets, as in `2^(2/3)`"
            );
        }
        let starts_operand =
            |class| matches!(class, Class::Number | Class::Name | Class::Sign("("));
        if self.at("-") && !starts_operand(self.after(self.token).class) {
            fault!(self.previous.to(self.token.span), "the conjugate is written `conj(A)` or `A⁻`");
        }
        // `^1/2` and `^-1/2` are nearly always meant as roots. Max-plus refuses any such fraction.
        let (sign, number) =
            if self.at("-") { ("-", self.after(self.token)) } else { ("", self.token) };
        let is_one = !self.is_additive() && self.text(number.span) == "1";
        if let Some(degree) = self.denominator_at(self.after(number)).filter(|_| is_one) {
            let place = self.previous.to(degree.span);
            fault!(
                place,
                "a root needs brackets: write `^({sign}1/{})`",
                abridged(self.text(degree.span), 30)
            );
        }
        self.nested(|parser| parser.factor(Position::Exponent))
    }
}

/// Whether a number just before this token is a coefficient, as in `3λ`.
fn starts_adjacent_factor(token: Token) -> bool {
    token.gap == Gap::None && matches!(token.class, Class::Name | Class::Sign("("))
}

//! Lines such as `A >= 2*B`, `A = B` and `2 <= A/B <= 3`.

use crate::{
    cell::is_whole,
    error::{ReadError, Result, refusal, refuse},
    message::Remedy,
    names::{Directory, unknown},
    numbers,
    options::{DecimalMark, Options},
    wording::quoted,
};
use maxtimes_core::{Matrix, NumberError, Radical, Semifield};

const TIMES: [char; 3] = ['*', '×', '·'];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    AtLeast,
    AtMost,
    Equal,
}

/// A positive multiple of an alternative's score.
type Term = (Radical, usize);

/// x_i ≥ c·x_j, as (i, j, c).
type Bound = (usize, usize, Radical);

pub(crate) struct Inequalities<'a> {
    labels: &'a [String],
    directory: Directory<'a>,
    options: &'a Options,
}

impl<'a> Inequalities<'a> {
    pub(crate) fn new(labels: &'a [String], options: &'a Options) -> Self {
        Self { labels, directory: Directory::new(labels), options }
    }

    /// The matrix of these lines, each given with its place. Of two bounds on a pair, the
    /// stronger stands.
    pub(crate) fn read<'l>(
        &self,
        lines: impl Iterator<Item = (String, &'l str)>,
    ) -> Result<Matrix> {
        let mut matrix: Matrix = Matrix::zeros(self.labels.len(), self.labels.len());
        for (place, line) in lines {
            for (i, j, factor) in self.line(line).map_err(|error| error.at(place))? {
                matrix[(i, j)] = matrix[(i, j)].plus(&factor);
            }
        }
        Ok(matrix)
    }

    pub(crate) fn is_bound(&self, line: &str) -> bool {
        self.line(line).is_ok()
    }

    /// An empty line or a comment. A bound on an alternative called `#1` is neither.
    pub(crate) fn is_remark(&self, line: &str) -> bool {
        let line = line.trim();
        let is_marked = ["#", "%", "//", "```"].iter().any(|mark| line.starts_with(mark));
        line.is_empty() || is_marked && !self.labels.iter().any(|label| line.starts_with(label))
    }

    fn line(&self, line: &str) -> Result<Vec<Bound>> {
        let line = line.trim().trim_end_matches([';', ',']);
        match line.split_once(" #") {
            Some((statement, _)) => self
                .chain(line)
                .or_else(|_| self.chain(statement.trim_end_matches([';', ',', ' ']))),
            None => self.chain(line),
        }
    }

    fn chain(&self, line: &str) -> Result<Vec<Bound>> {
        let (sides, relations) = split(line)?;
        let mut bounds = Vec::new();
        for (pair, relation) in sides.windows(2).zip(relations) {
            let ((a, i), (b, j)) = self.terms(pair[0], pair[1])?;
            if relation != Relation::AtMost {
                bounds.push((i, j, b.over(&a)));
            }
            if relation != Relation::AtLeast {
                bounds.push((j, i, a.over(&b)));
            }
        }
        Ok(bounds)
    }

    /// Both sides as terms: `A/B` and `2` become `A` and `2*B`.
    fn terms(&self, left: &str, right: &str) -> Result<(Term, Term)> {
        let from_ratio = |ratio: &str, number: &str| {
            let (top, bottom) = positions(ratio, &['/'])
                .find_map(|(top, bottom)| self.name(top).zip(self.name(bottom)))?;
            Some(self.factor(number).map(|factor| ((Radical::one(), top), (factor, bottom))))
        };
        let ratio =
            from_ratio(left, right).or_else(|| Some(from_ratio(right, left)?.map(|(a, b)| (b, a))));
        match (self.term(left).and_then(|left| Ok((left, self.term(right)?))), ratio) {
            (Ok(_), Some(Ok(_))) => refuse!(
                Ambiguous,
                "numbers that are also names make this bound ambiguous; write it as 1 >= 3*2, with the factor first"
            ),
            (Err(_), Some(ratio)) => ratio,
            (terms, _) => terms,
        }
    }

    /// `A`, `2*A`, `2 A`, `2A`, `A*2` or `A/2`, tried in that order.
    fn term(&self, side: &str) -> Result<Term> {
        if let Some(index) = self.name(side) {
            return Ok((Radical::one(), index));
        }
        let digits = side.find(|c: char| !c.is_ascii_digit() && !".,/".contains(c)).unwrap_or(0);
        let juxtaposed = Some(side.split_at(digits)).filter(|(factor, name)| {
            !factor.is_empty() && !name.trim().starts_with(char::is_numeric)
        });
        let factor_first =
            positions(side, &TIMES).chain(juxtaposed).map(|(factor, name)| (factor, name, false));
        let factor_last = positions(side, &TIMES)
            // In 2*4 the name is 4, even if only 2 is one.
            .filter(|(name, _)| !is_whole(name.trim()))
            .map(|(name, factor)| (factor, name, false));
        let divisor = positions(side, &['/']).map(|(name, factor)| (factor, name, true));
        let (mut fault, mut stranger) = (None, None);
        for (factor, name, divides) in factor_first.chain(factor_last).chain(divisor) {
            match (self.factor(factor), self.name(name)) {
                (Ok(factor), Some(index)) => {
                    return Ok((if divides { factor.conj() } else { factor }, index));
                }
                (Err(error), Some(_)) => fault = fault.or(Some(error)),
                (Ok(_), None) => stranger = stranger.or(Some(name)),
                (Err(_), None) => {}
            }
        }
        if fault.is_none()
            && self.factor(side).is_ok()
            && !self.labels.iter().any(|label| is_whole(label))
        {
            refuse!(
                Format,
                "scores have no unit, so {} needs an alternative, as in A >= 2*B",
                quoted(side)
            );
        }
        Err(fault.unwrap_or_else(|| unknown(stranger.unwrap_or(side).trim(), self.labels)))
    }

    fn name(&self, text: &str) -> Option<usize> {
        let text = text.trim();
        let unquoted =
            || ['"', '\''].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote));
        self.directory.find(text).or_else(|| self.directory.find(unquoted()?))
    }

    fn factor(&self, text: &str) -> Result<Radical> {
        let text = text.trim();
        match numbers::lone(text, self.options.decimal, &self.options.limits) {
            Ok(factor) if !factor.is_zero() => Ok(factor),
            Ok(_) | Err(NumberError::Negative) => {
                refuse!(Number, "the factor {} must be positive", quoted(text))
            }
            Err(NumberError::Limit(limit)) => Err(ReadError::from(limit)),
            Err(_) if text.contains(',') => {
                Err(refusal!(Number, "{} is not a number", quoted(text)).advising(
                    "for a decimal comma, give {}",
                    &[Remedy::Decimal(Some(DecimalMark::Comma))],
                ))
            }
            Err(error) => refuse!(Number, "{} is {error}", quoted(text)),
        }
    }
}

/// The first few ways to cut the text at one of these marks.
fn positions<'t>(text: &'t str, marks: &[char]) -> impl Iterator<Item = (&'t str, &'t str)> {
    text.match_indices(marks).take(16).map(|(at, mark)| (&text[..at], &text[at + mark.len()..]))
}

/// The sides of a chain, and the relations between them. Double quotes protect a name.
fn split(line: &str) -> Result<(Vec<&str>, Vec<Relation>)> {
    let (mut sides, mut relations) = (Vec::new(), Vec::new());
    let (mut rest, mut is_quoted) = (line, false);
    let is_sign = |c: char| "<>=≥≤⩾⩽".contains(c);
    while let Some(at) = rest.find(|c| {
        is_quoted ^= c == '"';
        !is_quoted && is_sign(c)
    }) {
        let after = rest[at..].trim_start_matches(is_sign);
        relations.push(match &rest[at..rest.len() - after.len()] {
            ">=" | "≥" | "⩾" => Relation::AtLeast,
            "<=" | "≤" | "⩽" => Relation::AtMost,
            "=" | "==" => Relation::Equal,
            strict @ ("<" | ">") => {
                refuse!(Format, "a strict bound has no best rating; write {strict}=")
            }
            other => refuse!(Format, "{} is not one of >=, <= and =", quoted(other)),
        });
        sides.push(rest[..at].trim());
        rest = after;
    }
    sides.push(rest.trim());
    if relations.is_empty() || sides.contains(&"") {
        refuse!(Format, "{} is not a bound such as A >= 2*B", quoted(line));
    }
    Ok((sides, relations))
}

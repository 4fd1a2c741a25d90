//! Lines of numbers between spaces, as DIMACS and Matrix Market have them, read in one pass.

use super::numerals::Numerals;
use crate::{
    cell::is_whole,
    error::{ReadError, Result, refusal, refuse},
    lines::lines,
    wording::{brief, quoted},
};
use maxtimes_core::{Algebra, Limits, MaxPlus, Number, Semifield, append_digits, check_graph_size};

/// A place in a text, which never lies inside a character or on a space.
#[derive(Clone, Copy)]
pub(super) struct Fields<'a> {
    text: &'a str,
    rest: &'a [u8],
}

#[inline(always)]
fn ends_field(rest: &[u8]) -> bool {
    matches!(rest, [] | [b' ' | b'\t' | b'\n' | b'\r', ..])
}

impl<'a> Fields<'a> {
    /// The part of `text` from `start` on.
    pub(super) fn new(text: &'a str, start: usize) -> Self {
        let mut fields = Self { text, rest: &[] };
        fields.move_to(&text.as_bytes()[start..]);
        fields
    }

    #[inline(always)]
    fn move_to(&mut self, mut rest: &'a [u8]) {
        while let [b' ' | b'\t', after @ ..] = rest {
            rest = after;
        }
        self.rest = rest;
    }

    pub(super) fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// The number of the line in hand, or of the last one.
    pub(super) fn line(&self) -> usize {
        lines(&self.text[..self.text.ceil_char_boundary(self.offset() + 1)]).count()
    }

    pub(super) fn locate(self, error: ReadError) -> ReadError {
        error.at(format_args!("line {}", self.line()))
    }

    #[inline(always)]
    pub(super) fn is_at_line_end(&self) -> bool {
        matches!(self.rest, [] | [b'\n' | b'\r', ..])
    }

    /// Moves past empty lines and those that start with one of `comment_marks`, and says whether
    /// there is another line.
    #[inline(always)]
    pub(super) fn next_line(&mut self, comment_marks: &[u8]) -> bool {
        loop {
            match self.rest {
                [] => return false,
                [b'\n' | b'\r' | 0x1a, after @ ..] => self.move_to(after),
                [first, ..] if comment_marks.iter().any(|mark| mark == first) => self.skip_line(),
                _ => return true,
            }
        }
    }

    /// The start of the line that comes after `count` others with something on them.
    pub(super) fn after_lines(mut self, count: usize, comment_marks: &[u8]) -> Self {
        for _ in 0..count {
            self.next_line(comment_marks);
            self.skip_line();
        }
        self.next_line(comment_marks);
        self
    }

    #[inline(always)]
    fn skip_line(&mut self) {
        self.rest =
            &self.rest[memchr::memchr2(b'\n', b'\r', self.rest).unwrap_or(self.rest.len())..];
    }

    /// Moves past a field that is this one letter, if it comes next.
    #[inline(always)]
    pub(super) fn take(&mut self, letter: u8) -> bool {
        let after = self.rest.strip_prefix(&[letter]).filter(|after| ends_field(after));
        after.inspect(|after| self.move_to(after)).is_some()
    }

    /// The next field, which is empty at the end of a line.
    #[inline(always)]
    pub(super) fn word(&mut self) -> &'a str {
        let length = self.rest.iter().take_while(|byte| !ends_field(&[**byte])).count();
        let word = &self.text[self.offset()..][..length];
        self.move_to(&self.rest[length..]);
        word
    }

    /// The remaining fields of the line.
    pub(super) fn words(&mut self) -> Vec<&'a str> {
        std::iter::from_fn(|| Some(self.word()).filter(|word| !word.is_empty())).collect()
    }

    #[inline(always)]
    pub(super) fn expect_line_end(&mut self, shape: &str) -> Result<()> {
        if self.is_at_line_end() { Ok(()) } else { Err(self.surplus(shape)) }
    }

    #[cold]
    fn surplus(mut self, shape: &str) -> ReadError {
        refusal!(Shape, "{} is too much for a line of the form `{shape}`", quoted(self.word()))
    }

    /// A node that the file counts from 1, counted from 0.
    #[inline(always)]
    pub(super) fn node(&mut self, order: usize) -> Result<u32> {
        match append_digits(0, self.rest) {
            Some((number, rest)) if ends_field(rest) && number.wrapping_sub(1) < order as u64 => {
                self.move_to(rest);
                Ok(number as u32 - 1)
            }
            _ => Err(self.bad_node(order)),
        }
    }

    #[cold]
    fn bad_node(mut self, order: usize) -> ReadError {
        match self.word() {
            "" => refusal!(Shape, "the line is cut short: it lacks a node"),
            word if is_whole(word.trim_start_matches('-')) => {
                refusal!(Shape, "node {} is out of range: the nodes are 1 to {order}", brief(word))
            }
            word => refusal!(Number, "{} is not the number of a node", quoted(word)),
        }
    }

    #[inline(always)]
    fn short<S: Semifield>(
        &self,
        algebra: Algebra,
        limits: &Limits,
    ) -> Option<(Number<S>, &'a [u8])> {
        Number::scan(self.rest, algebra, limits).filter(|(_, rest)| ends_field(rest))
    }

    #[inline(always)]
    pub(super) fn weight<S: Semifield>(&mut self, numerals: &Numerals) -> Result<Number<S>> {
        if let Some((weight, rest)) = self.short(numerals.algebra, &numerals.limits) {
            self.move_to(rest);
            return Ok(weight);
        }
        match self.word() {
            "" => refuse!(Shape, "the line is cut short: it lacks a weight"),
            word => numerals.weight(word, None),
        }
    }

    #[inline(always)]
    pub(super) fn time(&mut self, numerals: &Numerals) -> Result<Number<MaxPlus>> {
        match self.short(Algebra::MaxPlus, &numerals.limits) {
            Some((time, rest)) if !time.is_negative() => {
                self.move_to(rest);
                Ok(time)
            }
            _ => numerals.time(self.word(), None),
        }
    }
}

/// A count of nodes or arcs that a header claims.
pub(super) fn claimed(word: &str, what: &str, limits: &Limits) -> Result<usize> {
    if !is_whole(word) {
        refuse!(Format, "{} is not a number of {what}", quoted(word));
    }
    let count = word.parse().unwrap_or(usize::MAX);
    let place = || format!("{} {what}", brief(word));
    check_graph_size(count, limits).map_err(|error| ReadError::from(error).at(place()))?;
    Ok(count)
}

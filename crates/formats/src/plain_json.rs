//! A short cut for the JSON that programs write in bulk: a small, complete, exactly reciprocal
//! matrix of plain numbers. The five stages would have nothing to say about it, and take longer
//! than rating it does. Anything else is left to them.

use crate::Options;
use maxtimes_core::{ComparisonMatrix, Limit, Limits, Matrix, Radical, Semifield};

const LARGEST_ORDER: usize = 32;

pub(crate) fn comparisons(json: &str, options: &Options) -> Option<ComparisonMatrix> {
    let Options {
        limits,
        decimal: None,
        names: None,
        layout: None,
        range: None,
        negative: None,
        ..
    } = options
    else {
        return None;
    };
    let mut text = Text { rest: json, limits };
    let mut entries = Vec::with_capacity(json.len().min(256) / 2);
    let mut width = None;
    let order = text.list(|text| {
        let count = text.list(|text| text.entry().map(|entry| entries.push(entry)))?;
        (*width.get_or_insert(count) == count).then_some(())
    })?;
    let in_limits = order <= limits.get(Limit::Alternatives) && limits.get(Limit::Nesting) > 1;
    if width != Some(order) || !in_limits || !text.rest.is_empty() {
        return None;
    }
    ComparisonMatrix::new(Matrix::from_entries(order, entries).ok()?).ok()
}

struct Text<'a> {
    rest: &'a str,
    limits: &'a Limits,
}

impl Text<'_> {
    #[inline]
    fn take(&mut self, mark: char) -> Option<()> {
        self.rest = self.rest.strip_prefix(mark)?;
        Some(())
    }

    /// The number of items.
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Option<()>) -> Option<usize> {
        self.take('[')?;
        for count in 1..=LARGEST_ORDER {
            item(self)?;
            if self.take(',').is_none() {
                return self.take(']').map(|()| count);
            }
            self.take(' ');
        }
        None
    }

    /// A positive JSON number without an exponent, or in quotes that or a fraction of integers.
    #[inline]
    fn entry(&mut self) -> Option<Radical> {
        let quoted = self.take('"').is_some();
        let bytes = self.rest.as_bytes();
        let digits = |from: usize| bytes[from..].iter().take_while(|b| b.is_ascii_digit()).count();
        let mut length = digits(0);
        if length == 0 || (length > 1 && bytes[0] == b'0') {
            return None;
        }
        if bytes.get(length).is_some_and(|&mark| mark == b'.' || (quoted && mark == b'/')) {
            length += 1 + Some(digits(length + 1)).filter(|&more| more > 0)?;
        }
        let (number, rest) = self.rest.split_at(length);
        self.rest = rest;
        if quoted {
            self.take('"')?;
        }
        Radical::parse(number, self.limits).ok().filter(|entry| !entry.is_zero())
    }
}

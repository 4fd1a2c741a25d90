//! A short cut for the JSON that programs write in bulk: a small, complete, exactly reciprocal
//! matrix of plain numbers. The five stages would have nothing to say about it, and take longer
//! than rating it does. Anything else is left to them.

use crate::Options;
use maxtimes_core::{ComparisonMatrix, Limit, Limits, Matrix, Radical, Semifield};

const LARGEST_ORDER: usize = 32;

pub(crate) fn comparisons(json: &str, options: &Options) -> Option<ComparisonMatrix> {
    let Options { limits, decimal: None, names: None, layout: None, .. } = options else {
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
    let mut entries = entries.into_iter();
    let matrix = Matrix::from_fn(order, order, |_, _| entries.next().unwrap_or_else(Radical::zero));
    ComparisonMatrix::new(matrix).ok()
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read_json_comparisons;
    use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

    const PAIRS: &[(&str, &str)] = &[
        ("1", "\"1\""),
        ("0.5", "2"),
        ("3", "\"1/3\""),
        ("\"2/5\"", "2.50"),
        ("1000", "\"0.001\""),
    ];

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 2000, rng_seed: RngSeed::Fixed(1), ..Default::default()
        })]

        #[test]
        fn agrees_with_the_five_stages(
            order in 1..5usize,
            pairs in vec(select(PAIRS), 16),
            (place, typo) in (0..100usize, "[0-9/., \"\\[\\]]?"),
        ) {
            let cell = |i: usize, j: usize| match i.cmp(&j) {
                std::cmp::Ordering::Less => pairs[i * 4 + j].0,
                std::cmp::Ordering::Equal => "1",
                std::cmp::Ordering::Greater => pairs[j * 4 + i].1,
            };
            let row = |i| (0..order).map(|j| cell(i, j)).collect::<Vec<_>>().join(", ");
            let mut json = format!("[[{}]]", (0..order).map(row).collect::<Vec<_>>().join("],["));
            let options = Options::default();
            prop_assert!(comparisons(&json, &options).is_some());
            json.insert_str(place % json.len(), &typo);
            // A leading space takes the text past the short cut.
            let read = |text: &str| read_json_comparisons(text, &options).ok();
            prop_assert_eq!(read(&json), read(&format!(" {json}")));
        }
    }
}

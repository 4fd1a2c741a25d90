//! The short cut for plain JSON, against the general reader.

use maxtimes_formats::{Options, read_json_comparisons};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

const PAIRS: &[(&str, &str)] =
    &[("1", "\"1\""), ("0.5", "2"), ("3", "\"1/3\""), ("\"2/5\"", "2.50"), ("1000", "\"0.001\"")];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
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
        prop_assert!(read_json_comparisons(&json, &options).is_ok());
        json.insert_str(place % json.len(), &typo);
        // A leading space takes the text past the short cut.
        let read = |text: &str| read_json_comparisons(text, &options).ok();
        prop_assert_eq!(read(&json), read(&format!(" {json}")));
    }
}

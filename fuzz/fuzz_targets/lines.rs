//! No line of JSON makes the reader of a batch or of an answer panic or hang, and the short cut for
//! plain matrices agrees with the general reader.
#![no_main]

use maxtimes_checker::check::{self, Answer, check};
use maxtimes_core::Matrix;
use maxtimes_formats::{Options, read_json_comparisons};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let options = Options::default().with_limits(maxtimes_fuzz::small_limits());
    let read = |text: &str| read_json_comparisons(text, &options).ok();
    // A leading space takes the text past the short cut.
    if text.starts_with("[[") {
        assert_eq!(read(text), read(&format!(" {text}")));
    } else {
        drop(read(text));
    }
    if let Ok(answer) = Answer::from_json(text) {
        let a: Matrix = "1, 1/3, 1/2, 1/3; 3, 1, 4, 1; 2, 1/4, 1, 2; 3, 1, 1/2, 1".parse().unwrap();
        drop(check(&a, &answer, &check::Options::default()));
    }
});

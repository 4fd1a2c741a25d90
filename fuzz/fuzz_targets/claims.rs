//! No text makes the claims language panic or hang. The default options open no file.
#![no_main]

use maxtimes_checker::claims::{Options, evaluate_any, reproduce};
use maxtimes_core::Algebra;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let options = Options::default().with_limits(maxtimes_fuzz::small_limits());
    drop(reproduce(text, &options));
    for algebra in Algebra::ALL {
        drop(evaluate_any(text, &options.clone().with_algebra(*algebra)));
    }
});

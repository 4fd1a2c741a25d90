//! No text makes the claims language panic or hang. The default options open no file.
#![no_main]

use maxtimes_checker::claims::{Options, evaluate, reproduce};
use maxtimes_core::{MaxPlus, Radical};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let options = Options::default().with_limits(maxtimes_fuzz::small_limits());
    drop(reproduce(text, &options));
    drop(evaluate::<Radical>(text, &options));
    drop(evaluate::<MaxPlus>(text, &options));
});

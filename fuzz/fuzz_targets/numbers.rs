//! Any text that is a number is written as text that reads back to the same number.
#![no_main]

use maxtimes_core::{MaxPlus, Radical, Semifield};

fn round_trip<S: Semifield>(text: &str) {
    if let Ok(value) = S::parse(text, &maxtimes_fuzz::small_limits()) {
        assert!(!value.to_f64().is_nan());
        assert_eq!(value.to_string().parse(), Ok(value));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    round_trip::<Radical>(text);
    round_trip::<MaxPlus>(text);
});

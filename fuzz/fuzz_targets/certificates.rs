//! No file makes a verifier panic or hang, or accept an error factor below 1.
#![no_main]

use maxtimes_core::{Radical, Semifield};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    drop(maxtimes_certificate::verify_graph(bytes, &maxtimes_fuzz::small_limits()));
    if let Ok(verified) = maxtimes_certificate::verify(bytes, &maxtimes_fuzz::small_limits()) {
        assert!(*verified.lambda() >= Radical::one());
    }
});

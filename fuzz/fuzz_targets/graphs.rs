//! No graph file makes a reader or a solver panic or hang, and every result has a proof. The
//! input's length picks the settings, so that sample files serve as seeds unchanged.
#![no_main]

use maxtimes_certificate::{VerifyError, verify_graph};
use maxtimes_checker::certify::{certify_radius, certify_ratio};
use maxtimes_core::{Algebra, Limit, MaxPlus, Radical, Semifield};
use maxtimes_formats::{Layout, Options, read_graph};

fn read_and_prove<S: Semifield>(bytes: &[u8], algebra: Algebra) {
    let limits = maxtimes_fuzz::small_limits().with(Limit::Arcs, 200);
    let options = Options::default().with_limits(limits).with_algebra(algebra);
    let options = if bytes.len() % 5 == 0 { options.with_layout(Layout::Arcs) } else { options };
    let Ok(Some(reading)) = read_graph::<S>(bytes, &options) else { return };
    let certify = if bytes.len() % 2 == 0 { certify_radius } else { certify_ratio };
    let Ok(certificate) = certify(reading.value(), &limits) else { return };
    let file = serde_json::to_vec(&certificate.in_algebra(algebra)).unwrap();
    assert!(matches!(verify_graph(&file, &limits), Ok(_) | Err(VerifyError::Limit { .. })));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match Algebra::ALL[bytes.len() % 3] {
    Algebra::MaxTimes => read_and_prove::<Radical>(bytes, Algebra::MaxTimes),
    additive => read_and_prove::<MaxPlus>(bytes, additive),
});

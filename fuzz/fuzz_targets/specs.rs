//! No spec, and no reply to it, makes an audit panic or hang. A line `---` parts the two.
#![no_main]

use maxtimes_checker::{
    audit::{Question, Subject, Suite},
    check::{Options, Reply},
    claims::{self, spec::Spec},
};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (source, reply) = text.split_once("\n---\n").unwrap_or((text, r#"{"x": 1}"#));
    let options = claims::Options::default().with_limits(maxtimes_fuzz::small_limits());
    if let (Ok(spec), Ok(reply)) = (Spec::parse(source, &options), Reply::from_json(reply)) {
        let suite = Suite::default().with_cases(2).with_max_size(3).with_seed(text.len() as u64);
        let mut program = |_: &Question| Ok(reply.clone());
        drop(suite.run(Subject::Spec(&spec), &mut program, &Options::default()));
        drop(suite.vectors(Subject::Spec(&spec), &mut drop));
    }
});

use maxtimes_checker::audit::{Question, Subject, Suite};
use maxtimes_checker::check::{Options, Reply};
use maxtimes_checker::claims::{self, spec::Spec};

const SPEC: &str = "
    algebra max-plus
    given A: matrix(m, n)
    given x: vector(n)
    answer y = A * x
";

fn passes(start: f64) -> bool {
    let spec = Spec::parse(SPEC, &claims::Options::default()).unwrap();
    let mut program = |case: &Question| {
        let (a, x) = (case.givens()[0].doubles(), case.givens()[1].doubles().concat());
        let entry = |row: &Vec<f64>| row.iter().zip(&x).map(|(a, x)| a + x).fold(start, f64::max);
        Ok(Reply::default().with_vector("y", a.iter().map(entry).collect::<Vec<_>>()))
    };
    let audit = Suite::default().run(Subject::Spec(&spec), &mut program, &Options::default());
    audit.unwrap().passed()
}

#[test]
fn a_maximum_must_start_at_minus_infinity() {
    assert!(passes(f64::NEG_INFINITY));
    assert!(!passes(0.0) && !passes(f64::MIN));
}

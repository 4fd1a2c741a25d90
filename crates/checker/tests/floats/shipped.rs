//! The audit of each shipped spec passes a sound program, and catches each buggy one.

use crate::kernels::{Bug, Kernel};
use maxtimes_checker::{
    audit::{Audit, Fault, FaultKind, Question, Response, Subject, Suite, Tag},
    check::{Options, Precision, Reply},
    claims::{
        self,
        spec::{SHIPPED, Spec, shipped},
    },
};
use maxtimes_core::{Algebra, MaxPlus, Radical, Semifield};
use serde_json::{json, to_value};
use std::collections::BTreeSet;

fn spec(name: &str, algebra: Algebra) -> Spec {
    Spec::parse(shipped(name).unwrap(), &claims::Options::default().with_algebra(algebra)).unwrap()
}

fn algebras(name: &str) -> &'static [Algebra] {
    if name == "perron" { &[Algebra::MaxTimes] } else { Algebra::ALL }
}

fn audit(kernel: &Kernel, algebra: Algebra, suite: Suite) -> Audit {
    let (spec, options) =
        (spec(kernel.spec, algebra), Options::default().with_precision(kernel.precision));
    let mut program = |question: &Question| kernel.reply(question);
    suite
        .with_precision(kernel.precision)
        .run(Subject::Spec(&spec), &mut program, &options)
        .unwrap()
}

fn buggy(spec: &'static str, bug: Bug) -> Kernel {
    Kernel { spec, bug: Some(bug), precision: Precision::Double }
}

fn assert_sound(cases: usize, seed: u64) {
    for (spec, _) in SHIPPED {
        for algebra in algebras(spec) {
            for precision in [Precision::Double, Precision::Single] {
                let suite = Suite::default().with_cases(cases).with_seed(seed);
                let audit = audit(&Kernel { spec, bug: None, precision }, *algebra, suite);
                assert!(
                    audit.passed(),
                    "{spec} in {algebra}, {precision:?}: {:#?}",
                    audit.failures
                );
                assert_eq!(audit.cases.run, cases);
            }
        }
    }
}

#[test]
fn a_sound_program_passes_every_shipped_spec() {
    assert_sound(60, 0);
}

#[test]
#[ignore = "takes minutes"]
fn a_sound_program_passes_thousands_of_cases() {
    assert_sound(2000, 1);
}

fn bugs(spec: &str) -> &'static [Bug] {
    use Bug::*;
    match spec {
        "product" => &[
            ColumnMajor,
            FiniteZero,
            OneIsZero,
            SinglePrecision,
            OtherOrder,
            StartsAtOne,
            CoarseImprovement,
            LosesRemainder,
            TransposedResult,
        ],
        "star" => &[
            ColumnMajor,
            OneIsZero,
            SinglePrecision,
            CoarseImprovement,
            PivotInnermost,
            NoIdentity,
            ShortPaths,
        ],
        "radius" => &[
            OneIsZero,
            SinglePrecision,
            OtherOrder,
            StartsAtOne,
            CoarseImprovement,
            CyclesOneShort,
            NoLoops,
            FromFirstNode,
        ],
        "eigenvector" => &[
            ColumnMajor,
            SinglePrecision,
            CoarseImprovement,
            PivotInnermost,
            FirstColumn,
            PowerMethod,
        ],
        "cycle-times" => {
            &[ColumnMajor, OneIsZero, StartsAtOne, CyclesOneShort, OneRate, OwnComponent]
        }
        "residual" => {
            &[ColumnMajor, OneIsZero, OtherOrder, StartsAtOne, CoarseImprovement, SkipsZeros]
        }
        "permanent" => {
            &[OneIsZero, SinglePrecision, OtherOrder, StartsAtOne, CoarseImprovement, Greedy]
        }
        "cyclicity" => &[OtherOrder, CoarseCritical, GcdOfClasses, FirstClass, Girth, WholeGraph],
        "perron" => &[ColumnMajor, SinglePrecision, GeometricMeans, UnitLength, StopsEarly],
        other => panic!("{other} has no bugs to catch"),
    }
}

/// The default cases, of which only those are judged where the bug changes the reply.
fn is_caught(name: &'static str, algebra: Algebra, cases: &[Question], bug: Bug) -> bool {
    let (spec, kernel) = (spec(name, algebra), buggy(name, bug));
    let sound = Kernel { bug: None, ..buggy(name, bug) };
    cases.iter().filter(|case| kernel.reply(case) != sound.reply(case)).any(|case| {
        let givens: Vec<_> =
            case.givens().iter().map(|it| (it.name(), it.exact().clone())).collect();
        let mut program = |case: &Question| kernel.reply(case);
        !Subject::Spec(&spec).replay(&givens, &mut program, &Options::default()).unwrap().passed()
    })
}

fn cases(spec: &Spec, suite: &Suite) -> Vec<Question> {
    let mut cases = Vec::new();
    let mut record = |case: &Question| {
        cases.push(case.clone());
        let is_last = cases.len() == 200;
        Err(Fault::new(if is_last { FaultKind::Interrupted } else { FaultKind::Error }, ""))
    };
    assert!(suite.run(Subject::Spec(spec), &mut record, &Options::default()).unwrap().interrupted);
    cases
}

#[test]
fn the_default_cases_catch_every_bug() {
    let mut missed = Vec::new();
    for (name, _) in SHIPPED {
        for &algebra in algebras(name) {
            let cases = cases(&spec(name, algebra), &Suite::default());
            // On logarithms a large number for the zero underflows to the zero itself.
            let bugs = bugs(name)
                .iter()
                .filter(|bug| (**bug, algebra) != (Bug::FiniteZero, Algebra::MaxTimes));
            missed.extend(
                bugs.filter(|bug| !is_caught(name, algebra, &cases, **bug))
                    .map(|bug| (name, algebra, bug)),
            );
        }
    }
    assert_eq!(missed, []);
}

#[test]
fn a_failure_shrinks_and_names_the_likely_mix_up() {
    for (name, algebra, bug, most_entries, suspect) in [
        ("product", Algebra::MaxPlus, Bug::OtherOrder, 4, "min-plus"),
        ("product", Algebra::MinPlus, Bug::FiniteZero, 2, "large-number-for-zero"),
        ("product", Algebra::MaxTimes, Bug::TransposedResult, 4, "transpose"),
        ("star", Algebra::MinPlus, Bug::ColumnMajor, 4, "transposed"),
        ("eigenvector", Algebra::MaxPlus, Bug::ColumnMajor, 4, "transposed"),
    ] {
        let failure =
            audit(&buggy(name, bug), algebra, Suite::default().with_cases(8)).failures.remove(0);
        let entries: usize =
            failure.shrunk.givens().iter().map(|given| given.exact().doubles().len()).sum();
        assert!(failure.recurs_alone && entries <= most_entries, "{failure:?}");
        let Response::Judged(report) = &failure.response else { panic!("{failure:?}") };
        let suspects = to_value(&report.findings()[0]).unwrap()["looks_like"].take();
        assert!(
            suspects.as_array().is_some_and(|all| all.contains(&json!(suspect))),
            "{bug:?}: {report}"
        );
    }
}

#[test]
fn shrinking_keeps_each_kind_and_the_shared_sizes() {
    let source = "given A: convergent(n); given B: irreducible(n); given C: comparisons(n)
                  given D: full(n, m); given x: vector(m); given c: scalar; answer y = star(A) * B * C * D * x * c";
    for &algebra in Algebra::ALL {
        let spec = Spec::parse(source, &claims::Options::default().with_algebra(algebra)).unwrap();
        let mut program = |case: &Question| {
            let givens: Vec<_> =
                case.givens().iter().map(|it| (it.name(), it.exact().clone())).collect();
            let reply = Reply::default().with_scalar("y", f64::NAN);
            // This refuses givens that are not of their kinds and sizes.
            assert!(!spec.check(&givens, &reply, &Options::default()).unwrap().passed());
            Ok(reply)
        };
        let suite = Suite::default().with_cases(24).with_max_size(7);
        let audit = suite.run(Subject::Spec(&spec), &mut program, &Options::default()).unwrap();
        assert!(
            audit.failures[0].shrunk.givens().iter().all(|given| given.exact().shape() == (1, 1))
        );
    }
}

#[test]
fn sizes_lie_around_each_tile_width() {
    let spec =
        Spec::parse("given x: vector(n); answer y = max(x)", &claims::Options::default()).unwrap();
    let mut cases = cases(&spec, &Suite::default().with_max_size(257));
    cases.retain(|case| case.tags()[0] == Tag::Tile);
    let sizes: BTreeSet<_> = cases.iter().map(|case| case.givens()[0].exact().shape().0).collect();
    assert_eq!(
        sizes,
        [8, 16, 32, 64, 128, 256].iter().flat_map(|width| width - 1..=width + 1).collect()
    );
}

#[test]
fn an_answer_that_jumps_gets_cases_that_floats_hold() {
    for &algebra in Algebra::ALL {
        for case in cases(&spec("cyclicity", algebra), &Suite::default()) {
            let exact = case.givens()[0].exact();
            let held = |(text, double): (&String, f64)| match algebra {
                Algebra::MaxTimes => Radical::from_f64(double) == text.parse().ok(),
                _ => algebra.from_f64::<MaxPlus>(double).is_some_and(|x| algebra.text(&x) == *text),
            };
            assert!(exact.texts().iter().zip(exact.doubles()).all(held), "{exact}");
        }
    }
}

#[test]
fn an_answer_that_jumps_does_not_spare_the_others_any_case() {
    let source = "algebra max-plus; given A: irreducible(n); answer lambda = radius(A); answer c = cyclicity(A)";
    let spec = Spec::parse(source, &claims::Options::default()).unwrap();
    for bug in [None, Some(Bug::CoarseImprovement)] {
        let mut program = |case: &Question| {
            let kernel = |spec, bug| Kernel { spec, bug, precision: Precision::Double }.reply(case);
            let mut reply = kernel("radius", bug)?;
            reply.parts().append(kernel("cyclicity", None)?.parts());
            Ok(reply)
        };
        let suite = Suite::default().with_tags([Tag::Tie, Tag::Extreme]).with_cases(8);
        let audit = suite.run(Subject::Spec(&spec), &mut program, &Options::default()).unwrap();
        let judged: Vec<_> = audit.answers().map(|(name, tally)| (name, tally.run)).collect();
        assert_eq!((audit.passed(), judged), (bug.is_none(), vec![("c", 4), ("lambda", 8)]));
    }
}

#[test]
fn undefined_cases_are_drawn_again_and_counted() {
    let kernel = Kernel { spec: "residual", bug: None, precision: Precision::Double };
    let audit = audit(
        &kernel,
        Algebra::MaxPlus,
        Suite::default().with_tags([Tag::ZeroLine]).with_cases(10),
    );
    assert!(audit.passed() && audit.cases.run == 10 && audit.redrawn > 0, "{audit:?}");
}

#[test]
fn an_interrupted_audit_keeps_what_it_found_and_does_not_pass() {
    for (bug, failures) in [(None, 0), (Some(Bug::OtherOrder), 1)] {
        let kernel = Kernel { spec: "permanent", bug, precision: Precision::Double };
        let mut program = |case: &Question| match case.id() {
            2 => Err(Fault::new(FaultKind::Interrupted, "")),
            id => kernel.reply(case).inspect(|_| assert_eq!(id, 1)),
        };
        let spec = spec("permanent", Algebra::MaxPlus);
        let audit =
            Suite::default().run(Subject::Spec(&spec), &mut program, &Options::default()).unwrap();
        assert_eq!((audit.passed(), audit.cases.run, audit.failures.len()), (false, 1, failures));
    }
}

#[test]
fn exported_answers_pass() {
    for (name, _) in SHIPPED {
        for &algebra in algebras(name) {
            let (spec, suite, mut lines) =
                (spec(name, algebra), Suite::default().with_cases(15), Vec::new());
            suite.vectors(Subject::Spec(&spec), &mut |line| lines.push(line)).unwrap();
            let mut program = |case: &Question| {
                Ok(Reply::from_json(&lines[case.id() - 1]["rounded"].to_string())?)
            };
            let audit = suite.run(
                Subject::Spec(&spec),
                &mut program,
                &Options::default().with_tolerance(1e-14),
            );
            assert!(audit.unwrap().passed(), "{name} in {algebra}");
        }
    }
}

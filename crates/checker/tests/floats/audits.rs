//! The audit passes a sound solver, catches buggy ones, and shrinks what it catches.

use crate::solver::{BUGS, Bug, solve};
use maxtimes_checker::{
    audit::{Case, Fault, FaultKind, Response, Suite, Summary, Tag, replay},
    check::{Answer, Key, Options},
};
use maxtimes_core::{Matrix, MaxPlus, Radical, Semifield};

fn audit<S: Semifield>(suite: &Suite, bug: Option<Bug>) -> Summary<S> {
    suite.audit(&mut |case: &Case<S>| solve(case, bug), &Options::default()).unwrap()
}

#[track_caller]
fn assert_sound<S: Semifield>(suite: &Suite) -> Summary<S> {
    let summary = audit::<S>(suite, None);
    assert!(summary.passed(), "{:#?}", summary.failures);
    assert_eq!(summary.cases.run, summary.planned);
    summary
}

#[test]
fn a_sound_solver_passes_on_every_key() {
    for keys in [
        assert_sound::<Radical>(&Suite::default()).keys,
        assert_sound::<MaxPlus>(&Suite::default()).keys,
    ] {
        assert_eq!(keys.values().map(|tally| tally.run).collect::<Vec<_>>(), [200; 6]);
    }
}

#[test]
fn a_sound_solver_passes_on_general_matrices_where_most_may_be_undefined() {
    let suite = Suite::default().with_tags([Tag::Reducible, Tag::NonReciprocal]).with_cases(40);
    for keys in [assert_sound::<Radical>(&suite).keys, assert_sound::<MaxPlus>(&suite).keys] {
        assert_eq!((keys[&Key::Generators].run, keys[&Key::Most].run), (40, 20));
    }
}

/// The default cases at the default tolerance, each bug up to the first case that catches it.
fn uncaught<S: Semifield>() -> Vec<Bug> {
    let cases = Suite::default().cases::<S>().unwrap();
    let passes = |bug: Bug, case: &Case<S>| {
        // An answer that the bug leaves as it was is known to pass.
        solve(case, Some(bug)) == solve(case, None) || {
            let mut program = |case: &Case<S>| solve(case, Some(bug));
            replay(case.matrix(), &mut program, &Options::default()).unwrap().passed()
        }
    };
    BUGS.into_iter().filter(|bug| cases.iter().all(|case| passes(*bug, case))).collect()
}

#[test]
fn every_bug_is_caught_in_max_times() {
    assert_eq!(uncaught::<Radical>(), []);
}

#[test]
fn every_bug_is_caught_in_max_plus() {
    assert_eq!(uncaught::<MaxPlus>(), []);
}

#[test]
fn a_failure_shrinks_to_the_least_size_that_shows_it_and_replays() {
    let suite = Suite::default().with_cases(13).with_seed(1);
    for (bug, least) in [(Bug::Transposed, 2), (Bug::SingleLambda, 3), (Bug::MissingIsOne, 3)] {
        let failure = audit::<Radical>(&suite, Some(bug)).failures.remove(0);
        assert_eq!(failure.matrix.shape(), (least, least), "{bug:?}");
        assert!(failure.recurs_alone && failure.matrix.to_string().len() < 40, "{failure:?}");
        for (bug, passes) in [(Some(bug), false), (None, true)] {
            let mut program = |case: &Case| solve(case, bug);
            let again = replay(&failure.matrix, &mut program, &Options::default()).unwrap();
            assert_eq!(again.passed(), passes);
        }
    }
}

#[test]
fn shrinking_keeps_clear_of_skipped_tags() {
    let suite = Suite::default().with_cases(5).without_tags([Tag::Tiny, Tag::Ones]);
    let mut program = |case: &Case| {
        let a = case.doubles();
        assert!(a.len() > 2 && a.concat().iter().filter(|x| **x == 1.0).count() == a.len());
        Ok(Answer::default().with_lambda(0.5))
    };
    let summary = suite.audit(&mut program, &Options::default()).unwrap();
    assert_eq!((summary.cases.failed, summary.failures[0].matrix.shape()), (5, (3, 3)));
}

#[test]
fn a_reported_error_fails_one_case_and_a_crash_ends_the_audit() {
    for (kind, run) in [(FaultKind::Error, 6), (FaultKind::Crash, 3)] {
        let mut program = |case: &Case| {
            if case.id() == 3 { Err(Fault::new(kind, "no")) } else { solve(case, None) }
        };
        let summary =
            Suite::default().with_cases(6).audit(&mut program, &Options::default()).unwrap();
        assert_eq!((summary.cases.run, summary.cases.failed), (run, 1));
        let failure = &summary.failures[0];
        assert!(matches!(&failure.response, Response::Fault(fault) if fault.kind == kind));
        assert!(!failure.recurs_alone, "the matrix is not to blame");
    }
}

#[test]
fn an_empty_answer_does_not_pass() {
    let mut program = |_: &Case| Ok(Answer::default());
    let summary = Suite::default().with_cases(1).audit(&mut program, &Options::default()).unwrap();
    assert!(!summary.passed());
}

#[test]
fn an_answer_may_be_right_for_the_exact_entries_or_for_their_doubles() {
    let matrix: Matrix<MaxPlus> = "1/10".parse().unwrap();
    let passes = |lambda: f64| {
        let mut program = |_: &Case<MaxPlus>| Ok(Answer::default().with_lambda(lambda));
        replay(&matrix, &mut program, &Options::default().with_tolerance(0.0)).unwrap().passed()
    };
    assert!(passes(0.1) && !passes(0.1_f64.next_up()));
}

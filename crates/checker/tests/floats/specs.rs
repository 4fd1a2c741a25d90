//! Single replies against specs, and specs that are refused.

use maxtimes_checker::{
    audit::{AuditError, Question, Subject, Suite},
    check::{ExactMatrix, Options, Reply, Report},
    claims::{
        self,
        spec::{Spec, SpecError},
    },
};
use maxtimes_core::{Algebra, Limits, Matrix, MaxPlus};

fn exact(algebra: Algebra, text: &str) -> ExactMatrix {
    let entry = |text: &str| algebra.parse::<MaxPlus>(text, &Limits::default()).unwrap();
    let held = || {
        Matrix::from_rows(text.split(';').map(|row| row.split(',').map(entry).collect()).collect())
            .unwrap()
    };
    match algebra {
        Algebra::MaxTimes => ExactMatrix::MaxTimes(text.parse().unwrap()),
        Algebra::MaxPlus => ExactMatrix::MaxPlus(held()),
        _ => ExactMatrix::MinPlus(held()),
    }
}

fn check(source: &str, givens: &[(&str, &str)], reply: &str) -> Result<Report, SpecError> {
    let spec = Spec::parse(source, &claims::Options::default())?;
    let givens: Vec<_> =
        givens.iter().map(|(name, text)| (*name, exact(spec.algebra(), text))).collect();
    spec.check(&givens, &Reply::from_json(reply).unwrap(), &Options::default())
}

/// Each row is the rest of `answer x`, the given A, a reply that passes and one that fails.
#[track_caller]
fn assert_verdicts(algebra: &str, rows: &[(&str, &str, &str, &str)]) {
    for (demand, a, right, wrong) in rows {
        let source = format!("algebra {algebra}\ngiven A: matrix(m, n)\nanswer x {demand}");
        for (value, passes) in [(right, true), (wrong, false)] {
            let report = check(&source, &[("A", a)], &format!("{{\"x\": {value}}}")).unwrap();
            assert_eq!(report.passed(), passes, "{demand} on {a}: {value}\n{report}");
        }
    }
}

#[test]
fn a_max_plus_result_has_the_magnitude_of_its_own_terms() {
    const PATH: &str = "0, 1000000000.1, -inf; -inf, -inf, -1000000000; -1, -inf, -inf";
    const UNUSED: &str = "1e-20, -1e18; -1e18, 2e-20";
    const CYCLE: &str = "-inf, 1000000000.1; -1000000000, -inf";
    assert_verdicts(
        "max-plus",
        &[
            ("= (A * A)[1, 3]", PATH, "0.10000002384185791", "9"),
            ("= (A * A)[3, 1]", PATH, "-1", "-1.000001"),
            ("= (A^n)[1, 3]", PATH, "0.10000002384185791", "9"),
            ("= star(A)[:, 3]", PATH, "[0.10000002384185791, -1e9, 0]", "[0.1, -1e9, 1e-6]"),
            ("= [A^k * A[:, 3] for k in 1..2][1, :]", PATH, "[0.1000001, 0.1000001]", "[0.1, 9]"),
            ("= trace(A * A)", UNUSED, "4.0000000001e-20", "5e-10"),
            ("= permanent(A)", UNUSED, "3e-20", "3.1e-20"),
            ("= cycle_times(A)", UNUSED, "[2e-20, 2e-20]", "[2e-20, 0]"),
            ("= permanent(A)", CYCLE, "0.10000002384185791", "9"),
            ("= radius(A)", CYCLE, "0.050000011920928955", "9"),
            ("= cycle_times(A)", CYCLE, "[0.0500001, 0.0500001]", "[0.05, 9]"),
            ("= A[1] \\ A[2]", "1000000000.1, 1000000000.2", "0.10000002384185791", "9"),
            ("= contrast(A)", "1000000000.1, 1000000000.2", "0.10000002384185791", "9"),
            ("= A / radius(A)", "0.1", "1.3877787807814457e-17", "1e-8"),
            ("= meet(A, A')[1, 2]", "0, 1e18; 3, 0", "3", "3.0001"),
            ("= cyclicity(A)", "-1e18, 1e18; 1e18, -1e18", "2", "1"),
        ],
    );
}

#[test]
fn a_product_is_exact_beside_entries_of_any_size() {
    assert_verdicts(
        "max-plus",
        &[
            ("= A * A'", "-1e300, 1, 2", "4", "2"),
            ("= A * A'", "-1e400, -1e300", "-2e300", "-1e300"),
            ("= A[1, :] * A[2, :]'", "1e400, 1, -inf; -1e400, -2, 1e400", "0", "-1"),
        ],
    );
}

#[test]
fn a_chosen_answer_cannot_set_its_own_tolerance() {
    const EIGEN: &str = ": vector(n) where A * x == radius(A) * x";
    const APART: &str = "0, 0, -1e18; 0, 0, -1e18; -1e18, -1e18, 0";
    for demand in [EIGEN, "in eigenvectors(A)", ": vector(n) where x in eigenvectors(A)"] {
        assert_verdicts(
            "max-plus",
            &[
                (demand, "3, 7; 2, 4", "[102.5000000001, 100]", "[1e17, 1e17]"),
                (demand, "3, 7; 2, 4", "[2.5, 0]", "[2.5000001, 0]"),
                (demand, APART, "[7, 7, -1e17]", "[0, 1000, -1e17]"),
                (
                    demand,
                    "0, 1e-20, -inf; -1e-20, 0, 5; -inf, -5, 0",
                    "[5, 5, 0]",
                    "[5.000001, 5, 0]",
                ),
            ],
        );
    }
}

#[test]
fn conditions_hold_within_the_tolerance_in_the_usual_order() {
    for algebra in ["max-times", "max-plus", "min-plus"] {
        assert_verdicts(
            algebra,
            &[
                (": scalar where x <= A", "3", "3.000000001", "3.00000001"),
                (": scalar where x <= A", "3", "1", "4"),
                (": scalar where x >= A", "3", "2.999999999", "2"),
                (": scalar where 1 <= x <= A", "3", "0.9999999999", "0.5"),
                (": scalar where x == 5 or x == A", "3", "5.000000001", "4"),
                (": scalar where x < A", "3", "2.9999999999999", "3"),
                (
                    ": vector(n) where for all i in 1..n: x[i] == A[i]",
                    "3, 4",
                    "[3, 4.000000001]",
                    "[3, 5]",
                ),
            ],
        );
    }
}

#[test]
fn sets_families_and_truths_are_answers() {
    const TWO: &str = "0, 2, 0; 2, 0, 0; 0, 0, 2";
    assert_verdicts(
        "max-times",
        &[
            ("in optimal(A)", "1, 2; 0, 1", "[9, 1]", "[1, 1]"),
            ("in optimal(A)", "1, 2; 0, 1", "[1.9999999999, 1]", "[1, 0]"),
            ("in span(A)", "1, 2; 0, 1", "[0, 0]", "[0, 1]"),
            ("in union(span(A[:, 1]), span(A[:, 2]))", "1, 2; 2, 1", "[4, 2]", "[1, 1]"),
            ("in argmax(A)", "3, 1, 3", "3", "2"),
            ("= critical_nodes(A)", TWO, "[3, 1, 2]", "[1, 2]"),
            ("= critical_classes(A)", TWO, "[[3], [2, 1]]", "[[1], [2, 3]]"),
            ("= eigenvectors(A)", TWO, "[[0, 0, 5], [3, 3, 0]]", "[[1, 1, 1], [3, 3, 0]]"),
            ("= radius(A) <= 1", TWO, "false", "true"),
            ("= perron_root(A)", "1, 2; 3, 1", "3.449489742783178", "3.44949"),
        ],
    );
}

#[test]
fn zeros_and_shapes_must_match() {
    assert_verdicts(
        "min-plus",
        &[
            ("= A", "1, inf", r#"[1, "inf"]"#, "[1, 1e300]"),
            ("= A", "1, inf", "[[1, Infinity]]", "[1, -Infinity]"),
            ("= A", "1, 2; 3, 4", "[[1, 2], [3, 4]]", "[1, 2, 3, 4]"),
            ("= A", "1; 2", "[[1], [2]]", "[[1, 2]]"),
            ("= A", "1", "1", "[]"),
            (": vector(n) where x' >= A", "1, 2", "[1, 3]", r#"[1, "inf"]"#),
        ],
    );
}

#[test]
fn a_later_answer_sees_an_exact_value_or_the_one_chosen() {
    let source = "given A: scalar; answer a = A^2; answer b: scalar where b >= a; answer c = b * A";
    let verdicts = |reply| {
        let report = check(source, &[("A", "3")], reply).unwrap();
        report
            .findings()
            .iter()
            .map(|it| format!("{} {}", it.name(), it.passed()))
            .collect::<Vec<_>>()
    };
    assert_eq!(verdicts(r#"{"b": 10, "c": 30}"#), ["b true", "c true"]);
    assert_eq!(verdicts(r#"{"a": 5, "b": 6}"#), ["a false", "b false"]);
    assert_eq!(verdicts(r#"{"a": 9, "c": 27}"#), ["a true", "c false"]);
}

#[test]
fn an_undefined_condition_is_blamed_on_the_givens_or_the_reply() {
    let source = "given A: scalar; answer x: scalar where star(A) * star(x) == 1";
    assert!(!check(source, &[("A", "1")], r#"{"x": 2}"#).unwrap().passed());
    assert!(matches!(check(source, &[("A", "2")], r#"{"x": 1}"#), Err(SpecError::Source(_))));
}

#[test]
fn a_bad_spec_is_refused_at_its_place() {
    for (rest, place, words) in [
        ("B = A", (2, 6), "no answer"),
        ("given B: square(n)", (2, 10), "`square` is not a kind"),
        ("given B: matrix(n)", (2, 10), "expected `matrix(m, n)`"),
        ("given B: vector(0)", (2, 17), "1 or more"),
        ("answer x: vector(k) where x <= A", (2, 18), "`k` is never fixed"),
        ("answer x: vector(n) where A == A", (2, 27), "does not mention `x`"),
        ("answer x: scalar where for all x in 1..2: x <= 3", (2, 24), "does not mention `x`"),
        ("f(y) = A == A; answer x: scalar where f(x)", (2, 39), "does not mention `x`"),
        ("answer x: vector(n)", (2, 11), "add `where`"),
        ("answer A = A", (2, 8), "already a given"),
        ("n = 3", (2, 1), "already a size"),
        ("answer x = A; x = 2", (2, 15), "already an answer"),
        ("answer error = A", (2, 8), "key of the protocol"),
        ("claim: A == A", (2, 8), "no claims"),
    ] {
        let error =
            Spec::parse(&format!("given A: matrix(n, n)\n{rest}"), &claims::Options::default())
                .unwrap_err();
        assert!(
            (error.line(), error.column()) == place && error.message().contains(words),
            "{rest}: {error}"
        );
    }
}

#[test]
fn givens_must_fit_their_kinds_and_sizes() {
    for (kind, a, words) in [
        ("matrix(n, n)", "1, 2", "is a row of 2, but must be a scalar (n = 1)"),
        ("full(1, 2)", "1, 0", "row 1, column 2"),
        ("irreducible(n)", "1, 1; 0, 1", "from 2 to 1"),
        ("convergent(n)", "0, 2; 1, 0", "1 → 2 → 1"),
        ("comparisons(n)", "1, 2; 1, 1", "not reciprocal"),
    ] {
        let error = check(&format!("given A: {kind}; answer x = A"), &[("A", a)], r#"{"x": 1}"#)
            .unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_bare_expression_is_the_one_answer() {
    let options = claims::Options::default().with_algebra(Algebra::MinPlus);
    let spec = Spec::of_expression("B = A'; A * B", &[("A", (1, 2))], &options).unwrap();
    let passes = |value| {
        let reply = Reply::default().with_scalar("value", value);
        spec.check(&[("A", exact(Algebra::MinPlus, "3, 1"))], &reply, &Options::default())
            .unwrap()
            .passed()
    };
    assert!(passes(2.0) && !passes(6.0));
}

#[test]
fn an_audit_that_can_judge_nothing_does_not_pass() {
    let spec =
        Spec::parse("given A: full(n, n); answer x = A[n + 1, 1]", &claims::Options::default())
            .unwrap();
    let mut program = |_: &Question| Ok(Reply::default().with_scalar("x", 1.0));
    let error =
        Suite::default().run(Subject::Spec(&spec), &mut program, &Options::default()).unwrap_err();
    assert!(matches!(error, AuditError::Spec(SpecError::Source(_))), "{error}");
}

//! λ and the star.

use crate::{judge, judge_with};
use maxtimes_checker::{
    audit::Suite,
    check::{Answer, Options, Precision, check},
};
use maxtimes_core::{Matrix, MaxPlus, Radical, Semifield};
use maxtimes_solvers::Rating;
use serde_json::{Value, json};

fn lambda<S: Semifield>(matrix: &str, given: f64, options: Options) -> Value {
    judge_with::<S>(matrix, &json!({"lambda": given}).to_string(), &options)["lambda"].take()
}

#[test]
fn the_error_of_an_irrational_is_correctly_rounded() {
    // From Python's decimal module at 60 digits.
    let found = lambda::<Radical>("0, 2; 1, 0", 2_f64.sqrt(), Options::default());
    assert_eq!(found["ulps"], 0.4353761856414783);
    assert_eq!(found["relative_error"], 6.835808657661923e-17);
}

#[test]
fn ulps_are_counted_in_the_spacing_at_or_above_the_exact_value() {
    let (double, single) =
        (Options::default(), Options::default().with_precision(Precision::Single));
    for (exact, given, options, ulps) in [
        ("2", 2.0, double, 0.0),
        ("2", 2_f64.next_up(), double, 1.0),
        ("2", 2_f64.next_down(), double, 0.5),
        ("2", 2_f32.next_up().into(), single, 1.0),
        ("2^(-1074)", 3.0 * f64::from_bits(1), double, 2.0),
        ("2^(-149)", 2_f64.powi(-148), single, 1.0),
    ] {
        assert_eq!(lambda::<Radical>(exact, given, options)["ulps"], ulps, "{given}");
    }
    assert_eq!(lambda::<MaxPlus>("-3", (-3_f64).next_up(), double)["ulps"], 1.0);
}

#[test]
fn the_tolerance_is_applied_exactly() {
    let quarter = Options::default().with_tolerance(0.25);
    for (exact, given, verdict) in [
        ("4", 5.0, "pass"),
        ("4", 3.0, "pass"),
        ("3.999999999999999999999999999999", 5.0, "fail"),
        ("4.000000000000000000000000000001", 3.0, "fail"),
        ("15.999999999999999999999999999999^(1/2)", 5.0, "fail"),
        ("16.000000000000000000000000000001^(1/2)", 5.0, "pass"),
    ] {
        let found = lambda::<Radical>(exact, given, quarter);
        assert_eq!((&found["verdict"], &found["relative_error"]), (&json!(verdict), &json!(0.25)));
    }
}

#[test]
fn single_precision_widens_only_the_default_tolerance() {
    let single = Options::default().with_precision(Precision::Single);
    let verdict = |options| lambda::<Radical>("2", 2.000001, options)["verdict"].take();
    let verdicts = [Options::default(), single, single.with_tolerance(1e-8)].map(verdict);
    assert_eq!(verdicts, ["fail", "pass", "fail"]);
}

#[test]
fn the_worst_entry_is_found_on_either_side() {
    for (star, row, column) in [("[[1, 4.5], [0.125, 1]]", 2, 1), ("[[1, 7], [0.125, 1]]", 1, 2)] {
        let found = &judge::<Radical>("1, 4; 1/4, 1", &format!("{{\"star\": {star}}}"))["star"];
        assert_eq!([&found["row"], &found["column"]], [row, column]);
    }
}

#[test]
fn an_error_just_past_the_tolerance_is_not_hidden_by_one_that_rounds_alike() {
    let matrix = "1, 1/2; 1.000000000000000000000000000001, 1";
    let options = Options::default().with_tolerance(0.25);
    let report = judge_with::<Radical>(matrix, r#"{"star": [[1.25, 0.5], [0.75, 1]]}"#, &options);
    assert_eq!((&report["verdict"], &report["star"]["row"]), (&json!("fail"), &json!(2)));
}

#[test]
fn a_transposed_star_is_recognised() {
    let report = judge::<Radical>("1, 4; 1/4, 1", r#"{"star": [[1, 0.25], [4, 1]]}"#);
    assert_eq!(report["star"]["looks_like"], json!(["transposed"]));
}

#[test]
fn zeros_must_match() {
    for (answer, verdict) in [
        (r#"{"star": [[0, 1], [-Infinity, 0]]}"#, "pass"),
        (r#"{"star": [[0, 1], [-1e300, 0]]}"#, "fail"),
        (r#"{"star": [[0, "-inf"], ["-inf", 0]]}"#, "fail"),
    ] {
        assert_eq!(judge::<MaxPlus>("2, 3; -inf, 1", answer)["verdict"], verdict, "{answer}");
    }
    assert_eq!(judge::<MaxPlus>("-inf, 3; -inf, -inf", r#"{"lambda": "-inf"}"#)["verdict"], "pass");
    assert_eq!(judge::<Radical>("0, 3; 0, 0", r#"{"lambda": 1e-300}"#)["verdict"], "fail");
}

#[test]
fn max_plus_errors_are_relative_to_the_entries_that_matter() {
    for (matrix, given, verdict) in [
        ("-1, 0.1; -0.1, -1", 1e-17, "pass"),
        ("-1, 0.1; -0.1, -1", 1e-8, "fail"),
        ("0, -2; -3, -1", 1e-16, "pass"),
        ("-1, 1e12; -1e12, -1", 1e-4, "pass"),
        ("1e-20, 0; 0, 0", 2e-20, "fail"),
        ("2, -1e18; -1e18, 1", 2.001, "fail"),
        ("0", 1e-17, "pass"),
        ("0, -1e18; -1e18, 0", 5e-10, "fail"),
        ("1e-20, -1e18; -1e18, 2e-20", 5e-10, "fail"),
        ("1e-20, -1e18; -1e18, 2e-20", 1e-20, "fail"),
        ("1e-20, -1e18; -1e18, 2e-20", 2.0000000001e-20, "pass"),
        // Doubles put the mean of the large cycle at 0.05000001, above the loop.
        ("0.050000001, 1000000000.1; -1e9, -inf", 0.050000011920928955, "pass"),
        ("5, 1e16; -1e16, -inf", 9e6, "fail"),
        ("0.06, 1000000000.1; -1e9, -inf", 0.06000001, "fail"),
    ] {
        let found = lambda::<MaxPlus>(matrix, given, Options::default());
        assert_eq!(found["verdict"], verdict, "{given} for {matrix}");
    }
    let found = lambda::<MaxPlus>("0, 8; -4, 0", 3.0, Options::default());
    assert_eq!([&found["relative_error"], &found["deviation"]], [0.5, 0.125]);
}

#[test]
fn a_max_plus_star_is_judged_along_each_entrys_own_path() {
    let matrix = "0, 1000000000.1, -inf; -inf, -inf, -1000000000; -1, -inf, -inf";
    let (up, down) = (1000000000.1, -1e9);
    let sound = [[0.0, up, up + down], [down - 1.0, 0.0, down], [-1.0, up - 1.0, 0.0]];
    let verdict = |key: &str, value: Value| {
        judge::<MaxPlus>(matrix, &json!({key: value}).to_string())["verdict"].take()
    };
    assert_eq!(verdict("star", json!(sound)), "pass");
    let columns = [0, 1, 2].map(|j| sound.map(|row| row[j]));
    assert_eq!(verdict("generators", json!(columns)), "pass");
    for (i, j) in [(0, 0), (2, 0), (2, 2)] {
        let mut wrong = sound;
        wrong[i][j] += 1e-6;
        assert_eq!(verdict("star", json!(wrong)), "fail", "row {i}, column {j}");
    }
    assert_eq!(verdict("scores", json!([0.0, down - 0.5, -1.001])), "fail");
}

#[test]
fn the_worst_of_many_rounding_errors_is_the_one_that_exact_arithmetic_finds() {
    for case in Suite::default().with_cases(39).cases::<Radical>().unwrap() {
        let rating = Rating::of(case.matrix()).unwrap();
        let (star, n) = (rating.star(), case.matrix().shape().0);
        let rows = star.rows().map(|row| row.iter().map(Radical::to_f64).collect::<Vec<_>>());
        let report = check(case.matrix(), &Answer::default().with_star(rows), &Options::default());
        let alone = |entry: &Radical| {
            let (matrix, answer) = (Matrix::from_fn(1, 1, |_, _| entry.clone()), Answer::default());
            check(&matrix, &answer.with_lambda(entry.to_f64()), &Options::default())
                .unwrap()
                .findings()[0]
                .deviation()
        };
        let worst = star.entries().iter().map(alone).fold(0.0, f64::max);
        assert_eq!(
            report.unwrap().findings()[0].deviation(),
            worst,
            "case {} of order {n}",
            case.id()
        );
    }
}

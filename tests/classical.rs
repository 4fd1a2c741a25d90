//! `rate --classical`. The solvers' own tests check the figures against the characteristic polynomial.

use crate::support::{pipe, run};
use serde_json::{Value, json};

/// The section on the classical methods, on one line.
fn section(matrix: &str, flags: &[&str]) -> String {
    let run = pipe(&[&["rate", "-", "--classical"], flags].concat(), matrix);
    let (_, section) =
        run.stdout.split_once("Classical methods").unwrap_or_else(|| panic!("{run}"));
    section.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn figures(matrix: &str, flags: &[&str]) -> Value {
    pipe(&[&["rate", "-", "--classical", "--json"], flags].concat(), matrix).json()["classical"]
        .take()
}

#[test]
fn saatys_drinks_come_out_as_published() {
    let args =
        ["rate", "fixtures/drinks.csv", "--classical", "--random-index", "saaty-2005", "--json"];
    let found = run(&args).json()["classical"].take();
    let thousandths = |value: &Value| (value.as_f64().unwrap() * 1000.0).round() as u32;
    let scores: Vec<u32> =
        found["eigenvector"].as_array().unwrap().iter().map(thousandths).collect();
    assert_eq!(scores, [177, 19, 42, 116, 190, 129, 327]);
    assert_eq!(
        (thousandths(&found["consistency_ratio"]), &found["random_index"]),
        (22, &json!(1.35))
    );
}

#[test]
fn a_consistent_matrix_has_exact_figures() {
    let matrix = "[1 6 3; 1/6 1 1/2; 1/3 2 1]";
    let scores = [2.0 / 3.0, 1.0 / 9.0, 2.0 / 9.0];
    let expected = json!({
        "lambda_max": 3.0, "consistency_index": 0.0, "consistency_ratio": 0.0, "random_index": 0.58,
        "eigenvector": scores, "geometric_means": scores,
    });
    assert_eq!(figures(matrix, &[]), expected);
    let report = section(matrix, &[]);
    assert!(report.contains("λ_max = 3 ") && report.contains("exactly λ"), "{report}");
}

#[test]
fn the_eigenvector_is_set_against_the_best_fits() {
    let wood = "[1 1/3 1/2 1/3; 3 1 4 1; 2 1/4 1 2; 3 1 1/2 1]";
    let report = section(wood, &[]);
    assert!(report.contains("≈2.165: more than λ, the least possible, 2."), "{report}");
    assert!(report.contains("splits 1 pair tied in every best fit: #4 above #3"), "{report}");

    let args = ["rate", "fixtures/wood.csv", "--classical", "--bounds", "-"];
    let report =
        pipe(&args, "Oak >= 2*Elm").stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(report.contains("less than θ, because it breaks the bounds"), "{report}");
    assert!(
        report.contains("3 pairs against the order that every best fit shares: Ash above Oak"),
        "{report}"
    );
}

#[test]
fn what_is_not_defined_is_said_and_left_null() {
    let missing = "[1 2 ?; ? 1 2; ? ? 1]";
    assert!(section(missing, &[]).contains("need a complete matrix"));
    assert!(figures(missing, &[]).is_null());

    let large = format!("{}\n", ["1"; 16].join(",")).repeat(16);
    assert!(section(&large, &[]).contains("saaty-1980 has no random index for 16 alternatives"));
    assert!(figures(&large, &[])["consistency_ratio"].is_null());
    assert_eq!(figures(&large, &["--random-index", "1.6"])["consistency_ratio"], 0.0);
}

#[test]
fn a_matrix_that_is_not_reciprocal_gets_a_warning() {
    assert!(section("[1 2; 2 1]", &["--as-typed"]).contains("this matrix is not reciprocal"));
    assert!(!section("[1 2; 1/2 1]", &["--as-typed"]).contains("not reciprocal"));
}

#[test]
fn the_default_report_names_its_method_and_the_flag() {
    let report = run(&["rate", "fixtures/wood.csv"]).stdout;
    assert_eq!(
        report
            .lines()
            .filter(|line| line.contains("Saaty") && line.contains("--classical"))
            .count(),
        1
    );
}

#[test]
fn names_stay_text_in_the_chart() {
    let page = pipe(&["rate", "-", "--classical", "--html", "-"], "<img>,Elm,3\n").stdout;
    assert_eq!(page.matches("<rect class=\"second\"").count(), 2);
    assert!(page.contains("&lt;img&gt;") && !page.contains("<img"));
}

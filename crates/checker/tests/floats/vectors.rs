//! `scores`, `least` and `most`.

use crate::{WOOD, judge};
use maxtimes_core::{MaxPlus, Radical};
use serde_json::{Value, json};

fn wood(key: &str, vector: &str) -> Value {
    judge::<Radical>(WOOD, &format!("{{\"{key}\": {vector}}}"))[key].take()
}

#[test]
fn any_optimal_vector_passes_at_any_scale() {
    for vector in ["[1, 6, 3, 3]", "[1, 3, 1.5, 1.5]", "[1e300, 4e300, 2e300, 2e300]"] {
        assert_eq!(wood("scores", vector)["verdict"], "pass");
    }
    assert_eq!(judge::<MaxPlus>("3, 7; 2, 4", r#"{"scores": [-1, -3.5]}"#)["verdict"], "pass");
}

#[test]
fn a_wrong_vector_gets_its_errors_and_a_nearest_optimal_vector() {
    // y⁻Ay = 4·4/2 and y⁻By = 2·4/2, both at row 2, column 3; By = (4/3, 8, 4, 4).
    let found = wood("scores", "[1, 2, 4, 2]");
    assert_eq!([&found["excess"], &found["distance"]], [3.0, 3.0]);
    assert_eq!(found["nearest"], json!([2.0 / 3.0, 4.0, 2.0, 2.0]));
    assert_eq!(found["misranked"], json!([[2, 3], [4, 3]]));
    assert_eq!(found["looks_like"], Value::Null);
}

#[test]
fn a_tie_broken_by_rounding_is_not_a_misranking() {
    let found = wood("scores", "[1, 1, 0.5, 0.5000000000000001]");
    assert_eq!(
        (&found["verdict"], &found["misranked"]),
        (&json!("fail"), &json!([[3, 1], [4, 1]]))
    );
}

#[test]
fn least_and_most_need_both_optimality_and_their_contrast() {
    for (vector, least, most) in [
        ("[1, 3, 1.5, 1.5]", "pass", "fail"),
        ("[1, 6, 3, 3]", "fail", "pass"),
        ("[1, 4, 2, 2]", "fail", "fail"),
        ("[1, 3, 3, 3]", "fail", "fail"),
        ("[1, 6, 1, 1]", "fail", "fail"),
    ] {
        let verdicts = ["least", "most"].map(|key| wood(key, vector)["verdict"].take());
        assert_eq!(verdicts, [least, most], "{vector}");
    }
}

#[test]
fn either_side_of_a_nearly_tied_argmax_is_most_differentiating() {
    for (entry, verdict) in [("0.25000000000001", "pass"), ("0.250001", "fail")] {
        let report =
            judge::<Radical>(&format!("1, {entry}; 1/4, 1"), r#"{"most": [0.25000000000001, 1]}"#);
        assert_eq!(report["verdict"], verdict);
    }
}

#[test]
fn a_reducible_matrix_has_scores_and_least() {
    let verdict = |answer| judge::<Radical>("1, 2; 0, 1", answer)["verdict"].take();
    let answers =
        [r#"{"scores": [9, 1], "least": [2, 1]}"#, r#"{"least": [9, 1]}"#, r#"{"scores": [1, 1]}"#];
    assert_eq!(answers.map(verdict), ["pass", "fail", "fail"]);
}

#[test]
fn a_shift_cannot_hide_a_max_plus_error() {
    let found = &judge::<MaxPlus>("3, 7; 2, 4", r#"{"scores": [1e15, 1e15]}"#)["scores"];
    assert_eq!((&found["verdict"], &found["distance"]), (&json!("fail"), &json!(2.5)));
}

#[test]
fn a_max_plus_answer_cannot_set_its_own_tolerance() {
    for none in ["-inf", "-1e18"] {
        let matrix = format!("0, 0, {none}; 0, 0, {none}; {none}, {none}, 0");
        for (answer, verdict) in [
            (r#"{"scores": [0, 1000, -1e17]}"#, "fail"),
            (r#"{"scores": [0, 1e-9, -1e17]}"#, "fail"),
            (r#"{"scores": [1e17, 1.0000000001e17, 0]}"#, "fail"),
            (r#"{"scores": [7, 7, -1e17]}"#, "pass"),
            (r#"{"least": [0, 0, -1e-9]}"#, "fail"),
            (r#"{"generators": [[0, 1000, -1e17]]}"#, "fail"),
        ] {
            assert_eq!(judge::<MaxPlus>(&matrix, answer)["verdict"], verdict, "{matrix}: {answer}");
        }
    }
    let apart = "3, 7, -inf; 2, 4, -inf; -inf, -inf, 0";
    assert_eq!(judge::<MaxPlus>(apart, r#"{"scores": [1e20, 1e20, 0]}"#)["verdict"], "fail");
}

#[test]
fn a_correctly_rounded_max_plus_vector_passes_across_scales() {
    let matrix = "0, 1e-20, -inf; -1e-20, 0, 5; -inf, -5, 0";
    let answer = r#"{"scores": [5, 5, 0], "least": [5, 5, 0], "generators": [[5, 5, 0]]}"#;
    assert_eq!(judge::<MaxPlus>(matrix, answer)["verdict"], "pass");
}

#[test]
fn a_normalised_max_plus_vector_keeps_the_rounding_of_what_was_subtracted() {
    let matrix = "0, -inf, -inf; 1000000000.1, 0, -inf; -inf, 0.3, 0";
    for (second, verdict) in [("-0.2999999523162842", "pass"), ("-0.299", "fail")] {
        let answer = format!(r#"{{"scores": [-1000000000.4, {second}, 0]}}"#);
        assert_eq!(judge::<MaxPlus>(matrix, &answer)["verdict"], verdict);
    }
}

#[test]
fn common_mix_ups_are_named_even_from_printed_digits() {
    // The eigenvector is from numpy.linalg.eig.
    for (vector, suspect) in [
        ("[4, 1, 2, 2]", "transposed"),
        (
            "[0.098727095935, 0.426355942822, 0.230805535447, 0.244111425797]",
            "principal-eigenvector",
        ),
        ("[0.099, 0.426, 0.231, 0.244]", "principal-eigenvector"),
        ("[0.109, 0.4179, 0.2245, 0.2485]", "row-geometric-mean"),
    ] {
        assert_eq!(wood("scores", vector)["looks_like"], json!([suspect]), "{vector}");
    }
    assert_eq!(wood("scores", "[0.111, 0.444, 0.222, 0.223]")["looks_like"], Value::Null);
}

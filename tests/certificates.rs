//! `rate --certificate` and `verify`.

mod graphs;
mod tampering;

use crate::support::{Run, folder_with, pipe, root, run, run_in};
use serde_json::{Value, json};

const PLAIN: &str = "fixtures/stored/certificate-v1.json";
const BOUNDED: &str = "fixtures/stored/certificate-bounded-v1.json";

fn text(path: &str) -> String {
    std::fs::read_to_string(root().join(path)).unwrap()
}

/// A stored certificate with the values at these JSON pointers replaced.
fn edited(path: &str, edits: &[(&str, Value)]) -> String {
    let mut certificate: Value = serde_json::from_str(&text(path)).unwrap();
    for (pointer, value) in edits {
        *certificate.pointer_mut(pointer).expect(pointer) = value.clone();
    }
    certificate.to_string()
}

fn verify(certificate: &str) -> Run {
    pipe(&["verify", "-"], certificate)
}

/// What `verify` says to each certificate, all of which must end with `code`.
#[track_caller]
fn messages(code: i32, certificates: impl IntoIterator<Item = String>) -> String {
    let message = |certificate: String| {
        let run = verify(&certificate);
        assert_eq!(run.code, code, "{certificate}\n{run}");
        run.stdout + &run.stderr
    };
    certificates.into_iter().map(message).collect()
}

#[test]
fn the_stored_certificates_verify() {
    insta::assert_snapshot!(messages(0, [PLAIN, BOUNDED].map(text)));
    let verdict = run(&["verify", PLAIN, "--json"]).json();
    assert_eq!(verdict, json!({"format": "maxtimes/verification/1", "verdict": "pass"}));
}

#[test]
fn a_certificate_holds_the_exact_result_whatever_is_printed() {
    let folder = folder_with(&[("bounds.txt", "wine >= 2*tea\n")]);
    let drinks = root().join("fixtures/drinks.csv");
    for bounds in [&[][..], &["--bounds", "bounds.txt"]] {
        let rate = |flags: &[&str]| {
            let args = [&["rate", drinks.to_str().unwrap(), "--json"], bounds, flags].concat();
            run_in(folder.path(), &args, "").json()
        };
        rate(&["--float", "--full", "--certificate", "proof.json"]);
        let proof = std::fs::read_to_string(folder.path().join("proof.json")).unwrap();
        assert_eq!(serde_json::from_str::<Value>(&proof).unwrap()["result"], rate(&[]));
        assert_eq!(verify(&proof).code, 0);
    }
}

#[test]
fn any_spelling_and_any_valid_witness_is_accepted() {
    let spelled = edited(
        PLAIN,
        &[
            ("/result/lambda", json!("8^(1/3)")),
            ("/result/least/scores/2", json!("0.5")),
            ("/matrix/0/1", json!("2/6")),
            ("/result/critical_cycle", json!(["Fir", "Elm", "Ash"])),
        ],
    );
    let two_roots = json!({
        "format": "maxtimes/certificate/1", "labels": ["a", "b"], "matrix": [["1", "1"], ["1", "1"]],
        "result": {
            "format": "maxtimes/rating/1", "labels": ["a", "b"], "lambda": "1",
            "critical_cycle": ["b", "a"], "unique": true, "ranges": [["1", "1"], ["1", "1"]],
            "least": {"contrast": "1", "scores": ["1", "1"]},
            "most": {"contrast": "1", "scores": ["1", "1"]},
        },
        "witness": {"predecessors": [1, 2], "successors": [[1, 1], [2, 2]]},
    });
    messages(0, [spelled, two_roots.to_string(), format!("\u{feff}{}", text(PLAIN))]);
}

#[test]
fn a_rejection_names_the_field() {
    let plain = [
        ("/result/labels/0", json!("Yew")),
        ("/labels/0", json!("Elm")),
        ("/result/lambda", json!("2.0000000000000000000000000000000000000001")),
        ("/result/critical_cycle", json!(["Elm", "Ash", "Ash"])),
        ("/result/critical_cycle", json!([])),
        ("/result/unique", json!(true)),
        ("/result/least/contrast", json!("4")),
        ("/result/least/scores", json!(["1/3", "1", "1/2"])),
        ("/result/most/contrast", json!("3")),
        ("/result/most/scores/0", json!("1/3")),
        ("/result/ranges/0/0", json!("0")),
        ("/result/ranges/0/1", json!("1")),
        ("/matrix/0/0", json!("1/2")),
        ("/matrix/0/2", json!("1/200")),
        ("/matrix/0/2", json!("200")),
        ("/witness/predecessors", json!([])),
        ("/witness/predecessors/0", json!(0)),
        ("/witness/predecessors", json!([3, 2, 1, 3])),
        ("/witness/successors", json!([])),
        ("/witness/successors/0/0", json!(1)),
    ];
    let bounded = [
        ("/result/critical_bounds", json!([["Oak", "Oak"]])),
        ("/bounds/2/2", json!("2")),
        ("/result/critical_bounds", json!([])),
    ];
    let plain = plain.map(|edit| edited(PLAIN, &[edit]));
    let bounded = bounded.map(|edit| edited(BOUNDED, &[edit]));
    insta::assert_snapshot!(messages(1, plain.iter().chain(&bounded).cloned()));
    let run = pipe(&["verify", "-", "--json"], &plain[5]);
    assert_eq!((run.code, &run.json()["verdict"]), (1, &json!("fail")));
    assert_eq!(run.json()["reason"], "result.unique: the witness gives false");
}

/// Here the forger has changed the result to suit a wrong cycle or wrong paths.
#[test]
fn coherent_forgeries_are_rejected() {
    let root_is_not_top = [
        ("/witness", json!({"predecessors": [4, 4, 3, 3], "successors": [[2, 3, 3, 2]]})),
        ("/result/least", json!({"contrast": "3/2", "scores": ["2/3", "2", "1", "1"]})),
        ("/result/most", json!({"contrast": "3", "scores": ["1/3", "2", "1", "1"]})),
        ("/result/ranges", json!([["1/3", "2/3"], ["2", "2"], ["1", "1"], ["1", "1"]])),
    ];
    let path_is_not_heaviest = [
        ("/witness/successors/0/0", json!(4)),
        ("/result/most", json!({"contrast": "12", "scores": ["1/12", "1", "1/2", "1/2"]})),
        ("/result/ranges/0/0", json!("1/12")),
    ];
    let cycle_is_not_critical =
        [("/result/critical_cycle", json!(["Oak"])), ("/result/lambda", json!("1"))];
    let cycle_is_broken =
        [("/matrix/1/2", json!("0")), ("/matrix/2/1", json!("0")), ("/result/lambda", json!("0"))];
    let forgeries =
        [&root_is_not_top[..], &path_is_not_heaviest, &cycle_is_not_critical, &cycle_is_broken];
    insta::assert_snapshot!(messages(1, forgeries.map(|edits| edited(PLAIN, edits))));
}

#[test]
fn a_malformed_file_is_bad_input() {
    let valid = edited(PLAIN, &[]);
    let edits = [
        ("/format", json!("maxtimes/certificate/2")),
        ("/result/format", json!("maxtimes/rating/2")),
        ("/result/lambda", json!(2)),
        ("/result/lambda", json!("two")),
        ("/result/least", json!(["3", ["1/3", "1", "1/2", "1/2"]])),
        ("/result/ranges/1", json!(["1", "1", "1"])),
        ("/matrix/1", json!(["3", "1"])),
        ("/matrix/1/2", json!("-4")),
        ("/matrix/1/2", json!("4/0")),
        ("/witness/predecessors/0", json!(-1)),
    ];
    let others = [
        String::new(),
        valid[..100].to_owned(),
        format!("{valid}{valid}"),
        "[".repeat(100_000),
        run(&["rate", "fixtures/wood.csv", "--json"]).stdout,
        valid.replace(r#""unique":false"#, r#""unique":true,"unique":false"#),
        valid.replace(r#""unique":false"#, r#""unique":false,"winner\u001b":"Oak""#),
        valid.replace(r#""unique":false,"#, ""),
        edited(BOUNDED, &[("/bounds", Value::Null)]),
        edited(PLAIN, &[("/labels", json!([])), ("/matrix", json!([]))]),
    ];
    let edited = edits.map(|edit| edited(PLAIN, &[edit]));
    insta::assert_snapshot!(messages(2, edited.into_iter().chain(others)));
}

#[test]
fn a_limit_is_no_verdict() {
    let huge = ["3^20000000", "2^(1/1e9999)", "1e99999"];
    let huge = huge.map(|number| edited(PLAIN, &[("/result/lambda", json!(number))]));
    insta::assert_snapshot!(messages(3, huge));
    for flag in ["--max-alternatives", "--max-bits"] {
        assert_eq!(run(&["verify", PLAIN, flag, "3"]).code, 3);
    }
    let large = edited(PLAIN, &[("/result/lambda", json!("2^5000/2^4999"))]);
    assert_eq!(verify(&large).code, 3);
    assert_eq!(pipe(&["verify", "-", "--max-bits", "1000000000"], &large).code, 0);
}

//! `check`, `audit` and `vectors` with a spec, and `maxtimes specs`.

use crate::support::{BINARY, Run, folder_with, root, run, run_in};
use insta::assert_snapshot;
use serde_json::{Value, json};
use std::{fs, path::Path, process::Command};

/// Runs the words of `line`, which hold no spaces, and then `sh -c script` if there is one.
fn command(folder: &Path, line: &str, script: Option<&str>) -> Run {
    let program = script.into_iter().flat_map(|script| ["--", "sh", "-c", script]);
    run_in(folder, &line.split(' ').chain(program).collect::<Vec<_>>(), "")
}

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn values_are_files_or_typed_rows() {
    let folder = folder_with(&[
        ("a.csv", ",P,Q\nP,0,3\nQ,inf,0\n"),
        ("turned.csv", ",q,p\nq,0,inf\np,3,0\n"),
        ("other.csv", ",P,R\nP,0,3\nR,inf,0\n"),
        ("reply.json", r#"{"S": [[0, 3], [Infinity, 0]]}"#),
        ("mine.spec", "algebra min-plus\ngiven x: vector(n)\ngiven c: scalar\nanswer y = c * x\n"),
    ]);
    const STAR: &str = "--spec star --algebra min-plus --given";
    for (line, code) in [
        (format!("{STAR} A=a.csv --answer S=0,3;inf,0"), 0),
        (format!("{STAR} A=0,3;inf,0 --answer reply.json"), 0),
        (format!("{STAR} A=a.csv --answer S=turned.csv"), 0),
        (format!("{STAR} A=a.csv --answer S=other.csv"), 2),
        (format!("{STAR} A=a.csv --answer S=0,3.0001;inf,0"), 1),
        (format!("{STAR} A=a.csv --answer S=0,3.0001;inf,0 --f32"), 0),
        (format!("{STAR} A=a.csv --answer S=0,3;nan,0"), 1),
        (format!("{STAR} A=a.csv --answer reply.json S=a.csv"), 2),
        ("--spec mine.spec --given x=1,-2 c=-0.5 --answer y=0.5,-2.5".to_owned(), 0),
        ("--spec mine.spec --given x=1;-2 --given c=1 --answer y=2;-1".to_owned(), 0),
        ("--spec mine.spec --given x=1,-2 c=1 --answer y=2,-1,0".to_owned(), 1),
        ("--spec mine.spec --algebra max-plus --given x=1 c=1 --answer y=2".to_owned(), 2),
    ] {
        let run = command(folder.path(), &format!("check {line}"), None);
        assert_eq!(run.code, code, "{line}\n{run}");
    }
}

#[test]
fn bad_usage_is_refused_with_the_cause() {
    let folder = folder_with(&[
        ("bad.spec", "given A: square(n)\nanswer x = A\n"),
        ("typo.spec", "given A: full(n, n)\nanswer x = raduis(A)\n"),
    ]);
    let runs = [
        "check --spec nothing",
        "check --spec bad.spec",
        "check --spec product --given A=1 --answer C=1",
        "check --spec product --given A=1,2 B=1,2 --answer C=1",
        "check --spec star --given A=2 --answer S=1",
        "check --spec star --given A=1 --answer T=1",
        "check --spec star --given A=1",
        "check --spec residual --given A=1,0 B=1 --answer X=1,1",
        "vectors --spec typo.spec",
        "vectors --spec typo.spec -o typo.spec",
        "specs nothing",
    ]
    .map(|line| command(folder.path(), line, None));
    assert!(runs.iter().all(|run| run.code == 2 && run.stdout.is_empty()));
    assert_snapshot!(runs.map(|run| run.stderr).concat());
}

#[test]
fn the_program_receives_the_exported_cases_and_their_answers_pass() {
    for algebra in ["max-times", "max-plus", "min-plus"] {
        let flags = format!("--spec product --algebra {algebra} --cases 14");
        let cases = lines(&command(&root(), &format!("vectors {flags}"), None).stdout);
        assert!(cases.iter().all(|case| case["answer"]["C"][0][0].is_string()));
        let answers: String = cases.iter().map(|case| format!("{}\n", case["rounded"])).collect();
        let folder = folder_with(&[("answers", &answers)]);
        let script = r#"while read -r case; do
            printf '%s\n' "$case" >> received; read -r answer <&3; printf '%s\n' "$answer"
        done 3< answers"#;
        let run = command(folder.path(), &format!("audit {flags} --json"), Some(script));
        assert_eq!((run.code, &run.json()["keys"]["C"]["run"]), (0, &json!(14)), "{run}");

        let request = |case: &Value| json!({"id": case["id"], "algebra": algebra, "given": case["given"], "exact": case["exact"]});
        let received = lines(&fs::read_to_string(folder.path().join("received")).unwrap());
        assert_eq!(received, cases.iter().map(request).collect::<Vec<_>>());
    }
}

const ALWAYS_ZERO: &str = r#"while read -r line; do echo '{"C": [[0]], "p": 0}'; done"#;

#[test]
fn a_failure_is_shrunk_and_reported() {
    assert_snapshot!(command(
        &root(),
        "audit --spec product --algebra min-plus --cases 3",
        Some(ALWAYS_ZERO)
    ));
}

#[test]
fn the_printed_command_replays_the_failure() {
    for flags in ["product --algebra min-plus --tag zero-line", "permanent --tag extreme --f32"] {
        let line = format!("audit --json --cases 1 --spec {flags}");
        let failure = command(&root(), &line, Some(ALWAYS_ZERO)).json()["failures"][0].take();
        let replay = failure["replay"].as_str().unwrap().replacen(
            "maxtimes audit",
            "\"$0\" audit --json",
            1,
        );
        let again = Command::new("sh").args(["-c", &replay, BINARY]).output().unwrap();
        assert_eq!(again.status.code(), Some(1), "{replay}\n{again:?}");
        let again: Value = serde_json::from_slice(&again.stdout).unwrap();
        for key in ["given", "check"] {
            assert_eq!(again["failures"][0][key], failure[key]);
        }
    }
}

#[test]
fn noise_is_passed_over_only_on_request() {
    let script = r#"while read -r line; do
        echo "warning: {'c': 1}"; echo '{"level": "info"}'; echo '{"c": 1}'; echo done; done"#;
    let line = "audit --spec cyclicity --max-size 1 --cases 5";
    let refused = command(&root(), line, Some(script));
    assert!(refused.code == 1 && refused.stdout.contains("--ignore-noise"), "{refused}");
    assert_eq!(command(&root(), &format!("{line} --ignore-noise"), Some(script)).code, 0);
}

#[test]
fn an_interrupted_audit_reports_what_it_has_found() {
    for (reply, verdict, failed) in [(1, "interrupted", 0), (7, "fail", 1)] {
        let script = format!(
            r#"read -r line; echo '{{"c": {reply}}}'; read -r line; kill -INT $PPID; sleep 60"#
        );
        let mut audit = Command::new(BINARY);
        audit.args([
            "audit",
            "--spec",
            "cyclicity",
            "--max-size",
            "1",
            "--json",
            "--",
            "sh",
            "-c",
            &script,
        ]);
        let output = audit.output().unwrap();
        assert_eq!(output.status.code(), None, "ends by the signal");
        let found: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            [&found["verdict"], &found["cases"], &found["failed"]],
            [&json!(verdict), &json!(1), &json!(failed)]
        );
    }
}

#[test]
fn a_printed_spec_works_as_the_shipped_one() {
    let folder = folder_with(&[("copy", &run(&["specs", "eigenvector"]).stdout)]);
    let [copy, shipped] = ["copy", "eigenvector"].map(|spec| {
        command(folder.path(), &format!("vectors --cases 3 --spec {spec}"), None).stdout
    });
    assert!(copy == shipped && lines(&copy).len() == 3);
}

#[test]
fn a_stored_spec_and_its_vectors_still_hold() {
    let stored =
        lines(&fs::read_to_string(root().join("fixtures/stored/spec-vectors-v1.jsonl")).unwrap());
    assert_eq!(stored.len(), 6);
    for line in stored {
        assert_eq!(line["format"], "maxtimes/spec-vectors/1");
        let typed = |(name, value): (&String, &Value)| {
            format!("{name}={}", value.to_string().replace("],[", ";").replace(['"', '[', ']'], ""))
        };
        let givens: Vec<_> = line["exact"].as_object().unwrap().iter().map(typed).collect();
        let words = format!(
            "check --spec fixtures/stored/v1.spec --json --answer - --given {}",
            givens.join(" ")
        );
        let run =
            run_in(&root(), &words.split(' ').collect::<Vec<_>>(), line["rounded"].to_string());
        assert_eq!(
            ["y", "x", "z"].map(|name| run.json()[name]["verdict"].take()),
            ["pass"; 3],
            "{run}"
        );
    }
}

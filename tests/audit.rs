//! `maxtimes audit` and `maxtimes vectors`. The audited programs are shell scripts.

use crate::support::{BINARY, Run, folder_with, root, run, run_in};
use insta::assert_snapshot;
use maxtimes_checker::check::{Answer, Options, check};
use maxtimes_core::{Cone, Matrix, MaxPlus, Radical, Semifield, Vector};
use maxtimes_solvers::{min_quadratic, star};
use serde_json::{Value, from_value, json};
use std::{
    fs,
    path::Path,
    process::{Command, Stdio},
    thread::sleep,
    time::{Duration, Instant},
};

/// Right only for consistent matrices.
const ALWAYS_ONE: &str = r#"while read -r line; do echo '{"lambda": 1}'; done"#;

fn audit_in(folder: &Path, flags: &str, script: &str) -> Run {
    let words = ["audit"].into_iter().chain(flags.split_whitespace());
    run_in(folder, &words.chain(["--", "sh", "-c", script]).collect::<Vec<_>>(), "")
}

fn audit(flags: &str, script: &str) -> Run {
    audit_in(&root(), flags, script)
}

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_program_receives_the_exported_cases_and_their_answers_pass() {
    for algebra in ["max-times", "max-plus", "min-plus"] {
        let cases = lines(&run(&["vectors", "--cases", "14", "--algebra", algebra]).stdout);
        let answers: String = cases.iter().map(|case| format!("{}\n", case["rounded"])).collect();
        let folder = folder_with(&[("answers", &answers)]);
        let script = r#"while read -r case; do
            printf '%s\n' "$case" >> received; read -r answer <&3; printf '%s\n' "$answer"
        done 3< answers"#;
        let flags = format!("--cases 14 --algebra {algebra} --tolerance 1e-15 --json");
        let run = audit_in(folder.path(), &flags, script);
        assert_eq!((run.code, &run.json()["keys"]["generators"]["run"]), (0, &json!(14)), "{run}");

        let request = |case: &Value| json!({"id": case["id"], "algebra": algebra, "matrix": case["matrix"], "exact": case["exact"]});
        let received = lines(&fs::read_to_string(folder.path().join("received")).unwrap());
        assert_eq!(received, cases.iter().map(request).collect::<Vec<_>>());
    }
}

#[test]
fn a_failure_is_shrunk_and_reported() {
    assert_snapshot!(audit("--cases 13", ALWAYS_ONE));
}

#[test]
fn the_printed_command_replays_the_failure() {
    let second_fails = r#"read -r line; echo '{"lambda": 1}'; read -r line; exit 9"#;
    let huge_fails = r#"while read -r line; do case $line in
        *e+[0-9][0-9]*|*e[0-9][0-9]*) echo '{"error": "huge"}';; *) echo '{"lambda": 1}';; esac; done"#;
    for (flags, script) in [
        ("--cases 1 --algebra max-plus --tag missing --f32", ALWAYS_ONE),
        ("--cases 1 --tag extreme", huge_fails),
        ("--cases 5 --tag consistent --seed 3", second_fails),
    ] {
        let failure = audit(&format!("{flags} --json"), script).json()["failures"][0].take();
        let command = failure["replay"].as_str().unwrap();
        let command = command.replacen("maxtimes audit", "\"$0\" audit --json", 1);
        let again = Command::new("sh").args(["-c", &command, BINARY]).output().unwrap();
        assert_eq!(again.status.code(), Some(1), "{command}\n{again:?}");
        let again: Value = serde_json::from_slice(&again.stdout).unwrap();
        for key in ["matrix", "check", "fault"] {
            assert_eq!(again["failures"][0][key], failure[key]);
        }
    }
}

#[test]
fn misbehaviour_is_reported_and_not_waited_on() {
    for (script, kind, words) in [
        ("echo trouble >&2; exit 7", "crash", "(exit status: 7)\nstderr: trouble"),
        ("kill -9 $$", "crash", "signal: 9"),
        ("sleep 100 & exit 0", "crash", "exit status: 0"),
        ("exec sleep 100 >&-", "crash", "closed its output"),
        ("echo hello; sleep 100", "garbage", "it printed: hello"),
        (r"printf '\377\n'", "garbage", "not JSON"),
        (r#"echo '{"lambda": 7, "lambda": 1}'"#, "garbage", "given twice"),
        ("cat", "garbage", "nothing to check"),
        ("yes", "garbage", "it printed: y"),
        (r"yes | tr -d '\n'", "flood", "without ending an answer"),
        (r#"yes '{"lambda": 1}'"#, "flood", "more than one line"),
        (r#"read -r line; echo '{"error": "no luck"}'"#, "error", "no luck"),
    ] {
        let start = Instant::now();
        let run = audit("--tag tiny --cases 1 --timeout 60 --json", script);
        let fault = &run.json()["failures"][0]["fault"];
        assert_eq!((run.code, &fault["kind"]), (1, &json!(kind)), "{script}\n{run}");
        assert!(fault["message"].as_str().unwrap().contains(words), "{run}");
        assert!(start.elapsed() < Duration::from_secs(50), "{script}");
    }
}

#[test]
fn silence_ends_the_audit_even_if_the_input_is_never_read() {
    // This case is longer than a pipe holds.
    let folder = folder_with(&[("big.csv", &(vec!["1.5"; 90].join(",") + "\n").repeat(90))]);
    for (flags, script) in [("--replay big.csv", "sleep 100"), ("--cases 9", "yes >&2")] {
        let found =
            audit_in(folder.path(), &format!("{flags} --timeout 0.3 --json"), script).json();
        assert_eq!(
            (&found["cases"], &found["failures"][0]["fault"]["kind"]),
            (&json!(1), &json!("silence"))
        );
    }
}

#[test]
fn noise_and_lingering_are_not_failures() {
    let script = r#"yes >&2 & read -r line; echo; echo '{"lambda": 1, "time": 3}'; sleep 100"#;
    let run = audit("--tag tiny --cases 1", script);
    assert!(run.code == 0 && run.stderr.contains("\"time\""), "{run}");
}

#[test]
fn the_program_cannot_steer_the_terminal() {
    let run = audit("--tag tiny --cases 1", r"printf '\033[2J' >&2; printf '\033[2J\n'");
    assert_eq!(run.stdout.matches(r"\u{1b}[2J").count(), 2, "{run}");
}

/// Writes the ids of itself and of the processes that it leaves behind to `pids`.
fn spawner(then: &str) -> String {
    let daemon = if cfg!(target_os = "linux") { "setsid" } else { "" };
    format!("sleep 100 & a=$!; {daemon} sleep 100 & echo $$ $a $! > draft; mv draft pids; {then}")
}

#[track_caller]
fn assert_all_stopped(folder: &Path) {
    for pid in fs::read_to_string(folder.join("pids")).unwrap().split_whitespace() {
        let gone = || !send("0", pid);
        assert!(eventually(gone), "process {pid} is still there");
    }
}

fn send(signal: &str, pid: &str) -> bool {
    let mut kill = Command::new("sh");
    kill.args(["-c", &format!("kill -{signal} {pid}")])
        .stderr(Stdio::null())
        .status()
        .unwrap()
        .success()
}

fn eventually(holds: impl Fn() -> bool) -> bool {
    (0..1000).any(|_| {
        holds() || {
            sleep(Duration::from_millis(20));
            false
        }
    })
}

#[test]
fn whatever_the_program_spawned_is_stopped() {
    for (ending, code) in [(ALWAYS_ONE, 0), ("exit 1", 1), ("echo what; wait", 1)] {
        let folder = folder_with(&[]);
        assert_eq!(audit_in(folder.path(), "--tag tiny --cases 1", &spawner(ending)).code, code);
        assert_all_stopped(folder.path());
    }
}

#[test]
fn an_interrupted_audit_stops_the_program() {
    for signal in ["INT", "TERM", "HUP"] {
        let folder = folder_with(&[]);
        let script = format!("trap '' INT TERM HUP; {}", spawner("wait"));
        let mut command = Command::new(BINARY);
        command.args(["audit", "--cases", "1", "--timeout", "60", "--", "sh", "-c", &script]);
        let mut audit = command.current_dir(folder.path()).stdout(Stdio::null()).spawn().unwrap();
        assert!(eventually(|| folder.path().join("pids").exists()));
        assert!(send(signal, &audit.id().to_string()));
        assert_eq!(audit.wait().unwrap().code(), None, "ends by the signal");
        assert_all_stopped(folder.path());
    }
}

#[test]
fn an_audit_under_nohup_outlives_its_terminal() {
    let folder = folder_with(&[]);
    let script = format!("kill -HUP $PPID; sleep 0.3; {ALWAYS_ONE}");
    let mut command = Command::new("nohup");
    command.args([BINARY, "audit", "--tag", "tiny", "--cases", "1", "--", "sh", "-c", &script]);
    let output = command.current_dir(folder.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(0), "{output:?}");
}

#[test]
fn bad_usage_is_not_a_finding() {
    for (flags, code) in [
        ("--cases 0", 2),
        ("--timeout 0", 2),
        ("--timeout nan", 2),
        ("--tag typo", 2),
        ("--tag tiny --skip tiny", 2),
        ("--replay 1,2", 2),
        ("--replay 0", 2),
        ("--replay 1 --seed 1", 2),
        ("--cases 100001", 3),
        ("--max-size 5001", 3),
    ] {
        assert_eq!(audit(flags, ALWAYS_ONE).code, code, "{flags}");
    }
    let run = run(&["audit", "--", "./no such program"]);
    assert!(run.code == 2 && run.stderr.contains("cannot start ./no such program"), "{run}");
}

#[test]
fn the_exported_vectors_are_current() {
    for algebra in ["max-times", "max-plus"] {
        let file = format!("fixtures/vectors/{algebra}.jsonl");
        let shipped = fs::read_to_string(root().join(&file)).unwrap();
        let fresh = run(&["vectors", "--algebra", algebra]).stdout;
        assert!(
            fresh.lines().eq(shipped.lines()),
            "run: maxtimes vectors --algebra {algebra} -o {file}"
        );
    }
}

#[test]
fn stored_vectors_of_version_1_still_hold() {
    fn holds<S: Semifield>(line: &Value) {
        let matrix: Matrix<S> = from_value(line["exact"].clone()).unwrap();
        let (solution, stored) = (min_quadratic(&matrix).unwrap(), &line["answer"]);
        assert_eq!(from_value::<S>(stored["lambda"].clone()).unwrap(), *solution.value());
        let star = star(&matrix.scale(&solution.value().conj())).unwrap();
        assert_eq!(from_value::<Matrix<S>>(stored["star"].clone()).unwrap(), star);
        let generators: Vec<Vector<S>> = from_value(stored["generators"].clone()).unwrap();
        assert_eq!(Cone::generated_by(star.shape().0, generators).unwrap(), *solution.cone());
        for key in ["least", "most"] {
            assert!(solution.cone().contains(&from_value(stored[key].clone()).unwrap()));
        }
        let rounded = Answer::from_json(&line["rounded"].to_string()).unwrap();
        let report = check(&matrix, &rounded, &Options::default().with_tolerance(1e-15)).unwrap();
        assert!(report.passed() && report.findings().len() == 5, "{report}");
    }
    let stored =
        lines(&fs::read_to_string(root().join("fixtures/stored/vectors-v1.jsonl")).unwrap());
    assert_eq!(stored.len(), 8);
    for line in &stored {
        assert_eq!(line["format"], "maxtimes/vectors/1");
        if line["algebra"] == "max-plus" { holds::<MaxPlus>(line) } else { holds::<Radical>(line) }
    }
}

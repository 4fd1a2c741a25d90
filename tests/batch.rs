//! `maxtimes rate --batch`.

use crate::support::{BINARY, folder_with, pipe, run_in};
use insta::assert_snapshot;
use serde_json::Value;
use std::{
    io::{BufRead, BufReader, Write},
    process::{Child, Command, Stdio},
    sync::mpsc,
    thread,
    time::Duration,
};

const BATCH: &[&str] = &["rate", "-", "--batch"];

/// A line whose rating has this contrast.
fn line(contrast: usize) -> String {
    format!("[[1, {contrast}], [\"1/{contrast}\", 1]]\n")
}

fn results(output: &str) -> Vec<Value> {
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn start() -> Child {
    let mut command = Command::new(BINARY);
    command.args(BATCH).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

#[test]
fn each_result_is_what_rate_prints_alone() {
    let lines = [
        r#"[[1,2,3],[0.5,1,5],["1/3",0.2,1]]"#,
        r#"{"labels":["a","b"],"matrix":[[1,4],[null,1]]}"#,
    ];
    for flag in ["--json", "--full", "--float"] {
        let alone = lines.map(|line| pipe(&["rate", "-", flag], line).stdout).concat();
        let batch =
            pipe(&["rate", "-", "--batch", flag], format!("\u{feff}{}", lines.join("\r\n")));
        assert_eq!((batch.code, batch.stdout), (0, alone));
    }
}

#[test]
fn a_long_stream_keeps_its_order_and_line_numbers() {
    let padding = " ".repeat(400);
    let text = |k| if k == 2500 { "oops\n".to_owned() } else { padding.clone() + &line(k) };
    let results = results(&pipe(BATCH, (1..=3000).map(text).collect::<String>()).stdout);
    assert_eq!(results.len(), 3000);
    for (result, k) in results.iter().zip(1..) {
        match k {
            2500 => assert_eq!(result["line"], k),
            _ => assert_eq!(result["least"]["contrast"], k.to_string()),
        }
    }
}

#[test]
fn a_bad_line_is_reported_in_its_place() {
    let input = b"[[1]]\n[[1,2],[3,1]]\n\n[[1,2\n\xff\n[[1,3],[0.33,1]]\n";
    assert_snapshot!(pipe(BATCH, input));
}

#[test]
fn limits_alone_exit_3() {
    let limited = |input: &str| pipe(&["rate", "-", "--batch", "--max-alternatives=1"], input);
    assert_eq!(limited(&line(2)).json()["exit"], 3);
    assert_eq!(limited(&line(2)).code, 3);
    assert_eq!(limited(&(line(2) + "oops")).code, 2);
    assert_eq!(limited("").code, 0);
}

#[test]
fn messages_do_not_flood_standard_error() {
    let run = pipe(BATCH, "[[1,3],[0.33,1]]\noops\n".repeat(100));
    assert_eq!(results(&run.stdout).len(), 200);
    assert_eq!(run.stderr.lines().count(), 42);
    assert!(run.stderr.contains("80 more notes") && run.stderr.contains("100 of 200 lines"));
}

#[test]
fn bounds_apply_to_every_line() {
    let folder = folder_with(&[("bounds.csv", "0,0\n1,0\n")]);
    let run =
        run_in(folder.path(), &[BATCH, &["--bounds=bounds.csv"]].concat(), line(2) + &line(5));
    let errors: Vec<Value> = results(&run.stdout).iter().map(|r| r["lambda"].clone()).collect();
    assert_eq!(errors, ["2", "5"]);
}

#[test]
fn a_caller_may_wait_for_each_answer() {
    let mut child = start();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || BufReader::new(stdout).lines().try_for_each(|line| sender.send(line)));
    // Each write also begins the next line, which must not hold back this line's answer.
    stdin.write_all(b"[").unwrap();
    for k in 2..5 {
        stdin.write_all(format!("{}[", &line(k)[1..]).as_bytes()).unwrap();
        let answer = answers.recv_timeout(Duration::from_secs(60)).unwrap().unwrap();
        assert_eq!(results(&answer)[0]["most"]["contrast"], k.to_string());
    }
    stdin.write_all(b"[1]]").unwrap();
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_an_endless_stream() {
    let mut child = start();
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    while stdin.write_all(line(2).as_bytes()).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

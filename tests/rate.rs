//! `maxtimes rate`: the report, JSON, bounds, CSV and the page.

use crate::support::{BINARY, Run, folder_with, pipe, root, run, run_in};
use insta::assert_snapshot;
use serde_json::json;
use std::{
    fs,
    process::{Command, Stdio},
};

const WOOD: &str = "fixtures/wood.csv";

/// A seeded matrix of judgments with this many digits each.
fn judgments(n: usize, digits: usize) -> String {
    let mut state = 1u64;
    let mut digit = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        char::from(b'1' + (state >> 33) as u8 % 9)
    };
    let mut cell = |i: usize, j: usize| match j.cmp(&i) {
        std::cmp::Ordering::Less => "0".to_owned(),
        std::cmp::Ordering::Equal => "1".to_owned(),
        _ => format!("{}.{}", digit(), (1..digits).map(|_| digit()).collect::<String>()),
    };
    let rows: Vec<Vec<String>> = (0..n).map(|i| (0..n).map(|j| cell(i, j)).collect()).collect();
    json!(rows).to_string()
}

/// Example 1 of the paper under these names.
fn named(labels: [&str; 4]) -> String {
    let matrix = [
        ["1", "1/3", "1/2", "1/3"],
        ["3", "1", "4", "1"],
        ["2", "1/4", "1", "2"],
        ["3", "1", "1/2", "1"],
    ];
    json!({"labels": labels, "matrix": matrix}).to_string()
}

fn bounded(bounds: &str, flags: &[&str]) -> Run {
    pipe(&[&["rate", WOOD, "--bounds", "-"], flags].concat(), bounds)
}

#[test]
fn example_one_has_the_published_rating() {
    let expected = json!({
        "format": "maxtimes/rating/1", "labels": ["1", "2", "3", "4"],
        "lambda": "2", "critical_cycle": ["2", "3", "4"], "unique": false,
        "least": {"contrast": "3", "scores": ["1/3", "1", "1/2", "1/2"]},
        "most": {"contrast": "6", "scores": ["1/6", "1", "1/2", "1/2"]},
        "ranges": [["1/6", "1/3"], ["1", "1"], ["1/2", "1/2"], ["1/2", "1/2"]]
    });
    assert_eq!(pipe(&["rate", "-", "--json"], named(["1", "2", "3", "4"])).json(), expected);
}

#[test]
fn json_forms() {
    assert_snapshot!("full", run(&["rate", WOOD, "--full"]));
    let float = run(&["rate", WOOD, "--float"]).json();
    assert_eq!(float["lambda"], 2.0);
    assert_eq!(float["ranges"][0], json!([1.0 / 6.0, 1.0 / 3.0]));
    assert_eq!(float, run(&["rate", WOOD, "--json", "--float"]).json());
}

#[test]
fn reports() {
    for name in ["wood", "drinks", "incomplete"] {
        assert_snapshot!(name, run(&["rate", &format!("fixtures/{name}.csv")]));
    }
    for (name, matrix) in [
        ("one_alternative", "[[1]]"),
        ("two_alternatives", "1,3\n1/3,1"),
        ("all_tied", "1,1,1\n1,1,1\n1,1,1"),
        ("beyond_doubles", "1,1e400,1\n1e-400,1,2\n1,1/2,1"),
        ("nearly_consistent", "1,2,4.000001\n0,1,2\n0,0,1"),
    ] {
        assert_snapshot!(name, pipe(&["rate", "-"], matrix));
    }
    assert_snapshot!("as_typed", pipe(&["rate", "-", "--as-typed"], "1,4,2\n1,1,1\n1/2,1,1"));
}

#[test]
fn a_report_stays_small_with_long_numbers_or_many_alternatives() {
    for (n, digits) in [(6, 300), (120, 3)] {
        let report = pipe(&["rate", "-"], judgments(n, digits));
        assert_eq!(report.code, 0, "{report}");
        assert!(report.stdout.lines().count() < n + 70, "{report}");
        assert!(report.stdout.lines().all(|line| line.chars().count() <= 120), "{report}");
        assert!((1..=n).all(|i| report.stdout.contains(&format!(" #{i} "))), "{report}");
    }
}

#[test]
fn refusals() {
    let matrices = ["1,2,3\n1/2,1,4", "1,-2\n-1/2,1", "1,2,0\n1/2,1,0\n0,0,1", "1,2\n3,1"];
    let runs = matrices.map(|matrix| pipe(&["rate", "-"], matrix).to_string());
    assert_snapshot!(runs.concat());
    assert_eq!(run(&["rate", WOOD, "--max-alternatives", "3"]).code, 3);
    for flags in [
        ["--html=-", "--certificate=-"],
        ["--html=x", "--certificate=./x"],
        ["--latex", "--claims"],
        ["--json", "--csv"],
        ["--json", "--html=-"],
        ["--batch", "--html=page.html"],
    ] {
        let refused = run(&[&["rate", WOOD], &flags[..]].concat());
        assert_eq!((refused.code, refused.stdout.as_str()), (2, ""), "{refused}");
    }
}

#[test]
fn bounds_change_the_rating() {
    // With Oak = 2·Ash, the judgment "Ash over Oak is 2" is off by 4, and no cycle is worse.
    let rating = bounded("Oak >= 2*Ash", &["--json"]).json();
    assert_eq!(rating["lambda"], "4");
    assert_eq!(rating["critical_bounds"], json!([["Oak", "Ash"]]));
    assert_eq!(rating, bounded("0,0,2,0\n0,0,0,0\n0,0,0,0\n0,0,0,0", &["--json"]).json());
    assert_snapshot!("bounded", bounded("Oak >= 2*Ash", &[]));
    assert_snapshot!("idle_bound", bounded("Elm >= Oak", &[]));
    assert_snapshot!("contradiction", bounded("Oak >= 2*Ash\nAsh >= Fir\nFir >= 3/4*Oak", &[]));
}

#[test]
fn claims_and_latex_are_printed() {
    let claims = run(&["rate", WOOD, "--claims"]).stdout;
    assert_eq!(pipe(&["reproduce", "-"], &claims).code, 0, "{claims}");
    let latex = pipe(&["rate", "-", "--latex"], named(["=1+1", "<b>", "a_b%", "Fir"]));
    assert!(latex.stdout.contains(r"a\_b\%") && !latex.stdout.contains("a_b%"), "{latex}");
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    assert_snapshot!(pipe(&["rate", "-", "--csv"], named(["=1+1", "<b>", "a_b%", "x,\"y\";@z"])));
    let russian = pipe(&["rate", "-", "--csv"], named(["дуб", "вяз", "ясень", "ель"]));
    assert!(russian.stdout.starts_with("\u{feff}rank,"), "{russian}");
}

#[test]
fn control_characters_never_come_out() {
    let matrix = named(["a\u{1b}[31m", "b\u{7}\u{8}c", "c\u{9b}2J", "d\u{202e}e"]);
    for flag in ["--as-typed", "--json", "--csv", "--html=-", "--batch", "--latex", "--claims"] {
        let shown = pipe(&["rate", "-", flag], &matrix);
        assert_eq!(shown.code, 0, "{shown}");
        let steers = |c: char| c != '\n' && (c.is_control() || c == '\u{202e}');
        assert!(!shown.to_string().contains(steers), "{flag}: {shown}");
        assert!(shown.stdout.contains("31m"), "{flag}: {shown}");
    }
}

#[test]
fn long_names_are_shortened_but_stay_distinct() {
    let long = |middle: &str| format!("{0}{middle}{0}", "long ".repeat(10).trim());
    let matrix = named([&long("A"), &long("B"), "緑茶", "Fir"]);
    assert_snapshot!(pipe(&["rate", "-"], matrix));
}

#[test]
fn the_page_is_self_contained_and_escapes_names() {
    let matrix = named(["<script>alert(1)</script>", "<b>", "a\"&b", "緑茶"]);
    let folder = folder_with(&[("in.json", &matrix)]);
    let done = run_in(folder.path(), &["rate", "in.json", "--html", "out.html"], "");
    assert_eq!(done.stdout, run_in(folder.path(), &["rate", "in.json"], "").stdout);
    let page = fs::read_to_string(folder.path().join("out.html")).unwrap();
    for absent in ["<script", "<b>", "http:", "https:", "href=", "src=\"", "url(", "NaN"] {
        assert!(!page.contains(absent), "{absent}");
    }
    for present in ["&lt;b&gt;", "a&quot;&amp;b", "緑茶"] {
        assert!(page.contains(present), "{present}");
    }
    let count = |mark: &str| page.matches(mark).count();
    assert_eq!(count("<circle class=\"least\""), 4);
    assert_eq!(count("<circle class=\"most\""), 4);
    assert_eq!(count("class=\"box\""), 3, "the two that always tie share a box");
    assert_eq!(count("class=\"critical\""), 3);
}

#[test]
fn the_page_copes_with_any_size() {
    for matrix in ["[[1]]", "1,1\n1,1", "1,1e400\n1e-400,1", &judgments(120, 3)] {
        let page = pipe(&["rate", "-", "--html", "-"], matrix).stdout;
        assert!(page.starts_with("<!DOCTYPE html>") && page.ends_with("</html>\n"), "{page}");
        assert!(!page.contains("NaN") && !page.contains("inf%"), "{page}");
        assert!(page.len() < 1_000_000, "{} bytes", page.len());
    }
}

#[test]
fn files_are_never_lost() {
    let folder =
        folder_with(&[("a.csv", "1,2\n1/2,1\n"), ("bad.csv", "1,2\n3,1\n"), ("old.html", "old")]);
    for args in [["a.csv", "./a.csv"], ["bad.csv", "old.html"], ["a.csv", "missing/page.html"]] {
        let refused = run_in(folder.path(), &["rate", args[0], "--html", args[1]], "");
        assert_eq!((refused.code, refused.stdout.as_str()), (2, ""), "{refused}");
    }
    let contents = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!([contents("a.csv"), contents("old.html")], ["1,2\n1/2,1\n", "old"]);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
}

fn rate_wood() -> Command {
    let mut command = Command::new(BINARY);
    command.args(["rate", WOOD]).current_dir(root());
    command
}

#[test]
fn no_color_overrides_colour() {
    let styled = |no_color: &str| {
        let output = rate_wood().env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color).output();
        output.unwrap().stdout.contains(&0x1b)
    };
    assert!(styled(""));
    assert!(!styled("1"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for flag in ["--as-typed", "--json", "--csv", "--html=-"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = rate_wood().arg(flag).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{flag}");
    }
}

#[test]
fn rows_may_be_typed_in_place_of_a_file() {
    for rows in ["1,3;1/3,1", "[1 3; 1/3 1]"] {
        assert_eq!(run(&["rate", rows, "--json"]).json()["least"]["scores"], json!(["1", "1/3"]));
        assert!(run(&["check", rows, "--scores", "3,1"]).stdout.contains("pass"));
    }
    assert!(run(&["rate", "costs, 2024.csv"]).stderr.contains("cannot read costs, 2024.csv"));
}

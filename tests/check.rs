//! `maxtimes check`.

use crate::support::{BINARY, folder_with, pipe, root, run, run_in};
use insta::assert_snapshot;
use serde_json::json;
use std::process::Command;

const WOOD: &str = "fixtures/wood.csv";

#[test]
fn a_right_answer_passes_on_every_key() {
    let run = run(&["check", "fixtures/drinks.csv", "fixtures/answers/drinks.json"]);
    assert_eq!(run.code, 0);
    assert_snapshot!(run);
}

#[test]
fn our_own_doubles_are_an_answer_within_half_an_ulp() {
    let rating = run(&["rate", "fixtures/incomplete.csv", "--json", "--full", "--float"]).stdout;
    let run =
        pipe(&["check", "fixtures/incomplete.csv", "-", "--tolerance", "1e-15", "--json"], rating);
    let found = run.json();
    for key in ["lambda", "star", "least", "most", "generators"] {
        assert_eq!(found[key]["verdict"], "pass", "{run}");
    }
    assert!(["lambda", "star"].iter().all(|key| found[key]["ulps"].as_f64().unwrap() <= 0.5));
    assert!(run.stderr.contains("\"least.contrast\""), "{run}");
}

#[test]
fn a_wrong_answer_is_explained() {
    let run = run(&["check", WOOD, "fixtures/answers/wood-mixed-up.json"]);
    assert_eq!(run.code, 1);
    assert_snapshot!(run);
}

#[test]
fn json_has_a_verdict_and_errors_under_each_key() {
    let run =
        run(&["check", WOOD, "--lambda", "2.0000000000000004", "--scores", "3,6,3,3", "--json"]);
    let expected = json!({
        "format": "maxtimes/check/1", "verdict": "fail",
        "algebra": "max-times", "precision": "f64", "tolerance": 1e-9,
        "lambda": {
            "verdict": "pass", "deviation": f64::EPSILON, "ulps": 1.0, "relative_error": f64::EPSILON,
            "given": 2.0000000000000004, "exact": "2", "rounded": 2.0,
        },
        "scores": {
            "verdict": "fail", "deviation": 0.5, "excess": 0.5, "distance": 0.5, "optimal": false,
            "nearest": [2.0, 6.0, 3.0, 3.0], "misranked": [],
        },
    });
    assert_eq!((run.code, run.json()), (1, expected));
}

#[test]
fn flags_choose_the_tolerance_the_algebra_and_the_reading() {
    let folder = folder_with(&[
        ("a.csv", "-3,-inf\n1,-4\n"),
        ("star.csv", "0,-inf\n4,0\n"),
        ("typed.csv", "1,8\n2,1\n"),
        ("one.csv", "1,2\n1/2,1\n"),
    ]);
    for (args, code) in [
        ("one.csv --lambda 1.00001", 1),
        ("one.csv --lambda 1.00001 --f32", 0),
        ("one.csv --lambda 1.00001 --tolerance 2e-5", 0),
        ("one.csv --lambda nan", 1),
        ("one.csv --scores 2,nan", 1),
        ("one.csv --scores 2,1,1", 1),
        ("one.csv --lambda 1 --tolerance -1", 2),
        ("a.csv --algebra max-plus --lambda -3 --scores -4,0 --star star.csv", 0),
        ("a.csv --algebra max-plus --scores -3,0", 1),
        ("typed.csv --lambda 4", 2),
        ("typed.csv --lambda 4 --scores 2,1 --as-typed", 0),
    ] {
        let args: Vec<&str> = ["check"].into_iter().chain(args.split(' ')).collect();
        let run = run_in(folder.path(), &args, "");
        assert_eq!(run.code, code, "{args:?}\n{run}");
    }
}

#[test]
fn min_plus_is_judged_and_shown_in_its_own_numbers() {
    let check = |flags: &str| {
        let words = ["check", "1,4;0,inf", "--algebra", "min-plus", "--json"];
        run(&words.into_iter().chain(flags.split(' ')).collect::<Vec<_>>()).json()
    };
    assert_eq!(check("--lambda 1 --scores 1,0 --star 0,3;-1,0")["verdict"], "pass");
    let found = check("--lambda 2 --scores 0,5");
    assert_eq!([&found["lambda"]["exact"], &found["lambda"]["given"]], [&json!("1"), &json!(2.0)]);
    assert_eq!(
        [&found["scores"]["nearest"], &found["scores"]["misranked"]],
        [&json!([1.0, 0.0]), &json!([[1, 2]])]
    );
}

#[test]
fn the_radius_of_a_graph_is_judged_on_its_arcs() {
    // As a matrix this would pass the limit on alternatives.
    let graph = "p g 6000 4\na 1 6000 1000000000.1\na 6000 1 -1e9\na 6000 1 -1e18\na 2 2 0.01\n";
    let folder = folder_with(&[
        ("g.d", graph),
        ("arcs.csv", "from,to,weight\n1,2,2\n2,3,2\n1,3,32\n"),
        ("small.d", "p g 2 2\na 1 2 2\na 2 1 8\n"),
    ]);
    for (args, code) in [
        ("g.d --algebra max-plus --lambda 0.050000011920928955", 0),
        ("g.d --algebra max-plus --lambda 9", 1),
        ("g.d --algebra min-plus --lambda -4.999999995e17", 0),
        ("g.d --algebra max-plus --scores 1,2", 3),
        ("small.d --lambda 4", 0),
        ("arcs.csv --lambda 0", 0),
        ("arcs.csv --lambda 2 --layout pairs", 0),
        ("small.d --algebra max-plus --lambda 5 --scores 0,3", 0),
    ] {
        let args: Vec<&str> = ["check"].into_iter().chain(args.split(' ')).collect();
        let run = run_in(folder.path(), &args, "");
        assert_eq!(run.code, code, "{args:?}\n{run}");
    }
}

#[test]
fn a_matrix_without_names_has_numbers_for_them() {
    for (labels, code) in [(r#"["2", "1"]"#, 0), ("[1, 2]", 1), (r#""2 1""#, 2)] {
        let answer = format!(r#"{{"labels": {labels}, "scores": [1, 4]}}"#);
        assert_eq!(pipe(&["check", "1,4;1/4,1", "-", "--as-typed"], answer).code, code, "{labels}");
    }
}

#[test]
fn bad_input_is_refused_with_the_cause() {
    let runs = [
        run(&["check", WOOD]),
        pipe(&["check", WOOD, "-"], r#"{"lamda": 2}"#),
        pipe(&["check", WOOD, "-"], r#"{"scores": [1, "two"]}"#),
        pipe(&["check", WOOD, "-"], r#"{"error": "out of memory"}"#),
        pipe(&["check", WOOD, "-", "--lambda", "2"], r#"{"lambda": 2}"#),
        pipe(&["check", WOOD, "--scores", "-"], "Elm,6\nAsh,3\nYew,3\nOak,1\n"),
        pipe(&["check", WOOD, "-"], r#"{"labels": ["Elm", "Ash", "Fir", "Yew"], "lambda": 2}"#),
        pipe(&["check", WOOD, "-"], r#"{"lambda": 3, "lambda": 2}"#),
        pipe(&["check", "1,1;0,1", "-", "--as-typed"], r#"{"most": [1, 1]}"#),
    ];
    assert!(runs.iter().all(|run| run.code == 2 && run.stdout.is_empty()));
    assert_snapshot!(runs.map(|run| run.stderr).concat());
}

#[test]
fn names_are_matched_and_not_positions() {
    let labels = r#""labels": ["elm", "OAK", "Ash", "Fir"]"#;
    let star = [[1.0, 3.0, 2.0, 2.0], [1.0 / 6.0, 1.0, 1.0 / 3.0, 1.0 / 3.0], [0.5, 1.5, 1.0, 1.0]];
    let star = [star[0], star[1], star[2], star[2]];
    let named = ["elm", "oak", "ash", "fir"].iter().zip(star);
    let rows = named.map(|(name, [a, b, c, d])| format!("{name},{a},{b},{c},{d}\n"));
    let generators = "[[6, 1, 3, 3], [6, 2, 3, 3]]";
    for (flag, text, code) in [
        (Some("--scores"), "elm,4\noak,1\nash,2\nfir,2\n".to_owned(), 0),
        (Some("--scores"), "elm,1\noak,4\nash,2\nfir,2\n".to_owned(), 1),
        (Some("--star"), rows.collect(), 0),
        (None, format!(r#"{{{labels}, "star": {star:?}, "generators": {generators}}}"#), 0),
        (None, format!(r#"{{{labels}, "scores": [4, 1, 2, 2], "most": [6, 1, 3, 3]}}"#), 0),
        (None, format!(r#"{{{labels}, "scores": [1, 4, 2, 2]}}"#), 1),
    ] {
        let args: Vec<&str> = ["check", WOOD].into_iter().chain(flag).chain(["-"]).collect();
        let run = pipe(&args, &text);
        assert!(run.code == code && !run.stderr.contains("labels"), "{text}\n{run}");
    }
}

#[test]
fn a_bare_vector_in_place_of_an_answer_points_to_the_flags() {
    for (answer, hinted) in [("1\n4\n2\n2\n", true), ("[1, 4, 2, 2]", true), ("{\"scores\"", false)]
    {
        let run = pipe(&["check", WOOD, "-"], answer);
        let hints = ["--scores", "--star"].map(|flag| run.stderr.contains(flag));
        assert_eq!((run.code, hints), (2, [hinted; 2]), "{run}");
    }
}

#[test]
fn a_failure_within_the_printed_digits_says_so() {
    const A: &str = "a.csv";
    let folder = folder_with(&[(A, "1,3,1/7\n1/3,1,1/5\n7,5,1\n"), ("b.csv", "0,1\n0.3333,0\n")]);
    for (args, hinted) in [
        (&[A, "--scores", "[1. 0.53780955 4.33858666]"][..], true),
        (&[A, "--scores", "[1. 0.53780975 4.33858666]"], false),
        (&[A, "--scores", "2,1,9"], false),
        (&[A, "--lambda", "1.613"], true),
        (&[A, "--lambda", "1.612"], false),
        (&[A, "--lambda", "1.613428646024544", "--tolerance", "0"], false),
        (&["b.csv", "--algebra", "max-plus", "--lambda", "0.667"], true),
        (&["b.csv", "--algebra", "max-plus", "--lambda", "0.668"], false),
    ] {
        let run = run_in(folder.path(), &[&["check"], args].concat(), "");
        assert_eq!((run.code, run.stdout.contains("17 digits")), (1, hinted), "{run}");
    }
}

#[test]
fn labels_cannot_steer_the_terminal() {
    let run = pipe(&["check", "-", "--scores", "1,2"], ",a\u{202e}b,c\na\u{202e}b,1,2\nc,1/2,1\n");
    assert!(run.stdout.contains("ranks c above a\\u{202e}b"), "{run}");
}

#[test]
fn a_closed_pipe_does_not_turn_a_failure_into_success() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(BINARY);
    command.args(["check", WOOD, "--lambda", "3"]).current_dir(root()).stdout(writer);
    assert_eq!(command.status().unwrap().code(), Some(1));
}

#[test]
fn a_tolerance_of_zero_is_written_plainly() {
    let run = run(&["check", "fixtures/wood.csv", "--lambda=2", "--tolerance=0"]);
    assert!(run.stdout.ends_with("pass at tolerance 0\n"), "{run}");
}

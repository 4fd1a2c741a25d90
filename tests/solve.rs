//! `maxtimes solve`.

mod graphs;

use crate::support::{folder_with, run, run_in};
use insta::assert_snapshot;
use serde_json::json;

/// Each command line with what it printed.
fn transcript(commands: &[&str]) -> String {
    let entry = |command: &&str| {
        let args: Vec<&str> = ["solve"].into_iter().chain(command.split(' ')).collect();
        format!("$ solve {command}\n{}\n", run(&args))
    };
    commands.iter().map(entry).collect()
}

fn text_and_json(command: &str) -> String {
    transcript(&[command, &format!("{command} --json")])
}

#[test]
fn radius() {
    assert_snapshot!(text_and_json("radius fixtures/wood.csv"));
    assert_snapshot!(text_and_json("radius 0,1;0,0"));
    assert_snapshot!(transcript(&["radius 0,2,0;1,0,0;0,5,2^(1/2)", "radius 0,2;1,0 --float"]));
}

#[test]
fn star() {
    assert_snapshot!(text_and_json("star 0,2,0;1/4,0,3;0,0,1"));
}

#[test]
fn eigen_and_min_quadratic() {
    assert_snapshot!(text_and_json("eigen fixtures/wood.csv"));
    assert_snapshot!(text_and_json("min-quadratic fixtures/wood.csv"));
}

#[test]
fn spreads() {
    assert_snapshot!(text_and_json("min-spread 1,2,1;3,1,1/2 --p 1,3 --enumerate"));
    assert_snapshot!(text_and_json("max-spread 1,2;2,1;3,3"));
}

#[test]
fn max_plus() {
    let json = |args: &[&str]| run(&[&["solve"], args, &["--algebra=max-plus"]].concat()).json();
    assert_eq!(json(&["radius", "0,2;1,-inf", "--json"])["value"], "3/2");
    assert_eq!(
        json(&["star", "0,-2;-inf,-1", "--float"])["star"],
        json!([[0.0, -2.0], ["-inf", 0.0]])
    );
    assert_eq!(json(&["min-spread", "0,1;2,0", "--p", "-1,5", "--json"])["value"], "3");
}

#[test]
fn refusals() {
    assert_snapshot!(transcript(&[
        "star fixtures/wood.csv",
        "star 0,2;-1,0 --algebra max-plus",
        "radius 1,2,3;4,5,6",
        "min-quadratic 0,1;0,0",
        "min-spread 1,2;0,0",
        "min-spread 1,2;3,4 --p 1,2,3",
        "min-spread 1,2;3,4 --q 1,0",
        "max-spread 1,0;3,4",
        "radius 1,2;3,4 --p 1,2",
        "star 1,0;0,1 --enumerate",
        "min-spread 1,1;1,1 --enumerate --limit 3",
        "max-spread 1,1;1,1 --limit 3",
    ]));
}

#[test]
fn a_huge_family_is_counted_but_not_listed() {
    let ones = vec![["1"; 10].join(","); 12].join(";");
    let solved = run(&["solve", "min-spread", &ones, "--json"]).json();
    assert_eq!(solved["family_size"], "1000000000000");
    let refused = run(&["solve", "min-spread", &ones, "--enumerate"]);
    assert_eq!((refused.code, refused.stdout.as_str()), (3, ""), "{refused}");
}

#[test]
fn named_vectors_are_matched_by_name() {
    let folder = folder_with(&[
        ("a.csv", ",x,y\nx,1,2\ny,3,1\n"),
        ("p.csv", "y,5\nx,1\n"),
        ("other.csv", "y,5\nz,1\n"),
    ]);
    let solve =
        |p| run_in(folder.path(), &["solve", "min-spread", "a.csv", "--json", "--p", p], "");
    assert_eq!(solve("p.csv").json(), solve("1,5").json());
    assert_ne!(solve("p.csv").json(), solve("5,1").json());
    assert_snapshot!(solve("other.csv"));
}

#[test]
fn every_result_is_held_to_the_limit_on_bits() {
    let a = "0,1/1000003,1/1000033;1/1000037,0,1/1000039;1/1000081,1/1000099,1/1000117";
    let full = a.replace(",0,", ",1/1000121,").replacen("0,", "1/1000133,", 1);
    for (problem, matrix) in [
        ("radius", "0,1000003;1000033,0"),
        ("star", "0,1000003,0;0,0,1000033;0,0,0"),
        ("eigen", a),
        ("min-quadratic", a),
        ("min-spread", &full),
        ("max-spread", &full),
    ] {
        let refused = run(&["solve", problem, matrix, "--max-bits", "30"]);
        assert_eq!((refused.code, refused.stdout.as_str()), (3, ""), "{problem}: {refused}");
        assert!(refused.stderr.contains("the result"), "{problem}: {refused}");
        assert_eq!(run(&["solve", problem, matrix, "--max-bits", "300"]).code, 0);
    }
}

#[test]
fn a_layout_of_comparisons_is_refused() {
    assert_eq!(run(&["solve", "radius", "fixtures/wood.csv", "--layout", "pairs"]).code, 2);
}

#[test]
fn min_plus() {
    let json = |args: &[&str]| run(&[&["solve"], args, &["--algebra=min-plus"]].concat()).json();
    let radius = json(&["radius", "4,2;1,inf", "--json"]);
    assert_eq!((&radius["algebra"], &radius["value"]), (&json!("min-plus"), &json!("3/2")));
    let paths = json(&["star", "inf,2,9;inf,inf,3;inf,inf,inf", "--float"]);
    assert_eq!(paths["star"], json!([[0.0, 2.0, 5.0], ["inf", 0.0, 3.0], ["inf", "inf", 0.0]]));
    assert_eq!(json(&["eigen", "4,2;1,inf", "--json"])["generators"], json!([["1/2", "0"]]));
    assert_eq!(json(&["min-spread", "0,-1;-2,0", "--p", "1,-5", "--json"])["value"], "-3");
    assert_snapshot!(transcript(&[
        "cycle-times 3,inf,inf;0,5,0;inf,inf,inf --algebra min-plus",
        "radius inf,1;inf,inf --algebra min-plus",
        "min-quadratic 4,2;1,inf --algebra min-plus",
        "star 0,-2;1,0 --algebra min-plus",
    ]));
}

#[test]
fn the_signs_of_max_plus_get_safe_advice() {
    let refusal = |file| crate::support::pipe(&["solve", "radius", "-"], file).stderr;
    assert!(refusal("1 ε\n2 3\n").contains("give --algebra max-plus"));
    assert!(refusal("e 7\ne 4\n").contains("its unit as a number"));
    assert!(refusal("1 2 3\n4 5 e\n6 7 8\n").contains("the unit of max-plus and min-plus is 0"));
}

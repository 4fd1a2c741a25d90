//! End-to-end tests: the sample files, and the flags that settle what a file leaves open.

use crate::support::{pipe, root, run};
use std::{fmt::Write, fs};

fn samples(folder: &str) -> Vec<String> {
    let folder = format!("fixtures/inputs/{folder}");
    let names = fs::read_dir(root().join(&folder)).unwrap().map(|file| file.unwrap().file_name());
    let mut paths: Vec<_> = names.map(|name| format!("{folder}/{}", name.display())).collect();
    paths.sort();
    paths
}

#[test]
fn every_shape_of_example_1_rates_alike() {
    let mut notes = String::new();
    for path in samples("same") {
        let run = run(&["rate", &path, "--json"]);
        let rating = run.json();
        let found = [&rating["lambda"], &rating["least"]["contrast"], &rating["most"]["contrast"]];
        assert_eq!(found, ["2", "3", "6"], "{path}");
        // A transposed matrix has the same three numbers, but not these scores.
        let mut scores = ["1/3", "1", "1/2", "1/2"];
        if path.ends_with("pairs.csv") {
            scores.swap(0, 1);
        }
        assert_eq!(rating["least"]["scores"], serde_json::json!(scores), "{path}");
        notes += &run.stderr;
    }
    insta::assert_snapshot!(notes);
}

#[test]
fn every_faulty_sample_is_refused_with_its_place_and_cause() {
    let mut messages = String::new();
    for path in samples("refuse") {
        let run = run(&["rate", &path]);
        assert_eq!(run.code, if path.contains("huge-") { 3 } else { 2 }, "{path}\n{run}");
        assert_eq!(run.stdout, "");
        write!(messages, "{}", run.stderr).unwrap();
    }
    insta::assert_snapshot!(messages);
}

#[test]
fn each_refusal_names_a_flag_that_settles_it() {
    for (input, flag, value, first_row) in [
        ("1;1,250\n;1", "--decimal", "comma", &["1", "5/4"][..]),
        ("2,3\n,4", "--layout", "upper", &["1", "2", "3"]),
        ("1,2,5\n2,3,7", "--layout", "pairs", &["1", "5", "0"]),
        ("A,2020\n1,2\n0.5,1", "--names", "top", &["1", "2"]),
        ("1,2\n1,1", "--as-typed", "--full", &["1", "2"]),
    ] {
        let refused = pipe(&["rate", "-"], input);
        assert!(refused.code == 2 && refused.stderr.contains(flag), "{refused}");
        let mut args = vec!["rate", "-", "--json", flag, value, "--full"];
        args.dedup();
        assert_eq!(pipe(&args, input).json()["matrix"][0], serde_json::json!(first_row));
    }
}

#[test]
fn a_sheet_is_chosen_by_name_or_number() {
    let path = "fixtures/inputs/refuse/two-sheets.xlsx";
    for (sheet, lambda) in [("wood", "2"), ("2", "1")] {
        assert_eq!(run(&["rate", path, "--json", "--sheet", sheet]).json()["lambda"], lambda);
    }
    let absent = run(&["rate", path, "--sheet", "3"]);
    assert!(absent.code == 2 && absent.stderr.contains("\"Wood\" and \"Glue\""), "{absent}");
}

#[test]
fn text_over_a_limit_exits_3() {
    let chain: String = (0..6000).map(|i| format!("a{i},a{},2\n", i + 1)).collect();
    for (input, flag) in [
        (chain, "--max-alternatives"),
        ("1,".repeat(6000), "--max-alternatives"),
        ("[".repeat(100_000), "--max-nesting"),
        (format!("1,{}\n,1", "7".repeat(10_001)), "--max-digits"),
    ] {
        let run = pipe(&["rate", "-"], input);
        assert!(run.code == 3 && run.stderr.contains(flag), "{run}");
    }
}

#[test]
fn the_sheet_flag_leaves_the_bounds_alone() {
    let path = "fixtures/inputs/refuse/two-sheets.xlsx";
    let text = pipe(&["rate", path, "--sheet", "Wood", "--bounds", "-"], "Oak >= Elm");
    assert!(text.code == 0 && !text.stderr.contains("--sheet"), "{text}");
    let book = run(&["rate", path, "--sheet", "Wood", "--bounds", path]);
    assert!(book.code == 2 && book.stderr.contains("call the right one \"Bounds\""), "{book}");
}

#[test]
fn a_rating_keeps_to_the_limit_on_bits() {
    // Each entry has 20 bits, and the chain's scores have 60.
    let chain = "a,b,1000003\nb,c,1000003\nc,d,1000003\n";
    for (bits, code) in [("10", 3), ("40", 3), ("200", 0)] {
        assert_eq!(pipe(&["rate", "-", "--max-bits", bits], chain).code, code, "{bits}");
    }
}

//! End-to-end tests: the sample files, and the flags that settle what a file leaves open.

use crate::support::{pipe, root, run};
use serde_json::Value;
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

/// `expected.jsonl` has the command for each file, and what it must understand or say.
#[test]
fn files_that_invite_a_wrong_reading() {
    let folder = "fixtures/inputs/reported";
    for line in fs::read_to_string(root().join(folder).join("expected.jsonl")).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let words =
            |key: &str| case[key].as_array().into_iter().flatten().filter_map(Value::as_str);
        let path = format!("{folder}/{}", case["file"].as_str().unwrap());
        let form = if case["command"][0] == "rate" { "--full" } else { "--json" };
        let run = run(&words("command").chain([&path, form]).collect::<Vec<_>>());
        if case["mentions"].is_array() {
            assert!(run.code == 2 || case["or_note"] == true, "{path}\n{run}");
            assert!(words("mentions").all(|word| run.stderr.contains(word)), "{path}\n{run}");
        } else if case["or_refuse"] == true && run.code == 2 {
            assert!(run.stderr.contains("--range"), "{path}\n{run}");
        } else if case["value"].is_string() {
            assert_eq!(run.json()["value"], case["value"], "{path}");
        } else {
            let records: Vec<Value> =
                run.stdout.lines().map(|line| line.parse().unwrap()).collect();
            let matrices: Value = records.iter().map(|record| record["matrix"].clone()).collect();
            assert_eq!(matrices, case["matrices"], "{path}\n{run}");
            assert!(records.iter().all(|record| record["labels"] == case["labels"]), "{path}");
        }
    }
}

#[test]
fn the_range_of_each_matrix_names_it() {
    for (path, flags) in [
        ("reported/several-tables.xlsx", &[][..]),
        ("reported/criterion-column-each.csv", &[]),
        ("several/criteria.csv", &[]),
        ("several/survey.csv", &["--negative", "second"]),
    ] {
        let path = format!("fixtures/inputs/{path}");
        let rate = |more: &[&str]| run(&[&["rate", &path, "--full"], flags, more].concat());
        let all = rate(&["--each"]);
        assert!(all.code == 0 && all.stdout.lines().count() > 1, "{all}");
        for line in all.stdout.lines() {
            let mut record: Value = line.parse().unwrap();
            let source = record.as_object_mut().unwrap().shift_remove("source").unwrap();
            let sheet = source["sheet"].as_str().map_or(String::new(), |name| format!("{name}!"));
            let range = sheet + source["range"].as_str().unwrap();
            assert_eq!(rate(&["--range", &range]).json(), record, "{path} {range}");
        }
    }
}

const SURVEY: &str = "name,A vs B,A vs C,B vs C\nAnn,2,4,2\nBo,two,1,1\nCy,8,,1/2\n";

#[test]
fn a_bad_row_does_not_stop_a_survey() {
    insta::assert_snapshot!(pipe(&["rate", "-", "--each", "--classical"], SURVEY));
    let run = pipe(&["rate", "-", "--each", "--float", "--classical"], SURVEY);
    let lines: Vec<Value> = run.stdout.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!((run.code, lines.len()), (2, 3));
    assert_eq!(lines[0]["classical"]["lambda_max"], 3.0);
    assert_eq!(lines[1]["format"], "maxtimes/error/1");
    assert_eq!(
        lines[1]["source"],
        serde_json::json!({"sheet": null, "range": "B3:D3", "name": "Bo"})
    );
    assert_eq!(lines[2].get("classical"), Some(&Value::Null));
}

#[test]
fn a_group_is_combined_pair_by_pair_and_by_name() {
    let matrix = |how: &str, input: &str| pipe(&["rate", "-", "--full", "--group", how], input);
    let mean = matrix("geometric-mean", SURVEY);
    assert_eq!(
        mean.json()["matrix"],
        serde_json::json!([["1", "4", "4"], ["1/4", "1", "1"], ["1/4", "1", "1"]])
    );
    assert!(mean.code == 2 && mean.stderr.contains("1 of 3 matrices could not be read"), "{mean}");
    let blocks = ",A,B\nA,1,2\nB,,1\n\n,B,A\nB,1,3\nA,,1\n";
    assert_eq!(matrix("max", blocks).json()["matrix"], serde_json::json!([["1", "2"], ["3", "1"]]));
    let other = matrix("max", &blocks.replacen('A', "C", 2));
    assert!(other.code == 2 && other.stderr.contains("\"A\" but not \"C\""), "{other}");
}

#[test]
fn classical_figures_are_those_of_the_judgments_as_typed() {
    // The roots of [1 2; 2 1] are 1 ± 2, and those of [1 2; 1/8 1] are 1 ± 1/2.
    for (matrix, root) in [("[[1,2],[2,1]]", 3.0), ("[[1,2],[0.125,1]]", 1.5)] {
        for form in ["--json", "--batch"] {
            let record = pipe(&["rate", "-", form, "--as-typed", "--classical"], matrix).json();
            assert_eq!(record["classical"]["lambda_max"], root);
        }
    }
}

#[test]
fn every_rating_of_a_file_goes_into_one_spreadsheet() {
    let flags = ["rate", "-", "--each", "--classical"];
    let table = pipe(&[&flags[..], &["--csv"]].concat(), SURVEY);
    let rows: Vec<Vec<&str>> = table.stdout.lines().map(|row| row.split(',').collect()).collect();
    assert_eq!((table.code, rows.len()), (2, 7));
    assert_eq!(rows[0][..5], ["sheet", "range", "name", "rank", "alternative"]);
    assert_eq!(rows[0][13..], ["eigenvector", "geometric_means", "consistency_ratio"]);
    // Ann's judgments are consistent, with the weights 4/7, 2/7 and 1/7, and Cy left a pair out.
    assert_eq!(rows[1][..5], ["", "B2:D2", "Ann", "1", "A"]);
    assert_eq!(rows[1][13..], ["0.571428571428571", "0.571428571428571", "0"]);
    assert_eq!((rows[4][2], &rows[4][13..]), ("Cy", &["", "", ""][..]));
}

#[test]
fn a_group_names_its_members_and_no_note_of_a_few_matrices_is_cut() {
    let list = "Respondent,Criterion,A,B,Value\nAnn,Cost,X,Y,3\nAnn,Cost,Y,Z,2\n\
                Ann,Quality,X,Y,1/3\nAnn,Quality,Y,Z,2\n";
    let run = pipe(&["rate", "-", "--group=max"], list);
    assert!(run.stderr.contains("combined 2 matrices: Ann / Cost, Ann / Quality\n"), "{run}");
    let blocks = ",A,B,C\nA,1,3,2\nB,0.33,1,2\nC,,0.5,1\n\n".repeat(15);
    let run = pipe(&["rate", "-", "--each"], blocks);
    assert_eq!(run.stderr.matches("rounded reciprocals").count(), 15, "{run}");
    assert_eq!(run.stderr.matches("missing cell").count(), 15, "{run}");
}

#[test]
fn a_page_is_titled_with_the_chosen_part() {
    let page = pipe(&["rate", "-", "--range=A1:B2", "--html=-"], "1,2\n1/2,1\n");
    assert!(page.stdout.contains("<h1>Rating, A1:B2</h1>"), "{page}");
}

//! `reproduce`, `eval`, `rate --claims` and `rate --latex`.

use crate::support::{BINARY, Run, folder_with, pipe, root, run, run_in};
use std::{
    fs,
    process::{Command, Stdio},
};

const EXAMPLE: &str = "1,1/3,1/2,1/3\n3,1,4,1\n2,1/4,1,2\n3,1,1/2,1\n";
const IRRATIONAL: &str = "1,4,2,2\n1/4,1,1/3,1/4\n1/2,3,1,3\n1/2,4,1/3,1\n";

const MIXED: &str = r#"A = [1 4; 1/2 1]
claim "true": radius(A) ~ 1.414
claim "one entry": A^2 == [2 4; 1/2 1]
claim "a set": optimal(A) == span([1; 1])
erratum "still false": radius(A) == 2
erratum "no longer false": trace(A) == 1
"#;

fn reproduce(source: &str) -> Run {
    pipe(&["reproduce", "-"], source)
}

/// Each command line above what it did.
fn transcript<'a>(commands: impl IntoIterator<Item = &'a [&'a str]>) -> String {
    commands.into_iter().map(|args| format!("$ {}\n{}\n", args.join(" "), run(args))).collect()
}

#[test]
fn the_published_examples_hold() {
    insta::assert_snapshot!(run(&["reproduce", "paper-examples"]).to_string().replace('\\', "/"));
}

#[test]
fn the_algebra_of_a_file_can_be_given_by_a_flag() {
    let with_flag = |source| pipe(&["reproduce", "-", "--json", "--algebra", "min-plus"], source);
    let checked = with_flag("claim: 1 + 2 == 1");
    assert_eq!((checked.code, &checked.json()["files"][0]["algebra"]), (0, &"min-plus".into()));
    assert_eq!(with_flag("algebra max-plus\nclaim: true").code, 2);
}

#[test]
fn the_frozen_min_plus_sample_holds() {
    let checked = run(&["reproduce", "fixtures/stored/v1-min-plus.claims", "--json"]);
    assert_eq!((checked.code, &checked.json()["passed"]), (0, &7.into()), "{checked}");
}

#[test]
fn false_claims_as_text_and_json() {
    insta::assert_snapshot!(reproduce(MIXED));
    let json = pipe(&["reproduce", "-", "--json"], MIXED);
    assert_eq!(json.code, 1);
    insta::assert_snapshot!(serde_json::to_string_pretty(&json.json()).unwrap());
}

#[test]
fn a_path_without_claims_is_an_error() {
    let folder =
        folder_with(&[("empty.claims", "A = 1 # claim: 1 == 1\n"), ("ok.claims", "claim: true")]);
    fs::create_dir(folder.path().join("none")).unwrap();
    fs::write(folder.path().join("latin.claims"), b"claim: true\n# \xe9\n").unwrap();
    let runs = [&["none"][..], &["empty.claims"], &["latin.claims"], &["ok.claims", "none"]]
        .map(|paths| run_in(folder.path(), &[&["reproduce"], paths].concat(), "").to_string());
    insta::assert_snapshot!(runs.join("\n"));
    assert_eq!(run_in(folder.path(), &["reproduce", "missing.claims"], "").code, 2);
}

#[test]
fn an_error_outranks_a_limit_and_a_limit_a_false_claim() {
    let folder = folder_with(&[
        ("a.claims", "claim: 1 == 2"),
        ("b.claims", "claim: x == 2"),
        ("c.claims", "erratum: 2^(10^9) == 1"),
    ]);
    let check = |args: &[&str]| run_in(folder.path(), &[&["reproduce"], args].concat(), "");
    assert_eq!(check(&["c.claims", "a.claims"]).code, 3);
    insta::assert_snapshot!(check(&["a.claims", "b.claims", "c.claims"]));
    let json = check(&[".", "--json"]);
    assert_eq!((json.code, json.stdout.as_str()), (2, ""));
}

#[test]
fn folders_are_searched_and_data_is_found_beside_its_claims() {
    let folder = folder_with(&[("a.csv", "9"), ("notes.txt", "claim: false")]);
    let inner = folder.path().join("inner");
    fs::create_dir(&inner).unwrap();
    fs::write(inner.join("a.csv"), "1,3\n0.333,1\n").unwrap();
    let source =
        r#"claim: read("a.csv")[2, 1] == 0.333 and read_comparisons("a.csv")[2, 1] == 1/3"#;
    fs::write(inner.join("a.claims"), source).unwrap();
    let checked = run_in(folder.path(), &["reproduce", ".", "--json"], "");
    assert_eq!((checked.code, &checked.json()["passed"]), (0, &1.into()), "{checked}");
    assert!(checked.stderr.starts_with("note: a.csv: "), "{checked}");
    assert!(
        run_in(folder.path(), &["eval", r#"read("inner")"#], "")
            .stderr
            .contains("not a regular file")
    );
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    for source in ["claim \"\u{1b}[2J\u{202e}\": 1 == 2", "claim \"\u{9b}\u{202e}\": \u{1b}[2J"] {
        let shown = reproduce(source).to_string();
        assert!(!shown.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{shown:?}");
    }
}

#[test]
fn a_reader_who_leaves_early_does_not_change_the_verdict() {
    let folder = folder_with(&[("a.claims", "claim: 1 == 2")]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(BINARY);
    let status =
        command.arg("reproduce").arg(folder.path()).stdin(Stdio::null()).stdout(writer).status();
    assert_eq!(status.unwrap().code(), Some(1));
}

#[test]
fn eval_prints_text_json_and_latex() {
    let expressions = [
        "(45/2)^(1/2)",
        "(1, 1/3)",
        "A = [1 4; 1/2 1]; star(A / radius(A))",
        "union(span((1, 2)), span([2 3; 1 1]))",
        "{2, [1 2]}",
        "1 < 2",
        "algebra max-plus; [-5/2 ε]",
        "algebra min-plus; {[-5/2 0 ε], span((1, 3)), {1}}",
    ];
    let flags = [&[][..], &["--float"], &["--json"], &["--json", "--float"], &["--latex"]];
    let printed = expressions.map(|expression| {
        let forms = flags.map(|flags| run(&[&["eval", expression], flags].concat()));
        assert!(forms.iter().all(|form| form.code == 0 && form.stderr.is_empty()), "{expression}");
        format!("$ {expression}\n{}\n", forms.map(|form| form.stdout).concat())
    });
    insta::assert_snapshot!(printed.concat());
    assert_eq!(pipe(&["eval", "-"], "x = 2\nx^3\n").stdout, "8\n");
    assert_eq!(run(&["eval", "-5/2 * 1", "--algebra", "max-plus"]).stdout, "-3/2\n");
}

#[test]
fn eval_rounds_what_has_no_exact_text() {
    let vector = "perron_vector([1 1; 1 0])";
    insta::assert_snapshot!(transcript([
        &["eval", vector][..],
        &["eval", vector, "--json"],
        &["eval", vector, "--json", "--float"],
        &["eval", "plain(1e-9 * [1 + 2^(1/2), 1])", "--latex"],
        &["eval", "x = perron_root([1 1; 1 0]); x < plain(x + 1e-200)", "--max-digits", "60"],
    ]));
}

#[test]
fn eval_reports_false_conditions_errors_and_limits() {
    insta::assert_snapshot!(transcript([
        &["eval", "2/3 ~ 0.66"][..],
        &["eval", "λ = 2; [1 λ] * [1 λ]"],
        &["eval", "x = 1"],
        &["eval", "claim: true"],
        &["eval", "algebra max-plus; 1", "--algebra", "max-times"],
        &["eval", "1 + 2", "--algebra", "min-plus"],
        &["eval", "radius([[1,2],[3,4]])"],
        &["eval", "eye(10^9)"],
        &["eval", "((1))", "--max-nesting", "1"],
        &["eval", "sum(1..11)", "--limit", "10"],
        &["eval", "sum(1..11)", "--limit", "11"],
    ]));
}

#[test]
fn the_examples_of_the_reference_page_hold() {
    let page = fs::read_to_string(root().join("docs/language.md")).unwrap();
    let examples: Vec<&str> =
        page.split("```").filter_map(|block| block.strip_prefix("claims")).collect();
    assert!(examples.len() >= 7);
    for example in examples {
        let checked = reproduce(example);
        assert_eq!(checked.code, 0, "{example}\n{checked}");
    }
}

/// What `rate` prints with `flag` for these comparisons and bounds.
fn rated(flag: &str, comparisons: &str, bounds: Option<&str>) -> String {
    let folder = folder_with(&[("a.csv", comparisons), ("c.csv", bounds.unwrap_or_default())]);
    let with_bounds: &[&str] = if bounds.is_some() { &["--bounds", "c.csv"] } else { &[] };
    let rating = run_in(folder.path(), &[&["rate", "a.csv", flag], with_bounds].concat(), "");
    assert_eq!(rating.code, 0, "{rating}");
    rating.stdout
}

const BOUNDS: &str = "0,0,0,0\n0,0,0,0\n0,2,0,0\n0,0,0,0\n";
const ODD_NAMES: &str = ",\"a\nclaim: false\",\"\\input{x} 50% & $_#\",Ж字é@\n\
    \"a\nclaim: false\",1,2,3\n\"\\input{x} 50% & $_#\",1/2,1,5\nЖ字é@,1/3,1/5,1\n";

/// One cycle through all alternatives, and no other comparison.
fn ring(order: usize) -> String {
    let cell = |i: usize, j: usize| match (j + order - i) % order {
        0 => "1".to_owned(),
        1 => (2 + i % 7).to_string(),
        _ => "?".to_owned(),
    };
    (0..order)
        .map(|i| (0..order).map(|j| cell(i, j)).collect::<Vec<_>>().join(",") + "\n")
        .collect()
}

#[test]
fn a_rating_as_claims() {
    insta::assert_snapshot!(rated("--claims", EXAMPLE, None));
    insta::assert_snapshot!(rated("--claims", EXAMPLE, Some(BOUNDS)));
}

#[test]
fn reproduce_accepts_what_rate_writes() {
    let fixture = |name: &str| fs::read_to_string(root().join("fixtures").join(name)).unwrap();
    for (comparisons, bounds) in [
        (EXAMPLE, None),
        (EXAMPLE, Some(BOUNDS)),
        (IRRATIONAL, Some(BOUNDS)),
        (ODD_NAMES, None),
        ("1\n", None),
        ("1,1\n1,1\n", None),
        ("1,1e10000,1e-9999\n?,1,7e9999\n?,?,1\n", None),
        (&fixture("drinks.csv"), None),
        (&fixture("incomplete.csv"), None),
        (&ring(210), None),
    ] {
        let checked = reproduce(&rated("--claims", comparisons, bounds));
        assert_eq!(checked.code, 0, "{comparisons:.200}\n{checked}");
    }
}

#[test]
fn written_claims_notice_a_changed_judgment() {
    let changed = rated("--claims", EXAMPLE, None).replacen("3, 1, 4, 1", "3, 1, 5, 1", 1);
    let report = pipe(&["reproduce", "-", "--json"], changed).json();
    // The least contrast is a₂₃a₃₄a₄₁/λ³ = a₄₁/a₄₂, whatever a₂₃ is.
    assert_eq!((&report["passed"], &report["failed"]), (&1.into(), &11.into()), "{report}");
}

#[test]
fn a_rating_as_latex() {
    insta::assert_snapshot!(rated("--latex", EXAMPLE, None));
    insta::assert_snapshot!(rated("--latex", IRRATIONAL, None));
    insta::assert_snapshot!(rated("--latex", EXAMPLE, Some(BOUNDS)));
    insta::assert_snapshot!(rated("--latex", &ring(16), None));
}

#[test]
fn names_stay_text_in_latex() {
    let latex = rated("--latex", ODD_NAMES, None);
    insta::assert_snapshot!(latex.split_once("\n\n").unwrap().0);
}

#[test]
fn other_spellings_of_products_are_put_right() {
    assert!(run(&["eval", "A = [1 2; 3 4]; A@A"]).stderr.contains("is written `A * B`"));
    assert!(run(&["eval", "[1 2; 3 4]^⊗2"]).stderr.contains("write `A^2`"));
}

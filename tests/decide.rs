//! `decide`. The solvers' own tests check the methods against linear programs.

use crate::support::{folder_with, pipe, root, run, run_in};
use maxtimes_core::{Radical, Semifield};
use serde_json::{Value, json};

const WOOD: &str = "fixtures/stored/problem-v1.toml";
const TWO: &str = "fixtures/two-criteria.toml";
const SECTION_4_1: &str = "paper-examples/krivulin-2020-section-4-1.toml";
const SECTION_5_1: &str = "paper-examples/krivulin-2020-section-5-1.toml";
const METHODS: [&str; 3] = ["weighted", "max-ordering", "lexicographic"];

/// One key of every solution in a list, each as a vector, in rising order.
fn values(solutions: &Value, key: &str) -> Vec<Vec<Radical>> {
    let vector = |solution: &Value| match &solution[key] {
        Value::String(number) => vec![number.parse().unwrap()],
        list => serde_json::from_value(list.clone()).unwrap(),
    };
    let mut all: Vec<_> = solutions.as_array().unwrap().iter().map(vector).collect();
    all.sort();
    all.dedup();
    all
}

/// Vectors as published, with the symbols written out, in rising order.
fn published(vectors: &[&str], symbols: &[(&str, &str)]) -> Vec<Vec<Radical>> {
    let number = |text: &str| {
        let text = symbols.iter().fold(text.to_owned(), |text, (name, is)| text.replace(name, is));
        text.parse().unwrap()
    };
    let mut all: Vec<Vec<_>> = vectors.iter().map(|x| x.split(' ').map(number).collect()).collect();
    all.sort();
    all
}

#[test]
fn section_4_1_comes_out_as_published() {
    let result = run(&["decide", SECTION_4_1, "--json"]).json();
    let symbols = [("λ", "2^(2/3)"), ("μ", "2*3^(1/2)"), ("ν", "2^(11/6)")];
    let exact = |vectors: &[&str]| published(vectors, &symbols);
    assert_eq!(values(&json!([result["criteria"]]), "lambda"), exact(&["λ"]));
    let (most, least) = (&result["most"], &result["least"]);
    assert_eq!(values(most, "weights"), exact(&["1 1/4/λ 3/4 λ/4"]));
    assert_eq!(values(most, "lambda"), exact(&["μ"]));
    assert_eq!(values(most, "scores"), exact(&["μ/6 1/2 1 3*μ/16", "μ/6 1/2 μ/4 1"]));
    assert_eq!(values(least, "weights"), exact(&["1 1/6 λ/2 2/3/λ"]));
    assert_eq!(values(least, "lambda"), exact(&["ν"]));
    assert_eq!(values(least, "scores"), exact(&["1 ν/4 ν/4 1", "1 ν/4 1 1"]));
    assert_eq!((&result["winners"], &result["contenders"]), (&json!([]), &json!(["1", "3", "4"])));
}

/// Of the two published weight vectors of each kind, the method takes the extreme one.
#[test]
fn section_5_1_comes_out_as_published() {
    let result = run(&["decide", SECTION_5_1, "--json"]).json();
    let symbols =
        [("/μ", "*(2/45)^(1/2)/12^(1/8)"), ("μ", "(45/2)^(1/2)*12^(1/8)"), ("λ", "12^(1/4)")];
    let exact = |vectors: &[&str]| published(vectors, &symbols);
    assert_eq!(values(&json!([result["criteria"]]), "lambda"), exact(&["λ"]));
    let (most, least) = (&result["most"], &result["least"]);
    assert_eq!(values(most, "weights"), exact(&["1/2 λ/2 λ*λ/4 1/3/λ 1/λ 1"]));
    assert_eq!(values(most, "lambda"), exact(&["μ"]));
    assert_eq!(values(most, "scores"), exact(&["1 2*λ/μ μ/9"]));
    assert_eq!(values(least, "weights"), exact(&["λ/2 λ/2 λ*λ/4 3/5/λ 1/λ 1"]));
    assert_eq!(values(least, "lambda"), exact(&["μ"]));
    assert_eq!(values(least, "scores"), exact(&["1 μ/9 μ/9", "1 μ/7 μ/9"]));
    assert_eq!(result["winners"], json!(["1"]));
}

#[test]
fn the_reports_of_the_published_examples() {
    insta::assert_snapshot!("section_4_1", run(&["decide", SECTION_4_1]));
    insta::assert_snapshot!("section_5_1", run(&["decide", SECTION_5_1]));
}

#[test]
fn the_front_of_two_criteria() {
    let decide = |flags: &[&str]| run(&[&["decide", TWO, "--method", "pareto"], flags].concat());
    let front = decide(&["--json"]).json();
    let corners = published(&["2 3", "24^(1/4) 24^(1/4)", "3 2"], &[]);
    assert_eq!(values(&front["vertices"], "errors"), corners);
    assert_eq!(decide(&["--float"]).json()["vertices"][0]["errors"], json!([2.0, 3.0]));
    let first = run(&["decide", TWO, "--method", "lexicographic", "--json"]).json();
    assert_eq!(front["vertices"][0]["scores"], first["least"]["scores"]);
    assert_eq!(decide(&["--html", "-"]).stdout.matches("<title>vertex").count(), 3);
    insta::assert_snapshot!("pareto", decide(&[]));

    let stored = std::fs::read(root().join("fixtures/stored/front-v1.json")).unwrap();
    let stored: Value = serde_json::from_slice(&stored).unwrap();
    assert!(stored.as_object().unwrap().iter().all(|(key, value)| front[key] == *value));
}

#[test]
fn a_front_needs_two_criteria_and_may_be_one_point() {
    let refused = run(&["decide", WOOD, "--method", "pareto"]);
    assert_eq!(refused.code, 2);
    assert!(refused.stderr.contains("exactly two criteria, and this problem has 3"), "{refused}");
    for matrix in ["[1 2; 1/2 1]", "[1]"] {
        let problem = json!({"alternatives": [matrix, matrix], "criteria": [9, 1]}).to_string();
        let page = pipe(&["decide", "-", "--method", "pareto", "--html", "-"], problem);
        assert!(page.stdout.contains("one point") && !page.stdout.contains("NaN"), "{page}");
        assert!(page.stdout.contains("The weights of the criteria play no part."), "{page}");
    }
    assert_eq!(run(&["decide", TWO, "--method", "pareto", "--limit", "2"]).code, 3);
}

#[test]
fn the_stored_problems_open_and_agree() {
    for method in METHODS {
        let record = run(&["decide", WOOD, "--method", method, "--json"]);
        let other =
            run(&["decide", "fixtures/stored/problem-v1.json", "--method", method, "--json"]);
        assert_eq!(record.json(), other.json());
        let report = run(&["decide", WOOD, "--method", method]);
        insta::assert_snapshot!(method, format!("{report}\n{record}"));
    }
}

#[test]
fn floats_are_the_exact_results_rounded() {
    fn assert_rounded(exact: &Value, float: &Value) -> usize {
        match (exact, float) {
            (Value::String(text), Value::Number(number)) => {
                assert_eq!(Some(text.parse::<Radical>().unwrap().to_f64()), number.as_f64());
                1
            }
            (Value::Array(a), Value::Array(b)) if a.len() == b.len() => {
                a.iter().zip(b).map(|(a, b)| assert_rounded(a, b)).sum()
            }
            (Value::Object(a), Value::Object(b)) if a.keys().eq(b.keys()) => {
                a.values().zip(b.values()).map(|(a, b)| assert_rounded(a, b)).sum()
            }
            _ => {
                // The problem has names, so any number still in a string was left exact.
                assert!(
                    exact == float
                        && exact.as_str().is_none_or(|it| it.parse::<Radical>().is_err())
                );
                0
            }
        }
    }
    for method in METHODS {
        let [exact, float] = ["--json", "--float"]
            .map(|flag| run(&["decide", WOOD, "--method", method, flag]).json());
        assert!(assert_rounded(&exact, &float) > 0);
    }
}

#[test]
fn with_one_criterion_every_method_rates_it() {
    let problem = r#"{"criteria": [1], "alternatives": ["fixtures/drinks.csv"]}"#;
    let decide = |method| pipe(&["decide", "-", "--method", method, "--json"], problem).json();
    let rating = run(&["rate", "fixtures/drinks.csv", "--json"]).json();
    for decision in [decide("max-ordering"), decide("lexicographic")] {
        rating
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(key, value)| assert_eq!(&decision[key], value));
        assert_eq!(decision["errors"], json!([rating["lambda"]]));
    }
    let weighted = decide("weighted");
    for kind in ["least", "most"] {
        assert_eq!(weighted[kind][0]["scores"], rating[kind]["scores"]);
    }
}

#[test]
fn a_winner_that_other_optima_unseat_is_flagged() {
    // (1/2, 1/2, 1, 1/2) has the least error, 4, but is neither of the extremes.
    let problem = json!({"criteria": [1, 1], "alternatives": [
        "[1 4 1/4 1/4; ? 1 1/4 1/3; ? ? 1 1/2; ? ? ? 1]",
        "[1 1/4 2 1/2; ? 1 1/4 1/2; ? ? 1 2; ? ? ? 1]",
    ]});
    let report = pipe(&["decide", "-"], problem.to_string()).stdout.replace('\n', " ");
    assert!(report.contains("#4 comes first in every solution shown"), "{report}");
    assert!(report.contains("Other scores that fit as well put #4 lower."), "{report}");
}

#[test]
fn criteria_without_a_say_are_pointed_out() {
    let problem = json!({"alternatives": {"price": "[1 8; 1/8 1]", "looks": "[1 1/2; 2 1]"}});
    let run = pipe(&["decide", "-", "--method", "lexicographic"], problem.to_string());
    assert!(
        run.stdout.replace("\n  ", " ").contains("one score vector is left after price"),
        "{run}"
    );
}

#[test]
fn one_alternative_wins() {
    for method in METHODS {
        let problem = r#"{"criteria": [1, 2], "alternatives": [[[1]], [[1]]], "labels": ["Oak"]}"#;
        let run = pipe(&["decide", "-", "--method", method], problem);
        assert!(
            run.code == 0 && run.stdout.replace('\n', " ").contains("Oak comes first"),
            "{run}"
        );
    }
}

#[test]
fn a_result_over_the_limit_on_bits_is_refused() {
    // Each judgment takes 21 bits, and the contrast more than 40.
    let chain = "[1 1000000 ? ; ? 1 1000000; ? ? 1]";
    let problem = json!({"criteria": [1, 1], "alternatives": [chain, chain]}).to_string();
    for method in METHODS {
        let decide =
            |bits| pipe(&["decide", "-", "--method", method, "--max-bits", bits], &problem);
        let (refused, allowed) = (decide("30"), decide("64"));
        assert_eq!((refused.code, refused.stdout.as_str(), allowed.code), (3, "", 0), "{refused}");
        assert!(refused.stderr.contains("--max-bits raises it"), "{refused}");
    }
}

#[test]
fn names_in_another_order_are_matched() {
    let folder = folder_with(&[
        ("price.csv", ",Oak,Elm\nOak,1,8\nElm,1/8,1\n"),
        ("looks.csv", ",Elm,Oak\nElm,1,2\nOak,1/2,1\n"),
    ]);
    let problem = r#"{"alternatives": ["price.csv", "looks.csv"]}"#;
    let run =
        run_in(folder.path(), &["decide", "-", "--method", "max-ordering", "--json"], problem);
    // Oak is 8 times and half of Elm, so twice Elm misses both by 4.
    assert_eq!(run.json()["errors"], json!(["4", "4"]));
    assert_eq!(run.json()["least"]["scores"], json!(["1", "1/2"]));
}

#[test]
fn refusals_name_the_cause() {
    let folder = folder_with(&[
        ("price.csv", ",Oak,Elm\nOak,1,8\nElm,1/8,1\n"),
        ("other.csv", ",Oak,Yew\nOak,1,8\nYew,1/8,1\n"),
        ("large.csv", "1,1,1\n1,1,1\n1,1,1\n"),
    ]);
    let single = json!({"criteria": [1], "alternatives": ["price.csv"]});
    let impossible = ["Oak >= 2*Elm", "Elm >= Oak"];
    let cases: [(Value, &[&str]); 7] = [
        (json!({"alternatives": ["price.csv"]}), &[]),
        (json!({"criteria": [1, 2], "alternatives": ["price.csv", "other.csv"]}), &[]),
        (json!({"criteria": [1, 2], "alternatives": ["price.csv", "large.csv"]}), &[]),
        (json!({"criteria": [1], "alternatives": ["price.csv"], "bounds": impossible}), &[]),
        (json!({"alternatives": ["price.csv"], "bounds": impossible}), &["--method=lexicographic"]),
        (single.clone(), &["--html", "price.csv"]),
        (single, &["--html", "-", "--json"]),
    ];
    let messages = cases.map(|(problem, flags)| {
        let run = run_in(folder.path(), &[&["decide", "-"], flags].concat(), problem.to_string());
        assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{run}");
        run.stderr
    });
    insta::assert_snapshot!(messages.concat());
}

#[test]
fn names_stay_text_on_a_page_and_on_a_terminal() {
    let problem = json!({
        "labels": ["<script>a", "b\u{1b}[2J"], "criteria_labels": ["<img>", "\u{1b}[1m&"],
        "criteria": [2, 1], "alternatives": ["[1 8; 1/8 1]", "[1 1/2; 2 1]"],
    });
    let folder = folder_with(&[]);
    for method in METHODS.into_iter().chain(["pareto"]) {
        let args = ["decide", "-", "--method", method, "--html", "page.html"];
        let run = run_in(folder.path(), &args, problem.to_string());
        let page = std::fs::read_to_string(folder.path().join("page.html")).unwrap();
        assert!(run.stdout.contains("<script>a") && run.stdout.contains("<img>"), "{run}");
        assert!(page.contains("&lt;script&gt;a ") && page.contains("&lt;img&gt;"));
        assert!(page.contains("<svg") && !page.contains("<script") && !page.contains("<img"));
        assert!(!page.contains('\u{1b}') && !run.stdout.contains('\u{1b}'));
    }
}

#[test]
fn each_criterion_reads_its_own_sheet() {
    let book = "fixtures/inputs/refuse/two-sheets.xlsx";
    let decide = |alternatives: Value, flags: &[&str]| {
        let args = [&["decide", "-", "--method=max-ordering", "--json"], flags].concat();
        pipe(&args, json!({"alternatives": alternatives}).to_string())
    };
    for (name, lambda) in [("wood", "2"), ("Glue", "1")] {
        let found = decide(json!({name: book}), &[]);
        assert_eq!(found.json()["lambda"], lambda);
        assert!(found.stderr.contains("as its name matches"), "{found}");
        assert!(found.stderr.lines().all(|note| note.contains(".xlsx, sheet ")), "{found}");
    }
    let wood = json!({"file": book, "sheet": "Wood"});
    assert_eq!(decide(json!({"Glue": wood, "b": wood}), &[]).json()["lambda"], "2");
    for (refused, cause) in [
        (decide(json!({"a": book}), &[]), "choose one with {file = "),
        (decide(json!([book, format!("./{book}")]), &["--sheet=Wood"]), "both read the sheet"),
        (decide(json!([wood, book]), &["--sheet=1"]), "both read the sheet"),
        (run(&["decide", book]), "this is a workbook"),
    ] {
        assert!(refused.code == 2 && refused.stderr.contains(cause), "{refused}");
    }
}

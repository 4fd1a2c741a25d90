//! The answers in fixtures/cases/, from an independent implementation, matched as values and sets.

use crate::support::{pipe, root};
use maxtimes_core::{Cone, Matrix, Radical, Semifield, Vector};
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::collections::BTreeSet;

fn cases(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(root().join("fixtures/cases").join(name)).unwrap();
    let cases: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(!cases.is_empty());
    cases
}

#[track_caller]
fn read<T: DeserializeOwned>(value: &Value) -> T {
    T::deserialize(value).unwrap_or_else(|error| panic!("{error} in {value}"))
}

fn vectors(list: &Value) -> Vec<Vector> {
    let mut vectors: Vec<Vector> = read(list);
    vectors.sort();
    vectors
}

fn cone(generators: &Value) -> Cone {
    let generators = vectors(generators);
    Cone::generated_by(generators[0].len(), generators).unwrap()
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

#[test]
fn every_rating_is_matched() {
    for case in cases("rating.jsonl") {
        let matrix = case["matrix"].to_string();
        let found = pipe(&["rate", "-", "--full"], &matrix).json();
        for key in ["/lambda", "/least/contrast", "/most/contrast"] {
            let value = |object: &Value| read::<Radical>(object.pointer(key).unwrap());
            assert_eq!(value(&found), value(&case), "{key} of {matrix}");
        }
        assert_eq!(read::<Matrix>(&found["star"]), read(&case["star"]), "{matrix}");
        for key in ["/generators", "/least/generators"] {
            let set = |object: &Value| vectors(object.pointer(key).unwrap());
            assert_eq!(set(&found), set(&case), "{key} of {matrix}");
        }
        assert_eq!(found["unique"], items(&case["generators"]).len() == 1, "{matrix}");
        assert!(cone(&case["least"]["generators"]).contains(&read(&found["least"]["scores"])));

        let maximal: Vec<Cone> = items(&case["most"]["maximal_cones"]).iter().map(cone).collect();
        let branches = items(&found["most"]["branches"]).iter();
        let branches: Vec<Cone> = branches.map(|branch| cone(&branch["generators"])).collect();
        assert!(maximal.iter().all(|cone| branches.contains(cone)), "{matrix}");
        assert!(branches.iter().all(|branch| maximal.iter().any(|cone| cone.includes(branch))));
        assert!(maximal.iter().any(|cone| cone.contains(&read(&found["most"]["scores"]))));
    }
}

#[test]
fn solve_matches_the_radius_and_generators_of_every_rating() {
    for case in cases("rating.jsonl") {
        let matrix = case["matrix"].to_string();
        let found = pipe(&["solve", "min-quadratic", "-", "--json"], &matrix).json();
        assert_eq!(read::<Radical>(&found["value"]), read(&case["lambda"]), "{matrix}");
        assert_eq!(vectors(&found["generators"]), vectors(&case["generators"]), "{matrix}");
    }
}

#[test]
fn every_spread_is_matched() {
    for case in cases("spread.jsonl") {
        let [p, q] = ["p", "q"].map(|key| read::<Vec<String>>(&case[key]).join(","));
        let solve = |problem: &str, expected: &Value| {
            let args = ["solve", problem, "-", "--p", &p, "--q", &q, "--json"];
            let found = pipe(&args, case["matrix"].to_string()).json();
            assert_eq!(read::<Radical>(&found["value"]), read(&expected["value"]), "{case}");
            found
        };
        let (found, min) = (solve("min-spread", &case["min"]), &case["min"]);
        assert_eq!(read::<Matrix>(&found["sparsified"]), read(&min["sparsified"]), "{case}");
        assert_eq!(found["family_size"], min["family_size"], "{case}");
        assert_eq!(vectors(&found["generators"]), vectors(&min["generators"]), "{case}");

        let Some(max) = case.get("max") else { continue };
        let branches = |answer: &Value| {
            let parts = |b: &Value| (read(&b["s"]), read(&b["k"]), vectors(&b["generators"]));
            let mut all: Vec<(u64, u64, _)> =
                items(&answer["branches"]).iter().map(parts).collect();
            all.sort();
            all
        };
        assert_eq!(branches(&solve("max-spread", max)), branches(max), "{case}");
    }
}

/// The pairs i ≥ j that follow from the chains in a report on `n` unnamed alternatives.
fn pairs_in_chains(report: &str, n: usize) -> BTreeSet<(usize, usize)> {
    let mut pairs: BTreeSet<(usize, usize)> = (0..n).map(|i| (i, i)).collect();
    for line in report.lines().filter(|line| line.starts_with("    #") && !line.contains("against"))
    {
        let words: Vec<&str> = line.split_whitespace().collect();
        for link in words.windows(3).step_by(2) {
            let [i, j] = [link[0], link[2]].map(|name| name[1..].parse::<usize>().unwrap() - 1);
            pairs.insert((i, j));
            pairs.extend((link[1] == "=").then_some((j, i)));
        }
    }
    for k in 0..n {
        for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
            if pairs.contains(&(i, k)) && pairs.contains(&(k, j)) {
                pairs.insert((i, j));
            }
        }
    }
    pairs
}

#[test]
fn the_report_states_exactly_the_order_that_the_star_implies() {
    for case in cases("rating.jsonl") {
        let report = pipe(&["rate", "-"], case["matrix"].to_string()).stdout;
        let star: Matrix = read(&case["star"]);
        let n = star.shape().0;
        let all = (0..n).flat_map(|i| (0..n).map(move |j| (i, j)));
        let certain: BTreeSet<_> = all.clone().filter(|&ij| star[ij] >= Radical::one()).collect();
        assert_eq!(pairs_in_chains(&report, n), certain, "{report}");

        let settled = |i, j| certain.contains(&(i, j)) || certain.contains(&(j, i));
        let sentence = match all.filter(|&(i, j)| i < j && !settled(i, j)).count() {
            0 => "Certain for every pair".to_owned(),
            open => format!("Depends on the scores chosen for {open} pair"),
        };
        assert!(report.contains(&sentence), "{report}");
    }
}

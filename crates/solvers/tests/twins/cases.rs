//! Problems whose exact answers come from an independent, literal implementation.

use maxtimes_core::{ComparisonMatrix, Cone, Limits, Matrix, Radical, Vector};
use maxtimes_solvers::{max_spread, min_spread, rate};
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::collections::BTreeSet;

fn cases(name: &str) -> Vec<Value> {
    let path = format!("{}/../../fixtures/cases/{name}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let cases: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(cases.len() >= 40);
    cases
}

fn read<T: DeserializeOwned>(value: &Value) -> T {
    serde_json::from_value(value.clone()).unwrap()
}

fn set(cone: &Cone) -> BTreeSet<Vector> {
    cone.generators().iter().cloned().collect()
}

#[test]
fn ratings() {
    for case in cases("rating.jsonl") {
        let rating = rate(&ComparisonMatrix::as_typed(read(&case["matrix"])).unwrap());
        assert_eq!(*rating.lambda(), read::<Radical>(&case["lambda"]));
        assert_eq!(*rating.star(), read::<Matrix>(&case["star"]));
        assert_eq!(set(rating.optimal_cone()), read(&case["generators"]));
        assert_eq!(*rating.least_contrast(), read::<Radical>(&case["least"]["contrast"]));
        assert_eq!(set(rating.least_cone()), read(&case["least"]["generators"]));
        assert_eq!(*rating.most_contrast(), read::<Radical>(&case["most"]["contrast"]));
        let branches = rating.most_branches(&Limits::default()).unwrap();
        let cones = || branches.iter().map(|branch| branch.cone());
        let maximal = cones().filter(|cone| !cones().any(|c| c != *cone && c.includes(cone)));
        assert_eq!(maximal.map(set).collect::<BTreeSet<_>>(), read(&case["most"]["maximal_cones"]));
    }
}

#[test]
fn spreads() {
    for case in cases("spread.jsonl") {
        let (a, p, q): (Matrix, _, _) = (read(&case["matrix"]), read(&case["p"]), read(&case["q"]));
        let (min, expected) = (min_spread(&a, &p, &q).unwrap(), &case["min"]);
        assert_eq!(*min.value(), read::<Radical>(&expected["value"]));
        assert_eq!(*min.sparsified(), read::<Matrix>(&expected["sparsified"]));
        assert_eq!(min.family_size().to_string(), expected["family_size"]);
        assert_eq!(set(&min.cone(&Limits::default()).unwrap()), read(&expected["generators"]));
        let Some(expected) = case.get("max") else { continue };
        let max = max_spread(&a, &p, &q).unwrap();
        assert_eq!(*max.value(), read::<Radical>(&expected["value"]));
        let found = max.branches().map(|b| (b.row() + 1, b.column() + 1, set(b.cone())));
        let listed = expected["branches"].as_array().unwrap().iter();
        let listed = listed.map(|b| (read(&b["s"]), read(&b["k"]), read(&b["generators"])));
        assert_eq!(found.collect::<BTreeSet<_>>(), listed.collect());
    }
}

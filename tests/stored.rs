//! Frozen claims and results still open. The other formats are tested with their commands.

use crate::support::{root, run};
use maxtimes_core::Radical;
use serde_json::Value;

#[test]
fn claims() {
    for name in ["v1.claims", "v1-max-plus.claims"] {
        let path = format!("fixtures/stored/{name}");
        let text = std::fs::read_to_string(root().join(&path)).unwrap();
        let is_statement = |line: &&str| line.starts_with("claim") || line.starts_with("erratum");
        let run = run(&["reproduce", &path, "--json"]);
        assert_eq!(run.code, 0, "{run}");
        assert_eq!(run.json()["passed"], text.lines().filter(is_statement).count());
    }
}

/// Everything in `stored` is in `current`, with exact numbers compared as values.
fn is_kept(stored: &Value, current: &Value) -> bool {
    match (stored, current) {
        (Value::Object(keys), _) => keys.iter().all(|(key, value)| is_kept(value, &current[key])),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| is_kept(old, new))
        }
        (Value::String(old), Value::String(new))
            if old.starts_with(|c: char| c.is_ascii_digit()) =>
        {
            old.parse::<Radical>().unwrap() == new.parse().unwrap()
        }
        _ => stored == current,
    }
}

#[test]
fn result() {
    let path = "fixtures/stored/rating-v1.json";
    let stored = serde_json::from_slice(&std::fs::read(root().join(path)).unwrap()).unwrap();
    // A full result holds its labels and matrix, so it is also an input.
    assert!(is_kept(&stored, &run(&["rate", path, "--full"]).json()));
    assert!(!is_kept(&stored, &run(&["rate", "fixtures/wood.csv", "--full"]).json()));
}

#[test]
fn other_results() {
    for (name, command) in [
        ("ratio", "solve ratio fixtures/graphs/pipeline.d --algebra max-plus --json"),
        ("cycle-times", "solve cycle-times fixtures/graphs/pair.mtx --algebra min-plus --json"),
        ("rating-classical", "rate fixtures/wood.csv --classical --each --json"),
    ] {
        let bytes = std::fs::read(root().join(format!("fixtures/stored/{name}-v1.json"))).unwrap();
        let current = run(&command.split(' ').collect::<Vec<_>>()).json();
        assert!(is_kept(&serde_json::from_slice(&bytes).unwrap(), &current), "{name}");
    }
}

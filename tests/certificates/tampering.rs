//! The verifier against the definitions, on seeded certificates and on altered copies of them.

use maxtimes_certificate::{VerifyError, verify};
use maxtimes_checker::certify::{CertifyError, certify};
use maxtimes_core::{ComparisonMatrix, Limits, Matrix, Radical, Semifield, Vector};
use maxtimes_solvers::{Rating, rate, rate_bounded};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

const TIED: &[&str] = &["1", "1", "2", "1/2", "4", "1/4", "0"];
const VARIED: &[&str] =
    &["1", "3", "1/5", "7", "1/9", "2^(1/2)", "0", "1.000000000000000000000003"];
const BOUNDS: &[&str] = &["0", "0", "0", "0", "0", "0", "0", "1", "2", "1/2", "1/3"];

fn matrix(n: usize, values: &'static [&'static str]) -> impl Strategy<Value = Matrix> {
    vec(select(values), n * n)
        .prop_map(move |cells| Matrix::from_fn(n, n, |i, j| cells[i * n + j].parse().unwrap()))
}

/// Reciprocal or not, complete or not, with bounds or without.
fn certificate(largest: usize) -> impl Strategy<Value = Value> {
    let parts = (1..=largest, select(&[TIED, VARIED][..])).prop_flat_map(|(n, values)| {
        (matrix(n, values), prop::bool::weighted(0.8), prop::option::of(matrix(n, BOUNDS)))
    });
    parts.prop_filter_map("connected, with feasible bounds", |(a, reciprocal, bounds)| {
        let n = a.shape().0;
        let kept = |i, j| i < j || (i > j && !reciprocal);
        let a = Matrix::from_fn(n, n, |i, j| if kept(i, j) { a[(i, j)].clone() } else { 0.into() });
        let judgments = ComparisonMatrix::as_typed(a).ok()?;
        let rating = match bounds {
            Some(bounds) => rate_bounded(&judgments, &bounds).ok()?,
            None => rate(&judgments),
        };
        Some(json!(certify(&rating).unwrap()))
    })
}

fn verdict(certificate: &Value) -> Result<(), VerifyError> {
    verify(certificate.to_string().as_bytes(), &Limits::default()).map(drop)
}

fn read<T: DeserializeOwned>(value: &Value) -> T {
    T::deserialize(value).unwrap()
}

/// I ⊕ A ⊕ … ⊕ Aⁿ.
fn powers(a: &Matrix) -> Matrix {
    let n = a.shape().0;
    a.plus(&Matrix::identity(n)).unwrap().pow(n).unwrap()
}

/// Asserts the result from the definitions, with neither the witness nor a solver.
fn assert_true(certificate: &Value) {
    let (a, result): (Matrix, _) = (read(&certificate["matrix"]), &certificate["result"]);
    let n = a.shape().0;
    let labels: Vec<String> = read(&certificate["labels"]);
    assert_eq!(result["labels"], json!(labels));
    assert_eq!(ComparisonMatrix::as_typed(a.clone()).unwrap().matrix(), &a);
    let c = certificate.get("bounds").map_or(Matrix::zeros(n, n), read);
    assert!(powers(&c).trace().unwrap().is_one());

    let mixed = a.times(&powers(&c)).unwrap();
    let lambda = (1..=n).map(|k| mixed.pow(k).unwrap().trace().unwrap().root(k)).max().unwrap();
    assert_eq!(read::<Radical>(&result["lambda"]), lambda);
    let m = a.scale(&lambda.conj()).plus(&c).unwrap();
    let cycle: Vec<String> = read(&result["critical_cycle"]);
    let index = |k: usize| labels.iter().position(|it| *it == cycle[k % cycle.len()]).unwrap();
    let arcs: Vec<_> = (0..cycle.len()).map(|k| (index(k), index(k + 1))).collect();
    assert!(arcs.iter().fold(Radical::one(), |product, &arc| product.times(&m[arc])).is_one());
    let bounds = arcs.iter().filter(|&&arc| c[arc] > a[arc].over(&lambda));
    let mut bounds: Vec<_> = bounds.map(|&(i, j)| [labels[i].clone(), labels[j].clone()]).collect();
    let mut listed: Vec<[String; 2]> = result.get("critical_bounds").map_or(Vec::new(), read);
    bounds.sort();
    listed.sort();
    assert!(bounds == listed && bounds.len() < arcs.len());

    let b = powers(&m);
    let highest: Vector = b.columns().map(|column| column.iter().max().unwrap().conj()).collect();
    let lowest = b.rows().map(|row| row.iter().min().unwrap().clone());
    let ranges: Vec<_> = lowest.zip(highest.to_vec()).collect();
    assert_eq!(read::<Vec<(Radical, Radical)>>(&result["ranges"]), ranges);
    assert_eq!(result["unique"], b == b.conj());
    assert_eq!(read::<Vector>(&result["least"]["scores"]), highest);
    assert_eq!(Some(&read(&result["least"]["contrast"])), b.entries().iter().max());

    let contrast = b.entries().iter().min().map(Radical::conj);
    assert_eq!(Some(read(&result["most"]["contrast"])), contrast);
    let most = b.columns().filter(|column| column.contrast() == contrast);
    let most: Vec<Vector> = most.map(|column| column.normalize()).collect();
    let minimal = most.iter().filter(|x| most.iter().all(|y| y == *x || x.plus(y).unwrap() != **x));
    assert_eq!(Some(&read(&result["most"]["scores"])), minimal.max());
}

/// Every way to alter one field of `value`: its JSON pointer, and the new value.
fn alterations(value: &Value, pointer: &str) -> Vec<(String, Value)> {
    let own = match value {
        Value::Bool(truth) => vec![json!(!truth)],
        Value::Number(_) => (0..=5).map(|index| json!(index)).collect(),
        // Labels are numbers here, so they are altered into each other too.
        Value::String(text) => text.parse().map_or(Vec::new(), |x: Radical| {
            let factors = ["2", "1/2", "0", "1.0000000000000000000000000000001"];
            let others = factors.map(|factor| x.times(&factor.parse().unwrap()));
            others.iter().chain([&Radical::one()]).map(|other| json!(other)).collect()
        }),
        Value::Array(items) if !items.is_empty() => {
            let reversed = items.iter().rev().cloned().collect();
            vec![json!(items[1..]), json!([items, &items[..1]].concat()), reversed]
        }
        Value::Object(fields) => (fields.keys())
            .map(|gone| fields.clone().into_iter().filter(|(key, _)| key != gone).collect())
            .collect(),
        _ => Vec::new(),
    };
    let parts: Vec<(String, &Value)> = match value {
        Value::Array(items) => items.iter().enumerate().map(|(i, v)| (i.to_string(), v)).collect(),
        Value::Object(fields) => fields.iter().map(|(key, v)| (key.clone(), v)).collect(),
        _ => Vec::new(),
    };
    let inner = parts.into_iter().flat_map(|(key, v)| alterations(v, &format!("{pointer}/{key}")));
    own.into_iter().map(|new| (pointer.to_owned(), new)).chain(inner).collect()
}

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_certificate_is_true_and_accepted(certificate in certificate(7)) {
        assert_true(&certificate);
        prop_assert_eq!(verdict(&certificate), Ok(()));
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn an_altered_field_is_accepted_only_if_the_result_is_still_true(valid in certificate(5)) {
        for (pointer, value) in alterations(&valid, "") {
            let mut altered = valid.clone();
            *altered.pointer_mut(&pointer).unwrap() = value;
            if verdict(&altered).is_ok() && altered != valid {
                assert_true(&altered);
            }
        }
    }

    #[test]
    fn damaged_bytes_never_panic_or_prove_a_falsehood(
        valid in certificate(4),
        damage in vec((any::<prop::sample::Index>(), select(&b"0129e^/*()-.,:[]{}\"\\\xff"[..])), 200),
    ) {
        let bytes = valid.to_string().into_bytes();
        for (place, byte) in damage {
            let (before, after) = bytes.split_at(place.index(bytes.len()));
            for damaged in [[before, &[byte], after].concat(), [before, &[byte], &after[1..]].concat()] {
                if verify(&damaged, &Limits::default()).is_ok() {
                    assert_true(&serde_json::from_slice(&damaged).unwrap());
                }
            }
        }
    }
}

#[test]
fn only_comparisons_have_certificates() {
    let rating: Rating = Rating::of(&"1, 1/2; 1/2, 1".parse().unwrap()).unwrap();
    assert_eq!(certify(&rating).unwrap_err(), CertifyError::NotComparisons);
}

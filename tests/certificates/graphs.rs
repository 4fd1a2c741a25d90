//! `solve --certificate`, and the verifier against every cycle of altered certificates.

use super::{edited, messages, text};
use crate::support::{pipe, run};
use maxtimes_certificate::{VerifyError, verify_graph};
use maxtimes_checker::certify::{certify_radius, certify_ratio};
use maxtimes_core::{Algebra, BigRational, Graph, Limits, MaxPlus, Radical, Semifield};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};
use serde_json::{Value, json};

const STORED: &str = "fixtures/stored/graph-certificate-v1.json";
const NAMED: &str = "fixtures/stored/graph-certificate-named-v1.json";

#[test]
fn the_stored_certificates_verify() {
    insta::assert_snapshot!(messages(0, [STORED, NAMED].map(text)));
}

#[test]
fn every_kind_of_input_has_one() {
    let files = ["graphs/pipeline.d", "graphs/trains.csv", "graphs/pair.mtx", "wood.csv"];
    let files = files.map(|file| format!("fixtures/{file}"));
    for file in files.iter().map(String::as_str).chain(["1,2;3,4"]) {
        for (problem, algebra) in
            [("radius", "max-times"), ("ratio", "max-times"), ("ratio", "min-plus")]
        {
            let solve = |flag| run(&["solve", problem, file, "--algebra", algebra, flag]);
            let (proof, result) = (solve("--certificate=-"), solve("--json").json());
            assert_eq!(pipe(&["verify", "-"], &proof.stdout).code, 0, "{proof}");
            let claimed =
                json!({"value": result["value"], "critical_cycle": result["critical_cycle"]});
            assert_eq!(proof.json()["result"], claimed);
        }
    }
}

#[test]
fn a_rejection_names_the_field() {
    let worse_cycle = [
        ("/result", json!({"value": "13/2", "critical_cycle": ["1", "2", "3"]})),
        ("/witness/cycle", json!([1, 2, 3])),
    ];
    let no_cycle = [
        ("/result", json!({"value": "-inf", "critical_cycle": []})),
        ("/witness/cycle", json!([])),
    ];
    let edits: [&[_]; 13] = [
        &[("/result/value", json!("7.33333333333333333333333333333333333"))],
        &[("/result/critical_cycle/0", json!("1"))],
        &[("/result/critical_cycle", json!([])), ("/witness/cycle", json!([]))],
        &[("/algebra", json!("min-plus"))],
        &[("/graph/weights/6", json!("7.3333333333333333333333333333333334"))],
        &[("/graph/times/6", json!("0"))],
        &[("/graph/times", json!(vec!["0"; 8]))],
        &[("/witness/cycle/0", json!(9))],
        &[("/witness/cycle/1", json!(3))],
        &[("/witness/levels/0", json!(7))],
        &[("/witness/potentials/0", json!("1e400"))],
        &worse_cycle,
        &no_cycle,
    ];
    insta::assert_snapshot!(messages(1, edits.map(|edits| edited(STORED, edits))));
}

#[test]
fn a_malformed_file_is_bad_input() {
    let edits = [
        ("/format", json!("maxtimes/graph-certificate/2")),
        ("/problem", json!("radius")),
        ("/problem", json!("star")),
        ("/algebra", json!("tropical")),
        ("/graph/nodes", json!(7)),
        ("/graph/from/0", json!(0)),
        ("/graph/to/0", json!(7)),
        ("/graph/to", json!([1])),
        ("/graph/weights/0", json!(4)),
        ("/graph/weights/0", json!("-inf")),
        ("/graph/weights", json!(["4"])),
        ("/graph/times/0", json!("-1")),
        ("/graph/times", Value::Null),
        ("/witness/potentials/2", json!("-inf")),
        ("/witness/potentials", json!([])),
    ];
    let others = [
        edited(NAMED, &[("/graph/labels/0", json!("Hill"))]),
        text(STORED).replace(r#""value":"#, r#""value":"8","value":"#),
        text(STORED).replace(r#""value":"#, r#""unique":true,"value":"#),
        text(STORED)[..200].to_owned(),
    ];
    insta::assert_snapshot!(messages(
        2,
        edits.map(|edit| edited(STORED, &[edit])).into_iter().chain(others)
    ));
    assert_eq!(run(&["verify", STORED, "--max-arcs", "7"]).code, 3);
}

const WEIGHTS: &[&str] =
    &["1", "2", "2", "3", "1/2", "0.25", "2.000000000000000000000001", "1e120"];
const TIMES: &[&str] = &["1", "1", "2", "3", "0", "1/2"];

fn certified<S: Semifield>(
    algebra: Algebra,
    order: usize,
    arcs: &[(usize, usize, &str, &str)],
    timed: bool,
) -> Option<Value> {
    let limits = Limits::default();
    let exact = |&(i, j, weight, time): &(usize, usize, &str, &str)| {
        (i, j, algebra.parse::<S>(weight, &limits).unwrap(), time.parse::<BigRational>().unwrap())
    };
    let graph = Graph::from_timed_arcs(order, arcs.iter().map(exact)).unwrap();
    let certify = if timed { certify_ratio } else { certify_radius };
    Some(json!(certify(&graph, &limits).ok()?.in_algebra(algebra)))
}

fn certificate() -> impl Strategy<Value = Value> {
    let parts = (1..=5usize).prop_flat_map(|n| {
        let arcs = vec((0..n, 0..n, select(WEIGHTS), select(TIMES)), 0..=2 * n);
        (select(Algebra::ALL), Just(n), arcs, any::<bool>())
    });
    parts.prop_filter_map("every cycle takes time", |(algebra, n, arcs, timed)| match algebra {
        Algebra::MaxTimes => certified::<Radical>(algebra, n, &arcs, timed),
        _ => certified::<MaxPlus>(algebra, n, &arcs, timed),
    })
}

/// Asserts the result from all simple cycles, with neither the witness nor a solver.
fn assert_true<S: Semifield>(certificate: &Value, algebra: Algebra) {
    let (graph, result, limits) =
        (&certificate["graph"], &certificate["result"], Limits::default());
    let number = |text: &Value| algebra.parse::<S>(text.as_str().unwrap(), &limits).unwrap();
    let node = |end: &str, arc: usize| graph[end][arc].as_u64().unwrap();
    let time = |arc: usize| graph["times"][arc].as_str().unwrap_or("1").parse::<MaxPlus>().unwrap();
    let count = graph["from"].as_array().unwrap().len();
    let (mut ratios, mut paths) =
        (vec![(S::zero(), json!([]))], Vec::from_iter((0..count).map(|arc| vec![arc])));
    while let Some(path) = paths.pop() {
        let (nodes, end) =
            (path.iter().map(|&arc| node("from", arc)), node("to", path[path.len() - 1]));
        let total = path.iter().fold(MaxPlus::one(), |sum, &arc| sum.times(&time(arc)));
        if nodes.clone().all(|node| node != end) {
            let onward = (0..count).filter(|&arc| node("from", arc) == end);
            paths.extend(onward.map(|arc| [&path[..], &[arc]].concat()));
        } else if end == node("from", path[0]) && !total.is_one() {
            let weight =
                path.iter().fold(S::one(), |all, &arc| all.times(&number(&graph["weights"][arc])));
            let ratio = weight.pow(&total.to_rational().unwrap().recip(), &limits).unwrap();
            ratios.push((ratio, nodes.map(|node| node.to_string()).collect()));
        }
    }
    let claim = (number(&result["value"]), result["critical_cycle"].clone());
    assert!(
        ratios.contains(&claim) && ratios.iter().all(|ratio| ratio.0 <= claim.0),
        "{certificate}"
    );
}

fn verdict(certificate: &Value) -> Result<(), VerifyError> {
    let algebra = verify_graph(certificate.to_string().as_bytes(), &Limits::default())?.algebra();
    match algebra {
        Algebra::MaxTimes => assert_true::<Radical>(certificate, algebra),
        _ => assert_true::<MaxPlus>(certificate, algebra),
    }
    Ok(())
}

/// The JSON pointer of every number and string.
fn leaves(value: &Value, pointer: &str) -> Vec<String> {
    let below = |key: &str, inner| leaves(inner, &format!("{pointer}/{key}"));
    match value {
        Value::Object(members) => {
            members.iter().flat_map(|(key, inner)| below(key, inner)).collect()
        }
        Value::Array(items) => {
            items.iter().zip(0..).flat_map(|(inner, k)| below(&k.to_string(), inner)).collect()
        }
        _ => vec![pointer.to_owned()],
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 80, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn whatever_is_accepted_is_true(certificate in certificate()) {
        verdict(&certificate).unwrap();
        for pointer in leaves(&certificate, "") {
            let replacements = match certificate.pointer(&pointer).unwrap() {
                Value::Number(_) => (0..5).map(|number| json!(number)).collect(),
                _ => ["0", "1", "2", "5", "2.000000000000000000000002", "1e130", "min-plus"].map(|text| json!(text)).to_vec(),
            };
            for replacement in replacements {
                let mut altered = certificate.clone();
                *altered.pointer_mut(&pointer).unwrap() = replacement;
                let _either_way = verdict(&altered);
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 14, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    /// Here most potentials are rounded, and those at ties and near ties must not be.
    #[test]
    fn large_components_are_proved(
        draws in vec((0..1500usize, 0..1000u32, 1..4u32), 3000),
        spread in select(&[3, 20, 1000][..]),
        fine in select(&["", ".00000000001", ".0000000000000000000000001", "e-12", "e12"][..]),
        timed: bool,
    ) {
        let arc = |(k, &(to, weight, time)): (usize, &(usize, u32, u32))| {
            let (from, fine) = (k % 1500, if weight % 7 == 0 { fine } else { "" });
            let to = if k < 1500 { (from + 1) % 1500 } else { to };
            format!("a {} {} {}{fine} {time}\n", from + 1, to + 1, weight % spread)
        };
        let file = format!("p g 1500 3000\n{}", draws.iter().enumerate().map(arc).collect::<String>());
        let problem = if timed { "ratio" } else { "radius" };
        let proof = pipe(&["solve", problem, "-", "--algebra=min-plus", "--certificate=-"], file);
        let verdict = pipe(&["verify", "-"], proof.stdout);
        prop_assert_eq!(verdict.code, 0, "{}", verdict);
    }
}

//! The same bytes with and without vector instructions, on any number of threads.

use crate::support::{BINARY, folder_with};
use std::process::Command;

/// The judgments above the diagonal, from a scrambled number for each pair.
fn table(order: usize, judgment: impl Fn(usize, usize, u64) -> String) -> String {
    let cell = |i: usize, j: usize| match i.cmp(&j) {
        std::cmp::Ordering::Less => {
            let mixed = ((i * order + j) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            judgment(i, j, (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 40)
        }
        std::cmp::Ordering::Equal => "1".to_owned(),
        std::cmp::Ordering::Greater => "?".to_owned(),
    };
    let row = |i: usize| (0..order).map(|j| cell(i, j)).collect::<Vec<_>>().join(",") + "\n";
    (0..order).map(row).collect()
}

fn is_always_the_same(table: &str, flag: &str) {
    let folder = folder_with(&[("a.csv", table)]);
    let [first, rest @ ..] = [("on", "2"), ("off", "1"), ("avx2", "5")].map(|(simd, threads)| {
        let output = Command::new(BINARY)
            .args(["rate", "a.csv", flag])
            .envs([("MAXTIMES_SIMD", simd), ("RAYON_NUM_THREADS", threads)])
            .current_dir(folder.path())
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    });
    assert!(first.len() > 1000 && rest.iter().all(|other| *other == first));
}

#[test]
fn where_every_stage_is_parallel() {
    is_always_the_same(&table(390, |_, _, noise| format!("{}/1000", 500 + noise % 1500)), "--json");
}

#[test]
fn with_ties_and_near_ties_in_the_whole_star() {
    let judgment = |i: usize, j: usize, noise: u64| match noise % 40 {
        0 => format!("{}.{:0>40}", 1 << (j / 34 - i / 34), noise % 3),
        1..4 => (2 << (j / 34 - i / 34)).to_string(),
        _ => (1 << (j / 34 - i / 34)).to_string(),
    };
    is_always_the_same(&table(100, judgment), "--full");
}

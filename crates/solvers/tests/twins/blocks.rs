//! The star at the orders where Floyd-Warshall changes how it splits its work.

use maxtimes_core::{Matrix, MaxPlus, Semifield};
use std::{env, process::Command};

#[test]
fn agrees_with_the_plain_algorithm() {
    for n in [1, 5, 32, 33, 47, 70, 200] {
        // Whole numbers add exactly, so doubles give the exact star.
        let arc = |place: usize| match place * place % 1009 + place % 7 {
            cost @ 1..90 => -(cost as f64),
            _ => f64::NEG_INFINITY,
        };
        let mut plain: Vec<f64> = (0..n * n).map(arc).collect();
        let a = Matrix::from_fn(n, n, |i, j| MaxPlus::from_f64(plain[i * n + j]).unwrap());
        plain.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal = 0.0);
        for k in 0..n {
            for place in 0..n * n {
                let via = plain[place / n * n + k] + plain[k * n + place % n];
                plain[place] = plain[place].max(via);
            }
        }
        let star = maxtimes_solvers::star(&a).unwrap();
        assert!(star.entries().iter().map(MaxPlus::to_f64).eq(plain), "order {n}");
    }
}

/// The instructions are chosen once in a process, so this takes another.
#[test]
fn agrees_without_vector_instructions() {
    let mut rerun = Command::new(env::current_exe().unwrap());
    rerun.arg("blocks::agrees_with_the_plain_algorithm").env("MAXTIMES_SIMD", "off");
    let report = String::from_utf8(rerun.output().unwrap().stdout).unwrap();
    assert!(report.contains("ok. 1 passed"), "{report}");
}

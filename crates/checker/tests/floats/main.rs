//! Tests of `check` and `audit` through the library.

mod answers;
mod audits;
mod cases;
mod entries;
mod generators;
mod kernels;
mod shipped;
mod solver;
mod specs;
mod vectors;

use maxtimes_checker::check::{Answer, Options, check};
use maxtimes_core::{Matrix, Semifield};
use serde_json::Value;

/// λ = 2. The optimal vectors are (t, 1, 1/2, 1/2) for t from 1/6 to 1/3.
const WOOD: &str = "1, 1/3, 1/2, 1/3; 3, 1, 4, 1; 2, 1/4, 1, 2; 3, 1, 1/2, 1";

/// The JSON form of the report on an answer that is written as JSON.
#[track_caller]
fn judge_with<S: Semifield>(matrix: &str, answer: &str, options: &Options) -> Value {
    let matrix: Matrix<S> = matrix.parse().unwrap();
    let report = check(&matrix, &Answer::from_json(answer).unwrap(), options).unwrap();
    serde_json::to_value(report).unwrap()
}

#[track_caller]
fn judge<S: Semifield>(matrix: &str, answer: &str) -> Value {
    judge_with::<S>(matrix, answer, &Options::default())
}

//! The answers of `solve` and `verify`, as text and as JSON.

mod answer;
mod graph;
mod matrix;
mod record;
mod signed;
mod solving;
mod verification;

pub use answer::Answer;
pub use graph::SolvedGraph;
pub use matrix::{Solved, divergence, looks_like_arcs, looks_like_distances};
pub use solving::{Findings, GraphProblem, GraphTask};
pub use verification::{Verification, verify};

//! The answers of `solve`, as text and as JSON.

mod answer;
mod graph;
mod matrix;
mod record;
mod signed;

pub use answer::Answer;
pub use graph::{SolvedGraph, proved_cycle, timeless_cycle};
pub use matrix::{Solved, divergence, looks_like_distances};

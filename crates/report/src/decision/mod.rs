//! What a decision with several criteria says, in words and tables.

mod decided;
mod pareto;
mod subject;
mod unweighted;
mod vectors;
mod weighted;

pub use decided::{DecideError, Decided, Method};
pub use subject::Medium;

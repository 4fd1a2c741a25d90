//! The solvers against the paper's literal formulas, and against answers from elsewhere.

mod cases;
mod generate;
mod near_ties;
mod rating;
mod spectrum;
mod spread;

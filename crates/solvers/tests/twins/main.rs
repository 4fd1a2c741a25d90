//! The solvers against the paper's literal formulas, and against answers from elsewhere.

mod blocks;
mod cases;
mod criteria;
mod generate;
mod linear_programs;
mod near_ties;
mod operations;
mod pareto;
mod rating;
mod spectrum;
mod spread;

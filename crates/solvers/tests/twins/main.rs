//! The solvers against the paper's literal formulas, and against answers from elsewhere.

mod blocks;
mod cases;
mod classical;
mod criteria;
mod generate;
mod linear_programs;
mod near_ties;
mod operations;
mod pareto;
mod paths;
mod rating;
mod reals;
mod spectrum;
mod spread;
mod sturm;

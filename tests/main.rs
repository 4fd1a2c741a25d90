//! End-to-end tests of the real binary.

mod audit;
mod batch;
mod cases;
mod certificates;
mod check;
mod claims;
mod decide;
mod input;
mod rate;
mod solve;
mod support;

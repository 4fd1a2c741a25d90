//! End-to-end tests of the real binary.

mod audit;
mod batch;
mod cases;
mod certificates;
mod check;
mod claims;
mod classical;
mod decide;
mod determinism;
mod docs;
mod input;
mod rate;
mod solve;
mod specs;
mod stored;
mod support;

//! End-to-end tests: solve.

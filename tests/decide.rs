//! End-to-end tests: decide.

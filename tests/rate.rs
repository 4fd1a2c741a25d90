//! End-to-end tests: rate.

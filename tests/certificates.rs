//! End-to-end tests: certificates.

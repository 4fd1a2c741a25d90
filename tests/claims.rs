//! End-to-end tests: claims.

//! The compiled part of the Python package. It takes files' bytes and gives exact numbers, JSON and
//! text; `package/maxtimes/` turns Python's values into those and back.

#![cfg(feature = "extension")]

mod audit;
mod check;
mod claims;
mod decision;
mod document;
mod exact;
mod graph;
mod input;
mod rating;
mod refusal;
mod worker;

use pyo3::prelude::*;

/// Runs the command and gives its exit code.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| maxtimes::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        audit::audit,
        check::{check_rating, check_spec, verify},
        claims::{evaluate, reproduce},
        command,
        decision::decide,
        document::Document,
        exact::Exact,
        graph::solve,
        rating::rate,
    };

    #[pymodule_export]
    #[allow(non_upper_case_globals, reason = "Python's name for it")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}

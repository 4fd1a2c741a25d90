//! Specs: claims files that say what a program is given and what it must answer.
//!
//! [`Spec::check`] judges one reply, and [`Suite::run`](crate::audit::Suite::run) audits a program.
//!
//! ```
//! use maxtimes_checker::check::{self, ExactMatrix, Reply};
//! use maxtimes_checker::claims::{Options, spec::Spec};
//!
//! let source = "algebra max-plus; given A: matrix(n, n); answer B = A * A";
//! let spec = Spec::parse(source, &Options::default())?;
//! let a = ExactMatrix::MaxPlus("0.1, 0.2; -inf, 1".parse()?);
//! let reply = Reply::default().with_matrix("B", [[0.2, 1.2], [f64::NEG_INFINITY, 2.0]]);
//! assert!(spec.check(&[("A", a)], &reply, &check::Options::default())?.passed());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod conditions;
mod entry;
mod error;
mod judge;
pub(crate) mod kind;
mod ledger;
mod members;
mod mixups;
mod outline;
mod probes;
mod session;
mod shipped;
pub(crate) mod solutions;
mod values;

pub use entry::Spec;
pub use error::SpecError;
pub use shipped::{SHIPPED, shipped};

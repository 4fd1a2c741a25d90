//! Tests a floating-point program on seeded cases that expose common mistakes.
//!
//! A [`Suite`] draws the cases, and [`Suite::audit`] judges a [`Program`]'s answers as
//! [`check`](crate::check) does, then shrinks each kind of failure to a small matrix.
//! [`Suite::run`] does the same for any [`Subject`], in an algebra that is chosen at run time.
//!
//! ```
//! use maxtimes_checker::audit::{Case, Suite};
//! use maxtimes_checker::check::{Answer, Options};
//!
//! // Wrong: this looks only at cycles through three alternatives.
//! let mut triads = |case: &Case| {
//!     let (a, mut best) = (case.doubles(), 1.0_f64);
//!     for (i, row) in a.iter().enumerate() {
//!         for (j, k) in (0..a.len()).flat_map(|j| (0..row.len()).map(move |k| (j, k))) {
//!             best = best.max(row[j].cbrt() * a[j][k].cbrt() * a[k][i].cbrt());
//!         }
//!     }
//!     Ok(Answer::default().with_lambda(best))
//! };
//! let summary = Suite::default().with_cases(30).audit(&mut triads, &Options::default())?;
//! assert!(!summary.passed());
//! assert_eq!(summary.failures[0].matrix.shape(), (4, 4));
//! # Ok::<(), maxtimes_checker::audit::AuditError>(())
//! ```

mod draw;
mod engine;
mod error;
mod fault;
mod outcome;
mod question;
mod rating;
mod shrink;
mod specs;
mod subject;
mod suite;
mod tag;
mod typed;

pub use engine::Solver;
pub use error::AuditError;
pub use fault::{Fault, FaultKind};
pub use outcome::{Audit, Counterexample, Response, Tally};
pub use question::{Given, Question};
pub use subject::Subject;
pub use suite::Suite;
pub use tag::Tag;
pub use typed::{Case, Failure, Program, Summary, replay};

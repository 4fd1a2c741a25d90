//! Tests a floating-point program on seeded cases that expose common mistakes.
//!
//! A [`Suite`] draws the cases, and [`Suite::audit`] judges a [`Program`]'s answers as
//! [`check`](crate::check) does, then shrinks each kind of failure to a small matrix.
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

mod case;
mod draw;
mod families;
mod program;
mod run;
mod shrink;
mod suite;
mod summary;
mod tag;

pub use case::Case;
pub use program::{Fault, FaultKind, Program};
pub use run::replay;
pub use suite::Suite;
pub use summary::{Failure, Response, Summary, Tally};
pub use tag::Tag;

use crate::check::CheckError;
use maxtimes_core::LimitError;
use maxtimes_solvers::SolveError;

/// Why there is no verdict. A program that misbehaves is not an error: its [`Summary`] fails.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AuditError {
    /// The suite is empty.
    #[error("no case has the chosen tags and size and none of the skipped tags")]
    NoCases,
    /// The options or a matrix admit no check.
    #[error(transparent)]
    Check(#[from] CheckError),
}

impl AuditError {
    /// The limit that was passed, if that is the cause.
    pub fn limit(&self) -> Option<LimitError> {
        if let Self::Check(error) = self { error.limit() } else { None }
    }
}

impl From<SolveError> for AuditError {
    fn from(error: SolveError) -> Self {
        Self::Check(error.into())
    }
}

//! Judges a floating-point answer against the exact solution set.
//!
//! The optimal score vector is rarely unique, so a right answer need not resemble a reference
//! answer. [`check`] measures how far each part of an [`Answer`] is from being right, and compares
//! that with the tolerance in exact arithmetic.
//!
//! ```
//! use maxtimes_checker::check::{Answer, Options, check};
//! use maxtimes_core::Matrix;
//!
//! let a: Matrix = "1, 1/3, 1/2, 1/3; 3, 1, 4, 1; 2, 1/4, 1, 2; 3, 1, 1/2, 1".parse()?;
//! let answer = Answer::default().with_lambda(2.0000000000000004).with_scores([1.0, 4.0, 2.0, 2.0]);
//! let report = check(&a, &answer, &Options::default())?;
//! assert!(report.passed(), "{report}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
pub(crate) mod digits;
pub(crate) mod entries;
mod error;
pub(crate) mod exact;
mod fine;
pub(crate) mod gauge;
mod generators;
pub(crate) mod json;
pub(crate) mod magnitude;
mod mixup;
mod options;
pub(crate) mod rating;
pub(crate) mod reference;
mod reply;
pub(crate) mod report;
#[doc(hidden)]
pub mod tables;
mod vector;
pub(crate) mod words;

pub use answer::{Answer, Key};
pub use error::CheckError;
pub use exact::ExactMatrix;
pub use json::AnswerError;
pub use options::{Options, Precision};
pub use rating::{check, check_exact, check_graph, from_doubles};
pub use reply::Reply;
pub use report::{Finding, Report};

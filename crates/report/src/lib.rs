//! Results as people read them: text, a page, LaTeX and CSV. Nothing here prints or opens a file.
//!
//! ```
//! use maxtimes_core::ComparisonMatrix;
//!
//! let judgments = ComparisonMatrix::new("1, 3; 1/3, 1".parse()?)?.with_labels(["Oak", "Elm"])?;
//! let rating = maxtimes_solvers::rate(&judgments);
//! assert!(maxtimes_report::rating_text(&rating).contains("Oak comes first"));
//! assert!(maxtimes_report::rating_page(&rating, "Woods").contains("<h1>Woods</h1>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The wording of a report may change between releases. The hidden modules serve the command and
//! the Python package, and may change too.

mod claims_file;
mod documents;
mod escape;
mod fit;
mod names;
mod order;
mod rating;
mod table;

pub use documents::{rating_claims, rating_csv, rating_latex, rating_page, rating_text};

#[doc(hidden)]
pub mod audit;
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod csv;
#[doc(hidden)]
pub mod decision;
#[doc(hidden)]
pub mod each;
#[doc(hidden)]
pub mod html;
#[doc(hidden)]
pub mod json;
#[doc(hidden)]
pub mod latex;
#[doc(hidden)]
pub mod number;
#[doc(hidden)]
pub mod rated;
#[doc(hidden)]
pub mod rater;
#[doc(hidden)]
pub mod refusal;
#[doc(hidden)]
pub mod section;
#[doc(hidden)]
pub mod solution;
#[doc(hidden)]
pub mod terminal;
#[doc(hidden)]
pub mod verdicts;

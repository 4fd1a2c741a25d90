//! Rating alternatives that are compared under several criteria.
//!
//! | method | minimises | needs |
//! |---|---|---|
//! | [`weighted`] | the largest weighted error | comparisons of the criteria |
//! | [`max_ordering`] | the largest error | nothing more |
//! | [`lexicographic`] | each criterion's error in turn | the criteria in falling importance |
//! | [`pareto`] | both errors, giving every best compromise | exactly two criteria |
//!
//! The error of scores x under criterion k is x⁻A_k x. Every method keeps the bounds, if any.

mod decision;
mod front;
mod lexicographic;
mod max_ordering;
mod problem;
mod record;
mod stage;
mod standing;
mod weighted;

pub use decision::Decision;
pub use front::{Front, Vertex, pareto};
pub use lexicographic::lexicographic;
pub use max_ordering::max_ordering;
pub use problem::{Criteria, CriteriaError};
pub use stage::{Cause, Stage};
pub use standing::Standing;
pub use weighted::{Outcome, Weighted, weighted};

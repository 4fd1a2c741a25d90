//! Results as people read them.

pub(crate) mod audit;
pub(crate) mod check;
pub(crate) mod claims_file;
pub(crate) mod csv;
pub(crate) mod decision;
mod escape;
pub(crate) mod fit;
pub(crate) mod html;
pub(crate) mod latex;
pub(crate) mod names;
pub(crate) mod number;
mod order;
pub(crate) mod rating;
pub(crate) mod section;
pub(crate) mod solution;
pub(crate) mod table;
pub(crate) mod verdicts;

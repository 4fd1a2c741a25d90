//! Saaty's eigenvector and consistency ratio, and geometric means, with every digit proved.
//!
//! These need ordinary sums, so their values are no radicals. They are [`Real`]s: numbers that are
//! narrowed until a comparison or a rounding is settled.
//!
//! | item | gives |
//! |---|---|
//! | [`Classical`] | all the figures of one matrix |
//! | [`perron`](fn@perron) | the principal eigenvalue and eigenvector |
//! | [`geometric_means`], [`column_means`], [`shares`] | other scores with sum 1 |
//! | [`consistency_index`], [`consistency_ratio`], [`RandomIndex`] | Saaty's measures |
//! | [`combine`] | one matrix from those of a group |

mod bounds;
mod eigenpair;
mod expression;
mod figures;
mod group;
mod interval;
mod means;
mod narrowing;
mod newton;
mod perron;
mod precision;
mod random_index;
mod real;
mod separation;

pub use figures::{Classical, consistency_index, consistency_ratio};
pub use group::{Group, combine};
pub use means::{column_means, geometric_means, shares, worst_error};
pub use perron::{Perron, perron};
pub use random_index::{RandomIndex, RandomIndexError};
pub use real::Real;

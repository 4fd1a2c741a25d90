//! Exact tropical optimisation, and rating from pairwise comparisons.
//!
//! Lemmas and theorems are numbered as in N. Krivulin, *Methods of Tropical Optimization in Rating
//! Alternatives Based on Pairwise Comparisons*.
//!
//! | function | problem |
//! |---|---|
//! | [`rate`], [`rate_bounded`] | scores from comparisons (Theorems 4 to 6) |
//! | [`criteria`] | scores under several criteria |
//! | [`radius`](fn@radius), [`eigen`] | the spectral radius λ, and its eigenvectors |
//! | [`star`](fn@star), [`star_sum`] | the Kleene star |
//! | [`min_quadratic`] | minimise x⁻Ax (Lemma 1) |
//! | [`min_spread`], [`max_spread`] | minimise or maximise q⁻x(Ax)⁻p (Lemmas 2 and 3) |
//!
//! ```
//! use maxtimes_core::ComparisonMatrix;
//!
//! let judgments = ComparisonMatrix::new("1, 2, 2; 1/2, 1, 2; 1/2, 1/2, 1".parse()?)?;
//! let rating = maxtimes_solvers::rate(&judgments);
//! assert_eq!(rating.lambda().to_string(), "2^(1/3)");
//! assert_eq!(rating.least_scores()[1].to_string(), "1/2*2^(1/3)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Floats rule out what they provably can, and exact arithmetic decides the rest. Large matrices
//! use rayon's threads and the CPU's vector instructions; the environment variable
//! `MAXTIMES_SIMD=off` forbids the latter. Results do not depend on either.

pub mod criteria;

mod error;
mod estimates;
mod graph;
mod kernels;
mod quadratic;
mod radius;
mod rating;
mod spread;
mod star;
mod term;

pub use error::SolveError;
pub use quadratic::{Solution, eigen, min_quadratic};
pub use radius::*;
pub use rating::{Rating, rate, rate_bounded};
pub use spread::{Branch, MaxSpread, MinSpread, max_spread, min_spread};
pub use star::{star, star_sum};

#[doc(hidden)]
pub mod literal;

//! Exact tropical optimisation, and rating from pairwise comparisons.
//!
//! Lemmas and theorems are numbered as in N. Krivulin, *Methods of Tropical Optimization in Rating
//! Alternatives Based on Pairwise Comparisons*.
//!
//! | function | problem |
//! |---|---|
//! | [`rate`], [`rate_bounded`] | scores from comparisons (Theorems 4 to 6) |
//! | [`criteria`] | scores under several criteria |
//! | [`classical`] | Saaty's eigenvector and consistency ratio, and geometric means |
//! | [`radius`](fn@radius), [`eigen`] | the spectral radius λ, and its eigenvectors |
//! | [`eigenvalues`], [`eigenvectors`], [`cycle_times`] | the whole spectrum, and growth rates |
//! | [`graph_radius`], [`graph_ratio`], [`graph_cycle_times`], [`graph_eigen`] | the same on arcs, and cycle ratios |
//! | [`star`](fn@star), [`star_sum`], [`plus`](fn@plus) | the Kleene star and its relatives |
//! | [`left_residual`], [`right_residual`], [`meet`] | greatest solutions of inequalities |
//! | [`critical_nodes`], [`critical_classes`], [`cyclicity`] | the critical graph |
//! | [`transient`](fn@transient) | when the powers become periodic |
//! | [`permanent`](fn@permanent) | the best product over permutations |
//! | [`pareto`](fn@pareto) | the front of two errors |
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
//! `MAXTIMES_SIMD=off` forbids the latter, and `avx2` only AVX-512. Results do not depend on either.

pub mod classical;
pub mod criteria;

mod critical;
mod error;
mod estimates;
mod graph;
#[doc(hidden)]
pub mod instances;
mod kernels;
mod pareto;
mod permanent;
mod plus;
mod quadratic;
mod radius;
mod rating;
mod residual;
mod spectrum;
mod spread;
mod star;
mod term;
mod transient;

pub use critical::{critical_classes, critical_nodes, cyclicity};
pub use error::SolveError;
pub use pareto::pareto;
pub use permanent::{Permanent, permanent};
pub use plus::plus;
pub use quadratic::{Solution, eigen, min_quadratic};
#[doc(hidden)]
pub use radius::GraphProof;
pub use radius::{Radius, graph_radius, graph_ratio, radius};
#[doc(hidden)]
pub use rating::rate_owned;
pub use rating::{Rating, rate, rate_bounded};
pub use residual::{left_residual, meet, right_residual};
pub use spectrum::{cycle_times, eigenvalues, eigenvectors, graph_cycle_times, graph_eigen};
pub use spread::{Branch, MaxSpread, MinSpread, max_spread, min_spread};
#[doc(hidden)]
pub use star::Normalised;
pub use star::{star, star_sum};
pub use transient::transient;

#[doc(hidden)]
pub mod literal;

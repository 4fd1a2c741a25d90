//! Exact scalars, vectors, matrices and cones for tropical algebra.
//!
//! Two number types implement [`Semifield`]:
//!
//! | type | values | ⊕ | ⊗ | zero | one |
//! |---|---|---|---|---|---|
//! | [`Radical`] | 0 and every root of a positive rational | max | × | 0 | 1 |
//! | [`MaxPlus`] | -∞ and the rationals | max | + | -∞ | 0 |
//!
//! Min-plus is max-plus negated; [`Algebra`] converts at the edges.
//!
//! ```
//! use maxtimes_core::{Radical, Semifield};
//!
//! let root: Radical = "8^(1/6)".parse()?;
//! assert_eq!(root.to_string(), "2^(1/2)");
//! assert_eq!(root.times(&root), Radical::from(2));
//! assert_eq!(root.to_decimal(6), "1.414214");
//! # Ok::<(), maxtimes_core::NumberError>(())
//! ```
//!
//! Indices count from 0 in Rust, and from 1 in every message and stored form.
//!
//! The `gmp` feature hands large operands to GMP and adds conversions to and from `rug`'s
//! numbers. Results are the same with and without it.

mod algebra;
mod comparison;
mod cone;
mod dyadic;
mod engine;
mod fraction;
mod graph;
#[doc(hidden)]
pub mod interrupt;
mod limits;
mod logs;
mod matrix;
mod max_plus;
mod notation;
#[doc(hidden)]
pub mod parallel;
mod parse;
mod product;
mod radical;
mod rounding;
#[cfg(feature = "gmp")]
mod rug_conversions;
mod semifield;
#[doc(hidden)]
pub mod simd;
#[doc(hidden)]
pub mod sorting;
mod vector;

pub use algebra::{Algebra, UnknownAlgebra};
pub use comparison::{ComparisonError, ComparisonMatrix};
pub use cone::Cone;
#[doc(hidden)]
pub use graph::{ArcList, Column, Labels, Number, append_digits, check_graph_size};
pub use graph::{Graph, GraphError};
pub use limits::{Limit, LimitError, Limits};
#[doc(hidden)]
pub use logs::Logs;
pub use matrix::{Matrix, ShapeError};
pub use max_plus::MaxPlus;
pub use notation::Notation;
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use parse::NumberError;
pub use radical::Radical;
pub use semifield::Semifield;
pub use vector::Vector;

//! The verifiers of certificates. They solve nothing, and share only the arithmetic of
//! `maxtimes-core` with the solvers.
//!
//! A certificate is a JSON file with a problem, its result and a witness. [`verify`] checks that of
//! a rating, and [`verify_graph`] that of a graph's best cycle. `docs/certificates.md` in the
//! repository specifies both.
//!
//! ```
//! use maxtimes_certificate::{VerifyError, verify};
//! use maxtimes_core::Limits;
//!
//! let certificate = r#"{
//!     "format": "maxtimes/certificate/1",
//!     "labels": ["Oak", "Elm"], "matrix": [["1", "3"], ["1/3", "1"]],
//!     "result": {"format": "maxtimes/rating/1", "labels": ["Oak", "Elm"],
//!         "lambda": "1", "critical_cycle": ["Oak"], "unique": true,
//!         "least": {"contrast": "3", "scores": ["1", "1/3"]},
//!         "most": {"contrast": "3", "scores": ["1", "1/3"]},
//!         "ranges": [["1", "1"], ["1/3", "1/3"]]},
//!     "witness": {"predecessors": [1, 1], "successors": [[1, 1]]}}"#;
//! assert_eq!(verify(certificate.as_bytes(), &Limits::default())?.labels(), ["Oak", "Elm"]);
//!
//! let altered = certificate.replace("true", "false");
//! let error = verify(altered.as_bytes(), &Limits::default()).unwrap_err();
//! assert!(matches!(error, VerifyError::Rejected { .. }));
//! # Ok::<(), VerifyError>(())
//! ```

mod exact;
mod file;
mod graph;
mod json;
mod proof;
mod witness;

pub use graph::{GRAPH_FORMAT, VerifiedGraph, is_about_graph, verify_graph};

use maxtimes_core::{LimitError, Limits, Radical};

/// The value of the `format` key in the certificate of a rating.
pub const FORMAT: &str = "maxtimes/certificate/1";

/// Checks that every field of a certificate's `result` follows from its witness.
///
/// For n alternatives and r ≤ n trees in the witness, this takes O(r·n) exact products and O(r·n²)
/// comparisons, which logarithms settle unless the two sides are equal or nearly so.
///
/// # Errors
/// A file that is no certificate, a certificate that does not prove its result, or a passed limit.
pub fn verify(json: &[u8], limits: &Limits) -> Result<Verified, VerifyError> {
    proof::check(file::read(json, limits)?, limits)
}

/// What an accepted certificate is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verified {
    labels: Vec<String>,
    lambda: Radical,
    bounded: bool,
}

impl Verified {
    /// The names of the alternatives.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// The least error.
    pub fn lambda(&self) -> &Radical {
        &self.lambda
    }

    /// Whether the rating is under bounds.
    pub fn is_bounded(&self) -> bool {
        self.bounded
    }
}

/// Why a certificate was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// The file does not have the form of a certificate.
    #[error("{reason}")]
    #[non_exhaustive]
    Malformed {
        /// The place and the cause.
        reason: String,
    },
    /// The result is false, or the witness does not prove it.
    #[error("{reason}")]
    #[non_exhaustive]
    Rejected {
        /// The first check that failed, and where.
        reason: String,
    },
    /// A limit was passed. This says nothing about true or false.
    #[error("{place}: {cause}")]
    #[non_exhaustive]
    Limit {
        /// The part of the certificate that passed it.
        place: String,
        /// The limit.
        cause: LimitError,
    },
}

impl VerifyError {
    /// The limit that was passed, if that is the cause.
    pub fn limit(&self) -> Option<LimitError> {
        match self {
            Self::Limit { cause, .. } => Some(*cause),
            _ => None,
        }
    }
}

type Result<T, E = VerifyError> = std::result::Result<T, E>;

/// Rejects the certificate, with this formatted reason, unless the condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)*) => {{
        let holds: bool = $condition;
        if !holds {
            return Err($crate::VerifyError::Rejected { reason: format!($($reason)*) });
        }
    }};
}
use require;

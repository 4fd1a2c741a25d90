//! The certificate of a graph's best cycle mean or ratio.

mod file;
mod proof;

pub use file::GRAPH_FORMAT;

use crate::{Result, json};
use file::Stored;
use maxtimes_core::{Algebra, Limits, MaxPlus, Radical, Semifield};

/// Whether a file calls itself the certificate of a graph, of this version or another.
pub fn is_about_graph(json: &[u8]) -> bool {
    json::format_of(json).is_some_and(|format| format.starts_with("maxtimes/graph-certificate/"))
}

/// Checks that the `result` of a graph's certificate follows from its witness, in one pass over
/// the arcs.
///
/// # Errors
/// A file that is no such certificate, one that does not prove its result, or a passed limit.
///
/// ```
/// let certificate = r#"{
///     "format": "maxtimes/graph-certificate/1", "problem": "radius", "algebra": "max-plus",
///     "graph": {"nodes": 2, "from": [1, 2], "to": [2, 1], "weights": ["5", "7"]},
///     "result": {"value": "6", "critical_cycle": ["1", "2"]},
///     "witness": {"cycle": [1, 2], "levels": [0, 0], "potentials": ["0", "1"]}}"#;
/// let verified = maxtimes_certificate::verify_graph(certificate.as_bytes(), &Default::default())?;
/// assert_eq!(verified.value(), "6");
/// # Ok::<(), maxtimes_certificate::VerifyError>(())
/// ```
pub fn verify_graph(json: &[u8], limits: &Limits) -> Result<VerifiedGraph> {
    let stored = Stored::read(json)?;
    match stored.algebra()? {
        Algebra::MaxTimes => verify_in::<Radical>(stored, limits),
        _ => verify_in::<MaxPlus>(stored, limits),
    }
}

fn verify_in<S: Semifield>(stored: Stored, limits: &Limits) -> Result<VerifiedGraph> {
    let (is_ratio, certificate) = (stored.is_ratio()?, stored.certificate::<S>(limits)?);
    proof::check(&certificate, limits)?;
    Ok(VerifiedGraph {
        algebra: certificate.algebra,
        is_ratio,
        order: certificate.order,
        arc_count: certificate.tails.len(),
        value: certificate.algebra.text(&certificate.value),
    })
}

/// What an accepted certificate of a graph is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VerifiedGraph {
    algebra: Algebra,
    is_ratio: bool,
    order: usize,
    arc_count: usize,
    value: String,
}

impl VerifiedGraph {
    /// The algebra of the weights.
    pub fn algebra(&self) -> Algebra {
        self.algebra
    }

    /// Whether the value is the best ratio of a cycle, and not the best mean.
    pub fn is_ratio(&self) -> bool {
        self.is_ratio
    }

    /// The number of nodes.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The number of arcs.
    pub fn arc_count(&self) -> usize {
        self.arc_count
    }

    /// The exact text of the value, which [`Algebra::parse`] reads.
    pub fn value(&self) -> &str {
        &self.value
    }
}

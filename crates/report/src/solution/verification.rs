//! The verdict on a certificate of either kind.

use super::graph::proved_cycle;
use crate::{
    number,
    terminal::{BAD, GOOD, visible},
};
use maxtimes_certificate::{self as certificate, VerifyError};
use maxtimes_core::Limits;
use serde::Serialize;

/// Serialised, it is what `verify --json` prints.
#[derive(Clone, Debug, Serialize)]
pub struct Verification {
    format: &'static str,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip)]
    proved: String,
}

/// A rejection is a verdict, and no error.
pub fn verify(json: &[u8], limits: &Limits) -> Result<Verification, VerifyError> {
    let (verdict, reason, proved) = match proved(json, limits) {
        Ok(proved) => ("pass", None, proved),
        Err(VerifyError::Rejected { reason, .. }) => ("fail", Some(reason), String::new()),
        Err(error) => return Err(error),
    };
    Ok(Verification { format: "maxtimes/verification/1", verdict, reason, proved })
}

impl Verification {
    pub fn passed(&self) -> bool {
        self.reason.is_none()
    }

    /// With styles for a terminal.
    pub fn text(&self) -> String {
        match &self.reason {
            Some(reason) => format!("{BAD}Rejected.{BAD:#} {}\n", visible(reason)),
            None => format!(
                "{GOOD}Accepted.{GOOD:#} Every field of the result is proved: {}.\n",
                self.proved
            ),
        }
    }
}

/// What the certificate proves, in a few words.
fn proved(json: &[u8], limits: &Limits) -> Result<String, VerifyError> {
    if certificate::is_about_graph(json) {
        return certificate::verify_graph(json, limits).map(|graph| proved_cycle(&graph));
    }
    let rating = certificate::verify(json, limits)?;
    let (symbol, bounds) = if rating.is_bounded() { ("θ", " under bounds") } else { ("λ", "") };
    let alternatives = number::count(rating.labels().len(), "alternative");
    Ok(format!("{alternatives}{bounds}, {}", number::equation(symbol, rating.lambda())))
}

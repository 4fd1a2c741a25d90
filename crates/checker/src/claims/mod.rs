//! The claims language: a publication's calculation, typed much as it is printed and checked
//! exactly. The manual's page on claims is the reference.
//!
//! [`reproduce`] judges every claim of a file, and [`evaluate`] gives one expression's value.
//!
//! # Snapshots
//! An exact value has the same text on every machine, so it suits a snapshot test:
//!
//! ```
//! use maxtimes_checker::claims::{Options, evaluate};
//! use maxtimes_core::Radical;
//!
//! let source = "A = [1 2 1/2; 1/2 1 3; 2 1/3 1]; least_scores(A)";
//! let scores = evaluate::<Radical>(source, &Options::default())?;
//! insta::assert_json_snapshot!(scores.value(), @r#"
//! {
//!   "format": "maxtimes/value/1",
//!   "algebra": "max-times",
//!   "kind": "vector",
//!   "value": [
//!     "1/3*18^(1/3)",
//!     "1",
//!     "1/3*12^(1/3)"
//!   ]
//! }
//! "#);
//! # Ok::<(), maxtimes_checker::claims::ClaimsError>(())
//! ```

mod compare;
mod datum;
mod error;
mod evaluator;
mod report;
mod set;
mod syntax;
#[cfg(test)]
mod tests;
mod value;

pub use error::ClaimsError;
pub use report::{Discrepancy, Evaluation, Report, Verdict};
pub use value::Value;

use error::{Result, fault};
use evaluator::Evaluator;
use maxtimes_core::{Limit, Limits, MaxPlus, Radical, Semifield};
use std::{panic, path::PathBuf, thread};
use syntax::{Span, Statement};

/// The limits of an evaluation, and whether it may read files.
#[derive(Clone, Debug, Default)]
pub struct Options {
    limits: Limits,
    folder: Option<PathBuf>,
}

impl Options {
    /// Evaluates under these limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Lets the source read any file, with relative paths starting at `folder`. Without this,
    /// `read` is an error and no file is opened.
    #[must_use]
    pub fn with_folder(self, folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()), ..self }
    }
}

/// Judges every claim and erratum in the text of a claims file.
///
/// # Errors
/// The first error of syntax, name or shape, undefined operation or passed limit, or a text that
/// holds no claim. There is then no verdict at all. A false claim is not an error.
///
/// ```
/// use maxtimes_checker::claims::{Options, reproduce};
///
/// let source = r#"
///     A = [1 4; 1/2 1]
///     claim "radius": radius(A) ~ 1.414
///     claim "square": A^2 == [2 4; 1/2 1]
/// "#;
/// let report = reproduce(source, &Options::default())?;
/// let [radius, square] = report.verdicts() else { unreachable!() };
/// assert!(radius.passed() && !report.passed());
/// assert_eq!(square.discrepancy().unwrap().summary(), "entry [2, 2] is exactly 2, claimed 1");
/// # Ok::<(), maxtimes_checker::claims::ClaimsError>(())
/// ```
pub fn reproduce(source: &str, options: &Options) -> Result<Report, ClaimsError> {
    let judge = match declared_algebra(source) {
        Some(MaxPlus::NAME) => judge::<MaxPlus>,
        _ => judge::<Radical>,
    };
    run(source, options, judge)
}

/// The value of an expression or a condition, which may follow definitions, in the algebra `S`.
///
/// # Errors
/// As for [`reproduce`]; also a source that declares another algebra, holds a claim, or does not
/// end with an expression.
///
/// ```
/// use maxtimes_checker::claims::{Options, evaluate};
/// use maxtimes_core::MaxPlus;
///
/// let radius = evaluate::<MaxPlus>("radius([3 7; 2 4])", &Options::default())?;
/// assert_eq!(radius.value().to_string(), "9/2");
/// # Ok::<(), maxtimes_checker::claims::ClaimsError>(())
/// ```
pub fn evaluate<S: Semifield>(
    source: &str,
    options: &Options,
) -> Result<Evaluation<S>, ClaimsError> {
    run(source, options, last_value)
}

/// The [`Semifield::NAME`] in the source's opening `algebra` line, if it has a valid one.
pub fn declared_algebra(source: &str) -> Option<&'static str> {
    syntax::declared_algebra(source)
}

fn judge<S: Semifield>(source: &str, options: &Options) -> Result<Report> {
    let statements = syntax::parse(source, S::NAME, &options.limits)?;
    let mut evaluator = Evaluator::<S>::new(options);
    let mut verdicts = Vec::new();
    for statement in &statements {
        match statement {
            Statement::Definition(name, expression) => evaluator.define(name, expression)?,
            Statement::Claim(claim) => verdicts.push(Verdict {
                line: claim.line,
                title: claim.title.clone(),
                erratum: claim.erratum,
                discrepancy: evaluator.decide(&claim.condition, claim.erratum)?,
            }),
            Statement::Expression(expression) => {
                fault!(expression.span, "a line starts with `claim`, `erratum` or `NAME =`")
            }
        }
    }
    if verdicts.is_empty() {
        fault!(Span::end_of(source), "there is no claim to check; write `claim \"title\": a == b`");
    }
    Ok(Report { algebra: S::NAME, verdicts, notes: evaluator.into_notes() })
}

fn last_value<S: Semifield>(source: &str, options: &Options) -> Result<Evaluation<S>> {
    let statements = syntax::parse(source, S::NAME, &options.limits)?;
    let mut evaluator = Evaluator::<S>::new(options);
    for (index, statement) in statements.iter().enumerate() {
        match statement {
            Statement::Definition(name, expression) => evaluator.define(name, expression)?,
            Statement::Claim(claim) => {
                fault!(claim.condition.span, "claims are checked by `reproduce`")
            }
            Statement::Expression(expression) if index + 1 < statements.len() => {
                fault!(expression.span, "only definitions may come before the last expression")
            }
            Statement::Expression(expression) => {
                let (value, discrepancy) = evaluator.result(expression)?;
                return Ok(Evaluation { value, discrepancy, notes: evaluator.into_notes() });
            }
        }
    }
    fault!(Span::end_of(source), "expected an expression to evaluate")
}

/// Parsing and evaluation recurse once for each level of nesting, so they get a stack that suits
/// the limit on it, whatever the caller's own stack is.
fn run<T: Send>(
    source: &str,
    options: &Options,
    work: fn(&str, &Options) -> Result<T>,
) -> Result<T, ClaimsError> {
    const BASE_BYTES: usize = 8 << 20;
    const BYTES_PER_LEVEL: usize = 32 << 10;
    let source = source.replace("\r\n", "\n").replace('\r', "\n");
    let source = source.trim_start_matches('\u{feff}');
    let levels = options.limits.get(Limit::Nesting).min(syntax::nesting_bound(source));
    let stack = levels.saturating_mul(BYTES_PER_LEVEL).saturating_add(BASE_BYTES);
    let outcome = thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(stack);
        match builder.spawn_scoped(scope, || work(source, options)) {
            Ok(worker) => worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            Err(_) => fault!(Span::default(), "no memory for {levels} levels of nesting"),
        }
    });
    outcome.map_err(|fault| ClaimsError::new(*fault, source))
}

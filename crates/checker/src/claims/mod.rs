//! The claims language: a publication's calculation, typed much as it is printed and checked
//! exactly. The manual's page on the language is the reference.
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

pub mod spec;

mod budget;
mod compare;
mod datum;
mod enclosed;
mod error;
mod evaluator;
mod options;
mod reals;
mod report;
mod set;
mod span;
mod stack;
mod statements;
mod syntax;
mod text;
mod value;

pub use enclosed::Enclosed;
pub use error::ClaimsError;
pub use evaluator::functions::{Function, functions};
pub use options::Options;
pub use report::{AnyEvaluation, Discrepancy, Evaluation, Report, Verdict};
#[doc(hidden)]
pub use stack::vouch_for_stack;
pub use value::Value;

use maxtimes_core::{Algebra, MaxPlus, Radical, Semifield};
use statements::{judge, last_value};
use std::any::Any;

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
    let algebra = options.algebra_of(source);
    stack::run(source, options, |source| match algebra {
        Algebra::MaxTimes => judge::<Radical>(source, options, algebra),
        _ => judge::<MaxPlus>(source, options, algebra),
    })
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
    let evaluation: Box<dyn Any> = match evaluate_in(Algebra::of::<S>(), source, options)? {
        AnyEvaluation::MaxTimes(evaluation) => Box::new(evaluation),
        AnyEvaluation::MaxPlus(evaluation) | AnyEvaluation::MinPlus(evaluation) => {
            Box::new(evaluation)
        }
    };
    Ok(*evaluation.downcast().expect("the algebra is that of S"))
}

/// [`evaluate`] in the algebra that the options or the source name, or else in max-times.
///
/// # Errors
/// As for [`evaluate`].
///
/// ```
/// use maxtimes_checker::claims::{Options, evaluate_any};
/// use maxtimes_core::{Algebra, Matrix, MaxPlus, Notation};
///
/// let a: Matrix<MaxPlus> = "3, 7; 2, 4".parse()?;
/// let options = Options::default().with_algebra(Algebra::MaxPlus).with_matrix("A", a);
/// assert_eq!(evaluate_any("radius(A)", &options)?.text(Notation::Exact), "9/2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn evaluate_any(source: &str, options: &Options) -> Result<AnyEvaluation, ClaimsError> {
    evaluate_in(options.algebra_of(source), source, options)
}

/// Not generic, so that the evaluator is compiled here and not again in each crate that calls it.
fn evaluate_in(
    algebra: Algebra,
    source: &str,
    options: &Options,
) -> Result<AnyEvaluation, ClaimsError> {
    stack::run(source, options, |source| match algebra {
        Algebra::MaxTimes => last_value(source, options, algebra).map(AnyEvaluation::MaxTimes),
        Algebra::MinPlus => last_value(source, options, algebra).map(AnyEvaluation::MinPlus),
        _ => last_value(source, options, algebra).map(AnyEvaluation::MaxPlus),
    })
}

/// The [`Algebra::name`] in the source's opening `algebra` line, if it has a valid one.
pub fn declared_algebra(source: &str) -> Option<&'static str> {
    syntax::declared_algebra(source).map(Algebra::name)
}

//! Errors for unknown names, with what the typist may have meant.

use super::functions::{Function, functions};
use crate::claims::{
    error::{Fault, abridged},
    syntax::Span,
};

pub(super) fn undefined_name(name: &str, span: Span, defined: &[&str]) -> Box<Fault> {
    let advice = match name {
        "ε" | "eps" | "inf" => "; `ε` and `-inf` are the zero under `algebra max-plus`".to_owned(),
        "I" => "; the identity matrix is `eye(n)`".to_owned(),
        "T" => "; the transpose is `A'`".to_owned(),
        _ if functions().any(|function| function.name() == name) => {
            format!("; the function is called as `{name}(…)`")
        }
        _ => suggestion(name, defined),
    };
    Fault::new(span, format_args!("`{}` is not defined{advice}", abridged(name, 40)), None)
}

pub(super) fn unknown_function(name: &str, span: Span, defined: &[&str]) -> Box<Fault> {
    let advice = if defined.contains(&name) {
        "; a product is written with `*`, and an entry as `A[i, j]`".to_owned()
    } else {
        suggestion(name, &functions().map(Function::name).collect::<Vec<_>>())
    };
    Fault::new(span, format_args!("`{}` is not a function{advice}", abridged(name, 40)), None)
}

/// The end of a message that offers the nearest known name, if one is near.
fn suggestion(name: &str, known: &[&str]) -> String {
    const LONGEST: usize = 64;
    let distance = |other: &str| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
    let comparable = known.iter().filter(|other| name.len().max(other.len()) <= LONGEST);
    match comparable.map(|other| (distance(other), other)).min() {
        Some((distance, other)) if distance <= name.chars().count() / 3 => {
            format!("; did you mean `{other}`?")
        }
        _ => String::new(),
    }
}

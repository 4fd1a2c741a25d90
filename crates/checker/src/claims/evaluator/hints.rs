//! Errors for unknown names, with what the typist may have meant.

use super::functions::functions;
use crate::claims::{
    error::{SourceError, abridged},
    syntax::Span,
};

/// The names and the functions that are known at some place.
pub(super) struct Vocabulary<'a> {
    names: Vec<&'a str>,
    functions: Vec<&'a str>,
}

impl<'a> Vocabulary<'a> {
    pub(super) fn new(names: Vec<&'a str>, mut own_functions: Vec<&'a str>) -> Self {
        own_functions.extend(functions().map(|function| -> &str { function.name() }));
        Self { names, functions: own_functions }
    }

    pub(super) fn undefined_name(&self, name: &str, span: Span) -> Box<SourceError> {
        let advice = match name {
            "ε" | "eps" | "inf" | "Inf" => {
                "; the zero is `-inf` or `ε` under `algebra max-plus`, and `inf` under `algebra min-plus`"
                    .to_owned()
            }
            "I" => "; the identity matrix is `eye(n)`".to_owned(),
            "saaty" | "donegan" | "alonso" => "; a table of random indices is named in quotes".to_owned(),
            "e" => "; the unit is `1` in max-times, and `0` in max-plus and min-plus".to_owned(),
            "T" => "; the transpose is `A'`".to_owned(),
            _ if self.functions.contains(&name) => {
                format!("; the function is called as `{name}(…)`")
            }
            _ => match self.factors(name, MOST_FACTORS) {
                Some(product) => format!("; a product is written `{product}`"),
                None => suggestion(name, &self.names),
            },
        };
        SourceError::new(
            span,
            format_args!("`{}` is not defined{advice}", abridged(name, 40)),
            None,
        )
    }

    pub(super) fn unknown_function(&self, name: &str, span: Span) -> Box<SourceError> {
        let advice = if self.names.contains(&name) {
            "; a product is written with `*`, and an entry as `A[i, j]`".to_owned()
        } else if let Some(advice) = counterpart(name) {
            format!("; {advice}")
        } else {
            suggestion(name, &self.functions)
        };
        SourceError::new(
            span,
            format_args!("`{}` is not a function{advice}", abridged(name, 40)),
            None,
        )
    }

    /// `A * B`, if `text` is at most `count` known names run together as in print.
    fn factors(&self, text: &str, count: usize) -> Option<String> {
        if self.names.contains(&text) {
            return Some(text.to_owned());
        }
        let cuts = text.char_indices().skip(1).take(if count > 1 { LONGEST_FACTOR } else { 0 });
        let splits = cuts.map(|(cut, _)| text.split_at(cut));
        splits
            .filter(|(first, _)| self.names.contains(first))
            .find_map(|(first, rest)| Some(format!("{first} * {}", self.factors(rest, count - 1)?)))
    }
}

const MOST_FACTORS: usize = 4;
const LONGEST_FACTOR: usize = 8;

/// What stands for a function of other systems.
fn counterpart(name: &str) -> Option<&'static str> {
    Some(match name.to_lowercase().as_str() {
        "tr" => "the trace is `trace(A)`",
        "inv" | "inverse" => {
            "the conjugate transpose is `conj(A)` or `A⁻`, and `A \\ b` is the greatest x with Ax ≤ b"
        }
        "det" | "tdet" | "per" | "perm" | "maper" => "the tropical determinant is `permanent(A)`",
        "eig" | "eigen" | "rho" | "ρ" => "see `radius(A)`, `eigenvalues(A)` and `eigenvectors(A)`",
        "transpose" => "the transpose is `A'`",
        "size" | "length" => "the number of rows is `count(rows(A))`",
        _ => return None,
    })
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

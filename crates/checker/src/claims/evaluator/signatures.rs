//! The functions that exist, and the arguments that each takes.

use super::{Evaluator, suggestion};
use crate::claims::{
    error::{Result, abridged, fault},
    syntax::{Call, Span},
};
use maxtimes_core::Semifield;

/// Each function with the ways to call it; `…` allows any number of further arguments.
pub(in crate::claims) const FUNCTIONS: &[(&str, &[&str])] = &[
    ("argmax", &["x"]),
    ("argmax_spread", &["A", "A, p, q"]),
    ("argmin", &["x"]),
    ("argmin_spread", &["A", "A, p, q"]),
    ("choices", &["A"]),
    ("collinear", &["A", "x, …"]),
    ("columns", &["A"]),
    ("cones", &["S"]),
    ("conj", &["A"]),
    ("contrast", &["x"]),
    ("count", &["F"]),
    ("drop_below", &["A, T"]),
    ("eigenvectors", &["A"]),
    ("eye", &["n"]),
    ("generators", &["S"]),
    ("keep", &["A, i, j"]),
    ("least", RATING),
    ("least_contrast", RATING),
    ("least_scores", RATING),
    ("max", &["A, …"]),
    ("max_spread", &["A", "A, p, q"]),
    ("min", &["A, …"]),
    ("min_spread", &["A", "A, p, q"]),
    ("most", RATING),
    ("most_contrast", RATING),
    ("most_minimal", RATING),
    ("most_scores", RATING),
    ("normalize", &["A"]),
    ("ones", &["n", "m, n"]),
    ("optimal", RATING),
    ("plain", &["a"]),
    ("radius", RATING),
    ("ranges", RATING),
    ("read", &["\"file\""]),
    ("read_comparisons", &["\"file\""]),
    ("rows", &["A"]),
    ("span", &["A, …"]),
    ("sparsified", &["A", "A, p, q"]),
    ("sqrt", &["a"]),
    ("star", &["A"]),
    ("star_sum", &["A"]),
    ("sum", &["F"]),
    ("trace", &["A"]),
    ("union", &["S, …"]),
    ("zeros", &["n", "m, n"]),
];

const RATING: &[&str] = &["A", "A, C"];

pub(super) fn is_function(name: &str) -> bool {
    FUNCTIONS.iter().any(|(known, _)| *known == name)
}

impl<S: Semifield> Evaluator<'_, S> {
    /// Fails unless the function exists and takes this many arguments, which is at least one.
    pub(super) fn check_call(&self, call: &Call, span: Span) -> Result<()> {
        let Call { name, name_span, arguments } = call;
        let Some((_, forms)) = FUNCTIONS.iter().find(|(known, _)| known == name) else {
            let advice = if self.names.contains_key(name) {
                "; a product is written with `*`, and an entry as `A[i, j]`".to_owned()
            } else {
                suggestion(name, FUNCTIONS.iter().map(|(known, _)| *known))
            };
            fault!(*name_span, "`{}` is not a function{advice}", abridged(name, 40));
        };
        let fits = |form: &&str| {
            form.split(',').count() == arguments.len()
                || (form.ends_with('…') && !arguments.is_empty())
        };
        if !forms.iter().any(fits) {
            let forms: Vec<String> = forms.iter().map(|form| format!("`{name}({form})`")).collect();
            fault!(span, "expected {}", forms.join(" or "));
        }
        Ok(())
    }
}

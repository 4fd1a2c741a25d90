//! The table of functions. Arity errors, suggestions, `eval --help` and the tests of the manual
//! and of the literal twins all follow from it.

use super::{
    collections, files, matrices, numbers, ratings,
    row::{Row, condition, value},
    spectrum, spreads,
};
use maxtimes_core::Semifield;

const SIZES: &[&str] = &["n", "m, n"];
const RATING: &[&str] = &["A", "A, C"];
const SPREAD: &[&str] = &["A", "A, p, q"];

#[rustfmt::skip]
pub(super) fn table<S: Semifield>() -> &'static [Row<S>] {
    const { &[
        value("eye", &["n"], "the identity matrix", matrices::eye),
        value("ones", SIZES, "a column or matrix of ones", matrices::ones),
        value("zeros", SIZES, "a column or matrix of zeros", matrices::zeros),
        value("conj", &["A"], "the conjugate transpose", matrices::conj),
        value("trace", &["A"], "the ⊕ of the diagonal", matrices::trace),
        value("normalize", &["A"], "a vector, or each column, scaled to a ⊕ of one", matrices::normalize),
        value("keep", &["A, i, j"], "A with every other entry zero", matrices::keep),
        value("drop_below", &["A, T"], "A with zero for each entry below T", matrices::drop_below),
        condition("collinear", &["A", "x, …"], "whether all columns are multiples of one another", matrices::collinear),
        value("read", &["\"file\""], "the matrix in a file, as typed", files::read),
        value("read_comparisons", &["\"file\""], "the matrix as `rate` understands it", files::read_comparisons),

        value("sqrt", &["a"], "a^(1/2)", numbers::sqrt),
        value("max", &["A, …"], "the largest entry", numbers::max),
        value("min", &["A, …"], "the smallest entry", numbers::min),
        value("argmax", &["x"], "the places of the largest entry", numbers::argmax),
        value("argmin", &["x"], "the places of the smallest entry", numbers::argmin),
        value("contrast", &["x"], "the largest entry over the smallest", numbers::contrast),
        value("plain", &["a"], "a, computed with ordinary arithmetic", numbers::plain),

        value("star", &["A"], "the Kleene star", spectrum::star),
        value("star_sum", &["A"], "the finite sum I ⊕ A ⊕ … ⊕ Aⁿ⁻¹", spectrum::star_sum),
        value("eigenvectors", &["A"], "the set of principal eigenvectors", spectrum::eigenvectors),

        value("radius", RATING, "the spectral radius, or the least error under bounds", ratings::radius),
        value("optimal", RATING, "the set of minimisers of x⁻Ax", ratings::optimal),
        value("least", RATING, "the set of those that differentiate least", ratings::least),
        value("most", RATING, "the set of those that differentiate most", ratings::most),
        value("least_contrast", RATING, "the least contrast of a minimiser", ratings::least_contrast),
        value("most_contrast", RATING, "the greatest contrast of a minimiser", ratings::most_contrast),
        value("least_scores", RATING, "the least differentiating vector of `rate`", ratings::least_scores),
        value("most_scores", RATING, "the most differentiating vector of `rate`", ratings::most_scores),
        value("most_minimal", RATING, "the minimal most differentiating vectors", ratings::most_minimal),
        value("ranges", RATING, "each alternative's lowest and highest score", ratings::ranges),

        value("min_spread", SPREAD, "the minimum of q⁻x(Ax)⁻p", spreads::min_spread),
        value("argmin_spread", SPREAD, "the set of its minimisers", spreads::argmin_spread),
        value("sparsified", SPREAD, "the entries of A that bear on that minimum", spreads::sparsified),
        value("max_spread", SPREAD, "the maximum of q⁻x(Ax)⁻p", spreads::max_spread),
        value("argmax_spread", SPREAD, "the set of its maximisers", spreads::argmax_spread),

        value("span", &["A, …"], "the cone of the columns", collections::span),
        value("union", &["S, …"], "the union of sets", collections::union),
        value("cones", &["S"], "the family of a set's cones", collections::cones),
        value("generators", &["S"], "the family of their minimal generators", collections::generators),
        value("rows", &["A"], "the family of rows", collections::rows),
        value("columns", &["A"], "the family of columns", collections::columns),
        value("choices", &["A"], "the matrices that keep one entry in each row", collections::choices),
        value("count", &["F"], "the number of members", collections::count),
        value("sum", &["F"], "the ⊕ of the members", collections::sum),
    ] }
}

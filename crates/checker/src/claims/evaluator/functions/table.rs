//! The table of functions. Arity errors, suggestions, `eval --help` and the tests of the manual
//! and of the literal twins all follow from it.

use super::{
    classical, collections, files, matrices, numbers, ratings,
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
        value("meet", &["A, B"], "the greatest lower bound, entry by entry", matrices::meet),
        value("normalize", &["A"], "a vector, or each column, scaled to a ⊕ of one", matrices::normalize),
        value("keep", &["A, i, j"], "A with every other entry zero", matrices::keep),
        value("drop_below", &["A, T"], "A with zero for each entry below T", matrices::drop_below).jumping(),
        condition("collinear", &["A", "x, …"], "whether all columns are multiples of one another", matrices::collinear).jumping(),
        value("read", &["\"file\""], "the matrix in a file, as typed", files::read),
        value("read_comparisons", &["\"file\""], "the matrix as `rate` understands it", files::read_comparisons),

        value("sqrt", &["a"], "a^(1/2)", numbers::sqrt),
        value("max", &["A, …"], "the largest entry", numbers::max),
        value("min", &["A, …"], "the smallest entry", numbers::min),
        value("argmax", &["x"], "the places of the largest entry", numbers::argmax).jumping(),
        value("argmin", &["x"], "the places of the smallest entry", numbers::argmin).jumping(),
        value("contrast", &["x"], "the largest entry over the smallest", numbers::contrast),
        value("plain", &["a"], "a, computed with ordinary arithmetic", numbers::plain),

        value("star", &["A"], "the Kleene star", spectrum::star),
        value("star_sum", &["A"], "the finite sum I ⊕ A ⊕ … ⊕ Aⁿ⁻¹", spectrum::star_sum),
        value("plus", &["A"], "A ⊕ A² ⊕ …", spectrum::plus),
        value("eigenvalues", &["A"], "the family of all eigenvalues", spectrum::eigenvalues).jumping(),
        value("eigenvectors", &["A", "A, λ"], "the set of eigenvectors for the radius, or for λ", spectrum::eigenvectors).jumping(),
        value("cycle_times", &["A"], "the growth rates of x(k+1) = Ax(k)", spectrum::cycle_times),
        value("critical_nodes", &["A"], "the nodes on cycles of the best mean", spectrum::critical_nodes).jumping(),
        value("critical_classes", &["A"], "those nodes, grouped by component", spectrum::critical_classes).jumping(),
        value("cyclicity", &["A"], "the cyclicity of the critical graph", spectrum::cyclicity).jumping(),
        value("transient", &["A"], "the first power from which the powers are periodic", spectrum::transient).jumping(),
        value("permanent", &["A"], "the best product over permutations", spectrum::permanent),

        value("radius", RATING, "the spectral radius, or the least error under bounds", ratings::radius),
        value("optimal", RATING, "the set of minimisers of x⁻Ax", ratings::optimal),
        value("least", RATING, "the set of those that differentiate least", ratings::least),
        value("most", RATING, "the set of those that differentiate most", ratings::most).jumping(),
        value("least_contrast", RATING, "the least contrast of a minimiser", ratings::least_contrast),
        value("most_contrast", RATING, "the greatest contrast of a minimiser", ratings::most_contrast),
        value("least_scores", RATING, "the least differentiating vector of `rate`", ratings::least_scores),
        value("most_scores", RATING, "the most differentiating vector of `rate`", ratings::most_scores).jumping(),
        value("most_minimal", RATING, "the minimal most differentiating vectors", ratings::most_minimal).jumping(),
        value("ranges", RATING, "each alternative's lowest and highest score", ratings::ranges),
        value("pareto", &["A, B"], "the vertices of the front of x⁻Ax and x⁻Bx", ratings::pareto).jumping(),

        value("min_spread", SPREAD, "the minimum of q⁻x(Ax)⁻p", spreads::min_spread),
        value("argmin_spread", SPREAD, "the set of its minimisers", spreads::argmin_spread).jumping(),
        value("sparsified", SPREAD, "the entries of A that bear on that minimum", spreads::sparsified).jumping(),
        value("max_spread", SPREAD, "the maximum of q⁻x(Ax)⁻p", spreads::max_spread),
        value("argmax_spread", SPREAD, "the set of its maximisers", spreads::argmax_spread).jumping(),

        value("perron_root", &["A"], "the ordinary principal eigenvalue", classical::perron_root),
        value("perron_vector", &["A"], "its eigenvector, with a sum of 1", classical::perron_vector),
        value("geometric_means", &["A"], "the geometric means of the rows, with a sum of 1", classical::geometric_means),
        value("shares", &["x"], "a vector, or each column, scaled to an ordinary sum of 1", classical::shares),
        value("consistency_index", &["A"], "(perron_root(A) - n)/(n - 1)", classical::consistency_index),
        value("consistency_ratio", &["A", "A, r"], "that index over a random index", classical::consistency_ratio),

        value("span", &["A, …"], "the cone of the columns", collections::span),
        value("union", &["S, …"], "the union of sets", collections::union),
        value("cones", &["S"], "the family of a set's cones", collections::cones).jumping(),
        value("generators", &["S"], "the family of their minimal generators", collections::generators).jumping(),
        value("rows", &["A"], "the family of rows", collections::rows),
        value("columns", &["A"], "the family of columns", collections::columns),
        value("choices", &["A"], "the matrices that keep one entry in each row", collections::choices).jumping(),
        value("count", &["F"], "the number of members", collections::count).jumping(),
        value("sum", &["F"], "the ⊕ of the members", collections::sum),
    ] }
}

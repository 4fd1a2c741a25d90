//! What each call must give, by its definition. `None` stands for an error.

use super::{
    inputs::Inputs,
    ordinary::{self, doubles},
};
use maxtimes_core::{Algebra, BigRational, Cone, Matrix, Semifield, Vector};
use maxtimes_solvers::literal::{self, product};
use num_traits::Zero;
use std::collections::BTreeSet;

pub(super) enum Expected<S> {
    Matrix(Matrix<S>),
    Family(Vec<Self>),
    Cone(Cone<S>),
    /// A set by its test of membership, and vectors near which its members lie.
    Set {
        corners: Vec<Vector<S>>,
        is_member: Test<S>,
    },
    Truth(bool),
    /// A column, to the accuracy of doubles.
    Near(Vec<f64>),
}

type Test<S> = Box<dyn Fn(&Matrix<S>) -> bool>;

fn scalar<S: Semifield>(x: S) -> Expected<S> {
    Expected::Matrix(Matrix::from_fn(1, 1, |_, _| x.clone()))
}

fn whole<S: Semifield>(number: usize, algebra: Algebra) -> Expected<S> {
    scalar(algebra.signed(&S::from_rational(&BigRational::from_integer(number.into())).unwrap()))
}

fn family<S: Semifield>(members: impl IntoIterator<Item = Matrix<S>>) -> Expected<S> {
    Expected::Family(members.into_iter().map(Expected::Matrix).collect())
}

fn set<S: Semifield>(
    corners: &[Matrix<S>],
    is_member: impl Fn(&Matrix<S>) -> bool + 'static,
) -> Expected<S> {
    let corners = corners.iter().flat_map(Matrix::columns).collect();
    Expected::Set { corners, is_member: Box::new(is_member) }
}

fn filled<S: Semifield>(rows: usize, columns: usize, x: &S) -> Matrix<S> {
    Matrix::from_fn(rows, columns, |_, _| x.clone())
}

fn columns<S: Semifield>(a: &Matrix<S>) -> Vec<Matrix<S>> {
    a.columns().map(|x| Matrix::from(&x)).collect()
}

fn top<S: Semifield>(a: &Matrix<S>) -> S {
    a.entries().iter().max().unwrap().clone()
}

fn bottom<S: Semifield>(a: &Matrix<S>) -> S {
    a.entries().iter().min().unwrap().clone()
}

fn is_regular<S: Semifield>(x: &Matrix<S>) -> bool {
    !bottom(x).is_zero()
}

fn is_below<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>) -> bool {
    a.plus(b).unwrap() == *b
}

fn scaled_to_one<S: Semifield>(x: &Matrix<S>) -> Matrix<S> {
    x.scale(&top(x).conj())
}

fn contrast<S: Semifield>(x: &Matrix<S>) -> S {
    top(x).over(&bottom(x))
}

fn convergent_star<S: Semifield>(a: &Matrix<S>) -> Option<Matrix<S>> {
    (literal::radius(a).ok()? <= S::one()).then(|| literal::star(a).unwrap())
}

/// Whether x is the ⊕ of the greatest multiples of the columns that stay below it.
fn is_in_span<S: Semifield>(a: &Matrix<S>, x: &Matrix<S>) -> bool {
    let below = |g: &Matrix<S>| {
        let pairs = x.entries().iter().zip(g.entries()).filter(|(_, g)| !g.is_zero());
        g.scale(&pairs.map(|(x, g)| x.over(g)).min().unwrap_or_else(S::one))
    };
    columns(a).iter().map(below).reduce(|x, y| x.plus(&y).unwrap()).as_ref() == Some(x)
}

fn beside<S: Semifield>(a: &Matrix<S>, b: &Matrix<S>) -> Matrix<S> {
    Matrix::from_rows(a.rows().zip(b.rows()).map(|(a, b)| [a, b].concat()).collect()).unwrap()
}

pub(super) fn needs_ratios(call: &str) -> bool {
    ["read_comparisons", "perron", "geometric", "consistency"].iter().any(|it| call.starts_with(it))
}

/// Judgments from the upper triangle of A, with 1 for each zero.
fn comparisons<S: Semifield>(a: &Matrix<S>) -> Matrix<S> {
    let upper = |i, j| if i < j && !a[(i, j)].is_zero() { a[(i, j)].clone() } else { S::one() };
    let order = a.shape().0.min(a.shape().1);
    Matrix::from_fn(order, order, |i, j| upper(i, j).over(&upper(j, i)))
}

/// The text of the file that the call reads.
pub(super) fn file<S: Semifield>(call: &str, inputs: &Inputs<S>) -> String {
    let a = if needs_ratios(call) { comparisons(&inputs.a) } else { inputs.a.clone() };
    let cell = |i, j| match inputs.algebra.text(&a[(i, j)]) {
        _ if needs_ratios(call) && j < i => "?".to_owned(),
        text => text,
    };
    let line = |i| (0..a.shape().1).map(|j| cell(i, j)).collect::<Vec<_>>().join(",") + "\n";
    (0..a.shape().0).map(line).collect()
}

pub(super) fn literally<S: Semifield>(call: &str, inputs: &Inputs<S>) -> Option<Expected<S>> {
    use Expected::Matrix as matrix;
    let Inputs { algebra, a, b, p: x, scalar: number, .. } = inputs;
    let (m, n) = a.shape();
    let keeping = |kept: &dyn Fn(usize, usize) -> bool| {
        Matrix::from_fn(m, n, |i, j| if kept(i, j) { a[(i, j)].clone() } else { S::zero() })
    };
    let indices =
        |all: Vec<usize>| Expected::Family(all.iter().map(|i| whole(i + 1, *algebra)).collect());
    let places = |best: S| indices((0..m).filter(|&i| x[(i, 0)] == best).collect());
    let [largest, smallest]: [fn(&Matrix<S>) -> S; 2] =
        if *algebra == Algebra::MinPlus { [bottom, top] } else { [top, bottom] };
    let has_columns = m > 1 || n == 1;
    let mut cones = vec![Cone::span(a), Cone::span(x)];
    cones.dedup();
    if needs_ratios(call) && *algebra != Algebra::MaxTimes {
        return None;
    }
    Some(match call {
        "eye(n)" => matrix(Matrix::from_fn(3, 3, |i, j| if i == j { S::one() } else { S::zero() })),
        "ones(n)" => matrix(filled(3, 1, &S::one())),
        "ones(m, n)" => matrix(filled(2, 3, &S::one())),
        "zeros(n)" => matrix(filled(3, 1, &S::zero())),
        "zeros(m, n)" => matrix(filled(2, 3, &S::zero())),
        "conj(A)" => matrix(Matrix::from_fn(n, m, |i, j| S::one().over(&a[(j, i)]))),
        "trace(A)" => (m == n).then(|| scalar(top(&keeping(&|i, j| i == j))))?,
        "normalize(A)" if m == 1 => matrix(scaled_to_one(a)),
        "normalize(A)" => {
            matrix(columns(a).iter().map(scaled_to_one).reduce(|a, b| beside(&a, &b))?)
        }
        "keep(A, i, j)" => (m > 1).then(|| matrix(keeping(&|i, j| (i, j) == (1, 0))))?,
        "drop_below(A, T)" => matrix(keeping(&|i, j| a[(i, j)] >= b[(i, j)])),
        "collinear(A)" => collinear(a).filter(|_| has_columns)?,
        "collinear(x, B)" => collinear(&beside(x, b)).filter(|_| has_columns)?,
        "read(\"file\")" => matrix(a.clone()),
        "read_comparisons(\"file\")" => matrix(comparisons(a)),
        "sqrt(a)" => scalar(number.root(2)),
        "max(A, B)" => scalar(largest(&beside(a, b))),
        "min(A, B)" => scalar(smallest(&beside(a, b))),
        "argmax(x)" => places(largest(x)),
        "argmin(x)" => places(smallest(x)),
        "contrast(x)" => is_regular(x).then(|| scalar(contrast(x)))?,
        "plain(a)" => number.to_rational().map(|_| scalar(number.clone()))?,
        "star(A)" => matrix(convergent_star(a)?),
        "star_sum(A)" => matrix(literal::star(a).ok()?),
        "eigenvectors(A)" => eigenvectors(a, literal::radius(a).ok()?),
        "meet(A, B)" => {
            matrix(Matrix::from_fn(m, n, |i, j| a[(i, j)].clone().min(b[(i, j)].clone())))
        }
        "A \\ B" => matrix(literal::left_residual(a, b)?),
        "A \\ x" => matrix(literal::left_residual(a, x)?),
        "B / A" => matrix(literal::right_residual(b, a)?),
        "plus(A)" | "A⁺" => matrix(product(&convergent_star(a)?, a)),
        "eigenvalues(A)" => Expected::Family(eigenvalues(a)?.into_iter().map(scalar).collect()),
        "eigenvectors(A, λ)" => eigenvectors(a, eigenvalues(a)?.take(&inputs.corner())?),
        "cycle_times(A)" => {
            let paths = literal::star(a).ok()?;
            let reached = |i| keeping(&|from, _| !paths[(i, from)].is_zero());
            matrix(Matrix::from_fn(n, 1, |i, _| literal::radius(&reached(i)).unwrap()))
        }
        "critical_nodes(A)" => indices(literal::critical_nodes(a).ok()?),
        "critical_classes(A)" => {
            Expected::Family(literal::critical_classes(a).ok()?.into_iter().map(indices).collect())
        }
        "cyclicity(A)" => whole(literal::cyclicity(a).ok()?, *algebra),
        "transient(A)" => {
            is_regular(&literal::star(a).ok()?).then_some(())?;
            whole(literal::transient(a, 1000).unwrap().unwrap(), *algebra)
        }
        "permanent(A)" => scalar(literal::permanent(a).ok()?),
        "pareto(A, B)" => {
            let has_cycle = |a| literal::radius(a).is_ok_and(|radius: S| !radius.is_zero());
            let vertices =
                (has_cycle(a) && has_cycle(b)).then(|| literal::pareto(a, b).unwrap())?;
            matrix(
                Matrix::from_rows(vertices.into_iter().map(|(a, b)| vec![a, b]).collect()).unwrap(),
            )
        }
        "perron_root(A)" => Expected::Near(vec![ordinary::perron(&doubles(a)?)?.0]),
        "perron_vector(A)" => Expected::Near(ordinary::perron(&doubles(a)?)?.1),
        "geometric_means(A)" => Expected::Near(ordinary::geometric_means(&doubles(a)?)?),
        "consistency_index(A)" => Expected::Near(vec![ordinary::consistency_index(&doubles(a)?)?]),
        "consistency_ratio(A)" => {
            let index = ordinary::consistency_index(&doubles(a)?)?;
            let ratio = if index.abs() < 1e-12 {
                0.0
            } else {
                index / [0.58, 0.9].get(n.checked_sub(3)?)?
            };
            Expected::Near(vec![ratio])
        }
        "consistency_ratio(A, r)" => {
            Expected::Near(vec![ordinary::consistency_index(&doubles(a)?)? / 1.25])
        }
        "shares(x)" => {
            let written = x.entries().iter().map(|x| algebra.signed(x).to_rational());
            let written = written.collect::<Option<Vec<_>>>()?;
            let sum = Some(written.iter().sum::<BigRational>()).filter(|sum| !sum.is_zero())?;
            let share =
                |i: usize, _| algebra.signed(&S::from_rational(&(&written[i] / &sum)).unwrap());
            matrix(Matrix::from_fn(m, 1, share))
        }
        "span(A, B)" => has_columns.then(|| union(vec![beside(a, b)]))?,
        "union(S, span(columns(B)))" => union(vec![a.clone(), x.clone(), b.clone()]),
        "cones(S)" => Expected::Family(cones.into_iter().map(Expected::Cone).collect()),
        "generators(S)" => family([a, x][..cones.len()].iter().flat_map(|a| extreme_rays(a))),
        "rows(A)" => family(columns(&a.transpose()).iter().map(Matrix::transpose)),
        "columns(A)" => family(columns(a)),
        "choices(A)" => {
            let picks =
                (0..n.pow(m as u32)).map(|code| keeping(&|i, j| code / n.pow(i as u32) % n == j));
            a.is_row_regular().then(|| family(picks.filter(Matrix::is_row_regular)))?
        }
        "count(F)" => whole(3, *algebra),
        "sum(F)" => matrix(Matrix::from_fn(m, n, |i, j| a[(i, j)].clone().max(b[(i, j)].clone()))),
        _ => match call.split_once('(').unwrap() {
            (name, "A)") if is_spread(name) => {
                spread(name, a, filled(m, 1, &S::one()), filled(n, 1, &S::one()))?
            }
            (name, "A, p, q)") => spread(name, a, x.clone(), inputs.q.clone())?,
            (name, "A)") if RATINGS.contains(&name) => rating(name, a, &Matrix::zeros(m, m))?,
            (name, "A, C)") if RATINGS.contains(&name) => rating(name, a, &inputs.c)?,
            _ => panic!("{call} has no literal twin"),
        },
    })
}

fn collinear<S: Semifield>(a: &Matrix<S>) -> Option<Expected<S>> {
    let all = columns(a);
    let truth = all.iter().all(|x| is_in_span(&all[0], x));
    (all.len() > 1 && a.is_column_regular()).then_some(Expected::Truth(truth))
}

fn union<S: Semifield>(spans: Vec<Matrix<S>>) -> Expected<S> {
    set(&spans.clone(), move |x| spans.iter().any(|a| is_in_span(a, x)))
}

/// The columns that are left when each one that the others span has been dropped.
fn extreme_rays<S: Semifield>(a: &Matrix<S>) -> Vec<Matrix<S>> {
    let mut rays = columns(a);
    for k in (0..rays.len()).rev() {
        let ray = rays.remove(k);
        if !is_in_span(&rays.iter().fold(ray.scale(&S::zero()), |a, x| beside(&a, x)), &ray) {
            rays.insert(k, scaled_to_one(&ray));
        }
    }
    rays
}

/// The principal submatrices, padded with zeros.
fn parts<S: Semifield>(a: &Matrix<S>) -> impl Iterator<Item = Matrix<S>> {
    let n = a.shape().0;
    (0..1 << n).map(move |nodes: usize| {
        Matrix::from_fn(n, n, |i, j| {
            if nodes >> i & nodes >> j & 1 == 1 { a[(i, j)].clone() } else { S::zero() }
        })
    })
}

/// An eigenvector belongs to the radius of the submatrix on its support, so one of that
/// submatrix's star's columns shows the eigenvalue.
fn eigenvalues<S: Semifield>(a: &Matrix<S>) -> Option<BTreeSet<S>> {
    a.order().ok()?;
    let shown = |part: Matrix<S>| {
        let lambda = literal::radius(&part).unwrap();
        let star = literal::star(&part.scale(&lambda.conj())).unwrap();
        columns(&star).iter().any(|x| product(a, x) == x.scale(&lambda)).then_some(lambda)
    };
    Some(parts(a).filter_map(shown).collect())
}

fn eigenvectors<S: Semifield>(a: &Matrix<S>, lambda: S) -> Expected<S> {
    let (a, star) = (a.clone(), literal::star(&a.scale(&lambda.conj())).unwrap());
    set(&[star], move |x| !top(x).is_zero() && product(&a, x) == x.scale(&lambda))
}

const RATINGS: [&str; 10] = [
    "radius",
    "optimal",
    "least",
    "most",
    "least_contrast",
    "most_contrast",
    "least_scores",
    "most_scores",
    "most_minimal",
    "ranges",
];

/// The extreme values over all optimal vectors are taken at the columns of B, or at the ⊕ of those.
fn rating<S: Semifield>(name: &str, a: &Matrix<S>, bounds: &Matrix<S>) -> Option<Expected<S>> {
    let n = a.order().ok()?;
    let theta = literal::radius(&product(a, &convergent_star(bounds)?)).unwrap();
    if name == "radius" || theta.is_zero() {
        return (name == "radius").then(|| scalar(theta));
    }
    let star = literal::star(&a.scale(&theta.conj()).plus(bounds).unwrap()).unwrap();
    let rays: Vec<_> = columns(&star).iter().map(scaled_to_one).collect();
    let greatest = rays.iter().cloned().reduce(|x, y| x.plus(&y).unwrap())?;
    let (a, bounds) = (a.clone(), bounds.clone());
    let is_optimal = move |x: &Matrix<S>| {
        let error = top(&product(&x.conj(), &product(&a, x)));
        is_regular(x) && is_below(&product(&bounds, x), x) && error == theta
    };
    let (least, most) = (contrast(&greatest), rays.iter().map(contrast).max()?);
    let widest: Vec<_> = rays.iter().filter(|x| contrast(x) == most).collect();
    let is_minimal = |x: &&&Matrix<S>| widest.iter().all(|y| y == *x || !is_below(y, x));
    let mut minimal: Vec<_> = widest.iter().filter(is_minimal).map(|x| x.column(0)).collect();
    minimal.sort();
    minimal.dedup();
    let flattest = literal::star(&star.plus(&filled(n, n, &least.conj())).unwrap()).unwrap();
    Some(match name {
        "optimal" => set(&[star], is_optimal),
        "least" => set(&[star, flattest], move |x| is_optimal(x) && contrast(x) == least),
        _ if !is_regular(&star) => return None,
        "most" => set(&[star], move |x| is_optimal(x) && contrast(x) == most),
        "least_contrast" => scalar(least),
        "most_contrast" => scalar(most),
        "least_scores" => Expected::Matrix(greatest),
        "most_scores" => Expected::Matrix(minimal.last()?.into()),
        "most_minimal" => family(minimal.iter().map(Matrix::from)),
        _ => {
            let lowest = |i, _| rays.iter().map(|x| x[(i, 0)].clone()).min().unwrap();
            Expected::Matrix(beside(&Matrix::from_fn(n, 1, lowest), &greatest))
        }
    })
}

fn is_spread(name: &str) -> bool {
    name.ends_with("_spread") || name == "sparsified"
}

fn spread<S: Semifield>(
    name: &str,
    a: &Matrix<S>,
    p: Matrix<S>,
    q: Matrix<S>,
) -> Option<Expected<S>> {
    let (delta, spans) = if name.contains("max") {
        (is_regular(a) && is_regular(&p) && is_regular(&q)).then_some(())?;
        let (delta, maximisers) = literal::max_spread(a, &p, &q).unwrap();
        (delta, maximisers.into_iter().map(|(_, span)| span).collect())
    } else {
        (a.is_row_regular() && !top(&p).is_zero() && is_regular(&q)).then_some(())?;
        literal::min_spread(a, &p, &q).unwrap()
    };
    let a = a.clone();
    Some(match name {
        "min_spread" | "max_spread" => scalar(delta),
        "sparsified" => Expected::Matrix(Matrix::from_fn(a.shape().0, a.shape().1, |i, j| {
            let kept = a[(i, j)] >= p[(i, 0)].over(&delta.times(&q[(j, 0)]));
            if kept { a[(i, j)].clone() } else { S::zero() }
        })),
        "argmin_spread" | "argmax_spread" => set(&spans, move |x| {
            let factors = [product(&q.conj(), x), product(&product(&a, x).conj(), &p)];
            is_regular(x) && top(&factors[0]).times(&top(&factors[1])) == delta
        }),
        _ => panic!("{name} has no literal twin"),
    })
}

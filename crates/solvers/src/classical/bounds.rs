//! What any positive vector x proves about the Perron root λ and the Perron vector v.
//!
//! Let s_ij = a_ij·x_j/x_i, and let the row sums of S lie between l and u.
//!
//! **The root** lies between l and u as well (Collatz and Wielandt).
//!
//! **The vector.** z = v/x has Sz = λz. Let d_j = 1 - z_j/max z, or d_j = z_j/min z - 1; either is
//! nowhere negative and somewhere 0. Row i gives Σ s_ij·d_j ≤ (u - l) + u·d_i in both cases. So
//! along an arc, the larger of d and (u - l)/u grows by at most the factor 2u/s_ij. If every node
//! has a path to one hub on which these factors multiply to at most K, both d are at most
//! δ = K(u - l)/u at the hub. For δ ≤ 1/2, every z_j is then within a relative 2δ of the hub's.

use super::interval::Interval;
use maxtimes_core::{Matrix, Radical, Semifield, interrupt};

/// The non-zero entries of each row.
pub(super) struct Entries(Vec<Vec<Entry>>);

/// Dividing by a short denominator is cheaper than multiplying by a long quotient.
struct Entry {
    column: usize,
    numerator: Interval,
    denominator: Option<Interval>,
}

impl Entry {
    fn times(&self, x: &Interval, bits: i64) -> Interval {
        let product = x.times(&self.numerator, bits);
        self.denominator.as_ref().and_then(|it| product.over(it, bits)).unwrap_or(product)
    }
}

impl Entries {
    pub(super) fn of(a: &Matrix, bits: i64) -> Self {
        let entry = |(column, value): (usize, &Radical)| match value.to_rational() {
            Some(fraction) => {
                let (top, bottom) = fraction.into_raw();
                let denominator = (bottom.bits() > 1).then(|| Interval::point(bottom, 0));
                Entry { column, numerator: Interval::point(top, 0), denominator }
            }
            None => {
                Entry { column, numerator: Interval::of_radical(value, bits), denominator: None }
            }
        };
        let rows = a.rows().map(|row| {
            interrupt::checkpoint();
            row.iter().enumerate().filter(|(_, value)| !value.is_zero()).map(entry).collect()
        });
        Self(rows.collect())
    }
}

/// What one vector proves.
pub(super) struct Bounds {
    /// The row sums of S.
    pub(super) ratios: Vec<Interval>,
    pub(super) root: Interval,
    /// (u - l)/u is at most 2^-accuracy.
    pub(super) accuracy: i64,
    /// K is at most 2^loss.
    pub(super) loss: i64,
}

impl Bounds {
    /// For a matrix with no zero row, in which every node reaches the hub.
    pub(super) fn of(a: &Entries, hub: usize, x: &[Interval], bits: i64) -> Self {
        let (mut ratios, mut arcs_into) = (Vec::new(), vec![Vec::new(); x.len()]);
        for (i, row) in a.0.iter().enumerate() {
            interrupt::checkpoint();
            let mut sum = Interval::point(0, 0);
            for entry in row {
                let term = entry.times(&x[entry.column], bits);
                arcs_into[entry.column].push((i, x[i].ceiling() - term.floor()));
                sum = sum.plus(&term, bits);
            }
            ratios.push(sum.over(&x[i], bits).expect("x is positive"));
        }
        let root = ratios.iter().fold(ratios[0].clone(), |hull, ratio| hull.hull(ratio, bits));
        let loss = farthest(&arcs_into, hub, root.ceiling() + 1);
        Self { ratios, accuracy: root.accuracy().min(bits), root, loss }
    }

    /// v is within a relative 2 to the minus this of a multiple of x, if this is positive.
    pub(super) fn vector_accuracy(&self) -> i64 {
        self.accuracy - self.loss - 1
    }
}

/// The most that any node's cheapest path to the hub costs, with `toll` added to each arc.
fn farthest(arcs_into: &[Vec<(usize, i64)>], hub: usize, toll: i64) -> i64 {
    let (mut costs, mut open) =
        (vec![i64::MAX; arcs_into.len()], Vec::from_iter(0..arcs_into.len()));
    costs[hub] = 0;
    while let Some(place) = (0..open.len()).min_by_key(|&place| costs[open[place]]) {
        let j = open.swap_remove(place);
        for &(i, cost) in &arcs_into[j] {
            costs[i] = costs[i].min(costs[j] + cost + toll);
        }
    }
    costs.into_iter().fold(0, i64::max)
}

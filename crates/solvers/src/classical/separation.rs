//! How close to zero an expression can be without being zero.
//!
//! Every value here is algebraic. If x ≠ 0 has degree at most D and Weil height at most h, in bits,
//! then |x| ≥ 2^(-Dh), by Liouville's inequality. A fraction's height is the length of its longer
//! part. That of a product or quotient is at most the sum of the operands', that of a sum of k
//! terms at most log k more, and that of xʳ is |r| times that of x. D is at most the product of the
//! degrees of all the roots that were taken.
//!
//! Let H be the height of all entries of a matrix together. At every place, an eigenvalue is at
//! most n times the largest entry, so the Perron root has height at most H + log n. The vector is
//! a column of cofactors of λI - A over its sum, so its entries have at most n(H + 2 log(n + 1)),
//! and lie in the field of λ and the entries.

use super::{
    eigenpair::{Eigenpair, Facts},
    expression::{Kind, Node},
};
use maxtimes_core::{BigInt, BigRational, Matrix, Radical, Semifield};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use rustc_hash::FxHashMap;
use std::sync::{Arc, OnceLock};

/// With more independent radicals than this, no enclosure within reach would prove anything.
const MOST_IRRATIONALS: usize = 24;
const MOST_DEGREE: usize = 256;
const MOST_DENOMINATOR_BITS: u64 = 1 << 16;

/// Bounds, which are infinite where they would be of no use.
pub(super) struct Separation {
    pub(super) height: f64,
    degree: f64,
}

impl Separation {
    /// `is_rational` tries to prove that a Perron root is rational. It is asked only where the
    /// expression uses the vector, so it may itself use the separation of the root.
    pub(super) fn of(node: &Node, is_rational: &dyn Fn(&Arc<Eigenpair>) -> bool) -> Self {
        let mut tally = Tally { degree: 1.0, ..Tally::default() };
        let height = tally.height(node);
        let mut degree = tally.degree * tally.irrationals.degree();
        for (pair, uses_vector) in &tally.pairs {
            let known = &facts(pair).root_is_rational;
            if !(*uses_vector && *known.get_or_init(|| is_rational(pair))) {
                degree *= pair.matrix.shape().0 as f64;
            }
        }
        Self { height, degree }
    }

    /// Whether a value below 2 to this power in size must be zero.
    pub(super) fn rules_out(&self, ceiling: i64) -> bool {
        // The last factor covers the rounding of the bounds themselves.
        -(ceiling as f64) > self.degree * self.height * 1.001
    }
}

#[derive(Default)]
struct Tally {
    heights: FxHashMap<*const Node, f64>,
    irrationals: Irrationals,
    /// Each matrix once, and whether its vector is used.
    pairs: Vec<(Arc<Eigenpair>, bool)>,
    /// That of the fractional powers.
    degree: f64,
}

impl Tally {
    fn height(&mut self, node: &Node) -> f64 {
        if let Some(known) = self.heights.get(&std::ptr::from_ref(node)) {
            return *known;
        }
        let parts: Vec<f64> = node.operands.iter().map(|operand| self.height(operand)).collect();
        let total: f64 = parts.iter().sum();
        let height = match &node.kind {
            Kind::Exact { size, .. } => {
                self.irrationals.include(size);
                size.bits() as f64
            }
            Kind::Eigen(pair, entry) => self.height_of_pair(pair, entry.is_some()),
            Kind::Negation | Kind::Product | Kind::Quotient => total,
            Kind::Sum => total + (parts.len() as f64).log2(),
            Kind::Max => parts.into_iter().fold(0.0, f64::max),
            Kind::Power(exponent) => {
                self.degree *= exponent.denom().to_f64().unwrap_or(f64::INFINITY);
                total
            }
        };
        self.heights.insert(node, height);
        height
    }

    fn height_of_pair(&mut self, pair: &Arc<Eigenpair>, is_vector: bool) -> f64 {
        let facts = facts(pair);
        match self.pairs.iter_mut().find(|(known, _)| known.has_the_matrix_of(pair)) {
            Some((_, uses_vector)) => *uses_vector |= is_vector,
            None => {
                self.pairs.push((pair.clone(), is_vector));
                facts.irrationals.iter().for_each(|entry| self.irrationals.include(entry));
            }
        }
        let order = pair.matrix.shape().0 as f64;
        let spread = (order + 1.0).log2();
        if is_vector { order * (facts.height + 2.0 * spread) } else { facts.height + spread }
    }
}

/// Radicals that generate, over the rationals, all those seen; or else more than are of use.
#[derive(Default)]
struct Irrationals(Vec<Radical>);

impl Irrationals {
    fn include(&mut self, x: &Radical) {
        let is_like = |known: &Radical| is_rational(&x.over(known)) || is_rational(&x.times(known));
        if self.0.len() <= MOST_IRRATIONALS && !is_rational(x) && !self.0.iter().any(is_like) {
            self.0.push(x.clone());
        }
    }

    fn degree(&self) -> f64 {
        let own = |x: &Radical| {
            let powers = std::iter::successors(Some(x.clone()), |power| Some(power.times(x)));
            let rational = powers.take(MOST_DEGREE).position(|power| is_rational(&power));
            rational.map_or(f64::INFINITY, |place| (place + 1) as f64)
        };
        if self.0.len() > MOST_IRRATIONALS {
            f64::INFINITY
        } else {
            self.0.iter().map(own).product()
        }
    }
}

fn is_rational(x: &Radical) -> bool {
    x.to_rational().is_some()
}

fn facts(pair: &Eigenpair) -> &Facts {
    pair.facts.get_or_init(|| {
        let mut irrationals = Irrationals::default();
        pair.matrix.entries().iter().for_each(|entry| irrationals.include(entry));
        let is_cut = irrationals.0.len() > MOST_IRRATIONALS;
        let height = if is_cut { f64::INFINITY } else { joint_height(&pair.matrix) };
        Facts { height, irrationals: irrationals.0, root_is_rational: OnceLock::new() }
    })
}

/// The fractions count once, over their common denominator, and each other entry by itself.
fn joint_height(a: &Matrix) -> f64 {
    let (mut denominator, mut largest, mut others) = (BigInt::one(), 0, 0);
    for entry in a.entries() {
        let Some((top, bottom)) = entry.to_rational().map(BigRational::into_raw) else {
            others += entry.bits();
            continue;
        };
        largest = largest.max((top.bits() + 1).saturating_sub(bottom.bits()));
        denominator *= &bottom / (&denominator % &bottom).gcd(&bottom);
        if denominator.bits() > MOST_DENOMINATOR_BITS {
            return f64::INFINITY;
        }
    }
    (denominator.bits() + largest) as f64 + others as f64
}

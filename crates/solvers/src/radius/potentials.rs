//! The exact λ of a policy, and those of its potentials that are asked for.

use super::{
    policy::Policy,
    rows::{Exact, Rows},
};
use crate::{
    error::Result,
    kernels::Places,
    term::{Divisor, Term},
};
use maxtimes_core::{Limit, LimitError, Limits, MaxPlus, NumberError, Semifield};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// Numbers up to this length cost about as much as their node does anyway.
const SHORT_BITS: usize = 1024;
/// The longer ones may together take this many times the limit for one.
const LONG_NUMBERS: usize = 64;

pub(super) struct Potentials<'a, S> {
    exact: &'a Exact<'a, S>,
    limits: Limits,
    pub(super) radius: Divisor<S>,
    /// Empty until one is asked for.
    known: Vec<Option<Term<S>>>,
    /// λ^-t for the times t that have been met.
    discounts: FxHashMap<MaxPlus, S>,
    long_bits: usize,
    path: Vec<usize>,
}

impl<'a, S: Semifield> Potentials<'a, S> {
    pub(super) fn new(exact: &'a Exact<'a, S>, policy: &Policy, limits: &Limits) -> Result<Self> {
        let (cycle, weight) = (policy.cycle(), |i, place| exact.weight(i, place).into_owned());
        let weight = product(cycle, &weight, limits)?;
        let radius = if exact.time(policy.root(), cycle[0].1 as usize).is_some() {
            let time =
                |i, place| exact.time(i, place).map_or_else(MaxPlus::one, |t| t.into_owned());
            let time = product(cycle, &time, limits)?.to_rational().expect("times are finite");
            weight.pow(&time.recip(), limits).map_err(passed_limit)?
        } else {
            weight.root(cycle.len())
        };
        Ok(Self {
            exact,
            limits: *limits,
            radius: Divisor::new(radius),
            known: Vec::new(),
            discounts: FxHashMap::default(),
            long_bits: 0,
            path: Vec::new(),
        })
    }

    /// Works out what [`best_arcs`](Self::best_arcs) needs to know about one arc.
    #[inline]
    pub(super) fn prepare(
        &mut self,
        policy: &Policy,
        node: usize,
        place: usize,
        head: usize,
    ) -> Result<()> {
        self.prepare_time(node, place)?;
        if self.known.get(head).is_none_or(Option::is_none) {
            self.follow(policy, head)?;
        }
        Ok(())
    }

    #[inline]
    fn prepare_time(&mut self, node: usize, place: usize) -> Result<()> {
        let Some(time) = self.exact.time(node, place) else { return Ok(()) };
        if !self.discounts.contains_key(&*time) {
            let exponent = -time.to_rational().expect("times are finite");
            let discount =
                self.radius.value().pow(&exponent, &self.limits).map_err(passed_limit)?;
            self.spend(discount.bits())?;
            self.discounts.insert(time.into_owned(), discount);
        }
        Ok(())
    }

    /// Works out the potentials on the policy's path from a node.
    fn follow(&mut self, policy: &Policy, mut node: usize) -> Result<()> {
        if self.known.is_empty() {
            self.known.resize(policy.choices.len(), None);
            self.known[policy.root()] = Some(Term::one());
        }
        while self.known[node].is_none() {
            self.path.push(node);
            node = policy.choices[node].next();
        }
        while let Some(node) = self.path.pop() {
            let (place, next) = (policy.choices[node].place(), policy.choices[node].next());
            self.prepare_time(node, place)?;
            let potential = match self.exact.time(node, place) {
                Some(_) => self.reach(node, place, next),
                None => self.radius.arc(&self.exact.weight(node, place)).times(self.of(next)),
            };
            self.spend(potential.bits())?;
            self.known[node] = Some(potential);
        }
        Ok(())
    }

    /// Along a path of n arcs, products take n²/2 times the bits of a weight.
    fn spend(&mut self, bits: usize) -> Result<(), LimitError> {
        self.long_bits += if bits > SHORT_BITS { bits } else { 0 };
        self.limits.check(Limit::Bits, bits.max(self.long_bits / LONG_NUMBERS))
    }

    #[inline]
    fn of(&self, node: usize) -> &Term<S> {
        self.known[node].as_ref().expect("it was prepared")
    }

    /// a_ij·v_j/λ^t, but for the factor 1/λ that all arcs share if they have no times.
    #[inline]
    fn reach(&self, node: usize, place: usize, head: usize) -> Term<S> {
        let weight = self.exact.weight(node, place);
        match self.exact.time(node, place) {
            Some(time) => self.of(head).scaled(&weight.times(&self.discounts[&*time])),
            None => self.of(head).scaled(&weight),
        }
    }

    /// Those of some prepared arcs from a node that give the greatest a_ij·v_j/λ^t.
    pub(super) fn best_arcs(&self, rows: &Rows, node: usize, close: &[usize]) -> Places {
        let reach = |place: usize| self.reach(node, place, rows.head(node, place));
        let (mut best, mut places) = (reach(close[0]), Places::with_capacity(close.len()));
        places.push(close[0]);
        for &place in &close[1..] {
            let value = reach(place);
            match self.radius.compare(&value, &best) {
                Ordering::Less => continue,
                Ordering::Equal => {}
                Ordering::Greater => {
                    best = value;
                    places.clear();
                }
            }
            places.push(place);
        }
        places
    }

    /// The value of one potential.
    pub(super) fn value(&mut self, policy: &Policy, node: usize) -> Result<S> {
        self.follow(policy, node)?;
        let value = self.radius.evaluate(self.of(node));
        self.spend(value.bits())?;
        Ok(value)
    }

    /// λ, and every potential as a term in it.
    pub(super) fn into_all(mut self, policy: &Policy) -> Result<(Divisor<S>, Vec<Term<S>>)> {
        (0..policy.choices.len()).try_for_each(|node| self.follow(policy, node))?;
        let all = self.known.into_iter().map(|known| known.expect("every node was followed"));
        Ok((self.radius, all.collect()))
    }
}

/// Multiplies by halves, which keeps the factors of a long cycle balanced.
fn product<S: Semifield>(
    arcs: &[(u32, u32)],
    number: &impl Fn(usize, usize) -> S,
    limits: &Limits,
) -> Result<S, LimitError> {
    let product = if arcs.len() <= 8 {
        let numbers = arcs.iter().map(|&(node, place)| number(node as usize, place as usize));
        numbers.reduce(|product, factor| product.times(&factor)).unwrap_or_else(S::one)
    } else {
        let (front, back) = arcs.split_at(arcs.len() / 2);
        product(front, number, limits)?.times(&product(back, number, limits)?)
    };
    limits.check(Limit::Bits, product.bits()).map(|()| product)
}

/// A power of a non-zero number fails in no other way.
pub(super) fn passed_limit(error: NumberError) -> LimitError {
    match error {
        NumberError::Limit(limit) => limit,
        other => unreachable!("a power of a weight is {other}"),
    }
}

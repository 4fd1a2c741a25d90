//! Finds the magnitude of every value in a max-plus evaluation.
//!
//! Each operation is a piecewise linear function of its operands. So what a result is made of shows
//! when the operands are moved by a sliver of their own magnitudes: it moves by the same sliver of
//! the sum of its terms' magnitudes, unused entries move nothing, and a rival within rounding takes
//! over. A new function of the language therefore needs no rule here. The star has one because a
//! raised critical cycle would make it diverge, and sets because they have no entries to compare.
//! The product and the radius have one for speed.

use super::ledger::{Ledger, Origin, top};
use crate::{
    check::{
        Options,
        magnitude::{self, Measured, largest, moved},
    },
    claims::{
        datum::{Datum, Family},
        error::{Result, fault},
        evaluator::{Evaluator, Watcher, functions::jumps},
        syntax::{Expr, Kind, Link, Operator, Suffix},
    },
};
use maxtimes_core::{Matrix, MaxPlus, Semifield};
use maxtimes_solvers::{radius, star};
use std::{cell::RefCell, ptr, rc::Rc, vec};

type Probed = Datum<MaxPlus>;
type Leaf = Rc<Matrix<MaxPlus>>;
type Operand<'a> = (&'a Expr<'a>, Probed);

/// For the entry with this number, the share of its magnitude's sliver by which it moves.
type Pattern = fn(usize) -> f64;

const UP: Pattern = |_| 1.0;
const DOWN: Pattern = |_| -1.0;
/// Uneven patterns show the terms of a difference, which moving all alike could cancel.
const ALL: [Pattern; 4] = [UP, DOWN, |at| uneven(at, 0x9e37_79b9), |at| uneven(at, 0x85eb_ca6b)];

fn uneven(at: usize, factor: u32) -> f64 {
    let mixed = (at as u32 + 1).wrapping_mul(factor);
    f64::from((mixed ^ mixed >> 15).wrapping_mul(factor) >> 20) / 2048.0 - 1.0
}

/// A watcher that enters every value in the ledger. The sliver is the reach of rounding.
pub(super) fn watcher<'a>(ledger: Rc<Ledger>, options: Options) -> Watcher<'a, MaxPlus> {
    let reach = options.precision().reach();
    let probes =
        Probes { ledger, options, reach, frames: RefCell::default(), replay: RefCell::default() };
    Rc::new(move |evaluator, expression| probes.watch(evaluator, expression))
}

struct Probes<'a> {
    ledger: Rc<Ledger>,
    options: Options,
    reach: f64,
    /// For each expression under way, the operands that it has evaluated.
    frames: RefCell<Vec<Vec<Operand<'a>>>>,
    /// During a probe, the operands to hand out in their place.
    replay: RefCell<Option<vec::IntoIter<Operand<'a>>>>,
}

fn leaves(value: &Probed) -> Vec<Leaf> {
    match value {
        Datum::Matrix(matrix) => vec![matrix.clone()],
        Datum::Family(family) => match &**family {
            Family::Listed(members) => members.iter().flat_map(leaves).collect(),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}

impl<'a> Probes<'a> {
    fn watch(&self, evaluator: &mut Evaluator<'a, MaxPlus>, node: &'a Expr<'a>) -> Result<Probed> {
        if let Some(replay) = &mut *self.replay.borrow_mut() {
            return match replay.next() {
                Some((recorded, value)) if ptr::eq(recorded, node) => Ok(value),
                _ => fault!(node.span, "the probe took another course"),
            };
        }
        self.frames.borrow_mut().push(Vec::new());
        let value = evaluator.compute(node);
        let operands = self.frames.borrow_mut().pop().unwrap_or_default();
        let value = value?;
        self.measure(evaluator, node, &operands, &value);
        if let Some(frame) = self.frames.borrow_mut().last_mut() {
            frame.push((node, value.clone()));
        }
        Ok(value)
    }

    fn measured(&self, leaf: &Leaf) -> Rc<Measured> {
        self.ledger.find(leaf).unwrap_or_else(|| Rc::new(Measured::given(leaf)))
    }

    fn measure(
        &self,
        evaluator: &mut Evaluator<'a, MaxPlus>,
        node: &'a Expr<'a>,
        operands: &[Operand<'a>],
        value: &Probed,
    ) {
        let inputs: Vec<Leaf> = operands.iter().flat_map(|(_, operand)| leaves(operand)).collect();
        let name = match &node.kind {
            Kind::Call(call) => call.name,
            Kind::Suffixed(_, suffixes) if matches!(suffixes[..], [(Suffix::Plus, _)]) => "plus",
            Kind::Arithmetic(_, links)
                if matches!(
                    links[..],
                    [Link { sign: Operator::Times | Operator::CircledTimes, .. }]
                ) =>
            {
                "*"
            }
            _ => "",
        };
        let mut inherited = Origin::default();
        for (_, operand) in operands {
            if let Some(origin) = self.origins(operand) {
                inherited.floor = inherited.floor.max(origin.floor);
                inherited.sources.extend(origin.sources);
            }
        }
        self.enter_sets(value, &|| self.origin(name, &inputs, inherited.clone()));
        let results = leaves(value);
        if results.iter().all(|leaf| self.ledger.find(leaf).is_some()) {
            return;
        }
        let mut measured: Vec<Measured> =
            results.iter().map(|leaf| Measured::given(leaf)).collect();
        match (name, &inputs[..], &mut measured[..]) {
            ("star" | "plus", [a], [result]) => {
                *result = self.measured(a).of_paths(result.values.clone(), self.reach);
            }
            ("*", [a, b], [result]) if a.shape().1 == b.shape().0 => {
                *result = self.measured(a).of_product(
                    &self.measured(b),
                    result.values.clone(),
                    self.reach,
                );
            }
            ("radius", [a], [result]) => {
                result.sizes[0] = self.of_radius(a).map_or(0.0, |(_, size)| size)
            }
            (_, [], all) => {
                for result in all.iter_mut().filter(|result| result.values.len() > 1) {
                    result.sizes = inherited.sizes(&result.values, self.reach);
                }
            }
            // A count or an index is made of nothing but itself.
            (_, _, all)
                if jumps(name)
                    && name != "eigenvalues"
                    && all.iter().all(|it| it.values.len() == 1) => {}
            (_, _, all) => {
                let probed =
                    (!jumps(name)).then(|| self.probed(evaluator, node, operands, &results));
                match probed.flatten() {
                    Some(sizes) => {
                        all.iter_mut().zip(sizes).for_each(|(it, sizes)| it.sizes = sizes)
                    }
                    None => {
                        let floor = largest(inputs.iter().map(|input| top(&self.measured(input))));
                        all.iter_mut()
                            .flat_map(|it| &mut it.sizes)
                            .for_each(|size| *size = size.max(floor));
                    }
                }
            }
        }
        for (leaf, measured) in results.iter().zip(measured) {
            if self.ledger.find(leaf).is_none() {
                self.ledger.enter(leaf, measured);
            }
        }
    }

    /// The radius and its magnitude, if there is a cycle.
    fn of_radius(&self, a: &Leaf) -> Option<(MaxPlus, f64)> {
        let radius = radius(a).ok().filter(|radius| !radius.value().is_zero())?;
        Some((radius.value().clone(), self.measured(a).of_radius(a, &radius, &self.options)))
    }

    /// The origin of a set, or of all in a family.
    fn origins(&self, value: &Probed) -> Option<Origin> {
        match value {
            Datum::Set(set) => self.ledger.origin(set),
            Datum::Family(family) => match &**family {
                Family::Listed(members) => {
                    members.iter().filter_map(|it| self.origins(it)).reduce(|mut all, next| {
                        all.floor = all.floor.max(next.floor);
                        all.sources.extend(next.sources);
                        all
                    })
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn enter_sets(&self, value: &Probed, origin: &dyn Fn() -> Origin) {
        match value {
            Datum::Set(set) if self.ledger.origin(set).is_none() => {
                self.ledger.enter_set(set, origin())
            }
            Datum::Family(family) => {
                if let Family::Listed(members) = &**family {
                    members.iter().for_each(|member| self.enter_sets(member, origin));
                }
            }
            _ => {}
        }
    }

    /// A span or an image combines its operands' columns, and a solver's set those of (A - λ)*.
    fn origin(&self, name: &str, inputs: &[Leaf], mut origin: Origin) -> Origin {
        let mut rest = inputs;
        if matches!(name, "span" | "*" | "") {
            origin.sources.extend(inputs.iter().map(|input| self.measured(input)));
            rest = &[];
        } else if let [a, others @ ..] = inputs
            && let Some((lambda, size)) = self.of_radius(a)
            && let Ok(star) = star(&a.scale(&lambda.conj()))
        {
            let arcs = Measured::clone(&self.measured(a)).less(lambda.to_f64(), size);
            origin
                .sources
                .push(Rc::new(arcs.of_paths(magnitude::doubles(star.entries()), self.reach)));
            (origin.floor, rest) = (origin.floor.max(size), others);
        }
        origin.floor =
            origin.floor.max(largest(rest.iter().map(|input| top(&self.measured(input)))));
        origin
    }

    /// The magnitudes of the results; `None` if no probe keeps them defined.
    fn probed(
        &self,
        evaluator: &mut Evaluator<'a, MaxPlus>,
        node: &'a Expr<'a>,
        operands: &[Operand<'a>],
        results: &[Leaf],
    ) -> Option<Vec<Vec<f64>>> {
        let divides = |sign| matches!(sign, Operator::Over | Operator::Under);
        // A divisor moves the result the other way, so there the operands move one at a time.
        let (patterns, apart): (&[Pattern], _) = match &node.kind {
            Kind::Arithmetic(_, links) if links.iter().any(|link| divides(link.sign)) => {
                (&[UP, DOWN], true)
            }
            Kind::Call(_) => (&ALL, false),
            _ => (&[UP], false),
        };
        let zeros =
            || results.iter().map(|leaf| vec![0.0; leaf.entries().len()]).collect::<Vec<_>>();
        let (mut total, mut any) = (zeros(), false);
        for group in 0..if apart { operands.len() } else { 1 } {
            let mut most = zeros();
            for pattern in patterns {
                // A whole number may be an index or an exponent, which must then stay as it is.
                let probe = [false, true].into_iter().find_map(|spare_whole| {
                    let mut count = 0;
                    let nudged = operands.iter().enumerate().map(|(index, (node, value))| {
                        match !apart || index == group {
                            true => (*node, self.nudged(value, *pattern, spare_whole, &mut count)),
                            false => (*node, value.clone()),
                        }
                    });
                    *self.replay.borrow_mut() = Some(nudged.collect::<Vec<_>>().into_iter());
                    let again = evaluator.compute(node);
                    *self.replay.borrow_mut() = None;
                    let again = leaves(&again.ok()?);
                    again
                        .iter()
                        .map(|it| it.shape())
                        .eq(results.iter().map(|it| it.shape()))
                        .then_some(again)
                });
                for ((most, before), after) in
                    most.iter_mut().zip(results).zip(probe.iter().flatten())
                {
                    for ((most, before), after) in
                        most.iter_mut().zip(before.entries()).zip(after.entries())
                    {
                        *most =
                            (magnitude::size(after.over(before).to_f64()) / self.reach).max(*most);
                    }
                }
                any |= probe.is_some();
            }
            total
                .iter_mut()
                .flatten()
                .zip(most.iter().flatten())
                .for_each(|(sum, size)| *sum += size);
        }
        any.then_some(total)
    }

    fn nudged(
        &self,
        value: &Probed,
        pattern: Pattern,
        spare_whole: bool,
        count: &mut usize,
    ) -> Probed {
        let is_whole = |x: &MaxPlus| x.to_rational().is_some_and(|x| x.is_integer());
        match value {
            _ if spare_whole && value.as_scalar().is_some_and(is_whole) => value.clone(),
            Datum::Matrix(a) => {
                let (measured, (rows, columns)) = (self.measured(a), a.shape());
                Datum::from(Matrix::from_fn(rows, columns, |i, j| {
                    *count += 1;
                    moved(&a[(i, j)], self.reach * measured.size((i, j)) * pattern(*count))
                }))
            }
            Datum::Family(family) => match &**family {
                Family::Listed(members) => Datum::family(
                    members.iter().map(|it| self.nudged(it, pattern, spare_whole, count)),
                ),
                _ => value.clone(),
            },
            _ => value.clone(),
        }
    }
}

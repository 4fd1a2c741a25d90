//! The solvers on arcs, against every simple cycle and against the dense solvers.

use super::whole::literal_cycle_times;
use crate::generate::*;
use maxtimes_core::{
    Algebra, ArcList, BigRational, Graph, Limit, Limits, Matrix, MaxPlus, Number, Radical,
    Semifield,
};
use maxtimes_solvers::{
    SolveError, cycle_times, eigen, graph_cycle_times, graph_eigen, graph_radius, graph_ratio,
    min_quadratic, radius,
};
use proptest::{collection::vec, prelude::*, sample::select};
use std::ops::RangeInclusive;

/// From, to, weight and time, as a file has them.
type Arc = (usize, usize, &'static str, &'static str);

const DURATIONS: &[&str] = &["1", "1 2 3", "0 1 1 2 5", "0.5 1/3 2 0.25"];
const EXTREME_DURATIONS: &[&str] =
    &["1 1.00000000000000000001 2", "1e-40 1 1e40", "1e-400 0 1e400 3", "1e-9 1e9 1", "1 2 3"];
/// Short decimals, which are held in words: ties, gaps of one last digit, and tiny units.
const DECIMALS: &[&str] = &[
    "0 1 2",
    "0.1 0.2 0.3 -0.1",
    "10000000000000000 10000000000000001 -10000000000000000 0",
    "1.0000000000000001 1.0000000000000002 1",
    "1e-18 2e-18 3e-18",
];

fn arcs(
    orders: RangeInclusive<usize>,
    weights: &'static [&'static str],
    times: &'static [&'static str],
) -> impl Strategy<Value = (usize, Vec<Arc>)> {
    let words = |palette: &'static str| select(palette.split(' ').collect::<Vec<_>>());
    (orders, select(weights), select(times)).prop_flat_map(move |(n, weights, times)| {
        (Just(n), vec((0..n, 0..n, words(weights), words(times)), 0..=3 * n))
    })
}

fn graph<S: Semifield>(order: usize, arcs: &[Arc]) -> Graph<S> {
    let (mut list, limits) = (ArcList::with_capacity(0), Limits::default());
    for &(from, to, weight, time) in arcs {
        let weight = Number::parse(weight, Algebra::of::<S>(), &limits).unwrap();
        let time = Number::parse(time, Algebra::MaxPlus, &limits).unwrap();
        list.push(from as u32, to as u32, weight, Some(time));
    }
    list.into_graph(order)
}

/// Every simple cycle, from its least node.
fn cycles(arcs: &[Arc]) -> Vec<Vec<Arc>> {
    let (mut found, mut paths) = (Vec::new(), Vec::from_iter(arcs.iter().map(|&arc| vec![arc])));
    while let Some(path) = paths.pop() {
        let (start, end) = (path[0].0, path[path.len() - 1].1);
        if end == start {
            found.push(path);
        } else if end > start && path.iter().all(|arc| arc.0 != end) {
            let onward = arcs.iter().filter(|arc| arc.0 == end);
            paths.extend(onward.map(|&arc| [&path[..], &[arc]].concat()));
        }
    }
    found
}

fn agrees_with_every_cycle<S: Semifield>(order: usize, arcs: &[Arc], timed: bool) {
    let (limits, weight) = (Limits::default(), |arc: &Arc| arc.2.parse::<S>().unwrap());
    let time = |arc: &Arc| if timed { arc.3 } else { "1" }.parse::<MaxPlus>().unwrap();
    let total = |cycle: &[Arc]| cycle.iter().fold(MaxPlus::one(), |sum, arc| sum.times(&time(arc)));
    let present: Vec<Arc> = arcs.iter().copied().filter(|arc| !weight(arc).is_zero()).collect();
    let (cycles, graph) = (cycles(&present), graph::<S>(order, arcs));
    let nodes = |cycle: &[Arc]| cycle.iter().map(|arc| arc.0).collect::<Vec<_>>();
    let found =
        match if timed { graph_ratio(&graph, &limits) } else { graph_radius(&graph, &limits) } {
            Err(SolveError::TimelessCycle { cycle, .. }) => {
                return assert!(cycles.iter().any(|it| nodes(it) == cycle && total(it).is_one()));
            }
            other => other.unwrap(),
        };
    let ratio = |cycle: &[Arc]| {
        let product = cycle.iter().fold(S::one(), |product, arc| product.times(&weight(arc)));
        product.pow(&total(cycle).to_rational().unwrap().recip(), &limits).unwrap()
    };
    let best = cycles.iter().map(|cycle| ratio(cycle)).max().unwrap_or_else(S::zero);
    assert_eq!(*found.value(), best);
    let critical: Vec<_> = cycles.iter().filter(|cycle| ratio(cycle) == best).collect();
    let mut ends: Vec<_> = critical.iter().copied().flatten().map(|arc| (arc.0, arc.1)).collect();
    ends.sort();
    ends.dedup();
    assert_eq!(found.critical_arcs(), ends);
    assert!(best.is_zero() || critical.iter().any(|cycle| nodes(cycle) == found.critical_cycle()));
}

fn agrees_with_the_matrix<S: Semifield>(order: usize, arcs: &[Arc]) {
    let (graph, limits) = (graph::<S>(order, arcs), Limits::default());
    let a: Matrix<S> = graph.to_matrix(&limits).unwrap();
    let (found, vectors) = (graph_radius(&graph, &limits).unwrap(), graph_eigen(&graph, &limits));
    assert_eq!(found, radius(&a).unwrap());
    assert_eq!(vectors.unwrap(), eigen(&a).unwrap());
    let times = graph_cycle_times(&graph, &limits).unwrap();
    assert_eq!(times, if order < 8 { literal_cycle_times(&a) } else { cycle_times(&a).unwrap() });
    if let Ok(solution) = min_quadratic(&a) {
        let cycle = found.critical_cycle();
        assert_eq!(along(&a, cycle).root(cycle.len()), *solution.value());
        assert!(plain_star(&a.scale(&found.value().conj())).trace().unwrap().is_one());
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn means_and_ratios(
        a in arcs(1..=6, &TIMES[..7], DURATIONS),
        b in arcs(1..=7, PLUS, EXTREME_DURATIONS),
        c in arcs(1..=7, DECIMALS, DURATIONS),
        timed: bool,
    ) {
        agrees_with_every_cycle::<Radical>(a.0, &a.1, timed);
        agrees_with_every_cycle::<MaxPlus>(b.0, &b.1, timed);
        agrees_with_every_cycle::<MaxPlus>(c.0, &c.1, timed);
    }

    #[test]
    fn small_graphs(a in arcs(1..=6, TIMES, &["1"]), b in arcs(1..=7, PLUS, &["1"])) {
        agrees_with_the_matrix::<Radical>(a.0, &a.1);
        agrees_with_the_matrix::<MaxPlus>(b.0, &b.1);
    }
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn larger_graphs(a in arcs(20..=45, TIMES, &["1"]), b in arcs(20..=45, DECIMALS, &["1"])) {
        agrees_with_the_matrix::<Radical>(a.0, &a.1);
        agrees_with_the_matrix::<MaxPlus>(b.0, &b.1);
    }
}

#[test]
fn a_long_path_needs_no_stack() {
    let (n, limits) = (200_000, Limits::default());
    let path = || (1..n).map(|i| (i - 1, i, MaxPlus::from(i as i64 % 2)));
    let with = |last| Graph::from_arcs(n, path().chain([last])).unwrap();
    let ring = graph_radius(&with((n - 1, 0, 0.into())), &limits).unwrap();
    assert_eq!((ring.value().to_string().as_str(), ring.critical_cycle().len()), ("1/2", n));
    let lasso = with((n - 1, n - 1, 1.into()));
    assert!(graph_cycle_times(&lasso, &limits).unwrap().iter().all(|rate| *rate == 1.into()));
    let vectors = graph_eigen(&lasso, &limits).unwrap();
    assert_eq!(vectors.cone().generators()[0][0], MaxPlus::from(1 - n as i64 / 2));
}

#[test]
fn growing_products_and_many_generators_meet_a_limit() {
    let path = (1..3000).map(|i| (i - 1, i, Radical::from(1_000_003)));
    let lasso = Graph::from_arcs(3000, path.chain([(2999, 2999, Radical::one())])).unwrap();
    let limit = |found: Result<_, SolveError>| found.unwrap_err().limit().unwrap().limit;
    assert_eq!(
        limit(graph_eigen(&lasso, &Limits::default().with(Limit::Bits, 1 << 17))),
        Limit::Bits
    );
    let loops = Graph::from_arcs(100, (0..100).map(|i| (i, i, Radical::one()))).unwrap();
    assert_eq!(limit(graph_eigen(&loops, &Limits::default().with(Limit::Arcs, 9999))), Limit::Arcs);
}

#[test]
fn a_vast_time_needs_no_vast_power() {
    let slow = [(0, 1, 2, 1), (1, 0, 2, 1 << 40), (1, 1, 2, 1 << 40), (1, 1, 2, 1 << 40)];
    let exact =
        |(i, j, w, t): (_, _, u64, i64)| (i, j, w.into(), BigRational::from_integer(t.into()));
    let slow: Graph = Graph::from_timed_arcs(2, slow.map(exact)).unwrap();
    let ratio = graph_ratio(&slow, &Limits::default()).unwrap();
    assert_eq!(ratio.critical_cycle(), [0, 1]);
}

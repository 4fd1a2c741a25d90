//! The certificate of a graph's best cycle mean or ratio.

use maxtimes_core::{Algebra, Graph, Labels, Limits, Notation, Semifield};
use maxtimes_solvers::{GraphProof, Radius, SolveError};
use serde::{Serialize, Serializer};

/// A graph with its best cycle and a witness. Serialised as JSON, it is a certificate file.
#[derive(Clone, Debug)]
pub struct GraphCertificate<'a, S> {
    graph: &'a Graph<S>,
    is_ratio: bool,
    notation: Notation,
    proof: GraphProof<S>,
}

/// Solves [`graph_radius`](maxtimes_solvers::graph_radius), and keeps the proof.
///
/// # Errors
/// Those of the solver, which here also finds a potential for every node.
///
/// ```
/// use maxtimes_core::{Graph, Limits, MaxPlus};
///
/// let graph = Graph::from_arcs(2, [(0, 1, MaxPlus::from(5)), (1, 0, MaxPlus::from(7))])?;
/// let certificate = maxtimes_checker::certify::certify_radius(&graph, &Limits::default())?;
/// let file = serde_json::to_vec(&certificate)?;
/// assert_eq!(maxtimes_certificate::verify_graph(&file, &Limits::default())?.value(), "6");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_radius<'a, S: Semifield>(
    graph: &'a Graph<S>,
    limits: &Limits,
) -> Result<GraphCertificate<'a, S>, SolveError> {
    let proof = GraphProof::find(graph, false, limits)?;
    Ok(GraphCertificate { graph, is_ratio: false, notation: Notation::Exact, proof })
}

/// The same for [`graph_ratio`](maxtimes_solvers::graph_ratio).
///
/// # Errors
/// Those of the solver.
pub fn certify_ratio<'a, S: Semifield>(
    graph: &'a Graph<S>,
    limits: &Limits,
) -> Result<GraphCertificate<'a, S>, SolveError> {
    let proof = GraphProof::find(graph, true, limits)?;
    Ok(GraphCertificate { graph, is_ratio: true, notation: Notation::Exact, proof })
}

impl<S: Semifield> GraphCertificate<'_, S> {
    /// The same certificate written in `algebra`; for min-plus, whose numbers are held negated.
    #[must_use]
    pub fn in_algebra(self, algebra: Algebra) -> Self {
        Self { notation: self.notation.in_algebra(algebra), ..self }
    }

    /// What it proves.
    pub fn into_result(self) -> Radius<S> {
        self.proof.radius
    }
}

#[derive(Serialize)]
struct File<G, R, W> {
    format: &'static str,
    problem: &'static str,
    algebra: &'static str,
    graph: G,
    result: R,
    witness: W,
}

#[derive(Serialize)]
struct Arcs<L, F, T, W, D> {
    nodes: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    labels: Option<L>,
    from: F,
    to: T,
    weights: W,
    #[serde(skip_serializing_if = "Option::is_none")]
    times: Option<D>,
}

#[derive(Serialize)]
struct GraphResult<V, C> {
    value: V,
    critical_cycle: C,
}

#[derive(Serialize)]
struct GraphWitness<'a, C, P> {
    cycle: C,
    levels: &'a [u32],
    potentials: P,
}

/// Indices as the file has them.
struct FromOne<I>(I);

impl<I: Iterator<Item = usize> + Clone> Serialize for FromOne<I> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self.0.clone().map(|index| index + 1))
    }
}

impl<S: Semifield> Serialize for GraphCertificate<'_, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let Self { graph, is_ratio, notation, ref proof } = *self;
        let (algebra, labels, nodes) = (notation.algebra::<S>(), graph.labels(), 0..graph.order());
        let file = File {
            format: maxtimes_certificate::GRAPH_FORMAT,
            problem: if is_ratio { "ratio" } else { "radius" },
            algebra: algebra.name(),
            graph: Arcs {
                nodes: graph.order(),
                labels: (*labels != Labels::From(1)).then(|| labels.of(nodes.clone())),
                from: FromOne(nodes.flat_map(|node| graph.leaving(node).map(move |_| node))),
                to: FromOne((0..graph.arc_count()).map(|arc| graph.head(arc))),
                weights: graph.weights().texts(algebra),
                times: graph.times().filter(|_| is_ratio).map(|all| all.texts(Algebra::MaxPlus)),
            },
            result: GraphResult {
                value: notation.scalar(proof.radius.value()),
                critical_cycle: labels.of(proof.radius.critical_cycle().iter().copied()),
            },
            witness: GraphWitness {
                cycle: FromOne(proof.cycle.iter().copied()),
                levels: &proof.levels,
                potentials: proof.potentials.texts(algebra),
            },
        };
        file.serialize(serializer)
    }
}

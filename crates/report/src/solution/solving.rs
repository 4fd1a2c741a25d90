//! From a graph, or the bytes of a file, to the answer about it.

use super::{
    answer::Answer,
    graph::{SolvedGraph, timeless_cycle},
};
use crate::{json::write_json, refusal::Refusal};
use maxtimes_checker::certify::{certify_radius, certify_ratio};
use maxtimes_core::{Algebra, Graph, Limit, Limits, Matrix, MaxPlus, Notation, Radical, Semifield};
use maxtimes_formats::{self as formats, Message, Options, Reading};
use maxtimes_solvers::{self as solvers, SolveError};

/// What can be found from the arcs alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GraphProblem {
    Radius,
    Ratio,
    CycleTimes,
    Eigen,
}

/// A problem, and how to solve it.
#[derive(Clone, Copy, Debug)]
pub struct GraphTask {
    pub problem: GraphProblem,
    pub algebra: Algebra,
    /// Whether a radius or a ratio gets a certificate.
    pub certify: bool,
    pub limits: Limits,
}

/// A [`SolvedGraph`] of either scalar.
pub trait Findings: Send + Sync {
    /// With styles for a terminal.
    fn text(&self) -> String;
    /// One line.
    fn json(&self, notation: Notation) -> Vec<u8>;
    /// The file, if one was asked for.
    fn certificate(&self) -> Option<&[u8]>;
}

impl<S: Semifield> Findings for SolvedGraph<S> {
    fn text(&self) -> String {
        self.text()
    }

    fn json(&self, notation: Notation) -> Vec<u8> {
        json_line(&self.record(notation))
    }

    fn certificate(&self) -> Option<&[u8]> {
        self.certificate.as_deref()
    }
}

fn json_line(value: &impl serde::Serialize) -> Vec<u8> {
    let mut line = Vec::new();
    write_json(&mut line, value).expect("writing to memory cannot fail");
    line
}

impl GraphTask {
    pub fn solve<S: Semifield>(&self, graph: Graph<S>) -> Result<SolvedGraph<S>, Refusal> {
        let (answer, certificate) = self.answer(&graph).map_err(|error| match &error {
            SolveError::TimelessCycle { cycle, .. } => {
                Refusal::new(timeless_cycle(graph.labels(), cycle), None)
            }
            SolveError::Limit(limit) if limit.limit == Limit::Arcs => Refusal::new(
                format_args!("the eigenvectors, whose entries count as arcs: {limit}"),
                Some(*limit),
            ),
            _ => Refusal::new(&error, error.limit()),
        })?;
        let too_long = |error| Refusal::new(format_args!("the result: {error}"), Some(error));
        answer.check_bits(&self.limits).map_err(too_long)?;
        Ok(SolvedGraph { answer, algebra: self.algebra, graph, certificate })
    }

    fn answer<S: Semifield>(
        &self,
        graph: &Graph<S>,
    ) -> Result<(Answer<S>, Option<Vec<u8>>), SolveError> {
        let (limits, is_ratio) = (&self.limits, self.problem == GraphProblem::Ratio);
        let best_cycle = if is_ratio { Answer::Ratio } else { Answer::Radius };
        let answer = match self.problem {
            GraphProblem::CycleTimes => {
                Answer::CycleTimes(solvers::graph_cycle_times(graph, limits)?)
            }
            GraphProblem::Eigen => Answer::Eigen(solvers::graph_eigen(graph, limits)?),
            _ if self.certify => {
                let certify = if is_ratio { certify_ratio } else { certify_radius };
                let certificate = certify(graph, limits)?.in_algebra(self.algebra);
                let file = json_line(&certificate);
                return Ok((best_cycle(certificate.into_result()), Some(file)));
            }
            GraphProblem::Radius => best_cycle(solvers::graph_radius(graph, limits)?),
            GraphProblem::Ratio => best_cycle(solvers::graph_ratio(graph, limits)?),
        };
        Ok((answer, None))
    }

    /// The same for the graph of a matrix.
    pub fn solve_matrix<S: Semifield>(
        &self,
        a: &Reading<Matrix<S>>,
    ) -> Result<SolvedGraph<S>, Refusal> {
        let graph = Graph::from_matrix(a.value()).map_err(|error| Refusal::new(error, None))?;
        self.solve(match a.column_labels() {
            Some(labels) => graph.with_labels(labels).map_err(|error| Refusal::new(error, None))?,
            None => graph,
        })
    }

    /// Reads a graph or a matrix in the task's algebra and under its limits, and gives the notes too.
    #[inline]
    pub fn solve_file(
        &self,
        bytes: &[u8],
        options: Options,
    ) -> Result<(Box<dyn Findings>, Vec<Message>), Refusal> {
        let options = options.with_algebra(self.algebra).with_limits(self.limits);
        let options = options.ignoring_times(self.problem != GraphProblem::Ratio);
        match self.algebra {
            Algebra::MaxTimes => self.solve_file_in::<Radical>(bytes, &options),
            _ => self.solve_file_in::<MaxPlus>(bytes, &options),
        }
    }

    fn solve_file_in<S: Semifield>(
        &self,
        bytes: &[u8],
        options: &Options,
    ) -> Result<(Box<dyn Findings>, Vec<Message>), Refusal> {
        let (notes, solved) = match formats::read_graph::<S>(bytes, options)? {
            Some(reading) => (reading.messages().to_vec(), self.solve(reading.into_value())?),
            None => {
                let reading = formats::read_matrix(bytes, options)?;
                (reading.messages().to_vec(), self.solve_matrix(&reading)?)
            }
        };
        Ok((Box::new(solved), notes))
    }
}

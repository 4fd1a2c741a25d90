//! `maxtimes solve`.

use crate::{
    failure::{Failure, Outcome},
    flags,
    input::{self, InputFlags, MatrixOrGraph},
    output::{self, Progress},
};
use clap::ValueEnum;
use maxtimes_core::{Algebra, Limit, Limits, Matrix, MaxPlus, Radical, Semifield, Vector};
use maxtimes_report::{
    refusal::Refusal,
    solution::{self, Answer, GraphProblem, GraphTask, Solved, SolvedGraph},
};
use maxtimes_solvers::{self as solvers, SolveError};
use std::{
    io::{self, IsTerminal},
    path::{Path, PathBuf},
};

/// Solve one problem of tropical algebra for any matrix or graph, taken as typed
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// What to compute
    problem: Problem,
    /// The matrix A or its arcs: a file, - for standard input, or rows such as '1,2;3,4'
    file: PathBuf,
    /// For a spread, an entry for each row: a file or a list such as 1,1/2,3 [default: ones]
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    p: Option<PathBuf>,
    /// For a spread, an entry for each column [default: ones]
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    q: Option<PathBuf>,
    /// The algebra [default: max-times]; the zero is -inf in max-plus and inf in min-plus
    #[arg(long, value_parser = flags::algebra())]
    algebra: Option<Algebra>,
    /// For min-spread, list every matrix of the family
    #[arg(long)]
    enumerate: bool,
    /// Print JSON, with exact numbers as strings
    #[arg(long)]
    json: bool,
    /// Print JSON, with correctly rounded doubles
    #[arg(long)]
    float: bool,
    /// For radius and ratio, also write a proof of the result, for `maxtimes verify`
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

const EXAMPLES: &str = "\
Examples:
  maxtimes solve radius fixtures/wood.csv
  maxtimes solve ratio fixtures/graphs/pipeline.d --algebra max-plus --certificate proof.json
  maxtimes solve min-spread '1,2;3,1/2' --p 1,2 --json
  maxtimes solve star '[-1,2;-3,-inf]' --algebra max-plus";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Problem {
    /// The spectral radius, which is the best mean of a cycle, and the critical cycles
    Radius,
    /// The best total weight over total time of a cycle
    Ratio,
    /// For each node, the best mean of a cycle that it reaches
    CycleTimes,
    /// The Kleene star I ⊕ A ⊕ A² ⊕ …
    Star,
    /// The principal eigenvalue and its eigenvectors
    Eigen,
    /// The minimum of x⁻Ax and all solutions (Lemma 1)
    MinQuadratic,
    /// The minimum of q⁻x(Ax)⁻p and all solutions (Lemma 2)
    MinSpread,
    /// The maximum of q⁻x(Ax)⁻p and all solutions (Lemma 3)
    MaxSpread,
}

impl Args {
    pub(crate) fn run(&self, limits: &Limits) -> Result<Outcome, Failure> {
        if !self.is_spread() && (self.p.is_some() || self.q.is_some()) {
            return Err(Failure::Input("--p and --q are for min-spread and max-spread".to_owned()));
        }
        if self.enumerate && self.problem != Problem::MinSpread {
            return Err(Failure::Input("--enumerate is for min-spread".to_owned()));
        }
        if self.certificate.is_some() && !matches!(self.problem, Problem::Radius | Problem::Ratio) {
            return Err(Failure::Input("--certificate is for radius and ratio".to_owned()));
        }
        output::check_files(&[self.certificate.as_deref()], &[&self.file], self.wants_json())?;
        match self.algebra() {
            Algebra::MaxTimes => self.run_in::<Radical>(limits),
            _ => self.run_in::<MaxPlus>(limits),
        }?;
        Ok(Outcome::Holds)
    }

    fn algebra(&self) -> Algebra {
        self.algebra.unwrap_or_default()
    }

    fn wants_json(&self) -> bool {
        self.json || self.float
    }

    fn run_in<S: Semifield>(&self, limits: &Limits) -> Result<(), Failure> {
        // A spinner would draw over what the user types.
        let is_typed = self.file == Path::new("-") && io::stdin().is_terminal();
        let progress = (!is_typed).then(|| Progress::spinner("reading"));
        let flags = self.input.in_algebra(self.algebra());
        let flags = flags.using_times(self.problem == Problem::Ratio);
        let input = flags.matrix_or_graph::<S>(&self.file, limits)?;
        drop(progress);
        self.note_doubts(&input);
        match (input, self.task(limits)) {
            (MatrixOrGraph::Graph(graph), Some(task)) => self.on_graph(|| task.solve(graph)),
            (MatrixOrGraph::Graph(graph), None) => {
                let place =
                    format!("{}: this problem needs the whole matrix", input::name(&self.file));
                let a = graph.to_matrix(limits).map_err(|error| Failure::from(error).at(place))?;
                let labels: Vec<String> =
                    (0..graph.order()).map(|node| graph.label(node)).collect();
                self.on_matrix(&a, [Some(&labels); 2], limits)
            }
            (MatrixOrGraph::Matrix(reading), Some(task)) if task.certify => {
                self.on_graph(|| task.solve_matrix(&reading))
            }
            (MatrixOrGraph::Matrix(reading), _) => {
                self.on_matrix(reading.value(), [reading.labels(), reading.column_labels()], limits)
            }
        }
    }

    fn note_doubts<S: Semifield>(&self, input: &MatrixOrGraph<S>) {
        let (is_additive, may_be_arcs) = match input {
            MatrixOrGraph::Graph(_) => (true, false),
            MatrixOrGraph::Matrix(table) => (
                solution::looks_like_distances(table.value()),
                solution::looks_like_arcs(table.value(), table.column_labels()),
            ),
        };
        if is_additive && self.algebra.is_none() {
            output::note(
                "weights are multiplied, as the algebra is max-times; if they add up, as delays \
                 and distances do, give --algebra max-plus or --algebra min-plus",
            );
        }
        if may_be_arcs && !self.is_spread() {
            output::note("read the table as a matrix; if each row is an arc, give --layout arcs");
        }
    }

    fn is_spread(&self) -> bool {
        matches!(self.problem, Problem::MinSpread | Problem::MaxSpread)
    }

    /// `None` for a problem that needs the whole matrix.
    fn task(&self, limits: &Limits) -> Option<GraphTask> {
        let problem = match self.problem {
            Problem::Radius => GraphProblem::Radius,
            Problem::Ratio => GraphProblem::Ratio,
            Problem::CycleTimes => GraphProblem::CycleTimes,
            Problem::Eigen => GraphProblem::Eigen,
            _ => return None,
        };
        let certify = self.certificate.is_some();
        Some(GraphTask { problem, algebra: self.algebra(), certify, limits: *limits })
    }

    fn on_graph<S: Semifield>(
        &self,
        solve: impl FnOnce() -> Result<SolvedGraph<S>, Refusal>,
    ) -> Result<(), Failure> {
        let progress = Progress::spinner("solving");
        let solved = solve().map_err(|error| error.at(input::name(&self.file)))?;
        drop(progress);
        // The file comes first, so that a reader who closes the pipe early still gets it.
        if let Some((path, proof)) = self.certificate.as_ref().zip(solved.certificate.as_ref()) {
            output::save(path, proof)?;
        }
        match self.certificate.as_deref() {
            Some(path) if path == Path::new("-") => Ok(()),
            _ if self.wants_json() => {
                output::print_json(&solved.record(output::notation(self.float)))
            }
            _ => output::print(&solved.text()),
        }
    }

    fn on_matrix<S: Semifield>(
        &self,
        a: &Matrix<S>,
        [rows, columns]: [Option<&[String]>; 2],
        limits: &Limits,
    ) -> Result<(), Failure> {
        let (algebra, (height, width)) = (self.algebra(), a.shape());
        let p = self.vector(self.p.as_deref(), height, rows, "row", limits);
        let p = p.map_err(|failure| failure.at("--p"))?;
        let q = self.vector(self.q.as_deref(), width, columns, "column", limits);
        let q = q.map_err(|failure| failure.at("--q"))?;
        let (rows, columns) = (labels(rows, height), labels(columns, width));

        let progress = Progress::spinner("solving");
        let answer = self.answer(a, &p, &q, limits).map_err(|error| match &error {
            SolveError::ZeroInP { .. } | SolveError::ZeroP => Failure::from(error).at("--p"),
            SolveError::ZeroInQ { .. } => Failure::from(error).at("--q"),
            SolveError::Divergent { cycle, .. } => {
                Failure::Input(solution::divergence(a, algebra, cycle, &rows))
                    .at(input::name(&self.file))
            }
            _ => Failure::from(error).at(input::name(&self.file)),
        })?;
        answer.check_bits(limits).map_err(|error| Failure::from(error).at("the result"))?;
        drop(progress);

        let solved = Solved { answer, algebra, rows: &rows, columns: &columns };
        if !self.wants_json() {
            return solved.write_text(output::print);
        }
        output::print_json(&solved.record(output::notation(self.float)))
    }

    fn answer<S: Semifield>(
        &self,
        a: &Matrix<S>,
        p: &Vector<S>,
        q: &Vector<S>,
        limits: &Limits,
    ) -> Result<Answer<S>, SolveError> {
        let allow = |items: usize| limits.check(Limit::Items, items).map_err(SolveError::Limit);
        Ok(match self.problem {
            Problem::Radius => Answer::Radius(solvers::radius(a)?),
            Problem::Ratio => Answer::Ratio(solvers::radius(a)?),
            Problem::CycleTimes => Answer::CycleTimes(solvers::cycle_times(a)?),
            Problem::Star => Answer::Star(solvers::star(a)?),
            Problem::Eigen => Answer::Eigen(solvers::eigen(a)?),
            Problem::MinQuadratic => Answer::MinQuadratic(solvers::min_quadratic(a)?),
            Problem::MinSpread => {
                let solution = solvers::min_spread(a, p, q)?;
                if self.enumerate {
                    allow(solution.family_size().try_into().unwrap_or(usize::MAX))?;
                }
                let cone = solution.cone(limits)?;
                Answer::MinSpread { solution, cone, enumerate: self.enumerate }
            }
            Problem::MaxSpread => {
                let solution = solvers::max_spread(a, p, q)?;
                allow(solution.branches().len())?;
                Answer::MaxSpread(solution)
            }
        })
    }

    /// An entry for each row or column of the matrix, matched by name if both have names.
    fn vector<S: Semifield>(
        &self,
        source: Option<&Path>,
        length: usize,
        wanted: Option<&[String]>,
        side: &str,
        limits: &Limits,
    ) -> Result<Vector<S>, Failure> {
        let Some(source) = source else { return Ok(Vector::ones(length)) };
        let reading = self.input.in_algebra(self.algebra()).vector::<S>(source, limits)?;
        let found = reading.value().len();
        if found != length {
            let message = format!("needs an entry for each {side}: {length}, not {found}");
            return Err(Failure::Input(message));
        }
        let Some((given, wanted)) = reading.labels().zip(wanted) else {
            return Ok(reading.into_value());
        };
        let places = maxtimes_formats::match_names(given, wanted)
            .map_err(|error| Failure::Input(format!("{} {error}", input::name(source))))?;
        Ok(places.into_iter().map(|place| reading.value()[place].clone()).collect())
    }
}

fn labels(given: Option<&[String]>, count: usize) -> Vec<String> {
    given.map_or_else(|| (1..=count).map(|number| number.to_string()).collect(), <[_]>::to_vec)
}

//! `maxtimes solve`.

use crate::{
    failure::{Failure, Outcome},
    flags::Algebra,
    input::{self, InputFlags},
    output::{self, Progress},
    report::solution::{self, Answer, Solved},
};
use clap::ValueEnum;
use maxtimes_core::{Limit, Limits, Matrix, MaxPlus, Radical, Semifield, Vector};
use maxtimes_solvers::{self as solvers, SolveError};
use std::path::{Path, PathBuf};

/// Solve one problem of tropical algebra for any matrix, taken as typed
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// What to compute
    problem: Problem,
    /// The matrix A: a file, - for standard input, or rows such as '1,2;3,4'
    file: PathBuf,
    /// For a spread, an entry for each row: a file or a list such as 1,1/2,3 [default: ones]
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    p: Option<PathBuf>,
    /// For a spread, an entry for each column [default: ones]
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    q: Option<PathBuf>,
    /// The semifield; in max-plus the zero is -inf
    #[arg(long, value_enum, default_value_t = Algebra::MaxTimes)]
    algebra: Algebra,
    /// For min-spread, list every matrix of the family
    #[arg(long)]
    enumerate: bool,
    /// Print JSON, with exact numbers as strings
    #[arg(long)]
    json: bool,
    /// Print JSON, with correctly rounded doubles
    #[arg(long)]
    float: bool,
    #[command(flatten)]
    input: InputFlags,
}

const EXAMPLES: &str = "\
Examples:
  maxtimes solve radius fixtures/wood.csv
  maxtimes solve min-spread '1,2;3,1/2' --p 1,2 --json
  maxtimes solve star '[-1,2;-3,-inf]' --algebra max-plus";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Problem {
    /// The spectral radius, a critical cycle and the critical classes
    Radius,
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
        let spread = matches!(self.problem, Problem::MinSpread | Problem::MaxSpread);
        if !spread && (self.p.is_some() || self.q.is_some()) {
            return Err(Failure::Input("--p and --q are for min-spread and max-spread".to_owned()));
        }
        if self.enumerate && self.problem != Problem::MinSpread {
            return Err(Failure::Input("--enumerate is for min-spread".to_owned()));
        }
        match self.algebra {
            Algebra::MaxTimes => self.run_in::<Radical>(limits),
            Algebra::MaxPlus => self.run_in::<MaxPlus>(limits),
        }?;
        Ok(Outcome::Holds)
    }

    fn run_in<S: Semifield>(&self, limits: &Limits) -> Result<(), Failure> {
        let reading = self.input.matrix::<S>(&self.file, limits)?;
        let (a, (height, width)) = (reading.value(), reading.value().shape());
        let p = self.vector(self.p.as_deref(), height, reading.labels(), "row", limits);
        let p = p.map_err(|failure| failure.at("--p"))?;
        let q = self.vector(self.q.as_deref(), width, reading.column_labels(), "column", limits);
        let q = q.map_err(|failure| failure.at("--q"))?;
        let rows = labels(reading.labels(), height);
        let columns = labels(reading.column_labels(), width);

        let progress = Progress::spinner("solving");
        let answer = self.answer(a, &p, &q, limits).map_err(|error| match &error {
            SolveError::ZeroInP { .. } | SolveError::ZeroP => Failure::from(error).at("--p"),
            SolveError::ZeroInQ { .. } => Failure::from(error).at("--q"),
            SolveError::Divergent { cycle, .. } => {
                Failure::Input(solution::divergence(a, cycle, &rows)).at(input::name(&self.file))
            }
            _ => Failure::from(error).at(input::name(&self.file)),
        })?;
        answer.check_bits(limits).map_err(|error| Failure::from(error).at("the result"))?;
        drop(progress);

        let solved = Solved { answer, rows: &rows, columns: &columns };
        if !(self.json || self.float) {
            return solved.write_text(output::print);
        }
        let problem = self.problem.to_possible_value().unwrap_or_default();
        output::print_json(&solved.record(problem.get_name(), output::notation(self.float)))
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
        let reading = self.input.vector::<S>(source, limits)?;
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

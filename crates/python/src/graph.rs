//! `solve`.

use crate::{
    document::{Document, Forms},
    input::{File, Input},
    refusal::{Refusal, Result},
    worker,
};
use maxtimes_core::Notation;
use maxtimes_formats::{Message, Options};
use maxtimes_report::solution::{Findings, GraphProblem, GraphTask};
use pyo3::prelude::*;

/// Keeps the file, since a certificate is made only on request, by solving again.
struct Solved {
    findings: Box<dyn Findings>,
    file: File,
    task: GraphTask,
    options: Options,
}

fn findings(
    task: &GraphTask,
    file: &File,
    options: &Options,
) -> Result<(Box<dyn Findings>, Vec<Message>)> {
    Ok(task.solve_file(&file.1, file.options(options)).map_err(|error| error.at(&file.0))?)
}

impl Forms for Solved {
    fn text(&self) -> Result<String> {
        Ok(self.findings.text())
    }

    fn json(&self, notation: Notation, _full: bool) -> Result<String> {
        String::from_utf8(self.findings.json(notation)).map_err(Refusal::new)
    }

    fn certificate(&self) -> Result<String> {
        let task = GraphTask { certify: true, ..self.task };
        let (proved, _) = findings(&task, &self.file, &self.options)?;
        let file = proved.certificate().ok_or(Refusal::new("only radius and ratio have one"))?;
        String::from_utf8(file.to_vec()).map_err(Refusal::new)
    }
}

#[pyfunction]
pub(crate) fn solve(
    py: Python<'_>,
    problem: &str,
    file: File,
    algebra: &str,
    flags: Vec<String>,
) -> PyResult<(Document, Vec<String>)> {
    let problem = match problem {
        "radius" => GraphProblem::Radius,
        "ratio" => GraphProblem::Ratio,
        "cycle-times" => GraphProblem::CycleTimes,
        "eigen" => GraphProblem::Eigen,
        _ => Err(Refusal::new(
            "the problem must be radius, ratio, cycle-times or eigen; the others need a whole \
             matrix, as in evaluate('star(A)', A=a)",
        ))?,
    };
    let (mut input, bytes) = (Input::new(&flags)?, file.1.len());
    let algebra = algebra.parse().map_err(Refusal::from)?;
    let task = GraphTask { problem, algebra, certify: false, limits: input.limits };
    let work = move || -> Result<_> {
        let (findings, notes) = findings(&task, &file, &input.options)?;
        input.note(&file.0, &notes);
        let solved = Solved { findings, file, task, options: input.options };
        Ok((Document::new(solved, bytes), input.notes))
    };
    worker::run(py, bytes, work)
}

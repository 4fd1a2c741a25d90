//! The spec that `check`, `audit` and `vectors` follow, and the values that it is given.

use crate::{
    failure::Failure,
    input::{self, InputFlags},
};
use maxtimes_checker::{
    audit::{AuditError, Subject},
    check::{
        ExactMatrix,
        tables::{self, Labels, Rosters, labels},
    },
    claims::{
        self,
        spec::{SHIPPED, Spec, SpecError, shipped},
    },
};
use maxtimes_core::{Algebra, Limits};
use maxtimes_report::refusal::Refusal;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(crate) struct SpecFlag {
    /// What the program is given and must answer: a file, or a name from `maxtimes specs`
    #[arg(long, value_name = "SPEC")]
    pub(crate) spec: Option<PathBuf>,
}

impl SpecFlag {
    /// A shipped name wins over a file, which may well be the program; `./star` is the file.
    pub(crate) fn load(
        &self,
        algebra: Option<Algebra>,
        limits: &Limits,
    ) -> Result<Option<Spec>, Failure> {
        let Some(path) = &self.spec else { return Ok(None) };
        let source = match path.to_str().and_then(shipped) {
            Some(source) => source.to_owned(),
            None if path.exists() || path == Path::new("-") => input::read_text(path)?,
            None => {
                return Err(unknown_spec(&format!(
                    "no file or shipped spec is called {}",
                    path.display()
                )));
            }
        };
        if let Some((declared, chosen)) = claims::declared_algebra(&source).zip(algebra)
            && declared != chosen.name()
        {
            return Err(Failure::Input(format!(
                "the spec is in {declared}, but --algebra is {chosen}"
            )));
        }
        let options = claims::Options::default()
            .with_limits(*limits)
            .with_folder(path.parent().unwrap_or(Path::new("")));
        let options = algebra.into_iter().fold(options, claims::Options::with_algebra);
        Spec::parse(&source, &options).map(Some).map_err(|error| self.failure(error.into()))
    }

    /// An error in the spec shows its place there.
    pub(crate) fn failure(&self, error: SpecError) -> Failure {
        Refusal::in_spec(&error, &self.spec.as_deref().map(input::name).unwrap_or_default()).into()
    }

    pub(crate) fn audit_failure(&self, error: AuditError) -> Failure {
        if let AuditError::Spec(error) = error { self.failure(error) } else { error.into() }
    }
}

pub(crate) fn unknown_spec(message: &str) -> Failure {
    let names: Vec<_> = SHIPPED.iter().map(|(name, _)| *name).collect();
    Failure::Input(format!("{message}; the shipped specs are {}", names.join(", ")))
}

/// Without a spec, the program rates a matrix.
pub(crate) fn subject(spec: Option<&Spec>, algebra: Option<Algebra>) -> Subject<'_> {
    spec.map_or(Subject::Rating(algebra.unwrap_or_default()), Subject::Spec)
}

/// Reads `NAME=VALUE`.
pub(crate) fn named(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (name, value) =
        text.split_once('=').ok_or("give a name and a value, as in A=a.csv or x=1,2,3")?;
    Ok((name.trim().to_owned(), value.trim().into()))
}

/// A matrix as it stands.
pub(crate) fn read_exact(
    input: &InputFlags,
    source: &Path,
    algebra: Algebra,
    limits: &Limits,
) -> Result<(ExactMatrix, Labels), Failure> {
    let read = |bytes: &[u8], options: &_| tables::read_exact(bytes, algebra, options);
    let table = input.file_or_list(source, limits, read)?;
    let labels = labels(&table);
    Ok((table.into_value(), labels))
}

/// The values of `--given`, with the rows and columns of those that have names in one order.
pub(crate) fn read_givens<'a>(
    rosters: &mut Rosters,
    spec: &Spec,
    typed: &'a [(String, PathBuf)],
    input: &InputFlags,
    limits: &Limits,
) -> Result<Vec<(&'a str, ExactMatrix)>, Failure> {
    let is_rated = |name, source: &Path| {
        spec.takes_comparisons(name)
            && spec.algebra() == Algebra::MaxTimes
            && !input.as_typed
            && source.exists()
    };
    let mut read = |name, source| {
        let (exact, labels) = if is_rated(name, source) {
            let judgments = input.comparisons(source, limits)?;
            (
                ExactMatrix::MaxTimes(judgments.matrix().clone()),
                [judgments.labels().to_vec(), Vec::new()],
            )
        } else {
            read_exact(input, source, spec.algebra(), limits)?
        };
        let [rows, columns] =
            rosters.places(labels, exact.shape()).map_err(|error| input::failure(&error))?;
        Ok((name, exact.arranged(&rows, &columns)))
    };
    let each = typed.iter().map(|(name, source)| {
        read(name.as_str(), source)
            .map_err(|error: Failure| error.at(format_args!("--given {name}")))
    });
    each.collect()
}

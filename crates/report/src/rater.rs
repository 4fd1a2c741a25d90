//! From judgments to their rating, whether they come alone, as one of many or as a group.

use crate::{fit, rated::Rated, refusal::Refusal};
use maxtimes_core::{ComparisonMatrix, Limits, Matrix};
use maxtimes_formats::{self as formats, Found, Message, Options};
use maxtimes_solvers::{
    self as solvers,
    classical::{Group, RandomIndex, combine},
};

/// Comparisons, and the matrix as typed if that was not reciprocal and so became A ⊕ A⁻.
pub type Judgments = (ComparisonMatrix, Option<Box<Matrix>>);

pub struct Rater {
    /// The file's name and bytes. Bounds name the alternatives, and those can differ by matrix.
    pub bounds: Option<(String, Vec<u8>)>,
    /// Asks for the classical figures.
    pub random_index: Option<RandomIndex>,
    pub options: Options,
    pub limits: Limits,
}

impl Rater {
    /// `note` takes the name of the file of bounds, and each note from reading it.
    pub fn rate(
        &self,
        (judgments, typed): Judgments,
        note: &mut dyn FnMut(&str, &Message),
    ) -> Result<Rated, Refusal> {
        let rating = match &self.bounds {
            None => solvers::rate_owned(judgments),
            Some((name, bytes)) => {
                let labels = judgments.labels();
                let bounds = formats::read_bounds(bytes, labels, &self.options.for_another_file())
                    .map_err(|error| Refusal::from(error).at(name))?;
                bounds.messages().iter().for_each(|message| note(name, message));
                solvers::rate_bounded(&judgments, bounds.value()).map_err(|error| {
                    let cause = fit::refusal(&error, labels, bounds.value());
                    Refusal::new(cause, error.limit()).at(name)
                })?
            }
        };
        Ok(Rated::new(rating, typed.as_deref(), self.random_index.as_ref(), &self.limits)?)
    }
}

/// Those of the matrices that could be read, as one.
pub fn combined(matrices: &[Found], group: Group, limits: &Limits) -> Result<Judgments, Refusal> {
    let (labels, members) = formats::align(matrices)?;
    let typed = combine(&members, group, limits)?;
    let judgments = ComparisonMatrix::as_typed(typed.clone()).and_then(|it| it.with_labels(labels));
    Ok((judgments.map_err(|error| Refusal::new(error, None))?, Some(Box::new(typed))))
}

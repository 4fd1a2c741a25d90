//! What the caller chooses for an evaluation.

use super::syntax;
use maxtimes_core::{Algebra, Limits, Matrix, MaxPlus, Radical, Semifield};
use std::{any::Any, path::PathBuf};

/// The limits and the algebra of an evaluation, its inputs, and whether it may read files.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) limits: Limits,
    pub(super) folder: Option<PathBuf>,
    algebra: Option<Algebra>,
    max_times: Named<Radical>,
    max_plus: Named<MaxPlus>,
}

type Named<S> = Vec<(String, Matrix<S>)>;

impl Options {
    /// Evaluates under these limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Lets the source read any file, with relative paths starting at `folder`. Without this,
    /// `read` is an error and no file is opened.
    #[must_use]
    pub fn with_folder(self, folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()), ..self }
    }

    /// Has [`reproduce`](super::reproduce) and [`evaluate_any`](super::evaluate_any) work in this
    /// algebra. A source that declares another is then an error.
    #[must_use]
    pub fn with_algebra(self, algebra: Algebra) -> Self {
        Self { algebra: Some(algebra), ..self }
    }

    /// Defines `name` before the first statement, in the algebras whose numbers are held as `S`.
    /// A scalar is a 1×1 matrix, and a vector a column. Min-plus numbers are given negated; see
    /// [`Algebra`].
    #[must_use]
    pub fn with_matrix<S: Semifield>(mut self, name: impl Into<String>, matrix: Matrix<S>) -> Self {
        let lists: [&mut dyn Any; 2] = [&mut self.max_times, &mut self.max_plus];
        if let Some(list) = lists.into_iter().find_map(|list| list.downcast_mut::<Named<S>>()) {
            list.push((name.into(), matrix));
        }
        self
    }

    pub(super) fn inputs<S: Semifield>(&self) -> &[(String, Matrix<S>)] {
        let lists: [&dyn Any; 2] = [&self.max_times, &self.max_plus];
        lists.into_iter().find_map(|list| list.downcast_ref::<Named<S>>()).map_or(&[], |list| list)
    }

    pub(super) fn algebra_of(&self, source: &str) -> Algebra {
        self.algebra.or_else(|| syntax::declared_algebra(source)).unwrap_or_default()
    }
}

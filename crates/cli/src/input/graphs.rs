//! Input that stays a list of arcs if it comes as one.

use super::{InputFlags, is_list, name, read_bytes, report};
use crate::failure::Failure;
use maxtimes_core::{Graph, Limits, Matrix, Semifield};
use maxtimes_formats::{self as formats, Layout, Reading};
use std::path::Path;

pub(crate) enum MatrixOrGraph<S> {
    Matrix(Reading<Matrix<S>>),
    Graph(Graph<S>),
}

impl InputFlags {
    /// From a file, or from rows such as `1,2;3,4`.
    pub(crate) fn matrix_or_graph<S: Semifield>(
        &self,
        source: &Path,
        limits: &Limits,
    ) -> Result<MatrixOrGraph<S>, Failure> {
        let (name, bytes) = match source.to_str().filter(|text| is_list(text) && !source.exists()) {
            None => (name(source), read_bytes(source)?),
            Some(_) if self.layout != Some(Layout::Arcs) => {
                return self.matrix(source, limits).map(MatrixOrGraph::Matrix);
            }
            Some(list) if list.starts_with('[') => ("the list".to_owned(), list.into()),
            Some(list) => ("the list".to_owned(), (list.replace(';', "\n") + "\n").into()),
        };
        let options = self.options(limits);
        Ok(match formats::read_graph(&bytes, &options).transpose() {
            Some(graph) => MatrixOrGraph::Graph(report(&name, graph)?.into_value()),
            None => MatrixOrGraph::Matrix(report(&name, formats::read_matrix(&bytes, &options))?),
        })
    }
}

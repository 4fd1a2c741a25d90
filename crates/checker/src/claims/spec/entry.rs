//! A spec, as callers hold it.

use super::{
    error::SpecError,
    judge::judge,
    kind::{Declaration, MatrixKind, Size},
    mixups,
    outline::Outline,
    session::{Inputs, Source},
    solutions::{self, Solution},
};
use crate::{
    check::{self, ExactMatrix, Reply, Report},
    claims::{datum::shape_name, error::ClaimsError, options::Options, stack, syntax::Span},
};
use maxtimes_core::Algebra;

/// What a program is given and what it must answer. The manual's page on specs is the reference.
#[derive(Clone, Debug)]
pub struct Spec(Source);

impl Spec {
    /// Reads a spec in the algebra that the options or its first line name, or else in max-times.
    ///
    /// # Errors
    /// An error of syntax, no answer, an unknown kind, a size that no given fixes, or a condition
    /// that omits its answer.
    pub fn parse(source: &str, options: &Options) -> Result<Self, ClaimsError> {
        Self::read(source, options, Outline::default(), false)
    }

    /// The spec whose one answer, `value`, is an expression in givens with these names and shapes.
    /// Definitions may come before the expression.
    ///
    /// # Errors
    /// An error of syntax, or a source that does not end with an expression.
    #[doc(hidden)]
    pub fn of_expression(
        source: &str,
        givens: &[(&str, (usize, usize))],
        options: &Options,
    ) -> Result<Self, ClaimsError> {
        let declare = |&(name, (rows, columns)): &(&str, _)| Declaration {
            name: name.to_owned(),
            kind: MatrixKind::Matrix,
            sizes: [rows, columns].map(Size::Fixed),
        };
        let outline =
            Outline { givens: givens.iter().map(declare).collect(), ..Outline::default() };
        Self::read(source, options, outline, true)
    }

    fn read(
        text: &str,
        options: &Options,
        outline: Outline,
        is_bare: bool,
    ) -> Result<Self, ClaimsError> {
        let (text, algebra) = (stack::normalized(text), options.algebra_of(text));
        let mut source = Source { text, options: options.clone(), algebra, is_bare, outline };
        let end = Span::end_of(&source.text);
        source.outline = source
            .with_statements(&|all| source.outline.clone().read(all, end, &options.limits))?;
        Ok(Self(source))
    }

    /// The algebra.
    pub fn algebra(&self) -> Algebra {
        self.0.algebra
    }

    /// The names of the givens.
    pub fn givens(&self) -> impl Iterator<Item = &str> {
        self.0.outline.givens.iter().map(|given| given.name.as_str())
    }

    /// The names of the answers.
    pub fn answers(&self) -> impl Iterator<Item = &str> {
        self.0.outline.answers.iter().map(String::as_str)
    }

    /// Whether this given is of the kind `comparisons`.
    #[doc(hidden)]
    pub fn takes_comparisons(&self, name: &str) -> bool {
        self.0
            .outline
            .givens
            .iter()
            .any(|given| given.name == name && given.kind == MatrixKind::Comparisons)
    }

    /// Judges the answers that `reply` has, against the givens as they stand. A vector may be given
    /// as a row.
    ///
    /// # Errors
    /// Givens that do not fit the spec or on which it is undefined, a reply with none of its
    /// answers, or a bad tolerance.
    pub fn check(
        &self,
        givens: &[(&str, ExactMatrix)],
        reply: &Reply,
        options: &check::Options,
    ) -> Result<Report, SpecError> {
        let givens = self.fit(givens)?;
        if self.answers().all(|name| reply.part(name).is_none()) {
            return Err(SpecError::NothingToCheck(self.0.outline.answers.clone()));
        }
        self.judge(&givens.iter().collect::<Vec<_>>(), reply, options, true)
    }

    pub(crate) fn outline(&self) -> &Outline {
        &self.0.outline
    }

    /// For givens that are known to fit.
    pub(crate) fn judge(
        &self,
        givens: &[&ExactMatrix],
        reply: &Reply,
        options: &check::Options,
        hints: bool,
    ) -> Result<Report, SpecError> {
        let inputs = Inputs { givens, sizes: &self.sizes(givens) };
        let mut report = judge(&self.0, inputs, reply, options)?;
        if hints {
            mixups::add(&self.0, inputs, reply, &mut report);
        }
        Ok(report)
    }

    /// For givens that are known to fit; their values are there if `written`.
    pub(crate) fn solve(
        &self,
        givens: &[&ExactMatrix],
        written: bool,
    ) -> Result<Vec<Solution>, ClaimsError> {
        solutions::solve(&self.0, Inputs { givens, sizes: &self.sizes(givens) }, written)
    }

    /// Each shared size, as the first given with it has it.
    fn sizes(&self, givens: &[&ExactMatrix]) -> Vec<usize> {
        let mut sizes = vec![0; self.0.outline.sizes.len()];
        for (declaration, exact) in self.0.outline.givens.iter().zip(givens).rev() {
            for (size, found) in
                declaration.sizes.into_iter().zip(<[usize; 2]>::from(exact.shape())).rev()
            {
                if let Size::Shared(index) = size {
                    sizes[index] = found;
                }
            }
        }
        sizes
    }

    /// The givens in the order of the spec, as columns where it has vectors.
    pub(crate) fn fit(
        &self,
        givens: &[(&str, ExactMatrix)],
    ) -> Result<Vec<ExactMatrix>, SpecError> {
        let refused = |name: &str, cause: String| SpecError::Given { name: name.to_owned(), cause };
        let all = || self.givens().collect::<Vec<_>>().join(", ");
        if let Some((name, _)) =
            givens.iter().find(|(name, _)| self.givens().all(|own| own != *name))
        {
            return Err(refused(
                name,
                format!("is not a given of the spec, which takes {}", all()),
            ));
        }
        let mut fitted = Vec::new();
        for Declaration { name, kind, .. } in &self.0.outline.givens {
            let mut named = givens.iter().filter(|(own, _)| own == name).map(|(_, exact)| exact);
            fitted.push(match (named.next(), named.next()) {
                (None, _) => {
                    return Err(refused(name, format!("is not given; the spec takes {}", all())));
                }
                (_, Some(_)) => return Err(refused(name, "is given twice".to_owned())),
                (Some(exact), _) if exact.algebra() != self.algebra() => {
                    return Err(refused(name, format!("is not in {}", self.algebra())));
                }
                (Some(exact), _) if exact.zeros().is_empty() => {
                    return Err(refused(name, "is empty".to_owned()));
                }
                (Some(row), _) if *kind == MatrixKind::Vector && row.shape().0 == 1 => {
                    row.transposed()
                }
                (Some(exact), _) => exact.clone(),
            });
        }
        let sizes = self.sizes(&fitted.iter().collect::<Vec<_>>());
        for (declaration, exact) in self.0.outline.givens.iter().zip(&fitted) {
            let [found, wanted] = [exact.shape(), declaration.shape(&sizes)].map(shape_name);
            if found != wanted {
                let named = self
                    .0
                    .outline
                    .sizes
                    .iter()
                    .zip(&sizes)
                    .map(|(name, size)| format!("{name} = {size}"));
                let known = if sizes.is_empty() {
                    String::new()
                } else {
                    format!(" ({})", named.collect::<Vec<_>>().join(", "))
                };
                return Err(refused(
                    &declaration.name,
                    format!("is {found}, but must be {wanted}{known}"),
                ));
            } else if let Some(cause) = declaration.kind.flaw(exact) {
                return Err(refused(&declaration.name, cause));
            }
        }
        Ok(fitted)
    }
}

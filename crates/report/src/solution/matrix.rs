//! The answers about a matrix, in full.

use super::{
    answer::Answer,
    record::Record,
    signed::{brief, equation},
};
use crate::{
    fit, names,
    number::count,
    section::{self, Section},
    table::Table,
};
use maxtimes_core::{Algebra, Cone, Labels, Matrix, Notation, Semifield};
use maxtimes_solvers::Radius;
use serde::Serialize;
use std::borrow::Cow;

/// An answer with the labels of the matrix that it is about.
pub struct Solved<'a, S: Semifield> {
    pub answer: Answer<S>,
    pub algebra: Algebra,
    pub rows: &'a [String],
    pub columns: &'a [String],
}

impl<S: Semifield> Solved<'_, S> {
    /// Hands over the text section by section, since a family or a list of branches can be very long.
    pub fn write_text<E>(&self, write: fn(&str) -> Result<(), E>) -> Result<(), E> {
        let (mut gap, mut rounded) = ("", false);
        let mut print = |section: Section| {
            let text = section::text(&[section]);
            rounded |= text.contains('≈');
            write(&format!("{}{text}", std::mem::replace(&mut gap, "\n")))
        };
        let value =
            |name: &str, value| Section::new("").paragraph(equation(self.algebra, name, value));
        // Min-plus turns the order of numbers round, and with it the objective.
        let (least, most) = if self.algebra == Algebra::MinPlus {
            ("maximum", "minimum")
        } else {
            ("minimum", "maximum")
        };
        match &self.answer {
            Answer::Radius(radius) | Answer::Ratio(radius) => {
                print(value("spectral radius λ", radius.value()))?;
                self.critical(radius).into_iter().try_for_each(&mut print)?;
            }
            Answer::CycleTimes(rates) => {
                let mut table = Table::new(["node", "cycle time"]);
                let rows = shown(self.columns).into_iter().zip(rates);
                rows.for_each(|(name, rate)| table.row([name, brief(self.algebra, rate)]));
                print(
                    Section::new("Cycle times: the best mean of a cycle within reach").table(table),
                )?;
            }
            Answer::Star(star) => print(self.matrix("Kleene star", star))?,
            Answer::Eigen(solution) => {
                print(value("principal eigenvalue λ", solution.value()))?;
                print(self.cone("Eigenvectors", solution.cone()))?;
            }
            Answer::MinQuadratic(solution) => {
                print(value(&format!("{least} of x⁻Ax"), solution.value()))?;
                print(self.cone("Solutions", solution.cone()))?;
            }
            Answer::MinSpread { solution, cone, enumerate } => {
                print(value(&format!("{least} of q⁻x(Ax)⁻p"), solution.value()))?;
                let size = solution.family_size();
                let family = format!("Members of the family, which keep one entry a row: {size}");
                print(self.matrix("Sparsified matrix", solution.sparsified()).paragraph(family))?;
                print(self.cone("Solutions", cone))?;
                if *enumerate {
                    for (member, number) in solution.family().zip(1usize..) {
                        print(self.matrix(&format!("Member {number} of {size}"), &member))?;
                    }
                }
            }
            Answer::MaxSpread(solution) => {
                let union = match solution.branches().len() {
                    1 => "The solutions form one branch.".to_owned(),
                    many => format!("The solutions are the union of {many} branches."),
                };
                print(value(&format!("{most} of q⁻x(Ax)⁻p"), solution.value()).paragraph(union))?;
                for branch in solution.branches() {
                    let title = format!("s = {}, k = {}", branch.row() + 1, branch.column() + 1);
                    print(self.cone(&title, branch.cone()))?;
                }
            }
        }
        if rounded {
            write(&format!("\n{}", section::text(&[crate::rating::footnote()])))?;
        }
        Ok(())
    }

    fn critical(&self, radius: &Radius<S>) -> Vec<Section> {
        if radius.critical_cycle().is_empty() {
            return vec![Section::new("").paragraph("The matrix has no cycle.")];
        }
        let names = shown(self.columns);
        let members = |class: &Vec<usize>| named(class, &names).join(", ");
        let classes = radius.critical_classes().iter().map(members);
        vec![
            Section::new("Critical cycle").paragraph(round_trip(radius.critical_cycle(), &names)),
            Section::new("Critical classes").paragraph(
                classes.map(|class| format!("{{{class}}}")).collect::<Vec<_>>().join(", "),
            ),
        ]
    }

    fn matrix(&self, title: &str, matrix: &Matrix<S>) -> Section {
        Section::new(title).table(self.table(shown(self.rows).into_iter().zip(matrix.rows())))
    }

    fn cone(&self, title: &str, cone: &Cone<S>) -> Section {
        let generators = cone.generators();
        let rows =
            generators.iter().zip(1usize..).map(|(x, number)| (format!("g{number}"), &x[..]));
        let title = format!("{title}: the span of {}", count(generators.len(), "generator"));
        Section::new(title).table(self.table(rows))
    }

    fn table<'a>(&self, rows: impl Iterator<Item = (String, &'a [S])>) -> Table {
        let mut table = Table::new([String::new()].into_iter().chain(shown(self.columns)));
        let cell = |entry| brief(self.algebra, entry);
        rows.for_each(|(name, row)| table.row([name].into_iter().chain(row.iter().map(cell))));
        table
    }

    pub fn record(&self, notation: Notation) -> impl Serialize {
        let (labels, count) =
            (Cow::Owned(Labels::Names(self.columns.to_vec())), self.columns.len());
        Record { answer: &self.answer, labels, count, notation: notation.in_algebra(self.algebra) }
    }
}

fn shown(labels: &[String]) -> Vec<String> {
    names::shown(labels, names::USUAL_WIDTH)
}

fn named<'a>(indices: &[usize], names: &'a [String]) -> Vec<&'a str> {
    indices.iter().map(|&i| names[i].as_str()).collect()
}

fn round_trip(cycle: &[usize], names: &[String]) -> String {
    format!("{} → {}", named(cycle, names).join(" → "), names[cycle[0]])
}

/// Why a matrix has no Kleene star.
pub fn divergence<S: Semifield>(
    a: &Matrix<S>,
    algebra: Algebra,
    cycle: &[usize],
    labels: &[String],
) -> String {
    format!(
        "the star diverges: the cycle {} has weight {}, which is {} than {}",
        round_trip(cycle, &shown(labels)),
        brief(algebra, &fit::weight(a, cycle)),
        if algebra == Algebra::MinPlus { "less" } else { "more" },
        S::one()
    )
}

/// Whether a matrix that was read in max-times has 0 on its diagonal and whole numbers elsewhere.
pub fn looks_like_distances<S: Semifield>(a: &Matrix<S>) -> bool {
    let is_whole = |x: &S| !x.is_zero() && x.to_rational().is_some_and(|x| x.is_integer());
    let fits = |i: usize, j: usize| if i == j { a[(i, j)].is_zero() } else { is_whole(&a[(i, j)]) };
    a.order().is_ok_and(|n| n > 2 && (0..n).all(|i| (0..n).all(|j| fits(i, j))))
}

/// Whether a table might be a list of arcs whose heading was not known: it has three or four
/// columns, of which two hold whole numbers, and more rows than that or a title such as `w`.
pub fn looks_like_arcs<S: Semifield>(a: &Matrix<S>, titles: Option<&[String]>) -> bool {
    let (height, width) = a.shape();
    let is_whole = |x: &S| x.to_rational().is_some_and(|x| x.is_integer());
    let third =
        titles.and_then(|titles| titles.get(2)).map_or(String::new(), |it| it.to_lowercase());
    let is_titled = ["w", "weight", "cost", "value", "length", "time"].contains(&third.as_str());
    (3..=4).contains(&width)
        && (height > width || is_titled)
        && a.rows().all(|row| row[..2].iter().all(is_whole))
}

//! The answers of `solve`, as text and as JSON.

use crate::{
    fit, names,
    number::{self, brief, count},
    section::{self, Section},
    table::Table,
};
use maxtimes_core::{Cone, LimitError, Limits, Matrix, Notation, Semifield};
use maxtimes_solvers::{Branch, MaxSpread, MinSpread, Radius, Solution};
use serde::{Serialize, Serializer, ser::SerializeMap};

pub enum Answer<S: Semifield> {
    Radius(Radius<S>),
    Star(Matrix<S>),
    Eigen(Solution<S>),
    MinQuadratic(Solution<S>),
    MinSpread { solution: MinSpread<S>, cone: Cone<S>, enumerate: bool },
    MaxSpread(MaxSpread<S>),
}

impl<S: Semifield> Answer<S> {
    /// Fails if a number that would be shown is too long.
    pub fn check_bits(&self, limits: &Limits) -> Result<(), LimitError> {
        let with_cone = |value: &S, cone: &Cone<S>| {
            limits.check_bits(cone.generators().iter().flatten().chain([value]))
        };
        match self {
            Self::Radius(radius) => limits.check_bits([radius.value()]),
            Self::Star(star) => limits.check_bits(star.entries()),
            Self::Eigen(found) | Self::MinQuadratic(found) => {
                with_cone(found.value(), found.cone())
            }
            Self::MinSpread { solution, cone, .. } => with_cone(solution.value(), cone),
            Self::MaxSpread(solution) => {
                solution.branches().try_for_each(|one| with_cone(solution.value(), one.cone()))
            }
        }
    }
}

/// An answer with the labels of the matrix that it is about.
pub struct Solved<'a, S: Semifield> {
    pub answer: Answer<S>,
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
        let value = |name, value| Section::new("").paragraph(number::equation(name, value));
        match &self.answer {
            Answer::Radius(radius) => {
                print(value("spectral radius λ", radius.value()))?;
                self.critical(radius).into_iter().try_for_each(&mut print)?;
            }
            Answer::Star(star) => print(self.matrix("Kleene star", star))?,
            Answer::Eigen(solution) => {
                print(value("principal eigenvalue λ", solution.value()))?;
                print(self.cone("Eigenvectors", solution.cone()))?;
            }
            Answer::MinQuadratic(solution) => {
                print(value("minimum of x⁻Ax", solution.value()))?;
                print(self.cone("Solutions", solution.cone()))?;
            }
            Answer::MinSpread { solution, cone, enumerate } => {
                print(value("minimum of q⁻x(Ax)⁻p", solution.value()))?;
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
                print(value("maximum of q⁻x(Ax)⁻p", solution.value()).paragraph(union))?;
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
        rows.for_each(|(name, row)| table.row([name].into_iter().chain(row.iter().map(brief))));
        table
    }

    pub fn record(&self, problem: &str, notation: Notation) -> impl Serialize {
        Record { solved: self, format: format!("maxtimes/{problem}/1"), notation }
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
pub fn divergence<S: Semifield>(a: &Matrix<S>, cycle: &[usize], labels: &[String]) -> String {
    format!(
        "the star diverges: the cycle {} has weight {}, which is more than {}",
        round_trip(cycle, &shown(labels)),
        brief(&fit::weight(a, cycle)),
        S::one()
    )
}

struct Record<'a, S: Semifield> {
    solved: &'a Solved<'a, S>,
    format: String,
    notation: Notation,
}

impl<S: Semifield> Serialize for Record<'_, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let (notation, labels) = (self.notation, self.solved.columns);
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("format", &self.format)?;
        map.serialize_entry("algebra", S::NAME)?;
        map.serialize_entry("labels", labels)?;
        match &self.solved.answer {
            Answer::Radius(radius) => {
                let classes = radius.critical_classes().iter().map(|class| named(class, labels));
                map.serialize_entry("value", &notation.scalar(radius.value()))?;
                map.serialize_entry("critical_cycle", &named(radius.critical_cycle(), labels))?;
                map.serialize_entry("critical_classes", &classes.collect::<Vec<_>>())?;
            }
            Answer::Star(star) => map.serialize_entry("star", &notation.matrix(star))?,
            Answer::Eigen(solution) | Answer::MinQuadratic(solution) => {
                map.serialize_entry("value", &notation.scalar(solution.value()))?;
                map.serialize_entry("generators", &notation.vectors(solution.cone().generators()))?;
            }
            Answer::MinSpread { solution, cone, enumerate } => {
                map.serialize_entry("value", &notation.scalar(solution.value()))?;
                map.serialize_entry("sparsified", &notation.matrix(solution.sparsified()))?;
                map.serialize_entry("family_size", &solution.family_size().to_string())?;
                map.serialize_entry("generators", &notation.vectors(cone.generators()))?;
                if *enumerate {
                    let members = || solution.family().map(|member| Member(member, notation));
                    map.serialize_entry("family", &Streamed(members))?;
                }
            }
            Answer::MaxSpread(solution) => {
                let branches = || solution.branches().map(|branch| BranchRecord(branch, notation));
                map.serialize_entry("value", &notation.scalar(solution.value()))?;
                map.serialize_entry("branches", &Streamed(branches))?;
            }
        }
        map.end()
    }
}

/// A list whose items are made as they are written.
struct Streamed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self.0())
    }
}

struct Member<S>(Matrix<S>, Notation);

impl<S: Semifield> Serialize for Member<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.1.matrix(&self.0).serialize(serializer)
    }
}

struct BranchRecord<S: Semifield>(Branch<S>, Notation);

impl<S: Semifield> Serialize for BranchRecord<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let Self(branch, notation) = self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("s", &(branch.row() + 1))?;
        map.serialize_entry("k", &(branch.column() + 1))?;
        map.serialize_entry("generators", &notation.vectors(branch.cone().generators()))?;
        map.end()
    }
}

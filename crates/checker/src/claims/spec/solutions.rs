//! The exact answers of a spec, for `vectors` and for telling whether a case has any.

use super::{
    outline,
    session::{Inputs, Source},
    values::members_of,
};
use crate::{
    check::json,
    claims::{
        datum::Datum,
        enclosed::Enclosed,
        error::{ClaimsError, Result, fault},
        evaluator::Evaluator,
        syntax::{AnswerLine, Demand, Expr, Statement},
    },
};
use maxtimes_core::{Algebra, Limits, Matrix, MaxPlus, Radical, Semifield, Vector};
use maxtimes_solvers::classical::Real;
use serde_json::Value;

/// A right answer to one case.
pub(crate) struct Solution {
    pub(crate) name: String,
    /// For a matrix, its rows and columns; its entries are then in a flat list.
    pub(crate) shape: Option<(usize, usize)>,
    /// As exact text, and rounded; null unless they were asked for.
    pub(crate) values: [Value; 2],
    /// The least and the greatest size of the numbers that are neither 0 nor the algebra's zero.
    pub(crate) extremes: (f64, f64),
}

/// The value, with a family's members paid for.
pub(super) fn written_out<'a, S: Semifield>(
    evaluator: &mut Evaluator<'a, S>,
    expression: &'a Expr<'a>,
) -> Result<Datum<S>> {
    evaluator.start_statement(false);
    Ok(match evaluator.value(expression)? {
        Datum::Family(family) => {
            evaluator.start_statement(false);
            Datum::family(evaluator.written_out(&family, expression.span)?)
        }
        datum => datum.recognized(&Limits::default()),
    })
}

/// What stands after `in`: a set, or a family that is not empty.
pub(super) fn choices<'a, S: Semifield>(
    evaluator: &mut Evaluator<'a, S>,
    expression: &'a Expr<'a>,
) -> Result<Datum<S>> {
    match written_out(evaluator, expression)? {
        Datum::Family(family) if members_of(&family).is_empty() => {
            fault!(expression.span, "this family is empty, so no answer could be right")
        }
        datum @ (Datum::Set(_) | Datum::Family(_)) => Ok(datum),
        other => fault!(
            expression.span,
            "expected a set such as `span(B)`, or a family; found {}",
            other.kind()
        ),
    }
}

/// The answers. One with a `where` is there only in `written` form, and if the spec defines
/// `example_NAME`; its condition is tried on ones, to see that it is defined.
pub(crate) fn solve(
    source: &Source,
    inputs: Inputs<'_>,
    written: bool,
) -> Result<Vec<Solution>, ClaimsError> {
    let outline = &source.outline;
    let examples = outline.conditional.iter().filter(|_| written);
    let examples: Vec<_> = examples.map(|it| format!("{EXAMPLE}{}", it.name)).collect();
    let wanted: Vec<&str> = outline.answers.iter().chain(&examples).map(String::as_str).collect();
    source.with_statements(&|statements| {
        let (needed, _) = outline::needed(statements, wanted.iter().copied());
        let mut statements =
            statements.iter().zip(needed).filter_map(|(it, needed)| needed.then_some(it));
        match source.algebra {
            Algebra::MaxTimes => solve_in::<Radical>(source, inputs, &mut statements, written),
            _ => solve_in::<MaxPlus>(source, inputs, &mut statements, written),
        }
    })
}

const EXAMPLE: &str = "example_";

fn solve_in<'a, S: Semifield>(
    source: &'a Source,
    inputs: Inputs<'_>,
    statements: &mut dyn Iterator<Item = &'a Statement<'a>>,
    written: bool,
) -> Result<Vec<Solution>> {
    let mut evaluator = source.evaluator::<S>(inputs, &|_| {})?;
    let mut solutions = Vec::new();
    let solution = |name: &str, datum: &Datum<S>| Solution {
        name: name.to_owned(),
        shape: datum.shape(),
        values: [true, false].map(|exact| {
            if written { write(datum, source.algebra, exact, true) } else { Value::Null }
        }),
        extremes: extremes(datum),
    };
    for statement in statements {
        let (name, demand) = match statement {
            Statement::Answer(AnswerLine { name, demand }) => (name.text, demand),
            Statement::Definition(definition) => {
                evaluator.define(definition)?;
                let of = definition.name.text.strip_prefix(EXAMPLE);
                if let Some(name) =
                    of.filter(|name| source.outline.conditional.iter().any(|it| it.name == *name))
                {
                    solutions.push(solution(name, &written_out(&mut evaluator, &definition.body)?));
                }
                continue;
            }
            _ => continue,
        };
        let datum = match demand {
            Demand::Equal(condition) if evaluator.is_condition(condition) => {
                let holds = evaluator.decide(condition, true)?.is_none();
                let values = [holds.into(), holds.into()];
                solutions.push(Solution {
                    name: name.to_owned(),
                    shape: None,
                    values,
                    extremes: (1.0, 1.0),
                });
                continue;
            }
            Demand::Equal(expression) => written_out(&mut evaluator, expression)?,
            Demand::In(expression) => match choices(&mut evaluator, expression)? {
                Datum::Set(set) => {
                    let generators = set.cones().next().map_or(&[][..], |cone| cone.generators());
                    let entry =
                        |i| generators.iter().fold(S::zero(), |sum, g: &Vector<S>| sum.plus(&g[i]));
                    Matrix::from_fn(set.dimension(), 1, |i, _| entry(i)).into()
                }
                Datum::Family(family) => family.member(0),
                other => other,
            },
            Demand::Where(_, condition) => {
                let (rows, columns) = source.outline.conditional(name).shape(inputs.sizes);
                evaluator.bind(name, Matrix::from_fn(rows, columns, |_, _| S::one()).into());
                if let Some(condition) = condition {
                    evaluator.start_statement(false);
                    evaluator.holds(condition)?;
                }
                continue;
            }
        };
        solutions.push(solution(name, &datum));
        evaluator.bind(name, datum);
    }
    Ok(solutions)
}

/// A matrix that is not `flat` is written as its shape suggests.
fn write<S: Semifield>(datum: &Datum<S>, algebra: Algebra, exact: bool, flat: bool) -> Value {
    let number =
        |x: &S| if exact { algebra.text(x).into() } else { json::double(algebra.to_f64(x)) };
    match datum {
        Datum::Matrix(a) => {
            let dimensions = if flat { 1 } else { dimensions(a.shape()) };
            json::nested(a.entries().iter().map(number).collect(), a.shape().1, dimensions)
        }
        Datum::Reals(reals) => {
            let (limits, dimensions) =
                (Limits::default(), if flat { 1 } else { dimensions(reals.shape()) });
            let number = |x: &Real| match exact {
                true => x.to_significant(Enclosed::DIGITS, &limits).map(Value::from),
                false => x.to_f64(&limits).map(json::double),
            };
            let entries = reals.entries().iter().map(|x| number(x).unwrap_or_default());
            json::nested(entries.collect(), reals.shape().1, dimensions)
        }
        Datum::Set(set) => {
            set.generators().map(|g| g.iter().map(number).collect::<Value>()).collect()
        }
        Datum::Family(family) => {
            members_of(family).iter().map(|it| write(it, algebra, exact, false)).collect()
        }
    }
}

/// A number for a 1×1 matrix, a flat list for a row or a column, and otherwise a list of rows.
pub(crate) fn dimensions((rows, columns): (usize, usize)) -> usize {
    usize::from(rows > 1) + usize::from(columns > 1)
}

fn extremes<S: Semifield>(datum: &Datum<S>) -> (f64, f64) {
    let Datum::Matrix(a) = datum else { return (1.0, 1.0) };
    let present =
        a.entries().iter().filter(|x| !x.is_zero() && !x.is_one()).map(|x| x.to_f64().abs());
    present.fold((1.0, 1.0), |(least, most), size| (size.min(least), size.max(most)))
}
